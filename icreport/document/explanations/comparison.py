"""Another code for the same problem, beside the report's own."""

from fractions import Fraction

from icreport.codes.air.code import AirCode
from icreport.codes.proved import ProvedCode
from icreport.document import phrases
from icreport.document.explanations.explanation import explain
from icreport.document.subject import Subject
from icreport.symbolic.printer import sum_latex

# More terms would not fit a sentence, unless dots can stand for them.
_MOST_LISTED_TERMS, _MOST_ELIDED_TERMS = 16, 1000
_MOST_COMPARED_SUMS = 6


def sums_in_a_sentence(subject: Subject, proved: ProvedCode) -> str:
    """The symbols of a scalar code as a list, if they are short."""
    code, messages = proved.code, subject.expressions_of(proved).messages
    if code.dimension > 1 or code.nonzero > _MOST_ELIDED_TERMS:
        return ""
    sums = [f"${sum_latex(messages(column), dots=True)}$" for column in proved.columns]
    if code.nonzero <= _MOST_LISTED_TERMS:
        return phrases.joined(sums)
    in_order = [message for column in proved.columns for message, _, _ in column] == list(range(1, code.nonzero + 1))
    if not in_order or len({len(column) for column in proved.columns}) > 1:
        return ""
    return rf"{sums[0]}, {sums[1]},~$\dots$, {sums[-1]}" if sums[3:] else phrases.joined(sums)


def is_a_sentence(subject: Subject, other: AirCode) -> bool:
    """Whether the comparison follows the count of symbols under the decoding, in place of a table.

    In a fragment it stays a table, since a paper may refer to it as one.
    """
    is_alike = other.dimension == 1 and not other.problem.shifted and subject.proved.symbol_use is not None
    return subject.may_abridge and not subject.medium.fragment and subject.shows("decoding") and is_alike


def with_the_air_code(subject: Subject, proved: ProvedCode) -> str:
    """It follows the sentence on how many symbols our own receivers use."""
    proved.verify()
    other = proved.code
    ours, theirs = subject.proved.symbol_use, proved.symbol_use
    if not ours or not theirs or {*map(tuple, proved.columns)} == {*map(tuple, subject.proved.columns)}:
        return ""
    listed = sums_in_a_sentence(subject, proved) if other.length <= _MOST_COMPARED_SUMS else ""
    terms = f"${other.nonzero}$ terms in all, against ${subject.code.nonzero}$ in ours"
    terms = "as many terms as ours" if other.nonzero == subject.code.nonzero else terms
    # The legend of the error curves needs a name for it.
    name = f"{explain(subject).spell_air()} code" if subject.shows("channel") else "code"
    return (
        f"For comparison, the {name} of~<work decoding>{f', which sends {listed},' if listed else ''} has the same"
        f" length{' and is valid over every field' if subject.code.field else ''}. Its symbols have {terms}."
        f" With that code, {_use(theirs.most, theirs.mean)}."
    )


def _use(most: int, mean: Fraction) -> str:
    symbols = phrases.counted(most, "symbol")
    if most == mean:
        return f"each receiver uses {symbols}"
    return f"a receiver uses at most {symbols}, and {phrases.average(mean)} on average"
