"""A problem as lines of delimited text: a table of receivers, a matrix, pairs or lists."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from icreport.errors import InputError, quoted
from icreport.option_names import OptionName
from icreport.readers.problems import graphs, table
from icreport.readers.problems.counts import without_counts
from icreport.readers.problems.named_graph import WEIGHTS_LEFT_OUT, NamedGraph, vertex_name
from icreport.readers.problems.reading import RAISED_BY_ONE, Reading, passed_over, with_doubts
from icreport.readers.problems.receivers import is_message
from icreport.readers.source import Source
from icreport.readers.syntax.any_grid import text_grid
from icreport.readers.syntax.delimited import is_printed_in_panels
from icreport.readers.syntax.grid import Row, counts, is_entry
from icreport.readers.syntax.latex import is_latex, prose_around_matrix

_COLUMNS = ["receiver", "wants", "knows"]


class UnknownFormatError(InputError):
    """The text is in none of the formats. Whoever has the table of formats adds their names."""


def read_delimited(source: Source, named: str | None) -> Reading:
    splits = table.splits(source)
    if with_header := table.under_header(source, splits):
        return with_header
    if under_header := table.pairs_under_header(source, splits):
        return _from_pairs(source, *under_header, named)
    rows, remarks = _rows(source)
    if as_table := _headerless_table(source, splits, rows, named):
        return as_table
    entries = [Row(n, found) for n, cells in rows if (found := list(filter(is_entry, cells)))]
    if named == "adjacency" or (
        not named and (graphs.is_matrix(entries) or _has_corner(rows) or is_printed_in_panels(source))
    ):
        return _from_matrix(source, rows, named)
    _refuse_empty_cells(source)
    if named in ("arcs", "edges", "lists") and _has_names(rows):
        return _from_names(source, rows, named).remarking(*remarks)
    return _from_numbers(source, rows, named).remarking(*remarks)


def _rows(source: Source) -> tuple[list[Row], list[str]]:
    """Each line's words, whatever parts them, and the remarks on what was left out."""
    rows, remarks = [], []
    for n, line in source.lines():
        # networkx ends each edge with its attributes.
        words, brace, attributes = line.rstrip().partition(" {")
        if brace and not re.fullmatch(r"(?:'[^{}]*+)?\}", attributes):
            words = line
        elif len(attributes) > 1:
            remarks = [WEIGHTS_LEFT_OUT]
        if not re.fullmatch(r"sep=.?", line.strip()):
            rows.append(Row(n, re.findall(r'[^\s,;|"]+', words)))
    if not (rows := [row for row in rows if row.cells]):
        raise UnknownFormatError(f"{source.name} holds only signs")
    return rows[1:] if rows[1:] and table.is_header_of_pairs(rows[0].cells) else rows, remarks


def _refuse_empty_cells(source: Source) -> None:
    """Empty columns to the left of a whole sheet do no harm."""
    lines = [(n, re.sub('[ "]', "", line).rstrip(",;\t")) for n, line in source.lines()]
    indent = min(len(line) - len(line.lstrip(",;\t")) for _, line in lines)
    for n, line in lines:
        if re.search(r"(?:^|[,;])[,;]|^\t", line[indent:]):
            raise source.error(n, "a cell is empty")


def _from_pairs(source: Source, rows: Sequence[Row], remarks: Sequence[str], named: str | None) -> Reading:
    """A header has said which columns are the ends, but not whether the pairs are arcs."""
    if _has_names(rows):
        if named not in ("arcs", "edges"):
            raise source.error(
                rows[0].line, f"this could be read as arcs or as edges; say which with {OptionName('problem_format')}"
            )
        return _graph_of_names(source, rows, named).remarking(*remarks)
    readings = graphs.all_readings(source, rows, starts_with_receiver=True)
    competing = readings if named else {name: readings[name] for name in ("arcs", "edges")}
    return graphs.chosen(source, rows[0].line, competing, named).remarking(*remarks)


def _has_names(rows: Sequence[Row]) -> bool:
    """Whether the vertices have names. A few words among numbers are a title or a slip."""
    ends = [cell for row in rows[len(rows) // 2 :] for cell in row.cells[:2]]
    return 2 * sum(map(is_message, ends)) < len(ends)


def _from_names(source: Source, rows: Sequence[Row], named: str) -> Reading:
    has_weights = named != "lists" and all(len(row.cells) == 3 and is_entry(row.cells[2]) for row in rows)
    rows = [Row(line, cells[:2]) for line, cells in rows] if has_weights else rows
    reading = _graph_of_names(source, rows, named).remarking(WEIGHTS_LEFT_OUT * has_weights)
    if len(rows[0].cells) > 1 and {cell for row in rows[1:] for cell in row.cells}.isdisjoint(rows[0].cells):
        return reading.remarking(f"line {rows[0].line} was read as data; if it is a title or a header, start it with #")
    return reading


def _graph_of_names(source: Source, rows: Sequence[Row], named: str) -> Reading:
    """Each row is a vertex, then those that it points to."""
    graph = NamedGraph(source)
    for _, cells in rows:
        tail, *heads = map(vertex_name, cells)
        graph.add_vertex(tail)
        for head in heads:
            graph.add_arc(tail, head, both_ways=named == "edges")
    return graph.reading({"arcs": graphs.ARCS, "edges": graphs.EDGES, "lists": graphs.LISTS}[named])


def _from_numbers(source: Source, rows: Sequence[Row], named: str | None) -> Reading:
    start = next(
        (n for n, row in enumerate(rows) if sum(map(is_message, row.cells[:2])) and _is_data(row, rows[-1])), None
    )
    if start is None or (start and not named) or named == "table":
        raise UnknownFormatError(f"{source.name}, line {rows[0].line}: cannot read {quoted(source.lines()[0][1])}")
    title = passed_over(" ".join(cell for row in rows[:start] for cell in row.cells))
    rows, on_counts = rows[start:], ""
    # In lists that count from 1, a first row that looks like counts may be the list of the last receiver.
    as_lists = graphs.attempt(partial(graphs.lists_after_receivers, source, rows)) if named in (None, "lists") else None
    if not as_lists or RAISED_BY_ONE in as_lists.remarks or len(rows) > as_lists.problem.messages:
        rows, on_counts = without_counts(source, rows)
    readings = dict(graphs.plausible_readings(source, rows, named, starts_with_receiver=True))
    if on_counts and not named:
        readings = dict(graphs.all_readings(source, rows, starts_with_receiver=True, named=False))
    elif not named and all(len(row.cells) in (2, 3) for row in rows):
        readings["table"] = partial(table.from_rows, source, _COLUMNS, rows)
    reading = graphs.chosen(source, rows[0].line, readings, named).remarking(title, on_counts)
    return graphs.with_other_readings(reading, graphs.all_readings(source, rows, starts_with_receiver=True))


def _is_data(row: Row, last: Row) -> bool:
    """A row with a number is taken for data, so that a slip in it is refused, unless it is plainly a title."""
    return is_message(row.cells[0]) or (len(row.cells) <= len(last.cells) + 1 and is_message(row.cells[-1]))


def _headerless_table(
    source: Source, splits: Sequence[Sequence[Row]], rows: Sequence[Row], named: str | None
) -> Reading | None:
    """Three columns without a header are receiver, wants and knows, unless another format is named."""
    cells = table.headerless_rows(splits) if named in (None, "table") else ()
    if not cells or not (named or _is_released_table(source, cells)):
        return None
    reading = replace(table.from_rows(source, _COLUMNS, cells), is_inferred=not named)
    others = graphs.all_readings(source, rows, starts_with_receiver=True)
    return graphs.with_other_readings(with_doubts(reading, may_list_edges_once=False), others)


def _is_released_table(source: Source, rows: Sequence[Row]) -> bool:
    """Whether it has three columns, or names that no list of pairs would have."""
    cells = [cell for row in rows for cell in row.cells]
    if not all(cell.isdigit() or is_entry(cell) for cell in cells):
        return True
    widest = max(len(row.cells) for row in rows)
    has_empty_third = any(line.rstrip(" ")[-1] in ",;\t" for _, line in source.lines())
    is_numbered = sorted(row.cells[0] for row in rows) == sorted(str(k) for k in range(1, len(rows) + 1))
    counts_from_one = all(cell.isdigit() and cell.strip("0") for cell in cells)
    return (widest == 3 or (widest < 3 and has_empty_third)) and is_numbered and counts_from_one


def _has_corner(rows: Sequence[Row]) -> bool:
    """Whether a header of numbers is one shorter than every row, which leaves a corner for their labels."""
    if len(rows) <= 2 or not counts(rows[0].cells) or len(rows) != len(rows[0].cells) + 1:
        return False
    return all(len(row.cells) == len(rows) and graphs.is_matrix([Row(0, row.cells[1:])]) for row in rows[1:])


def _from_matrix(source: Source, rows: Sequence[Row], named: str | None) -> Reading:
    entries, title = side_information(source)
    readings = {"adjacency": lambda: graphs.matrix(source, entries, bool(named))}
    return graphs.chosen(source, rows[0].line, readings, named).remarking(title)


def side_information(source: Source) -> tuple[Sequence[Row], str]:
    """The rows of a matrix in any syntax, and the remark on the words around it."""
    grid = text_grid(source)
    if other := re.search(r"(?i)interference|complement|\\bar\b|\\overline|\^\W{0,2}c\b", grid.title):
        raise source.error(
            grid.rows[0].line, f"{quoted(other[0])} says that this is not what receivers know; give that"
        )
    words = prose_around_matrix(source) if is_latex(source) else grid.title
    return grid.rows, passed_over(words) if re.search("[A-Za-z]{3}", words) else ""
