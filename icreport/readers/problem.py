"""Problems in the field's notation, in MATLAB's cell form, or as a table."""

import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from icreport import limits
from icreport.coding.problems import ListedProblem, Receiver
from icreport.errors import InputError, quoted
from icreport.readers.source import Source, from_file, from_text

_STARTS_PROBLEM = re.compile(r'\s*"?(?:\w+\s*=\s*)?(?:\([^()]*\||\{\s*[\[\d])')
_NOTHING = ("", "-", "none", "∅", "emptyset", "varnothing", "nothing")
_HEADINGS = {
    "receiver": re.compile(r"rx|r|k|receivers?|users?|clients?|id"),
    "wants": re.compile(r"w|w k|want(s|ed)?|demand(s|ed)?"),
    "knows": re.compile(r"k k|know[sn]?|has|side info(rmation)?|antidotes?"),
}


def is_file(given: str | Path, folder: Path = Path()) -> bool:
    """Text is taken for a file's name unless it looks like a problem and no such file exists."""
    if isinstance(given, Path):
        return True
    looks_like_text = not given.strip() or given.lstrip()[0] in "({[" or "|" in given or "\n" in given
    return not looks_like_text or os.path.isfile(folder / given)  # noqa: PTH113 (a long text is no error here)


def read_problems(given: str | Path) -> list[ListedProblem]:
    source = from_file(Path(given)) if is_file(given) else from_text("--problem", str(given))
    lines = source.lines()
    if not lines:
        raise InputError(f"{source.name} holds no problem; write one such as (1|2,3),(2|3),(3|-)")
    # A title may stand above the first problem, if it has none of a problem's signs.
    first = next((i for i, (_, line) in enumerate(lines) if re.search(r"\(.*\||\||[\[{]|^\s*\(", line)), 0)
    opening = lines[first][1]
    if not (_STARTS_PROBLEM.match(opening) or opening.lstrip()[0] in "({"):
        return [_table(source, lines)]
    limits.require(len(lines), limits.TABLE_ROWS, f"lines in {source.name}")
    return [_problem(source, n, text) for n, text in _statements(lines[first:])]


def read_problem(given: str | Path) -> ListedProblem:
    first, *more = read_problems(given)
    if more:
        count = len(more) + 1
        if all(each.receivers == 1 for each in (first, *more)):
            raise InputError(f"--problem holds {count} problems of one receiver; to join lines, end each in a comma")
        raise InputError(f"--problem holds {count} problems, one a line; give one, or use `icreport table`")
    return first


def _statements(lines: Sequence[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    """A problem continues on the next line after a comma, or inside a brace."""
    parts: list[str] = []
    start = depth = 0
    for n, line in lines:
        start = start if parts else n
        quoted_cell = re.fullmatch(r'\s*"(.*)"[\s,;]*', line)
        parts.append((quoted_cell[1] if quoted_cell else line).strip().removesuffix("..."))
        depth += line.count("{") - line.count("}")
        if depth <= 0 and not parts[-1].endswith("),"):
            yield start, " ".join(parts)
            parts, depth = [], 0
    if parts:
        yield start, " ".join(parts)


def _problem(source: Source, line: int, text: str) -> ListedProblem:
    text = re.sub(r"^\w+\s*=\s*", "", text).rstrip(" \t,;")
    if text.startswith("{") and "|" not in text:
        pairs = [(str(k), knows) for k, knows in enumerate(_cell_array(source, line, text), 1)]
    else:
        text = text[1:-1] if text.startswith("{") and text.endswith("}") else text
        receiver = r"\(([^()|]*)\|([^()|]*)\)"
        if rest := re.sub(receiver, " ", text).strip(" \t,;"):
            raise source.error(line, f"cannot read {quoted(rest)}; write each receiver as (wants|knows), like (1|2,3)")
        pairs = re.findall(receiver, text)
    return _listed(source, line, [_receiver(source, line, *pair) for pair in pairs])


def _cell_array(source: Source, line: int, text: str) -> list[str]:
    cell = r"\[[^\[\]]*\]|\d+"
    inside = text[1:-1] if text.endswith("}") else text
    if rest := re.sub(cell, " ", inside).strip(" \t,;"):
        raise source.error(line, f"cannot read {quoted(rest)}; write what each receiver knows, like {{[2,3],[3],[]}}")
    return re.findall(cell, inside)


def _receiver(source: Source, line: int, wants: str, knows: str) -> Receiver:
    return Receiver(tuple(sorted(_messages(source, line, wants))), _messages(source, line, knows))


def _messages(source: Source, line: int, cell: str) -> frozenset[int]:
    plain = re.sub(r"[{}\[\]$\\]", " ", re.sub(r"_\{", "_", cell)).strip()
    if plain.lower() in _NOTHING:
        return frozenset()
    found = set()
    for word in filter(None, re.split(r"[,;\s]+", plain)):
        if not (match := re.fullmatch(r"(?:[xX]_?)?(\d{1,9})(?:\.0+)?", word)):
            raise source.error(line, f"{quoted(word)} is not a message; write 3, x3 or x_3")
        found.add(int(match[1]))
    return frozenset(found)


def _listed(source: Source, line: int | None, members: Sequence[Receiver]) -> ListedProblem:
    try:
        if not members:
            raise InputError("the problem has no receiver")
        messages = max((m for member in members for m in (*member.wants, *member.knows)), default=1)
        return ListedProblem(max(messages, 1), tuple(members))
    except InputError as error:
        raise type(error)(f"{source.name}{f', line {line}' if line else ''}: {error}") from None


def _role(heading: str) -> str | None:
    words = re.sub(r"[\W_]+", " ", heading.lower()).strip().removesuffix(" messages").removesuffix(" message")
    return next((role for role, names in _HEADINGS.items() if names.fullmatch(words)), None)


def _layout(source: Source, lines: Sequence[tuple[int, str]]) -> tuple[list[str | None], list[tuple[int, list[str]]]]:
    """The role of each column, and the rows of receivers. Without a header there are three columns."""
    splits = [list(source.cells(lines, delimiter)) for delimiter in "\t;,|"]
    for rows in splits:
        for position, (_, cells) in enumerate(rows[:20]):
            roles = list(map(_role, cells))
            if roles.count("wants") == roles.count("knows") == 1:
                return roles, rows[position + 1 :]
    for rows in splits:
        named = all(re.fullmatch(r"\$?[rR]?_?\{?\d+\}?\$?", cells[0]) and len(cells) > 1 for _, cells in rows)
        if rows and named:
            return ["receiver", "wants", "knows"], rows
    raise source.error(
        lines[0][0],
        f"cannot read {quoted(lines[0][1])}; write (1|2,3),(2|3),(3|-) or {{[2,3],[3],[]}}, "
        "or a table with the columns receiver, wants and knows",
    )


def _table(source: Source, lines: Sequence[tuple[int, str]]) -> ListedProblem:
    limits.require(len(lines), 2 * limits.LISTED_DEMANDS, f"lines in the table {source.name}")
    roles, rows = _layout(source, lines)
    members = []
    for n, cells in rows:
        if len(cells) > len(roles):
            raise source.error(n, f'{len(cells)} cells for {len(roles)} columns; put a list in quotes, like "2,3"')
        row = dict(zip(roles, cells, strict=False))
        name = re.fullmatch(r"\D*(\d{1,9})(?:\.0+)?\W*", row.get("receiver", ""))
        members.append((name and int(name[1]), n, _receiver(source, n, row.get("wants", ""), row.get("knows", ""))))
    if all(number is not None for number, *_ in members):
        members.sort(key=lambda member: member[:2])
        for expected, (number, n, _) in enumerate(members, 1):
            if number != expected:
                raise source.error(
                    n, f"receiver {number} stands where {expected} is due; number them from 1, once each"
                )
    return _listed(source, None, [member for *_, member in members])
