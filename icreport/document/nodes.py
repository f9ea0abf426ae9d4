"""The few kinds of node that every report is made of."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from icreport.document.drawing import Drawing
from icreport.document.text import EndOfProof, Math, StartOfProof, Text, Words


@dataclass(frozen=True)
class Heading:
    """Where it `starts_member` of a collection, the floats of the member before should have been placed."""

    level: int
    text: Text
    label: str
    aliases: tuple[str, ...] = ()
    starts_member: bool = False


@dataclass(frozen=True)
class Paragraph:
    """`aliases` are the labels of objects that this paragraph makes unnecessary. They refer to its section.

    Layout makes it `unbroken` where it should stay on one page.
    """

    text: Text
    aliases: tuple[str, ...] = ()
    unbroken: bool = False

    @property
    def starts_proof(self) -> bool:
        return self.text[:1] == (StartOfProof(),)

    @property
    def ends_proof(self) -> bool:
        return self.text[-1:] == (EndOfProof(),)


@dataclass(frozen=True)
class Proposition:
    """A display that follows it at once ends its statement."""

    text: Text
    label: str


@dataclass(frozen=True)
class Equation:
    """`left` = `right`, with its punctuation, then a `condition`. All three are mathematics.

    A row of a chain has another `relation`, and only the chain's first row has a left side.
    """

    left: str
    right: str
    condition: str = ""
    relation: str = "="

    @property
    def statement(self) -> str:
        return f"{self.left} {self.relation} {self.right}".strip()


@dataclass(frozen=True)
class Equations:
    """As many to a line as fit, or one to a line if any has a condition. A label gives them a number."""

    rows: tuple[Equation, ...]
    label: str = ""
    breakable: bool = False

    @property
    def is_chain(self) -> bool:
        return self.rows[0].relation.startswith(r"\overset")

    @property
    def as_statements(self) -> "Equations":
        """For templates that know only the relation =, each row as a whole statement with no left side."""
        if all(row.relation == "=" for row in self.rows):
            return self
        return replace(self, rows=tuple(Equation("", row.statement, row.condition) for row in self.rows))


@dataclass(frozen=True)
class MatrixEquation:
    """A matrix as a displayed equation. Without a `size`, in points, it takes the type of the text."""

    name: str
    rows: tuple[tuple[str, ...], ...]
    label: str
    end: str = "."
    size: float | None = None
    gap: float | None = None


Display = Equations | MatrixEquation

Align = Literal["left", "center", "right"]


@dataclass(frozen=True)
class Column:
    """A heading may take two lines, and `heading_top` is then the first."""

    heading: Text
    align: Align = "center"
    wraps: bool = False
    starts_panel: bool = False
    heading_top: Text = ()

    @property
    def whole_heading(self) -> Text:
        return (*self.heading_top, Words(" "), *self.heading) if self.heading_top else self.heading


Row = tuple[Text, ...]


@dataclass(frozen=True)
class Table:
    """At most one column wraps. Short rows may go side by side, in up to `most_panels` panels.

    Layout sets the other fields: this is `part` of `parts`, about `height` points tall, and `wide` if it spans columns.
    `aliases` are further labels for it. If it is too wide, every part repeats the first `keys` columns.
    """

    columns: tuple[Column, ...]
    rows: tuple[Row, ...]
    caption: Text
    label: str
    note: Text = ()
    most_panels: int = 1
    keys: int = 1
    part: int = 1
    parts: int = 1
    height: float = 0
    wide: bool = False
    aliases: tuple[str, ...] = ()


@dataclass(frozen=True)
class Figure:
    drawing: Drawing
    caption: Text
    label: str
    floats: bool = True
    wide: bool = False
    scale: float = 1
    aliases: tuple[str, ...] = ()


@dataclass(frozen=True)
class FigureRow:
    """Small figures side by side, each with its own caption."""

    figures: tuple[Figure, ...]


@dataclass(frozen=True)
class References:
    entries: tuple[tuple[str, Text], ...]


@dataclass(frozen=True)
class Barrier:
    """Every earlier float is placed before this point."""


Node = (
    Heading | Paragraph | Proposition | Equations | MatrixEquation | Table | Figure | FigureRow | References | Barrier
)


@dataclass(frozen=True)
class Document:
    """It `refers_to_export` if it leaves something too long to print to the JSON file."""

    title: Text
    author: Text
    nodes: tuple[Node, ...]
    refers_to_export: bool = False


def texts(node: Node) -> Iterator[Text]:
    """The running text of a node: all that can hold a citation or a user's words."""
    match node:
        case Heading() | Paragraph() | Proposition():
            yield node.text
        case Table():
            yield from (node.caption, node.note)
        case Figure():
            yield node.caption
        case FigureRow():
            yield from (figure.caption for figure in node.figures)


def has_sums(table: Table) -> bool:
    """Whether its rows need the extra height of a summation sign."""
    return any(isinstance(piece, Math) and r"\sum" in piece.tex for row in table.rows for cell in row for piece in cell)
