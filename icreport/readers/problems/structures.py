"""A problem as nested lists, a dictionary, arrows or a graph: typed in some language, or given in Python."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import partial
from itertools import islice
from typing import Any

from icreport import limits
from icreport.errors import InputError, quoted
from icreport.option_names import OptionName
from icreport.readers.problems import graphs
from icreport.readers.problems.named_graph import NamedGraph
from icreport.readers.problems.node_link import LINK_KEYS, from_node_link
from icreport.readers.problems.reading import Reading
from icreport.readers.problems.receivers import is_message, listed, receiver
from icreport.readers.source import Source
from icreport.readers.syntax.any_grid import plain
from icreport.readers.syntax.grid import Row
from icreport.readers.syntax.literals import literal_grid
from icreport.readers.syntax.nested import JOINERS, Item, as_text, elements, parse, split, statements

_ARROWS = {"->": "arcs", "→": "arcs", "DirectedEdge": "arcs", "<->": "edges", "↔": "edges", "--": "edges"}
_ARROWS["UndirectedEdge"] = "edges"
# What a call says of bare pairs inside it.
_CALLS = {"Graph": "edges", "DiGraph": "arcs", "Digraph": "lists", "DigraphByEdges": "arcs", "rec": None}
_CALLS |= dict.fromkeys(("Association", "dict", "set", "list"))
_NEITHER = "write what each receiver knows, like [[2,3],[3],[]]"


def has_arrows(source: Source) -> bool:
    lines = source.lines()
    return all(re.match(r"\s*[xXR]?_?\d+\s*(->|→|<->|↔|--|:|$)", line) for _, line in lines) and bool(
        re.search(r"->|→|↔|--|:", source.text)
    )


def from_arrow_lines(source: Source, named: str | None) -> Reading:
    """Such as 1 -> 2, 2 -> 3, or a line 1: 2, 3 for each receiver."""
    members = []
    for run in filter(None, split(parse(source), ("\n", ";"))):
        if sum(item.text in JOINERS for item in run) > 1:
            members += elements(Item("[", run[0].line, False, run))
        else:
            typed_list = len(run) == 3 and (run[2].items is not None or run[1].text != ":")
            members.append(run if typed_list or len(run) == 1 else [*run[:2], Item("[", run[0].line, False, run[2:])])
    return _from_members(source, source.lines()[0][0], members, named)


def from_text(source: Source, line: int, text: str, named: str | None) -> Reading:
    found = [value for _, value in statements(parse(Source(source.name, text.replace("=\n", "= ")), line))]
    value = found[0] if len(found) == 1 else []
    if _is_call(value):
        return _from_call(source, line, value, named)
    if len(value) > 2 and all(item.text in (",", "(") for item in value):
        value = [Item("[", line, False, value)]
    if len(value) == 1 and value[0].items is not None and not _is_matlab_matrix(value[0]):
        cell_array = _from_cell_array(source, line, text) if named in (None, "lists") else None
        return cell_array or _from_members(source, line, elements(value[0]), named)
    return from_rows(source, literal_grid(Source(source.name, "\n" * (line - 1) + text)).rows, named)


def _is_call(value: Sequence[Item]) -> bool:
    """Such as DiGraph([(1, 2)]), with something in its brackets."""
    has_arguments = len(value) == 2 and bool(split(value[1].items or (), ())[0])
    return has_arguments and value[0].text.rpartition(".")[2] in _CALLS


def _from_call(source: Source, line: int, call: Sequence[Item], named: str | None) -> Reading:
    stated = _CALLS[call[0].text.rpartition(".")[2]]
    arguments = [item for item in call[1].items or () if item.text != "\n"]
    members = elements(arguments[0] if len(arguments) == 1 else call[1])
    is_bare = len(arguments) == 1 and all(len(member) == 1 for member in members)
    return _from_members(source, line, members, named or (stated if is_bare else None), stated)


def _from_cell_array(source: Source, line: int, text: str) -> Reading | None:
    """MATLAB's {[2,3],3,[]}, which counts from 1 and can only be lists."""
    flat = re.sub(r"^\w+\s*=\s*", "", text).rstrip(" \t\n,;")
    if not re.fullmatch(r"\{(?:\[[\d\s,;]*+\]|\d++|[\s,;])*+\}", flat) or re.search(r"(?<!\d)0", flat):
        return None
    members = [receiver(source, line, str(k), cell) for k, cell in enumerate(re.findall(r"\[[^\[\]]*\]|\d+", flat), 1)]
    return Reading(listed(source, line, members), graphs.LISTS)


def _is_matlab_matrix(group: Item) -> bool:
    texts = {item.text for item in group.items or ()}
    return group.text == "[" and not texts & {"[", "(", "{", *JOINERS}


def from_rows(source: Source, rows: Sequence[Row], named: str | None) -> Reading:
    if not rows:
        raise InputError(f"{source.name} holds no problem; write one such as (1|2,3),(2|3),(3|-)")
    readings = graphs.plausible_readings(source, rows, named, starts_with_receiver=False)
    return graphs.chosen(source, rows[0].line, readings, named)


def _cells(source: Source, member: Sequence[Item]) -> list[str]:
    """A list of indices, or one alone."""
    if len(member) == 2 and member[0].text in ("set", "list") and not member[1].items:
        return []
    if len(member) != 1:
        raise source.error(member[0].line if member else 1, f"cannot read {quoted(as_text(member))}; {_NEITHER}")
    words = [member] if member[0].items is None else elements(member[0])
    if any(item.text == ":" for item in member[0].items or ()):
        words = [
            word[:1] for word in words if as_text(word[1:]).replace(" ", "") == ":{}"
        ] or words  # networkx's adjacency
    return [
        re.sub(r"^(np|numpy)\.(?=nan)", "", as_text(word).strip("'\""))
        for word in words
        if as_text(word) not in ("-", "∅")
    ]


def _from_members(
    source: Source, line: int, members: list[list[Item]], named: str | None, stated: str | None = None
) -> Reading:
    kinds, rows = set(), []
    for member in members:
        if not member:
            raise source.error(line, "an element is missing between two commas")
        member = _plain_arrow(member)
        if len(member) > 2 and member[1].text in JOINERS:
            is_arrow = member[1].text in _ARROWS and member[2].items is None
            kinds.add(_ARROWS[member[1].text] if is_arrow or _ARROWS.get(member[1].text) == "edges" else "lists")
            key = member[0].text.strip("'\"").removeprefix("R").removeprefix("_")
            rows.append(Row(member[0].line, [key, *_cells(source, member[2:])]))
        else:
            rows.append(Row(member[0].line, _cells(source, member)))
            kinds.update(["bare"] if member[0].items is not None else [])
    if kinds <= {"bare"}:
        return from_rows(source, rows, named)
    if len(kinds) > 1 and kinds != {"arcs", "lists"}:
        raise source.error(line, f"this mixes {' and '.join(sorted(kinds))} entries; keep one kind")
    kind = "lists" if "lists" in kinds else kinds.pop()
    return _keyed(source, rows, stated if stated and kind == "lists" else kind, named)


def _plain_arrow(member: list[Item]) -> list[Item]:
    """Mathematica's DirectedEdge[1, 2] as 1 -> 2."""
    if len(member) == 2 and member[0].text in _ARROWS and len(ends := elements(member[1])) == 2 and all(ends):
        return [*ends[0], member[0]._replace(text="->" if _ARROWS[member[0].text] == "arcs" else "<->"), *ends[1]]
    return member


def _keyed(source: Source, rows: Sequence[Row], kind: str, named: str | None) -> Reading:
    """Each row is an index, then those that it points to."""
    ends = [Row(line, [*cells[:1], *each]) for line, cells in rows for each in [[cell] for cell in cells[1:]] or [[]]]
    readings = {
        "lists": partial(graphs.lists_after_receivers, source, rows),
        "arcs": partial(graphs.pairs, source, ends, False),
        "edges": partial(graphs.pairs, source, ends, True),
    }
    return graphs.chosen(source, rows[0].line, readings if named else {kind: readings[kind]}, named)


def from_value(given: Any, named: str | None) -> Reading:
    source = Source("problem", "")

    def cells(value: object) -> list[str]:
        value = plain(value)
        each = value if isinstance(value, Iterable) and not isinstance(value, str) else [value]
        return [
            str(int(item)) if isinstance(item, bool) else str(item) for item in islice(each, limits.MATRIX_SIDE + 1)
        ]

    if hasattr(given, "is_directed") and hasattr(given, "adj"):
        return _from_neighbours(source, given.adj, "a networkx graph")
    if isinstance(given, Mapping) and given.keys() & set(LINK_KEYS):
        return from_node_link(source, given, named)
    if isinstance(given, Mapping) and given and all(isinstance(key, str) and not is_message(key) for key in given):
        known = {key: cells(value) for key, value in given.items()}
        return _from_neighbours(source, known, graphs.LISTS, both_ways=named == "edges")
    if isinstance(given, Mapping) and isinstance(next(iter(given), None), tuple):
        given = list(given)  # The edges of a networkx graph.
    if isinstance(given, Mapping) and given:
        return _keyed(source, [Row(0, [str(key), *cells(value)]) for key, value in given.items()], "lists", named)
    rows = plain(given)
    if not isinstance(rows, Collection) or isinstance(rows, str | bytes):
        raise InputError(
            f"{OptionName('problem')} must be text, a path, a list, a dictionary, an array or a graph, not"
            f" {quoted(given)}"
        )
    if isinstance(rows, set | frozenset) and named not in ("arcs", "edges"):
        raise InputError(
            f"{OptionName('problem')} is a set, which has no order; give {OptionName('problem_format', 'arcs')} or"
            " edges"
        )
    return from_rows(source, [Row(0, cells(row)) for row in rows], named)


def _from_neighbours(
    source: Source, neighbours: Mapping[Any, Iterable[Any]], form: str, both_ways: bool = False
) -> Reading:
    graph = NamedGraph(source)
    for vertex in neighbours:
        graph.add_vertex(vertex)
    for vertex, others in neighbours.items():
        for other in others:
            graph.add_arc(vertex, other, both_ways)
    return graph.reading(form)
