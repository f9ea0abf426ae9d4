"""Breaking a formula or a table's cell into lines."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from icreport.document.measure import math_width, width
from icreport.document.text import Inline, Math, Text, Words

INDENT = Words("\N{EM SPACE}" * 2)
# A left side of up to so many characters stays on the line of its equals sign.
_SHORT_LEFT_SIDE = 12
_OPERATOR = re.compile(r"[+=-] ")


@dataclass(frozen=True)
class _Continued(Math):
    """A later term of a formula."""


def formula_lines(tex: str, room: float, indent: float) -> list[str]:
    """Every line after the first starts with an operator, where the terms are narrow enough."""
    terms = _terms(tex, room - indent, 10, displayed=True)
    spans = _spans([math_width(term, 10, True) for term in terms], room, indent)
    return [" ".join(terms[start:stop]) for start, stop in spans]


def cell_lines(cell: Text, room: float, size: int) -> list[Text]:
    indent = width((INDENT,), size)
    words = _words(cell, room - indent, size)
    spans = _spans([width(word, size) for word in words], room, indent)
    if len(spans) == 1:
        return [cell]
    return [_joined([INDENT] if start else [], words[start:stop]) for start, stop in spans]


def cell_width(cell: Text, size: int) -> float:
    return sum(width(word, size) for word in _words(cell, float("inf"), size))


def least_width(cell: Text, size: int) -> float:
    """The narrowest column that the cell can be broken for."""
    words = _words(cell, 0, size)
    return max((width((INDENT, *word) if n else word, size) for n, word in enumerate(words)), default=0)


def _terms(tex: str, room: float, size: int, displayed: bool = False) -> list[str]:
    """A formula cut before each operator. A term that is still wider than `room` is cut at its spaces."""
    if r" \ge " in tex:
        # A line that started within a side of an inequality could read as a false one, so its sides stay whole.
        return re.split(r" (?=\\ge )", tex)
    terms = _cut(tex, before_operators=True)
    return [
        part
        for term in terms
        for part in ([term] if math_width(term, size, displayed) <= room else _cut(term, before_operators=False))
    ]


def _cut(tex: str, before_operators: bool) -> list[str]:
    edges, depth = [-1], 0
    for sign in re.finditer(r"(?<!\\)[{}]|[() ]" if before_operators else r"(?<!\\)[{}]| ", tex):
        depth += (sign[0] in "{(") - (sign[0] in "})")
        if sign[0] != " " or depth:
            continue
        before = tex[edges[-1] + 1 : sign.start()]
        starts_term = _OPERATOR.match(tex, sign.end()) and (tex[sign.end()] != "=" or len(before) > _SHORT_LEFT_SIDE)
        # No line ends in a sign, or parts a short left side from its equals sign.
        is_free_space = not _OPERATOR.fullmatch(before[-1:] + " ") and not tex.startswith("= ", sign.end())
        if starts_term if before_operators else is_free_space:
            edges.append(sign.start())
    return [tex[start + 1 : stop] for start, stop in pairwise([*edges, len(tex)])]


def _words(cell: Text, room: float, size: int) -> list[Text]:
    """The runs of pieces between which a line may break."""
    words: list[list[Inline]] = [[]]
    for piece in cell:
        if isinstance(piece, Math):
            first, *rest = _terms(piece.tex, room, size)
            words[-1].append(Math(first))
            words += [[_Continued(term)] for term in rest]
        elif isinstance(piece, Words):
            for part in filter(None, re.split("(?<=[ \N{EN SPACE}])", piece.text)):
                words[-1].append(Words(part))
                if part[-1] in " \N{EN SPACE}":
                    words.append([])
        else:
            words[-1].append(piece)
    return [tuple(word) for word in words if word]


def _joined(line: list[Inline], words: Sequence[Text]) -> Text:
    for piece in (piece for word in words for piece in word):
        last = line[-1] if line else None
        if isinstance(piece, _Continued):
            # The empty group keeps a leading sign an operator.
            line[-1:] = (
                [Math(f"{last.tex} {piece.tex}")] if isinstance(last, Math) else [INDENT, Math("{} " + piece.tex)]
            )
        else:
            line.append(piece)
    return tuple(line)


def _spans(widths: Sequence[float], room: float, indent: float) -> list[tuple[int, int]]:
    """The fewest lines that hold these widths, made about equally long."""
    ends = [0.0, *accumulate(widths)]

    def filled(most: float) -> list[tuple[int, int]]:
        starts = [0]
        for n in range(1, len(widths)):
            if ends[n + 1] - ends[starts[-1]] + (indent if starts[-1] else 0) > most:
                starts.append(n)
        return list(pairwise([*starts, len(widths)]))

    fewest = filled(room)
    if 1 < len(fewest) <= 3:
        narrower = (filled(room * share / 10) for share in range(5, 10))
        return next((spans for spans in narrower if len(spans) == len(fewest)), fewest)
    return fewest
