"""The shortest code that we can find and the strongest bound that we can prove. Cheap work comes first."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from math import ceil, lcm
from typing import NamedTuple

from icreport import limits, progress
from icreport.algebra.fields import Field
from icreport.bounds.acyclic import AcyclicSet, acyclic_set, lower_bound
from icreport.bounds.bound import CapacityTheorem, LowerBound
from icreport.bounds.converse import Converse, SumOfParts, added_up
from icreport.codes.air.code import AirCode
from icreport.codes.air.vector import AirVectorCode
from icreport.codes.composed import Part, PartsCode
from icreport.codes.cover import CoverCode, Group
from icreport.codes.linear_code import LinearCode, Target
from icreport.problems.neighbours import Neighbours, as_neighbours
from icreport.problems.problem import Problem
from icreport.problems.structure import disguised_circle, restricted, strong_parts
from icreport.search.vector import over_every_field, vector_code
from icreport.solving.constructions import CONSTRUCTIONS

# One attempt of the SAT solver gets at most this share of the budget, and a first quick one at most the second.
_ATTEMPT_SHARE, _QUICK_SHARE = 12, 150


class Best(NamedTuple):
    code: LinearCode
    bound: LowerBound


def _merit(code: LinearCode) -> tuple[Fraction, int, int]:
    return code.length_per_message, code.field.size if code.field else 0, code.dimension


def best(problem: Problem, field: Field | None, budget: int) -> Best:
    if as_neighbours(problem):
        target = Target(field, Fraction(0), Fraction(problem.messages), budget)
        code = min((each for kind in (AirCode, AirVectorCode) for each in kind.offers(problem, target)), key=_merit)
        bound = lower_bound(code.problem, enough=code.length_per_message)
        by_acyclic_set = code.length_per_message == bound.value and not isinstance(bound, CapacityTheorem)
        if by_acyclic_set or problem.messages > limits.LISTED_MESSAGES:
            return Best(code, bound)
    parts = strong_parts(problem)
    if len(parts[0]) == problem.messages:
        return _connected(problem, field, budget)
    return _in_parts(problem, parts, field, budget)


def _in_parts(problem: Problem, parts: Sequence[tuple[int, ...]], field: Field | None, budget: int) -> Best:
    problems = [restricted(problem, part) for part in parts]
    share = budget // max(1, len({each for each in problems if each.messages > 4}))

    def solved(over: Field | None) -> list[Best]:
        return [_connected(each, over, share) for each in problems]

    results = solved(field)
    bounds = [(part, each.bound) for part, each in zip(parts, results, strict=True)]
    needed = sorted({each.code.field for each in results if each.code.field}, key=lambda each: each.size)
    # Parts that need different fields have to agree on one.
    options = [(each, solved(each)) for each in needed] if len(needed) > 1 else [(next(iter(needed), None), results)]
    code = min((_joined(problem, parts, [each.code for each in found], over) for over, found in options), key=_merit)
    if any(isinstance(bound, CapacityTheorem) for _, bound in bounds):
        return Best(code, SumOfParts(tuple(bounds)))
    if any(isinstance(bound, Converse) for _, bound in bounds):
        return Best(code, added_up(problem, bounds))
    order = tuple(part[m - 1] for part, bound in bounds for m in bound.order)
    return Best(code, AcyclicSet(order, all(isinstance(bound, AcyclicSet) and bound.largest for _, bound in bounds)))


def _joined(
    problem: Problem, parts: Sequence[tuple[int, ...]], codes: list[LinearCode], field: Field | None
) -> LinearCode:
    while (dimension := lcm(*(code.dimension for code in codes))) * problem.messages > 10 * limits.VECTOR_ROWS:
        n = max(range(len(codes)), key=lambda n: codes[n].dimension)
        codes[n] = CoverCode.greedy(codes[n].problem, field)
    covers = [code for code in codes if isinstance(code, CoverCode) and code.field in (None, field)]
    if len(covers) < len(codes) or dimension * problem.messages > limits.MATRIX_SIDE:
        return PartsCode(problem, tuple(map(Part, parts, codes)), field)
    groups = (
        Group(tuple(part[m - 1] for m in members), known)
        for part, code in zip(parts, covers, strict=True)
        for members, known in code.groups * (dimension // code.dimension)
    )
    return CoverCode.of(problem, groups, dimension, field)


@lru_cache(maxsize=4096)
def _connected(problem: Problem, field: Field | None, budget: int) -> Best:
    work = _BestSoFar(problem, field, budget)
    work.try_constructions()
    # A theorem or a rotation makes the linear program quick. Otherwise a short search may well spare it.
    if not work.theorem and not as_neighbours(problem):
        work.search_scalar(budget // _QUICK_SHARE)
    work.strengthen_bound()
    work.search_vector()
    work.prefer_small_field()
    return Best(work.code, work.bound)


class _BestSoFar:
    """The best code and bound so far, for one strongly connected problem."""

    def __init__(self, problem: Problem, field: Field | None, budget: int) -> None:
        self.problem, self.field, self.budget = problem, field, budget
        self.steps_left = budget
        self.acyclic = acyclic_set(problem)
        circle = disguised_circle(problem)
        bound = lower_bound(circle[0]) if circle else None
        self.theorem = bound if isinstance(bound, CapacityTheorem) and bound.value > self.acyclic.value else None
        self.bound: LowerBound = self.theorem or self.acyclic
        self.code: LinearCode = (
            AirCode(problem, field) if isinstance(problem, Neighbours) else CoverCode.greedy(problem, field)
        )

    @property
    def is_settled(self) -> bool:
        return self.code.length_per_message == self.bound.value

    def _consider(self, code: LinearCode) -> None:
        self.code = min(self.code, code, key=_merit)

    def _is_ideal(self) -> bool:
        return self.is_settled and self.code.field == self.field and self.code.dimension == self.bound.value.denominator

    def try_constructions(self) -> None:
        for kind in CONSTRUCTIONS.values():
            offers = kind.offers(
                self.problem, Target(self.field, self.bound.value, self.code.length_per_message, self.budget)
            )
            while not self._is_ideal() and (code := next(offers, None)):
                self._consider(code)

    def strengthen_bound(self) -> None:
        """Beside a theorem the program adds only a proof that can be checked."""
        if self.theorem or not self.is_settled:
            from icreport.bounds.polymatroid import polymatroid_bound

            converse = polymatroid_bound(self.problem, self.acyclic.value, self.budget)
            if converse and converse.value >= self.bound.value:
                self.bound = replace(converse, theorem=self.theorem)

    def _found(self, prime: int, dimension: int, length: int, steps: int) -> bool:
        steps = min(steps, self.steps_left)
        code, left = vector_code(self.problem, self.field or Field(prime), dimension, length, self.acyclic.order, steps)
        self.steps_left -= steps - left
        if code:
            self._consider(code if self.field else over_every_field(code) or code)
        return code is not None

    def _primes(self) -> list[int]:
        return [self.field.characteristic] if self.field else [2, 3]

    def search_scalar(self, steps: int) -> None:
        for prime in self._primes():
            while (length := ceil(self.code.length_per_message) - 1) >= self.bound.value:
                if not self._found(prime, 1, length, steps):
                    break

    def search_vector(self) -> None:
        """At the bound itself first, then for any gain at dimensions 1 and 2."""
        steps, bound = self.budget // _ATTEMPT_SHARE, self.bound.value
        with progress.task(f"between {bound} and {self.code.length_per_message}"):
            if not self.is_settled and bound.denominator > 1:
                self._found(self._primes()[0], bound.denominator, bound.numerator, 2 * steps)
            self.search_scalar(steps)
            while bound.denominator != 2 and (length := ceil(2 * self.code.length_per_message) - 1) >= 2 * bound:
                if not self._found(self._primes()[0], 2, length, steps):
                    break
            if not self.is_settled and bound.denominator > 1 and not self.field:
                self._found(3, bound.denominator, bound.numerator, steps)

    def prefer_small_field(self) -> None:
        """A code of the same length for a smaller prime, or one whose signs make it hold over every field."""
        length = self.code.length_per_message
        for prime in () if self.field else (2, 3):
            if self.code.field and (prime < self.code.field.size or prime == 3 > self.code.field.size):
                self._found(prime, length.denominator, length.numerator, self.budget // _QUICK_SHARE)
