"""LaTeX without its decoration, and a matrix in it with all that touches it."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from icreport import limits
from icreport.errors import quoted
from icreport.readers.source import Source
from icreport.readers.syntax.grid import (
    Grid,
    Row,
    counts,
    is_entry,
    labelled,
    named_field,
    residue_field,
    several_matrices,
)

_ARGUMENT = r"\s*\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+\}"
_OPTION = r"(?:\s*\[[^\]\n]*+\]|\([lr]*\))?"
_DECORATION = re.compile(
    r"(?<!\\)%.*"
    rf"|\\(?:setlength|addtolength|renewcommand|fontsize|rule{_OPTION})\s*(?:{_ARGUMENT}|\\[a-zA-Z]+){_ARGUMENT}"
    rf"|\\(?:scalebox|resizebox\*?{_ARGUMENT}|adjustbox|raisebox){_ARGUMENT}(?:\s*\{{\s*\$)?"
    rf"|\\(?:(?:text|cell|row)?color|cline|cdashline|cmidrule|[hv]?phantom|[hv]space\*?|noalign|label|tag|linespread"
    rf"|caption|icRow|icCol|icRule|icBrace\{{[\d.]*\}}|(?:BA)?multicolumn\s*\{{1\}}){_OPTION}{_ARGUMENT}"
    r"|\\(?:(?:BA)?hline|hdashline|(?:top|mid|bottom)rule|vline|vrule|(?:text|math)(?:bf|it|rm|sf|tt|cal)|text|mbox"
    r"|operatorname|bf|it|rm|sf|bm|cal|boldsymbol|pmb|bfseries|underline|boxed|icEntry|icBold|icFit|matindex|notag|nonumber"
    r"|centering|noindent|tiny|scriptsize|footnotesize|small|normalsize|selectfont|(?:display|text|script)style"
    r"|left|right|middle|[bB]igg?[lrm]?|begingroup|endgroup|allowdisplaybreaks|ensuremath)(?![a-zA-Z])"
    r"|(?<!\\)\\[,;:! ]|~|\\mkern *-?[\d.]+mu"
)
_BEGIN = re.compile(
    r"\\begin\s*\{(array|tabular|blockarray|Nice(?:Tabular)|[bpBvV]?(?:NiceArray|NiceMatrix|(?:small)?matrix\*?))\}"
    r"|\\([kb]?bordermatrix|p?matrix)\s*\{"
)
_TAKES_COLUMNS = ("array", "tabular", "blockarray", "NiceArray", "NiceTabular")
_ROW_END = re.compile(r"\\\\\*?(?:\s*\[[^\]\n]*\])?|\\cr\b|\\tabularnewline\b")
_STARTS_FORMULA = re.compile(rf"\$|\\\[|\\\(|\\(?:begin|end)\s*\{{[^}}]*\}}{_OPTION}|\n[ \t]*\n|\\par\b")
_ENDS_FORMULA = re.compile(r"\$(?!\s*(?:\}|\$?\^|\\textsuperscript))|\\\]|\\\)|\\(?:begin|end|par)\b|\n[ \t]*\n|[,;]")
_TRANSPOSE = re.compile(
    r"\^\s*(?:[Tt]r?|\\top|\\intercal|\\prime|\\T|\\tr(?:ans(?:pose)?)?)(?![a-zA-Z])|\\(?:T|tr|tran|transp|transpose)\b|'|ᵀ"
)
_BRACKETS = r"[\s()\[\]{}$|&]|\\[{}]|\\[lr](?:brack|brace)\b"
_LABEL = re.compile(r"[xXyYwWmMRcrs][ _]*\d[\d ,]*")
_TELLING_WORDS = re.compile(
    r"(?i)interfer|complement|transpos|invers|\b(not|except|unknown|lacks?|or|minus|plus|times)\b"
)
_CONTEXT_CHARACTERS = 400


class _Place(NamedTuple):
    """Where a matrix, its arguments and its entries start, and where its entries and itself stop."""

    kind: str
    start: int
    arguments: int
    body: int
    body_stop: int
    stop: int


def is_latex(source: Source) -> bool:
    return re.search(r"\\begin\s*\{|matrix\s*\{|&[^&\n]*(\\\\|\\cr|\\tabularnewline)", source.text) is not None


def undecorated(source: Source) -> Source:
    """Comments, colours, fonts, rules and spacing become blanks, so every line keeps its number."""

    def blank(match: re.Match[str]) -> str:
        # A form feed keeps a line of decoration from reading as an empty one.
        return "\f" + "\n\f" * match[0].count("\n")

    return Source(source.name, _DECORATION.sub(blank, source.text))


def without_prose(text: str) -> tuple[str, str]:
    """The text with blanks for plain words between formulas, and those words. Any that plainly matter stay."""
    removed = []

    def blank(words: re.Match[str]) -> str:
        if _TELLING_WORDS.search(words[0]):
            return words[0]
        removed.append(words[0])
        return ("," if re.match(r"and\b", words[0]) else " ") + re.sub(r"[A-Za-z:-]", " ", words[0][1:])

    if not re.search(r"\$|\\\[|\\begin", text):
        return text, ""
    parts = re.split(
        r"(\$\$?[^$]*+\$\$?|\\\[(?:(?!\\\]).)*+|\\begin(?:(?!\\end).)*+(?:\\end\{\w+\*?\}\s*)*+)", text, flags=re.DOTALL
    )
    prose = r"(?<![\\\w{])(?:[A-Za-z][a-z-]++:?\s*+|a\s++)++(?![\w(=])"
    kept = "".join(part if n % 2 else re.sub(prose, blank, part) for n, part in enumerate(parts))
    return kept, " ".join(words for words in removed if words.strip() != "and")


def prose_around_matrix(source: Source) -> str:
    """The words before and after the one matrix or table in the text, with its caption."""
    plain = undecorated(source)
    places = list(_places(plain))
    around = plain.text[: places[0].start] + " " + plain.text[places[-1].stop :] if places else ""
    words = re.findall(r"(?<![\\\w{\[])[A-Za-z]{2,}+(?!\w)", around)
    return " ".join([*words, *re.findall(r"\\caption\s{0,9}\{([^{}]{1,300})", source.text)])


def latex_rows(source: Source) -> list[Row]:
    """The cells of the one table in it, labels and all."""
    source = undecorated(source)
    place = _only(source, list(_places(source)))
    return list(_rows(source, place.body, place.body_stop))


def latex_grid(source: Source) -> Grid:
    typed, source = source, undecorated(source)
    place = _only(source, [place for place in _places(source) if _holds_entries(source, place)])
    if place.kind == "" and "\\begin" in source.text:
        raise source.error(source.line_at(source.text.index("\\begin")), "no array, bmatrix or pmatrix in this LaTeX")
    options = " ".join([source.text[place.arguments : place.body], *re.findall(r"NiceMatrixOptions.*", typed.text)])
    grid = _without_labels(source, place, options)
    if r"\def\icEntry" in typed.text:
        return grid  # Release 1 set a matrix inside a drawing.
    before = source.text[max(0, place.start - _CONTEXT_CHARACTERS) : place.start]
    after = source.text[place.stop : place.stop + _CONTEXT_CHARACTERS]
    turns = _turns_before(source, source.line_at(place.start), before)
    more_turns, field = _after(source, source.line_at(place.stop), after)
    # The sentence that leads up to it, and the one or the caption that follows.
    title = re.split(r"[.!?]\s|\n *\n", before.rstrip())[-1]
    if not turns + more_turns and (words := re.search(r"\b(transpose|inverse)d?\b", title, re.IGNORECASE)):
        raise source.error(
            source.line_at(place.start), f"the text calls this matrix a {words[1].lower()}; give the matrix itself"
        )
    captions = re.findall(r"\\caption\s*\{(.{1,300})", re.sub(r"(?<!\\)%.*", "", typed.text), re.DOTALL)
    following = re.split(r"\.\s|\n *\n", after)[0] + " " * 30 + (captions[0] if len(captions) == 1 else "")
    stated = [named_field(each)[0] for each in re.findall(r"(?is)\bover\s(.{1,30})", f"{title}{' ' * 30}{following}")]
    grid = replace(grid, title=title)
    for size in (field, *stated):
        grid = grid.over(source, source.line_at(place.stop), size)
    return grid.transposed(source) if (turns + more_turns) % 2 else grid


def _only(source: Source, places: list[_Place]) -> _Place:
    if len(places) > 1:
        raise several_matrices(source, [source.line_at(place.start) for place in places])
    return places[0] if places else _Place("", 0, 0, 0, len(source.text), len(source.text))


def _places(source: Source) -> Iterator[_Place]:
    text = source.text
    for count, begin in enumerate(_BEGIN.finditer(text)):
        limits.require(count, limits.MATRIX_SIDE, f"tables and matrices in {source.name}")
        kind, body = begin[1] or begin[2], begin.end()
        if begin[2]:
            stop = _after_group(text, body - 1)
            yield _Place(kind, begin.start(), body, body, stop - 1, stop)
            continue
        columns = _ARGUMENT if kind.endswith(_TAKES_COLUMNS) else ""
        option = r"(?:\s*\[[^\]]{0,300}\])?"
        arguments = re.compile(f"{option}(?:{columns})?{option if 'Nice' in kind else ''}").match(text, body)
        end = re.compile(rf"\\end\s*\{{{re.escape(kind)}\}}").search(text, body)
        if not end and kind == "tabular" and r"\def" in text[:body]:
            continue  # A macro may open it.
        if not end or not arguments:
            raise source.error(source.line_at(begin.start()), rf"\begin{{{kind}}} has no \end")
        yield _Place(kind, begin.start(), body, arguments.end(), end.start(), end.end())


def _after_group(text: str, start: int) -> int:
    depth = 0
    for brace in re.compile(r"[{}]").finditer(text, start):
        depth += 1 if brace[0] == "{" else -1
        if depth == 0:
            return brace.end()
    return len(text) + 1


def _holds_entries(source: Source, place: _Place) -> bool:
    """A tabular of words or formulas is no matrix."""
    if place.kind != "tabular":
        return True
    rows = list(_rows(source, place.body, place.body_stop))
    labels = [row.cells[0] for row in rows[1:]]
    is_labelled = bool(labels) and (counts(labels) or all(map(_LABEL.fullmatch, labels)))
    return bool(rows) and (is_entry(rows[0].cells[0]) or (is_labelled and all(map(is_entry, rows[1].cells[1:]))))


def _rows(source: Source, start: int, stop: int) -> Iterator[Row]:
    text = source.text
    if code := re.compile(r"\\Body\b").search(text, start, stop):
        start = code.end()
    if code := re.compile(r"\\CodeAfter\b").search(text, start, stop):
        stop = code.start()
    line = source.line_at(start)
    ends = [(end.start(), end.end()) for end in _ROW_END.finditer(text, start, stop)] + [(stop, stop)]
    limits.require(len(ends), limits.PAGE_ROWS, f"rows in {source.name}")
    for row_stop, following in ends:
        row = re.sub(rf"\\begin\{{block\*?\}}{_ARGUMENT}|\\end\{{block\*?\}}", "", text[start:row_stop])
        cells = [
            " ".join(re.sub(r"\\(vert|mid|q?quad|overline|[{}|])(?![a-zA-Z])|[{}|$]", " ", cell).split())
            for cell in row.split("&")
        ]
        if any(cells):
            # Rules and blank lines may come first, so the row's line is that of its first entry's end.
            yield Row(line + row.split("&")[0].rstrip().count("\n"), cells)
        line += text.count("\n", start, following)
        start = following


def _without_labels(source: Source, place: _Place, options: str) -> Grid:
    rows = list(_rows(source, place.body, place.body_stop))
    if not rows:
        return Grid(rows)
    top, bottom, left, right = _declared_labels(source, place, options) or _evident_labels(source, place, rows, options)
    header = rows[0] if top else rows[-1] if bottom else None
    rows = rows[top : len(rows) - bottom]
    if top or bottom or left or right:
        sides = (("first row", top), ("last row", bottom), ("first column", left), ("last column", right))
        source.note(f"read the {' and the '.join(name for name, taken in sides if taken)} as labels")
    labels = [cells[0 if left else -1] for _, cells in rows] if left or right else []
    grid = Grid([Row(line, cells[left : len(cells) - right]) for line, cells in rows], labels=labels)
    return labelled(source, grid, header) if rows else grid


def _declared_labels(source: Source, place: _Place, options: str) -> tuple[int, ...] | None:
    """How many rows above and below, and columns left and right, the markup itself puts outside the matrix."""
    body = source.text[place.body : place.body_stop]
    if "border" in place.kind:
        return 1, 0, 1, 0
    if "Nice" in place.kind and re.search(r"(first|last)-(row|col)", options):
        names = ("first-row", "last-row", "first-col", "last-col")
        return tuple(int(re.search(rf"(?<!for-){name}", options) is not None) for name in names)
    if block := re.search(r"\\begin\{block\}\s*\{([^\[(]*?)(?:[\[(]|\\\{).*?(?:[\])]|\\\})([^}]*)\}", body):
        above = _rows(source, place.body, place.body + block.start())
        below = _rows(source, place.body + body.rfind(r"\end{block}"), place.body_stop)
        return len(list(above)), len(list(below)), *(len(re.findall("[lcr]", side)) for side in block.groups())
    return None


def _evident_labels(source: Source, place: _Place, rows: list[Row], options: str) -> tuple[int, ...]:
    """Within a matrix's own brackets a letter is an entry, and no label."""
    if not place.kind.endswith(_TAKES_COLUMNS) and place.kind not in ("", "matrix", "NiceMatrix"):
        return 0, 0, 0, 0

    def names(cells: list[str]) -> bool:
        return bool(cells) and all(map(_LABEL.fullmatch, cells))

    corner, *across = rows[0].cells
    top = len(rows) > 1 and not is_entry(corner) and (names(across) or counts(across) or names(rows[0].cells))
    first, last = ([row.cells[side] for row in rows[top:]] for side in (0, -1))
    left = names(first) or (top and not names([corner]) and (counts(first) or not any(map(is_entry, first))))
    if not left and len(first) > 2 and counts(first) and re.match(r"\s*\{\s*\|?[lcr]\s*\|", options):
        raise source.error(rows[0].line, "the first column looks like row numbers; remove it, or the rule after it")
    return int(top), 0, int(left), int(not left and names(last))


def _turns_before(source: Source, line: int, text: str) -> int:
    """How many transposes stand before the matrix. Only they and its name may."""
    edges = list(_STARTS_FORMULA.finditer(text))
    if edges and edges[-1][0] == "$" and re.search(r"\$[^$\n]+\$\s*=?\s*$", text) and "$$" not in text:
        edges = edges[:-1]  # The matrix is outside the formula that names it.
    text = re.sub(r"[{}$\f]", " ", text[edges[-1].end() if edges else 0 :])
    name, _, factor = re.sub(r"\\(triangleq|coloneqq|equiv)\b", "=", text).rpartition("=")
    if not name and not (edges and edges[-1][0] in ("$", r"\[", r"\(")):
        # Outside a formula a sentence may lead up to the matrix.
        factor = re.sub(
            r"(?is)^(?!.*(transpos|inv)).*(?<![\\a-z])[a-z]{2,}\b[.:,]?(?=\s|$)|^.*[.:](?=\s*\n)", "", factor
        )
    factor = " ".join(re.sub(rf"{_BRACKETS}|\\\\|\\q?quad|\\underbrace", " ", factor).split())
    name = re.sub(r"_\s*[\d ]+(\\times[\d ]+)?", "", re.split(r",\s*\\q?quad|\\\\", name)[-1])
    if _TRANSPOSE.fullmatch(factor):
        return 1
    if factor or re.search(r"\^\s*-|\\det|(^|=)[\s&]*[-\d]", name):
        what = "an inverse" if re.search(r"\^\s*-|inv", name + factor) else "a factor or an operation"
        raise source.error(
            line, f"{quoted(factor or ' '.join(name.split()))} before the matrix is {what}; give the matrix itself"
        )
    return len(_TRANSPOSE.findall(name.rpartition("=")[2]))


def _after(source: Source, line: int, text: str) -> tuple[int, int | None]:
    """How many transposes follow the matrix, and the field that does. Only they and its size may."""
    text = re.sub(r"[,;]\s*(?=(\\q?quad|[\s{(])*(over|in|\\in|\\pmod)\b)", " ", text)
    text = _ENDS_FORMULA.split(text)[0].replace(r"\textsuperscript", "^")
    text = re.sub(
        r"\\\\(?![\s&{}]*(?:[-+*^]|\\times|\\cdot|\\otimes))(?s:.*)|\n\s*[A-Z][a-z]+ (?s:.*)|\.\s(?s:.*)", "", text
    )
    field, text = named_field(text)
    if modulus := re.search(r"(?:\\[pb]?mod|\bmod)[\s{}]*(\d{1,20})", text):
        field, text = residue_field(int(modulus[1])), text.replace(modulus[0], "")
    text = re.sub(r"[{}$\f]", " ", text)
    text = re.sub(
        r"[_^]\s*\(?\w+\s*\\times\s*\w+|\\in\b|\b(over|in)\b|\\q?quad|\.\s*$"
        if field
        else r"_\s*\(?\w+\s*\\times\s*\w+|\\q?quad|\.\s*$",
        "",
        text,
    )
    rest, turns = _TRANSPOSE.subn("", text)
    if rest := " ".join(re.sub(_BRACKETS, " ", rest).split()):
        what = "an inverse" if re.match(r"\^ ?- ?1", rest) else "a factor or an operation"
        raise source.error(line, f"{quoted(rest)} after the matrix is {what}; give the matrix itself")
    return turns, field
