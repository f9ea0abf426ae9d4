"""A drawing as plain values for a template."""

from collections.abc import Callable
from functools import cache

from icreport.document.drawing import Disc, Drawing, Grid, Label, Path, Point, Shape


def shape_variables(drawing: Drawing, mathematics: Callable[[str], str]) -> dict[str, object]:
    """`mathematics` spells a formula for the back end."""
    inks = (ink for s in drawing.shapes for ink in (getattr(s, "color", ""), getattr(s, "fill", "")) if ink)
    cached_mathematics = cache(mathematics)
    return {
        "width": _rounded(drawing.width),
        "height": _rounded(drawing.height),
        "colors": sorted(set(inks)),
        "shapes": [_shape(shape, cached_mathematics) for shape in drawing.shapes],
    }


def _rounded(value: float) -> str:
    return f"{round(value, 2) + 0:g}"


def _point(point: Point) -> tuple[str, str]:
    return _rounded(point[0]), _rounded(point[1])


def _shape(shape: Shape, mathematics: Callable[[str], str]) -> dict[str, object]:
    match shape:
        case Path():
            return {**vars(shape), "kind": "path", "points": list(map(_point, shape.points))}
        case Disc():
            return {**vars(shape), "kind": "disc", "at": _point(shape.at)}
        case Label():
            math = mathematics(shape.tex)
            return {
                "kind": "label",
                "at": _point(shape.at),
                "math": math,
                "align": shape.align,
                "size": shape.size,
                "upward": shape.upward,
            }
        case Grid():
            return {
                "kind": "grid",
                "at": _point(shape.at),
                "cell_width": round(shape.cell_width, 2),
                "cell_height": round(shape.cell_height, 2),
                "rows": [list(map(mathematics, row)) for row in shape.rows],
                "binary": all(entry in ("0", "1") for row in shape.rows for entry in row),
            }
