"""A document as Markdown with MathJax, for notebooks."""

import re
from base64 import b64encode
from dataclasses import dataclass

from icreport.document.drawing import Matrix
from icreport.document.measure import width
from icreport.document.nodes import (
    Document,
    Equation,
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
from icreport.render.numbering import Numbers, numbers
from icreport.render.svg import svg
from icreport.render.templating import Templates, templates

_LINE_WIDTH = 420


def source(document: Document) -> str:
    writer = _Writer(templates(None), numbers(document))
    body = "\n\n".join(filter(None, map(writer.node, document.nodes)))
    title, author = writer.text(document.title), writer.text(document.author)
    return writer.templates.render("document.md.j2", title=title, author=author, body=body)


def _escaped(words: str) -> str:
    """Entities for Markdown and HTML. MathJax reads the page after them, so a dollar gets its own element."""
    entities = re.sub(r"[\\`*_{}\[\]<>#|~&!]", lambda sign: f"&#{ord(sign[0])};", words)
    return re.sub(r"\$|&#92;", lambda sign: f"<span>{'&#36;' if sign[0] == '$' else sign[0]}</span>", entities)


@dataclass(frozen=True)
class _Writer:
    templates: Templates
    numbers: Numbers

    def text(self, pieces: Text) -> str:
        return "".join(map(self._piece, pieces))

    def _piece(self, piece: Inline) -> str:
        match piece:
            case Words():
                return _escaped(piece.text)
            case Math():
                return _breakable(piece.tex)
            case StartOfProof():
                return f"*{piece.text}*"
            case EndOfProof():
                return f" {piece.text}"
            case _:
                return _escaped(self.numbers.spelling(piece))

    def node(self, node: Node) -> str:
        render = self.templates.render
        number = self.numbers.by_label.get(getattr(node, "label", ""), "")
        match node:
            case Heading():
                return f"{'#' * (node.level + 3)} {number} {self.text(node.text)}"
            case Paragraph():
                return self.text(node.text)
            case Proposition():
                return f"**Proposition {number}.** {self.text(node.text)}"
            case Equations():
                rows = [_equation(row, node.rows[0].left if node.is_chain else "") for row in node.rows]
                return render(
                    "equations.md.j2", rows=rows, short=max(map(len, rows)) < 45 and not node.is_chain, number=number
                )
            case Table():
                columns = [{"heading": self.text(c.whole_heading), "align": c.align} for c in node.columns]
                cells = [list(map(self.text, row)) for row in node.rows]
                texts = {"caption": self.text(node.caption), "note": self.text(node.note)}
                return render("table.md.j2", columns=columns, rows=cells, number=number, **texts)
            case Figure():
                matrices = list(map(_matrix, node.drawing.matrices))
                picture = "" if matrices else b64encode(svg(node.drawing).encode()).decode()
                return render(
                    "figure.md.j2", matrices=matrices, picture=picture, number=number, caption=self.text(node.caption)
                )
            case References():
                return "  \n".join(f"&#91;{n}&#93; {self.text(t)}" for n, (_, t) in enumerate(node.entries, 1))
        return ""


def _equation(row: Equation, start_of_chain: str) -> str:
    """The later lines of a chain start under its first relation."""
    indent = rf"${{\phantom{{{start_of_chain}}}}}$ " if start_of_chain and not row.left else ""
    return indent + _breakable(row.statement) + (f"&emsp;{_breakable(row.condition)}" if row.condition else "")


def _breakable(tex: str) -> str:
    """A long sum goes in as several formulas. MathJax 3 never breaks a line, and 4 would even inside a number."""
    if width((Math(tex),)) <= _LINE_WIDTH:
        return f"${{{tex}}}$"
    first, *rest = re.split(r" (?=[+-] )", tex)
    return " ".join([f"${{{first}}}$", *(f"${{{{}}{term}}}$" for term in rest)])


def _matrix(matrix: Matrix) -> dict[str, object]:
    return {
        "name": matrix.name,
        "rows": matrix.rows,
        "rule_above": {region.top for region in matrix.regions if matrix.ruled and region.top and not region.left},
    }
