"""A user's matrix, from a file or from Python, checked against the problem that it is meant for."""

import re
from dataclasses import dataclass
from pathlib import Path

from icreport.algebra.fields import Field, finite_field
from icreport.codes.air.code import AirCode
from icreport.codes.matrix_code import MatrixCode, Rows
from icreport.codes.validity import valid_fields
from icreport.errors import InputError
from icreport.option_names import OptionName
from icreport.problems.neighbours import Neighbours
from icreport.problems.problem import Problem
from icreport.readers.codes.export import export_grid
from icreport.readers.source import Source, from_file
from icreport.readers.syntax.any_grid import text_grid, value_grid
from icreport.readers.syntax.grid import SPARSE_ADVICE, Grid, integer
from icreport.readers.syntax.latex import is_latex


@dataclass(frozen=True)
class GivenCode:
    """`field` is the one to work over, whether asked for or named in the text. An export's own is only a `default`."""

    rows: Rows
    field: Field | None = None
    default: Field | None = None


def read_matrix(given: object, problem: Problem, field: Field | None) -> GivenCode:
    """`given` is a path, a sympy or numpy matrix, or a list of rows."""
    if isinstance(given, str | Path):
        if re.fullmatch(r"\s*\[[^a-zA-Z]*\]\s*", str(given)):
            raise InputError(f"{OptionName('matrix')} takes the name of a file; save the matrix in one")
        return parse_matrix(from_file(Path(given)), problem, field)
    if not (grid := value_grid(given)):
        raise InputError(f"{OptionName('matrix')} must be a path, a sympy or numpy matrix, or a list of rows")
    return given_code(Source("matrix", ""), grid, problem, _heights(problem), field)


def parse_matrix(source: Source, problem: Problem, field: Field | None) -> GivenCode:
    if re.match(r'\s*\{\s*("|\}\s*$)', source.text) or '"symbols":' in source.text:
        grid, dimension = export_grid(source)
        own = given_code(source, grid, problem, [problem.messages * dimension], None, announced=False)
        given_code(source, Grid(grid.rows), problem, [len(grid.rows)], field)
        return GivenCode(own.rows, field, own.field)
    grid = text_grid(source, _heights(problem))
    if not is_latex(source) and _lists_positions(grid):
        raise source.error(grid.rows[0].line, SPARSE_ADVICE)
    return given_code(source, grid, problem, _heights(problem), field)


def _heights(problem: Problem) -> list[int]:
    """A row for each message or, for a two-sided problem, for each component of its usual vector code."""
    dimension = AirCode(problem).dimension if isinstance(problem, Neighbours) else 1
    return sorted({problem.messages, problem.messages * dimension})


def _lists_positions(grid: Grid) -> bool:
    """Whether the rows are sorted triples of a row, a column and a small value that is not zero."""
    rows = [row.cells for row in grid.rows]
    if not all(len(row) == 3 and re.fullmatch(r"\d{1,3} \d{1,3} -?[12](\.0*)?", " ".join(row)) for row in rows):
        return False
    places = [(int(row), int(column)) for row, column, _ in rows]
    in_order = any(places == sorted(set(places), key=key) for key in (None, lambda place: place[::-1]))
    distinct = len({row for row, _ in places})
    return in_order and distinct > 2 and max(map(max, places)) <= len(rows) and max(places)[0] <= distinct


def given_code(
    source: Source, grid: Grid, problem: Problem, heights: list[int], asked: Field | None, announced: bool = True
) -> GivenCode:
    rows = tuple(tuple(integer(source, line, cell) for cell in cells) for line, cells in grid.rows)
    width, first = grid.width(source), grid.rows[0].line
    field = _field(source, first, grid.field, asked)
    for (line, _), row in zip(grid.rows, rows, strict=True):
        if field and field.degree > 1 and (outside := [entry for entry in row if abs(entry) >= field.characteristic]):
            raise source.error(
                line,
                f"the entry {outside[0]} is ambiguous in {field}, being outside its prime subfield; "
                f"use entries from 0 to {field.characteristic - 1}",
            )
    if len(rows) not in heights and _is_vector_code(problem, rows):
        source.note(f"read as a vector code, with {len(rows) // problem.messages} rows for each message")
    elif len(rows) not in heights:
        need = f"{' or '.join(map(str, heights))} rows for the {problem.messages} messages"
        hint = "it looks transposed, since y = xL needs" if width in heights else "y = xL needs"
        raise source.error(first, f"the matrix is {len(rows)} x {width}; {hint} {need}")
    if grid.field and not asked and announced:
        source.note(f"read the code over {field}, which it names")
    return GivenCode(rows, field)


def _is_vector_code(problem: Problem, rows: Rows) -> bool:
    """An unusual number of rows is more likely a slip, unless the code then decodes over some field."""
    if len(rows) % problem.messages or len(rows) <= len(rows[0]):
        return False
    fields = valid_fields(MatrixCode(problem, rows))
    return fields.generic or bool(fields.exceptions)


def _field(source: Source, line: int, size: int | None, asked: Field | None) -> Field | None:
    if size is None:
        return asked
    try:
        named = finite_field(size)
    except InputError:
        raise source.error(line, f"it works modulo {size}, which is the size of no field within the limits") from None
    if asked and (asked.characteristic != named.characteristic or asked.degree % named.degree):
        raise source.error(
            line, f"it names {named}, which contradicts {OptionName('field', asked.size)}; leave one out"
        )
    return asked or named
