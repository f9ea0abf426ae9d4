"""A problem as nested lists, a dictionary, arrows or a graph: typed in some language, or given in Python."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import partial
from itertools import islice
from typing import Any

from icreport import limits
from icreport.errors import InputError, quoted
from icreport.option_names import OptionName
from icreport.problems.listed import ListedProblem
from icreport.readers.problems import graphs
from icreport.readers.problems.receivers import listed, receiver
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


def from_arrow_lines(source: Source, named: str | None) -> ListedProblem:
    """Such as 1 -> 2, 2 -> 3, or a line 1: 2, 3 for each receiver."""
    members = []
    for run in filter(None, split(parse(source), ("\n", ";"))):
        if sum(item.text in JOINERS for item in run) > 1:
            members += elements(Item("[", run[0].line, False, run))
        else:
            typed_list = len(run) == 3 and (run[2].items is not None or run[1].text != ":")
            members.append(run if typed_list or len(run) == 1 else [*run[:2], Item("[", run[0].line, False, run[2:])])
    return _from_members(source, source.lines()[0][0], members, named)


def from_text(source: Source, line: int, text: str, named: str | None) -> ListedProblem:
    found = [value for _, value in statements(parse(Source(source.name, text.replace("=\n", "= ")), line))]
    value = found[0] if len(found) == 1 else []
    if (
        len(value) == 2
        and value[1].items
        and split(value[1].items, ())[0]
        and (call := value[0].text.rpartition(".")[2]) in _CALLS
    ):
        inner = [item for item in value[1].items if item.text != "\n"]
        value, is_list = (inner, True) if len(inner) == 1 else (value[1:], False)
        members = elements(value[0])
        bare = is_list and all(len(member) == 1 for member in members)
        return _from_members(source, line, members, named or (_CALLS[call] if bare else None), _CALLS[call])
    if len(value) > 2 and all(item.text == "," or item.text == "(" for item in value):
        value = [Item("[", line, False, value)]
    if len(value) == 1 and value[0].items is not None and not _is_matlab_matrix(value[0]):
        if named in (None, "lists") and re.fullmatch(
            r"\{(\[[\d\s,;]*+\]|\d++|[\s,;])*\}", flat := re.sub(r"^\w+\s*=\s*|[\s,;]+$", "", text)
        ):
            cells = re.findall(r"\[[^\[\]]*\]|\d+", flat)
            if not re.search(r"(?<!\d)0", flat):
                return listed(source, line, [receiver(source, line, str(k), each) for k, each in enumerate(cells, 1)])
        return _from_members(source, line, elements(value[0]), named)
    return from_rows(source, literal_grid(Source(source.name, "\n" * (line - 1) + text)).rows, named)


def _is_matlab_matrix(group: Item) -> bool:
    texts = {item.text for item in group.items or ()}
    return group.text == "[" and not texts & {"[", "(", "{", *JOINERS}


def from_rows(source: Source, rows: Sequence[Row], named: str | None) -> ListedProblem:
    if not rows:
        raise InputError(f"{source.name} holds no problem; write one such as (1|2,3),(2|3),(3|-)")
    return graphs.chosen(
        source, rows[0].line, graphs.grid_readings(source, rows, named, starts_with_receiver=False), named
    )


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
) -> ListedProblem:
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


def _keyed(source: Source, rows: Sequence[Row], kind: str, named: str | None) -> ListedProblem:
    """Each row is an index, then those that it points to."""
    ends = [Row(line, [*cells[:1], *each]) for line, cells in rows for each in [[cell] for cell in cells[1:]] or [[]]]
    readings = {
        "lists": partial(graphs.lists_after_receivers, source, rows),
        "arcs": partial(graphs.pairs, source, ends, False),
        "edges": partial(graphs.pairs, source, ends, True),
    }
    return graphs.chosen(source, rows[0].line, readings if named else {kind: readings[kind]}, named)


def from_value(given: Any, named: str | None) -> ListedProblem:
    source = Source("problem", "")

    def cells(value: object) -> list[str]:
        value = plain(value)
        each = value if isinstance(value, Iterable) and not isinstance(value, str) else [value]
        return [
            str(int(item)) if isinstance(item, bool) else str(item) for item in islice(each, limits.MATRIX_SIDE + 1)
        ]

    if hasattr(given, "is_directed") and hasattr(given, "adj"):
        given, named = _numbered(source, given.adj), None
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


def _numbered(source: Source, neighbours: Mapping[Any, Iterable[Any]]) -> Mapping[Any, Iterable[Any]]:
    """A graph whose vertices are the numbers from 0 or 1 keeps them."""
    if set(neighbours) in ({*range(len(neighbours))}, {*range(1, len(neighbours) + 1)}):
        return neighbours
    number = {vertex: k for k, vertex in enumerate(neighbours, 1)}
    source.note("the vertices were numbered from 1, in the graph's own order")
    return {number[vertex]: [number[other] for other in others] for vertex, others in neighbours.items()}
