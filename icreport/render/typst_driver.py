"""The program that turns report.typ into report.pdf, in a process of its own so that it can be stopped."""

import json
import sys

import typst


def _compiler(crowded: list[str]) -> typst.Compiler:
    return typst.Compiler("report.typ", ignore_system_fonts=True, sys_inputs={"crowded": json.dumps(crowded)})


def _squeezed(compiler: typst.Compiler) -> set[str]:
    """The floats that got less than their height. A template that leaves the body out names none."""
    return {name for names in json.loads(compiler.query("<ic-squeezed>", field="value")) for name in names}


def _two_columns() -> typst.Compiler:
    """A float that Typst squeezes into a shortened column is given both columns, and the document is set again."""
    crowded: list[str] = []
    while more := _squeezed(compiler := _compiler(crowded)).difference(crowded):
        crowded += sorted(more)
    return compiler


def main(style: str) -> None:
    compiler = _two_columns() if style == "ieee" else _compiler([])
    # PDF/A forbids a missing glyph, so asking for it makes Typst name the character instead of printing a box.
    compiler.compile(output="report.pdf", timestamp=0, pdf_standards=["a-2b"])


if __name__ == "__main__":
    try:
        main(sys.argv[1])
    except typst.TypstError as error:
        sys.exit(error.message)
