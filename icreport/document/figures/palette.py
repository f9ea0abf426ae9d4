"""Tints for blocks. Neighbouring blocks differ in lightness too, so they stay apart in grey."""

from collections.abc import Iterable

# Lightened from Okabe and Ito's palette for colour-blind readers: sky blue, orange, green, purple, yellow.
_TINTS = ("CCE8F8", "F5D18C", "D0F0E5", "E3B5CF", "FBF7C6", "A9CFE8")
_GREYS = ("F2F2F2", "CFCFCF", "FFFFFF", "DEDEDE", "F2F2F2", "C4C4C4")
LINE_GREY = "8C8C8C"
_ACCENT = "0072B2"
_LINES = {"D55E00": "icVermilion", "009E73": "icTeal", "CC79A7": "icPurple"}
COLOR_NAMES = (
    dict(zip(_TINTS, ("icBlue", "icOrange", "icGreen", "icPink", "icYellow", "icSteel"), strict=True))
    | {"F2F2F2": "icPale", "DEDEDE": "icLight", "CFCFCF": "icMedium", "C4C4C4": "icDark", _ACCENT: "icAccent"}
    | {"FFFFFF": "white", "000000": "black", "808080": "gray", LINE_GREY: "gray"}
    | _LINES
)


def block_tint(number: int, color: bool) -> str:
    """The top identity, number 0, is left white."""
    return (_TINTS if color else _GREYS)[(number - 1) % len(_TINTS)] if number else "FFFFFF"


def accent(color: bool) -> str:
    return _ACCENT if color else "000000"


def line_color(number: int, color: bool) -> str:
    return (_ACCENT, *_LINES, "000000")[number % (len(_LINES) + 2)] if color else "000000"


def palette_of(tints: Iterable[str]) -> tuple[str, ...]:
    """All the tints of the palette that these come from."""
    return _GREYS if set(tints) & set(_GREYS) - {"FFFFFF"} else _TINTS
