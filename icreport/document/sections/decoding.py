"""How each receiver recovers what it wants."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal

from icreport.codes.air.code import AirCode
from icreport.codes.proved import ProvedCode
from icreport.codes.validity import ScaledEquation
from icreport.document import phrases
from icreport.document.explanations.air import description
from icreport.document.explanations.air.construction import symbol_of_its_class
from icreport.document.explanations.explanation import explain, is_clique_cover
from icreport.document.nodes import Column, Equation, Node, Row, Table
from icreport.document.prose import display, running_on, say
from icreport.document.subject import Subject
from icreport.document.text import Math, text
from icreport.problems.neighbours import as_neighbours
from icreport.symbolic.expressions import Expressions
from icreport.symbolic.numerals import number
from icreport.symbolic.printer import sum_latex
from icreport.verifiers.terms import Decoding

# Past this many terms, `--form auto` writes long progressions with dots.
_TERMS_WITHOUT_DOTS = 1500
# Equations that each read one symbol are worth a table only up to so many rows, and so many terms in all.
_MOST_DIRECT_ROWS, _MOST_DIRECT_TERMS = 10, 60
# Beside a few that combine symbols, they are listed up to this many terms.
_MOST_DIRECT_TERMS_IN_A_MIX = 120
# For a matrix of a few blocks, a longer table would only spell out a few formulas. The paper's are shorter.
_MOST_TERMS_OF_A_PATTERN = 150
# A longer table for the components of messages gives way to one for their sums.
_MOST_COMPONENT_TERMS = 60
# A reader cannot check a longer table at sight.
_MOST_TERMS_AT_SIGHT = 200
_MOST_TERMS_IN_AN_EXAMPLE = 2

# What stands for the decoding: formulas, a rule in words, that rule with a table of its exceptions, a table for the
# sums of components, or a table with every equation.
Listing = Literal["formulas", "rule", "exceptions", "sums", "all"]


def right_side(expressions: Expressions, row: Decoding, dots: bool) -> str:
    return sum_latex([*expressions.symbols(row.symbols), *expressions.messages(row.known)], dots)


def _terms(rows: Sequence[Decoding]) -> int:
    return sum(len(row.symbols) + len(row.known) for row in rows)


def listing(subject: Subject) -> Listing:
    """A table that would repeat a single rule gives way to that rule."""
    if not subject.forms.decoding:
        return "formulas"
    if not subject.may_abridge or subject.solution.as_typed:
        return "all"
    explanation, rows = explain(subject), subject.proved.decodings
    direct = [row for row in rows if len(row.symbols) == 1]
    if len(direct) == len(rows):
        # The construction of a clique cover has already said how it is decoded.
        is_explained = explanation.is_told_as_cliques or (is_clique_cover(subject.proved) and subject.shows("proof"))
        is_pattern = _takes_symbols_in_turn(subject)
        is_long = is_pattern or len(rows) > _MOST_DIRECT_ROWS or _terms(rows) > _MOST_DIRECT_TERMS
        return "rule" if explanation.is_obvious or is_explained or is_long else "all"
    if subject.content.decoding != "equations":
        return "all"
    is_long = _terms(rows) > _MOST_COMPONENT_TERMS
    if explanation.decodes_sums and (is_long or subject.content.variants):
        return "sums"
    code = subject.code
    has_formulas = isinstance(code, AirCode) and not (code.substituted or code.problem.shifted)
    if 3 * len(direct) >= 2 * len(rows) and _terms(direct) > _MOST_DIRECT_TERMS_IN_A_MIX:
        # A formula can also say which symbol each of the many takes.
        return "formulas" if has_formulas else "exceptions"
    is_simple = isinstance(code, AirCode) and description.is_described(code.air)
    return "formulas" if has_formulas and is_simple and _terms(rows) > _MOST_TERMS_OF_A_PATTERN else "all"


def has_equations(subject: Subject) -> bool:
    """Whether the page holds a table with every decoding equation."""
    return subject.shows("decoding") and subject.content.decoding == "equations" and listing(subject) == "all"


def direct_rule(subject: Subject, proved: ProvedCode, place: str = "") -> str:
    """It holds where every equation reads one symbol. `place` says where the symbols stand."""
    if len(proved.decodings) == subject.problem.receivers and is_clique_cover(proved):
        return f"Each receiver knows all the other terms of the symbol{place} that contains its message"
    noun = "component" if proved.code.dimension > 1 else "message"
    return f"For each {noun} that a receiver wants, there is a symbol{place} that contains it and no other unknown term"


def section(subject: Subject) -> Iterator[Node]:
    match listing(subject):
        case "formulas":
            yield from explain(subject).closed_form("decoding")
        case "rule" if subject.shows("proof") and explain(subject).is_obvious and subject.problem.receivers > 1:
            # Nothing is coded, or there is just one sum, and the proof says all.
            subject.leave_out("decoding")
        case "rule":
            yield subject.standing_for(say(_rule(subject), explain(subject).compared()), "decoding")
        case "sums":
            yield from explain(subject).decoding_of_sums()
        case "exceptions":
            yield from _exceptions(subject)
        case "all":
            yield from _equations(subject) if subject.content.decoding == "equations" else _symbols_used(subject)


def _pointer(subject: Subject, what: str, rows: Sequence[Decoding]) -> str:
    verified = subject.once(", verified by computer") if _terms(rows) > _MOST_TERMS_AT_SIGHT else ""
    return f"{subject.table('decoding')} lists {what}{subject.in_decoding_field}{verified}."


def _introduction(subject: Subject, *sentences: str) -> Iterator[Node]:
    explanation = explain(subject)
    if not subject.bare:
        yield say(
            explanation.define_code(),
            explanation.define_alpha(),
            *sentences,
            explanation.symbols_used(),
            explanation.compared(),
        )


def _table(subject: Subject, name: str, headings: Sequence[str], rows: Sequence[Row]) -> Table:
    columns = [Column(text(heading)) for heading in ("Receiver", *headings)]
    columns[-1] = replace(columns[-1], align="left", wraps=True)
    caption, note = subject.caption("decoding", name), text(explain(subject).define_alpha())
    return Table(tuple(columns), tuple(rows), caption, subject.label("decoding"), note, most_panels=4)


def _equations(subject: Subject) -> Iterator[Node]:
    rows = subject.proved.decodings
    yield from _introduction(subject, _pointer(subject, phrases.plural("the decoding equation", len(rows)), rows))
    equations = subject.scaled_equations or [ScaledEquation(1, row) for row in rows]
    subject.is_new("table of equations")
    if subject.content.variants:
        # The two-sided variant decodes its sums by the same equations.
        subject.said.setdefault(f"equations of {subject.code!r}", subject.table("decoding"))
    yield _table(subject, "Decoding equations", ["Equation"], list(_equation_rows(subject, equations)))


def _exceptions(subject: Subject) -> Iterator[Node]:
    rows = [row for row in subject.proved.decodings if len(row.symbols) > 1]
    noun = "component" if subject.code.dimension > 1 else "message"
    count = len(subject.proved.decodings) - len(rows)
    direct = (
        f"For {count} of the wanted {noun}s, the receiver takes a symbol that contains that {noun} and no other unknown"
        " term, and subtracts the rest."
    )
    if not rows[1:] and not subject.medium.fragment:
        # One equation needs no table.
        (row,) = rows
        equation = Equation(subject.message(row.message, row.component), right_side(subject.expressions, row, True))
        yield say(f"{direct} For the remaining one, ${subject.sub('R', row.receiver)}$ computes")
        yield display([equation], subject.label("decoding"))
        yield from running_on(say(explain(subject).compared()))
        subject.is_new("exception as an equation")
        return
    yield say(
        direct,
        _pointer(subject, f"the equations for the other {phrases.spelt(len(rows))}", rows)
        if rows[1:]
        else _pointer(subject, "the equation for the remaining one", rows),
        explain(subject).compared(),
    )
    equations = [ScaledEquation(1, row) for row in rows]
    name = "Decoding from more than one symbol"
    yield _table(subject, name, ["Equation"], list(_equation_rows(subject, equations)))


def _symbols_used(subject: Subject) -> Iterator[Node]:
    """Vaddi and Rajan's tables spell out each symbol. Below a display of the symbols, their names are enough."""
    equations = subject.scaled_equations or [ScaledEquation(1, row) for row in subject.proved.decodings]
    rows, as_shown = [row for _, row in equations], subject.expressions_of(subject.shown)
    if subject.may_abridge and subject.prints("symbols"):
        expressions, heading = _expressions(subject), "Combination"
        cells = [f"${sum_latex(expressions.symbols(row.symbols))}$" for row in rows]
        noun = "component" if subject.code.dimension > 1 else "message"
        what = "a combination of code symbols"
        if subject.decodes_directly:
            what, heading = "a code symbol", "Symbol"
        sentence = (
            f"For each wanted {noun}, {subject.table('decoding')} gives {what}{subject.in_decoding_field} in which"
            f" that {noun} is the only term that the receiver does not know."
        )
    else:
        heading, sentence = "Code symbols used", _pointer(subject, "the sums that the receivers use", rows)
        sums = ([_symbol_as_sum(subject, as_shown, j) for j, _ in row.symbols] for row in rows)
        cells = [",\N{EN SPACE}".join(f"${each}$" for each in used) for used in sums]
    yield from _introduction(subject, sentence)
    lines: list[Row] = [
        (text(f"${subject.sub('R', row.receiver)}$"), (Math(subject.message(row.message, row.component)),), text(cell))
        for row, cell in zip(rows, cells, strict=True)
    ]
    headings = ["Wants", heading]
    if subject.may_abridge and subject.problem.is_graph and subject.code.dimension == 1:
        headings, lines = [heading], [(receiver, used) for receiver, _, used in lines]
    name = "Decoding combinations" if heading == "Combination" else "Symbols used in decoding"
    yield _table(subject, name, headings, lines)


def _rule(subject: Subject) -> str:
    """The rule, with an equation to show it."""
    row = subject.proved.decodings[0]
    equation = f"${subject.message(row.message, row.component)} = {right_side(subject.expressions, row, dots=True)}$"
    who = f"${subject.sub('R', row.receiver)}$"
    if len(subject.proved.decodings) == 1:
        return f"Receiver {who} takes {equation}."
    if not any(row.known for row in subject.proved.decodings):
        return "Each receiver reads off what it wants."
    if subject.code.length == 1:
        return f"Each receiver subtracts the terms that it knows{_example(subject)}."
    if subject.shows("proof") or explain(subject).is_told_as_cliques:
        # The proof or the construction says why one symbol is enough.
        if _takes_symbols_in_turn(subject):
            return f"{symbol_of_its_class(subject)}{_example(subject)}."
        is_single = len(subject.proved.decodings) == subject.problem.receivers
        if is_single and is_clique_cover(subject.proved):
            return f"Each receiver needs only the symbol that contains its message{_example(subject)}."
        each = (
            "" if is_single else f" for each {'component' if subject.code.dimension > 1 else 'message'} that it wants"
        )
        return f"Each receiver needs just one symbol{each}{_example(subject)}."
    return f"{direct_rule(subject, subject.proved)}, and subtracting the known terms decodes it{_example(subject)}."


def _takes_symbols_in_turn(subject: Subject) -> bool:
    rows, length = subject.proved.decodings, subject.code.length
    is_one_each = len(rows) == subject.problem.receivers and as_neighbours(subject.problem) is not None
    return is_one_each and all((row.symbols[0][0] - row.receiver) % length == 0 for row in rows)


def _example(subject: Subject) -> str:
    """The shortest equation that subtracts something, if it fits within a line."""
    row = min((row for row in subject.proved.decodings if row.known), key=lambda row: len(row.known))
    if len(row.known) > _MOST_TERMS_IN_AN_EXAMPLE or subject.shows("receiver"):
        return ""
    equation = f"{subject.message(row.message, row.component)} = {right_side(subject.expressions, row, dots=False)}"
    return f"; for example, ${subject.sub('R', row.receiver)}$ computes ${equation}$"


def _expressions(subject: Subject) -> Expressions:
    return subject.expressions_of(subject.shown) if subject.scaled_equations else subject.expressions


def _has_dots(subject: Subject) -> bool:
    return subject.content.form == "auto" and subject.proved.terms > _TERMS_WITHOUT_DOTS


def _equation_rows(subject: Subject, equations: Sequence[ScaledEquation]) -> Iterator[Row]:
    expressions = _expressions(subject)
    for multiple, row in equations:
        wanted = subject.message(row.message, row.component)
        left = f"{number(multiple)} {wanted}" if multiple > 1 else wanted
        right = right_side(expressions, row, _has_dots(subject))
        yield (Math(subject.sub("R", row.receiver)),), (Math(f"{left} = {right}"),)


def _symbol_as_sum(subject: Subject, expressions: Expressions, j: int) -> str:
    """With its name, if the report has displayed the symbols."""
    terms = sum_latex(expressions.messages(subject.shown.columns[j - 1]), _has_dots(subject))
    return f"{subject.sub('y', j)} = {terms}" if subject.prints("symbols") else terms
