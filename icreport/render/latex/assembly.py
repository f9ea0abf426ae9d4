"""A whole file, put together by PyLaTeX."""

from collections.abc import Sequence

from icreport.render.look import Style


def comment_lines(command: str) -> list[str]:
    """TeX reads a line whole, even a comment, and a command can hold a very long list."""
    return [command[start : start + 4000] for start in range(0, len(command), 4000)]


def assembled(
    style: Style, packages: Sequence[str], preamble: str, body: str, command: str, one_column: bool = False
) -> str:
    from pylatex import Document, NoEscape, Package

    ieee = style == "ieee"
    whole = Document(
        documentclass="IEEEtran" if ieee else "article",
        document_options=["conference", *(["onecolumn"] if one_column else [])] if ieee else ["10pt", "a4paper"],
        fontenc=None,
        inputenc=None,
        lmodern=False,
        textcomp=False,
        page_numbers=True,
        font_size="normalsize",
    )
    whole.packages.clear()
    whole.packages.add(Package(NoEscape(",".join(packages))))
    whole.content_separator = "\n"
    whole.data.clear()
    whole.preamble.append(NoEscape(preamble))
    whole.append(NoEscape(body))
    made_by = "".join(f"% {line}\n" for line in comment_lines(f"Made by: {command}"))
    return made_by + str(whole.dumps()) + "\n"
