"""The best code and bound for one strongly connected problem. Cheap work comes first."""

import random
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from math import ceil
from typing import NamedTuple

from icreport import progress
from icreport.algebra.fields import Field
from icreport.bounds.acyclic import acyclic_set, lower_bound
from icreport.bounds.bound import CapacityTheorem, LowerBound
from icreport.codes.air.code import AirCode
from icreport.codes.cover import CoverCode
from icreport.codes.linear_code import LinearCode, Target
from icreport.codes.matrix_code import Rows
from icreport.problems.neighbours import Neighbours
from icreport.problems.problem import Problem
from icreport.problems.structure import disguised_circle
from icreport.problems.symmetry import canonical_order
from icreport.search.sat import Budget
from icreport.search.shortest import SearchedCode
from icreport.search.vector import Shape, is_searchable, over_every_field, rows_in_another_order, vector_rows
from icreport.solving.constructions import CONSTRUCTIONS

# One attempt of the SAT solver gets the budget divided by one of these: a usual one, a quick one, and a restart.
_ATTEMPT_SHARE, _QUICK_SHARE, _RESTART_SHARE = 12, 150, 25
_MOST_RESTARTS = 12
# The formula grows as the square of the prime, so the larger two are tried only while a gap remains.
_SMALL_PRIMES, _LARGER_PRIMES = (2, 3), (5, 7)


class Best(NamedTuple):
    """`omissions` say what was skipped or cut short, which matters only where a gap remains."""

    code: LinearCode
    bound: LowerBound
    omissions: tuple[str, ...] = ()

    @property
    def is_settled(self) -> bool:
        return self.code.length_per_message == self.bound.value


def merit(code: LinearCode) -> tuple[Fraction, int, int]:
    """The least is the shortest, then one for every field or for the smallest, then the one of fewest components."""
    return code.length_per_message, code.field.size if code.field else 0, code.dimension


@lru_cache(maxsize=4096)
def best_of_connected(problem: Problem, field: Field | None, budget: int) -> Best:
    work = _BestSoFar(problem, field, budget)
    work.try_constructions(of_last_resort=False)
    # A theorem or a rotation makes the linear program quick. Otherwise a short search may well spare it.
    if not work.theorem and not isinstance(problem, Neighbours):
        work.search_scalar(budget // _QUICK_SHARE)
    work.strengthen_bound()
    work.search_vector()
    work.prefer_small_field()
    if not work.is_settled:
        work.try_constructions(of_last_resort=True)
        work.search_larger_fields()
        work.restart_open_searches()
    return Best(work.code, work.bound, work.omissions())


class _BestSoFar:
    def __init__(self, problem: Problem, field: Field | None, budget: int) -> None:
        self.problem, self.field, self.budget = problem, field, budget
        self.left = Budget.of(budget)
        self.acyclic = acyclic_set(problem)
        circle = disguised_circle(problem)
        bound = lower_bound(circle[0]) if circle else None
        self.theorem = bound if isinstance(bound, CapacityTheorem) and bound.value > self.acyclic.value else None
        self.bound: LowerBound = self.theorem or self.acyclic
        self.code: LinearCode = (
            AirCode(problem, field) if isinstance(problem, Neighbours) else CoverCode.greedy(problem, field)
        )
        self.primes = (field.characteristic,) if field else _SMALL_PRIMES
        self._impossible: set[Shape] = set()
        self._program_omission = ""

    @property
    def is_settled(self) -> bool:
        return self.code.length_per_message == self.bound.value

    def _is_ideal(self) -> bool:
        return self.is_settled and self.code.field == self.field and self.code.dimension == self.bound.value.denominator

    def try_constructions(self, of_last_resort: bool) -> None:
        for kind in CONSTRUCTIONS.values():
            target = Target(self.field, self.bound.value, self.code.length_per_message, self.budget)
            offers = kind.offers(self.problem, target) if kind.is_last_resort == of_last_resort else iter(())
            while not self._is_ideal() and (code := next(offers, None)):
                if not of_last_resort or code.length_per_message < self.code.length_per_message:
                    self.code = min(self.code, code, key=merit)

    def strengthen_bound(self) -> None:
        """Beside a theorem the program adds only a proof that can be checked."""
        if self.theorem or not self.is_settled:
            from icreport.bounds.polymatroid import polymatroid_bound

            converse, self._program_omission, steps = polymatroid_bound(self.problem, self.acyclic.value, self.budget)
            # The searches get less time after a large program, but no less than a third of it.
            self.left.propagations -= Budget.of(2 * steps // 3).propagations
            if converse and converse.value >= self.bound.value:
                self.bound = replace(converse, theorem=self.theorem)

    def _search(self, shape: Shape, steps: int) -> bool:
        """Whether a code of this shape was found."""
        if shape in self._impossible:
            return False
        return self._record(shape, vector_rows(self.problem, shape, self.acyclic.order, self.left, steps))

    def _record(self, shape: Shape, rows: Rows | None) -> bool:
        if rows:
            code = SearchedCode(self.problem, rows, self.field or Field(shape.prime))
            self.code = min(self.code, code if self.field else over_every_field(code) or code, key=merit)
        elif rows is not None:
            self._impossible.add(shape)
        return bool(rows)

    def _one_shorter(self, prime: int, dimension: int) -> Shape | None:
        """The longest shape that would be a gain, unless the bound rules it out."""
        length = ceil(dimension * self.code.length_per_message) - 1
        return Shape(prime, dimension, length) if length >= dimension * self.bound.value else None

    def _at_the_bound(self, prime: int) -> Shape | None:
        """For a bound that is no whole number, and is not met yet."""
        bound = self.bound.value
        return (
            Shape(prime, bound.denominator, bound.numerator) if bound.denominator > 1 and not self.is_settled else None
        )

    def _descend(self, prime: int, dimension: int, steps: int) -> None:
        while (shape := self._one_shorter(prime, dimension)) and self._search(shape, steps):
            pass

    def search_scalar(self, steps: int) -> None:
        for prime in self.primes:
            self._descend(prime, 1, steps)

    def search_vector(self) -> None:
        """At the bound itself first, then for any gain at dimensions 1 and 2."""
        steps = self.budget // _ATTEMPT_SHARE
        first, *others = self.primes
        with progress.task(f"between {self.bound.value} and {self.code.length_per_message}"):
            if shape := self._at_the_bound(first):
                self._search(shape, 2 * steps)
            self.search_scalar(steps)
            if self.bound.value.denominator != 2:
                self._descend(first, 2, steps)
            for prime in others:
                if shape := self._at_the_bound(prime):
                    self._search(shape, steps)

    def prefer_small_field(self) -> None:
        """A code of the same length for a smaller prime, or one whose signs make it hold over every field."""
        length = self.code.length_per_message
        for prime in () if self.field else _SMALL_PRIMES:
            size = self.code.field.size if self.code.field else 0
            # A code over GF(3) has signs, so it may hold over every field where a binary one does not.
            may_gain_signs = (size, prime) == (2, 3)
            if prime < size or may_gain_signs:
                self._search(Shape(prime, length.denominator, length.numerator), self.budget // _QUICK_SHARE)

    def search_larger_fields(self) -> None:
        for prime in () if self.field else _LARGER_PRIMES:
            self._descend(prime, 1, self.budget // _ATTEMPT_SHARE)

    def _open_shapes(self) -> list[Shape]:
        first, scalar_primes = self.primes[0], self.primes if self.field else _SMALL_PRIMES + _LARGER_PRIMES
        shapes = [
            self._at_the_bound(first),
            *(self._one_shorter(prime, 1) for prime in scalar_primes),
            self._one_shorter(first, 2),
        ]
        return [shape for shape in dict.fromkeys(shapes) if shape and shape not in self._impossible]

    def restart_open_searches(self) -> None:
        """The orders come from the problem's structure and a fixed seed, and so not from how the user numbered it."""
        steps, shuffler = self.budget // _RESTART_SHARE, random.Random(0)
        order: list[int] = []
        for _ in range(_MOST_RESTARTS):
            for shape in self._open_shapes():
                if (
                    shape in self._open_shapes()
                    and self.left.covers(Budget(0, 0))
                    and is_searchable(self.problem, shape)
                ):
                    order = order or canonical_order(self.problem)
                    self._record(shape, rows_in_another_order(self.problem, shape, order, self.left, steps))
            shuffler.shuffle(order)

    def omissions(self) -> tuple[str, ...]:
        words = [self._program_omission]
        for shape in self._open_shapes():
            is_cut_short = is_searchable(self.problem, shape)
            words.append(
                "a search stopped at the budget"
                if is_cut_short
                else "a search was skipped, since the problem is too large for it"
            )
        return tuple(dict.fromkeys(filter(None, words)))
