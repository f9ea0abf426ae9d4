"""What a user asks a report to hold, and the page that it is laid out for."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Annotated, Literal, get_args

from icreport import values
from icreport.errors import InputError, quoted
from icreport.options import Option, Options
from icreport.symbolic.notation import Notation, notation, renamings

Section = Literal["problem", "construction", "matrix", "symbols", "decoding", "proof"]
Form = Literal["auto", "explicit", "compact"]
DecodingStyle = Literal["equations", "symbols"]
SECTIONS: tuple[Section, ...] = get_args(Section)
# Alone in a fragment, each of these is just its object.
OBJECT_SECTIONS = ("matrix", "symbols", "decoding")


def _sections(name: str, given: object) -> tuple[Section, ...]:
    chosen = {
        values.choice("section", each, SECTIONS) for each in (SECTIONS if given is None else values.listed(given))
    }
    if not chosen:
        raise InputError(f"{name} is empty; choose from {', '.join(SECTIONS)}")
    return tuple(each for each in SECTIONS if each in chosen)


def _label(name: str, given: object) -> str | None:
    label = values.words(name, given)
    if label and not re.fullmatch(r"[A-Za-z0-9:.-]+", label):
        raise InputError(f"{name} {quoted(label)} may hold only ASCII letters, digits and the signs - . :")
    return label


@dataclass(frozen=True, kw_only=True)
class Selection(Options):
    sections: Annotated[
        str | Sequence[str] | None, Option("Content", f"Any of {', '.join(SECTIONS)}.", "A,B", _sections)
    ] = SECTIONS
    variants: Annotated[bool, Option("Content", "Add the dual, permuted and two-sided problems.")] = False
    receiver: Annotated[int | None, Option("Content", "Work out one receiver, step by step.", "k")] = None
    form: Annotated[Form, Option("Content", "auto (default), explicit, or compact formulas.")] = "auto"
    decoding: Annotated[DecodingStyle, Option("Content", "equations (default), or only the symbols used.")] = (
        "equations"
    )
    notation: Annotated[
        Mapping[str, str] | str | None, Option("Content", "Other letters, such as x=w,y=c.", "x=w", renamings)
    ] = None


@dataclass(frozen=True, kw_only=True)
class Titles(Options):
    title: Annotated[str | None, Option("Content", "Printed as typed.", "TEXT")] = None
    author: Annotated[str | None, Option("Content", "Printed as typed.", "TEXT")] = None
    caption: Annotated[str | None, Option("Content", "For a lone matrix or table.", "TEXT", on_screen=False)] = None
    label: Annotated[
        str | None, Option("Content", "LaTeX labels start with ic:NAME.", check=_label, on_screen=False)
    ] = None
    color: Annotated[bool, Option("Look", "Black, white and grey only.")] = True


@dataclass(frozen=True, kw_only=True)
class Content(Titles, Selection):
    @cached_property
    def letters(self) -> Notation:
        return notation(self.notation)

    def shows(self, section: str) -> bool:
        return section in (self.sections or ())

    @property
    def one_object(self) -> bool:
        alone = any(self.sections == (section,) for section in OBJECT_SECTIONS)
        return alone and not self.variants and self.receiver is None


@dataclass(frozen=True)
class Page:
    """Lengths are in points, for type of 10 pt.

    A line has this `width`, and an object may take `spread`. It spans the columns if it is wider than `column`.
    `--form auto` writes out a matrix and a list up to the counts here. A `plain` page sets a matrix as an equation.
    """

    width: float
    spread: float
    column: float
    height: float = 0
    table_size: int = 8
    row_height: float = 0
    columns: int = 1
    floats: bool = True
    matrix_rows: int = 100
    matrix_columns: int = 100
    receivers: int = 100
    draws: bool = True
    fragment: bool = False
    cites_in_line: bool = False
    plain: bool = False
    # The tallest part of a table, where that is not the page's height.
    table_height: float | None = None

    @property
    def is_paper(self) -> bool:
        """Whether it is a printed page, and no screen."""
        return self.width > 0

    @property
    def keeps_proofs_whole(self) -> bool:
        """Whether the paragraph that ends a proof never breaks. Columns could not be levelled around such a block."""
        return self.columns == 1 and not self.fragment


ARTICLE = Page(480, 480, 480, height=714, table_size=9, row_height=11)
TWO_COLUMN = Page(250, 512, 250, height=655, row_height=9.9, columns=2)
TERMINAL = Page(0, 0, 0, matrix_columns=36, draws=False)
NOTEBOOK = Page(0, 0, 0, matrix_rows=30, matrix_columns=24, receivers=30, draws=False)
# The narrowest column, the narrowest page and the shortest page among the usual classes.
COLUMN_WIDTH, PAGE_WIDTH, _PAGE_HEIGHT = 240, 345, 540
# A matrix shrinks to its page, but a table cannot, so tables are cut for a still shorter one: scrartcl's A5.
_TABLE_HEIGHT = 458


def host_page(width: float | Literal["column", "page"], height: float | None, floats: bool, cite: bool) -> Page:
    """The page of a paper that inputs a fragment."""
    line = COLUMN_WIDTH if width == "column" else PAGE_WIDTH if width == "page" else width
    named = isinstance(width, str)
    spread, column = (PAGE_WIDTH, COLUMN_WIDTH) if named and floats else (line, line)
    # One class sets its smallest usual type at 9 pt, and it has a single, wide column.
    size = 9 if line > 300 else 8
    page = Page(line, spread, column, _PAGE_HEIGHT, size, row_height=9.5, floats=floats, fragment=True)
    return replace(page, cites_in_line=not cite, table_height=height or _TABLE_HEIGHT)
