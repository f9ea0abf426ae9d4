"""How a symmetry of the problem moves a tuple of rates or of weights."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import TypeVar

from icreport.problems.structure import Permutation

Value = TypeVar("Value", int, Fraction)


def moved_values(values: Sequence[Value], symmetry: Permutation) -> tuple[Value, ...]:
    """What belonged to message k now belongs to its image."""
    return tuple(value for _, value in sorted(zip(symmetry, values, strict=True)))


def orbit(
    values: tuple[Value, ...], generators: Sequence[Permutation]
) -> Iterator[tuple[tuple[Value, ...], Permutation, tuple[Value, ...]]]:
    """Each other image of these values, after an earlier one and the generator that leads from that to it."""
    found, seen = [values], {values}
    for earlier in found:
        for generator in generators:
            if (image := moved_values(earlier, generator)) not in seen:
                seen.add(image)
                found.append(image)
                yield earlier, generator, image
