"""The AIR code for a shifted problem, whose receivers lack the u messages before their own and the t after it.

With a = gcd(bK, n), the matrix A(bK, n) never adds rows that differ modulo a. If a ≥ b(u + 1), the rows before a
wanted one therefore do not interfere, and those after it lie in one window of n ≥ b(t + 1) rows. For u > t, mirror it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from math import gcd, prod

from icreport import limits
from icreport.algebra.fields import Field
from icreport.algebra.linear import prime_factors
from icreport.codes.air.code import AirCode
from icreport.codes.air.decoding import receiver_ranges, spread, walk
from icreport.codes.air.matrix import AirMatrix
from icreport.codes.linear_code import LinearCode, Target
from icreport.codes.matrix_code import MatrixCode, dense_rows
from icreport.problems.neighbours import Neighbours, as_neighbours
from icreport.problems.problem import Problem
from icreport.verifiers.terms import Goal, SymbolTerm, Term


@dataclass(frozen=True)
class AirVectorCode(LinearCode):
    problem: Neighbours
    air: AirMatrix
    field: Field | None = None

    @classmethod
    def offers(cls, problem: Problem, target: Target) -> Iterator["AirVectorCode"]:
        """The shortest, over the numbers m of rows in a class. Only a scalar one can be stated for a large K."""
        if not (family := as_neighbours(problem)) or not (sides := family.interference):
            return
        K, (fewer, more) = family.messages, sorted(sides)
        counts = range(1, K + 1) if K <= limits.VECTOR_ROWS // 2 else _divisors(K)
        shapes = (
            (K * m // gcd(m, K), K * -(-m * (more + 1) // K) // gcd(m, K)) for m in counts if m * (fewer + 1) <= K
        )
        codes = (
            cls(family, AirMatrix(*shape), target.field) for shape in shapes if shape[0] <= max(K, limits.VECTOR_ROWS)
        )
        yield min(codes, key=lambda code: (code.length_per_message, code.dimension))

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
        return self.dimension == 1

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
        return self.one_sided.counted_use if self.has_closed_forms else None

    def samples(self) -> Iterator[tuple[LinearCode, Goal]]:
        for group in receiver_ranges(self.air):
            for entry in spread(group.first, group.last, 3):
                receiver = self.problem.message_at(entry - self.length if self.looks_ahead else entry)
                yield self, (receiver, receiver, 1)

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
            return self._written_out.combination(receiver, message, component)
        row = (self.problem.position(message) - 1) * self.dimension + component
        last = (row + self.length - 2) % self.air.rows + 1 if self.looks_ahead else row
        return [(j, self.arithmetic.reduce(sign)) for j, sign in walk(self.air, row, last, most)]

    @cached_property
    def _written_out(self) -> MatrixCode:
        limits.require(self.air.rows * self.length, limits.DATA_CELLS, "entries of the dense matrix")
        return MatrixCode(self.problem, dense_rows(self), self.field)


def _divisors(number: int) -> list[int]:
    primes, _ = prime_factors(number)
    powers = [[p**e for e in range(number.bit_length()) if number % p**e == 0] for p in primes]
    return sorted(map(prod, product(*powers)))
