"""The program that turns report.typ into report.pdf, in a process of its own so that it can be stopped."""

import json
import sys
from typing import Any

import typst


def _compiler(crowded: list[str]) -> typst.Compiler:
    return typst.Compiler("report.typ", ignore_system_fonts=True, sys_inputs={"crowded": json.dumps(crowded)})


def _answers(compiler: typst.Compiler, label: str) -> list[Any]:
    """What the document reports under this label. A template that leaves the body out reports nothing."""
    return [each for answer in json.loads(compiler.query(label, field="value")) for each in answer]


def main(style: str) -> None:
    """A float that Typst squeezes into a shortened column is given both columns, and the document is set again."""
    crowded: list[str] = []
    compiler = _compiler(crowded)
    while style == "ieee" and (more := set(_answers(compiler, "<ic-squeezed>")).difference(crowded)):
        crowded += sorted(more)
        compiler = _compiler(crowded)
    for ending in _answers(compiler, "<ic-ending>"):
        sys.stdout.write("The text ends on {page} after {depth}pt.\n".format(**ending))
        sys.stdout.write("Output written on report.pdf ({pages} pages).\n".format(**ending))
    # PDF/A forbids a missing glyph, so asking for it makes Typst name the character instead of printing a box.
    compiler.compile(output="report.pdf", timestamp=0, pdf_standards=["a-2b"])


if __name__ == "__main__":
    try:
        main(sys.argv[1])
    except typst.TypstError as error:
        sys.exit(error.message)
