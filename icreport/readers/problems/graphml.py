"""GraphML, as networkx, igraph, yEd and Gephi write it. No entity is expanded, and nothing is fetched."""

import re
from collections.abc import Hashable
from dataclasses import dataclass, field
from xml.parsers import expat

from icreport import limits
from icreport.errors import InputError, quoted
from icreport.readers.problems.named_graph import WEIGHTS_LEFT_OUT, NamedGraph, directedness, graph_form, vertex_name
from icreport.readers.problems.reading import Reading
from icreport.readers.source import Source


def is_graphml(source: Source) -> bool:
    return source.text.lstrip()[:1] == "<" and re.search(r"<(\w{1,20}:)?graphml\b", source.text) is not None


def read_graphml(source: Source, named: str | None) -> list[Reading]:
    """rustworkx's reader takes only a path, and refuses a graph that mixes arcs and edges, so expat reads it here."""
    parser = expat.ParserCreate("utf-8")
    reader = _Reader(source, named, parser)
    parser.StartElementHandler, parser.EndElementHandler = reader.start, reader.end
    # Entities can be declared only in a document type, which GraphML does not need.
    parser.StartDoctypeDeclHandler = reader.refuse_document_type
    try:
        parser.Parse(source.as_typed.lstrip().encode(errors="replace"), True)
    except expat.ExpatError as error:
        raise source.error(error.lineno, f"not valid XML: {expat.ErrorString(error.code)}") from None
    if not reader.readings:
        raise InputError(f"{source.name} holds no <graph>")
    return reader.readings


@dataclass
class _Reader:
    source: Source
    named: str | None
    parser: "expat.XMLParserType"
    readings: list[Reading] = field(default_factory=list)
    graph: NamedGraph | None = None
    edge_default: bool = False
    has_weights: bool = False
    # An edge may come before its nodes, so each waits here with its line and whether it is directed.
    edges: list[tuple[int, Hashable, Hashable, bool]] = field(default_factory=list)

    def _error(self, words: str) -> InputError:
        return self.source.error(self.parser.CurrentLineNumber, words)

    def refuse_document_type(self, *_: object) -> None:
        raise self._error("a DOCTYPE is not read, since it could define entities; remove it")

    def _value(self, attributes: dict[str, str], name: str, choices: tuple[str, ...] = ()) -> str:
        if name not in attributes or (choices and attributes[name] not in choices):
            raise self._error(
                f"this element needs the attribute {name}" + f", as {' or '.join(choices)}" * bool(choices)
            )
        return attributes[name]

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if tag == "hyperedge" or (tag == "graph" and self.graph):
            raise self._error("hyperedges and graphs inside nodes are not read; ungroup them")
        if tag == "key":
            self.has_weights |= attributes.get("attr.name", "").lower() == "weight"
        elif tag == "graph":
            self.graph, self.edges = NamedGraph(self.source), []
            self.edge_default = self._value(attributes, "edgedefault", ("directed", "undirected")) == "directed"
        elif tag == "node" and self.graph:
            self.graph.add_vertex(vertex_name(self._value(attributes, "id")))
        elif tag == "edge":
            tail, head = (vertex_name(self._value(attributes, end)) for end in ("source", "target"))
            is_directed = self.edge_default
            if "directed" in attributes:
                is_directed = self._value(attributes, "directed", ("true", "false", "1", "0")) in ("true", "1")
            self.edges.append((self.parser.CurrentLineNumber, tail, head, is_directed))

    def end(self, tag: str) -> None:
        if tag.rpartition(":")[2] != "graph" or not (graph := self.graph):
            return
        has_arcs = directedness(self.source, self.edge_default or any(edge[3] for edge in self.edges), self.named)
        for line, tail, head, is_directed in self.edges:
            if unlisted := [end for end in (tail, head) if end not in graph.known]:
                raise self.source.error(line, f"this edge names {quoted(unlisted[0])}, which is none of the nodes")
            graph.add_arc(tail, head, both_ways=not (is_directed and has_arcs))
        if self.has_weights:
            graph.remark(WEIGHTS_LEFT_OUT)
        self.readings.append(graph.reading(graph_form("GraphML", has_arcs)))
        limits.require(len(self.readings), limits.TABLE_ROWS, f"graphs in {self.source.name}")
        self.graph = None
