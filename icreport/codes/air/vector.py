"""The AIR code for a shifted problem, whose receivers lack the u messages before their own and the t after it.

With a = gcd(bK, n), the matrix A(bK, n) never adds rows that differ modulo a. If a ≥ b(u + 1), the rows before a
wanted one therefore do not interfere, and those after it lie in one window of n ≥ b(t + 1) rows. For u > t, mirror it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import gcd

from icreport import limits
from icreport.algebra.fields import Field
from icreport.codes.air.code import AirCode
from icreport.codes.air.decoding import receiver_ranges, spread, walk
from icreport.codes.air.matrix import AirMatrix
from icreport.codes.linear_code import LinearCode, Target, Usage
from icreport.codes.matrix_code import written_out
from icreport.problems.neighbours import Neighbours
from icreport.problems.problem import Problem
from icreport.verifiers.terms import Goal, SymbolTerm, Term


@dataclass(frozen=True)
class AirVectorCode(LinearCode):
    problem: Neighbours
    air: AirMatrix
    field: Field | None = None

    @classmethod
    def offers(cls, problem: Problem, target: Target) -> Iterator["AirVectorCode"]:
        """The shortest: with m rows in each class, it has ⌈m(t + 1)/K⌉ columns in each."""
        if isinstance(problem, Neighbours) and (sides := problem.interference):
            K, (fewer, more) = problem.messages, sorted(sides)
            shape = _least_fraction_above(Fraction(more + 1, K), most_denominator=K // (fewer + 1))
            classes = K // gcd(shape.denominator, K)
            yield cls(problem, AirMatrix(classes * shape.denominator, classes * shape.numerator), target.field)

    @property
    def length(self) -> int:
        return self.air.columns

    @property
    def dimension(self) -> int:
        return self.air.rows // self.problem.messages

    @property
    def nonzero(self) -> int:
        return self.air.ones

    @property
    def has_closed_forms(self) -> bool:
        return True

    @property
    def looks_ahead(self) -> bool:
        """Whether a wanted row is the first of its window, rather than the last."""
        before, after = self.problem.interference or (0, 0)
        return before <= after

    @cached_property
    def one_sided(self) -> AirCode:
        """The code with the same matrix and the same combinations, for the problem that it was first made for."""
        multiplier = self.problem.multiplier if self.dimension == 1 else 1
        return AirCode(Neighbours(self.air.rows, self.air.rows - self.length, 0, multiplier), self.field)

    @property
    def predicted_terms(self) -> int:
        return self.one_sided.predicted_terms

    @property
    def counted_use(self) -> tuple[int, int] | None:
        return self.one_sided.counted_use if self.dimension == 1 else None

    @property
    def counted_usage(self) -> list[Usage] | None:
        return self.one_sided.counted_usage

    def samples(self) -> Iterator[tuple[LinearCode, Goal]]:
        for group in receiver_ranges(self.air):
            for entry in spread(group.first, group.last, 3):
                receiver, component, _ = self.term(entry - self.length if self.looks_ahead else entry)
                yield self, (receiver, receiver, component)

    def term(self, row: int) -> Term:
        position, component = divmod(row - 1, self.dimension)
        return self.problem.message_at(position + 1), component + 1, 1

    def weight(self, j: int) -> int:
        return sum(map(len, self.air.column(j)))

    def column(self, j: int) -> Sequence[Term]:
        return sorted(self.term(row) for run in self.air.column(j) for row in run)

    def unknown_terms(self, j: int, receiver: int) -> Sequence[Term]:
        before, after = self.problem.interference or (0, 0)
        position, b = self.problem.position(receiver), self.dimension
        first, last = (position - before - 1) * b + 1, (position + after) * b
        spans = [(max(1, first + turn), last + turn) for turn in (-self.air.rows, 0, self.air.rows) if last + turn > 0]
        return sorted(self.term(row) for run in self.air.column_between(j, spans) for row in run)

    def combination(
        self, receiver: int, message: int, component: int, most: int = limits.RECEIVER_SYMBOLS
    ) -> Sequence[SymbolTerm] | None:
        if message != receiver:
            return written_out(self).combination(receiver, message, component)
        row = (self.problem.position(message) - 1) * self.dimension + component
        last = (row + self.length - 2) % self.air.rows + 1 if self.looks_ahead else row
        return [(j, self.arithmetic.reduce(sign)) for j, sign in walk(self.air, row, last, most)]


def _least_fraction_above(value: Fraction, most_denominator: int) -> Fraction:
    """The least fraction that is at least the value, among those with no larger denominator."""
    nearest = value.limit_denominator(most_denominator)
    if nearest >= value:
        return nearest
    # Its successor c/d in the Farey sequence has bc − ad = 1, with d as large as is allowed.
    a, b = nearest.numerator, nearest.denominator
    d = most_denominator - (most_denominator + pow(a, -1, b)) % b
    return Fraction((1 + a * d) // b, d)
