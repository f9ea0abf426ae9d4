"""The symbols and the decoding of an AIR code as O(log K) formulas. docs/mathematics.md derives them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

from sympy import Add, Expr, Integer, Mod, Rational, Sum, Symbol, floor

from icreport.codes.air.code import AirCode
from icreport.codes.air.decoding import ReceiverRange, receiver_ranges
from icreport.codes.air.matrix import Block
from icreport.symbolic.expressions import Expressions
from icreport.symbolic.formula import Formula
from icreport.symbolic.notation import Notation

i, j, k = (Symbol(name, integer=True) for name in "ijk")
# A range of receivers is split into at most this many cases before matrix entries are used as weights.
_MOST_CASES = 3


class _Run(NamedTuple):
    start: Expr
    step: int
    terms: int


@dataclass(frozen=True)
class ClosedForms:
    code: AirCode
    notation: Notation

    def substitution(self) -> Expr:
        """s_j in terms of the messages. Its message index is to be read modulo K."""
        code = self.code
        component = i if code.dimension > 1 else 1
        position = component - j if code.mirrored else j + 1 - component
        index = code.problem.multiplier * position
        if code.dimension == 1:
            return self._term("x", index)
        return Sum(self._term("x", index, i), (i, 1, code.dimension))

    def symbols(self) -> list[Formula]:
        """y_j, in the inner symbols s_j where the code has them."""
        role = "s" if self.code.substituted else "x"
        blocks = self.code.air.blocks
        return [
            self._formula(j, first, last, self._written(role, _rows(met, _over(j, first, last))))
            for first, last, met in _column_groups(blocks)
        ]

    def decoding(self) -> list[Formula]:
        """The combination of symbols in which s_k is the only term outside s_{k+1} … s_{k+K−N}."""
        kinds = {"pair": self._pair, "fan": self._fan, "single": self._single}
        return [formula for group in receiver_ranges(self.code.air) for formula in kinds[group.kind](group)]

    def _pair(self, group: ReceiverRange) -> Iterator[Formula]:
        here, size = _over(k, group.first, group.last), self.code.air.blocks[group.block].size
        yield self._formula(k, group.first, group.last, [self._term("y", here), self._minus(here + size)])

    def _single(self, group: ReceiverRange) -> Iterator[Formula]:
        K, N = self.code.air.rows, self.code.air.columns
        if N == 1:
            cases = [(group.first, K, Integer(1))]
        elif K > 2 * N:
            cases = [(group.first, K, 1 + Mod(k - 1, N, evaluate=False))]
        else:
            cases = [(group.first, N, k), (N + 1, K, k - N)]
        for first, last, index in cases:
            if first <= last:
                yield self._formula(k, first, last, [self._term("y", index if first < last else index.subs(k, first))])

    def _fan(self, group: ReceiverRange) -> Iterator[Formula]:
        blocks = self.code.air.blocks[group.block :]
        block, groups = blocks[0], _column_groups(blocks)
        row_offset = block.top + 1 - group.first  # From a symbol's index to the row that it cancels.
        if block.copies * len(groups) <= _MOST_CASES and (block.copies == 1 or block.size > 1):
            for copy, (first, last, met) in product(range(block.copies), groups):
                offset = block.left + 1 - group.first - copy * block.size
                column = _over(k, first - offset, last - offset) + offset
                own, *later = _rows(met, column)
                # A receiver's combination starts at its own copy of the identity matrix.
                own = _Run(own.start + copy * own.step, own.step, own.terms - copy)
                terms = [*self._written("y", [own, *later], row_offset), self._minus(column)]
                yield self._formula(k, first - offset, last - offset, terms)
            return
        column, where = self._fan_column(group, block, named=len(blocks) > 1)
        if len(groups) > 1:
            weighted = self._term("L", i + row_offset, column) * self._term("y", i)
            terms = [Sum(weighted, (i, k, block.left))]
        elif block.size == 1:
            terms = [Sum(self._term("y", i), (i, k, group.last))]
        else:
            steps = floor((group.last - k) * Rational(1, block.size), evaluate=False)
            own = Sum(self._term("y", k + block.size * i), (i, 0, steps))
            terms = [own, *self._written("y", _rows(blocks[1:], column), row_offset)]
        yield self._formula(k, group.first, group.last, [*terms, self._minus(column)], where)

    def _fan_column(
        self, group: ReceiverRange, block: Block, named: bool
    ) -> tuple[Expr, tuple[tuple[Symbol, Expr], ...]]:
        """The one column that is subtracted, under a name if it takes a mod and is needed more than once."""
        column = block.left + 1 + _wrapped(k - group.first, block)
        if named and column.has(Mod):
            name = Symbol(self.notation.letter("c"), integer=True)
            return name, ((name, column),)
        return column, ()

    def _term(self, role: str, *indices: Expr) -> Expr:
        return Expressions(self.code, self.notation).indexed(role, *indices)

    def _minus(self, column: Expr) -> Expr:
        return self.code.arithmetic.reduce(-1) * self._term("y", column)

    def _written(self, role: str, runs: Iterable[_Run], lowered_by: int = 0) -> list[Expr]:
        terms = []
        for run in _joined(runs):
            start = run.start - lowered_by
            if run.terms <= 3:
                terms += [self._term(role, start + run.step * n) for n in range(run.terms)]
            elif start.is_Integer and run.step == 1:
                terms.append(Sum(self._term(role, i), (i, start, start + run.terms - 1)))
            else:
                terms.append(Sum(self._term(role, start + run.step * i), (i, 0, run.terms - 1)))
        return terms

    def _formula(
        self,
        variable: Symbol,
        first: int,
        last: int,
        terms: Sequence[Expr],
        where: tuple[tuple[Symbol, Expr], ...] = (),
    ) -> Formula:
        return Formula(variable, first, last, Add(*terms, evaluate=False), where, self.code.air)


def _over(variable: Symbol, first: int, last: int) -> Expr:
    return variable if first < last else Integer(first)


def _column_groups(blocks: Sequence[Block]) -> list[tuple[int, int, list[Block]]]:
    """Ranges of columns that meet the same blocks, with those blocks from the top."""
    return [
        (block.left + 1, block.left + block.width, [*(b for b in blocks[:number] if b.stacked), block])
        for number, block in enumerate(blocks)
        if not block.stacked or block is blocks[-1]
    ]


def _wrapped(offset: Expr, block: Block) -> Expr:
    """An offset along a block, as an offset within one of its identity matrices."""
    if block.size == 1:
        return Integer(0)
    return offset if block.copies == 1 else Mod(offset, block.size, evaluate=False)


def _rows(blocks: Iterable[Block], column: Expr) -> Iterator[_Run]:
    for block in blocks:
        offset = column - block.left - 1
        if block.stacked:
            yield _Run(block.top + 1 + offset, block.size, block.copies)
        else:
            yield _Run(block.top + 1 + _wrapped(offset, block), 1, 1)


def _joined(runs: Iterable[_Run]) -> list[_Run]:
    """Merge each run into the one before it where they make one progression."""
    joined: list[_Run] = []
    for run in runs:
        if joined:
            before = joined[-1]
            step = before.step if before.terms > 1 else run.step
            if run.start - before.start == step * before.terms and (run.terms == 1 or run.step == step):
                joined[-1] = _Run(before.start, step, before.terms + run.terms)
                continue
            last = before.start + before.step * (before.terms - 1)
            if before.terms == 2 < run.terms and run.start - last == run.step:
                # Any two terms make a progression, so the second belongs rather with the longer one after it.
                joined[-1:] = [_Run(before.start, 1, 1), _Run(last, run.step, run.terms + 1)]
                continue
        joined.append(run)
    return joined
