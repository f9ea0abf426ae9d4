"""Vaddi and Rajan's code for every neighbouring problem: y = sA, with A an AIR matrix.

The inner symbol s_j is the message at position j, or for a two-sided problem the sum over i of
component i of the message at position j + 1 − i.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from icreport import limits
from icreport.algebra.fields import Field
from icreport.codes.air.decoding import receiver_ranges, spread, symbol_use, usage, walk
from icreport.codes.air.matrix import AirMatrix
from icreport.codes.linear_code import LinearCode, Target, Usage
from icreport.errors import InputError, LimitError
from icreport.option_names import OptionName
from icreport.problems.neighbours import Neighbours, as_neighbours
from icreport.problems.problem import Problem
from icreport.problems.structure import unshifted
from icreport.verifiers.terms import Goal, SymbolTerm, Term

_SAMPLES_PER_RANGE = 12


@dataclass(frozen=True)
class AirCode(LinearCode):
    problem: Neighbours
    field: Field | None = None
    can_be_named = True

    @classmethod
    def build(cls, problem: Problem, field: Field | None) -> "AirCode":
        if not isinstance(problem, Neighbours):
            raise InputError(
                f"{OptionName('code', 'air')} needs {OptionName('K')} and {OptionName('D')}; with"
                f" {OptionName('problem')} use {OptionName('code', 'shortest')} or {OptionName('code', 'mds')}"
            )
        return cls(problem, field)

    @classmethod
    def offers(cls, problem: Problem, target: Target) -> Iterator["AirCode"]:
        if family := as_neighbours(problem):
            yield cls(family, target.field)
            if family.shifted and (plain := unshifted(family)):
                yield cls(plain, target.field)

    @property
    def has_closed_forms(self) -> bool:
        return True

    @cached_property
    def is_one_sum(self) -> bool:
        """Whether each receiver knows all other messages, so that their sum is the whole code."""
        return self.problem.before + self.problem.after == self.problem.messages - 1

    @cached_property
    def mirrored(self) -> bool:
        return self.problem.before > self.problem.after and not self.is_one_sum

    @cached_property
    def dimension(self) -> int:
        return 1 if self.is_one_sum else min(self.problem.before, self.problem.after) + 1

    @cached_property
    def air(self) -> AirMatrix:
        K = self.problem.messages
        return AirMatrix(K, 1 if self.is_one_sum else K - abs(self.problem.after - self.problem.before))

    @property
    def substituted(self) -> bool:
        """Whether s_j is anything other than x_j."""
        return self.dimension > 1 or self.mirrored or self.problem.multiplier != 1

    @property
    def length(self) -> int:
        return self.air.columns

    @property
    def nonzero(self) -> int:
        return self.air.ones * self.dimension

    @property
    def last_row_weight(self) -> int:
        """Of the matrix on the inner symbols. Its last row meets every block that stands side by side, and the last."""
        *earlier, last = self.air.blocks
        return sum(block.copies for block in earlier if not block.stacked) + (1 if last.stacked else last.copies)

    @property
    def printed_rows(self) -> int:
        return self.air.rows

    @property
    def lambda_chain(self) -> tuple[int, ...]:
        return self.air.chain

    @property
    def counted_use(self) -> tuple[int, int] | None:
        return symbol_use(self.air) if self.dimension == 1 and not self.problem.shifted else None

    @property
    def counted_usage(self) -> list[Usage] | None:
        return list(usage(self.air)) if self.counted_use else None

    @property
    def predicted_terms(self) -> int:
        """From a sample of receivers. Counting stops past the data limit."""
        # Each equation has a symbol and a term, and each non-zero entry is written once.
        least = 2 * self.problem.messages * self.dimension + self.nonzero
        if least > limits.DATA_TERMS:
            return least
        total = self.nonzero
        for group in receiver_ranges(self.air):
            # Sample by where a receiver's window ends, since that decides how far its walk goes.
            ends = spread(group.first, group.last, _SAMPLES_PER_RANGE)
            stands_for = (group.last - group.first + 1) * self.dimension / len(ends)
            for number, last in enumerate(ends):
                component = 1 + number * (self.dimension - 1) // max(len(ends) - 1, 1)
                shift = self.problem.shift(self.message_at(last))
                receiver = self.message_at(last - shift - self.dimension + 1)
                most = min(limits.RECEIVER_SYMBOLS, int(limits.DATA_TERMS / stands_for) + 1)
                try:
                    symbols = self.combination(receiver, receiver, component, most) or ()
                except LimitError:
                    return limits.DATA_TERMS + total
                total += round(stands_for * sum(1 + self.weight(j) for j, _ in symbols))
                if total > limits.DATA_TERMS:
                    return total
        return total

    def samples(self) -> Iterator[tuple[LinearCode, Goal]]:
        """The ends and the middle of each range of receivers."""
        scalar = self.inner_receiver(1)[0] if self.dimension > 1 else self
        for group in receiver_ranges(self.air):
            for receiver in map(scalar.message_at, spread(group.first, group.last, 3)):
                yield scalar, (receiver, receiver, 1)

    def message_at(self, position: int) -> int:
        return self.problem.message_at(1 - position if self.mirrored else position)

    def position(self, message: int) -> int:
        position = self.problem.position(message)
        return self.problem.messages + 1 - position if self.mirrored else position

    def inner_row(self, message: int, component: int) -> int:
        """The j for which s_j holds this component."""
        return (self.position(message) + component - 2) % self.air.rows + 1

    def last_unknown_row(self, receiver: int) -> int:
        """The receiver knows the K − N inner symbols that follow this one."""
        return self.inner_row(receiver, self.dimension + self.problem.shift(receiver))

    def inner_terms(self, rows: Iterable[int]) -> list[Term]:
        """The terms of the sum of these inner symbols, in index order."""
        if not self.substituted:
            return sorted((row, 1, 1) for row in rows)
        components = range(1, self.dimension + 1)
        return sorted((self.message_at(row + 1 - i), i, 1) for row in rows for i in components)

    def inner_receiver(self, receiver: int) -> tuple["AirCode", int]:
        """The one-sided code on the inner symbols, and its receiver that knows the same ones."""
        inner = Neighbours(self.air.rows, self.air.rows - self.air.columns)
        return AirCode(inner, self.field), self.last_unknown_row(receiver)

    def weight(self, j: int) -> int:
        return sum(map(len, self.air.column(j))) * self.dimension

    def column(self, j: int) -> Sequence[Term]:
        return self.inner_terms(row for run in self.air.column(j) for row in run)

    def unknown_terms(self, j: int, receiver: int) -> Sequence[Term]:
        runs = self.air.column_between(j, self.air.window(self.last_unknown_row(receiver)))
        terms = self.inner_terms(row for run in runs for row in run)
        return [term for term in terms if not self.problem.knows(receiver, term[0])]

    def combination(
        self, receiver: int, message: int, component: int, most: int = limits.RECEIVER_SYMBOLS
    ) -> Sequence[SymbolTerm] | None:
        if self.dimension > 1 and message != receiver:
            return None  # Other messages stay mixed inside the s_j.
        steps = walk(self.air, self.inner_row(message, component), self.last_unknown_row(receiver), most)
        return [(j, self.arithmetic.reduce(sign)) for j, sign in steps] if self.field else steps


class InnerAirCode(AirCode):
    """A one-sided code whose messages are the inner symbols s_j of another code."""

    @property
    def substituted(self) -> bool:
        return True
