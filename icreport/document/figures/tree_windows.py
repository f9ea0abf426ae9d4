"""The graph of the two-symbol code, drawn like a circuit: each vertex is a box, and each edge a straight line."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from icreport.codes.local.graph import Piece, TreeWindows
from icreport.document.drawing import SMALL_FONT_SIZE, Drawing, Label, Path, Point, Shape, box

# Edges run across the page if they fit a column, and otherwise down it. Each has the length of an edge, the distance
# between two, the thickness of a vertex, and the most edges in series and side by side.
_ACROSS, _DOWN = (44, 18, 19, 5, 14), (27, 25, 14, 11, 9)
_MOST_EDGES = 48
# Where few edges run side by side, their lanes widen by up to this factor.
_MOST_WIDENING = 1.5


class _Line(NamedTuple):
    """An edge from one level to a later one, in its lane."""

    edge: Piece
    start: int
    stop: int
    lane: int


def tree_windows_drawing(
    graph: TreeWindows, vertex_name: Callable[[int], str], edge_name: Callable[[int], str]
) -> Drawing | None:
    """None if it is too large to read. Edges count from 0."""
    if len(graph.edges) > _MOST_EDGES:
        return None
    levels, lanes = max(_size(piece)[0] for piece in graph.star), sum(_size(piece)[1] for piece in graph.star)
    fitting = [each for each in (_ACROSS, _DOWN) if levels <= each[3] and lanes <= each[4]]
    if not fitting:
        return None
    step, least_gap, thickness, _, most_lanes = fitting[0]
    is_across = fitting[0] is _ACROSS
    gap = least_gap * (1 if is_across else min(_MOST_WIDENING, most_lanes / lanes))
    inset = gap / 5 if gap > least_gap else 1.5

    def point(along: float, across: float) -> Point:
        return (along + 1, across + 3) if is_across else (across + 1, along + 1)

    shapes: list[Shape] = []
    spans: dict[tuple[int, int], list[int]] = {}
    for edge, start, stop, lane in _in_parallel(graph.star, 0, levels, 0):
        first, last, middle = start * step + thickness, stop * step, (lane + 0.5) * gap
        shapes.append(Path((point(first, middle), point(last, middle)), 0.7, role="diagonal"))
        beside = point((first + last) / 2, middle - 4.5 if is_across else middle + 2)
        shapes.append(
            Label(beside, edge_name(graph.edges.index(edge)), "center" if is_across else "left", SMALL_FONT_SIZE)
        )
        for end in ((edge.tail, start), (edge.head, stop)):
            spans.setdefault(end, []).append(lane)
    for (vertex, level), own in spans.items():
        (left, top), (right, bottom) = (
            point(level * step, min(own) * gap + inset),
            point(level * step + thickness, (max(own) + 1) * gap - inset),
        )
        shapes.append(box(left, top, right - left, bottom - top, 0.5, "F2F2F2"))
        shapes.append(Label(((left + right) / 2, (top + bottom) / 2), vertex_name(vertex)))
    width, height = point(levels * step + thickness + 1, lanes * gap + 6 * (not is_across))
    return Drawing(width, height, tuple(shapes))


def _size(piece: Piece) -> tuple[int, int]:
    """The most edges in series, and side by side."""
    if not piece.parts:
        return 1, 1
    levels, lanes = zip(*map(_size, piece.parts), strict=True)
    return (sum(levels), max(lanes)) if piece.in_series else (max(levels), sum(lanes))


def _in_parallel(pieces: Sequence[Piece], start: int, stop: int, lane: int) -> Iterator[_Line]:
    for piece in pieces:
        yield from _lines(piece, start, stop, lane)
        lane += _size(piece)[1]


def _lines(piece: Piece, start: int, stop: int, lane: int) -> Iterator[_Line]:
    if not piece.parts:
        yield _Line(piece, start, stop, lane)
    elif piece.in_series:
        first, second = piece.parts
        middle = start + _size(first)[0]
        yield from (*_lines(first, start, middle, lane), *_lines(second, middle, stop, lane))
    else:
        yield from _in_parallel(piece.parts, start, stop, lane)
