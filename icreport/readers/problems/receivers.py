"""What every form of problem comes down to: receivers, with the messages that they want and know."""

import re
from collections.abc import Sequence

from icreport import limits
from icreport.errors import InputError, quoted
from icreport.problems.listed import ListedProblem, Receiver
from icreport.readers.source import Source

_NOTHING = ("", "-", "--", "---", "none", "∅", "emptyset", "varnothing", "nothing", "phi", "φ", "ϕ", "ø", "⌀")
# This is far more than the longest way to write every message.
_MOST_CHARACTERS = 100_000


def receiver(source: Source, line: int, wants: str, knows: str) -> Receiver:
    return Receiver(tuple(sorted(messages_in(source, line, wants))), messages_in(source, line, knows))


def messages_in(source: Source, line: int, cell: str) -> frozenset[int]:
    limits.require(len(cell), _MOST_CHARACTERS, f"characters in a list on line {line} of {source.name}")
    plain = re.sub(r"[{}\[\]$\\]", " ", re.sub(r"[\s}]{0,9}_[\s{]*", "_", cell)).strip()
    # Text copied from a PDF may have lost the spaces in x2 x3.
    plain = re.sub(r"(?<=\d)(?=[xX]_?\d)", " ", plain)
    plain = re.sub(r"(\d{1,3})[\s,]{0,5}(?:[lc]?dots|…)[\s,]{0,5}(?:[xX]_?)?(\d{1,3})\b", _run, plain)
    if plain.lower() in _NOTHING:
        return frozenset()
    return frozenset(message_number(source, line, word) for word in re.split(r"[,;\s]+", plain) if word)


def _run(ends: re.Match[str]) -> str:
    """Dots between two rising indices, with no second one to set a step."""
    first, last = int(ends[1]), int(ends[2])
    before = re.search(r"(\d{1,3})\D+$", ends.string[max(0, ends.start() - 20) : ends.start()])
    is_plain = first < last and (not before or int(before[1]) == first - 1)
    return ",".join(map(str, range(first, last + 1))) if is_plain else ends[0]


def is_message(word: str) -> bool:
    return _message_number(word) is not None


def _message_number(word: str) -> int | None:
    """A spreadsheet or numpy may write 3 as 3.0 or 3E+00."""
    if plain := re.fullmatch(r"(?:[xXwW]_?)?(\d{1,9})(?:\.0+)?", word):
        return int(plain[1])
    is_scientific = re.fullmatch(r"[0-9](?:\.[0-9]{1,30})?[eE]\+?0{0,2}[0-8]", word)
    return int(float(word)) if is_scientific and float(word).is_integer() else None


def message_number(source: Source, line: int, word: str) -> int:
    if (number := _message_number(word)) is None:
        # A whole word suggests that the problem was written as prose.
        form = ", in a problem such as (1|2,3),(2|3),(3|-)" if word.isalpha() and len(word) > 2 else ""
        raise source.error(line, f"{quoted(word)} is not a message; write 3, x3 or x_3{form}")
    return number


def listed(source: Source, line: int | None, members: Sequence[Receiver]) -> ListedProblem:
    try:
        if not members:
            raise InputError("the problem has no receiver")
        messages = max((m for member in members for m in (*member.wants, *member.knows)), default=1)
        return ListedProblem(max(messages, 1), tuple(members))
    except InputError as error:
        raise type(error)(f"{source.name}{f', line {line}' if line else ''}: {error}") from None
