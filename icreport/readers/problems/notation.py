"""The two notations of the literature: (1|2,3),(2|3),(3|-), and sets such as K_1 = {x_2, x_3}."""

import re
from collections.abc import Iterator, Sequence

from icreport import limits
from icreport.errors import LimitError, quoted
from icreport.problems.listed import Receiver
from icreport.readers.problems.reading import RAISED_BY_ONE, Reading
from icreport.readers.problems.receivers import listed, messages_in, receiver
from icreport.readers.source import Source
from icreport.readers.syntax.latex import undecorated, without_prose

_RECEIVER = re.compile(r"\(([^()|]*+)(?:\|([^()|]*+))?\)")
_SET = r"(?:\{(?:[^{}]|\{[^{}]*+\})*+\}|\[[^\[\]]*+\]|[∅φϕΦØ⌀]|[xX]_?\{?\d+\}?)"
_DEFINITION = re.compile(
    rf"(?:\{{\s?)?(?<![A-Za-z])([A-Za-zχ])[\s}}]{{0,9}}+[_(]?[\s{{]{{0,9}}+(\d{{1,9}})[\s}})]*+:?=\s*(?:({_SET})|\(\s*({_SET})\s*[,;]\s*({_SET})\s*\))"
)
_KNOWN, _WANTED = "KASHXN", "WD"
# Such as "W_i = {x_i} ∀i ∈ [3]", which says what we assume anyway.
_EACH_WANTS_ITS_OWN = re.compile(
    r"\{?[WD][ }]{0,9}_?\{?([ijk])\}? {0,9}= {0,9}\{?(?:[xX]_?\{?)?\1\}{0,2}[ ,]{0,9}"
    r"(?:(?:∀|for all|for each|for every) {0,9}\1(?: {0,9}(?:∈|\\in) {0,9}\[\w{1,3}\])?)?"
)


def without_latex(source: Source) -> tuple[Source, str]:
    """The same on the same lines as plain text, and the prose that was left out.

    All the lines of one display continue each other.
    """
    if not re.search(r"[\\$]", source.text):
        return source, ""
    text, prose = without_prose(undecorated(source).text)
    text = re.sub(r"\\(?:mid|vert|lvert|rvert)\b|\\\|", "|", text)
    text = re.sub(r"\\(?:emptyset|varnothing|phi|Phi)\b", "∅", text).replace(r"\chi", "χ").replace(r"\forall", "∀")
    text = re.sub(r"\\(?:to|rightarrow)\b", "->", text.replace(r"\leftrightarrow", "<->"))
    text = re.sub(r"\\lbrace\b|\\\{", "{", re.sub(r"\\rbrace\b|\\\}", "}", text))
    display = r"\\begin\{(\w+\*?)\}.{0,50000}?\\end\{\1\}|\\\[.{0,50000}?\\\]|\$\$[^$]*\$\$|\$[^$]*\$"
    if text.count("\\begin") + text.count("\\[") < 500:
        text = re.sub(display, lambda found: found[0].replace("\n", "...\n"), text, flags=re.DOTALL)
    text = re.sub(r"\\\\\*?|\\(?:begin|end)\{\w+\*?\}|\\[\[\]()]|\\q?quad\b|[$&\f]|\{\s*and\s*\}|\band\b", " ", text)
    return Source(source.name, text), prose


def has_bars(line: str) -> bool:
    return re.search(r"\([^()|]*+\|(?!>)", line) is not None


def has_sets(source: Source) -> bool:
    return _DEFINITION.search(source.text[:20_000]) is not None and not re.search(r"=\s*[{\[]\s*[\[(]", source.text)


def statements(lines: Sequence[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    """A problem continues on the next line after a comma or three dots, or inside a bracket."""
    parts: list[str] = []
    start = depth = 0
    for n, line in lines:
        start = start if parts else n
        quoted_cell = re.fullmatch(r'\s*"(.*)"[\s,;]*', line)
        part = (quoted_cell[1] if quoted_cell else line).strip()
        parts.append(part.removesuffix("..."))
        depth += sum(map(line.count, "{[")) - sum(map(line.count, "}]"))
        if depth <= 0 and not part.endswith(("),", "...", "=")):
            if text := "\n".join(parts).strip(" \n."):
                yield start, text
            parts, depth = [], 0
    if parts:
        yield start, "\n".join(parts)


def from_bars(source: Source, line: int, text: str) -> Reading:
    text = re.sub(r"^[\w{} ]+[=:]\s*", "", text).rstrip(" \t\n,;.")
    text = text[1:-1] if text[:1] + text[-1:] == "{}" else text
    if rest := _RECEIVER.sub(" ", text).strip(" \t\n,;"):
        raise source.error(line, f"cannot read {quoted(rest)}; write each receiver as (wants|knows), like (1|2,3)")
    limits.require(text.count("("), limits.LISTED_DEMANDS, "demands in a listed problem")
    for found in _RECEIVER.finditer(text):
        # The literature writes (1) for a receiver that knows nothing, but (1,2) has more likely lost its bar.
        if found[2] is None and not re.fullmatch(r"\W*[xX]?\W*_?\W*\d\W*", found[1]):
            raise source.error(line, f"cannot read {quoted(found[0])}, which has no bar; write (wants|knows)")
    members = [receiver(source, line, *pair) for pair in _RECEIVER.findall(text)]
    return Reading(listed(source, line, members), "receivers written as (wants|knows)")


def from_sets(source: Source) -> Reading:
    text, wants_own = _EACH_WANTS_ITS_OWN.subn("", re.sub(r"(?m)^ *[#%].*|\.\.\.$", "", source.text))
    definitions = list(_definitions(source, text))
    letters = {letter for _, letter, _ in definitions}
    # X alone names what is known. Beside another letter for that, it names what is wanted.
    wanted_letters = _WANTED + "X" * bool(letters & set(_KNOWN) - {"X"} and not letters & set(_WANTED))
    sets: dict[str, dict[int, tuple[int, str]]] = {"wants": {}, "knows": {}}
    for line, letter, found in definitions:
        number = int(found[2])
        if found[3] and letter not in _KNOWN + _WANTED:
            raise source.error(
                line, f"the set {letter}_{number} could be anything; call a known set K, and a wanted one W"
            )
        single = {"wants" if letter in wanted_letters else "knows": found[3]}
        for role, members in (single if found[3] else {"wants": found[4], "knows": found[5]}).items():
            if number in sets[role] or (role == "wants" and wants_own):
                raise source.error(line, f"what receiver {number} {role} is given twice")
            sets[role][number] = line, members
    return _from_sets(source, sets["wants"], sets["knows"])


def _definitions(source: Source, text: str) -> Iterator[tuple[int, str, re.Match[str]]]:
    """Each with its line and its letter. Only punctuation may stand between them."""
    position, line = 0, 1
    for _ in range(2 * limits.LISTED_DEMANDS + 1):
        start = _after_punctuation(text, position)
        line += text.count("\n", position, start)
        if start == len(text):
            return
        if not (found := _DEFINITION.match(text, start)):
            rest = quoted(text[start : start + 100].strip())
            raise source.error(line, f"cannot read {rest}; write each receiver's set, like K_1 = {{x_2, x_3}}")
        yield line, "X" if found[1] == "χ" else found[1].upper(), found
        position, line = found.end(), line + found[0].count("\n")
    raise LimitError(f"{source.name} defines more than the limit of {2 * limits.LISTED_DEMANDS:,} sets")


def _after_punctuation(text: str, position: int) -> int:
    found = re.compile(r"[^ \t\n,;.]").search(text, position)
    return found.start() if found else len(text)


def _from_sets(source: Source, wants: dict[int, tuple[int, str]], knows: dict[int, tuple[int, str]]) -> Reading:
    offset = int(0 in knows)
    members = []
    for number in range(1 - offset, max(len(knows), len(wants)) + 1 - offset):
        if number not in knows or (wants and number not in wants):
            raise source.error(
                1, f"receiver {number} has no {'wanted' if number in knows else 'known'} set; write ∅ if empty"
            )
        wanted = messages_in(source, *wants[number]) if wants else {number}
        known = messages_in(source, *knows[number])
        if not wants and max(known, default=0) + offset > len(knows):
            raise source.error(knows[number][0], f"receiver {max(known)} has no known set; write ∅ if empty")
        members.append(Receiver(tuple(sorted(m + offset for m in wanted)), frozenset(m + offset for m in known)))
    return Reading(listed(source, None, members), "sets of known messages").remarking(RAISED_BY_ONE * offset)
