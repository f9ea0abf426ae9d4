"""A drawing as an SVG picture, for notebooks."""

import re
from collections.abc import Iterator
from html import escape

from icreport.document.drawing import Disc, Drawing, Grid, Label, Path, Point, Shape
from icreport.render.plain_math import plain_math

# A point on paper is small on a screen.
_PIXELS_PER_POINT = 2
# A browser's fonts are wider than TeX's, and would be cut off at the edge.
_MARGIN = 8
_ANCHORS = {"left": "start", "center": "middle", "right": "end"}


def svg(drawing: Drawing) -> str:
    """It has a white ground, so that it can be read in a dark theme."""
    width, height = drawing.width + 2 * _MARGIN, drawing.height + 2 * _MARGIN
    size = f'width="{_PIXELS_PER_POINT * width:.0f}" height="{_PIXELS_PER_POINT * height:.0f}"'
    view = f'viewBox="{-_MARGIN} {-_MARGIN} {width:.1f} {height:.1f}"'
    elements = "".join(element for shape in drawing.shapes for element in _elements(shape))
    ground = f'<rect x="{-_MARGIN}" y="{-_MARGIN}" width="100%" height="100%" fill="white"/>'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size} {view} font-family="serif">{ground}{elements}</svg>'


def _elements(shape: Shape) -> Iterator[str]:
    match shape:
        case Path():
            yield _path(shape)
        case Disc():
            x, y = shape.at
            outline = 'stroke="black" stroke-width="0.5"'
            yield f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{shape.radius:g}" fill="#{shape.fill}" {outline}/>'
        case Label():
            place = f"translate({_point(shape.at)})" + " rotate(-90)" * shape.upward
            setting = f'font-size="{shape.size:g}" text-anchor="{_ANCHORS[shape.align]}" dominant-baseline="central"'
            yield f'<text transform="{place}" {setting}>{_text(shape.tex)}</text>'
        case Grid():
            for label in shape.labels():
                yield from _elements(label)


def _text(tex: str) -> str:
    characters = escape(plain_math(tex, unicode=True))
    return re.sub(r"\^\{-(\d+)\}", r'<tspan baseline-shift="super" font-size="70%">−\1</tspan>', characters)


def _path(path: Path) -> str:
    first, *rest = map(_point, path.points)
    route = f"M{first} {'C' if path.curved else 'L'}{' '.join(rest)}" + " Z" * path.closed
    pen = f' stroke="#{path.color}" stroke-width="{path.pen:g}"' if path.pen else ""
    dashes = f' stroke-dasharray="{" ".join(map(str, path.dashes))}"' if path.dashes else ""
    return f'<path d="{route}" fill="{"#" + path.fill if path.fill else "none"}"{pen}{dashes}/>'


def _point(point: Point) -> str:
    return f"{point[0]:.1f},{point[1]:.1f}"
