"""Running text, as pieces that each back end spells in its own way.

Mathematics is held in a small subset of LaTeX, which `render/math_tree.py` lists.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial


@dataclass(frozen=True)
class Words:
    text: str


@dataclass(frozen=True)
class Math:
    tex: str


@dataclass(frozen=True)
class Verbatim:
    text: str


@dataclass(frozen=True)
class Ref:
    """The number of a section, figure, table or equation."""

    label: str


@dataclass(frozen=True)
class Cite:
    """A citation `as_noun` is part of its sentence, as in "the code of [1]"."""

    source: str
    as_noun: bool = False


Inline = Words | Math | Verbatim | Ref | Cite
Text = tuple[Inline, ...]

_PIECE = re.compile(r"\$([^$]+)\$|`([^`]+)`|<ref ([^>]+)>|<cite (\w+)>|<work (\w+)>")
_KINDS: tuple[Callable[[str], Inline], ...] = (Words, Math, Verbatim, Ref, Cite, partial(Cite, as_noun=True))


def text(markup: str) -> Text:
    """Our own sentences: $math$, `verbatim`, <ref label>, <cite source>, <work source> as a noun, and ~ for a tie.

    A user's text never comes through here. It goes straight into `Words`.
    """
    pieces: list[Inline] = []
    parts = _PIECE.split(markup)
    for position, part in enumerate(parts):
        if part:
            kind = _KINDS[position % len(_KINDS)]
            pieces.append(kind(part.replace("~", "\N{NO-BREAK SPACE}") if kind is Words else part))
    return tuple(pieces)


_INVISIBLE = re.compile(r"\\math\w+|\\text|[{} ]")
_SCRIPT = re.compile(r"[_^](\{(?:[^{}]|\{[^{}]*\})*\}|.)")
_GLYPH = re.compile(r"\\[a-zA-Z]+|\\.|.")
_WIDTHS = {"+": 12.2, "-": 12.2, "=": 13.3, ",": 4.4, r"\,": 1.7, "(": 3.9, ")": 3.9}
_WIDE = {r"\le": 13.3, r"\times": 12.2, r"\to": 15.6, r"\sum": 16, r"\bmod": 25, r"\cdots": 13, r"\dots": 13}


def _math_width(tex: str) -> float:
    scripts = "".join(_SCRIPT.findall(tex))
    small = sum(1.4 if glyph == r"\," else 4.2 for glyph in _GLYPH.findall(_INVISIBLE.sub("", scripts)))
    glyphs = _GLYPH.findall(_SCRIPT.sub("", tex))
    sizes = (_WIDTHS.get(glyph) or _WIDE.get(glyph, 5.4) for glyph in glyphs if not _INVISIBLE.fullmatch(glyph))
    return small + sum(sizes) + 16 * scripts.count(r"\bmod")


def width(pieces: Text) -> float:
    """A rough width in points at a size of 10 pt. It picks a layout; the engines measure exactly."""
    return sum(
        _math_width(piece.tex) if isinstance(piece, Math) else 4.8 * len(getattr(piece, "text", "12"))
        for piece in pieces
    )
