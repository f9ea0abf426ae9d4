"""A matrix as MATLAB, Python or Mathematica writes it. The text is matched, never run."""

import re
from collections.abc import Iterator

from icreport import limits
from icreport.errors import quoted
from icreport.readers.entries import TypedRow, is_number, several_matrices
from icreport.readers.source import Source

# A name, and calls such as np.array( or Matrix(, may stand before the opening bracket.
OPENING = re.compile(r"^[ \t]*(?:[\w.]+[ \t]*=\s*)?(?:[A-Za-z][\w.]*\(\s*){0,3}(?=[\[({]\s*[-+\d\[({])", re.MULTILINE)
_CLOSING = re.compile(r"(?:\s*,\s*dtype\s*=\s*[\w.'\"]+)?[\s),;]*")
_BRACKET = re.compile(r"[\[({\])}]")


def literal_rows(source: Source) -> list[TypedRow]:
    # A comment goes, and a MATLAB continuation joins its lines. A form feed keeps count of the line joined.
    text = re.sub(r"\.\.\.[ \t]*\n", "\f", re.sub(r"[#%].*", "", source.text))
    counted = Source(source.name, text.replace("\f", "\n"))
    literals: list[list[TypedRow]] = []
    position = 0
    while opening := OPENING.search(text, position):
        _refuse_other_text(counted, position, opening.start(), titles=not literals)
        rows, stop = _literal(counted, text, opening.end())
        literals.append(rows)
        limits.require(len(literals), limits.MATRIX_SIDE, f"rows in {source.name}")
        closing = _CLOSING.match(text, stop)
        position = stop + len(closing[0].rstrip() if closing else "")
    _refuse_other_text(counted, position, len(text), titles=False)
    # Some systems print each row in brackets of its own, with none around them all.
    if len(literals) > 1 and any(len(rows) > 1 for rows in literals):
        raise several_matrices(source, [rows[0].line for rows in literals if rows])
    return [row for rows in literals for row in rows]


def _refuse_other_text(source: Source, start: int, stop: int, titles: bool) -> None:
    """A transpose sign or a factor would change the matrix, so it must not be passed over."""
    for line in re.finditer(r"\S.*", source.text[start:stop]):
        if not titles or is_number(re.split(r"[\s,;]", line[0])[0]):
            message = f"cannot read {quoted(line[0])} beside the matrix; give the entries alone, one row per message"
            raise source.error(source.line_at(start + line.start()), message)


def _literal(source: Source, text: str, start: int) -> tuple[list[TypedRow], int]:
    """The rows inside the bracket at `start`, and where it closes."""
    depth, inner, row_start = 0, [], start
    for bracket in _BRACKET.finditer(text, start):
        depth += 1 if bracket[0] in "[({" else -1
        if depth > 2:
            raise source.error(
                source.line_at(bracket.start()), "brackets three deep; is this a list of several matrices?"
            )
        if depth == 2:
            row_start = bracket.end()
        elif depth == 1 and bracket[0] in "])}":
            inner.append((row_start, bracket.start()))
            limits.require(len(inner), limits.MATRIX_SIDE, f"rows in {source.name}")
        elif depth == 0:
            spans = inner or list(_flat_rows(source, text, start + 1, bracket.start()))
            edges = [start, *(edge for first, last in inner for edge in (first - 1, last)), bracket.start()]
            for after, before in zip(edges[::2], edges[1::2], strict=True) if inner else ():
                if stray := text[after + 1 : before].strip(" \t\n\f,;"):
                    raise source.error(source.line_at(after), f"{quoted(stray)} stands outside every row")
            return [_row(source, text, *span) for span in spans], bracket.end()
    raise source.error(source.line_at(start), "this bracket is never closed")


def _flat_rows(source: Source, text: str, start: int, stop: int) -> Iterator[tuple[int, int]]:
    for count, row in enumerate(re.compile(r"[^;\s][^;\n]*").finditer(text, start, stop), 1):
        limits.require(count, limits.MATRIX_SIDE, f"rows in {source.name}")
        yield row.span()


def _row(source: Source, text: str, start: int, stop: int) -> TypedRow:
    cells = re.split(r"\s*,\s*|\s+", text[start:stop].strip().removesuffix(",").strip())
    return TypedRow(source.line_at(start), cells)
