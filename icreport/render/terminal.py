"""A document in the terminal, by Rich."""

import os
from collections.abc import Iterator
from dataclasses import dataclass

from rich import box
from rich.cells import cell_len
from rich.columns import Columns
from rich.console import Console, RenderableType
from rich.padding import Padding
from rich.segment import Segment, Segments
from rich.table import Table as RichTable
from rich.text import Text as RichText

from icreport import progress
from icreport.document.drawing import Matrix
from icreport.document.nodes import (
    Document,
    Equations,
    Figure,
    Heading,
    Node,
    Paragraph,
    Proposition,
    References,
    Table,
)
from icreport.document.text import EndOfProof, Inline, Math, StartOfProof, Text, Words
from icreport.layout.tables import column_groups
from icreport.render.numbering import Numbers, numbers
from icreport.render.plain_math import in_ascii, plain_math

_PROSE_WIDTH = 100
_ASCII_RULE = box.Box("    \n    \n -- \n    \n    \n    \n    \n    \n", ascii=True)


def show(document: Document, color: bool) -> None:
    # Rich keeps bold and dim under NO_COLOR, and with no colour system it keeps nothing.
    console = Console(color_system="auto" if color and not os.environ.get("NO_COLOR") else None)
    writer = _Writer(numbers(document), not console.options.ascii_only, console.width)
    parts = [writer.text(pieces, "bold") for pieces in (document.title, document.author) if pieces]
    segments = []
    for part in (*parts, *(each for node in document.nodes for each in writer.node(node))):
        width = _PROSE_WIDTH if isinstance(part, RichText) and not part.no_wrap else console.width
        for line in ([], *console.render_lines(part, console.options.update_width(min(width, console.width)))):
            # Rich pads every line to the full width, which a pipe would keep.
            used = Segment.adjust_line_length(line, cell_len("".join(segment.text for segment in line).rstrip()))
            segments += [*used, Segment.line()]
    progress.finish()
    console.print(Segments(segments[1:]), crop=False)


@dataclass(frozen=True)
class _Writer:
    numbers: Numbers
    unicode: bool
    width: int

    def text(self, pieces: Text, style: str = "") -> RichText:
        characters = "".join(map(self._piece, pieces)).replace("\N{NO-BREAK SPACE}", " ").replace("\N{EN SPACE}", "  ")
        return RichText(characters if self.unicode else in_ascii(characters), style, overflow="fold")

    def _piece(self, piece: Inline) -> str:
        match piece:
            case Words() | StartOfProof():
                return piece.text
            case EndOfProof():
                return f" {piece.text}"
            case Math():
                return plain_math(piece.tex, self.unicode)
            case _:
                return self.numbers.spelling(piece)

    def node(self, node: Node) -> Iterator[RenderableType]:
        number = self.numbers.by_label.get(getattr(node, "label", ""), "")
        match node:
            case Heading():
                yield self.text((Words(f"{number}  "), *node.text), "bold cyan")
            case Paragraph():
                yield self.text(node.text)
            case Proposition():
                yield self.text((Words(f"Proposition {number}. "), *node.text))
            case Equations():
                yield Padding(self._equations(node, number), (0, 0, 0, 2))
            case Table():
                yield self.text((Words(f"Table {number}. "), *node.caption), "italic")
                yield from self._tables(node)
                yield from [self.text(node.note)] if node.note else []
            case Figure():
                yield self.text((Words(f"Fig. {number}. "), *node.caption), "italic")
                yield from (part for matrix in node.drawing.matrices for part in self._matrix(matrix))
            case References():
                entries = (self.text((Words(f"[{n}] "), *entry)) for n, (_, entry) in enumerate(node.entries, 1))
                yield RichText("\n").join(entries)

    def _equations(self, node: Equations, number: str) -> RenderableType:
        rows = []
        for row in node.rows:
            condition = (Words("   "), Math(row.condition)) if row.condition else ()
            rows.append(self.text((Math(row.statement), *condition)))
        if number:
            rows[-1].append(f"   ({number})")
        if node.is_chain or any(row.condition for row in node.rows) or max(map(len, rows)) > self.width / 2 - 4:
            return RichText("\n").join(rows)
        return Columns(rows, padding=(0, 3))

    def _tables(self, node: Table) -> Iterator[RichTable]:
        """Columns that do not fit go into a further table under the first column, so no number is split."""
        lines = [[self.text(each) for each in (c.heading_top, c.heading) if each] for c in node.columns]
        headings = [RichText("\n").join(each) for each in lines]
        rows = [list(map(self.text, row)) for row in node.rows]
        widths = [max(map(len, (*own, *cells)), default=0) + 2 for own, *cells in zip(lines, *rows, strict=True)]
        widths = [min(each, 14) if column.wraps else each for each, column in zip(widths, node.columns, strict=True)]
        for part in column_groups(widths, node.keys, self.width + 2):  # The last column needs no gap after it.
            rule = box.SIMPLE_HEAD if self.unicode else _ASCII_RULE
            table = RichTable(box=rule, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
            for n in part:
                column = node.columns[n]
                align = "left" if column.align == "center" else column.align
                table.add_column(headings[n], justify=align, no_wrap=not column.wraps, overflow="fold")
            for row in rows:
                table.add_row(*(row[n] for n in part))
            yield table

    def _matrix(self, matrix: Matrix) -> Iterator[RichText]:
        spelling = {entry: self.text((Math(entry),)).plain for row in matrix.rows for entry in row}
        cell, margin = (
            max(map(len, spelling.values())) + 1,
            len(matrix.row_name(matrix.rows_above + len(matrix.rows))) + 1,
        )
        tints = {
            (row, column): region.tint
            for region in matrix.regions
            for row in range(region.top, region.top + region.height)
            for column in range(region.left, region.left + region.width)
        }
        columns, fitting = len(matrix.rows[0]), max(1, (self.width - margin - 1) // cell)
        for start in range(0, columns, fitting):
            shown = range(start, min(start + fitting, columns))
            name = self.text((Math(matrix.name),)).plain
            place = f"columns {matrix.columns_before + shown[0] + 1} to {matrix.columns_before + shown[-1] + 1}"
            lines = RichText(f"{name} {place}".strip() if columns > fitting or not name else f"{name} =", no_wrap=True)
            for n, row in enumerate(matrix.rows):
                lines.append(f"\n{matrix.row_name(matrix.rows_above + n + 1):>{margin}} ", "dim")
                for j in shown:
                    tint, zero = tints.get((n, j), "FFFFFF"), row[j] == "0"
                    paper = "" if tint == "FFFFFF" else f" {'#606060' if zero else '#000000'} on #{tint}"
                    lines.append(spelling[row[j]].rjust(cell), ("dim" if zero else "bold") + paper)
            yield lines
