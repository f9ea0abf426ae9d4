"""The optimal code for a one-sided problem in which no receiver uses more than two symbols.

Each message is an edge of the graph in `graph.py`, and each vertex but a root is a symbol. docs/noise.md has the proof.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from icreport import limits
from icreport.algebra.fields import Field
from icreport.codes.grouped import GroupedCode
from icreport.codes.linear_code import LinearCode, Target
from icreport.codes.local.graph import TreeWindows, tree_windows
from icreport.codes.matrix_code import written_out
from icreport.option_names import OptionName
from icreport.problems.neighbours import Neighbours
from icreport.problems.problem import Problem
from icreport.verifiers.terms import SymbolTerm, Term

_ROOT = 0


class _Sums(NamedTuple):
    """The edges in each symbol, and for each edge the symbols at its ends: first the one that holds it."""

    columns: list[list[int]]
    ends: list[tuple[int, int]]


@dataclass(frozen=True)
class TwoSymbolCode(LinearCode):
    """A problem whose receivers know only the messages before their own is read backward."""

    problem: Neighbours
    field: Field | None = None
    can_be_named = True

    @classmethod
    def check_applies(cls, problem: Problem, field: Field | None) -> None:
        """`--code local` has other means for other problems, and `solving/local.py` chooses among them."""
        is_direct = isinstance(problem, Neighbours) and not problem.shifted
        most = limits.LOCAL_MESSAGES if is_direct else limits.LISTED_MESSAGES
        limits.require(problem.messages, most, f"messages for {OptionName('code', 'local')}")

    @property
    def length(self) -> int:
        return self.problem.messages - self.problem.after - self.problem.before

    @cached_property
    def mirrored(self) -> bool:
        return self.problem.before > self.problem.after

    def message_of(self, edge: int) -> int:
        """Edges count from 0."""
        return self.problem.message_at(-edge if self.mirrored else edge + 1)

    def _edge_of(self, message: int) -> int:
        position = self.problem.position(message)
        return (-position if self.mirrored else position - 1) % self.problem.messages

    @cached_property
    def graph(self) -> TreeWindows:
        return tree_windows(self.problem.messages, self.length)

    @cached_property
    def symbol_at(self) -> dict[int, int]:
        """The index of each vertex's symbol. The root has 0. Its edges need one symbol, so it is given the most."""
        degrees = Counter(vertex for edge in self.graph.edges for vertex in (edge.tail, edge.head))
        root = max(degrees, key=degrees.__getitem__)
        return {root: _ROOT} | {vertex: j for j, vertex in enumerate((each for each in degrees if each != root), 1)}

    @cached_property
    def _sums(self) -> _Sums:
        """Slide the tree of N edges round the circle. The edge that leaves it cuts off the symbols that hold it."""
        edges = [(self.symbol_at[edge.tail], self.symbol_at[edge.head]) for edge in self.graph.edges]
        tree = _Tree(self.length + 1, edges[: self.length])
        sums, terms = _Sums([[] for _ in range(self.length + 1)], []), 0
        for edge, (tail, head) in enumerate(edges):
            far, near = (tail, head) if tree.parent[tail] == head else (head, tail)
            sums.ends.append((far, near))
            for symbol in (cut_off := tree.exchange((far, near), edges[(edge + self.length) % len(edges)])):
                sums.columns[symbol].append(edge)
            terms += len(cut_off)
            limits.require(
                terms, limits.LOCAL_TERMS, "terms in the symbols, at least", f"use {OptionName('code', 'air')}"
            )
        return sums

    @property
    def predicted_terms(self) -> int:
        columns, ends = self._sums
        return self.nonzero + sum(len(columns[far]) + len(columns[near]) for far, near in ends)

    @property
    def counted_use(self) -> tuple[int, int]:
        used = [2 - (near == _ROOT) for _, near in self._sums.ends]
        return max(used), sum(used)

    def weight(self, j: int) -> int:
        return len(self._sums.columns[j])

    def column(self, j: int) -> Sequence[Term]:
        return sorted((self.message_of(edge), 1, 1) for edge in self._sums.columns[j])

    def combination(self, receiver: int, message: int, component: int, most: int = 0) -> Sequence[SymbolTerm] | None:
        if message != receiver:
            return written_out(self).combination(receiver, message, component)
        far, near = self._sums.ends[self._edge_of(message)]
        return [(far, 1)] if near == _ROOT else [(far, 1), (near, self.arithmetic.reduce(-1))]


class GroupedTwoSymbolCode(GroupedCode):
    """For a two-sided problem: the two-symbol code on the sums of its groups."""

    @classmethod
    def offers(cls, problem: Problem, target: Target) -> Iterator[GroupedCode]:
        return iter(())  # It is no shorter than the code on the AIR matrix.


class _Tree:
    """A spanning tree that hangs from the root."""

    def __init__(self, vertices: int, edges: Sequence[tuple[int, int]]) -> None:
        self._neighbours: list[set[int]] = [set() for _ in range(vertices)]
        self.parent = [-1] * vertices
        for tail, head in edges:
            self._neighbours[tail].add(head)
            self._neighbours[head].add(tail)
        self._hang(_ROOT, -1)

    def _hang(self, top: int, parent: int) -> list[int]:
        """Let what is joined to `top` hang from it, and give those vertices."""
        self.parent[top], below = parent, [top]
        for vertex in below:
            for child in self._neighbours[vertex] - {self.parent[vertex]}:
                self.parent[child] = vertex
                below.append(child)
        return below

    def exchange(self, old: tuple[int, int], new: tuple[int, int]) -> list[int]:
        """Replace an edge, given with its end far from the root first. Give the vertices that hung from it."""
        far, near = old
        self._neighbours[far].remove(near)
        self._neighbours[near].remove(far)
        inside, outside = new if new[0] in self._hang(far, -1) else new[::-1]
        self._neighbours[inside].add(outside)
        self._neighbours[outside].add(inside)
        return self._hang(inside, outside)
