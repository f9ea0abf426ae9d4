"""Covers by cliques and partial cliques: groups of messages, of which each of their receivers knows so many."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations, islice, pairwise
from math import inf, lcm
from typing import NamedTuple

from icreport import limits
from icreport.algebra.fields import Field, next_prime
from icreport.algebra.linear_program import minimum
from icreport.codes.greedy import Graph, greedy_groups, useful_arcs
from icreport.codes.linear_code import Target
from icreport.codes.matrix_code import MatrixCode
from icreport.problems.problem import Problem

# Up to this many messages every subset is a candidate. Above it, only cliques and the greedy groups are.
_ALL_SUBSETS, _MOST_CLIQUES = 12, 3_000
# A cover that splits each message into more components is too long to print.
_MOST_DIMENSION = 24
# The solver's weights are rounded to fractions with at most this denominator.
_LARGEST_DENOMINATOR = 1000


class Group(NamedTuple):
    members: tuple[int, ...]
    known: int

    @property
    def length(self) -> int:
        return len(self.members) - self.known

    @property
    def needs_large_field(self) -> bool:
        return self.length > 1 and self.known > 1

    def sums(self, prime: int) -> list[dict[int, int]]:
        """As many as a receiver lacks, any so many of whose rows are independent."""
        if self.length > 1 and self.known == 1:
            return [{a: 1, b: 1} for a, b in pairwise(self.members)]
        return [{m: pow(point, j, prime) for point, m in enumerate(self.members)} for j in range(self.length)]


@dataclass(frozen=True)
class CoverCode(MatrixCode):
    """Each group takes the next component of each of its members, and may be repeated."""

    groups: tuple[Group, ...] = ()

    @classmethod
    def of(cls, problem: Problem, groups: Iterable[Group], dimension: int, field: Field | None) -> "CoverCode":
        groups = sorted(groups, key=lambda group: sorted(group.members))
        if not field and (large := [len(each.members) for each in groups if each.needs_large_field]):
            field = Field(next_prime(max(large)))
        used: Counter[int] = Counter()
        columns = []
        for group in groups:
            rows = {m: (m - 1) * dimension + used[m] for m in group.members if used[m] < dimension}
            used.update(group.members)
            columns += [
                {rows[m]: c for m, c in each.items() if m in rows}
                for each in group.sums(field.characteristic if field else 2)
            ]
        if dimension == 1:
            columns.sort(key=sorted)
        matrix = tuple(tuple(column.get(row, 0) for column in columns) for row in range(problem.messages * dimension))
        return cls(problem, matrix, field, tuple(groups))

    @classmethod
    def greedy(cls, problem: Problem, field: Field | None) -> "CoverCode":
        return cls.of(problem, map(Group._make, greedy_groups(problem)), 1, field)

    @classmethod
    def offers(cls, problem: Problem, target: Target) -> Iterator["CoverCode"]:
        """The greedy cover, then the best fractional one for every field, then the best of all."""
        if problem.messages > limits.LISTED_MESSAGES:
            return
        yield cls.greedy(problem, target.field)
        groups = _candidates(problem) if target.budget else []
        usable = [
            each
            for each in groups
            if not each.needs_large_field or not target.field or len(each.members) <= target.field.characteristic
        ]
        plain = [each for each in usable if not each.needs_large_field]
        for allowed in filter(None, [plain, usable if len(usable) > len(plain) else []]):
            if cover := _fractional(allowed, target, min(_MOST_DIMENSION, limits.VECTOR_ROWS // problem.messages)):
                yield cls.of(problem, *cover, target.field)


def _candidates(problem: Problem) -> list[Group]:
    graph = useful_arcs(problem)
    if len(graph) > _ALL_SUBSETS:
        mutual = {m: {other for other in known if m in graph[other]} for m, known in graph.items()}
        cliques = (
            Group(each, len(each) - 1) for each in islice(_cliques(mutual, (), set(graph), set()), _MOST_CLIQUES)
        )
        return list(dict.fromkeys([*cliques, *map(Group._make, greedy_groups(problem))]))
    demands = [(message, frozenset(problem.known(receiver))) for receiver, message in problem.demands()]
    lengths: dict[tuple[int, ...], int] = {(): 0}
    groups = []
    for members in (each for size in range(1, len(graph) + 1) for each in combinations(graph, size)):
        inside = set(members)
        group = Group(members, min(len(known & inside) for message, known in demands if message in inside))
        # A group that is no better than a smaller one and a single message is left out.
        without = min(lengths[each] for each in combinations(members, len(members) - 1)) + 1
        lengths[members] = min(without, group.length)
        groups += [group] if group.length < without or len(members) == 1 else []
    return groups


def _cliques(graph: Graph, clique: tuple[int, ...], free: set[int], tried: set[int]) -> Iterator[tuple[int, ...]]:
    """The maximal ones, by the method of Bron and Kerbosch."""
    if not free | tried:
        yield tuple(sorted(clique))
        return
    pivot = max(sorted(free | tried), key=lambda m: len(graph[m] & free))
    for m in sorted(free - graph[pivot]):
        yield from _cliques(graph, (*clique, m), free & graph[m], tried & graph[m])
        free, tried = free - {m}, tried | {m}


def _fractional(groups: Sequence[Group], target: Target, most_dimension: int) -> tuple[list[Group], int] | None:
    """The groups of a shortest cover, each as often as it is used, and the least dimension found for it."""
    weights = [Fraction(w).limit_denominator(_LARGEST_DENOMINATOR) for w in _cheapest_cover(groups, 1, target.budget)]
    length = sum((group.length * weight for group, weight in zip(groups, weights, strict=False)), Fraction())
    if not weights or length > target.as_short_as:
        return None
    # At this dimension the weights are whole numbers. A smaller one takes an integer program.
    enough = lcm(*(weight.denominator for weight in weights))
    for dimension in range(length.denominator, min(enough, most_dimension) + 1, length.denominator):
        counts: Sequence[float | Fraction] = [weight * dimension for weight in weights]
        if dimension < enough:
            counts = _cheapest_cover(groups, dimension, target.budget, whole=True)
        chosen = [group for group, count in zip(groups, counts, strict=False) for _ in range(round(count))]
        if sum(group.length for group in chosen) == length * dimension and _covers(chosen, groups, dimension):
            return chosen, dimension
    return None


def _cheapest_cover(groups: Sequence[Group], times: int, budget: int, whole: bool = False) -> list[float]:
    """How often to use each group, so that every message is in so many. Empty if the solver gives up."""
    row = {m: n for n, m in enumerate(sorted({m for each in groups for m in each.members}))}
    columns = [{row[m]: 1 for m in each.members} for each in groups]
    costs = [each.length for each in groups]
    return minimum(costs, columns, [times] * len(row), [inf] * len(row), budget, whole) or []


def _covers(chosen: Sequence[Group], candidates: Sequence[Group], times: int) -> bool:
    covered = Counter(m for group in chosen for m in group.members)
    return all(covered[m] >= times for group in candidates for m in group.members)
