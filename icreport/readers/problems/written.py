"""A problem as a person or a program writes it out: in the field's notation, in LaTeX, in brackets or in lines."""

import re
from collections.abc import Sequence

from icreport import limits
from icreport.readers.problems import notation, structures, table
from icreport.readers.problems.delimited import read_delimited, side_information
from icreport.readers.problems.reading import Reading, passed_over
from icreport.readers.source import Source
from icreport.readers.syntax.delimited import is_printed_in_panels
from icreport.readers.syntax.grid import title_field
from icreport.readers.syntax.latex import latex_rows, prose_around_matrix

_LATEX_GRID = re.compile(r"\\begin\s*+\{\w*(array|tabular|[mM]atrix)|matrix\s*+\{")
_OPENS = re.compile(r'\s*+"?(?:[\w.]++\s*+(?::?=|<-)\s*+)?(?:[A-Za-z][\w.]*+[(\[]\s*+){0,12}(?:[\[({]|<\||\d++\s*+:=)')
_ROW_IN_BRACKETS = re.compile(r"\[[^\[\],]*\]|\(\d+, ?\d+\),?")


def read_written(source: Source, named: str | None) -> list[Reading]:
    if _LATEX_GRID.search(source.text) and not notation.has_bars(notation.without_latex(source)[0].text):
        as_table = table.under_header(source, [latex_rows(source)])
        return [as_table.remarking(passed_over(prose_around_matrix(source))) if as_table else _from_grid(source, named)]
    typed = _with_plain_arrows(source)
    plain, prose = notation.without_latex(typed)
    return [each.remarking(passed_over(prose)) for each in _from_plain_text(plain, typed, named)]


def _with_plain_arrows(source: Source) -> Source:
    r"""Mathematica's \[DirectedEdge] becomes ->, and an edge such as 1-2 becomes 1--2."""
    text = re.sub(r"\\\[(Un)?[dD]irectedEdge\]", lambda edge: "<->" if edge[1] else "->", source.text)
    return Source(source.name, re.sub(r"(?m)(?:^|(?<=,))( *+\d++) ?- ?(?=\d++ *+(?:,|$))", r"\1--", text))


def _from_plain_text(source: Source, typed: Source, named: str | None) -> list[Reading]:
    """`typed` is the same with its LaTeX, which the cells of a table may hold."""
    if notation.has_sets(source):
        return [notation.from_sets(source)]
    lines = [(n, line) for n, line in source.lines() if not re.match(r"\s*(import|from) \w+( |$)", line)]
    first = _first_statement(lines)
    if first is None or is_printed_in_panels(source):
        is_arrows = structures.has_arrows(source)
        return [structures.from_arrow_lines(source, named) if is_arrows else read_delimited(typed, named)]
    title_field(source, lines[:first])
    statements = list(notation.statements(lines[first:]))
    limits.require(len(statements), limits.TABLE_ROWS, f"lines in {source.name}")
    if len(statements) > 1 and all(_ROW_IN_BRACKETS.fullmatch(text) for _, text in statements):
        return [_from_grid(source, named)]
    title = passed_over(" ".join(line for _, line in lines[:first]))
    return [_from_statement(source, n, text, named).remarking(title) for n, text in statements]


def _first_statement(lines: Sequence[tuple[int, str]]) -> int | None:
    """The place of the first line that opens a bracket, unless rows of numbers come before it."""
    for place, (_, line) in enumerate(lines):
        if notation.has_bars(line) or _OPENS.match(line):
            return place
        if re.match(r"\s*[xXR]?_?\d", line) and re.search(r"\d\W++\w*\d", line[:1000]):
            break
    return None


def _from_statement(source: Source, line: int, text: str, named: str | None) -> Reading:
    if "|" in text.replace("<|", "").replace("|>", ""):
        return notation.from_bars(source, line, text)
    return structures.from_text(source, line, text, named)


def _from_grid(source: Source, named: str | None) -> Reading:
    rows, title = side_information(source)
    return structures.from_rows(source, rows, named).remarking(title)
