"""The values that release 1's templates take. It is frozen, and serves only folders that override those templates."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise

from icreport.document.drawing import Drawing
from icreport.document.measure import width
from icreport.document.nodes import (
    Document,
    Equations,
    Figure,
    FigureRow,
    Heading,
    MatrixEquation,
    Node,
    Paragraph,
    Proposition,
    References,
    Table,
    has_sums,
)
from icreport.document.text import Inline, Math, Text, Words
from icreport.layout.fitting import share_rows
from icreport.layout.page import Page
from icreport.layout.tables import flowing
from icreport.render.latex.assembly import assembled, comment_lines
from icreport.render.latex.escaping import escape
from icreport.render.latex.matrix import plain_matrix_variables
from icreport.render.latex.prose import as_latex, folded, labels, with_aliases, with_proof_environment
from icreport.render.look import Style
from icreport.render.samples import column_variables, equation_samples, is_long, stays_whole
from icreport.render.shapes import shape_variables
from icreport.render.templating import Templates

_LONG_LIST = 85
# A table of at most this many rows stays in one piece, and a longer one never leaves a single row alone.
_UNBROKEN_ROWS = 8
# With a limit of ten digits, the sign and its term are too wide for a narrow column together.
_LONG_SUM_SIGN = re.compile(r"\\sum_\{i=k\}\^\{\d+(?:\\,\d+){3,}\} ")
_NEEDS = {
    Equations: ("amsmath",),
    Table: ("amsmath", "graphicx", "booktabs", "array"),
    Figure: ("amsmath", "graphicx", "xcolor", "array", "tikz"),
    FigureRow: ("amsmath", "graphicx", "xcolor", "array", "tikz"),
}
_PACKAGE_ORDER = ("amsmath", "graphicx", "xcolor", "booktabs", "array", "tikz")


def packages(document: Document) -> list[str]:
    needed = {"amsmath", *(name for node in document.nodes for name in _NEEDS.get(type(node), ()))}
    return [name for name in _PACKAGE_ORDER if name in needed]


def fragment(document: Document, page: Page, templates: Templates, command: str) -> str:
    label = getattr(document.nodes[0], "label", "")
    variables = {"packages": packages(document), "command": comment_lines(command), "label": label}
    return (
        templates.render("fragment.tex.j2", **variables, **_Writer(templates, page.cites_in_line).parts(document, page))
        + "\n"
    )


def standalone(document: Document, page: Page, templates: Templates, style: Style, command: str) -> str:
    writer = _Writer(templates, cites_in_line=False)
    heading = {"style": style, "title": writer.text(document.title), "author": writer.text(document.author)}
    parts = writer.parts(document, page)
    preamble = templates.render("preamble.tex.j2", macros=parts["macros"], **heading)
    body = templates.render("document.tex.j2", body=parts["body"], **heading)
    return assembled(style, packages(document), preamble, body, command)


_folded = partial(folded, indent="  ")


@dataclass(frozen=True)
class _Writer:
    templates: Templates
    cites_in_line: bool

    def parts(self, document: Document, page: Page) -> dict[str, str]:
        nodes = share_rows([flowing(n, page) if isinstance(n, Table) else n for n in document.nodes], page)
        kinds = {"equations": Equations, "table": Table, "figure": Figure}
        used = [name for name, kind in kinds.items() if any(isinstance(node, kind) for node in document.nodes)]
        macros = [self.templates.render(f"{name}-macros.tex.j2") for name in (["common", *used] if used else [])]
        body = (self._node(node, before) for before, node in zip((None, *nodes), nodes, strict=False))
        return {"macros": "\n".join(macros), "body": "\n\n".join(body)}

    def text(self, pieces: Text, moving: bool = False, prose: bool = True) -> str:
        """`moving` text may be copied to bookmarks, where a dollar sign would raise a warning."""
        return _folded("".join(self._piece(piece, moving, prose) for piece in pieces))

    def _piece(self, piece: Inline, moving: bool, prose: bool) -> str:
        match piece:
            case Words():
                return escape(piece.text)
            case Math() if moving:
                return rf"\ensuremath{{{piece.tex}}}"
            case Math() if prose and stays_whole(piece):
                return f"${{{piece.tex}}}$"
            case Math() if prose and ", " in piece.tex and width((piece,)) > _LONG_LIST:
                # TeX never breaks a list by itself, and stretches the lines around a long one.
                return "$" + piece.tex.replace(", ", r",\penalty200 ") + "$"
            case Math():
                return "$" + _LONG_SUM_SIGN.sub(r"\g<0>\\penalty900 ", piece.tex) + "$"
            case _:
                return as_latex((piece,), self.cites_in_line)

    def _node(self, node: Node, before: Node | None) -> str:
        render = self.templates.render
        match node:
            case Heading():
                heading = render("heading.tex.j2", level=node.level, text=self.text(node.text, True), label=node.label)
                return heading + labels(node.aliases)
            case Paragraph():
                text, indent = self.text(node.text).lstrip(" "), not isinstance(before, Equations)
                return with_proof_environment(node, render("paragraph.tex.j2", text=text, indent=indent))
            case Proposition():
                statement = render("proposition.latex.j2", text=self.text(node.text), label=node.label, unbroken=False)
                return f"{render('environments.latex.j2')}\n{statement}"
            case MatrixEquation():
                return render("plain-matrix.latex.j2", **plain_matrix_variables(node))
            case Equations():
                return self._equations(node)
            case Table():
                return self._table(node)
            case Figure():
                return render("figure.tex.j2", **self._figure(node))
            case FigureRow():
                return render("figure-row.tex.j2", figures=list(map(self._figure, node.figures)))
            case References():
                entries = [{"key": f"ic:{key}", "text": self.text(entry)} for key, entry in node.entries]
                return render("references.tex.j2", entries=entries)
            case _:
                return ""

    def _equations(self, node: Equations) -> str:
        given, samples = node.as_statements.rows, equation_samples(node.as_statements)
        samples = replace(samples, most_in_line=1, try_one_line=False) if node.is_chain else samples
        rows = [
            {"left": row.left, "right": _folded(row.right), "condition": row.condition, "long": is_long(row.right)}
            for row in given
        ]
        return self.templates.render("equations.tex.j2", rows=rows, label=node.label, samples=vars(samples))

    def _table(self, node: Table) -> str:
        cell = partial(self.text, prose=False)
        rows = [list(map(cell, row)) for row in node.rows]
        return self.templates.render(
            "table.tex.j2",
            columns=column_variables(node, cell),
            rows=rows,
            tall=has_sums(node),
            chunks=list(_chunks(rows)),
            caption=self.text(node.caption),
            note=self.text(node.note),
            label=node.label,
        ) + labels(node.aliases)

    def _figure(self, node: Figure) -> dict[str, object]:
        return {
            "picture": self._drawing(node.drawing),
            "width": round(node.drawing.width, 2),
            "height": round(node.drawing.height, 2),
            "caption": with_aliases(self.text(node.caption), node),
            "label": node.label,
            "floats": node.floats,
        }

    def _drawing(self, drawing: Drawing) -> str:
        return self.templates.render("drawing.tex.j2", **shape_variables(drawing, str))


def _chunks(rows: Sequence[list[str]]) -> Iterator[Sequence[list[str]]]:
    """The groups of rows between which a page may break."""
    tall = any(len(cell) > 600 for row in rows for cell in row)
    if len(rows) <= _UNBROKEN_ROWS and not tall:
        yield rows
        return
    ends = 1 if tall else 2
    cuts = [0, *range(ends, len(rows) - ends + 1), len(rows)]
    yield from (rows[start:stop] for start, stop in pairwise(cuts) if start < stop)
