"""The few cells and equations that an engine has to measure to lay out all the rest."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from heapq import nlargest
from math import ceil
from statistics import median_high

from icreport.document.measure import width
from icreport.document.nodes import Equations, Table
from icreport.document.text import Math, Text

# Anything wider than every line is never measured: its width could pass the largest that TeX holds.
WIDER_THAN_ANY_LINE = 700
# If no right side is wider than this, all get columns of one width.
_SHORT_SIDE = 78
# Up to so many equations get columns of one width if the long ones stand in among the others.
_MOST_EVEN_ROWS = 24


def widest(cells: Iterable[Text]) -> list[Text] | None:
    """Several, since our widths are rough. None if one is wider than any line."""
    found = nlargest(3, dict.fromkeys(cells), key=width)
    return None if found and width(found[0]) > WIDER_THAN_ANY_LINE else found


def column_variables(node: Table, spell: Callable[[Text], str]) -> list[dict[str, object]]:
    """Each column for a template, with its heading and its widest cells as `spell` writes them."""
    columns: list[dict[str, object]] = []
    for n, column in enumerate(node.columns):
        samples = widest(row[n] for row in node.rows)
        source = None if samples is None else list(map(spell, samples))
        columns.append({**vars(column), "heading": spell(column.whole_heading), "samples": source})
        columns[-1] |= {"heading_top": spell(column.heading_top), "heading_bottom": spell(column.heading)}
    return columns


def stays_whole(piece: Math, line: float = 0) -> bool:
    """A short formula, such as D = 3 or r + 1, reads badly across two lines. A long `line` can spare more."""
    signs = (" = ", " + ", " - ", r"\times", r"\ge", r"\le", r"\mapsto", r"\to", r"\cup")
    is_short = any(sign in piece.tex for sign in signs) and width((piece,)) < max(60, line / 4)
    is_short = is_short or (piece.tex.startswith("(") and ")/" in piece.tex and width((piece,)) < 120)
    return is_short or could_mislead(piece)


def could_mislead(piece: Math) -> bool:
    """Whether a break at an operator could start a line within a relation's left side, as in "K − / D = 3"."""
    return re.search(r" [+-] .* (=|<|\\ge|\\le) ", piece.tex) is not None


def is_long(tex: str) -> bool:
    return width((Math(tex),)) > WIDER_THAN_ANY_LINE


@dataclass(frozen=True)
class EquationSamples:
    """`usual` right sides set the width of a column, and a longer one takes several columns."""

    left: list[str]
    usual: list[str]
    longest: list[str] | None
    conditions: list[str]
    most_in_line: int
    try_one_line: bool


def equation_samples(node: Equations) -> EquationSamples:
    def widest_of(formulas: Iterable[str]) -> list[str] | None:
        found = widest((Math(tex),) for tex in formulas if tex)
        return None if found is None else [piece.tex for (piece,) in found if isinstance(piece, Math)]

    sides = {row.right: width((Math(row.right),)) for row in node.rows}
    conditions = widest_of(row.condition for row in node.rows) or []
    most = WIDER_THAN_ANY_LINE if conditions else min(WIDER_THAN_ANY_LINE, 1.7 * median_high(sides.values()))
    most = max(most, _SHORT_SIDE) if max(sides.values()) <= _SHORT_SIDE else most
    is_long = [sides[row.right] > most for row in node.rows]
    if not conditions and len(node.rows) <= _MOST_EVEN_ROWS and is_long != sorted(is_long):
        # Long equations in among the others would make the columns ragged.
        most = min(WIDER_THAN_ANY_LINE, max(sides.values()))
    usual = widest_of(tex for tex, size in sides.items() if size <= most) or []
    # Enough columns for everything in one line, where a long equation counts for several.
    rest = width((Math(node.rows[-1].left),)) + 25
    cell = rest + max((sides[tex] for tex in usual), default=0)
    in_line = 1 if conditions or not usual else sum(ceil((rest + sides[row.right]) / cell) for row in node.rows)
    few = in_line > 1 and sum(rest + sides[row.right] for row in node.rows) < WIDER_THAN_ANY_LINE
    return EquationSamples(
        widest_of(row.left for row in node.rows) or [], usual, widest_of(sides), conditions, in_line, few
    )
