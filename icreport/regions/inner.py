"""The inner bound: a linear code for each corner."""

import random
from dataclasses import dataclass
from functools import cached_property, lru_cache

from icreport import limits
from icreport.algebra.fields import Field
from icreport.codes.cover import CoverCode
from icreport.codes.matrix_code import MatrixCode
from icreport.problems.components import Components
from icreport.problems.problem import Problem
from icreport.problems.structure import Permutation, restricted
from icreport.regions.orbits import moved_values
from icreport.regions.outer import whole_numbers
from icreport.search.sat import Budget
from icreport.search.shortest import SearchedCode
from icreport.search.vector import Shape, over_every_field, rows_in_another_order
from icreport.verifiers.polytope import Rates
from icreport.verifiers.terms import Decoding, Term

# One attempt gets the budget divided by the first, and one that only tries to add signs by the second.
_ATTEMPT_SHARE, _QUICK_SHARE = 25, 250
# Each attempt is over a prime, and with the components and the length multiplied by a factor.
_ATTEMPTS = ((2, 1), (2, 1), (2, 1), (3, 1), (2, 1), (2, 2), (3, 1), (5, 1), (2, 1), (2, 2))


@dataclass(frozen=True)
class CornerCode:
    """Its terms name the messages and the components of the whole problem. A `field` of None means every field."""

    components: Components
    symbols: tuple[tuple[Term, ...], ...]
    field: Field | None

    @property
    def length(self) -> int:
        return len(self.symbols)

    @cached_property
    def decodings(self) -> list[Decoding]:
        names = self.components.names
        columns = [{(message, component): factor for message, component, factor in symbol} for symbol in self.symbols]
        code = MatrixCode(
            self.components, tuple(tuple(column.get(name, 0) for column in columns) for name in names), self.field
        )
        rows = filter(None, (code.decoding(*goal, code.column) for goal in code.goals()))
        return [
            Decoding(
                row.receiver, *names[row.message - 1], row.symbols, tuple((*names[m - 1], c) for m, _, c in row.known)
            )
            for row in rows
        ]

    def moved(self, symmetry: Permutation) -> "CornerCode":
        """The code for the corner to which a symmetry takes this one."""
        symbols = tuple(tuple(sorted((symmetry[m - 1], i, c) for m, i, c in symbol)) for symbol in self.symbols)
        return CornerCode(
            Components.of(self.components.whole, moved_values(self.components.sizes, symmetry)), symbols, self.field
        )


def code_at(problem: Problem, corner: Rates, field: Field | None, budget: int) -> CornerCode | None:
    sizes, length = whole_numbers(corner)
    if sum(sizes) > limits.LISTED_MESSAGES:
        return None
    support = [k for k, size in enumerate(sizes, 1) if size]
    if not (found := _scalar_code(restricted(problem, support), tuple(filter(None, sizes)), length, field, budget)):
        return None
    components = Components.of(problem, (size * found.length // length for size in sizes))
    columns = (found.column(j) for j in range(1, found.length + 1))
    symbols = sorted(tuple((*components.names[m - 1], c) for m, _, c in column) for column in columns)
    return CornerCode(components, tuple(symbols), found.field)


@lru_cache(maxsize=4096)
def _scalar_code(
    problem: Problem, sizes: tuple[int, ...], length: int, field: Field | None, steps: int
) -> MatrixCode | None:
    """A code on the components. Its length is a multiple of this one, and then so are the sizes."""
    if (greedy := CoverCode.greedy(Components.of(problem, sizes), field)).length == length:
        return greedy
    budget, shuffler = Budget.of(steps), random.Random(0)
    impossible: set[tuple[int, int]] = set()
    for number, (prime, factor) in enumerate(_ATTEMPTS):
        prime, split = (
            field.characteristic if field else prime,
            Components.of(problem, (factor * size for size in sizes)),
        )
        if (prime, factor) in impossible or split.messages > limits.LISTED_MESSAGES:
            continue
        order = list(range(1, split.messages + 1))
        if number:
            shuffler.shuffle(order)
        rows = rows_in_another_order(split, Shape(prime, 1, factor * length), order, budget, steps // _ATTEMPT_SHARE)
        if rows and len(rows[0]) == factor * length:
            code = SearchedCode(split, rows, field or Field(prime))
            return code if field else _for_every_field(code, budget, steps // _QUICK_SHARE)
        if rows is not None:
            impossible.add((prime, factor))
    return None


def _for_every_field(code: SearchedCode, budget: Budget, steps: int) -> SearchedCode:
    """A binary code that needs signs in other fields may have a relative over GF(3) that has them."""
    if lifted := over_every_field(code):
        return lifted
    order = range(1, code.problem.messages + 1)
    rows = rows_in_another_order(code.problem, Shape(3, 1, code.length), order, budget, steps)
    return (over_every_field(SearchedCode(code.problem, rows, Field(3))) if rows else None) or code
