"""What a user asks a report to hold."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Literal

from icreport import values
from icreport.document.contents import DEFAULT_SECTIONS, SECTIONS
from icreport.errors import InputError, quoted
from icreport.noise.channels import ChannelName
from icreport.option_names import OptionName
from icreport.options import Option, Options
from icreport.symbolic.notation import Notation, notation, renamings

Form = Literal["auto", "explicit", "compact"]
DecodingStyle = Literal["equations", "symbols"]


def _sections(name: str, given: object) -> tuple[str, ...]:
    named = DEFAULT_SECTIONS if given is None else values.listed(given)
    chosen = {values.choice("section", each, list(SECTIONS)) for each in named}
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
    ] = DEFAULT_SECTIONS
    variants: Annotated[bool, Option("Content", "Add the dual, permuted and two-sided problems.")] = False
    receiver: Annotated[int | None, Option("Content", "Work out one receiver, step by step.", "k")] = None
    channel: Annotated[ChannelName | None, Option("Content", "Add error curves for bsc, awgn or rayleigh.")] = None
    form: Annotated[Form, Option("Content", "auto (default), explicit, or compact formulas.")] = "auto"
    decoding: Annotated[DecodingStyle, Option("Content", "equations (default), or only the symbols used.")] = (
        "equations"
    )


@dataclass(frozen=True, kw_only=True)
class Letters(Options):
    notation: Annotated[
        Mapping[str, str] | str | None, Option("Content", "Other letters, such as x=w,y=c.", "x=w", renamings)
    ] = None

    @cached_property
    def letters(self) -> Notation:
        return notation(self.notation)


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
class Wording(Titles, Letters):
    """What every document with mathematics takes."""


@dataclass(frozen=True, kw_only=True)
class Content(Wording, Selection):
    def __post_init__(self) -> None:
        super().__post_init__()
        for name in self.sections or ():
            if (option := SECTIONS[name].needs_option) and getattr(self, option) is None:
                raise InputError(f"the section {name} needs {OptionName(option)}")

    @cached_property
    def shown(self) -> list[str]:
        """The sections that were named, and those that another option adds."""
        return [
            name
            for name, section in SECTIONS.items()
            if name in (self.sections or ())
            or (section.needs_option and getattr(self, section.needs_option) is not None)
        ]

    def shows(self, section: str) -> bool:
        return section in self.shown

    @property
    def may_abridge(self) -> bool:
        """Whether an object may give way to a sentence. That takes the symbols, which then say the same."""
        return self.form != "explicit" and self.shows("symbols") and self.shows("construction")

    @property
    def one_object(self) -> bool:
        return len(self.shown) == 1 and SECTIONS[self.shown[0]].is_object and not self.variants
