"""Which form a problem is in."""

import re
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from icreport import limits
from icreport.errors import InputError, quoted
from icreport.option_names import OptionName
from icreport.problems.listed import ListedProblem
from icreport.readers.problems import graphs, notation, structures, table
from icreport.readers.problems.graph6 import from_graph6, is_graph6
from icreport.readers.source import Source, from_file, from_text, names_file
from icreport.readers.syntax.any_grid import text_grid
from icreport.readers.syntax.delimited import is_printed_in_panels
from icreport.readers.syntax.grid import Row, counts, is_entry, title_field
from icreport.readers.syntax.latex import latex_rows

_LATEX_GRID = re.compile(r"\\begin\s*\{\w*(array|tabular|[mM]atrix)|matrix\s*\{")
_OPENS = re.compile(r'\s*"?(?:[\w.]+\s*(?::?=|<-)\s*)?(?:[A-Za-z][\w.]*[(\[]\s*)*(?:[\[({]|<\||\d+\s*:=)')
_PAIR_HEADER = re.compile(r"\W*(source\W+target|from\W+to|tail\W+head|u\W+v|i\W+j|node1\W+node2)\W*", re.IGNORECASE)
_COLUMNS = ["receiver", "wants", "knows"]


def is_problem_file(given: str, folder: Path = Path()) -> bool:
    """Text is taken for a file's name unless it looks like a problem and no such file exists."""
    has_signs = re.search(r"[,→]|\(.*\)", given) and not re.search(r"\.\w{1,5}$|/", given)
    starts = re.search(r"^\s*([({\[$]|\\[\[(]|$)|[|\n=]|\[\[|->|^\s*\d+ *(--|:)|\\(begin|to)\b", given)
    looks_like_text = has_signs or starts or is_graph6(given)
    return not looks_like_text or names_file(given, folder)


def read_problems(given: object, named: str | None = None) -> list[ListedProblem]:
    """`given` is text, a path, a Python structure, or a list of texts, dictionaries or graphs."""
    if isinstance(given, Path) or (isinstance(given, str) and is_problem_file(given)):
        return parse_problems(from_file(Path(given)), named)
    if isinstance(given, str):
        return parse_problems(from_text(str(OptionName("problem")), given), named)
    if isinstance(given, list | tuple) and given and all(_is_whole_problem(each) for each in given):
        limits.require(len(given), limits.TABLE_ROWS, "problems")
        return [problem for each in given for problem in read_problems(each, named)]
    return [structures.from_value(given, named)]


def _is_whole_problem(given: object) -> bool:
    return isinstance(given, str | dict) or hasattr(given, "adj")


def read_problem(given: object, named: str | None = None) -> ListedProblem:
    first, *more = read_problems(given, named)
    if more:
        count = len(more) + 1
        if all(each.receivers == 1 for each in (first, *more)):
            raise InputError(
                f"{OptionName('problem')} holds {count} problems of one receiver; to join lines, end each in a comma"
            )
        raise InputError(
            f"{OptionName('problem')} holds {count} problems, one a line; give one, or use `icreport table`"
        )
    return first


def parse_problems(source: Source, named: str | None) -> list[ListedProblem]:
    if not source.lines():
        raise InputError(f"{source.name} holds no problem; write one such as (1|2,3),(2|3),(3|-)")
    if is_graph6(source.text):
        return from_graph6(source)
    if re.match(r"\s*(>>sparse6<<)?:[?-~]+\s", source.text + "\n"):
        raise source.error(1, "sparse6 is not read; convert it to graph6 with nauty's copyg -g")
    if _LATEX_GRID.search(source.text) and not notation.has_bars(notation.without_latex(source).text):
        return [table.under_header(source, [latex_rows(source)]) or _from_grid(source, named)]
    arrows = re.sub(r"\\\[(Un)?[dD]irectedEdge\]", lambda edge: "<->" if edge[1] else "->", source.text)
    source = Source(source.name, re.sub(r"(?m)(?:^|(?<=,))( *\d+) ?- ?(?=\d+ *(?:,|$))", r"\1--", arrows))
    typed, source = source, notation.without_latex(source)
    if notation.has_sets(source):
        return [notation.from_sets(source)]
    lines = [(n, line) for n, line in source.lines() if not re.match(r"\s*(import|from) \w+( |$)", line)]
    first = next((i for i, (_, line) in enumerate(lines) if notation.has_bars(line) or _OPENS.match(line)), None)
    if (
        first is None
        or is_printed_in_panels(source)
        or any(re.match(r"\s*[xXR]?_?\d", line) and re.search(r"\d\W+\w*\d", line) for _, line in lines[:first])
    ):
        return [_from_lines(source if structures.has_arrows(source) else typed, named)]
    title_field(source, lines[:first])
    found = list(notation.statements(lines[first:]))
    limits.require(len(found), limits.TABLE_ROWS, f"lines in {source.name}")
    if len(found) > 1 and all(re.fullmatch(r"\[[^\[\],]*\]|\(\d+, ?\d+\),?", text) for _, text in found):
        return [_from_grid(source, named)]
    return [
        (
            notation.from_bars(source, n, text)
            if "|" in text.replace("<|", "").replace("|>", "")
            else structures.from_text(source, n, text, named)
        )
        for n, text in found
    ]


def _from_grid(source: Source, named: str | None) -> ListedProblem:
    return structures.from_rows(source, _side_information(source), named)


def _side_information(source: Source) -> Sequence[Row]:
    grid = text_grid(source)
    if other := re.search(r"(?i)interference|complement|\\bar\b|\\overline|\^\W{0,2}c\b", grid.title):
        raise source.error(
            grid.rows[0].line, f"{quoted(other[0])} says that this is not what receivers know; give that"
        )
    return grid.rows


def _has_corner(rows: Sequence[Row]) -> bool:
    """Whether a header of numbers is one shorter than every row, which leaves a corner for their labels."""
    return (
        len(rows) > 2
        and counts(rows[0].cells)
        and all(
            len(row.cells) == len(rows) == len(rows[0].cells) + 1 and graphs.is_matrix([Row(0, row.cells[1:])])
            for row in rows[1:]
        )
    )


def _from_lines(source: Source, named: str | None) -> ListedProblem:
    """Delimited text: a table of receivers, a matrix, pairs or lists."""
    splits = table.splits(source)
    if with_header := table.under_header(source, splits):
        return with_header
    if structures.has_arrows(source):
        return structures.from_arrow_lines(source, named)
    lines = source.lines()
    lines = lines[1:] if len(lines) > 1 and _PAIR_HEADER.fullmatch(lines[0][1]) else lines
    # networkx ends each edge with its empty attributes.
    rows = [Row(n, re.findall(r'[^\s,;|"]+', line.removesuffix(" {}"))) for n, line in lines]
    as_table = table.headerless_rows(splits) if named in (None, "table") else ()
    if as_table and (named or _is_released_table(lines, as_table)):
        problem = table.from_rows(source, _COLUMNS, as_table)
        if not named and all("".join(cells).isdigit() and cells[0] not in cells[1:] for _, cells in as_table):
            source.note(
                "read as the columns receiver, wants and knows; for neighbours, give"
                f" {OptionName('problem_format', 'lists')}"
            )
        return problem
    entries = [Row(n, found) for n, cells in rows if (found := list(filter(is_entry, cells)))]
    if named == "adjacency" or (
        not named and (graphs.is_matrix(entries) or _has_corner(rows) or is_printed_in_panels(source))
    ):
        return graphs.chosen(
            source,
            lines[0][0],
            {"adjacency": lambda: graphs.matrix(source, _side_information(source), bool(named))},
            named,
        )
    if not re.match(r"[xX]?_?\d", rows[0].cells[0] if rows[0].cells else "") or named == "table":
        raise source.error(
            lines[0][0],
            f"cannot read {quoted(lines[0][1])}; write (1|2,3),(2|3),(3|-) or {{[2,3],[3],[]}}, "
            "or a table with the columns receiver, wants and knows",
        )
    readings = graphs.grid_readings(source, rows, named, starts_with_receiver=True)
    if not named and all(len(row.cells) in (2, 3) for row in rows):
        readings["table"] = partial(_as_table, source, rows)
    return graphs.chosen(source, lines[0][0], readings, named)


def _as_table(source: Source, rows: Sequence[Row]) -> graphs.Reading:
    return graphs.Reading(table.from_rows(source, _COLUMNS, rows))


def _is_released_table(lines: Sequence[tuple[int, str]], rows: Sequence[Row]) -> bool:
    """Whether it has three columns, or names that no list of pairs would have."""
    cells = [cell for row in rows for cell in row.cells]
    three = any(len(row.cells) == 3 for row in rows) or any(line.rstrip(" ")[-1] in ",;\t" for _, line in lines)
    if not all(cell.isdigit() or is_entry(cell) for cell in cells):
        return True
    numbered = sorted(row.cells[0] for row in rows) == sorted(str(k) for k in range(1, len(rows) + 1))
    return (
        three
        and numbered
        and max(len(row.cells) for row in rows) <= 3
        and all(c.isdigit() and int(c[:9]) for c in cells)
    )
