"""The code symbols y_1 … y_N."""

from collections.abc import Iterator
from itertools import pairwise

from icreport.document import phrases
from icreport.document.explanations.explanation import explain
from icreport.document.nodes import Equation, Node
from icreport.document.prose import display, say
from icreport.document.sections.decoding import listing
from icreport.document.subject import Subject
from icreport.symbolic.printer import sum_latex

# In a whole report, a longer sum writes its progressions with dots.
_MOST_TERMS_WITHOUT_DOTS = 7
_MOST_LISTED_CLASSES, _MOST_TERMS_OF_A_CLASS = 6, 5


def section(subject: Subject) -> Iterator[Node]:
    return _written_out(subject) if subject.forms.symbols else explain(subject).closed_form("symbols")


def _written_out(subject: Subject) -> Iterator[Node]:
    explanation = explain(subject)
    if subject.may_abridge and (brief := list(explanation.symbols_in_brief())):
        yield from brief
        return
    if subject.may_abridge and (pattern := _one_pattern(subject)):
        yield from (
            say(explanation.define_code(), "The code symbols are"),
            display([pattern], subject.label("symbols")),
        )
        return
    if subject.content.variants:
        subject.said.setdefault(f"symbols of {subject.code!r}", subject.symbols_place)
    if not subject.bare:
        lead = "the code symbols~are" if subject.code.length > 1 else "the code symbol~is"
        lead = f"Written out, {lead}" if subject.has_defined(f"product {explanation.acts_on[1]}") else lead.capitalize()
        yield say(explanation.define_code(), explanation.define_alpha(), lead)
    rows = [Equation(subject.sub("y", j), right) for j, right in enumerate(_right_sides(subject), 1)]
    yield display(rows, subject.label("symbols"))


def _one_pattern(subject: Subject) -> Equation | None:
    """The one formula for many symbols that each add a few messages with indices that are congruent modulo N."""
    N, K = subject.code.length, subject.problem.messages
    if not (N > _MOST_LISTED_CLASSES and N < K <= _MOST_TERMS_OF_A_CLASS * N) or subject.content.variants:
        return None
    classes = [[(k, 1, 1) for k in range(j, K + 1, N)] for j in range(1, N + 1)]
    is_told = not (subject.solution.as_typed or explain(subject).construction_heading)
    if K % N or subject.code.dimension > 1 or not is_told or list(map(list, subject.shown.columns)) != classes:
        return None
    total = " + ".join(subject.sub("x", phrases.offset("j", start)) for start in range(0, K, N))
    return Equation(subject.sub("y", "j"), total, phrases.between("j", 1, N))


def _right_sides(subject: Subject) -> list[str]:
    columns = subject.shown.columns
    is_argued_in_sums = explain(subject).decodes_sums and explain(subject).prefers_argument
    if subject.may_abridge and (listing(subject) == "sums" or is_argued_in_sums):
        return explain(subject).symbols_in_sums()
    # Dots in a sum that changes its step before its last term could be misread.
    steps = {after[0] - before[0] for column in columns for before, after in pairwise(column[:-1])}
    dots = subject.may_abridge and max(map(len, columns)) > _MOST_TERMS_WITHOUT_DOTS and len(steps) == 1
    messages = subject.expressions_of(subject.shown).messages
    return [sum_latex(messages(column), dots) for column in columns]
