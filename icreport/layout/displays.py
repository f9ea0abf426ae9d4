"""Equations in lines: as many side by side as fit, and a long one over several."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from math import ceil

from icreport.document.measure import math_width
from icreport.document.nodes import Equation, Equations
from icreport.layout.lines import formula_lines

_RELATION, _GAP, _INDENT = 13.4, 10, 15
_NUMBER_ROOM = 26
_MOST_ACROSS = 6
_OUTLIER = 1.6
_LONG_EQUATION = 150
LINE_HEIGHT = 15
# What the letter above a relation adds to its line.
_MARK_HEIGHT = 4


@dataclass(frozen=True)
class Continuation:
    """The rest of the equation above, or its condition."""

    tex: str
    is_condition: bool = False


Line = tuple[Equation, ...] | Continuation


@dataclass(frozen=True)
class BrokenDisplay:
    """Each block aligns its lines on its own. Conditions have a column, or else follow their equation."""

    blocks: tuple[tuple[Line, ...], ...]
    condition_column: bool
    height: float


@lru_cache(maxsize=64)
def display(node: Equations, line_width: float) -> BrokenDisplay:
    rows, room = node.rows, line_width - (_NUMBER_ROOM if node.label else 0)
    if node.is_chain:
        lines = tuple(_chained(rows, room))
        return BrokenDisplay((lines,), False, LINE_HEIGHT * len(lines) + _MARK_HEIGHT * len(rows))
    sizes = [(_width(row.left), _width(row.right) + _RELATION) for row in rows]
    conditions = max(_width(row.condition) for row in rows)
    in_column = _across(sizes, 1) + 2 * _GAP + conditions <= room
    if conditions:
        blocks = [tuple(_stacked(rows, room, in_column))]
    else:
        cut = _best_cut(sizes, room)
        blocks = [_block(rows[part], sizes[part], room) for part in (slice(cut), slice(cut, None)) if rows[part]]
    lines = tuple(line for block in blocks for line in block)
    sums = sum(is_tall(line.tex if isinstance(line, Continuation) else line[0].right) for line in lines)
    return BrokenDisplay(tuple(blocks), in_column, LINE_HEIGHT * (len(lines) + 1.2 * sums))


def is_tall(tex: str) -> bool:
    """Whether it needs more than a line's height in a display."""
    return r"\sum" in tex or r"\frac" in tex


def _width(tex: str) -> float:
    return math_width(tex, 10, True)


def _chained(rows: Sequence[Equation], room: float) -> Iterator[Line]:
    """Each relation starts a line, and no line that continues a sum holds one, so none reads as a false statement."""
    for row in rows:
        first, *rest = formula_lines(row.right, room - _width(rows[0].left) - _width(row.relation), 0)
        yield (replace(row, right=first),)
        yield from map(Continuation, rest)


def _across(sizes: Sequence[tuple[float, float]], count: int) -> float:
    """The width of these equations, set `count` to a line."""
    columns = (sizes[start::count] for start in range(count))
    return sum(max(a for a, _ in column) + max(b for _, b in column) + _GAP for column in columns) - _GAP


def _count(sizes: Sequence[tuple[float, float]], room: float) -> int:
    """The fewest equations to a line that give the fewest lines."""
    fitting = [n for n in range(2, min(len(sizes), _MOST_ACROSS) + 1) if _across(sizes, n) <= room]
    count = min([1, *fitting], key=lambda n: ceil(len(sizes) / n))
    # Two long sums above a third would run together, to save a single line.
    return 1 if (len(sizes), count) == (3, 2) and sum(sizes[0]) > _LONG_EQUATION else count


def _best_cut(sizes: Sequence[tuple[float, float]], room: float) -> int:
    """Where a second block starts, if a few long equations would otherwise thin out the lines of all the rest."""

    def lines(cut: int) -> int:
        return sum(ceil(len(part) / _count(part, room)) for part in (sizes[:cut], sizes[cut:]) if part)

    jumps = sorted(range(1, len(sizes)), key=lambda n: -abs(sizes[n][1] - sizes[n - 1][1]))[:6]
    cut = min(jumps, key=lines, default=0)
    if lines(cut) + 2 <= 0.8 * lines(0):
        return cut

    def is_tidier(cut: int) -> bool:
        """A few long equations at the end would widen their columns, even where they cost no line."""
        is_outlier = min(right for _, right in sizes[cut:]) > _OUTLIER * max(right for _, right in sizes[:cut])
        return is_outlier and 1 < lines(0) >= lines(cut) - 1 and _count(sizes[:cut], room) > 1

    return next(filter(is_tidier, jumps), 0)


def _block(rows: Sequence[Equation], sizes: Sequence[tuple[float, float]], room: float) -> tuple[Line, ...]:
    count = _count(sizes, room)
    if count == 1:
        return tuple(_stacked(rows, room, in_column=True))
    return tuple(tuple(rows[start : start + count]) for start in range(0, len(rows), count))


def _stacked(rows: Sequence[Equation], room: float, in_column: bool) -> Iterator[Line]:
    left = max(_width(row.left) for row in rows)
    free = room - left - _RELATION
    # The conditions are all placed alike, so that the cases do not run together.
    beside = in_column or all(_width(row.right) + _GAP + _width(row.condition) <= free for row in rows if row.condition)
    for row in rows:
        first, *rest = formula_lines(row.right, free, _INDENT - _RELATION)
        yield (replace(row, right=first, condition=row.condition if beside else ""),)
        yield from map(Continuation, rest)
        if row.condition and not beside:
            # On a line of its own, a bare range would look like more of the sum.
            word = "" if row.condition.startswith(r"\text") else r"\text{for } "
            yield Continuation(word + row.condition, is_condition=True)
