"""A code as its list of sums, in plain text, LaTeX or sympy."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import accumulate, pairwise
from pathlib import Path
from typing import NamedTuple

from icreport import limits
from icreport.algebra.fields import Field
from icreport.errors import InputError, quoted
from icreport.option_names import OptionName
from icreport.problems.problem import Problem
from icreport.readers.codes.matrix import GivenCode, given_code
from icreport.readers.source import Source, from_file, from_text, names_file
from icreport.readers.syntax.grid import Grid, Row, named_field, residue_field
from icreport.readers.syntax.latex import undecorated, without_prose

_INDEX = r"\d{1,9}(?!\d)"
_TOKEN = re.compile(
    rf"(?P<variable>(?!\\oplus|\\cdot|\\q)(?P<letter>[^\W\d_]|\\[a-zA-Z]++)'?(?:[\s}}]{{1,9}}(?=_))?(?:_?\s*[{{\[(]\s*(?P<indices>{_INDEX}(?:\s*,\s*{_INDEX})?)\s*[}}\])]"
    rf"|_?(?P<index>{_INDEX}(?:_{_INDEX})?))(?:\^\{{?\((?P<part>{_INDEX})\)\}}?)?)"
    r"|(?P<number>\d{1,10}(?![\d/]|\.\d))|(?P<sign>[-+⊕]|\\oplus\b)|(?P<times>[*·]|\\cdot(?![a-zA-Z]))|(?P<equals>:?=|:)"
    r"|(?P<comma>[,;]|\band\b)|(?P<gap>\n|&|\\\\\*?(?:\[\d+\w\w\])?|\\q?quad\b)"
    r"|(?P<blank>[^\S\n]+|\\(?:begin|end)\{\w+\*?\}(?:\{[lcr\d]+\})?|\\[\[\](){}]|[{}$\[\]\"]|\.(?!\d))"
    r"|(?P<opening>\()|(?P<closing>\))|\\?\w+|."
)
_MOST_DEPTH, _MOST_FIELD_NAMES = 12, 8
Sum = Counter[tuple[int, ...]]


class _Token(NamedTuple):
    kind: str
    text: str
    line: int
    letter: str = ""
    indices: tuple[int, ...] = ()


def is_symbols_file(given: str, folder: Path = Path()) -> bool:
    """Text is taken for a file's name unless it looks like sums and no such file exists."""
    looks_like_sums = re.search(r"[+=,⊕]|\\oplus|^\s*$|^\W*\d*\W*\w[_\[{(]*\d+\W*$", given)
    return not looks_like_sums or bool(re.search(r"\.[a-z]{3}$", given)) or names_file(given, folder)


def read_symbols(given: object, problem: Problem, field: Field | None) -> GivenCode:
    """`given` is text, a path, or a list of texts, sympy expressions or sympy equations."""
    if isinstance(given, Path):
        return parse_symbols(from_file(given), problem, field)
    given = given.flat() if hasattr(given, "flat") and callable(given.flat) else given
    if not isinstance(given, Iterable) or isinstance(given, dict | bytes):
        raise InputError(f"{OptionName('symbols')} must be text, a path, or a list of sympy expressions")
    each = [given] if isinstance(given, str) else (f"{y.lhs} = {y.rhs}" if hasattr(y, "lhs") else str(y) for y in given)
    return parse_symbols(from_text(str(OptionName("symbols")), ",\n".join(each)), problem, field)


def parse_symbols(source: Source, problem: Problem, asked: Field | None) -> GivenCode:
    text = re.sub(r"(?m)^ *#.*", "", without_prose(undecorated(source).text)[0])
    text = re.sub(r"(?:\\[pb]?mod|\bmod)[\s{]*(\d{1,20})", lambda found: f"GF({residue_field(int(found[1]))})", text)
    if re.search(r"\[[^,;\n\[\]]{0,300}\w +-\w", text):
        raise source.error(1, "a minus after a blank could start a new symbol, as in MATLAB; put commas between them")
    named = Grid(())
    for _ in range(_MOST_FIELD_NAMES):
        size, text = named_field(text)
        named = named.over(source, 1, size)
    text = re.sub(r"\b(?:over|in)\b|\( {1,9}\)", " ", text) if named.field else text
    # The name of the whole code, as in C = {…} or y = (…).
    whole = r"^(?:[\s${]|\\\[|\\begin\{\w+\*?\}|\\mathfrak)*+[A-Za-z][\s}]*="
    text = re.sub(whole, lambda found: "\n" * found[0].count("\n"), text)
    sums = _in_order(source, [_Parser(source, run).symbol() for run in _runs(source, list(_tokens(source, text)))])
    indices = {index for _, total in sums for index in total}
    if len({len(index) for index in indices}) != 1:
        raise source.error(
            1, "some terms name a component, and others none" if indices else "it holds no sum of messages"
        )
    offsets = [1 - min(1, *place) for place in zip(*indices, strict=True)]
    if any(offsets):
        source.note("the indices count from 0, and were raised by one")
    dimension = max(index[1] + offsets[1] if index[1:] else 1 for index in indices)
    limits.require(
        max(problem.messages * dimension, len(sums)), limits.MATRIX_SIDE, f"rows or columns in {source.name}"
    )
    rows = [[0] * len(sums) for _ in range(problem.messages * dimension)]
    for j, (line, total) in enumerate(sums):
        for index, coefficient in total.items():
            message, component = [*map(sum, zip(index, offsets, strict=True)), 1][:2]
            if message > problem.messages:
                raise source.error(line, f"it names message {message}, and the problem has {problem.messages}")
            rows[(message - 1) * dimension + component - 1][j] = coefficient
    grid = Grid([Row(1, list(map(str, row))) for row in rows], named.field)
    return given_code(source, grid, problem, [len(rows)], asked)


def _tokens(source: Source, text: str) -> Iterator[_Token]:
    line = 1
    for count, match in enumerate(_TOKEN.finditer(text)):
        limits.require(count, limits.FILE_TOKENS, f"words and signs in {source.name}")
        if match.lastgroup is None:
            advice = "write every term out" if re.search("dots|sum|…", match[0]) else "write sums such as x_1 + 2 x_3"
            raise source.error(line, f"cannot read {quoted(match[0])}; {advice}")
        numbers = re.findall(r"\d+", f"{match['indices'] or match['index']} {match['part']}") if match["letter"] else ()
        if match.lastgroup != "blank":
            yield _Token(match.lastgroup, match[0], line, match["letter"], tuple(map(int, numbers)))
        line += match[0].count("\n")


def _runs(source: Source, tokens: list[_Token]) -> Iterator[list[_Token]]:
    """The tokens of each symbol. A comma ends one, and so may a gap: a line's end, or a column's."""
    run: list[_Token] = []
    gap = ""
    for token in _without_outer_parentheses(tokens):
        if token.kind == "gap":
            gap += token.text
            continue
        if run and (token.kind == "comma" or (gap and _gap_ends_symbol(source, run, gap, token))):
            yield run
            run = []
        if token.kind != "comma":
            run.append(token)
        gap = ""
    if run:
        yield run


def _without_outer_parentheses(tokens: list[_Token]) -> list[_Token]:
    solid = [n for n, token in enumerate(tokens) if token.kind != "gap"]
    if len(tokens) <= 2 or not solid or tokens[solid[0]].kind != "opening":
        return tokens
    depths = list(accumulate((token.kind == "opening") - (token.kind == "closing") for token in tokens))
    encloses_all = all(depths[solid[0] : solid[-1]]) and not depths[-1]
    return tokens[solid[0] + 1 : solid[-1]] if encloses_all else tokens


def _gap_ends_symbol(source: Source, run: list[_Token], gap: str, following: _Token) -> bool:
    """It does unless a sign stands on either side of it. A minus after it could also start the next symbol."""
    joining = ("sign", "equals", "times")
    if run[-1].kind in joining:
        return False
    # Without a name, only a new line that is indented by & shows that a minus continues the sum.
    is_indented = re.search(r"\\\\.*&", gap, re.DOTALL) or any(each.kind == "equals" for each in run)
    if following.text == "-" and not is_indented:
        source.note(f"read the minus sign on line {following.line} as the start of a new symbol")
        return True
    return following.kind not in joining


class _Symbol(NamedTuple):
    name: _Token | None
    line: int
    total: Sum
    letters: set[str]


class _Parser:
    def __init__(self, source: Source, tokens: list[_Token]) -> None:
        self._source, self._letters = source, set[str]()
        self._waiting = [_Token("end", "the end of the sum", tokens[-1].line), *reversed(tokens)]

    def symbol(self) -> _Symbol:
        line, name = self._waiting[-1].line, None
        if self._waiting[-2].kind == "equals":
            name, _ = self._need("variable"), self._need("equals")
        total = self._sum(depth=0)
        self._need("end")
        return _Symbol(name, line, total, self._letters)

    def _take(self, kind: str) -> _Token | None:
        return self._waiting.pop() if self._waiting[-1].kind == kind else None

    def _need(self, kind: str) -> _Token:
        if token := self._take(kind):
            return token
        _, text, line, *_ = self._waiting[-1]
        raise self._source.error(line, f"cannot read {quoted(text)} here; write linear sums, such as x_1 + 2 x_3")

    def _sum(self, depth: int) -> Sum:
        total: Sum = Counter()
        sign = self._take("sign")
        while True:
            factor = -1 if sign and sign.text == "-" else 1
            if number := self._take("number"):
                factor *= int(number.text)
                self._take("times")
            if depth < _MOST_DEPTH and self._take("opening"):
                total.update({index: factor * value for index, value in self._sum(depth + 1).items()})
                self._need("closing")
            elif factor or self._waiting[-1].kind == "variable":
                term = self._need("variable")
                total[term.indices] += factor
                self._letters.add(term.letter)
            if not (sign := self._take("sign")):
                return total


def _in_order(source: Source, symbols: list[_Symbol]) -> list[tuple[int, Sum]]:
    letters: set[str] = set()
    for symbol in symbols:
        letters |= symbol.letters
        if (
            len(letters) > 1
            or (symbol.name and symbol.name.letter in letters)
            or max(map(len, symbol.total), default=0) > 2
        ):
            raise source.error(
                symbol.line, "a sum may hold only messages, which all go by one letter, such as x_3 or x_{3,1}"
            )
    if all(symbol.name for symbol in symbols):
        symbols = sorted(symbols, key=lambda symbol: symbol.name.indices if symbol.name else ())
        for before, after in pairwise(symbols):
            if before.name and after.name and before.name[3:] == after.name[3:]:
                raise source.error(after.line, f"{quoted(after.name.text)} is defined twice")
    return [(symbol.line, symbol.total) for symbol in symbols]
