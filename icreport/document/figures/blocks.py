"""An AIR matrix in outline: the diagram of its blocks, and the picture of its ones."""

from itertools import accumulate

from icreport.codes.air.matrix import AirMatrix, Block
from icreport.document import phrases
from icreport.document.drawing import GREY, SMALL_FONT_SIZE, Drawing, Label, Path, Shape, box
from icreport.document.figures.palette import block_tint
from icreport.document.measure import math_width
from icreport.symbolic.numerals import number

# A diagram fits one column unscaled. Blocks past this many are drawn as one corner.
_MOST_WIDTH, _MOST_BLOCKS = 228, 14
_STRIP_HEIGHT, _MARGIN, _BRACKET_ROOM = 15, 2.5, 4.0
# What sets a taller block apart, and the height up to which blocks grow for that.
_STEP, _MOST_HEIGHT = 5, 125
# The space beside a name, and what it may gain where the diagram has room.
_LEAST_PADDING, _MOST_SPARE = 7, 9
_MOST_DIAGONALS = 300


def contents(block: Block) -> str:
    """Such as I_3, or I_{6×3} for two copies of it, stacked."""
    shape = number(block.size) if block.copies == 1 else phrases.size(block.height, block.width)
    return rf"\mathbf{{I}}_{{{shape}}}"


def block_diagram(air: AirMatrix, letter: str | None, color: bool) -> Drawing:
    """A partitioned matrix. Each block is a strip of the corner that the earlier ones leave, as thick as its name.

    With a `letter` the blocks are numbered, and otherwise they are named by their contents.
    """
    blocks = air.paper_blocks[:_MOST_BLOCKS]
    cut = len(blocks) < len(air.paper_blocks)
    names = [f"{letter}_{{{n}}}" if letter else contents(b) for n, b in enumerate(blocks, 1)]
    names[-1] = r"\ddots" if cut else names[-1]
    *strips, last = range(len(blocks))
    down = [n for n in strips if blocks[n].stacked] + [last]
    across = [n for n in strips if not blocks[n].stacked] + [last]
    tight = [math_width(name, 9) + _LEAST_PADDING for name in names]
    spare = (_MOST_WIDTH - 2 * _BRACKET_ROOM - sum(tight[n] for n in across)) / len(across)
    needs = [each + min(max(spare, 0), _MOST_SPARE) for each in tight]
    widths = [needs[n] for n in across]
    for n in down:  # A stacked block spans all the columns that are left.
        widths[-1] += max(0, needs[n] - sum(w for m, w in zip(across, widths, strict=True) if m >= n))
    widths = _in_order_of_size(widths, [blocks[n].width for n in across])
    widths = _wider_than_the_rest(widths)
    heights = _in_order_of_rows([blocks[n].height for n in down])
    right, bottom = _BRACKET_ROOM + sum(widths), _MARGIN + sum(heights)
    shapes: list[Shape] = []
    rules: list[Shape] = []
    x, y = _BRACKET_ROOM, _MARGIN
    for n, name in enumerate(names):
        wide = widths[across.index(n)] if n in across else right - x
        tall = heights[down.index(n)] if n in down else bottom - y
        shapes += [box(x, y, wide, tall, fill=block_tint(n, color)), Label((x + wide / 2, y + tall / 2), name)]
        x, y = (x, y + tall) if blocks[n].stacked else (x + wide, y)
        if n != last:
            rules.append(Path(((x, y), (right, y) if blocks[n].stacked else (x, bottom)), 0.4))
    width, height = right + _BRACKET_ROOM, bottom + _MARGIN
    for edge, tip in ((0.5, _BRACKET_ROOM), (width - 0.5, right)):
        rules.append(Path(((tip, 0.5), (edge, 0.5), (edge, height - 0.5), (tip, height - 0.5)), 0.6))
    return Drawing(width, height, (*shapes, *rules))


def _in_order_of_size(widths: list[float], columns: list[int]) -> list[float]:
    """Where there is room, no block is drawn narrower than one with fewer columns."""
    wider = [max(each for each, other in zip(widths, columns, strict=True) if other <= own) for own in columns]
    return wider if sum(wider) + 2 * _BRACKET_ROOM <= _MOST_WIDTH else widths


def _in_order_of_rows(rows: list[int]) -> list[float]:
    """The heights of strips with so many rows. Where there is room, each is taller than a block with fewer rows."""
    heights: list[float] = []
    for n in reversed(range(len(rows))):
        # A block to the left of the later strips spans them all.
        below = zip(accumulate(reversed(rows[n + 1 :])), accumulate(reversed(heights)), strict=True)
        others = [*below, *zip(rows[n + 1 :], heights, strict=True)]
        taller = (height + _STEP * (count < rows[n]) for count, height in others if count <= rows[n])
        heights.insert(0, max(taller, default=_STRIP_HEIGHT))
    # A long chain gives up its proportions little by little.
    extra, room = sum(heights) - _STRIP_HEIGHT * len(rows), max(0, _MOST_HEIGHT - _STRIP_HEIGHT * len(rows))
    return [_STRIP_HEIGHT + (each - _STRIP_HEIGHT) * min(1, room / (extra or 1)) for each in heights]


def _wider_than_the_rest(widths: list[float]) -> list[float]:
    """A block has more columns than all those to its right together. From the right, it shows this while it can."""
    for n in reversed(range(len(widths) - 1)):
        wider = [*widths[:n], max(widths[n], sum(widths[n + 1 :]) + _LEAST_PADDING), *widths[n + 1 :]]
        # Those to its left must not end up narrower.
        wider = [max(wider[m : n + 1]) if m < n else each for m, each in enumerate(wider)]
        widths = wider if sum(wider) + 2 * _BRACKET_ROOM <= _MOST_WIDTH else widths
    return widths


def picture_of_ones(air: AirMatrix, color: bool) -> Drawing | None:
    """To scale, with a line for each identity's diagonal. None where too little of it could be seen."""
    blocks = air.paper_blocks
    scale = min(200 / air.columns, 260 / air.rows, 8)
    if air.rows > 5000 or scale * air.columns < 40 or sum(block.copies for block in blocks) > _MOST_DIAGONALS:
        return None
    left, top = 0.8 * math_width(str(air.rows)) + 6, 11
    shapes: list[Shape] = []
    for n, block in enumerate(blocks):
        x, y, side = left + scale * block.left, top + scale * block.top, scale * block.size
        shapes.append(box(x, y, scale * block.width, scale * block.height, fill=block_tint(n, color)))
        for copy in range(block.copies):
            start = (x, y + copy * side) if block.stacked else (x + copy * side, y)
            shapes.append(Path((start, (start[0] + side, start[1] + side)), 0.7, role="diagonal"))
    frame = box(left, top, scale * air.columns, scale * air.rows)
    shapes += [
        Path(frame.points, 0.4, GREY, closed=True, role="frame"),
        Label((left + scale * air.columns, 4), str(air.columns), "right", SMALL_FONT_SIZE),
        Label((left - 3, top + scale * air.rows - 3), str(air.rows), "right", SMALL_FONT_SIZE),
        Label((left, 4), "1", "left", SMALL_FONT_SIZE),
        Label((left - 3, top + 3), "1", "right", SMALL_FONT_SIZE),
    ]
    return Drawing(left + scale * air.columns + 1, top + scale * air.rows + 1, tuple(shapes))
