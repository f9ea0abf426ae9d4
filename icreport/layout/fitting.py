"""Each object in the size that its page allows: tables in parts, figures wide, scaled or side by side."""

from collections.abc import Sequence
from dataclasses import replace

from icreport.document.nodes import (
    Equations,
    Figure,
    FigureRow,
    Node,
    Table,
)
from icreport.layout.displays import display
from icreport.layout.floats import SMALL_SHARE
from icreport.layout.heights import LEAST_CAPTION_WIDTH
from icreport.layout.page import Page
from icreport.layout.tables import table_parts

# A taller figure has a row to itself.
SMALL_FIGURE_HEIGHT = 190
_FIGURE_GAP = 20
# A matrix takes both columns sooner than shrink below this share of its size.
_LEAST_SCALE, _LEAST_SCALE_WITH_SCRIPT = 0.75, 0.86
# A taller display may break across pages, since it could leave too much of one empty.
_UNBROKEN_HEIGHT = 125
# The paper that inputs a fragment may be double spaced.
_UNBROKEN_HEIGHT_IN_A_FRAGMENT = 100
# The cases of one formula are read together, and two blocks of lines would look like two displays.
_UNBROKEN_HEIGHT_OF_PARTS = 240


def fitted_to_page(nodes: Sequence[Node], page: Page, spread_tall_tables: bool) -> list[Node]:
    fitted: list[Node] = []
    for node in nodes:
        if isinstance(node, Table):
            fitted += table_parts(node, page, spread_tall_tables)
        elif isinstance(node, Figure):
            drawing = node.drawing
            scale = min(_LEAST_SCALE, page.height / drawing.height) if drawing.matrices else 1
            least = min(scale * drawing.width, page.spread)
            fitted.append(replace(node, wide=node.floats and least > page.column))
        elif isinstance(node, Equations):
            fitted.append(replace(node, breakable=_is_too_tall(node, page)))
        else:
            fitted.append(node)
    return fitted


def _is_too_tall(node: Equations, page: Page) -> bool:
    laid = display(node, page.width)
    if page.fragment:
        return laid.height > _UNBROKEN_HEIGHT_IN_A_FRAGMENT
    has_cases = page.columns == 1 and any(row.condition for row in node.rows)
    # In two columns the text goes on beside the gap, and the first half of a broken display would have no number.
    is_numbered = page.columns > 1 and bool(node.label) and not any(row.condition for row in node.rows)
    is_read_whole = has_cases or is_numbered or laid.blocks[1:]
    return laid.height > (_UNBROKEN_HEIGHT_OF_PARTS if is_read_whole else _UNBROKEN_HEIGHT)


def _may_shrink(figure: Figure, page: Page) -> bool:
    """On a tight page even a small one does, if shading tells its entries from its labels."""
    is_shaded = all(matrix.regions for matrix in figure.drawing.matrices)
    return figure.drawing.height > SMALL_SHARE * page.height or (page.spacing == "tight" and is_shaded)


def scaled_figure(node: Node, scale: float, page: Page) -> Node:
    if scale < 1 and isinstance(node, Figure) and node.floats and _may_shrink(node, page):
        entries = (entry for matrix in node.drawing.matrices for row in matrix.rows for entry in row)
        if any("^" in matrix.name for matrix in node.drawing.matrices):
            scale = max(scale, _LEAST_SCALE_WITH_SCRIPT)
        # Exponents among the entries are too small to shrink any further.
        return replace(node, scale=scale) if node.drawing.matrices and "^" not in "".join(entries) else node
    return node


def share_rows(nodes: Sequence[Node], page: Page, most_height: float = SMALL_FIGURE_HEIGHT) -> list[Node]:
    """Figures of one instance go side by side while they fit, in the place of the last of them."""
    result: list[Node] = []
    row: list[Figure] = []
    place = 0
    for node in nodes:
        if isinstance(node, Figure):
            may_share = node.floats and node.drawing.height <= most_height and not node.drawing.plot
            needed = (
                sum(max(f.scale * f.drawing.width, LEAST_CAPTION_WIDTH) + _FIGURE_GAP for f in (*row, node))
                - _FIGURE_GAP
            )
            if may_share and row and needed <= page.width and _scope(row[0]) == _scope(node):
                del result[place]
                row.append(node)
                node = FigureRow(tuple(row))
            else:
                row = [node] if may_share else []
            place = len(result)
        result.append(node)
    return result


def _scope(figure: Figure) -> str:
    return figure.label.rpartition(":")[0]
