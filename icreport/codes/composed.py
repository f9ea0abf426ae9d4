"""Codes that are other codes under new names: a neighbouring problem's in disguise, or those of a problem's parts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import lcm
from typing import NamedTuple

from icreport import limits
from icreport.algebra.fields import Field
from icreport.codes.air.code import AirCode
from icreport.codes.linear_code import LinearCode, Target
from icreport.codes.matrix_code import written_out
from icreport.problems.problem import Problem
from icreport.problems.structure import disguised_circle
from icreport.verifiers.terms import SymbolTerm, Term


class Part(NamedTuple):
    """Message k of the code's own problem is `messages[k - 1]`."""

    messages: tuple[int, ...]
    code: LinearCode


@dataclass(frozen=True)
class PartsCode(LinearCode):
    """Each part's code is repeated until all have one dimension."""

    problem: Problem
    parts: tuple[Part, ...]
    field: Field | None

    @cached_property
    def dimension(self) -> int:
        return lcm(*(part.code.dimension for part in self.parts))

    @cached_property
    def _copies(self) -> list[tuple[Part, int, int]]:
        """Each with the number of components and of symbols before it."""
        copies, symbols = [], 0
        for part in self.parts:
            for components in range(0, self.dimension, part.code.dimension):
                copies.append((part, components, symbols))
                symbols += part.code.length
        return copies

    @cached_property
    def length(self) -> int:
        return sum(part.code.length for part, *_ in self._copies)

    @property
    def predicted_terms(self) -> int:
        return sum(code.predicted_terms * self.dimension // code.dimension for _, code in self.parts)

    def column(self, j: int) -> Sequence[Term]:
        (messages, code), components, symbols = next(each for each in reversed(self._copies) if each[2] < j)
        return sorted((messages[m - 1], components + i, c) for m, i, c in code.column(j - symbols))

    def combination(self, receiver: int, message: int, component: int, most: int = 0) -> Sequence[SymbolTerm] | None:
        if message not in self.problem.wanted(receiver):
            return written_out(self).combination(receiver, message, component)
        (messages, code), components, symbols = next(
            each for each in reversed(self._copies) if message in each[0].messages and each[1] < component
        )
        own, known = (
            messages.index(message) + 1,
            {k for k, m in enumerate(messages, 1) if self.problem.knows(receiver, m)},
        )
        alike = next(k for k, m in code.problem.demands() if m == own and known.issuperset(code.problem.known(k)))
        return [
            (symbols + j, self.arithmetic.reduce(c))
            for j, c in code.combination(alike, own, component - components) or ()
        ]


class RelabelledCode(PartsCode):
    """Its one part is the optimal code of a one-sided or two-sided problem."""

    @classmethod
    def offers(cls, problem: Problem, target: Target) -> Iterator["RelabelledCode"]:
        if problem.messages <= limits.LISTED_MESSAGES and (found := disguised_circle(problem)):
            model, order = found
            code = cls(problem, (Part(order, AirCode(model, target.field)),), target.field)
            yield from [code] if code.predicted_terms <= limits.DATA_TERMS else []
