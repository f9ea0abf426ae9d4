"""What stands around a document's body: the comments, the packages and the preamble."""

from icreport.document.nodes import (
    Barrier,
    Document,
    Figure,
    Node,
    Paragraph,
    Proposition,
    References,
    Table,
)
from icreport.document.text import Text, Words
from icreport.layout.arrangement import arranged, needs_one_column, spaced_and_arranged
from icreport.layout.page import Page
from icreport.render.latex import release_1
from icreport.render.latex.assembly import assembled, comment_lines
from icreport.render.latex.body import BodyWriter, environment
from icreport.render.latex.escaping import as_typed, declarations
from icreport.render.latex.prose import as_latex
from icreport.render.look import Look
from icreport.render.templating import templates

_PACKAGE_ORDER = ("amsmath", "graphicx", "xcolor", "booktabs", "array", "colortbl", "tikz", "pgfplots")


def packages(document: Document, look: Look) -> set[str]:
    """What a preamble loads for it. Of those that release 1's line lacks, colortbl only adds the shading."""
    if templates(look.folder).of_release_1:
        return set(release_1.packages(document))
    return {"amsmath", *(name for node in document.nodes for name in _needs(node))}


def in_order(names: set[str]) -> list[str]:
    return [name for name in _PACKAGE_ORDER if name in names]


def _needs(node: Node) -> tuple[str, ...]:
    if isinstance(node, Figure) and node.drawing.plot:
        return ("pgfplots",)
    if isinstance(node, Figure):
        return ("graphicx", "colortbl") if node.drawing.matrices else ("tikz",)
    return ("booktabs",) if isinstance(node, Table) else ()


def fragment(document: Document, page: Page, look: Look, command: str) -> str:
    ours = templates(look.folder)
    if ours.of_release_1:
        return release_1.fragment(document, page, ours, command)
    nodes = arranged(document, page)
    objects = [node for node in nodes if isinstance(node, Table | Figure)]
    lone = len(objects) == len(nodes) and not page.plain
    return (
        ours.render(
            "fragment.latex.j2",
            packages=in_order(packages(document, look)),
            command=comment_lines(command),
            label=getattr(document.nodes[0], "label", ""),
            body=BodyWriter(ours, page).body(nodes),
            prose=any(isinstance(node, Paragraph) for node in nodes),
            environments=sorted({environment(node, page) for node in objects}) if lone else [],
            in_place=any(environment(node, page) == "center" for node in objects),
        )
        + "\n"
    )


def standalone(document: Document, page: Page, look: Look, command: str) -> str:
    ours = templates(look.folder)
    if ours.of_release_1:
        return release_1.standalone(document, page, ours, look.style, command)
    page, nodes = spaced_and_arranged(document, page)
    if one_column := needs_one_column(nodes, page):
        page = page.in_one_column()
        nodes = arranged(document, page)
    title, author = _as_typed(document.title), _as_typed(document.author)
    heading = {"style": look.style, "title": title, "author": author}
    letters = (
        "" if (title + author).isascii() else ours.render("letters.latex.j2", letters=declarations(title + author))
    )
    uses = {
        "barriers": Barrier() in nodes,
        "in_place": any(isinstance(node, Table | Figure) and environment(node, page) == "center" for node in nodes),
        "plots": "pgfplots" in packages(document, look),
        "proofs": any(isinstance(node, Proposition) for node in nodes),
    }
    preamble = ours.render("preamble.latex.j2", spacing=page.spacing, **heading, **uses)
    # A user's preamble from an earlier release does not define the environments.
    writer = BodyWriter(ours, page, defines_proofs=r"\newenvironment{proof}" in preamble)
    end = len(nodes) - isinstance(nodes[-1], References)
    return assembled(
        look.style,
        in_order(packages(document, look)),
        f"{letters}\n{preamble}".removeprefix("\n"),
        ours.render("document.latex.j2", body=writer.body(nodes[:end]), closing=writer.body(nodes[end:]), **heading),
        command,
        one_column,
    )


def _as_typed(pieces: Text) -> str:
    return as_typed(pieces[0].text) if len(pieces) == 1 and isinstance(pieces[0], Words) else as_latex(pieces)
