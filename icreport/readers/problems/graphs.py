"""Rows of numbers as a problem. Every reading is tried, and one is taken only if no other is plausible."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from icreport import limits
from icreport.errors import InputError, LimitError
from icreport.option_names import OptionName
from icreport.problems.listed import ListedProblem, Receiver
from icreport.readers.problems.receivers import listed, message_number
from icreport.readers.source import Source
from icreport.readers.syntax.grid import WILDCARDS, Grid, Row, integer

ProblemFormat = Literal["arcs", "edges", "lists", "adjacency", "table"]
Numbers = list[tuple[int, list[int]]]
_MEANINGS = {
    "arcs": "arcs, where i → j means that receiver i knows message j",
    "edges": "edges, whose ends know each other's messages",
    "lists": "lists of what each receiver knows",
    "adjacency": "a matrix, whose row k marks what receiver k knows",
}


@dataclass(frozen=True)
class Reading:
    """`offset` is added to every index."""

    problem: ListedProblem
    offset: int = 0


def _numbers(source: Source, rows: Sequence[Row]) -> Numbers:
    return [(line, [message_number(source, line, cell) for cell in cells]) for line, cells in rows]


def _graph(source: Source, known: Mapping[int, Sequence[int]], offset: int, line: int) -> Reading:
    """Every index up to the largest is a receiver, and wants its own message."""
    last = max((index for k, others in known.items() for index in (k, *others)), default=0) + offset
    limits.require(last, limits.LISTED_MESSAGES, "messages in a listed problem")
    members = [Receiver((k,), frozenset(m + offset for m in known.get(k - offset, ()))) for k in range(1, last + 1)]
    return Reading(listed(source, line, members), offset)


def pairs(source: Source, rows: Sequence[Row], both_ways: bool) -> Reading:
    """A lone index is a vertex without an arc."""
    known: dict[int, list[int]] = {}
    for line, ends in _numbers(source, rows):
        if not 0 < len(ends) < 3 or ends[:1] == ends[1:]:
            raise source.error(line, f"an arc or an edge joins two different indices, and not {ends[:5]}")
        for tail, *head in (ends, ends[::-1] if both_ways else ends[-1:]):
            known.setdefault(tail, []).extend(head)
    return _graph(source, known, int(0 in known), rows[0].line)


def lists_after_receivers(source: Source, rows: Sequence[Row]) -> Reading:
    """Each row is a receiver, then what it knows."""
    known: dict[int, list[int]] = {}
    for line, indices in _numbers(source, rows):
        if not indices or known.setdefault(indices[0], indices[1:]) != indices[1:] or len(set(indices)) < len(indices):
            raise source.error(line, "a list names its receiver and then what that knows, each once")
    named = {index for k, others in known.items() for index in (k, *others)}
    offset = int(0 in named)
    missing = next((k for k in range(1 - offset, max(named) + 1) if k not in known), None)
    if missing is not None:
        raise source.error(rows[-1].line, f"receiver {missing} has no list; give it one, even if empty")
    return _graph(source, known, offset, rows[0].line)


def ordered_lists(source: Source, rows: Sequence[Row]) -> Reading:
    """Row k is what receiver k knows. The count starts at 0 only if it cannot start at 1."""
    lists = [indices for _, indices in _numbers(source, rows)]
    named = {index for indices in lists for index in indices}
    own = [any(k in indices for k, indices in enumerate(lists, start)) for start in (0, 1)]
    offset = int(0 in named or (own[1] and not own[0] and len(lists) not in named))
    for (line, _), indices in zip(rows, lists, strict=True):
        if len(set(indices)) < len(indices) or max(indices, default=0) + offset > len(lists):
            raise source.error(
                line, f"the list {indices[:9]} repeats an index, or has one past the {len(lists)} receivers"
            )
    return _graph(source, dict(enumerate(lists, 1 - offset)), offset, rows[0].line)


def matrix(source: Source, rows: Sequence[Row], named: bool = False) -> Reading:
    """An adjacency matrix, or a fitting matrix with a one for what is wanted and a wildcard for what is known."""
    width = Grid(rows).width(source)
    values = [[None if cell in WILDCARDS else integer(source, line, cell) for cell in cells] for line, cells in rows]
    ones = [[m for m, value in enumerate(row, 1) if value == 1] for row in values]
    free = [frozenset(m for m, value in enumerate(row, 1) if value is None) for row in values]
    diagonal = {k in row for k, row in enumerate(ones, 1)}
    fitting = any(free) or (len(rows) == width and ones == [[k] for k in range(1, width + 1)])
    for (line, _), row, wanted in zip(rows, values, ones, strict=True):
        if not set(row) <= {0, 1, None} or (fitting and len(wanted) != 1):
            rule = "one 1 in each row, and else only 0 and wildcards" if fitting else "only 0 and 1"
            raise source.error(line, f"{'a fitting' if fitting else 'an adjacency'} matrix holds {rule}")
    if fitting and len(rows) == width and diagonal != {True} and not named:
        raise source.error(rows[0].line, "a square fitting matrix has ones on its diagonal; is an entry missing?")
    if fitting:
        members = [Receiver(tuple(wanted), known) for wanted, known in zip(ones, free, strict=True)]
        return Reading(ListedProblem(width, listed(source, rows[0].line, members).members))
    if len(rows) != width:
        raise source.error(rows[0].line, f"an adjacency matrix is square, and this is {len(rows)} x {width}")
    if diagonal != {False} and not (named and diagonal == {True}):
        advice = (
            f"; if the others mark what is known, give {OptionName('problem_format', 'adjacency')}"
            if diagonal == {True}
            else ""
        )
        raise source.error(rows[0].line, f"this adjacency matrix has a one on its diagonal{advice}")
    return _graph(source, {k: [m for m in row if m != k] for k, row in enumerate(ones, 1)}, 0, rows[0].line)


def chosen(
    source: Source, line: int, readings: Mapping[str, Callable[[], Reading]], named: str | None
) -> ListedProblem:
    """The reading that was named, or the only plausible one. If none is, the first gives the error."""
    if named and named not in readings:
        raise source.error(
            line, f"{OptionName('problem_format')} {named} does not fit this, which reads as {' or '.join(readings)}"
        )
    found: dict[str, Reading] = {}
    errors = []
    for name in [named] if named else readings:
        try:
            found[name] = readings[name]()
        except InputError as error:
            errors.append(error)
    if not found:
        raise next((error for error in errors if isinstance(error, LimitError)), errors[0])
    if len({reading.problem for reading in found.values()}) > 1:
        raise source.error(
            line, f"this could be read as {' or as '.join(found)}; say which with {OptionName('problem_format')}"
        )
    name, reading = next(iter(found.items()))
    remarks = [] if named or name not in _MEANINGS else [f"read as {_MEANINGS[name]}"]
    remarks += ["the indices count from 0, and were raised by one"] if reading.offset else []
    if remarks:
        source.note("; ".join(remarks))
    return reading.problem


def grid_readings(
    source: Source, rows: Sequence[Row], named: str | None, starts_with_receiver: bool
) -> dict[str, Callable[[], Reading]]:
    """The readings of bare rows, the likeliest first."""
    starts_with_receiver = starts_with_receiver or (
        named == "lists" and [row.cells[:1] for row in rows] in _counts(len(rows))
    )
    readings: dict[str, Callable[[], Reading]] = {
        "lists": lambda: (lists_after_receivers if starts_with_receiver else ordered_lists)(source, rows),
        "adjacency": lambda: matrix(source, rows, named is not None),
    }
    if named or all(len(row.cells) == 2 for row in rows):
        readings |= {"arcs": lambda: pairs(source, rows, False), "edges": lambda: pairs(source, rows, True)}
    return dict(sorted(readings.items(), key=lambda each: (each[0] == "adjacency") != is_matrix(rows)))


def _counts(length: int) -> list[list[list[str]]]:
    return [[[str(k + first)] for k in range(length)] for first in (0, 1)]


def is_matrix(rows: Sequence[Row]) -> bool:
    """Whether the rows are long, and hold little but zeros, ones and wildcards."""
    cells = [cell for row in rows for cell in row.cells]
    plain = sum(cell in WILDCARDS or cell.rstrip("0").rstrip(".") in ("", "0", "1") for cell in cells)
    return any(cell in WILDCARDS for cell in cells) or (len(cells) > 2 * len(rows) and 5 * plain > 4 * len(cells))
