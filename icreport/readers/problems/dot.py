"""Graphviz's DOT language. rustworkx's reader stops at `a -> {b c}`, and pydot's takes minutes on a large file."""

import re
from collections.abc import Hashable, Iterator
from itertools import pairwise, product
from typing import NamedTuple

from icreport import limits
from icreport.errors import InputError, quoted
from icreport.readers.problems.named_graph import WEIGHTS_LEFT_OUT, NamedGraph, directedness, graph_form, vertex_name
from icreport.readers.problems.reading import Reading
from icreport.readers.source import Source

_SKIPPED = r"(?:\s++|//.*+|#.*+|/\*(?:[^*]++|\*(?!/))*+\*/)"
_QUOTED = r'"(?:[^"\\]++|\\[\s\S])*+"'
_OPENING = re.compile(
    rf"{_SKIPPED}*+(?:strict\s++)?(?:di)?graph\b{_SKIPPED}*+(?:\w++|{_QUOTED})?{_SKIPPED}*+\{{", re.IGNORECASE
)
_TOKEN = re.compile(
    rf"{_SKIPPED}*+(?:(?P<quoted>{_QUOTED}|<(?:[^<>]++|<[^<>]*+>)*+>)|(?P<sign>->|--|[][{{}}=;,:])|(?P<word>-?[\w.]++)|(?P<other>.)|\Z)"
)
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
_MOST_DEPTH = 50

Attributes = dict[str, str]


class _Token(NamedTuple):
    """`kind` is "name", or else the keyword or the sign itself."""

    kind: str
    text: str
    offset: int


def is_dot(source: Source) -> bool:
    return _OPENING.match(source.text) is not None


def read_dot(source: Source, named: str | None) -> list[Reading]:
    return list(_Parser(source, named).graphs())


def _tokens(source: Source) -> Iterator[_Token]:
    for count, found in enumerate(_TOKEN.finditer(source.as_typed)):
        limits.require(count, limits.FILE_TOKENS, f"words and signs in {source.name}")
        if not (group := found.lastgroup):
            break
        text, offset = found[group], found.start(group)
        if group == "quoted":
            yield _Token("name", text[1:-1], offset)
        else:
            yield _Token("name" if group == "word" and text.lower() not in _KEYWORDS else text.lower(), text, offset)
    yield _Token("end", "the end of the file", len(source.as_typed))


class _Parser:
    def __init__(self, source: Source, named: str | None) -> None:
        self._source, self._named, self._tokens = source, named, _tokens(source)
        self._next = next(self._tokens)
        self._arcs_made = 0

    def _take(self, *kinds: str) -> _Token | None:
        if (token := self._next).kind not in kinds:
            return None
        self._next = next(self._tokens)
        return token

    def _need(self, *kinds: str) -> _Token:
        if token := self._take(*kinds):
            return token
        raise self._error(f"cannot read {quoted(self._next.text)} here in DOT")

    def _error(self, words: str) -> InputError:
        return self._source.error(self._source.as_typed.count("\n", 0, self._next.offset) + 1, words)

    def graphs(self) -> Iterator[Reading]:
        while self._next.kind != "end":
            self._take("strict")
            is_digraph = self._need("graph", "digraph").kind == "digraph"
            self._joiner = "->" if is_digraph else "--"
            self._is_directed = directedness(self._source, is_digraph, self._named)
            self._graph = NamedGraph(self._source)
            self._take("name")
            self._block({}, depth=0)
            yield self._graph.reading(graph_form("DOT", self._is_directed))

    def _block(self, edge_defaults: Attributes, depth: int) -> set[Hashable]:
        """Statements in braces. It gives their vertices, since an edge to the block leads to each."""
        if depth > _MOST_DEPTH:
            raise self._error(f"subgraphs more than {_MOST_DEPTH} deep")
        self._need("{")
        vertices: set[Hashable] = set()
        while not self._take("}"):
            if keyword := self._take("graph", "node", "edge"):
                attributes = self._attributes()
                edge_defaults = edge_defaults | attributes if keyword.kind == "edge" else edge_defaults
            elif not self._take(";", ","):
                vertices |= self._statement(edge_defaults, depth)
        return vertices

    def _statement(self, edge_defaults: Attributes, depth: int) -> set[Hashable]:
        """A vertex, a subgraph, a path through those, or a setting such as rankdir=LR."""
        stops = [self._vertices(edge_defaults, depth)]
        while self._take(self._joiner):
            stops.append(self._vertices(edge_defaults, depth))
        attributes = edge_defaults | self._attributes()
        for tails, heads in pairwise(stops):
            self._join(tails, heads, attributes)
        return set().union(*stops)

    def _vertices(self, edge_defaults: Attributes, depth: int) -> set[Hashable]:
        if self._take("subgraph"):
            self._take("name")
        if self._next.kind == "{":
            return self._block(edge_defaults, depth + 1)
        vertices: set[Hashable] = set()
        while not vertices or self._take(","):
            name = vertex_name(self._need("name").text)
            if self._take("="):
                self._need("name")
                break
            while self._take(":"):
                self._need("name")  # A port only says where an edge is drawn.
            self._graph.add_vertex(name)
            vertices.add(name)
        return vertices

    def _attributes(self) -> Attributes:
        """Those that bear on the problem."""
        attributes: Attributes = {}
        while self._take("["):
            while not self._take("]"):
                key = self._need("name", *_KEYWORDS).text
                value = self._need("name", *_KEYWORDS).text if self._take("=") else ""
                attributes |= {key: value} if key in ("dir", "style", "weight") else {}
                self._take(",", ";")
        return attributes

    def _join(self, tails: set[Hashable], heads: set[Hashable], attributes: Attributes) -> None:
        graph, direction = self._graph, attributes.get("dir", "forward")
        self._arcs_made += len(tails) * len(heads)
        limits.require(self._arcs_made, limits.FILE_TOKENS, f"edges in {self._source.name}")
        if "invis" in attributes.get("style", ""):
            graph.remark("invisible edges were left out")
            return
        if "weight" in attributes:
            graph.remark(WEIGHTS_LEFT_OUT)
        if direction != "forward" and self._is_directed:
            graph.remark("edges with the attribute dir were read as they are drawn, with none for both ways")
        for tail, head in product(heads, tails) if direction == "back" else product(tails, heads):
            graph.add_arc(tail, head, both_ways=direction in ("both", "none") or not self._is_directed)
