"""A page's answers to the questions that wording asks."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf

from icreport.document import prose
from icreport.document.drawing import Drawing, Matrix
from icreport.document.medium import Medium
from icreport.document.nodes import Equation, MatrixEquation, Table
from icreport.layout import matrices, tables
from icreport.layout.displays import display
from icreport.layout.page import NOTEBOOK, Page

# Matrices share a figure up to this size, at which their smallest type stays legible in any host.
_SHARED_WIDTH, _SHARED_HEIGHT = 400, 480
_LEAST_SHARED_SCALE = 0.85
# A cell with a number of two digits, and the number of those that a screen takes.
_NUMBER_CELL_WIDTH, _NUMBERS_ON_SCREEN = 23, 10
# A column that wraps counts as this wide when a table is cut into parts.
_WRAPPING_WIDTH = 60
# Release 1 cut a table for a line of this width, and had up to this many columns that later releases merged.
_RELEASE_1_WIDTH, _RELEASE_1_EXTRA_COLUMNS = 290, 3


def medium_of(page: Page) -> Medium:
    return _PageMedium(
        is_paper=page.width > 0,
        fragment=page.fragment,
        draws=page.draws,
        plots=page.draws or page == NOTEBOOK,
        plain=page.plain,
        matrix_rows=page.matrix_rows,
        matrix_columns=page.matrix_columns,
        receivers=page.receivers,
        page=page,
    )


@dataclass(frozen=True)
class _PageMedium(Medium):
    page: Page

    def matrix_drawings(self, matrix: Matrix) -> list[Drawing]:
        return matrices.drawings(matrix, self.page)

    def matrix_equations(self, matrix: Matrix, label: str) -> list[MatrixEquation]:
        return matrices.matrix_equations(matrix, label, self.page)

    def fits_one_figure(self, matrices: Drawing) -> bool:
        # In our own styles it keeps to a column, since a figure across both could land after the end of a short report.
        line = self.page.spread if self.fragment else self.page.width
        room = min(_SHARED_WIDTH, line / _LEAST_SHARED_SCALE) if self.draws else _SHARED_WIDTH
        return matrices.width <= room and matrices.height <= _SHARED_HEIGHT

    def fits_one_row(self, count: int) -> bool:
        return count <= (self.page.width // _NUMBER_CELL_WIDTH if self.is_paper else _NUMBERS_ON_SCREEN)

    def fits_a_line_each(self, rows: Sequence[Equation]) -> bool:
        if not self.is_paper:
            return True
        return sum(map(len, display(prose.display(rows, "numbered"), self.page.width).blocks)) <= len(rows)

    def fits_a_column(self, table: Table) -> bool:
        if self.page.columns == 1:
            return True
        first, *others = tables.table_parts(table, self.page, spread_if_tall=False)
        return not (first.wide or others)

    def column_groups(self, table: Table, keys: int) -> list[list[int]]:
        return tables.column_groups(self._widths(table), keys, self.page.spread or inf)

    def parts_in_earlier_releases(self, table: Table, keys: int) -> int:
        widths = self._widths(table)
        earlier = [*widths, *[max(widths)] * _RELEASE_1_EXTRA_COLUMNS]
        return len(tables.column_groups(earlier, keys, min(self.page.spread, _RELEASE_1_WIDTH)))

    def _widths(self, table: Table) -> list[float]:
        widths = zip(tables.column_widths(table, self.page.table_size), table.columns, strict=True)
        return [min(width, _WRAPPING_WIDTH) if column.wraps else width for width, column in widths]
