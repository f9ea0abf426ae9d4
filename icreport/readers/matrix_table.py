"""A matrix as a spreadsheet or a person saves it: delimited cells, perhaps with a title, a header and labels."""

import re
from collections.abc import Collection
from itertools import pairwise

from icreport import limits
from icreport.readers.entries import TypedRow, is_number, several_matrices
from icreport.readers.source import Source


def table_rows(source: Source, heights: Collection[int]) -> list[TypedRow]:
    """`heights` are the numbers of rows that would fit the problem, which settles what else is ambiguous."""
    lines = [(n, line.rstrip(" \t,;")) for n, line in source.lines()]
    limits.require(len(lines), 4 * limits.MATRIX_SIDE, f"lines in {source.name}")
    # The last line that holds a digit is surely a row, where the first may be a title.
    last = next((line for _, line in reversed(lines) if re.search(r"\d", line)), "")
    delimiter = next((sign for sign in "\t;,|" if sign in last.strip()), None)
    if delimiter == "\t" and re.search(r"\d[ ,;]+\d", last) and not re.search(r"\d,0+(\t|$)", last):
        delimiter = next((sign for sign in ";," if sign in last), None)  # The tabs only pad.
    rows = [TypedRow(n, cells) for n, cells in source.cells(lines, delimiter)]
    if delimiter in ("\t", ";"):
        rows = [TypedRow(n, [re.sub(r"^([+-]?\d+),(\d+)$", r"\1.\2", cell) for cell in cells]) for n, cells in rows]
    start = next((i for i, row in enumerate(rows) if _is_data(row.cells)), len(rows))
    header = rows[start - 1].cells if start else None
    rows = rows[start:]
    if rows and len(rows) - 1 in heights and _counts([cell for cell in rows[0].cells if cell]):
        header, rows = rows[0].cells, rows[1:]
    _refuse_several(source, rows, heights)
    rows = _without_labels(source, rows, header)
    if len(rows) > 1 and all(len(row.cells) == 1 and re.fullmatch("[01]{2,}", row.cells[0]) for row in rows):
        raise source.error(rows[0].line, "the digits run together; put spaces or commas between the entries")
    return rows


def _is_data(cells: list[str]) -> bool:
    """Numbers, perhaps after a label or with a slip among them, rather than a title or a header."""
    filled = [cell for cell in cells if cell]
    if len(filled) > 1 and not is_number(filled[0]) and (len(filled) > 2 or re.search(r"\d", filled[0])):
        filled = filled[1:]
    return 2 * sum(map(is_number, filled)) > len(filled)


def _counts(cells: list[str]) -> bool:
    return any(cells == [str(n) for n in range(first, first + len(cells))] for first in (0, 1))


def _refuse_several(source: Source, rows: list[TypedRow], heights: Collection[int]) -> None:
    data = [row for row in rows if _is_data(row.cells)]
    starts = [0, *(i for i, (a, b) in enumerate(pairwise(data), 1) if b.line > a.line + 1)]
    sizes = [stop - start for start, stop in pairwise([*starts, len(data)])]
    if len(data) not in heights and len(starts) > 1 and (min(sizes) > 1 or max(sizes) in heights):
        raise several_matrices(source, [data[start].line for start in starts])


def _without_labels(source: Source, rows: list[TypedRow], header: list[str] | None) -> list[TypedRow]:
    indent = min((next(i for i, cell in enumerate(row.cells) if cell) for row in rows), default=0)
    rows = [TypedRow(line, cells[indent:]) for line, cells in rows]
    first = [row.cells[0] for row in rows]
    if not rows or min(len(row.cells) for row in rows) < 2:
        return rows
    if not any(map(is_number, first)):
        indices = [[int(digits) for digits in re.findall(r"\d{1,9}", label)] for label in first]
        for row, (before, after) in zip(rows[1:], pairwise(indices), strict=True):
            if after < before:
                raise source.error(row.line, "the rows are labelled out of order; list them by message")
    elif not (header and _counts(first) and _has_corner(header[indent:], len(rows[0].cells))):
        if _outgrows_the_rest(rows):
            raise source.error(
                rows[0].line,
                "the first column looks like row numbers; remove it or, if it holds entries, put [ ] around the matrix",
            )
        return rows
    return [TypedRow(line, cells[1:]) for line, cells in rows]


def _outgrows_the_rest(rows: list[TypedRow]) -> bool:
    """Whether the first column counts past all other entries. Read as a symbol, it could make a bad code valid."""
    first = [row.cells[0] for row in rows]
    small = all(re.fullmatch(r"[+-]?[012](\.0*)?", cell) for row in rows for cell in row.cells[1:])
    return small and _counts(first) and int(first[-1]) > 2


def _has_corner(header: list[str], width: int) -> bool:
    """Whether a header numbers every column but the first, which then holds the rows' own numbers."""
    numbered = [re.search(r"\d", cell) is not None for cell in header]
    return numbered in ([False] + [True] * (width - 1), [True] * (width - 1))
