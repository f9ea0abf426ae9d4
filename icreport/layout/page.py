"""The page that a document is laid out for."""

from dataclasses import dataclass, replace
from typing import Literal

Spacing = Literal["normal", "snug", "tight", "loose"]
# In the order in which they are tried.
OTHER_SPACINGS: tuple[Spacing, ...] = ("snug", "tight", "loose")


@dataclass(frozen=True)
class Page:
    """Lengths are in points, for type of 10 pt.

    A line has this `width`, and an object may take `spread`. It spans the columns if it is wider than `column`.
    `--form auto` writes out a matrix and a list up to the counts here. A `plain` page sets a matrix as an equation.
    """

    width: float
    spread: float
    column: float
    height: float = 0
    table_size: int = 8
    row_height: float = 0
    columns: int = 1
    floats: bool = True
    matrix_rows: int = 100
    matrix_columns: int = 100
    receivers: int = 100
    draws: bool = True
    fragment: bool = False
    cites_in_line: bool = False
    plain: bool = False
    # The tallest part of a table, where that is not the page's height.
    table_height: float | None = None
    # A snug page has closer lines and narrower margins, a tight one more so, and a loose one has more open lines.
    spacing: Spacing = "normal"
    # How much more the engine fits on a page than the estimates say, which are for LaTeX.
    roominess: float = 1

    def in_one_column(self) -> "Page":
        return replace(self, columns=1, width=self.spread, column=self.spread)


ARTICLE = Page(480, 480, 480, height=714, table_size=9, row_height=11)
TWO_COLUMN = Page(250, 512, 250, height=655, row_height=9.9, columns=2)
TERMINAL = Page(0, 0, 0, matrix_columns=36, draws=False)
NOTEBOOK = Page(0, 0, 0, matrix_rows=30, matrix_columns=24, receivers=30, draws=False)
# The narrowest column, the narrowest page and the shortest page among the usual classes.
COLUMN_WIDTH, PAGE_WIDTH, _PAGE_HEIGHT = 240, 345, 540
# A matrix shrinks to its page, but a table cannot, so tables are cut for a still shorter one: scrartcl's A5.
_TABLE_HEIGHT = 458


def host_page(width: float | Literal["column", "page"], height: float | None, floats: bool, cite: bool) -> Page:
    """The page of a paper that inputs a fragment."""
    line = COLUMN_WIDTH if width == "column" else PAGE_WIDTH if width == "page" else width
    named = isinstance(width, str)
    spread, column = (PAGE_WIDTH, COLUMN_WIDTH) if named and floats else (line, line)
    # One class sets its smallest usual type at 9 pt, and it has a single, wide column.
    size = 9 if line > 300 else 8
    page = Page(line, spread, column, _PAGE_HEIGHT, size, row_height=9.5, floats=floats, fragment=True)
    return replace(page, cites_in_line=not cite, table_height=height or _TABLE_HEIGHT)
