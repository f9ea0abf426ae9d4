"""Rows of numbers as a problem: pairs, lists or a matrix. One reading is taken only if no other is plausible."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from icreport import limits
from icreport.errors import InputError, LimitError
from icreport.option_names import OptionName
from icreport.problems.listed import ListedProblem, Receiver
from icreport.readers.problems.reading import RAISED_BY_ONE, Reading, arcs_of, with_doubts
from icreport.readers.problems.receivers import listed, message_number
from icreport.readers.source import Source
from icreport.readers.syntax.grid import WILDCARDS, Grid, Row, counts, integer, is_number

Numbers = list[tuple[int, list[int]]]
# Each way to read some rows, under the name that `--problem-format` has for it.
Readings = Mapping[str, Callable[[], Reading]]

ARCS = "arcs, where i → j means that receiver i knows message j"
EDGES = "edges, whose ends know each other's messages"
LISTS = "lists of what each receiver knows"
MATRIX = "a matrix, whose row k marks what receiver k knows"


def _numbers(source: Source, rows: Sequence[Row]) -> Numbers:
    return [(line, [message_number(source, line, cell) for cell in cells]) for line, cells in rows]


def _graph(source: Source, known: Mapping[int, Sequence[int]], offset: int, line: int, form: str) -> Reading:
    """Every index up to the largest is a receiver, and wants its own message. `offset` is added to every index."""
    last = max((index for k, others in known.items() for index in (k, *others)), default=0) + offset
    limits.require(last, limits.LISTED_MESSAGES, "messages in a listed problem")
    members = [Receiver((k,), frozenset(m + offset for m in known.get(k - offset, ()))) for k in range(1, last + 1)]
    return Reading(listed(source, line, members), form).remarking(RAISED_BY_ONE * offset)


def pairs(source: Source, rows: Sequence[Row], both_ways: bool) -> Reading:
    """A lone index is a vertex without an arc."""
    known: dict[int, list[int]] = {}
    for line, ends in _numbers(source, rows):
        if not 0 < len(ends) < 3 or ends[:1] == ends[1:]:
            raise source.error(line, f"an arc or an edge joins two different indices, and not {ends[:5]}")
        for tail, *head in (ends, ends[::-1] if both_ways else ends[-1:]):
            known.setdefault(tail, []).extend(head)
    return _graph(source, known, int(0 in known), rows[0].line, EDGES if both_ways else ARCS)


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
    return _graph(source, known, offset, rows[0].line, LISTS)


def ordered_lists(source: Source, rows: Sequence[Row]) -> Reading:
    """Row k is what receiver k knows. The count starts at 0 only if it cannot start at 1."""
    lists = [indices for _, indices in _numbers(source, rows)]
    named = {index for indices in lists for index in indices}
    knows_own = [any(k in indices for k, indices in enumerate(lists, start)) for start in (0, 1)]
    offset = int(0 in named or (knows_own == [False, True] and len(lists) not in named))
    for (line, _), indices in zip(rows, lists, strict=True):
        if len(set(indices)) < len(indices) or max(indices, default=0) + offset > len(lists):
            raise source.error(
                line, f"the list {indices[:9]} repeats an index, or has one past the {len(lists)} receivers"
            )
    return _graph(source, dict(enumerate(lists, 1 - offset)), offset, rows[0].line, LISTS)


def matrix(source: Source, rows: Sequence[Row], named: bool = False) -> Reading:
    """An adjacency matrix, or a fitting matrix with a one for what is wanted and a wildcard for what is known."""
    width = Grid(rows).width(source)
    values = [[None if cell in WILDCARDS else integer(source, line, cell) for cell in cells] for line, cells in rows]
    if _marks_known_by_2(values):
        if not named:
            flag = OptionName("problem_format", "adjacency")
            raise source.error(rows[0].line, f"this matrix holds a 2; if that marks what is known, give {flag}")
        starred = [[None if value == 2 else value for value in row] for row in values]
        return _fitting_matrix(source, rows, starred, named).remarking("each 2 was read as a known message")
    is_identity = len(rows) == width and all(_places_of(1, row) == [k] for k, row in enumerate(values, 1))
    if is_identity or any(None in row for row in values):
        return _fitting_matrix(source, rows, values, named)
    return _adjacency_matrix(source, rows, values, named)


def _places_of(value: int | None, row: Sequence[int | None]) -> list[int]:
    return [m for m, entry in enumerate(row, 1) if entry == value]


def _marks_known_by_2(values: Sequence[Sequence[int | None]]) -> bool:
    has_unit_diagonal = all(_places_of(1, row) == [k] for k, row in enumerate(values, 1))
    return has_unit_diagonal and {0, 1, 2} >= {value for row in values for value in row} >= {2}


def _fitting_matrix(
    source: Source, rows: Sequence[Row], values: Sequence[Sequence[int | None]], named: bool
) -> Reading:
    for (line, _), row in zip(rows, values, strict=True):
        if not set(row) <= {0, 1, None} or row.count(1) != 1:
            raise source.error(line, "a fitting matrix holds one 1 in each row, and else only 0 and wildcards")
    width = len(values[0])
    if len(rows) == width and any(row[k] != 1 for k, row in enumerate(values)) and not named:
        raise source.error(rows[0].line, "a square fitting matrix has ones on its diagonal; is an entry missing?")
    members = [Receiver(tuple(_places_of(1, row)), frozenset(_places_of(None, row))) for row in values]
    return Reading(ListedProblem(width, listed(source, rows[0].line, members).members), MATRIX)


def _adjacency_matrix(
    source: Source, rows: Sequence[Row], values: Sequence[Sequence[int | None]], named: bool
) -> Reading:
    first = rows[0].line
    for (line, _), row in zip(rows, values, strict=True):
        if not set(row) <= {0, 1}:
            raise source.error(line, "an adjacency matrix holds only 0 and 1")
    if len(rows) != len(values[0]):
        raise source.error(first, f"an adjacency matrix is square, and this is {len(rows)} x {len(values[0])}")
    diagonal = {row[k] for k, row in enumerate(values)}
    if diagonal == {0, 1} or (diagonal == {1} and not named):
        advice = f"; if the others mark what is known, give {OptionName('problem_format', 'adjacency')}"
        raise source.error(first, "this adjacency matrix has a one on its diagonal" + advice * (diagonal == {1}))
    known = {k: [m for m in _places_of(1, row) if m != k] for k, row in enumerate(values, 1)}
    return _graph(source, known, 0, first, MATRIX)


def as_edges(reading: Reading) -> Reading:
    """The same graph, with every arc in both directions."""
    problem, arcs = reading.problem, arcs_of(reading.problem)
    members = (
        Receiver(member.wants, member.knows.union(tail for tail, head in arcs if head == k))
        for k, member in enumerate(problem.members, 1)
    )
    return replace(reading, problem=ListedProblem(problem.messages, tuple(members)), form=EDGES)


def _arcs_or_edges(source: Source, rows: Sequence[Row], lists: Callable[[], Reading], both_ways: bool) -> Reading:
    """Pairs, perhaps with weights. Longer rows are adjacency lists or a matrix, which may give each edge only once."""
    lengths = {len(row.cells) for row in rows}
    if lengths <= {1, 2}:
        return pairs(source, rows, both_ways)
    is_square = lengths == {len(rows)} and all(cell in ("0", "1") for row in rows for cell in row.cells)
    if is_square or not (lengths == {3} or (lengths == {1, 3} and not attempt(lists))):
        whole = _adjacency_of(source, rows) if is_square else lists()
        return as_edges(whole) if both_ways else whole
    return _weighted_pairs(source, rows, lists, both_ways)


def _adjacency_of(source: Source, rows: Sequence[Row]) -> Reading:
    return _adjacency_matrix(source, rows, [list(map(int, row.cells)) for row in rows], named=True)


def _weighted_pairs(source: Source, rows: Sequence[Row], lists: Callable[[], Reading], both_ways: bool) -> Reading:
    if odd := next((row for row in rows if row.cells[2:] and not is_number(row.cells[2])), None):
        raise source.error(
            odd.line, "the third entry is no weight; put a header such as source,target above the columns"
        )
    reading = pairs(source, [Row(line, cells[:2]) for line, cells in rows], both_ways)
    reading = reading.remarking("the third column was taken for weights, and left out")
    if (other := attempt(lists)) and (as_edges(other) if both_ways else other).problem != reading.problem:
        return reading.remarking(f"if each line lists two neighbours, give {OptionName('problem_format', 'lists')}")
    return reading


def attempt(read: Callable[[], Reading]) -> Reading | None:
    with suppress(InputError):
        return read()
    return None


def chosen(source: Source, line: int, readings: Readings, named: str | None) -> Reading:
    """The reading that was named, or the only plausible one. If none is, the first gives the error."""
    if named and named not in readings:
        flag = OptionName("problem_format", named)
        raise source.error(line, f"{flag} does not fit this, which reads as {' or '.join(readings)}")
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
        flag = OptionName("problem_format")
        raise source.error(line, f"this could be read as {' or as '.join(found)}; say which with {flag}")
    reading = replace(next(iter(found.values())), is_inferred=not named)
    return with_doubts(reading, may_list_edges_once=reading.form in (ARCS, LISTS, MATRIX))


def with_other_readings(reading: Reading, others: Readings) -> Reading:
    """An inferred reading names the others that the same rows allow."""
    names = [name for name, read in others.items() if (other := attempt(read)) and other.problem != reading.problem]
    # Any lists can be read as arcs or edges, so that alone is worth no remark.
    names = [name for name in names if reading.form != LISTS or name not in ("arcs", "edges")]
    if not names or not reading.is_inferred:
        return reading
    flags = " or ".join(str(OptionName("problem_format", name)) for name in names)
    return reading.remarking(f"it was read as {reading.form.partition(', wh')[0]}; for another reading, give {flags}")


def all_readings(source: Source, rows: Sequence[Row], starts_with_receiver: bool, named: bool = True) -> Readings:
    def lists() -> Reading:
        return (lists_after_receivers if starts_with_receiver else ordered_lists)(source, rows)

    return {
        "lists": lists,
        "adjacency": lambda: matrix(source, rows, named),
        "arcs": lambda: _arcs_or_edges(source, rows, lists, both_ways=False),
        "edges": lambda: _arcs_or_edges(source, rows, lists, both_ways=True),
    }


def plausible_readings(source: Source, rows: Sequence[Row], named: str | None, starts_with_receiver: bool) -> Readings:
    """Those that compete where none is named, the likeliest first."""
    is_numbered = all(row.cells for row in rows) and counts([row.cells[0] for row in rows])
    readings = all_readings(source, rows, starts_with_receiver or (named == "lists" and is_numbered), bool(named))
    has_unit_diagonal = all(row.cells[k : k + 1] == ["1"] for k, row in enumerate(rows))
    names = ["adjacency", "lists"] if is_matrix(rows) or has_unit_diagonal else ["lists", "adjacency"]
    names += ["arcs", "edges"] if named or all(len(row.cells) == 2 for row in rows) else []
    return {name: readings[name] for name in names}


def is_matrix(rows: Sequence[Row]) -> bool:
    """Whether the rows are long, and hold little but zeros, ones and wildcards."""
    cells = [cell for row in rows for cell in row.cells]
    plain = sum(cell in WILDCARDS or cell.rstrip("0").rstrip(".") in ("", "0", "1") for cell in cells)
    return any(cell in WILDCARDS for cell in cells) or (len(cells) > 2 * len(rows) and 5 * plain > 4 * len(cells))
