"""Checks on single values, which may come from Python, a manifest or the command line."""

import operator
import os
import re
import unicodedata
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, Literal, TypeVar

from icreport import limits
from icreport.errors import InputError, LimitError, quoted, unknown_choice
from icreport.progress import notice

Word = TypeVar("Word", bound=str)
StrPath = str | os.PathLike[str]
_POINTS = {"pt": 1, "bp": 72.27 / 72, "pc": 12, "em": 10, "in": 72.27, "cm": 72.27 / 2.54, "mm": 72.27 / 25.4}


def whole(name: str, value: Any) -> int:
    if not isinstance(value, bool) and hasattr(value, "__index__"):
        try:
            result = operator.index(value)
        except TypeError:
            pass
        else:
            limits.require(abs(result), 10**30, name)
            return result
    raise InputError(f"{name} must be a whole number, not {quoted(value)}")


def within(name: str, value: Any, last: int) -> int:
    number = whole(name, value)
    if not 1 <= number <= last:
        raise InputError(f"{name} {number} is out of range; use 1 to {last}")
    return number


def flag(name: str, value: object) -> bool:
    if not isinstance(value, bool):
        raise InputError(f"{name} must be true or false, not {quoted(value)}")
    return value


def choice(name: str, value: object, choices: Sequence[Word]) -> Word:
    for each in choices:
        if isinstance(value, str) and value == each:
            return each
    raise unknown_choice(name, value, choices)


def width(name: str, value: object) -> float | Literal["column", "page"]:
    """A word, or a length in points."""
    if value in ("column", "page"):
        return "column" if value == "column" else "page"
    if (points := _points(value)) is None:
        raise InputError(f"{name} {quoted(value)} is no width; write column, page, or a length such as 345pt or 19em")
    if not limits.LEAST_WIDTH <= points <= limits.MOST_WIDTH:
        raise LimitError(f"{name} {value} is outside the limits of {limits.LEAST_WIDTH}pt to {limits.MOST_WIDTH}pt")
    return points


def height(name: str, value: object) -> float:
    """A length in points."""
    if (points := _points(value)) is None:
        raise InputError(f"{name} {quoted(value)} is no height; write a length such as 400pt or 14cm")
    if not limits.LEAST_HEIGHT <= points <= limits.MOST_HEIGHT:
        raise LimitError(f"{name} {value} is outside the limits of {limits.LEAST_HEIGHT}pt to {limits.MOST_HEIGHT}pt")
    return points


def _points(length: object) -> float | None:
    """None if it is no length. An em counts as that of 10 pt type."""
    found = re.fullmatch(r"(\d{1,6}\.?\d{0,6}|\.\d{1,6}) ?([a-z]{2})", length) if isinstance(length, str) else None
    return float(found[1]) * _POINTS[found[2]] if found and found[2] in _POINTS else None


def path(name: str, value: object) -> Path:
    if not isinstance(value, str | os.PathLike) or "\0" in str(value):
        raise InputError(f"{name} must be a path, not {quoted(value)}")
    return Path(value)


def listed(value: object) -> list[Any]:
    """Items given as a list, as one value, or as text with commas between them."""
    if isinstance(value, str):
        return [item.strip() for item in value.split(",")]
    return list(value) if isinstance(value, Iterable) and not isinstance(value, dict) else [value]


def typed_whole(name: str, value: object) -> int:
    """A whole number that may still be text."""
    return whole(name, int(value) if isinstance(value, str) and re.fullmatch(r"[+-]?\d{1,40}", value) else value)


def words(name: str, value: object) -> str | None:
    """A user's text on one line, with each accent joined to its letter. Empty text counts as none."""
    if value is None:
        return None
    if not isinstance(value, str):
        raise InputError(f"{name} must be text, not {quoted(value)}")
    limits.require(len(value), limits.TEXT_CHARACTERS, f"characters in {name}")
    if slip := re.search(r"[\t\f\v\r][a-z]+", value):
        notice(f"{name} holds {quoted(slip[0])}, whose backslash made a control character; it prints as a space")
    text = unicodedata.normalize("NFC", re.sub(r"[^\S\xa0]+", " ", value).strip())
    for character in text:
        if unicodedata.category(character) in ("Cc", "Cf", "Cs", "Co", "Cn"):
            raise InputError(f"{name} holds U+{ord(character):04X}, which is no printable character; remove it")
    return text or None
