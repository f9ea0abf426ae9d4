"""What the matrix readers share: rows that remember their line, and entries that must be integers."""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from icreport import limits
from icreport.errors import InputError, quoted
from icreport.readers.source import Source

_NUMBER = re.compile(r"[+-]? ?(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,3})?")


class TypedRow(NamedTuple):
    line: int
    cells: list[str]


def is_number(cell: str) -> bool:
    return len(cell) < 60 and _NUMBER.fullmatch(cell) is not None


def integer(source: Source, line: int, cell: str) -> int:
    value = Decimal(cell.replace(" ", "")) if is_number(cell) else None
    if value is None or value != value.to_integral_value():
        raise source.error(line, f"the entry {quoted(cell)} is not an integer" if cell else "an entry is empty")
    if abs(value) > limits.MATRIX_ENTRY:
        raise source.error(line, f"the entry {quoted(cell)} is past the limit of {limits.MATRIX_ENTRY:,}")
    return int(value)


def several_matrices(source: Source, lines: Sequence[int]) -> InputError:
    starts = ", ".join(map(str, lines[:8])) + (", ..." if len(lines) > 8 else "")
    return source.error(lines[1], f"several matrices in one file, at lines {starts}; keep one")
