"""A matrix written out, with its brackets, indices, rules and tints, whole or in tiles."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count
from math import ceil

from icreport.document.drawing import (
    FONT_SIZE,
    SMALL_FONT_SIZE,
    Drawing,
    Grid,
    Label,
    Matrix,
    Path,
    Region,
    Setting,
    Shape,
    box,
)
from icreport.document.measure import math_width
from icreport.document.nodes import MatrixEquation
from icreport.layout.page import PAGE_WIDTH, Page

# A matrix keeps its type above 5 pt down to this share of its size, at which this height fits the shortest page.
_LEAST_SCALE, _MOST_HEIGHT = 0.565, 860
# A tile fits a column, and half a page.
_TILE_WIDTH, _TILE_ROWS = 340, 40
_ROOMY_CELLS = 30
# A matrix as an equation cannot be scaled. These are its type sizes, each with half the gap between columns.
_EQUATION_TYPES = ((9, 3), (9, 1.5), (8, 1.2), (7, 1))
# A small one takes the paper's own type, which may be this large and double spaced.
_LARGEST_TEXT_TYPE, _MOST_ROWS_IN_TEXT_TYPE = 12, 16
# Its name, its brackets and its number take this much of a line, and the name of a tile takes more.
_EQUATION_MARGINS, _TILE_NAME_WIDTH, _EQUATION_SHARE = 72, 50, 0.9


def _text_width(tex: str, size: float = FONT_SIZE) -> float:
    return math_width(tex, FONT_SIZE) * size / FONT_SIZE


def _has_exponents(matrix: Matrix) -> bool:
    return any("^" in entry for row in matrix.rows for entry in row)


def _spaced(matrix: Matrix) -> tuple[Matrix, float]:
    """The matrix with its spacing, and a column's width. Large ones give up air to keep their type size."""
    rows, columns = len(matrix.rows), len(matrix.rows[0])
    entry = max(5.3, *map(_text_width, {entry for row in matrix.rows for entry in row}))
    gap = 5.5 if columns <= 18 else 3 if columns <= 56 else 0.4 if entry < 6 else 3
    height = 11 if rows <= _ROOMY_CELLS or _has_exponents(matrix) else 9.6 if rows <= 64 else 8.4
    return replace(matrix, setting=Setting(gap, height)), entry + gap


def drawings(matrix: Matrix, page: Page) -> list[Drawing]:
    """One drawing if the matrix fits a page, else its tiles, row by row."""
    matrix, cell_width = _spaced(matrix)
    rows, columns = len(matrix.rows), len(matrix.rows[0])
    # Exponents are two thirds of the type size, so they allow two thirds of the room.
    share = 2 / 3 if _has_exponents(matrix) else 1
    line = page.width or PAGE_WIDTH
    most_width = share * min(page.spread or line, PAGE_WIDTH) / _LEAST_SCALE
    if columns * cell_width <= most_width and rows * matrix.setting.row_height <= share * _MOST_HEIGHT:
        whole = _drawing(matrix, cell_width, line)
        if whole.width <= most_width:
            return [whole]
    tall = ceil(rows / ceil(rows / int(share * share * _TILE_ROWS)))
    wide = ceil(columns / ceil(columns / max(1, share * min(_TILE_WIDTH, 1.45 * line) // cell_width)))
    matrix = replace(matrix, setting=replace(matrix.setting, row_height=9)) if share == 1 else matrix
    tiles = (_tile(matrix, top, left, tall, wide) for top in range(0, rows, tall) for left in range(0, columns, wide))
    return [_drawing(tile, cell_width, line) for tile in tiles]


def matrix_equations(matrix: Matrix, label: str, page: Page) -> list[MatrixEquation]:
    """The matrix in the largest type that fits a line and a page. If none does, its tiles, row by row."""
    rows, columns = len(matrix.rows), len(matrix.rows[0])
    entry = max(math_width(entry) for entry in {entry for row in matrix.rows for entry in row}) / 10
    room, tallest = page.width - _EQUATION_MARGINS, _EQUATION_SHARE * (page.table_height or page.height)
    if rows <= _MOST_ROWS_IN_TEXT_TYPE and _LARGEST_TEXT_TYPE * columns * (entry + 1) <= room:
        return [MatrixEquation(matrix.name, matrix.rows, label)]
    for size, gap in _EQUATION_TYPES:
        # Small type is cut wider than its size suggests.
        cell = 1.15 * size * entry + 2 * gap
        if columns * cell <= room and rows * (size + 1) <= tallest:
            return [MatrixEquation(matrix.name, matrix.rows, label, size=size, gap=gap)]
    tall = ceil(rows / ceil(rows * (size + 1) / (tallest / 2)))
    wide = ceil(columns / ceil(columns / max(1, (room - _TILE_NAME_WIDTH) // cell)))
    corners = [(top, left) for top in range(0, rows, tall) for left in range(0, columns, wide)]
    displays = []
    for n, (top, left) in enumerate(corners, 1):
        tile = _tile(matrix, top, left, tall, wide).rows
        name = f"{matrix.name}_{{{top + 1}:{top + len(tile)},{left + 1}:{left + len(tile[0])}}}"
        own_label, end = label if n == 1 else f"{label}:{n}", "." if n == len(corners) else ","
        displays.append(MatrixEquation(name, tile, own_label, end, size, gap))
    return displays


def _tile(matrix: Matrix, top: int, left: int, tall: int, wide: int) -> Matrix:
    rows = tuple(row[left : left + wide] for row in matrix.rows[top : top + tall])
    regions = []
    for region in matrix.regions:
        y, x = max(region.top - top, 0), max(region.left - left, 0)
        height = min(region.top + region.height - top, len(rows)) - y
        across = min(region.left + region.width - left, len(rows[0])) - x
        if height > 0 and across > 0:
            regions.append(Region(y, x, height, across, region.tint))
    return replace(matrix, name="", rows=rows, regions=tuple(regions), rows_above=top, columns_before=left, brace=None)


def _marked(before: int, cells: int, cell: float, room: float) -> list[int]:
    """Round indices, as many as leave `room` for each. The first is there if it has room too."""
    step = next(s for power in count() for s in (10**power, 5 * 10**power) if s * cell >= room)
    marked = [index for index in range(before + 1, before + cells + 1) if index % step == 0]
    return [before + 1, *marked] if not marked or (marked[0] - before - 1) * cell >= room else marked


def _indexed(matrix: Matrix, cell_width: float, line: float) -> Matrix:
    rows, columns, height = len(matrix.rows), len(matrix.rows[0]), matrix.setting.row_height
    tight = columns * cell_width > min(270, 1.13 * line) or rows * height > 480 or not matrix.name
    setting = replace(matrix.setting, tight=tight)
    if rows > 4 or matrix.components > 1 or not matrix.name:
        above, before = matrix.rows_above, matrix.columns_before
        room = _text_width(str(before + columns), FONT_SIZE if tight else SMALL_FONT_SIZE) + 2.5
        marked_rows = _marked(above, rows, height, 2 * height if rows > _ROOMY_CELLS else 0)
        setting = replace(
            setting,
            row_indices=tuple((k - above - 1, matrix.row_name(k)) for k in marked_rows),
            column_indices=tuple((j - before - 1, str(j)) for j in _marked(before, columns, cell_width, room)),
        )
    return replace(matrix, setting=setting)


def _drawing(matrix: Matrix, cell_width: float, line: float) -> Drawing:
    matrix = _indexed(matrix, cell_width, line)
    setting, cell_height = matrix.setting, matrix.setting.row_height
    across, down = len(matrix.rows[0]) * cell_width, len(matrix.rows) * cell_height
    index_size = FONT_SIZE if setting.tight else SMALL_FONT_SIZE
    named, numbered = not setting.tight, bool(setting.row_indices)
    left = 4 + (_text_width(matrix.name + " =") + 3 if named else 0)
    top = index_size + 4 if numbered else 2
    shapes: list[Shape] = list(_blocks(matrix, left, top, cell_width, cell_height))
    shapes.append(Grid((left, top), cell_width, cell_height, matrix.rows))
    for edge, turn in ((left - 3, 3), (left + across + 3, -3)):
        ends = (top - 1.5, top + down + 1.5)
        shapes.append(Path(((edge + turn, ends[0]), (edge, ends[0]), (edge, ends[1]), (edge + turn, ends[1])), 0.6))
    if named:
        shapes.append(Label((left - 6, top + down / 2), matrix.name + " =", "right"))
    right = left + across + 4
    if numbered:
        for j, index in setting.column_indices:
            shapes.append(Label((left + (j + 0.5) * cell_width, index_size / 2), index, size=index_size))
        right += max(_text_width(index, index_size) for _, index in setting.row_indices) + 2
        for k, index in setting.row_indices:
            shapes.append(Label((right, top + (k + 0.5) * cell_height), index, "right", index_size))
    if matrix.brace:
        start, name = top + matrix.brace[0] * cell_height + 1, matrix.brace[1]
        shapes.append(Path(((right + 2, start), (right + 5, start), (right + 5, top + down), (right + 2, top + down))))
        name_size = 14.4 if across > 380 or down > 590 else FONT_SIZE
        shapes.append(Label((right + 8, (start + top + down) / 2), name, "left", name_size))
        right += 11 + _text_width(name, name_size)
    return Drawing(right + 1, top + down + 2, tuple(shapes), (matrix,))


def _blocks(matrix: Matrix, left: float, top: float, cell_width: float, cell_height: float) -> Iterator[Path]:
    def corner(row: int, column: int) -> tuple[float, float]:
        return left + column * cell_width, top + row * cell_height

    for region in matrix.regions:
        extent = (region.width * cell_width, region.height * cell_height)
        yield box(*corner(region.top, region.left), *extent, fill=region.tint)
    for region in matrix.regions:
        if region.top and matrix.ruled:
            yield Path((corner(region.top, region.left), corner(region.top, region.left + region.width)), 0.5)
        if region.left:
            yield Path((corner(region.top, region.left), corner(region.top + region.height, region.left)), 0.5)
