"""A graph whose vertices have any names, as a problem: each wants its own message, and knows those it points to."""

import re
from collections.abc import Hashable
from dataclasses import dataclass, field

from icreport import files, limits
from icreport.errors import InputError
from icreport.problems.listed import ListedProblem, Receiver
from icreport.readers.problems.reading import RAISED_BY_ONE, Reading, with_doubts
from icreport.readers.source import Source

WEIGHTS_LEFT_OUT = "the weights were left out"
_SHOWN_NAME_CHARACTERS = 30


def vertex_name(text: str) -> Hashable:
    """In a file, the name 3 is the number 3."""
    return int(text) if re.fullmatch(r"0|[1-9][0-9]{0,8}", text) else text


@dataclass
class NamedGraph:
    """`known` has each vertex, in the order of first mention, with those that it points to."""

    source: Source
    known: dict[Hashable, set[Hashable]] = field(default_factory=dict)
    remarks: dict[str, None] = field(default_factory=dict)

    def remark(self, words: str) -> None:
        self.remarks[words] = None

    def add_vertex(self, name: Hashable) -> None:
        if name not in self.known:
            limits.require(len(self.known) + 1, limits.LISTED_MESSAGES, f"vertices in {self.source.name}")
            self.known[name] = set()

    def add_numbered_vertices(self, count: int, first: int = 1) -> None:
        limits.require(count, limits.LISTED_MESSAGES, f"vertices in {self.source.name}")
        for number in range(first, first + count):
            self.add_vertex(number)

    def add_arc(self, tail: Hashable, head: Hashable, both_ways: bool) -> None:
        self.add_vertex(tail)
        self.add_vertex(head)
        if tail == head:
            self.remark("loops were left out, since no receiver knows the message that it wants")
            return
        self.known[tail].add(head)
        if both_ways:
            self.known[head].add(tail)

    def reading(self, form: str) -> Reading:
        if not self.known:
            raise InputError(f"{self.source.name} holds a graph with no vertex")
        order, numbering = self._order()
        number = {name: k for k, name in enumerate(order, 1)}
        members = (Receiver((k,), frozenset(map(number.__getitem__, self.known[name]))) for name, k in number.items())
        reading = Reading(ListedProblem(len(order), tuple(members)), form, tuple(self.remarks))
        return with_doubts(reading.remarking(numbering), may_list_edges_once=True)

    def _order(self) -> tuple[list[Hashable], str]:
        """The names of the messages 1 … K, and the words that say so. The numbers from 1 or from 0 keep their order."""
        for first, words in ((1, ""), (0, RAISED_BY_ONE)):
            if self.known.keys() == set(numbers := range(first, first + len(self.known))):
                return list(numbers), words
        names = (files.shown(str(name)[:_SHOWN_NAME_CHARACTERS]) for name in self.known)
        listed = ", ".join(f"{k} = {name}" for k, name in enumerate(names, 1))
        return list(self.known), f"the vertices were numbered in the order of first mention: {listed}"


def directedness(source: Source, declared: bool, named: str | None) -> bool:
    """Whether to read arcs. A user may ask for the edges of a digraph, but an undirected graph has no arcs to give."""
    if named == "arcs" and not declared:
        raise InputError(f"{source.name} declares an undirected graph, which cannot be read as arcs")
    return declared and named != "edges"


def graph_form(format_name: str, is_directed: bool) -> str:
    return f"{'a directed' if is_directed else 'an undirected'} graph in {format_name}"
