"""Rows of cells, as every form of matrix comes down to, with what their labels and their titles say."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import NamedTuple

from icreport import limits
from icreport.algebra.fields import next_prime
from icreport.errors import InputError, quoted
from icreport.readers.source import Source

_NUMBER = re.compile(r"[+-]? ?(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,3})?")
_FIELD = re.compile(
    r"(?:\bGF|\bFiniteField|\bGaloisField)\W{0,3}\(\s*(\d{1,20})(?:\s*(?:\^|\*\*|,)\s*\{?(\d{1,2})\}?)?\s*\)"
    r"|(?:\\mathbb\s*\{?\s*([FZ])\s*\}?|𝔽|\bF)\}?_(?:\{(\d{1,20})(?:\^\{?(\d{1,2})\}?)?\}|(\d{1,20}))"
    r"|Finite Field of size (\d{1,20})"
)
_TURNED = re.compile(r"transpos|\^\W{0,2}(T|t|top|intercal)\b|[\w)\]]\.?'\s*=|\.T\b|ᵀ", re.IGNORECASE)
_CHANGED = re.compile(r"\binv(erse)?\b|\^\W{0,2}-1|[*+/^@\\(-]\s*(\.\.\.)?\s*$", re.IGNORECASE)
_SPARSE = re.compile(r"coordinate|\bsparse\b|\bnnz\b|\brows?\W+col\w*\W+\w|^\W*i\W+j\W+\w+\W*$", re.IGNORECASE)
_MESSAGE_LETTERS, _SYMBOL_LETTERS, _RECEIVER_LETTERS = "xX", "yYc", "R"
SPARSE_ADVICE = "this is a sparse listing of positions; write the matrix out in full"
# What stands for a free entry of a fitting matrix.
WILDCARDS = ("*", "?", "x", "X", "nan", "NaN", "NA", "None", "×", "∗", r"\ast", r"\star", r"\times", r"\mathsf x")


class Row(NamedTuple):
    line: int
    cells: list[str]


@dataclass(frozen=True)
class Grid:
    """`field` is the size of one that the text names, `labels` are those of the rows, and `title` leads up to it."""

    rows: Sequence[Row]
    field: int | None = None
    labels: Sequence[str] = ()
    title: str = ""

    def width(self, source: Source) -> int:
        """Refuses a grid that is empty, ragged or past the limit."""
        if not any(row.cells for row in self.rows):
            raise InputError(f"{source.name} holds no matrix of integers")
        widths = Counter(len(row.cells) for row in self.rows)
        limits.require(max(len(self.rows), *widths), limits.MATRIX_SIDE, f"rows or columns in {source.name}")
        width = widths.most_common(1)[0][0]
        for line, cells in self.rows:
            if len(cells) != width:
                raise source.error(line, f"a ragged row: it has {len(cells)} entries, where others have {width}")
        return width

    def transposed(self, source: Source) -> "Grid":
        self.width(source)
        source.note("read the matrix transposed, as it is marked")
        columns = zip(*(row.cells for row in self.rows), strict=True)
        return Grid([Row(self.rows[0].line, list(column)) for column in columns], self.field, title=self.title)

    def over(self, source: Source, line: int, field: int | None) -> "Grid":
        if field and self.field and field != self.field:
            raise source.error(line, f"both GF({self.field}) and GF({field}) are named; keep one")
        return replace(self, field=field or self.field)


def is_number(cell: str) -> bool:
    return len(cell) < 60 and _NUMBER.fullmatch(cell) is not None


def is_entry(cell: str) -> bool:
    return is_number(cell) or cell in WILDCARDS


def integer(source: Source, line: int, cell: str) -> int:
    if len(cell) < 9 and cell.isascii() and cell.isdigit():
        return int(cell)
    value = Decimal(cell.replace(" ", "")) if is_number(cell) else None
    if value is None or value != value.to_integral_value():
        raise source.error(line, f"the entry {quoted(cell)} is not an integer" if cell else "an entry is empty")
    if abs(value) > limits.MATRIX_ENTRY:
        raise source.error(line, f"the entry {quoted(cell)} is past the limit of {limits.MATRIX_ENTRY:,}")
    return int(value)


def several_matrices(source: Source, lines: Sequence[int]) -> InputError:
    starts = ", ".join(map(str, lines[:8])) + (", ..." if len(lines) > 8 else "")
    return source.error(lines[1], f"several matrices in one file, at lines {starts}; keep one")


def named_field(text: str) -> tuple[int | None, str]:
    """The size of the first field that the text names, and the text without it."""
    if not (found := _FIELD.search(text)):
        return None, text
    size = int(found[1] or found[4] or found[6] or found[7]) ** int(found[2] or found[5] or 1)
    return residue_field(size) if found[3] == "Z" else size, f"{text[: found.start()]} {text[found.end() :]}"


def residue_field(modulus: int) -> int:
    """The integers modulo 4 are not GF(4)."""
    if modulus < 2 or next_prime(modulus) != modulus:
        raise InputError(f"the code is stated modulo {modulus}, which is no prime, so its entries lie in no field")
    return modulus


def title_field(source: Source, lines: Sequence[tuple[int, str]]) -> int | None:
    """The field that these lines above a matrix name. They must say nothing that would change its entries."""
    grid = Grid(())
    for n, line in lines:
        field, words = named_field(line[:500])
        if _SPARSE.search(words):
            raise source.error(n, SPARSE_ADVICE)
        if _TURNED.search(words):
            raise source.error(n, f"{quoted(line.strip())} speaks of a transpose; give the matrix itself")
        if re.search(r"\w", words) and _CHANGED.search(words) and not re.search(r"--\s*$|\*\*\s*$", words):
            raise source.error(n, f"{quoted(line.strip())} is a factor or an operation; give the matrix itself")
        grid = grid.over(source, n, field)
    return grid.field


def counts(cells: Sequence[str]) -> bool:
    return any(list(cells) == [str(n) for n in range(first, first + len(cells))] for first in (0, 1))


def labelled(source: Source, grid: Grid, header: Row | None) -> Grid:
    """The grid as its labels say that it runs. Labels that count must count in order."""
    _require_order(source, "rows", [Row(row.line, [label]) for row, label in zip(grid.rows, grid.labels, strict=False)])
    column_labels = [cell for cell in header.cells if re.search(r"\d", cell)] if header else []
    if header:
        _check_header(source, grid, header, column_labels)
    if _is_transposed(grid, column_labels):
        return grid.transposed(source)
    has_only_numbers = all(is_number(cell) for row in grid.rows for cell in row.cells)
    if _all_start_with(_MESSAGE_LETTERS, column_labels) and not grid.labels and has_only_numbers:
        raise source.error(grid.rows[0].line, "the columns are labelled as messages; label the rows too, or transpose")
    return grid


def _all_start_with(letters: str, labels: Sequence[str]) -> bool:
    """Whether there are labels, and each is one of these letters with an index."""
    return bool(labels) and all(re.match(rf"[{letters}][ _]*\d", label) for label in labels)


def _check_header(source: Source, grid: Grid, header: Row, column_labels: list[str]) -> None:
    are_numbered = _all_start_with(_MESSAGE_LETTERS, column_labels) or counts(sorted(column_labels, key=len))
    if are_numbered and len(column_labels) == len(grid.rows[0].cells):
        _require_order(source, "columns", [Row(header.line, [label]) for label in column_labels])
    names = list(filter(None, header.cells))[-len(grid.labels) :] if grid.labels else []
    if names != list(grid.labels) and sorted(names) == sorted(grid.labels):
        raise source.error(grid.rows[0].line, "the rows and the columns are labelled in different orders")


def _is_transposed(grid: Grid, column_labels: list[str]) -> bool:
    """Whether the labels put the symbols in the rows, or the receivers or the messages in the columns."""
    if _all_start_with(_SYMBOL_LETTERS, grid.labels):
        return True
    if _all_start_with(_RECEIVER_LETTERS, column_labels) and not _all_start_with(_RECEIVER_LETTERS, grid.labels):
        return True
    is_oblong = len(column_labels) == len(grid.rows[0].cells) != len(grid.rows)
    return _all_start_with(_MESSAGE_LETTERS, column_labels) and not grid.labels and is_oblong


def _require_order(source: Source, what: str, labels: Sequence[Row]) -> None:
    indices = [[int(digits) for digits in re.findall(r"\d{1,9}", label)] for _, (label,) in labels]
    for (line, _), before, after in zip(labels[1:], indices, indices[1:], strict=False):
        if after < before:
            raise source.error(line, f"the {what} are labelled out of order; list them by message")
        if len(after) == len(before) == 1 and after[0] > before[0] + 1:
            raise source.error(line, f"the labels of the {what} skip from {before[0]} to {after[0]}")
