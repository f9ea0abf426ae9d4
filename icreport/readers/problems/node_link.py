"""Node-link JSON, as networkx and d3 write it: `nodes`, and `links` or `edges`."""

import json
import re
from collections.abc import Hashable, Mapping
from typing import Any

from icreport.errors import InputError, quoted
from icreport.option_names import OptionName
from icreport.readers.problems.named_graph import WEIGHTS_LEFT_OUT, NamedGraph, directedness, graph_form, vertex_name
from icreport.readers.problems.reading import Reading
from icreport.readers.source import Source
from icreport.readers.syntax.json_text import json_object

LINK_KEYS = ("links", "edges")


def is_node_link(source: Source) -> bool:
    return source.text.lstrip()[:1] == "{" and re.search(r'"(links|edges)"\s*+:', source.text) is not None


def read_node_link(source: Source, named: str | None) -> list[Reading]:
    return [from_node_link(source, json_object(source.text, f"{source.name} is no node-link JSON: "), named)]


def from_node_link(source: Source, record: Mapping[str, Any], named: str | None) -> Reading:
    lists = [record[key] for key in LINK_KEYS if key in record]
    if len(lists) != 1 or not isinstance(lists[0], list):
        raise InputError(f'{source.name} must have one list of "links" or of "edges"')
    graph = NamedGraph(source)
    is_directed = _is_directed(graph, record.get("directed"), named)
    links = [_ends(graph, link) for link in lists[0]]
    mentioned = {end for link in links for end in link}
    names = _add_nodes(graph, record["nodes"], mentioned) if "nodes" in record else _add_count(graph, record, mentioned)
    for link in links:
        if unlisted := [end for end in link if names is not None and end not in names]:
            raise InputError(f"{source.name}: a link names {quoted(unlisted[0])}, which is none of the nodes")
        tail, head = (names[end] for end in link) if names else link
        graph.add_arc(tail, head, both_ways=not is_directed)
    return graph.reading(graph_form("node-link JSON", is_directed))


def _is_directed(graph: NamedGraph, declared: object, named: str | None) -> bool:
    if isinstance(declared, bool):
        return directedness(graph.source, declared, named)
    if declared is not None:
        raise InputError(f'{graph.source.name}: "directed" must be true or false, not {quoted(declared)}')
    if named not in ("arcs", "edges"):
        flag = OptionName("problem_format", "arcs")
        graph.remark(f'it has no key "directed", so each link was read both ways; for one way, give {flag}')
    return named == "arcs"


def _name(value: object) -> Hashable:
    return vertex_name(value if isinstance(value, str) else json.dumps(value, default=str))


def _ends(graph: NamedGraph, link: object) -> tuple[Hashable, Hashable]:
    if isinstance(link, Mapping) and link.keys() >= {"source", "target"}:
        if link.keys() & {"weight", "value"}:
            graph.remark(WEIGHTS_LEFT_OUT)
        return _name(link["source"]), _name(link["target"])
    if not isinstance(link, list | tuple) or len(link) not in (2, 3):
        raise InputError(f'{graph.source.name}: {quoted(link)} is no link; give a "source" and a "target", or a pair')
    if len(link) == 3:
        graph.remark(WEIGHTS_LEFT_OUT)
    return _name(link[0]), _name(link[1])


def _add_nodes(graph: NamedGraph, nodes: object, mentioned: set[Hashable]) -> dict[Hashable, Hashable]:
    """The vertex that each end of a link stands for. Older d3 names a node by its place in the list."""
    if not isinstance(nodes, list):
        raise InputError(f'{graph.source.name}: "nodes" must be a list, not {quoted(nodes)}')
    for place, node in enumerate(nodes):
        name = _name(node.get("id", node.get("name", place)) if isinstance(node, Mapping) else node)
        if name in graph.known:
            raise InputError(f"{graph.source.name}: two nodes have the name {quoted(name)}")
        graph.add_vertex(name)
    by_place = not any(isinstance(name, int) for name in graph.known) and mentioned.isdisjoint(graph.known)
    return dict(enumerate(graph.known)) if by_place else {name: name for name in graph.known}


def _add_count(
    graph: NamedGraph, record: Mapping[str, Any], mentioned: set[Hashable]
) -> dict[Hashable, Hashable] | None:
    """Without a list of nodes, only a count `n` can tell of an isolated vertex."""
    if unread := [key for key in record if key not in (*LINK_KEYS, "n", "directed", "multigraph", "graph", "name")]:
        graph.remark(f'it has no list of "nodes", and its key {quoted(unread[0])} was not read')
    if "n" not in record:
        return None
    if type(record["n"]) is not int:
        raise InputError(f'{graph.source.name}: "n" must count the vertices, and not be {quoted(record["n"])}')
    graph.add_numbered_vertices(record["n"], first=0 if 0 in mentioned else 1)
    return {name: name for name in graph.known}
