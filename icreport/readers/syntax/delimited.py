"""A matrix as a spreadsheet or a person saves it: delimited cells, perhaps with a title, a header and labels."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import pairwise

from icreport import limits
from icreport.errors import quoted
from icreport.readers.source import Source
from icreport.readers.syntax.grid import Grid, Row, counts, is_entry, labelled, several_matrices, title_field

# MATLAB, Octave and R print a wide matrix in panels, each under such a line.
_PANEL = re.compile(r"\s*(?:Columns? (\d+)(?: (?:through|and) (\d+))?:?|\[,(\d+)\](?:\s+\[,(\d+)\])*)\s*")
_FRAME = str.maketrans(dict.fromkeys("⎡⎢⎣⎤⎥⎦", " "))


def is_printed_in_panels(source: Source) -> bool:
    return re.search(r"^ *(Columns? \d|\[,\d+\]|\[1,\] )", source.text, re.MULTILINE) is not None


def delimited_grid(source: Source, heights: Collection[int]) -> Grid:
    """`heights` are the numbers of rows that would fit the problem, which settles what else is ambiguous."""
    if re.match(r"%%MatrixMarket", source.text):
        raise source.error(1, "a Matrix Market file is a sparse or column-wise listing; write the matrix out in rows")
    framed = Source(source.name, source.text.translate(_FRAME))
    typed = framed.lines()
    lines = [(n, line.rstrip(" \t,;")) for n, line in typed]
    limits.require(len(lines), limits.MATRIX_SIDE**2, f"lines in {source.name}")
    if starts := [i for i, (_, line) in enumerate(lines) if _PANEL.fullmatch(line)]:
        return Grid(_joined_panels(source, lines, starts), title_field(source, lines[: starts[0]]))
    limits.require(len(lines), 4 * limits.MATRIX_SIDE, f"lines in {source.name}")
    header, rows = _header_and_data(source, _cells(source, lines))
    titles = [(n, line) for n, line in lines if rows and n < rows[0].line]
    field = title_field(source, titles)
    if _starts_with_column_numbers(rows, heights):
        header, rows = rows[0], rows[1:]
        source.note(f"read line {header.line} as the numbers of the columns")
    _refuse_several(source, rows, heights)
    _note_empty_last_column(source, typed, rows)
    grid = _without_labels(source, rows, header.cells if header else None)
    _refuse_joined_digits(source, grid.rows)
    title = " ".join(line for _, line in titles)
    return labelled(source, replace(grid, field=field, title=title), header) if rows else grid


def _header_and_data(source: Source, rows: list[Row]) -> tuple[Row | None, list[Row]]:
    """The last row above the numbers, and the rows from the first of numbers on."""
    start = next((i for i, row in enumerate(rows) if _is_data(row.cells)), len(rows))
    for line, cells in rows[:start]:
        if len(cells) > 1 and re.fullmatch(r"[+-]?[\d.]+", cells[0]) and len(cells) == len(rows[-1].cells):
            raise source.error(line, f"{quoted(' '.join(cells))} is neither a title nor a row of integers")
    return rows[start - 1] if start else None, rows[start:]


def _starts_with_column_numbers(rows: list[Row], heights: Collection[int]) -> bool:
    if len(rows) < 2 or not counts(list(filter(None, rows[0].cells))):
        return False
    return len(rows) - 1 in heights or _has_gap(rows)


def _note_empty_last_column(source: Source, lines: list[tuple[int, str]], rows: list[Row]) -> None:
    ending_in_delimiter = {n for n, line in lines if re.search(r"\d ?([,;]) *\S.*\1$", line.rstrip()[-80:])}
    if rows and all(row.line in ending_in_delimiter for row in rows):
        source.note("the last column is empty, and was left out")


def _refuse_joined_digits(source: Source, rows: Sequence[Row]) -> None:
    if len(rows) > 1 and all(len(row.cells) == 1 and re.fullmatch("[01]{2,}", row.cells[0]) for row in rows):
        raise source.error(rows[0].line, "the digits run together; put spaces or commas between the entries")


def _has_gap(rows: list[Row]) -> bool:
    """Whether the first row leaves a corner empty above the numbers of the others."""
    return len(list(filter(None, rows[0].cells))) < len(rows[1].cells) and counts([row.cells[0] for row in rows[1:]])


def _cells(source: Source, lines: list[tuple[int, str]]) -> list[Row]:
    # The last line that holds a digit is surely a row, where the first may be a title.
    last = next((line for _, line in reversed(lines) if re.search(r"\d", line)), "")
    delimiter = next((sign for sign in "\t;,|" if sign in last.strip()), None)
    if delimiter == "\t" and re.search(r"\d[ ,;]+\d", last) and not re.search(r"\d,0+(\t|$)", last):
        delimiter = next((sign for sign in ";," if sign in last), None)  # The tabs only pad.
    if delimiter == "|":
        lines = [(n, line) for n, line in lines if not re.fullmatch(r"[\s|:+-]+", line)]
    rows = [Row(n, cells) for n, cells in source.cells(lines, delimiter)]
    if delimiter in ("\t", ";"):
        return [Row(n, [re.sub(r"^([+-]?\d+),(\d+)$", r"\1.\2", cell) for cell in cells]) for n, cells in rows]
    # GAP displays a zero as a full stop.
    return rows if delimiter else [Row(n, ["0" if cell == "." else cell for cell in cells]) for n, cells in rows]


def _joined_panels(source: Source, lines: list[tuple[int, str]], starts: list[int]) -> list[Row]:
    rows: list[Row] = []
    for start, stop in pairwise([*starts, len(lines)]):
        n, heading = lines[start]
        numbers = [int(digits) for digits in re.findall(r"\d{1,9}", heading)]
        panel = [Row(at, line.split()) for at, line in lines[start + 1 : stop]]
        if "[" in heading:
            if [cells[0] for _, cells in panel] != [f"[{k},]" for k in range(1, len(panel) + 1)]:
                raise source.error(n, "the rows under this line are not numbered [1,], [2,] and so on")
            panel = [Row(at, cells[1:]) for at, cells in panel]
        if numbers[0] != (len(rows[0].cells) if rows else 0) + 1 or not panel or len(rows) not in (0, len(panel)):
            raise source.error(n, "this panel does not continue the one before it; paste the whole matrix")
        rows = rows or [Row(at, []) for at, _ in panel]
        for row, (at, cells) in zip(rows, panel, strict=True):
            row.cells.extend(cells)
            if len(row.cells) != numbers[-1]:
                raise source.error(at, f"a ragged row: it ends at column {len(row.cells)}, and not {numbers[-1]}")
    return rows


def _is_data(cells: list[str]) -> bool:
    """Numbers, perhaps after a label or with a slip among them, rather than a title or a header."""
    filled = [cell for cell in cells if cell]
    if len(filled) > 1 and not is_entry(filled[0]) and (len(filled) > 2 or re.search(r"\d", filled[0])):
        filled = filled[1:]
    return 2 * sum(map(is_entry, filled)) > len(filled)


def _refuse_several(source: Source, rows: list[Row], heights: Collection[int]) -> None:
    data = [row for row in rows if _is_data(row.cells)]
    starts = [0, *(i for i, (a, b) in enumerate(pairwise(data), 1) if b.line > a.line + 1)]
    sizes = [stop - start for start, stop in pairwise([*starts, len(data)])]
    if len(data) not in heights and len(starts) > 1 and (min(sizes) > 1 or max(sizes) in heights):
        raise several_matrices(source, [data[start].line for start in starts])


def _without_labels(source: Source, rows: list[Row], header: list[str] | None) -> Grid:
    indent = min((next(i for i, cell in enumerate(row.cells) if cell) for row in rows), default=0)
    rows = [Row(line, cells[indent:]) for line, cells in rows]
    first = [row.cells[0] for row in rows]
    if not rows or min(len(row.cells) for row in rows) < 2:
        return Grid(rows)
    if any(map(is_entry, first)) and not (
        header and _has_corner(header[indent:], len(rows[0].cells)) and _ordinals(first)
    ):
        if _outgrows_the_rest(rows):
            raise source.error(
                rows[0].line,
                "the first column looks like row numbers; remove it or, if it holds entries, put [ ] around the matrix",
            )
        return Grid(rows)
    source.note("read the first column as the labels of the rows")
    return Grid([Row(line, cells[1:]) for line, cells in rows], labels=first)


def _ordinals(cells: list[str]) -> bool:
    return counts(sorted(cells, key=lambda cell: (len(cell), cell)))


def _outgrows_the_rest(rows: list[Row]) -> bool:
    """Whether the first column counts past all other entries. Read as a symbol, it could make a bad code valid."""
    first = [row.cells[0] for row in rows]
    small = all(re.fullmatch(r"[+-]?[012](\.0*)?", cell) for row in rows for cell in row.cells[1:])
    return small and counts(first) and int(first[-1]) > 2


def _has_corner(header: list[str], width: int) -> bool:
    """Whether a header numbers every column but the first, which then holds the rows' own numbers."""
    numbered = [re.search(r"\d", cell) is not None for cell in header]
    return numbered in ([False] + [True] * (width - 1), [True] * (width - 1))
