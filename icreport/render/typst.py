"""A document as Typst source, for the embedded engine."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import chain, count

from icreport.document.math_tree import Group, parse
from icreport.document.measure import math_width
from icreport.document.nodes import (
    Barrier,
    Display,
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
from icreport.document.text import EndOfProof, Inline, Italic, Math, StartOfProof, Text, Words
from icreport.layout.arrangement import arranged, in_two_even_columns, needs_one_column, spaced_and_arranged
from icreport.layout.displays import Continuation, display, is_tall
from icreport.layout.heights import SHORT_LEAD_IN, height
from icreport.layout.page import Page
from icreport.render.look import Look
from icreport.render.numbering import Numbers, numbers
from icreport.render.samples import column_variables, equation_samples, stays_whole
from icreport.render.shapes import shape_variables
from icreport.render.templating import Templates, templates

_GROUPS = {
    "": '""{}',
    "_": "_({})",
    "^": "^({})",
    r"\mathbf": " bold(upright({}))",
    r"\boldsymbol": " bold({})",
    r"\mathsf": " sans(upright({}))",
    r"\mathrm": " upright({})",
    r"\sqrt": " sqrt({})",
}
_SIGNS = {"/": r" \/", "'": "'", "mod": " thick upright(m o d) thick", "*": " ast", "∅": " emptyset"}
# A line would break after a binary operator, even within the argument of a function.
_SIGNS |= {sign: f' thin class("normal", {sign}) thin' for sign in "∪∩"}
# Escaped brackets stay at their natural size, as in TeX, and let a line break between them.
_SIGNS |= {bracket: " \\" + bracket for bracket in "()[]{}|"}
_ROW_PADDING = 3.2
_ROOMINESS = 1.05
# An equation that takes more of a line than this may have to break.
_MAY_BREAK_SHARE = 0.75
# The first column may have overflowed after all, and a break in the second would end the page.
_COLUMN_BREAK = "#context if here().page() == 1 and here().position().x < 300pt { colbreak() }"
# The engine's driver asks where the text before the references ends, and how many pages there are.
_ENDING = """#context {
  let places = query(<ic-references>).map(mark => mark.location().position())
  [#metadata(places.map(at => {
    let depth = int(if at.x < 300pt { calc.max(at.y.pt() - 80, 0) } else { 600 })
    (page: at.page - int(at.page > 1 and depth == 0), depth: depth, pages: counter(page).final().first())
  }))<ic-ending>]
}"""
# The engine's driver asks which floats got less than their height.
_SQUEEZED_FLOATS = """#context {
  let floats = query(<ic-float>).zip(query(<ic-float-end>))
  let depth(mark) = mark.location().position().y.pt()
  let squeezed = floats.filter(((start, end)) => depth(end) - depth(start) < end.value - 2)
  [#metadata(squeezed.map(((start, _)) => start.value))<ic-squeezed>]
}"""


def source(document: Document, page: Page, look: Look) -> str:
    page = replace(page, row_height=page.table_size + _ROW_PADDING, roominess=_ROOMINESS)
    # One break by estimate costs no further pass, as true levelling would.
    if columns := in_two_even_columns(document, page):
        left, right = columns
    else:
        (page, left), right = spaced_and_arranged(document, page), []
    # A user's own templates may fix the number of columns.
    if not look.folder and needs_one_column(left, page):
        page = page.in_one_column()
        left = arranged(document, page)
    nodes = (*left, *right)
    writer = _Writer(templates(look.folder), numbers(replace(document, nodes=nodes), look.style == "ieee"), page)
    body = list(map(writer.node, (None, *nodes), nodes, (*nodes[1:], None)))
    if right:
        body.insert(len(left), _COLUMN_BREAK)
    return writer.templates.render(
        "document.typ.j2",
        style=look.style,
        spacing=page.spacing,
        columns=page.columns,
        title=writer.text(document.title),
        author=writer.text(document.author),
        macros=writer.templates.render("macros.typ.j2", style=look.style, spacing=page.spacing, columns=page.columns),
        body="\n\n".join([*body, _SQUEEZED_FLOATS, _ENDING]),
    )


def _string(words: str) -> str:
    return '"' + words.replace("\\", "\\\\").replace('"', '\\"') + '"'


def _as_typst(items: Iterable[str | Group], displayed: bool, in_script: bool = False) -> str:
    parts = []
    for item in items:
        if isinstance(item, str):
            large = item == "∑" and displayed
            parts.append(" limits(display(sum))" if large else _SIGNS.get(item) or " " + item.replace(r"\,", " thin "))
        elif item.kind == r"\text":
            parts.append(" " + _string(str(item.items[0])))
        elif item.kind == r"\mathrm" and (name := "".join(map(str, item.items))).isalpha() and name.islower():
            # Letter by letter, the name of a function such as erfc would get a gap after its f.
            parts.append(f" op({_string(name)})")
        elif item.kind in (r"\left", r"\right"):
            # Unescaped, a pair of parentheses grows with what it holds.
            parts.append(f" {item.items[0]}")
        elif item.kind == r"\frac":
            top, bottom = (_as_typst(each.items, False) for each in item.items if isinstance(each, Group))
            parts.append(f" display(frac({top}, {bottom}))")
        elif item.kind == r"\overset":
            above, sign = (_as_typst(each.items, False) for each in item.items if isinstance(each, Group))
            parts.append(f" attach(limits({sign}), t: {above})")
        else:
            is_script = item.kind in ("_", "^")
            inside = _as_typst(item.items, False, in_script or is_script)
            # An index of an index would fall below 5 pt.
            parts.append(_GROUPS[item.kind].format(f"script({inside})" if in_script and is_script else inside))
    return "".join(parts).strip()


@lru_cache(maxsize=1 << 12)
def mathematics(tex: str, displayed: bool = False) -> str:
    return _as_typst(parse(tex), displayed)


def _breaking_before_operators(tex: str) -> str:
    """Typst breaks a line after an operator. An empty one before each sign moves the break there."""
    first, *rest = re.split(r" ([+-]) (?![^{(]*[})])", tex)
    signs = [f'class("binary", #box(width: -2em / 9)) class("normal", {sign}) #h(2em / 9)' for sign in rest[::2]]
    terms = [mathematics(term, True) for term in rest[1::2]]
    return " ".join([mathematics(first, True), *chain(*zip(signs, terms, strict=True))])


def _unbroken(markup: str, above: int = 10) -> str:
    return f"#block(breakable: false, width: 100%, above: {above}pt, below: 10pt)[{markup}]"


@dataclass(frozen=True)
class _Writer:
    templates: Templates
    numbers: Numbers
    page: Page
    # A float needs a key, and those of figures are their numbers.
    table_keys: Iterator[int] = field(default_factory=lambda: count(100_001))

    def text(self, pieces: Text) -> str:
        """Markup in which all words are string literals, so that none of them is read as markup."""
        return "".join(map(self._piece, pieces))

    def _piece(self, piece: Inline) -> str:
        match piece:
            case Italic():
                return f"#emph({_string(piece.text)});"
            case Words():
                return f"#{_string(piece.text)};"
            case Math():
                formula = f"${mathematics(piece.tex)}$"
                return f"#box({formula});" if stays_whole(piece, self.page.width) else formula
            case StartOfProof():
                return f"#emph({_string(piece.text)});"
            case EndOfProof():
                return (
                    "#sym.space.nobreak;#h(1fr);#sym.wj;#sym.space.nobreak;#box(width: 5pt, height: 5pt, fill: black);"
                )
            case _:
                return f"#{_string(self.numbers.spelling(piece))};"

    def node(self, before: Node | None, node: Node, after: Node | None) -> str:
        render = self.templates.render
        number = self.numbers.by_label.get(getattr(node, "label", ""), "")
        match node:
            case Heading():
                return render("heading.typ.j2", level=node.level, number=number, text=self.text(node.text))
            case Paragraph():
                return self._paragraph(before, node, after)
            case Proposition():
                return render("proposition.typ.j2", number=number, text=self.text(node.text))
            case MatrixEquation():
                rows = [list(map(mathematics, row)) for row in node.rows]
                sizes = {"size": node.size or 10, "gap": node.gap or 4}
                name = mathematics(node.name)
                return render("plain-matrix.typ.j2", name=name, rows=rows, end=node.end, number=number, **sizes)
            case Equations():
                whole = self._chain(node, number) if node.is_chain else self._equations(node.as_statements, number)
                return whole if node.breakable else _unbroken(whole)
            case Table():
                whole = self._table(node, number)
                wide = str(node.wide).lower()
                return f'#settled("{next(self.table_keys)}", {wide})[{whole}]' if self.page.floats else _unbroken(whole)
            case Figure():
                return render("figure.typ.j2", **self._figure(node))
            case FigureRow():
                return render("figure-row.typ.j2", figures=list(map(self._figure, node.figures)))
            case References():
                entries = [{"key": key, "text": self.text(entry)} for key, entry in node.entries]
                return _unbroken(render("references.typ.j2", entries=entries), above=13)
            case Barrier():
                return "#place.flush()"

    def _paragraph(self, before: Node | None, node: Paragraph, after: Node | None) -> str:
        indent = not isinstance(before, Display | Heading | Proposition | None)
        # Typst would move a whole paragraph to keep it with its display, so only a short one is kept so.
        leads_in = isinstance(after, Display) and height(node, self.page) < 2 * SHORT_LEAD_IN
        markup = self.templates.render("paragraph.typ.j2", text=self.text(node.text), indent=indent, leads_in=leads_in)
        if isinstance(before, Paragraph) and before.ends_proof:
            markup = f"#v(3pt)\n{markup}"
        # If the end of a short proof moves to the next page, a float could come between it and the start.
        leads_on = node.starts_proof and isinstance(after, Paragraph) and after.unbroken
        leads_on &= height(node, self.page) < SHORT_LEAD_IN
        if node.unbroken or leads_on:
            return f"#block(breakable: false, sticky: {str(leads_in or leads_on).lower()}, spacing: 5.2pt)[{markup}]"
        return markup

    def _chain(self, node: Equations, number: str) -> str:
        """Its lines are broken here, since Typst would leave a relation at the end of a line."""
        (block,) = display(node, self.page.width).blocks
        cells = [
            ("", "", "{} " + line.tex)
            if isinstance(line, Continuation)
            else (line[0].left, line[0].relation, line[0].right)
            for line in block
        ]
        lines = [dict(zip(("left", "relation", "right"), map(mathematics, each), strict=True)) for each in cells]
        return self.templates.render("chain.typ.j2", lines=lines, number=number)

    def _equations(self, node: Equations, number: str) -> str:
        rows = [
            {name: mathematics(getattr(row, name), True) for name in ("left", "right", "condition")}
            for row in node.rows
        ]
        for row, source in zip(node.rows, rows, strict=True):
            if math_width(f"{row.left} = {row.right}", displayed=True) > _MAY_BREAK_SHARE * self.page.width:
                source["right"] = _breaking_before_operators(row.right)
        samples = {
            name: [mathematics(tex, True) for tex in value] if isinstance(value, list) else value
            for name, value in vars(equation_samples(node)).items()
        }
        return self.templates.render(
            "equations.typ.j2",
            rows=rows,
            number=number,
            samples=samples,
            tall=any(is_tall(row.right) for row in node.rows),
        )

    def _table(self, node: Table, number: str) -> str:
        return self.templates.render(
            "table.typ.j2",
            columns=column_variables(node, self.text),
            rows=[list(map(self.text, row)) for row in node.rows],
            caption=self.text(node.caption if node.part == 1 else ()),
            note=self.text(node.note),
            tall=has_sums(node),
            number=number + ("" if node.part == 1 else ", continued"),
        )

    def _figure(self, node: Figure) -> dict[str, object]:
        picture = self.templates.render("drawing.typ.j2", **shape_variables(node.drawing, mathematics))
        return {
            "picture": picture if node.scale == 1 else f"box(scale({node.scale:.0%}, reflow: true, {picture}))",
            "width": round(node.scale * node.drawing.width, 2),
            "height": round(node.scale * node.drawing.height, 2),
            "caption": self.text(node.caption),
            "number": self.numbers.by_label[node.label],
            "floats": node.floats and self.page.floats,
        }
