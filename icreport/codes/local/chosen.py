"""A scalar code that comes with its equations, since elimination might find ones with more symbols."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

from icreport.algebra.fields import Field
from icreport.codes.matrix_code import MatrixCode
from icreport.problems.problem import Problem
from icreport.verifiers.terms import SymbolTerm

# A receiver, and a message that it wants.
Demand = tuple[int, int]


@dataclass(frozen=True)
class ChosenEquationsCode(MatrixCode):
    """`equations` has the symbols for each demand, in the order of the demands."""

    equations: tuple[tuple[SymbolTerm, ...], ...] = ()

    @classmethod
    def of(
        cls,
        problem: Problem,
        field: Field | None,
        symbols: Sequence[Mapping[int, int]],
        equations: Mapping[Demand, Sequence[SymbolTerm]],
    ) -> Self:
        """Each symbol gives its messages' coefficients. Those that no equation uses go, and the rest are sorted."""
        used = sorted(
            {j for each in equations.values() for j, _ in each if symbols[j - 1]},
            key=lambda j: (sorted(symbols[j - 1]), j),
        )
        index = {old: new for new, old in enumerate(used, 1)}
        rows = tuple(tuple(symbols[j - 1].get(m, 0) for j in used) for m in range(1, problem.messages + 1))
        renumbered = (tuple((index[j], c) for j, c in equations[demand] if j in index) for demand in problem.demands())
        return cls(problem, rows, field, tuple(renumbered))

    @cached_property
    def _by_demand(self) -> dict[Demand, tuple[SymbolTerm, ...]]:
        return dict(zip(self.problem.demands(), self.equations, strict=True))

    def combination(self, receiver: int, message: int, component: int, most: int = 0) -> Sequence[SymbolTerm] | None:
        if (receiver, message) not in self._by_demand:
            return super().combination(receiver, message, component)
        return [(j, self.arithmetic.reduce(factor)) for j, factor in self._by_demand[receiver, message]]
