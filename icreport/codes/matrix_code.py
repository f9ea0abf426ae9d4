"""A code given by its integer matrix: a user's, or one that a search found."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache

from icreport import limits
from icreport.algebra.fields import Field
from icreport.algebra.linear import express, express_over_integers
from icreport.codes.linear_code import LinearCode
from icreport.problems.problem import Problem
from icreport.verifiers.terms import SymbolTerm, Term

Rows = tuple[tuple[int, ...], ...]


@dataclass(frozen=True)
class MatrixCode(LinearCode):
    """`rows` lists the components of message 1, then those of message 2, and so on."""

    problem: Problem
    rows: Rows
    field: Field | None = None

    @property
    def length(self) -> int:
        return len(self.rows[0])

    @cached_property
    def dimension(self) -> int:
        return len(self.rows) // self.problem.messages

    def row(self, message: int, component: int) -> tuple[int, ...]:
        return self.rows[self.row_index(message, component)]

    def row_index(self, message: int, component: int) -> int:
        return (message - 1) * self.dimension + component - 1

    def unknown_components(self, receiver: int) -> list[tuple[int, int]]:
        return [(m, i) for m in self.problem.unknown(receiver) for i in range(1, self.dimension + 1)]

    @cached_property
    def _columns(self) -> list[list[Term]]:
        return [
            [
                (row // self.dimension + 1, row % self.dimension + 1, shown)
                for row, entry in enumerate(column)
                if (shown := self._as_typed(entry))
            ]
            for column in zip(*self.rows, strict=True)
        ]

    def _as_typed(self, entry: int) -> int:
        """An entry keeps the user's spelling unless the field makes that misleading."""
        if self.field is None:
            return entry
        p = self.field.characteristic
        return entry if p > 2 and abs(entry) < p else entry % p

    def column(self, j: int) -> Sequence[Term]:
        return self._columns[j - 1]

    def combination(self, receiver: int, message: int, component: int, most: int = 0) -> Sequence[SymbolTerm] | None:
        unknown = self.unknown_components(receiver)
        columns = list(zip(*(self.row(*each) for each in unknown), strict=True))
        target = [int(each == (message, component)) for each in unknown]
        factors: Sequence[Fraction | int] | None = (
            express(columns, target, self.field.characteristic)
            if self.field
            else express_over_integers(columns, target)
        )
        if factors is None:
            return None
        return [(j, self.arithmetic.reduce(int(factor))) for j, factor in enumerate(factors, 1) if factor]


def dense_rows(code: LinearCode) -> Rows:
    """The full matrix of any code, one row for each component of each message."""
    rows = [[0] * code.length for _ in range(code.problem.messages * code.dimension)]
    for j in range(code.length):
        for message, component, coefficient in code.column(j + 1):
            rows[(message - 1) * code.dimension + component - 1][j] = coefficient
    return tuple(map(tuple, rows))


@lru_cache(maxsize=1)
def written_out(code: LinearCode) -> MatrixCode:
    """Any code as a matrix, in which elimination finds what a receiver can recover besides its own message."""
    limits.require(
        code.problem.messages * code.dimension * code.length, limits.DATA_CELLS, "entries of the dense matrix"
    )
    return MatrixCode(code.problem, dense_rows(code), code.field)
