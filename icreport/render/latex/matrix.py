"""A matrix as one array, whose cells carry its shading, its rules and its indices."""

from collections import Counter
from collections.abc import Iterator
from math import ceil

from icreport.document.drawing import FONT_SIZE, Matrix
from icreport.document.figures.palette import COLOR_NAMES, palette_of
from icreport.document.measure import width
from icreport.document.nodes import Figure, MatrixEquation
from icreport.document.options import Page
from icreport.render.latex.prose import folded, formula
from icreport.render.latex.tikz import colors

# Up to this height a matrix takes the type of its paper, since it fits even a slide.
_SMALL_HEIGHT = 150
# From our type size to the largest that a paper is likely to have.
_GROWTH = 1.3
_MACROS = ("rowcolor", "icBold", "icRow", "icRule")
_PADDED_SOURCE_WIDTH, _LONGEST_SOURCE_LINE = 130, 2000


def matrix_variables(figure: Figure, page: Page) -> dict[str, object]:
    drawing = figure.drawing
    room = page.spread if figure.wide else page.width
    caption = (20 if page.fragment else 12) * ceil(width(figure.caption) / max(room, 300)) + 24
    # A share of the height of the page, which leaves a slide room for its title too.
    share = (0.95 if figure.floats else 0.5) + 0.055 - caption / page.height
    if page.fragment and drawing.height < 0.7 * page.height:
        share = min(share, 0.7)
    if figure.scale < 1:
        share = min(share, figure.scale * (drawing.height + 4) / page.height)
    small = drawing.height <= _SMALL_HEIGHT and drawing.width * _GROWTH <= room and page.fragment
    shrinks = not small and (page.fragment or drawing.width + 6 > room or drawing.height > share * page.height)
    matrices = [_variables(matrix, page) for matrix in drawing.matrices]
    source = "".join(str(matrix["lines"]) for matrix in matrices)
    tints = [region.tint for matrix in drawing.matrices for region in matrix.regions]
    if page.fragment:
        # latexdiff sets an old matrix with the definitions of the new one, so a fragment has them all.
        source += " ".join(_MACROS)
        tints = list(palette_of(tints))
    setting = drawing.matrices[-1].setting
    return {
        "matrices": matrices,
        "colors": colors(tints),
        "uses": [name for name in (*_MACROS, "icBrace") if name in source],
        "size": None if small else (FONT_SIZE, min(matrix.setting.row_height for matrix in drawing.matrices)),
        "gap": min(matrix.setting.gap for matrix in drawing.matrices) / 2,
        "small_indices": not setting.tight,
        "indexed": bool(setting.row_indices),
        "index_digits": max((len(index) for m in drawing.matrices for _, index in m.setting.row_indices), default=0),
        "height_share": round(share, 2) if shrinks else None,
        "fragment": page.fragment,
    }


def plain_matrix_variables(node: MatrixEquation) -> dict[str, object]:
    rows = [list(map(formula, row)) for row in node.rows]
    return {
        "name": formula(node.name),
        "rows": rows,
        "lines": list(_joined([""] * len(rows), rows)),
        "label": node.label,
        "end": node.end,
        "size": node.size,
        "gap": node.gap,
    }


def _variables(matrix: Matrix, page: Page) -> dict[str, object]:
    entries = [entry for row in matrix.rows for entry in row]
    sparse = set(entries) <= {"0", "1"} or (2 * entries.count("0") >= len(entries) and "\\" not in "".join(entries))
    align = "c" if all(len(entry) == 1 for entry in entries) else "r"
    return {
        "name": "" if matrix.setting.tight else formula(matrix.name),
        "rows": [list(map(formula, row)) for row in matrix.rows],
        "align": align,
        "faint_zeros": sparse,
        "braced": matrix.brace is not None,
        "lines": list(_lines(matrix, align, sparse, page.fragment)),
    }


def _lines(matrix: Matrix, align: str, sparse: bool, white_rows: bool) -> Iterator[str]:
    """With `white_rows`, even a row without a tint has a colour, so that a paper's own stripes stay out."""
    height, across = len(matrix.rows), len(matrix.rows[0])
    tints = [[""] * across for _ in range(height)]
    rules_before: set[tuple[int, int]] = set()
    rules_above: dict[int, set[int]] = {}
    for region in matrix.regions:
        for k in range(region.top, region.top + region.height):
            tints[k][region.left : region.left + region.width] = [COLOR_NAMES[region.tint]] * region.width
            rules_before |= {(k, region.left)} if region.left else set()
        if region.top and matrix.ruled:
            rules_above.setdefault(region.top, set()).update(range(region.left + 1, region.left + region.width + 1))
    margins = _margins(matrix)
    leads, table = [], []
    for k, row in enumerate(matrix.rows):
        usual = Counter(tints[k]).most_common(1)[0][0]
        leads.append(rf"\rowcolor{{{usual}}} " if usual and (white_rows or usual != "white") else "")
        cells = []
        for j, entry in enumerate(row):
            cell = rf"\icBold{{{entry}}}" if sparse and entry != "0" else formula(entry)
            cell = (rf"\cellcolor{{{tints[k][j]}}}" if tints[k][j] != usual else "") + cell
            cell += margins.get(k, "") if j == across - 1 else ""
            cells.append(rf"\multicolumn{{1}}{{|{align}}}{{{cell}}}" if (k, j) in rules_before else cell)
        table.append(cells)
    if indices := dict(matrix.setting.column_indices):
        marks = (rf"\icCol{{{indices[j]}}}" if j in indices else "" for j in range(max(indices) + 1))
        yield " & ".join(marks).replace("  ", " ").strip() + r" \\[-\normalbaselineskip]"
    for k, line in enumerate(_joined(leads, table)):
        ruled = rules_above.get(k + 1)
        rule = "" if not ruled else r" \hline" if len(ruled) == across else rf" \icRule{{{min(ruled)}-{max(ruled)}}}"
        yield line + (r" \\" + rule if k + 1 < height else "")


def _margins(matrix: Matrix) -> dict[int, str]:
    """What hangs beside each row: its index, and for one row the brace."""
    margins = {k: rf" \icRow{{{index}}}" for k, index in matrix.setting.row_indices}
    if matrix.brace:
        above, name = matrix.brace
        last = len(matrix.rows) - 1
        margins[last] = margins.get(last, "") + rf" \icBrace{{{(last + 1 - above) / 2:g}}}{{{formula(name)}}}"
    return margins


def _joined(leads: list[str], table: list[list[str]]) -> Iterator[str]:
    """The source of each row, with its cells under those of the others if that makes no line too long."""
    widths = [
        max(len(cell) for cell in column if "color" not in cell and "multi" not in cell) if plain else 0
        for column in zip(*table, strict=True)
        for plain in [any("color" not in cell and "multi" not in cell for cell in column)]
    ]
    lead = max(map(len, leads))
    padded = lead + sum(widths) + 3 * len(widths) <= _PADDED_SOURCE_WIDTH
    for start, cells in zip(leads, table, strict=True):
        if padded:
            yield (start.ljust(lead) + " & ".join(map(str.ljust, cells, widths))).rstrip()
        else:
            line = start + " & ".join(cells)
            yield line if len(line) <= _LONGEST_SOURCE_LINE else folded(line, "    ")
