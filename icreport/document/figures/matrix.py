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
    Shape,
    box,
)
from icreport.document.text import Math, width

# Up to this size a drawing keeps its text above 5 pt on the smallest usual page, that of llncs.
_MOST_WIDTH, _MOST_HEIGHT = 612, 900
# A tile fits a column, and half a page.
_TILE_WIDTH, _TILE_ROWS = 340, 40
_ROOMY_CELLS = 30


def _text_width(tex: str, size: float = FONT_SIZE) -> float:
    return width((Math(tex),)) * size / 10


def _has_exponents(matrix: Matrix) -> bool:
    return any("^" in entry for row in matrix.rows for entry in row)


def _cell_size(matrix: Matrix) -> tuple[float, float]:
    """Small matrices get air around their entries, and large ones give it up to keep their type size."""
    rows, columns = len(matrix.rows), len(matrix.rows[0])
    entry = 1.08 * max(map(_text_width, {entry for row in matrix.rows for entry in row}))
    gap = 5.5 if columns <= 18 else 3 if columns <= 56 else 0.55 if entry < 6 else 3
    return entry + gap, 11 if rows <= _ROOMY_CELLS or _has_exponents(matrix) else 9.6 if rows <= 64 else 8.8


def drawings(matrix: Matrix) -> list[Drawing]:
    """One drawing if the matrix fits a page, else its tiles, row by row."""
    cell_width, cell_height = _cell_size(matrix)
    rows, columns = len(matrix.rows), len(matrix.rows[0])
    # Exponents are two thirds of the type size, so they allow two thirds of the room.
    share = 2 / 3 if _has_exponents(matrix) else 1
    if columns * cell_width <= share * _MOST_WIDTH and rows * cell_height <= share * _MOST_HEIGHT:
        whole = _drawing(matrix, cell_width, cell_height)
        if whole.width <= share * _MOST_WIDTH:
            return [whole]
    tall = ceil(rows / ceil(rows / int(share * share * _TILE_ROWS)))
    wide = ceil(columns / ceil(columns / max(1, share * _TILE_WIDTH // cell_width)))
    tiles = (_tile(matrix, top, left, tall, wide) for top in range(0, rows, tall) for left in range(0, columns, wide))
    return [_drawing(tile, cell_width, 9 if share == 1 else cell_height) for tile in tiles]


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


def _row_name(matrix: Matrix, row: int) -> str:
    message, component = divmod(row - 1, matrix.components)
    return f"{message + 1},{component + 1}" if matrix.components > 1 else str(row)


def _drawing(matrix: Matrix, cell_width: float, cell_height: float) -> Drawing:
    rows, columns = len(matrix.rows), len(matrix.rows[0])
    across, down = columns * cell_width, rows * cell_height
    # A drawing that may shrink has no small type to spare, nor room for its name.
    shrinks = across > 270 or down > 480 or not matrix.name
    index_size = FONT_SIZE if shrinks else SMALL_FONT_SIZE
    named = matrix.name and not shrinks
    numbered = rows > 4 or matrix.components > 1 or not matrix.name
    last_row = _row_name(matrix, matrix.rows_above + rows)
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
        room = _text_width(str(matrix.columns_before + columns), index_size) + 2.5
        for j in _marked(matrix.columns_before, columns, cell_width, room):
            x = left + (j - matrix.columns_before - 0.5) * cell_width
            shapes.append(Label((x, index_size / 2), str(j), size=index_size))
        right += _text_width(last_row, index_size) + 2
        for k in _marked(matrix.rows_above, rows, cell_height, 2 * cell_height if rows > _ROOMY_CELLS else 0):
            y = top + (k - matrix.rows_above - 0.5) * cell_height
            shapes.append(Label((right, y), _row_name(matrix, k), "right", index_size))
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
