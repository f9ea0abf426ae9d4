"""A problem as a table under a header: of receivers with what each wants and knows, or of arcs."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from icreport import limits
from icreport.errors import InputError, quoted
from icreport.readers.problems.reading import Reading, passed_over, with_doubts
from icreport.readers.problems.receivers import listed, receiver
from icreport.readers.source import Source
from icreport.readers.syntax.grid import Row, title_field

_HEADINGS = {
    "receiver": re.compile(r"rx|r|k|receivers?|users?|clients?|id"),
    "wants": re.compile(r"w|w [ki]|want(s|ed)?|demand(s|ed)?"),
    "knows": re.compile(r"[ka] [ki]|know[sn]?|has|side info(rmation)?|antidotes?"),
}


_ENDS = {
    "tail": re.compile(r"source|src|from|tail|u|i|node ?1|vertex ?1|endnodes 1|receiver|start|origin"),
    "head": re.compile(r"target|dst|to|head|v|j|node ?2|vertex ?2|endnodes 2|end|destination"),
}
# A header stands within so many lines of the top.
_MOST_TITLE_LINES = 20
TABLE = "the columns receiver, wants and knows"
Roles = Sequence[str | None]


def _role(heading: str, roles: Mapping[str, re.Pattern[str]]) -> str | None:
    words = (
        re.sub(r"[\W_]+", " ", heading[:100].lower())
        .strip()
        .removesuffix(" messages")
        .removesuffix(" message")
        .removesuffix(" set")
    )
    return next((role for role, names in roles.items() if names.fullmatch(words)), None)


def splits(source: Source) -> list[list[Row]]:
    """The lines as each delimiter would cut them."""
    lines = source.lines()
    limits.require(len(lines), limits.LISTED_MESSAGES**2, f"lines in the table {source.name}")
    return [[Row(*each) for each in source.cells(lines, delimiter)] for delimiter in ("\t", ";", ",", "|")]


class _Headed(NamedTuple):
    roles: Roles
    body: list[Row]
    remarks: list[str]


def _headed(
    source: Source, candidates: Iterable[Sequence[Row]], known: Mapping[str, re.Pattern[str]], needed: tuple[str, str]
) -> _Headed | None:
    """The rows under the first header that has each of the `needed` roles once."""
    for rows in candidates:
        for position, (line, cells) in enumerate(rows[:_MOST_TITLE_LINES]):
            roles = [_role(cell, known) for cell in cells[: limits.MATRIX_SIDE]]
            if all(roles.count(role) == 1 for role in needed):
                titles = [(n, " ".join(words)) for n, words in rows[:position]]
                title_field(source, titles)
                unread = [quoted(cell) for cell, role in zip(cells, roles, strict=False) if cell and not role]
                remarks = [passed_over(" ".join(words for _, words in titles))]
                remarks += [f"the column {name} on line {line} was not read" for name in unread[:5]]
                body = [row for row in rows[position + 1 :] if not all(re.fullmatch(r":?-++:?|", c) for c in row.cells)]
                return _Headed(roles, body, remarks)
    return None


def under_header(source: Source, candidates: Sequence[Sequence[Row]]) -> Reading | None:
    if not (found := _headed(source, candidates, _HEADINGS, ("wants", "knows"))):
        return None
    return with_doubts(from_rows(source, found.roles, found.body).remarking(*found.remarks), may_list_edges_once=False)


def pairs_under_header(source: Source, candidates: Sequence[Sequence[Row]]) -> tuple[list[Row], list[str]] | None:
    """Each row as its tail and its head, whatever the order of the columns; and the remarks on the rest."""
    by_spaces = [Row(*each) for each in source.cells(source.lines(), None)]
    if not (found := _headed(source, [*candidates, by_spaces], _ENDS, ("tail", "head"))):
        return None
    if not found.body:
        raise InputError(f"{source.name} has a header, and no pair under it")
    if all(found.roles) and any(len(row.cells) > len(found.roles) for row in found.body):
        return None  # The header names too few columns, so the rows are lists or have weights.
    pairs, remarks = [], found.remarks
    for line, cells in found.body:
        row = dict(zip(found.roles, cells, strict=False))
        if len(cells) > len(found.roles):
            raise source.error(line, f"{len(cells)} cells for {len(found.roles)} columns")
        if not row.get("tail"):
            raise source.error(line, "a cell is empty")
        pairs.append(Row(line, [end for end in (row["tail"], row.get("head")) if end]))
    if all(len(row.cells) == 1 for row in pairs):
        raise source.error(pairs[0].line, "the column of targets is empty")
    if lone := next((row for row in pairs if len(row.cells) == 1), None):
        remarks.append(f"line {lone.line} has an empty cell, and was read as a vertex without an arc")
    return pairs, remarks


def is_header_of_pairs(cells: Sequence[str]) -> bool:
    return [_role(cell, _ENDS) for cell in cells[:3]] == ["tail", "head"]


def headerless_rows(candidates: Sequence[Sequence[Row]]) -> Sequence[Row]:
    """The rows, if each starts with a receiver's number."""
    for rows in candidates:
        if rows and all(re.fullmatch(r"\$?[rR]?_?\{?\d+\}?\$?", cells[0]) and len(cells) > 1 for _, cells in rows):
            return rows
    return ()


def from_rows(source: Source, roles: Roles, rows: Sequence[Row]) -> Reading:
    limits.require(len(rows), 2 * limits.LISTED_DEMANDS, f"lines in the table {source.name}")
    members, empty = [], []
    for n, cells in rows:
        if len(cells) > len(roles):
            raise source.error(n, f'{len(cells)} cells for {len(roles)} columns; put a list in quotes, like "2,3"')
        row = dict(zip(roles, cells, strict=False))
        empty += [] if row.get("knows") else [n]
        name = re.fullmatch(r"\D*(\d{1,9})(?:\.0+)?\W*", row.get("receiver", ""))
        members.append((name and int(name[1]), n, receiver(source, n, row.get("wants", ""), row.get("knows", ""))))
    if all(number is not None for number, *_ in members):
        members.sort(key=lambda member: member[:2])
        for expected, (number, n, _) in enumerate(members, 1):
            if number != expected:
                raise source.error(
                    n, f"receiver {number} stands where {expected} is due; number them from 1, once each"
                )
    reading = Reading(listed(source, None, [member for *_, member in members]), TABLE)
    return reading.remarking(f"an empty cell, as on line {empty[0]}, was read as knowing nothing") if empty else reading
