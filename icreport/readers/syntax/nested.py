"""Program text as words and brackets, in whichever language it is written."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from icreport import limits
from icreport.errors import quoted
from icreport.readers.source import Source

_TOKEN = re.compile(
    r"(?P<skipped>\.\.\.[ \t]*\n|\(\*(?![,)])[^*]*\*\)|/\*[^*]*\*/|#.*|%(?! *\d+ *(?:[;)]|$)).*"
    r"|(?:^|(?<=[;,]))[ \t]*//.*"
    r"|^[ \t]*(?:>>>?|sage:|gap>|julia>|>|\.{3,4}:?(?= )|(?:In|Out) ?\[\d+\](?://\w+)?:?=?)|[ \t]+)"
    r"|(?P<opening>[\[({]|<\|)|(?P<closing>[\])}]|\|>)"
    r"|(?:0\*)?Z\(\d+(?:\^\d+)?\)(?:\^\d+)?|:=|<->|<-|->|--|//|\"[^\"\n]*\"|(?<![\w)\]}.'])'[^'\n]*'|\.?'"
    r"|(?:[^\s,;()\[\]{}=:<>|'\"#%!*-]|-(?![->]))++|\S|\n",
    re.MULTILINE,
)
_PAIRS = {"[": "]", "(": ")", "{": "}", "<|": "|>"}
_MOST_DEPTH = 12


class Item(NamedTuple):
    """A word, or an opening bracket with the `items` inside it. `spaced` says that a blank stands before it."""

    text: str
    line: int
    spaced: bool
    items: "list[Item] | None" = None

    def __str__(self) -> str:
        return self.text if self.items is None else self.text + as_text(self.items) + _PAIRS[self.text]


def parse(source: Source, first_line: int = 1) -> list[Item]:
    stack = [Item("", first_line, False, [])]
    line, spaced = first_line, False
    for count, token in enumerate(_TOKEN.finditer(source.text)):
        limits.require(count, limits.FILE_TOKENS, f"words and signs in {source.name}")
        text, inside = token[0], stack[-1].items
        assert inside is not None
        if token.lastgroup == "closing":
            if _PAIRS.get(stack.pop().text) != text:
                raise source.error(line, f"cannot read {quoted(text)}, which closes no bracket")
        elif token.lastgroup != "skipped":
            inside.append(Item(text, line, spaced, [] if token.lastgroup else None))
            stack += inside[-1:] if token.lastgroup else []
        if len(stack) > _MOST_DEPTH:
            raise source.error(line, f"brackets more than {_MOST_DEPTH} deep")
        line, spaced = line + text.count("\n"), token.lastgroup == "skipped" or text == "\n"
    if len(stack) > 1:
        raise source.error(stack[-1].line, "cannot read on, since this bracket is never closed")
    return stack[0].items or []


def as_text(items: Sequence[Item]) -> str:
    return "".join(f" {item}" if item.spaced else str(item) for item in items[:30] if item.text != "\n").strip()


def split(items: Sequence[Item], separators: Collection[str]) -> list[list[Item]]:
    """The runs between separators, empty ones too. Other line ends are dropped."""
    runs: list[list[Item]] = [[]]
    for item in items:
        if item.text in separators:
            runs.append([])
        elif item.text != "\n":
            runs[-1].append(item)
    return runs


def statements(items: Sequence[Item]) -> Iterator[tuple[str, list[Item]]]:
    """Each as the name that it assigns to, if any, and its value. That may start on the next line."""
    name = ""
    for run in filter(None, split(items, ("\n", ";"))):
        if run[0].text in ("import", "from", "using", "library"):
            continue
        if len(run) > 1 and run[0].items is None and run[1].text in ("=", ":=", "<-"):
            name, run = run[0].text, run[2:]
        if run:
            yield name, run
            name = ""


def elements(group: Item) -> list[list[Item]]:
    """What stands in a list, parted by commas or by blanks. An element left out is an empty one."""
    parts = split(group.items or (), (",", ";"))
    found: list[list[Item]] = []
    for part in parts if parts[-1] else parts[:-1]:
        found.append(part[:1])
        for before, item in pairwise(part):
            joined = not item.spaced and not (before.items is not None and item.items is not None)
            if joined or item.text in JOINERS or before.text in JOINERS:
                found[-1].append(item)
            else:
                found.append([item])
    return found


JOINERS = (":", ":=", "=", "->", "→", "<->", "↔", "--")
