"""How a two-sided problem becomes a one-sided one, on the sums of groups of messages."""

from collections.abc import Iterator

from icreport.codes.grouped import GroupedCode
from icreport.document.nodes import Equation, Node
from icreport.document.prose import display, say
from icreport.document.subject import Subject
from icreport.symbolic.numerals import number


def definition(subject: Subject, code: GroupedCode) -> Equation:
    """It holds for a short last group too, since the sum stops at the last message."""
    size, K, groups = code.group_size, code.problem.messages, code.inner.problem.messages
    index = f"{number(K + 1)}-i" if code.mirrored else "i"
    if code.problem.multiplier != 1:
        index = rf"{number(code.problem.multiplier)}({index}) \bmod {number(K)}" if subject.bare else rf"\pi({index})"
    last = rf"\mathrm{{min}}({number(size)}j,{number(K)})" if K % size else f"{number(size)}j"
    total = rf"\sum_{{i={number(size)}j-{number(size - 1)}}}^{{{last}}} {subject.sub('x', index)}"
    return Equation(subject.sub("s", "j"), total, rf"1 \le j \le {number(groups)}")


def define_in_a_sentence(subject: Subject, code: GroupedCode) -> str:
    if not subject.is_new("sums"):
        return ""
    row, groups = definition(subject, code), number(code.inner.problem.messages)
    return rf"Following~<work grouped>, let ${row.left} = {row.right}$ for $1 \le j \le K' = {groups}$."


def introduce(subject: Subject, code: GroupedCode, opening: str) -> Iterator[Node]:
    """The definition of the sums, unless it has been given."""
    if not subject.is_new("sums"):
        yield say(opening)
        return
    fewer = "D" if code.mirrored else "U"
    backward = ", taken backward," if code.mirrored else ""
    shorter = ", the last one shorter," if code.problem.messages % code.group_size else ","
    yield say(
        opening,
        f"Following~<work grouped>, partition the messages{backward} into $K' = {number(code.inner.problem.messages)}$ "
        f"groups of ${fewer} + 1$ neighbors{shorter} and form the sums",
    )
    yield display([definition(subject, code)], subject.label("substitution"))


def what_a_receiver_knows(subject: Subject, code: GroupedCode) -> str:
    known, s = code.inner.problem.messages - code.length, subject.sub("s", "j")
    sums = subject.neighbours("s", "j", range(1, known + 1))
    following = f", and it can compute ${sums}$, with indices modulo~$K'$" if known else ""
    return f"A receiver knows every term of its own group’s sum ${s}$ except the one that it wants{following}."
