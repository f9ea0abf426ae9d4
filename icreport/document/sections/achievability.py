"""Why a code serves every receiver. A code that rests on no argument is exhibited, with what it takes to decode it."""

from collections.abc import Iterator
from itertools import combinations

from icreport.codes.air.code import AirCode
from icreport.codes.proved import ProvedCode
from icreport.document import phrases
from icreport.document.explanations.air import sums
from icreport.document.explanations.explanation import CLIQUE_ARGUMENT, explain, is_clique_cover
from icreport.document.nodes import Equation, Node
from icreport.document.prose import display, say
from icreport.document.sections import decoding
from icreport.document.subject import Subject
from icreport.problems.neighbours import as_neighbours
from icreport.symbolic.printer import latex, sum_latex

# Inside a proof, more terms than this would fill a column.
_MOST_SYMBOL_TERMS, _MOST_DECODING_TERMS = 1500, 400
# So few equations that read one symbol are written out with the others.
_FEW_EQUATIONS = 3
_MOST_NAMED_RECEIVERS = 16
# So few terms and symbols are written out even where a rule gives them.
_MOST_TERMS_AT_SIGHT, _MOST_SYMBOLS_AT_SIGHT = 40, 8


def is_exhibited(subject: Subject) -> bool:
    """Whether the proof is the first to give the code."""
    is_given = subject.prints("symbols") or subject.prints("matrix")
    return not is_given and not explain(subject).has_argument and not subject.shows("construction")


def before_the_proposition(subject: Subject) -> Iterator[Node]:
    """A proposition that speaks of "the code" needs that code to have been defined."""
    explanation = explain(subject)
    if is_exhibited(subject):
        return
    if not subject.has_only_a_proof:
        yield say(explanation.define_code())
        return
    yield say(*explanation.define_in_full())
    # The paper that inputs a fragment may well have the symbols elsewhere.
    if explanation.is_obvious or subject.medium.fragment or subject.member or subject.code.dimension > 1:
        return
    has_pattern = subject.code.has_closed_forms and subject.code.length > _MOST_SYMBOLS_AT_SIGHT
    if subject.code.nonzero <= _MOST_TERMS_AT_SIGHT and not has_pattern:
        subject.put_symbols(f"<eqref {subject.label('code')}>")
        yield from _symbols(subject, subject.shown, "", "This gives the symbols", "code")
    elif subject.code.has_closed_forms:
        subject.put_symbols(f"<eqref {subject.label('symbols')}>")
        yield from explanation.closed_form("symbols")


def of_the_code(subject: Subject) -> Iterator[Node]:
    explanation = explain(subject)
    is_printed = subject.prints("symbols") or subject.prints("matrix")
    has_table = decoding.has_equations(subject)
    is_direct = subject.prints("symbols") and subject.decodes_directly and not explanation.is_obvious
    if explanation.is_told_as_cliques and subject.shows("construction"):
        yield subject.standing_for(say(CLIQUE_ARGUMENT), *["code"] * (not is_printed))
    elif explanation.is_obvious and subject.may_abridge and not explanation.has_argument and subject.decodes_directly:
        yield say(explanation.obvious_argument())
    elif is_direct and not explanation.prefers_argument:
        symbols = f" in~{subject.symbols_place}" if subject.symbols_place else ""
        rule = f"{decoding.direct_rule(subject, subject.proved, symbols)}. So every receiver can decode."
        yield say(_far_apart(subject, symbols) or rule)
    elif explanation.has_argument and not (has_table and explanation.prefers_table):
        yield say(explanation.argument())
    elif subject.shows("decoding") and decoding.listing(subject) == "exceptions":
        is_equation = subject.has_defined("exception as an equation")
        place = f"<eqref {subject.label('decoding')}>" if is_equation else subject.table("decoding")
        yield say(
            f"Substituting the code symbols confirms {place}, and in all other cases the wanted"
            " term occurs in a symbol whose other terms the receiver knows."
        )
    else:
        if not is_printed:
            yield from _symbols(subject, subject.shown, "", explanation.lead_into_symbols(), "code")
        yield from _by_equations(subject, has_table)


def _far_apart(subject: Subject, place: str) -> str:
    """Why one symbol is enough, where a receiver lacks only nearby messages and no symbol holds two of those."""
    family, K = as_neighbours(subject.problem), subject.problem.messages
    if not (family and family.stated_interference and family.multiplier == 1):
        return ""
    reach = max(family.stated_interference)
    pairs = (pair for column in subject.proved.columns for pair in combinations([m for m, _, _ in column], 2))
    gap = min((min((a - b) % K, (b - a) % K) for a, b in pairs), default=0)
    if not 0 < reach < gap:
        return ""
    noun = "component" if subject.code.dimension > 1 else "message"
    return (
        f"Each {noun} occurs in a symbol{place}, and any two message indices in one symbol are at cyclic distance at"
        f" least~${gap}$. Receiver ${subject.sub('R', 'k')}$ knows every message whose index is that far from~$k$, so"
        " it can subtract the other terms."
    )


def _by_equations(subject: Subject, has_table: bool) -> Iterator[Node]:
    if has_table and subject.scaled_equations:
        yield say(
            f"Substituting the code symbols confirms the equations of {subject.table('decoding')} over the integers. "
            "In a field of the stated kind, the coefficients on the left are nonzero, so each receiver can decode."
        )
        return
    where = f" {phrases.over(subject.code.field)}" if subject.solution.as_typed else ""
    if has_table:
        table = subject.table("decoding")
        yield say(f"Substituting the code symbols into {table} shows that every receiver can decode{where}.")
    else:
        yield from _decoding(subject, subject.proved, "", where)
    yield say(explain(subject).other_fields())


def of_a_shorter_code(subject: Subject, shorter: ProvedCode) -> Iterator[Node]:
    code, length = shorter.code, f"length ${phrases.ratio(shorter.code.length_per_message)}$"
    if isinstance(code, AirCode) and code.dimension > 1 and code.problem == subject.problem:
        yield from sums.in_brief(subject, code, length)
        return
    if code.has_closed_forms:
        source = "vector code of~<work vector>" if code.dimension > 1 else "code of~<work decoding>"
        yield say(f"The {source} is shorter, with {length} per message.")
        return
    lead = f"The code is not optimal, because there is one of {length} {phrases.over(code.field)}, with the symbols"
    if is_clique_cover(shorter):
        lead = (
            "The code is not optimal, because a clique cover~<cite index-coding> gives, over any field, one of"
            f" {length} with the symbols"
        )
    yield from _symbols(subject, shorter, "'", lead, "shorter")
    yield from _decoding(subject, shorter, "'", "")


def _symbols(subject: Subject, proved: ProvedCode, prime: str, lead: str, label: str) -> Iterator[Node]:
    """`lead` ends in "symbols". A `prime` tells these symbols from those of the report's own code."""
    if proved.code.nonzero > _MOST_SYMBOL_TERMS:
        yield say(f"{lead} that {subject.supplement()} lists.")
        return
    messages, y = subject.expressions_of(proved).messages, subject.letter("y") + prime
    rows = [Equation(f"{y}_{{{j}}}", sum_latex(messages(column))) for j, column in enumerate(proved.columns, 1)]
    yield say(lead.removesuffix("s") if len(rows) == 1 else lead)
    yield display(rows, subject.label(label))


def _decoding(subject: Subject, proved: ProvedCode, prime: str, where: str) -> Iterator[Node]:
    """A reader sees at once how one symbol is decoded, so only the other equations are written out."""
    noun = "component" if proved.code.dimension > 1 else "message"
    combined = [row for row in proved.decodings if len(row.symbols) > 1]
    if not combined:
        yield say(f"{decoding.direct_rule(subject, proved)}. So every receiver can decode{where}.")
        return
    if len(proved.decodings) - len(combined) <= _FEW_EQUATIONS:
        combined = list(proved.decodings)
    if sum(len(row.symbols) + len(row.known) for row in combined) > _MOST_DECODING_TERMS:
        yield say(f"Every receiver can decode{where}, by the equations that {subject.supplement()} lists.")
        return
    expressions, y = subject.expressions_of(proved), subject.letter("y")
    rows = []
    for row in combined:
        right = sum_latex([*expressions.symbols(row.symbols), *expressions.messages(row.known)])
        # Where several receivers want one message, the equation alone does not say whose it is.
        whose = "" if subject.problem.is_graph else rf"\text{{at }} {subject.sub('R', row.receiver)}"
        left = latex(expressions.message(row.message, row.component))
        rows.append(Equation(left, right.replace(f"{y}_", f"{y}{prime}_"), whose))
    if len(combined) == len(proved.decodings):
        yield from (say(f"The receivers compute{where}"), display(rows))
        return
    counts = {len(row.symbols) for row in combined}
    several = (
        "several symbols" if len(counts) > 1 else phrases.counted(min(counts), "symbol") + " each" * bool(rows[1:])
    )
    if subject.problem.is_graph and proved.code.dimension == 1 and len(rows) <= _MOST_NAMED_RECEIVERS // 2:
        who = f"{phrases.plural('Receiver', len(rows))} {subject.receivers([row.receiver for row in combined])}"
        yield say(f"{who} {'combine' if rows[1:] else 'combines'} {several}{where}:")
    else:
        which = phrases.counted(len(rows), f"wanted {noun}").capitalize()
        which = f"The following {which}" if which[0].isdigit() else which
        yield say(f"{which} {'are' if rows[1:] else 'is'} decoded from {several}{where}:")
    yield display(rows)
    yield say(_direct_ones(subject, proved, y + prime))


def _direct_ones(subject: Subject, proved: ProvedCode, y: str) -> str:
    """How the receivers decode that read a single symbol."""
    rows = [row for row in proved.decodings if len(row.symbols) == 1]
    if not subject.problem.is_graph or proved.code.dimension > 1 or len(rows) > _MOST_NAMED_RECEIVERS:
        return "In each remaining case, the receiver takes one symbol and subtracts the terms that it knows."
    readers: dict[int, list[int]] = {}
    for row in sorted(rows, key=lambda row: row.symbols[0][0]):
        readers.setdefault(row.symbols[0][0], []).append(row.receiver)
    clauses = [f"${y}_{{{j}}}$ for {subject.receivers(each)}" for j, each in readers.items()]
    return f"Each remaining receiver knows all the other terms of one symbol: {'; '.join(clauses)}."
