"""All that wording may know of the page or the screen: what it can show, and a few questions on what fits."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

from icreport.document.drawing import Drawing, Matrix
from icreport.document.nodes import Equation, MatrixEquation, Table


@dataclass(frozen=True)
class Medium(ABC):
    """The layout stage answers the questions, so that no section computes with the size of a page."""

    is_paper: bool
    # Whether the document is to be input into someone's paper.
    fragment: bool
    # Whether it has all the drawings, and whether it has those that show a result, which a notebook has too.
    draws: bool
    plots: bool
    # Whether a matrix is a displayed equation, and no figure.
    plain: bool
    # `--form auto` writes out a matrix, and a list with a line for each receiver, up to these counts.
    matrix_rows: int
    matrix_columns: int
    receivers: int

    @abstractmethod
    def matrix_drawings(self, matrix: Matrix) -> list[Drawing]:
        """One drawing if the matrix fits a page, and otherwise its tiles."""

    @abstractmethod
    def matrix_equations(self, matrix: Matrix, label: str) -> list[MatrixEquation]:
        """The same as displayed equations."""

    @abstractmethod
    def fits_one_figure(self, matrices: Drawing) -> bool:
        """Whether these matrices stay legible side by side."""

    @abstractmethod
    def fits_one_row(self, count: int) -> bool:
        """Whether so many small numbers fit one row of a table."""

    @abstractmethod
    def fits_a_line_each(self, rows: Sequence[Equation]) -> bool:
        """Whether these equations, with their conditions, can be displayed without a break."""

    @abstractmethod
    def fits_a_column(self, table: Table) -> bool:
        """Whether the table can stand whole in the text, where a wider one would wait for the next page."""

    @abstractmethod
    def column_groups(self, table: Table, keys: int) -> list[list[int]]:
        """The columns of each part of a table that is too wide. Every part repeats the first `keys`."""

    @abstractmethod
    def parts_in_earlier_releases(self, table: Table, keys: int) -> int:
        """At most how many parts an earlier release cut such a table into. A paper may refer to each."""
