"""The optimal code with two symbols an equation, for a problem in which no receiver knows more than one message.

Draw an arc from each wanted message to the one that its receiver knows. A strongly connected set that no arc leaves,
and of which no message is wanted without side information, saves one symbol. Every other message is sent as it is.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

from icreport.algebra.fields import Field
from icreport.codes.local.chosen import ChosenEquationsCode, Demand
from icreport.problems.problem import Problem
from icreport.problems.structure import strong_parts
from icreport.verifiers.terms import SymbolTerm

# It stands for the side information of a receiver that has none.
_NOTHING = 0


class UnipriorCode(ChosenEquationsCode):
    pass


def is_uniprior(problem: Problem) -> bool:
    return all(len(problem.known(k)) <= 1 for k in range(1, problem.receivers + 1))


@dataclass(frozen=True)
class Uniprior:
    problem: Problem

    @cached_property
    def _arcs(self) -> dict[Demand, tuple[int, int]]:
        return {(k, m): (m, next(iter(self.problem.known(k)), _NOTHING)) for k, m in self.problem.demands()}

    @cached_property
    def closed_parts(self) -> list[tuple[int, ...]]:
        arcs = self._arcs.values()
        return [part for part in strong_parts(self.problem) if all(head in part for tail, head in arcs if tail in part)]

    def _edges(self, part: Sequence[int]) -> list[list[int]]:
        return sorted(map(sorted, {frozenset(arc) for arc in self._arcs.values() if arc[0] in part}))

    def code(self, field: Field | None) -> UnipriorCode:
        """A closed part sends the differences along its arcs if they form a tree, and else those to its last one."""
        pairs = []
        for part in self.closed_parts:
            edges = self._edges(part)
            pairs += edges if len(edges) < len(part) else [[m, part[-1]] for m in part[:-1]]
        last = {m: part[-1] for part in self.closed_parts for m in part}
        uncoded = sorted({m for m, _ in self._arcs.values()} - last.keys())
        symbols = [{a: 1, b: -1} for a, b in pairs] + [{m: 1} for m in uncoded]
        index = {tuple(symbol): j for j, symbol in enumerate(symbols, 1)}

        def equation(wanted: int, known: int) -> list[SymbolTerm]:
            for key, sign in (((wanted,), 1), ((wanted, known), 1), ((known, wanted), -1)):
                if key in index:
                    return [(index[key], sign)]
            return [(index[wanted, last[wanted]], 1), (index[known, last[known]], -1)]

        return UnipriorCode.of(
            self.problem, field, symbols, {demand: equation(*arc) for demand, arc in self._arcs.items()}
        )

    def _paths_to(self, roots: Collection[int], without: tuple[int, int] | None = None) -> list[Demand]:
        """A demand for each message that can reach a root or an unwanted message, each after the one it leads to."""
        wanted = {tail for tail, _ in self._arcs.values()}
        reached = [*roots, *(m for m in range(_NOTHING, self.problem.messages + 1) if m not in wanted)]
        demands: dict[int, Demand] = {}
        for message in reached:
            for demand, (tail, head) in self._arcs.items():
                if head == message and (tail, head) != without and tail not in demands and tail not in roots:
                    demands[tail] = demand
                    reached.append(tail)
        return list(demands.values())

    def acyclic_order(self) -> tuple[int, ...]:
        """It has as many messages as the code has symbols."""
        return tuple(message for _, message in self._paths_to({part[-1] for part in self.closed_parts}))

    def demands_apart(self) -> list[Demand]:
        """One more than the code has symbols, no two of which one symbol can serve. None if every part is a tree."""
        part = next((part for part in self.closed_parts if len(self._edges(part)) >= len(part)), ())
        others, length = {each[-1] for each in self.closed_parts if each != part}, len(self.acyclic_order())
        # The extra demand closes a cycle of three or more.
        for demand, (tail, head) in self._arcs.items():
            if tail in part and len(found := self._paths_to(others | {tail}, without=(head, tail))) == length:
                return sorted([demand, *found])
        return []
