"""What the codes of a summary table are, so that a page with only that table defines what it counts."""

from collections.abc import Iterator, Sequence

from icreport.document import definitions, phrases
from icreport.problems.neighbours import Neighbours
from icreport.solving.summary import SummaryRow

_NAMES = {
    "shortest": "search",
    "mds": "MDS",
    "relabelled": "AIR",
    "air": "AIR",
    "air-vector": "AIR",
    "grouped": "AIR",
    "local": "two-symbol",
    "local-grouped": "two-symbol",
    "local-search": "search",
    "uniprior": "tree",
}
_KINDS = {
    "AIR": "built on an adjacent independent row (AIR) matrix~<cite decoding vector interference>",
    "cover": "a fractional cover by cliques or partial cliques~<cite program>",
    "MDS": "a maximum distance separable (MDS) code~<cite index-coding>",
    "cyclic": "a cyclic code found by computer search",
    "search": "the result of a computer search",
    "parts": "made of codes for the problem’s parts",
    "two-symbol": "a scalar linear code in which each receiver uses at most two symbols",
    "tree": "the two-symbol code for receivers that each know at most one message",
}
_INDEPENDENT = "Such rows of an AIR matrix are linearly independent over every field~<cite decoding>."


def type_of(row: SummaryRow) -> str:
    return _NAMES.get(row.construction, row.construction)


def kinds(rows: Sequence[SummaryRow]) -> str:
    """It follows "The code is"."""
    used = [words for name, words in _KINDS.items() if name in map(type_of, rows)]
    return phrases.joined(used, serial=len(used) > 2, last="or")


def meaning_of_types(rows: Sequence[SummaryRow]) -> str:
    first, *others = (name for name in _KINDS if name in map(type_of, rows))
    if not others:
        return f"Each best code is {_KINDS[first]}."
    clauses = [f"of type “{name}” is {_KINDS[name]}" for name in (first, *others)]
    return " ".join(f"A code {clause}." for clause in clauses)


def are_air_codes(rows: Sequence[SummaryRow]) -> bool:
    """Whether one account covers every row. That of the two-sided codes does not allow for a shift."""
    is_mixed = any(row.U for row in rows) and any(row.shift for row in rows)
    return all(row.construction == "air" for row in rows) and not is_mixed


def air_codes(rows: Sequence[SummaryRow]) -> Iterator[str]:
    """The sentences from which a reader can rebuild each of Vaddi and Rajan's codes in the table."""
    families = [row.family for row in rows if row.family]
    product = (
        r"$\mathbf{x}\mathbf{L}$, where $\mathbf{x} = (x_{1}, \dots, x_{K})$ holds the messages in their order"
        r" on the circle and $\mathbf{L}$ is the $K \times N$"
        f" adjacent independent row (AIR) matrix of~<work decoding>. {definitions.AIR_TILING}."
    )
    if not any(each.before for each in families):
        length = "u + t + 1" if all(each.by_interference for each in families) else "K - D"
        yield f"Each code sends the $N = {length}$ symbols {product}"
        return
    yield f"For $U = 0$, the code sends the $N = K - D$ symbols {product}"
    yield (
        r"For $0 < U \le D$, we split each message $x_{k}$ into $U + 1$ components $x_{k,i}$. Following~<work"
        r" vector>, we form the sums $s_{k} = x_{k,1} + x_{k-1,2} + \cdots + x_{k-U,U+1}$, with indices modulo~$K$. We"
        " multiply the row vector of these sums by the AIR matrix with $K$ rows and $N = K - D + U$ columns, so each"
        " symbol has the size of one component."
    )
    if any(each.before > each.after for each in families):
        yield "For $U > D$, we reverse the circle, which exchanges $U$ and~$D$."
    if any(map(_is_one_sum, families)):
        yield (
            "If $U + D = K - 1$, we instead send the sum of the whole messages. That code is valid, since each receiver"
            " knows every term of the sum except the one that it wants."
        )


def air_decoding(rows: Sequence[SummaryRow]) -> str:
    if not any(row.U for row in rows):
        return (
            f"The messages that a receiver lacks correspond to $N$ cyclically adjacent rows. {_INDEPENDENT} So the"
            " receiver solves for these messages, and each code is valid over every field."
        )
    return (
        "To treat the cases $U = 0$ and $U > 0$ together, we write $s_{k} = x_{k}$ when $U = 0$."
        " From its side information, the receiver that wants $x_{k}$ computes the"
        " $D - U$ sums that follow $s_{k+U}$. The other $N$ sums correspond to cyclically adjacent rows of the matrix."
        f" {_INDEPENDENT} So the receiver solves for $s_{{k}}, \\dots, s_{{k+U}}$. Each of these holds one component of"
        " $x_{k}$, and its other terms are known. Hence each code is valid over every field."
    )


def _is_one_sum(family: Neighbours) -> bool:
    """Without messages before its own, the general code is that sum already."""
    return family.before > 0 and family.before + family.after == family.messages - 1


def air_converse(rows: Sequence[SummaryRow]) -> str:
    """The one formula that settles every row, if there is one."""
    families = [row.family for row in rows if row.family]
    if not are_air_codes(rows) or any(each.shifted or each.by_interference for each in families):
        return ""
    if not any(each.before for each in families):
        return (
            r"To see that each code is optimal, list the messages $x_{N}, x_{N-1}, \dots, x_{1}$. Each is wanted by a"
            " receiver that knows none of the later ones in this list. Given the $D$ messages outside the list, the"
            " broadcast thus determines the listed ones in turn, so the broadcast rate is at"
            " least~$N$~<cite minrank>."
        )
    one_sum = " A single sum is optimal too, since a receiver has to learn a whole message."
    return (
        r"Each code is optimal: for $U \le D$ and $U + D < K - 1$, the broadcast rate is $(K - D + U)/(U + 1)$ by the"
        " capacity theorem of~<work capacity>, and this equals $N/(U + 1)$, the code’s length per message."
    ) + one_sum * any(each.before + each.after == each.messages - 1 for each in families)
