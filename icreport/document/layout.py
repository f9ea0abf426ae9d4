"""Ways to arrange content that every section shares."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest
from math import ceil

from icreport.document.nodes import (
    Column,
    Equation,
    Equations,
    Figure,
    FigureRow,
    Node,
    Paragraph,
    Row,
    Table,
)
from icreport.document.options import Page
from icreport.document.text import Inline, Math, Text, text, width

# A table is set smaller than the text.
_TABLE_SCALE = 0.9
_COLUMN_GAP = 12
_PANEL_DEPTH = 36
# A row never breaks, so a sum longer than this continues in the next.
_CELL_TERMS = 110
_FIGURE_ROW_HEIGHT = 190
_LEAST_CAPTION_WIDTH = 110


def say(*sentences: str) -> Paragraph:
    return Paragraph(text(" ".join(filter(None, sentences))))


def display(rows: Sequence[Equation], label: str = "", end: str = ".") -> Equations:
    """Equations that read as part of a sentence: commas between them, and `end` after the last."""

    def punctuated(row: Equation, mark: str) -> Equation:
        if row.condition:
            return replace(row, right=row.right + ",", condition=row.condition + mark)
        return replace(row, right=row.right + mark)

    marks = [","] * (len(rows) - 1) + [end]
    return Equations(tuple(map(punctuated, rows, marks)), label)


def column_widths(columns: Sequence[Column], rows: Sequence[Row]) -> list[float]:
    cells = zip([column.heading for column in columns], *rows, strict=True)
    return [_TABLE_SCALE * max(map(width, each)) + _COLUMN_GAP for each in cells]


def column_groups(widths: Sequence[float], keys: int, room: float) -> list[list[int]]:
    """The columns of each part of a table that is too wide for `room`. Every part repeats the first `keys`."""
    groups = [list(range(keys))]
    for index in range(keys, len(widths)):
        if len(groups[-1]) > keys and sum(widths[i] for i in (*groups[-1], index)) > room:
            groups.append(list(range(keys)))
        groups[-1].append(index)
    return groups


def table(
    columns: Sequence[Column],
    rows: Sequence[Row],
    caption: Text,
    label: str,
    page: Page,
    most_panels: int = 4,
) -> Table:
    """Short rows go side by side in panels, and a very long sum continues over several rows."""
    fitting = int(page.width // (sum(column_widths(columns, rows)) + _COLUMN_GAP))
    # Panels are read downwards, so they have to end on the page where they start, or the next.
    fitting = fitting if len(rows) <= _PANEL_DEPTH * min(fitting, most_panels) else 1
    panels = max(1, min(fitting, most_panels, ceil(len(rows) / 4)))
    if panels == 1:
        return Table(tuple(columns), tuple(part for row in rows for part in _continued(row)), caption, label)
    depth = ceil(len(rows) / panels)
    parts = [rows[start : start + depth] for start in range(0, len(rows), depth)]
    plain = [replace(column, wraps=False) for column in columns]
    repeated = plain + [replace(plain[0], starts_panel=True), *plain[1:]] * (len(parts) - 1)
    merged = tuple(sum(line, ()) for line in zip_longest(*parts, fillvalue=((),) * len(columns)))
    return Table(tuple(repeated), merged, caption, label)


def _continued(row: Row) -> Iterator[Row]:
    lead, used = row[:-1], 0
    cell: Text = ()
    for piece, terms in _short_pieces(row[-1]):
        if terms and used + terms > _CELL_TERMS:
            yield (*lead, cell)
            lead, cell, used = ((),) * len(lead), (), 0
        cell, used = (*cell, piece), used + terms
    yield (*lead, cell)


def _short_pieces(cell: Text) -> Iterator[tuple[Inline, int]]:
    """Each piece with its number of terms, where sums are cut before a sign to fit a row."""
    for piece in cell:
        terms = re.split(r" (?=[+-] )", piece.tex) if isinstance(piece, Math) else []
        if len(terms) <= _CELL_TERMS:
            yield piece, len(terms)
            continue
        length = ceil(len(terms) / ceil(len(terms) / _CELL_TERMS))
        for start in range(0, len(terms), length):
            yield Math("{} " * bool(start) + " ".join(terms[start : start + length])), _CELL_TERMS


def share_rows(nodes: Sequence[Node], page: Page) -> list[Node]:
    """Move small figures up beside the one before them while they fit, so that they leave no empty space."""
    result: list[Node] = []
    row: list[Figure] = []
    place = 0
    for node in nodes:
        if not isinstance(node, Figure):
            result.append(node)
            continue
        small = node.floats and node.drawing.height <= _FIGURE_ROW_HEIGHT
        needed = sum(max(f.drawing.width, _LEAST_CAPTION_WIDTH) + 20 for f in (*row, node)) - 20
        if small and row and needed <= page.width:
            row.append(node)
            result[place] = FigureRow(tuple(row))
        else:
            row, place = [node] if small else [], len(result)
            result.append(node)
    return result
