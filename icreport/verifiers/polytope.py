"""The vertices of a polytope of rates, in whole numbers, by the double description method."""

from collections.abc import Sequence
from fractions import Fraction
from math import gcd
from operator import ge, mul
from typing import NamedTuple

from icreport import limits

Rates = tuple[Fraction, ...]


class Inequality(NamedTuple):
    """Σ weights[k] R_k ≤ bound."""

    weights: tuple[int, ...]
    bound: int


class _Vertex(NamedTuple):
    """The point `numerators` / `denominator`. Bit n of `tight` says that constraint n holds with equality."""

    numerators: tuple[int, ...]
    denominator: int
    tight: int


class Polytope:
    """The points with R ≥ 0 and Σ R_k ≤ `total`, cut by one inequality after another."""

    def __init__(self, dimension: int, total: int) -> None:
        # The first constraints are R_k ≥ 0, and then comes the one on the total.
        self._dimension, self._constraints = dimension, dimension + 1
        on_the_axes = [tuple(total * (j == k) for j in range(dimension)) for k in range(dimension)]
        all_tight = (1 << self._constraints) - 1
        self._vertices = [
            _Vertex(point, 1, all_tight ^ 1 << n) for n, point in enumerate([*on_the_axes, (0,) * dimension])
        ]

    def cut(self, inequality: Inequality) -> None:
        """Vertices beyond it go, and each edge that crosses it gives a new one."""
        weights, bound = inequality
        slack = {each: bound * each.denominator - sum(map(mul, weights, each.numerators)) for each in self._vertices}
        bit, inside = 1 << self._constraints, [each for each in slack if slack[each] > 0]
        on_it = [each._replace(tight=each.tight | bit) for each in slack if slack[each] == 0]
        for outer in (each for each in slack if slack[each] < 0):
            for inner in self._neighbours(outer, inside):
                numerators = [
                    slack[inner] * a - slack[outer] * b for a, b in zip(outer.numerators, inner.numerators, strict=True)
                ]
                denominator = slack[inner] * outer.denominator - slack[outer] * inner.denominator
                common = gcd(denominator, *numerators)
                on_it.append(
                    _Vertex(
                        tuple(each // common for each in numerators),
                        denominator // common,
                        outer.tight & inner.tight | bit,
                    )
                )
        self._vertices, self._constraints = inside + on_it, self._constraints + 1
        limits.require(len(self._vertices), limits.REGION_VERTICES, "vertices of the region")

    def _neighbours(self, vertex: _Vertex, candidates: Sequence[_Vertex]) -> list[_Vertex]:
        """Two vertices span an edge if no third lies on every constraint that both lie on."""
        near = [each.tight for each in self._vertices if (each.tight & vertex.tight).bit_count() >= self._dimension - 1]
        on_edges = {tight for tight in near if sum(tight & vertex.tight & ~other == 0 for other in near) == 2}
        return [each for each in candidates if each.tight in on_edges]

    def vertices_on(self, cut: int) -> list[Rates]:
        """Those at which cut number `cut`, from 0, holds with equality."""
        return [_rates(each) for each in self._vertices if each.tight >> self._dimension + 1 + cut & 1]

    def corners(self) -> list[Rates]:
        """The vertices that no other one dominates, in falling order."""
        found: list[Rates] = []
        # Whatever dominates a vertex comes before it in this order.
        for vertex in sorted(map(_rates, self._vertices), reverse=True):
            if not any(all(map(ge, corner, vertex)) for corner in found):
                found.append(vertex)
        return found

    def facets(self) -> list[int]:
        """The numbers of the cuts that are needed: no other constraint holds with equality wherever such a one does."""
        on = [
            sum(1 << n for n, each in enumerate(self._vertices) if each.tight >> constraint & 1)
            for constraint in range(self._constraints)
        ]
        first = self._dimension + 1
        return [n for n, own in enumerate(on[first:]) if sum(own & ~other == 0 for other in on) == 1]


def _rates(vertex: _Vertex) -> Rates:
    return tuple(Fraction(each, vertex.denominator) for each in vertex.numerators)
