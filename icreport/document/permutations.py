"""Permutations of the messages in words: as a formula modulo K where there is one, and otherwise by their cycles."""

from collections.abc import Sequence
from dataclasses import dataclass

from icreport.document import phrases
from icreport.problems.structure import Permutation
from icreport.symbolic.numerals import signed


def _affine(permutation: Permutation, names: Sequence[int]) -> tuple[int, int] | None:
    """The a and b for which it is k ↦ ak + b modulo K. A part's messages are on no such circle."""
    K = len(permutation)
    if list(names) != list(range(1, K + 1)) or K < 3:
        return None
    factor = (permutation[1] - permutation[0]) % K
    shift = (permutation[0] - factor) % K
    if any((factor * k + shift - image) % K for k, image in enumerate(permutation, 1)):
        return None
    return (factor - K if 2 * factor > K else factor), shift


def _formula(factor: int, shift: int | str, variable: str) -> str:
    multiple = (factor < 0, f"{abs(factor) if abs(factor) > 1 else ''}{variable}")
    terms = [multiple, (False, str(shift))] if shift else [multiple]
    return signed(sorted(terms, key=lambda term: term[0]))


def _cycles(permutation: Permutation, names: Sequence[int]) -> str:
    cycles, left = [], [m for m, image in enumerate(permutation, 1) if m != image]
    while left:
        cycle = [left[0]]
        while permutation[cycle[-1] - 1] != cycle[0]:
            cycle.append(permutation[cycle[-1] - 1])
        cycles.append(f"({('~' if len(cycle) < 6 else ' ').join(str(names[m - 1]) for m in cycle)})")
        left = [m for m in left if m not in cycle]
    return " ".join(cycles)


def in_words(permutation: Permutation, names: Sequence[int]) -> str:
    """Message k of the permutation goes by `names[k - 1]`."""
    if affine := _affine(permutation, names):
        return rf"$k \mapsto {_formula(*affine, 'k')}$ modulo~${len(names)}$"
    return _cycles(permutation, names)


@dataclass(frozen=True)
class ImageNotation:
    """How a table writes the image of a set: as 2S + 1 if all its permutations have formulas, and else as σ_1 S."""

    permutations: Sequence[Permutation]
    names: Sequence[int]
    letter: str
    shift_letter: str

    @property
    def _has_formulas(self) -> bool:
        return all(_affine(each, self.names) for each in self.permutations)

    def _name(self, permutation: Permutation) -> str:
        return f"{self.letter}_{{{self.permutations.index(permutation) + 1}}}"

    def image(self, name: str, permutation: Permutation) -> str:
        if not permutation:
            return name
        affine = _affine(permutation, self.names)
        return _formula(*affine, name) if affine and self._has_formulas else f"{self._name(permutation)} {name}"

    def definition(self, name: str) -> str:
        """The sentence that explains it, for a set of this name."""
        if not self.permutations:
            return ""
        first = self.permutations[0]
        if self._has_formulas:
            return self._definition_of_formulas(name)
        listed = [f"${self._name(each)}$~=~{_cycles(each, self.names)}" for each in self.permutations]
        noun = phrases.plural("symmetry", len(listed), "symmetries")
        return (
            f"We use the {noun} {phrases.joined(listed)}, in cycle notation, and write ${self.image(name, first)}$ "
            f"for the image of ${name}$."
        )

    def _definition_of_formulas(self, name: str) -> str:
        """One formula for each multiplier, with a letter for the shift if several go with it."""
        shifts: dict[int, list[int]] = {}
        for factor, shift in filter(None, (_affine(each, self.names) for each in self.permutations)):
            shifts.setdefault(factor, []).append(shift)
        forms = [(factor, self.shift_letter if values[1:] else values[0]) for factor, values in shifts.items()]
        maps = phrases.joined([rf"$k \mapsto {_formula(*form, 'k')}$" for form in forms])
        images = phrases.joined([f"${_formula(*form, name)}$" for form in forms])
        kind = f"the {phrases.plural('symmetry', len(forms), 'symmetries')}"
        kind = "symmetries of the form" if len(forms) < len(self.permutations) else kind
        return (
            f"We use {kind} {maps} modulo~${len(self.names)}$, and write {images} for the"
            f" {phrases.plural('image', len(forms))} of~${name}$."
        )
