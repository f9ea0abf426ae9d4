"""What a user asks a report to hold, and the page that it is laid out for."""

from dataclasses import dataclass, field
from typing import Literal, get_args

from icreport.symbolic.notation import Notation

Section = Literal["problem", "construction", "matrix", "symbols", "decoding", "proof"]
Form = Literal["auto", "explicit", "compact"]
DecodingStyle = Literal["equations", "symbols"]
SECTIONS: tuple[Section, ...] = get_args(Section)
# Alone in a fragment, each of these is just its object.
OBJECT_SECTIONS = ("matrix", "symbols", "decoding")


@dataclass(frozen=True)
class Content:
    sections: tuple[Section, ...] = SECTIONS
    variants: bool = False
    receiver: int | None = None
    form: Form = "auto"
    decoding: DecodingStyle = "equations"
    title: str | None = None
    author: str | None = None
    caption: str | None = None
    label: str | None = None
    notation: Notation = field(default_factory=Notation)
    color: bool = True

    @property
    def one_object(self) -> bool:
        alone = len(self.sections) == 1 and self.sections[0] in OBJECT_SECTIONS
        return alone and not self.variants and self.receiver is None


@dataclass(frozen=True)
class Page:
    """`width` is a line's, in points. `--form auto` writes out a matrix and a list up to the sizes here."""

    width: float
    matrix_rows: int = 100
    matrix_columns: int = 100
    receivers: int = 100
    draws: bool = True
    fragment: bool = False


ARTICLE = Page(480)
TWO_COLUMN = Page(250)
# A fragment is laid out for the narrowest usual host, and spreads to fill a wider one.
FRAGMENT = Page(240, fragment=True)
TERMINAL = Page(0, matrix_columns=36, draws=False)
NOTEBOOK = Page(0, matrix_rows=30, matrix_columns=24, receivers=30, draws=False)
