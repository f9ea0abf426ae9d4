"""How each receiver recovers what it wants."""

from collections.abc import Iterator

from icreport.codes.validity import ScaledEquation
from icreport.document import phrases
from icreport.document.explanations.explanation import explain
from icreport.document.nodes import Column, Node, Row, Table
from icreport.document.prose import say
from icreport.document.subject import Subject
from icreport.document.text import Math, text
from icreport.symbolic.expressions import Expressions
from icreport.symbolic.numerals import number
from icreport.symbolic.printer import sum_latex
from icreport.verifiers.terms import Decoding

# Past this many terms, `--form auto` writes long progressions with dots.
_TERMS_WITHOUT_DOTS = 1500
# Equations that each read one symbol are worth a table only up to this many terms in all.
_MOST_DIRECT_TERMS = 60


def right_side(expressions: Expressions, row: Decoding, dots: bool) -> str:
    return sum_latex([*expressions.symbols(row.symbols), *expressions.messages(row.known)], dots)


def has_table(subject: Subject) -> bool:
    """Whether a table lists the decoding in full. One that would repeat a single rule gives way to that rule."""
    if not subject.prints("decoding"):
        return False
    if not (subject.may_abridge and subject.content.decoding == "equations" and subject.decodes_directly):
        return True
    terms = sum(1 + len(row.known) for row in subject.proved.decodings)
    return not explain(subject).is_obvious and terms <= _MOST_DIRECT_TERMS


def direct_rule(subject: Subject) -> str:
    noun = "component" if subject.code.dimension > 1 else "message"
    return f"Each wanted {noun} is the only term that its receiver lacks in one of the symbols"


def section(subject: Subject) -> Iterator[Node]:
    return _written_out(subject) if subject.forms.decoding else explain(subject).closed_form("decoding")


def _written_out(subject: Subject) -> Iterator[Node]:
    if not has_table(subject):
        subject.leave_out("decoding")
        yield say(_rule(subject))
        return
    explanation, as_equations = explain(subject), subject.content.decoding == "equations"
    if not subject.bare:
        what = "the sums that the receivers use"
        what = phrases.plural("the decoding equation", len(subject.proved.decodings)) if as_equations else what
        verified = "" if subject.decodes_directly else subject.once(", verified by computer")
        pointer = f"{subject.table('decoding')} lists {what}{subject.in_decoding_field}{verified}."
        yield say(explanation.define_code(), explanation.define_alpha(), pointer, explain(subject).symbols_used())
    columns = [Column(text("Receiver")), *([] if as_equations else [Column(text("Wants"))])]
    columns.append(Column(text("Equation" if as_equations else "Code symbols used"), "left", wraps=True))
    name = "Decoding equations of the code" if as_equations else "Symbols that each receiver uses in the code"
    caption, note = subject.caption("decoding", name), text(explanation.define_alpha())
    yield Table(tuple(columns), tuple(_rows(subject)), caption, subject.label("decoding"), note, most_panels=4)


def _rule(subject: Subject) -> str:
    """The rule, with the first equation to show it."""
    row = subject.proved.decodings[0]
    equation = f"${subject.message(row.message, row.component)} = {right_side(subject.expressions, row, dots=True)}$"
    who = f"${subject.sub('R', row.receiver)}$"
    if len(subject.proved.decodings) == 1:
        return f"Receiver {who} takes {equation}."
    if not any(row.known for row in subject.proved.decodings):
        return f"Each receiver reads what it wants from these; for example, {who} takes {equation}."
    if subject.code.length == 1:
        return f"Each receiver subtracts the terms that it knows; for example, {who} computes {equation}."
    if subject.shows("proof"):
        # The proof says why one symbol is enough.
        return f"A receiver decodes by subtracting known terms from one symbol. For example, {who} computes {equation}."
    return f"{direct_rule(subject)}, and the receiver subtracts the others. For example, {who} computes {equation}."


def _rows(subject: Subject) -> Iterator[Row]:
    as_shown = subject.expressions_of(subject.shown)
    expressions = as_shown if subject.scaled_equations else subject.expressions
    dots = subject.content.form == "auto" and subject.proved.terms > _TERMS_WITHOUT_DOTS
    for multiple, row in subject.scaled_equations or (ScaledEquation(1, row) for row in subject.proved.decodings):
        receiver, wanted = (Math(subject.sub("R", row.receiver)),), subject.message(row.message, row.component)
        if subject.content.decoding == "equations":
            left = f"{number(multiple)} {wanted}" if multiple > 1 else wanted
            yield receiver, (Math(f"{left} = {right_side(expressions, row, dots)}"),)
        else:
            sums = (_symbol_as_sum(subject, as_shown, j, dots) for j, _ in row.symbols)
            yield receiver, (Math(wanted),), text(",\N{EN SPACE}".join(f"${each}$" for each in sums))


def _symbol_as_sum(subject: Subject, expressions: Expressions, j: int, dots: bool) -> str:
    """With its name, if the report has displayed the symbols."""
    terms = sum_latex(expressions.messages(subject.shown.columns[j - 1]), dots)
    return f"{subject.sub('y', j)} = {terms}" if subject.prints("symbols") else terms
