"""A lower bound as a sum of entropy inequalities, and the one that the bounds on a problem's parts give."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import lcm

from icreport.bounds.bound import CapacityTheorem, LowerBound
from icreport.bounds.images import images
from icreport.problems.problem import Problem
from icreport.problems.structure import Permutation, is_symmetry, restricted
from icreport.verifiers.bounds import closure, verify_converse, verify_parts
from icreport.verifiers.terms import Step


@dataclass(frozen=True)
class Converse(LowerBound):
    """`theorem` gives the same bound, if one does. `parts` are those that it was put together from, with theirs."""

    bound: Fraction
    symmetries: tuple[Permutation, ...]
    steps: tuple[Step, ...]
    theorem: CapacityTheorem | None = None
    parts: tuple[tuple[tuple[int, ...], LowerBound], ...] = ()

    @property
    def value(self) -> Fraction:
        return self.bound

    @property
    def scale(self) -> int:
        """The least factor that makes every weight whole."""
        return lcm(*(step.weight.denominator for step in self.steps))

    @property
    def evidence(self) -> dict[str, object]:
        steps = [{"rule": rule, "sets": list(map(sorted, sets)), "weight": weight} for rule, sets, weight in self.steps]
        return (self.theorem.evidence if self.theorem else {}) | {
            "converse": {"symmetries": self.symmetries, "steps": steps}
        }

    def verify(self, problem: Problem) -> None:
        verify_converse(problem, self.symmetries, self.steps, self.bound)
        SumOfParts(self.parts).verify(problem)


@dataclass(frozen=True)
class SumOfParts(LowerBound):
    """For parts of which one is too large for the linear program, and rests on the cited theorem."""

    parts: tuple[tuple[tuple[int, ...], LowerBound], ...]

    @property
    def value(self) -> Fraction:
        return sum((bound.value for _, bound in self.parts), Fraction())

    @property
    def evidence(self) -> dict[str, object]:
        return {
            "parts": [{"messages": part, "lower_bound": bound.value, **bound.evidence} for part, bound in self.parts]
        }

    def verify(self, problem: Problem) -> None:
        verify_parts(problem, [part for part, _ in self.parts])
        for part, bound in self.parts:
            bound.verify(restricted(problem, part))


def rate_coefficients(problem: Problem, steps: Sequence[Step]) -> list[Fraction]:
    """The c_k in h(∅) ≥ Σ c_k R_k, for steps whose other entropies cancel. A verifier has to confirm that."""
    coefficients = [Fraction()] * problem.messages
    for step in steps:
        larger, smaller = (
            sum(len(closure(problem, each)[0]) == problem.messages for each in side)
            for side in (step.larger, step.smaller)
        )
        for k in range(problem.messages):
            coefficients[k] += step.weight * (smaller - larger - (k + 1 in step.added_messages))
    return coefficients


def images_of(step: Step, symmetries: Sequence[Permutation]) -> list[Step]:
    found = images(step.sets, symmetries, len(symmetries[0]) if symmetries else 0)
    return [step._replace(sets=(A, B)) for (A, B), _ in found]


def added_up(problem: Problem, parts: Sequence[tuple[tuple[int, ...], LowerBound]]) -> Converse:
    """Each part's steps hold with all earlier messages added to their sets, and then they telescope."""
    earlier = frozenset(range(1, problem.messages + 1)).difference(*(part for part, _ in parts))
    steps = [Step("extend", (frozenset(), earlier), Fraction(1))] if earlier else []
    symmetries: list[Permutation] = []
    for part, bound in parts:
        own = bound.symmetries if isinstance(bound, Converse) else ()
        extended = [_extended(each, part, problem.messages) for each in own]
        holds = all(is_symmetry(problem, each) for each in extended)
        symmetries += extended if holds else []
        for rule, (A, B), weight in _steps(bound, len(part), () if holds else own):
            steps.append(Step(rule, (earlier | {part[m - 1] for m in A}, earlier | {part[m - 1] for m in B}), weight))
        earlier |= set(part)
    return Converse(SumOfParts(tuple(parts)).value, tuple(symmetries), tuple(steps), parts=tuple(parts))


def _extended(symmetry: Permutation, part: Sequence[int], messages: int) -> Permutation:
    moved = {message: part[image - 1] for message, image in zip(part, symmetry, strict=True)}
    return tuple(moved.get(m, m) for m in range(1, messages + 1))


def _steps(bound: LowerBound, messages: int, lost: Sequence[Permutation]) -> Iterator[Step]:
    """A step that relied on `lost` symmetries gives way to the mean of its images."""
    if isinstance(bound, Converse):
        for step in bound.steps:
            alike = images_of(step, lost)
            yield from (each._replace(weight=step.weight / len(alike)) for each in alike)
    elif rest := frozenset(range(1, messages + 1)).difference(bound.order):
        yield Step("extend", (frozenset(), rest), Fraction(1))
