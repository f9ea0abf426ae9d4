"""Text with a name for messages, and the splitting of its lines into cells."""

import csv
import os
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from icreport import files, limits
from icreport.errors import InputError
from icreport.progress import notice

_PLAIN = str.maketrans(
    dict.fromkeys("−–—‐‑﹣－", "-")
    | dict.fromkeys("\xa0\u2002\u2003\u2009\u202f\u3000\f\v", " ")
    | dict.fromkeys("\ufeff\u200b\u200e\u200f", "")
    | dict(zip("₀₁₂₃₄₅₆₇₈₉ᵢₖ，；“”∣｛｝", '0123456789ik,;""|{}', strict=True))
)
# Text copied from a PDF has 𝒦 for K, and 𝑥 for x. Double-struck letters name fields, and stay.
_STYLED_LETTER = re.compile("[\U0001d400-\U0001d537\U0001d56c-\U0001d7ffℋℛℳ]")
# A spreadsheet's #N/A or #REF! is a bad cell, and no comment.
# A bare prompt and pandas' line on a frame's size are passed over too.
_COMMENT = re.compile(r"\s*(%|#(?!N/A|[A-Z/0]+[!?])|>>>?\s*$|\[\d+ rows x \d+ columns\]\s*$)")


@dataclass(frozen=True)
class Source:
    """`text` has plain signs for typographic ones. Formats that a program wrote read the text `as_typed`."""

    name: str
    text: str
    as_typed: str = ""

    def error(self, line: int, message: str) -> InputError:
        """Line 0 stands for a value that was never text."""
        return InputError(f"{self.name}, line {line}: {message}" if line else f"{self.name}: {message}")

    def note(self, message: str) -> None:
        """Say what was inferred."""
        notice(f"{self.name}: {message}")

    def line_at(self, offset: int) -> int:
        return self.text.count("\n", 0, offset) + 1

    def lines(self) -> list[tuple[int, str]]:
        """The numbered lines, without blank ones and comments."""
        return self._lines

    @cached_property
    def _lines(self) -> list[tuple[int, str]]:
        numbered = enumerate(self.text.split("\n"), 1)
        return [(n, line) for n, line in numbered if line.strip(' \t,;"') and not _COMMENT.match(line)]

    def cells(self, lines: Sequence[tuple[int, str]], delimiter: str | None) -> Iterator[tuple[int, list[str]]]:
        """Each line's cells, without the empty ones at its end. With no delimiter, spaces part them."""
        for n, line in lines:
            try:
                cells = (
                    next(csv.reader([line], delimiter=delimiter, skipinitialspace=True)) if delimiter else line.split()
                )
            except csv.Error as error:
                raise self.error(n, str(error)) from None
            cells = [cell.strip().strip('"') for cell in cells]
            while cells and not cells[-1]:
                cells.pop()
            if cells and not re.fullmatch(r"sep=.?", line.strip()):
                yield n, cells


def from_text(name: str, text: str) -> Source:
    limits.require(len(text), limits.FILE_BYTES, f"characters in {name}")
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    limits.require(text.count("\n"), limits.FILE_LINES, f"lines in {name}")
    plain = _STYLED_LETTER.sub(lambda letter: unicodedata.normalize("NFKC", letter[0]), text).translate(_PLAIN)
    # No form depends on how many spaces there are, and a long run of them would slow every pattern.
    return Source(name, re.sub(r"(?m)^```\w*$", "", re.sub(" {4,}", "   ", plain)), text)


def from_file(path: Path) -> Source:
    return from_text(files.shown(path), files.read_text(path, words_matter=False))


def names_file(given: str, folder: Path = Path()) -> bool:
    """Whether a file has this name. A long text is no error here."""
    return os.path.isfile(folder / given)  # noqa: PTH113
