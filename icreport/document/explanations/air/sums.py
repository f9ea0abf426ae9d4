"""A two-sided code in terms of its sums s_k, with one equation for each in place of one for each component."""

from collections.abc import Iterator
from dataclasses import replace

from icreport.codes.air.code import AirCode
from icreport.codes.proved import ProvedCode
from icreport.document import phrases
from icreport.document.explanations.air import inner
from icreport.document.explanations.explanation import explain
from icreport.document.nodes import Column, Equation, Node, Table
from icreport.document.prose import display, say
from icreport.document.subject import Subject
from icreport.document.text import Math, text
from icreport.symbolic.expressions import Expressions
from icreport.symbolic.printer import sum_latex

_MOST_LISTED_TERMS, _MOST_LISTED_PAIRS = 48, 4


def are_the_symbols(subject: Subject, code: AirCode) -> bool:
    """Whether the sums are sent as they are, so that one formula is the whole code and they need no letter."""
    has_formulas = subject.may_abridge and not (subject.forms.symbols or subject.forms.decoding or subject.forms.matrix)
    return code.dimension > 1 and code.air.rows == code.air.columns and has_formulas


def as_symbols(subject: Subject, code: AirCode) -> Iterator[Node]:
    subject.leave_out("substitution")
    yield say("Following~<work vector>, we take the code symbols")
    yield display([replace(inner.definition(subject, code), left=subject.sub("y", "j"))], subject.label("symbols"))


def read_directly(subject: Subject, code: AirCode) -> Iterator[Node]:
    at = inner.index_at(code)
    each_receiver = "" if at == "k" else r"$1 \le k \le K$ and "
    sentence = (
        f"Receiver ${subject.sub('R', at)}$ decodes ${subject.sub('x', at + ',i')}$ from ${subject.sub('y', 'k+i-1')}$,"
        f" for {each_receiver}{inner.each_component(code)}."
    )
    yield subject.standing_for(say(sentence), "decoding")


def why_direct(subject: Subject, code: AirCode) -> str:
    if code.dimension == 2:
        order = " in the order given above" * (code.problem.multiplier != 1)
        return (
            f"Each symbol adds components of two messages that are neighbors{order}."
            " The receiver that wants either message knows the"
            " other message, so it can subtract the known term and is left with a component of its own."
        )
    adjacent = "cyclically adjacent messages"
    if code.problem.multiplier != 1:
        adjacent = "messages that are consecutive in the order given above"
    return (
        f"The terms of a symbol are components of {phrases.spelt(code.dimension)} {adjacent}. A receiver that wants"
        f" one of them knows the {phrases.spelt(code.dimension - 1)} nearest messages on each side of its own, so it"
        " can subtract the other terms."
    )


def in_brief(subject: Subject, code: AirCode, length: str) -> Iterator[Node]:
    """The whole code and its decoding, for a report on another code."""
    row, at, air = inner.sum_of_components(subject, code), inner.index_at(code), code.air
    receiver, parts = f"${subject.sub('R', at)}$", phrases.counted(code.dimension, "component")
    names = [subject.sub("x", f"k,{i}") for i in phrases.ends(range(1, code.dimension + 1))]
    yield say(
        f"The following vector code is shorter, with {length} per message.",
        f"As in~<work vector>, we split each message ${subject.sub('x', 'k')}$ into {parts}"
        f" ${phrases.elided(names, code.dimension)}$, and"
        f" {'send' if air.rows == air.columns else 'form'} the sums",
    )
    yield display([row])
    own_message = f"Since {receiver} {inner.knows_the_other_terms(subject, code)}, it obtains its whole message."
    if air.rows == air.columns:
        yield say(own_message)
        return
    known = subject.neighbours("s", "k", inner.known_offsets(code))
    matrix = f"${phrases.size(air.rows, air.columns)}$ {explain(subject).air_matrix()} of~<work decoding>"
    sent = f"We multiply the row vector of these sums by the {matrix}, and send the"
    solves = (
        f"Receiver {receiver} can compute ${known}$ from its side information. The other {phrases.spelt(air.columns)}"
        " sums correspond to cyclically adjacent rows of the matrix. These rows are linearly independent over every"
        f" field~<cite decoding>, so {receiver} can solve for those sums."
    )
    if air.ones > _MOST_LISTED_TERMS:
        yield say(f"{sent} result.", solves, own_message)
        return
    y = subject.letter("y")
    yield say(f"{sent} symbols")
    rows = [Equation(f"{y}'_{{{j}}}", each) for j, each in enumerate(symbols(subject, code), 1)]
    if air.rows == air.columns + 1 and air.columns > _MOST_LISTED_PAIRS:
        pair = f"{subject.sub('s', 'j')} + {subject.sub('s', 'K')}"
        rows = [Equation(f"{y}'_{{j}}", pair, phrases.between("j", 1, air.columns))]
    yield display(rows, subject.label("shorter"))
    yield say(solves, own_message)


def _on_the_sums(subject: Subject, code: AirCode) -> tuple[AirCode, Expressions]:
    one_sided, letters = code.inner_receiver(1)[0], subject.content.letters
    return one_sided, Expressions(one_sided, replace(letters, x=letters.letter("s")))


def symbols(subject: Subject, code: AirCode) -> list[str]:
    one_sided, expressions = _on_the_sums(subject, code)
    return [sum_latex(expressions.messages(column)) for column in ProvedCode(one_sided).columns]


def as_earlier(subject: Subject, code: AirCode) -> Iterator[Node]:
    """The two-sided variant encodes its sums as the original problem does its messages."""
    if place := subject.said.get(f"symbols of {_on_the_sums(subject, code)[0]!r}"):
        yield symbols_as_in(subject, place)


def symbols_as_in(subject: Subject, place: str) -> Node:
    subject.put_symbols("")
    s, x = subject.letter("s"), subject.letter("x")
    return subject.standing_for(say(f"The symbols are then as in~{place}, with ${s}$ in place of ${x}$."), "symbols")


def rests_on(subject: Subject, table: str) -> None:
    """The proof can point to this table, since a reader can check it and the text has said how it is used."""
    subject.said[f"{subject.prefix} table of the sums"] = table


def are_added_by_class(subject: Subject, code: AirCode) -> bool:
    """Whether each symbol adds the sums of one residue class, so that a table would only restate the symbols."""
    return inner.adds_residue_classes(subject, code) and code.dimension > 1 and subject.may_abridge


def from_their_class(subject: Subject, code: AirCode) -> Node:
    copies = code.air.rows // code.air.columns
    later = phrases.ends(range(1, copies), leading=2)
    names = [subject.sub("s", f"j+{n if n > 1 else ''}N") for n in later]
    others = "term is" if copies == 2 else "terms are"
    sentence = (
        f"Each ${subject.sub('s', 'j')}$ occurs in one code symbol, whose other {others}"
        f" ${phrases.elided(names, copies - 1)}$."
    )
    subject.is_new("decoding by class")
    own = subject.neighbours("s", "k", range(code.dimension))
    within = rf"k \le j \le k + {code.dimension - 1}"
    steps = (
        f"For ${within}$, receiver ${subject.sub('R', inner.index_at(code))}$ can compute"
        f" {'this term' if copies == 2 else 'these terms'}, so it obtains ${own}$. It"
        f" {inner.knows_the_other_terms(subject, code)}, and so recovers its whole message."
    )
    return subject.standing_for(say(sentence, steps), "decoding")


def decoding(subject: Subject, code: AirCode, rule: str) -> Iterator[Node]:
    """`rule` says how a receiver gets from the sums to its own message."""
    if are_added_by_class(subject, code):
        yield from_their_class(subject, code)
        return
    one_sided, expressions = _on_the_sums(subject, code)
    rows = []
    for row in ProvedCode(one_sided).decodings:
        right = sum_latex([*expressions.symbols(row.symbols), *expressions.messages(row.known)])
        rows.append(((Math(str(row.message)),), (Math(f"{subject.sub('s', row.message)} = {right}"),)))
    later = subject.neighbours("s", "j", range(1, code.air.rows - code.air.columns + 1))
    meaning = f"expresses each ${subject.sub('s', 'j')}$ in terms of the code symbols and ${later}$."
    earlier = subject.said.get(f"equations of {one_sided!r}")
    rests_on(subject, earlier or subject.table("decoding"))
    if earlier:
        change = (
            f"${subject.letter('s')}$ in place of ${subject.letter('x')}$" if subject.symbols_place else "this change"
        )
        sentence = f"With {change}, {earlier} {meaning}"
        yield subject.standing_for(say(sentence, rule), "decoding")
        return
    yield say(f"{subject.table('decoding')} {meaning}", rule)
    columns = (Column(text("$j$"), "right"), Column(text("Equation"), "left", wraps=True))
    caption = subject.caption("decoding", f"Equations that give the sums ${subject.sub('s', 'j')}$")
    yield Table(columns, tuple(rows), caption, subject.label("decoding"), most_panels=4)
