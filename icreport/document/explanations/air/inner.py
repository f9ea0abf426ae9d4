"""How sections speak of the one-sided code inside every variant, which acts on the inner symbols s_j."""

from collections.abc import Iterator
from functools import lru_cache

from icreport.codes.air.code import AirCode
from icreport.codes.air.matrix import AirMatrix
from icreport.codes.matrix_code import dense_rows
from icreport.document import phrases
from icreport.document.explanations.explanation import explain
from icreport.document.nodes import Equation, Node
from icreport.document.prose import display, running_on, say
from icreport.document.subject import LARGE, Subject
from icreport.problems.neighbours import as_neighbours
from icreport.symbolic.checked_forms import ProvedForms
from icreport.symbolic.notation import Notation
from icreport.symbolic.numerals import LEAST_NAMED, Speller, number
from icreport.symbolic.printer import latex

_CHAIN_IN_LINE = 6
# A sum of so few components is easier to read without a summation sign.
_MOST_WRITTEN_TERMS = 3


def known_letter(subject: Subject, code: AirCode) -> str:
    """The letter for K − N, the number of inner symbols that a receiver knows."""
    stated = as_neighbours(subject.problem)
    if code.problem.before or code.problem != stated or (stated.by_interference and stated.shifted):
        return r"\Delta"
    return "D^{*}" if code.problem.dual else "D"


def side(subject: Subject, code: AirCode, letter: str) -> str:
    """U or D, with a prime where the problem was stated with other values."""
    if code.problem != subject.problem:
        return letter + "'"
    return subject.after_letter if letter == "D" else letter


def rows_name(subject: Subject, code: AirCode) -> str:
    """The number of inner symbols, in letters: there is one for each message, component, or group of messages."""
    if code.air.rows == subject.problem.messages:
        return "K"
    return f"{subject.letter('b')}K" if code.air.rows > subject.problem.messages else "K'"


def named_numbers(subject: Subject, code: AirCode) -> dict[str, int]:
    air = code.air
    if air.columns in (1, air.rows):
        return {rows_name(subject, code): air.rows}
    names = {"N": air.columns, known_letter(subject, code): air.rows - air.columns, rows_name(subject, code): air.rows}
    return names | {rf"\lambda_{{{n}}}": value for n, value in enumerate(air.chain, 1)}


def speller(subject: Subject, code: AirCode) -> Speller:
    """A large instance is written with letters."""
    names = named_numbers(subject, code) if code.air.rows >= LARGE else {}
    # A prime inside an index would be too small to read, so K' is spelt as N + Δ there.
    return Speller({name: value for name, value in names.items() if name != "K'"})


def role(code: AirCode) -> str:
    return "s" if code.substituted else "x"


def index_at(code: AirCode) -> str:
    """The index of the receiver at position k."""
    m = code.problem.multiplier
    if m == 1:
        return "1-k" if code.mirrored else "k"
    return f"{number(m)}(1-k)" if code.mirrored else f"{number(m)}k"


def _is_stated_permutation(subject: Subject, code: AirCode) -> bool:
    """Whether the text has given the code's order of the messages the name π."""
    stated = as_neighbours(subject.problem)
    return stated is not None and stated.multiplier == code.problem.multiplier and not subject.bare


def moved_row(subject: Subject, code: AirCode) -> str:
    """Where a permutation takes row k, by the problem's own name for it if it has one."""
    return r"$\pi(k)$" if _is_stated_permutation(subject, code) else f"${index_at(code)}$ modulo~$K$"


def permuted_index(subject: Subject, code: AirCode) -> str:
    """The index of the message and the receiver at position k."""
    return r"\pi(k)" if _is_stated_permutation(subject, code) else index_at(code)


def definition(subject: Subject, code: AirCode) -> Equation:
    return explain(subject).inner_symbols() or sum_of_components(subject, code)


def sum_of_components(subject: Subject, code: AirCode) -> Equation:
    expression = closed_forms(code, subject.content.letters).substitution
    formula = latex(expression)
    if 1 < code.dimension <= _MOST_WRITTEN_TERMS:
        index = expression.limits[0][0]
        formula = " + ".join(latex(expression.function.subs(index, i)) for i in range(1, code.dimension + 1))
    # An index such as 4j could be taken for a double subscript.
    if permutes_rows(code) and _is_stated_permutation(subject, code):
        formula = subject.sub("x", r"\pi(j)")
    return Equation(subject.sub("s", "j"), formula, r"1 \le j \le K")


def define_sums(subject: Subject, code: AirCode) -> str:
    """A sentence that defines s_j, where the construction has not."""
    if code.substituted and code.air.rows < subject.problem.messages:
        return explain(subject).define_entries()
    if not has_sums(subject, code) or not subject.is_new("sums"):
        return ""
    row = definition(subject, code)
    if explain(subject).inner_symbols():
        return (
            f"Let ${row.left} = {row.right}$ for ${row.condition}$, with the indices of ${subject.letter('s')}$ taken"
            f" modulo~${rows_name(subject, code)}$."
        )
    return f"Let ${row.left} = {row.right}$, with indices modulo~$K$."


def _known_with_value(subject: Subject, code: AirCode) -> str:
    """The letter for K − N, with its definition unless the problem has given one."""
    letter, air = known_letter(subject, code), code.air
    if letter != r"\Delta":
        return f"${letter}$"
    return rf"$\Delta = {rows_name(subject, code)} - N = {number(air.rows - air.columns)}$"


def _chain_letters(air: AirMatrix) -> str:
    names = [rf"\lambda_{{{n}}}" for n in phrases.ends(range(1, len(air.chain) + 1))]
    return f"${phrases.elided(names, len(air.chain))}$"


def orders(subject: Subject, code: AirCode) -> Iterator[Node]:
    """The orders of the identity matrices below the top one. A brief report gives them no letters."""
    air = code.air
    if air.rows >= LARGE or not subject.may_abridge:
        yield from remainders(subject, code)
        # Where N is the smaller number, it is itself the first remainder.
        larger = f"${known_letter(subject, code)}$ and " if 2 * air.columns > air.rows else ""
        yield say(f"The tiles have orders {larger}{_chain_letters(air)}.")
        return
    sizes = phrases.joined([f"${number(block.size)}$" for block in air.paper_blocks[1:]])
    is_chain = len(air.paper_blocks) > 3
    source = f", which arise in Euclid’s algorithm on ${rows_name(subject, code)}$ and $N$" if is_chain else ""
    yield say(f"The tiles have orders {sizes}{source}.")


def remainders(subject: Subject, code: AirCode) -> Iterator[Node]:
    """The λ chain, unless it has been given."""
    air, D, known = code.air, known_letter(subject, code), _known_with_value(subject, code)
    if not subject.is_new("chain"):
        return
    values = [Equation(rf"\lambda_{{{n}}}", number(value)) for n, value in enumerate(air.chain, 1)]
    if not values:
        yield say(f"Let {known}." if D == r"\Delta" else "")
        return
    noun = f"nonzero {phrases.plural('remainder', len(values))}"
    lead = rf"Euclid’s algorithm on $N$ and {known}, starting from $N \bmod {D}$, has the {noun}"
    if len(values) > _CHAIN_IN_LINE or (air.rows >= LARGE and len(values) > 1):
        yield from (say(lead), display(values))
    else:
        yield say(f"{lead} {phrases.joined([f'${row.left} = {row.right}$' for row in values])}.")


def define_numbers(subject: Subject, code: AirCode) -> Iterator[Node]:
    """The letters that a large instance is written with, before a section that uses them."""
    air = code.air
    has_long_numbers = max(air.chain, default=0) >= LEAST_NAMED or known_letter(subject, code) == r"\Delta"
    if air.rows >= LARGE and has_long_numbers and air.columns not in (1, air.rows) and not subject.bare:
        yield from running_on(say(explain(subject).define_code()), *remainders(subject, code))


def values_used(subject: Subject, code: AirCode, spell: Speller) -> list[Equation]:
    """For an object that stands alone."""
    names = named_numbers(subject, code) if subject.bare else {}
    return [Equation(name, number(value)) for name, value in names.items() if name in spell.used]


def values_note(subject: Subject, code: AirCode, spell: Speller) -> str:
    values = [f"${row.left} = {row.right}$" for row in values_used(subject, code, spell)]
    return f"Here {phrases.joined(values)}." if values else ""


def air_name(subject: Subject, code: AirCode) -> str:
    """The matrix before any permutation. A star marks the dual's."""
    return subject.bold("L") + ("^{*}" if code.problem.dual else "")


def adds_residue_classes(subject: Subject, code: AirCode) -> bool:
    """Whether the matrix is a stack of identities with a row for each message, and more than one column."""
    air = code.air
    return 1 < air.columns < air.rows == subject.problem.messages and len(air.blocks) == 1


def permutes_rows(code: AirCode) -> bool:
    """Whether the matrix is shown with its rows moved to their messages, rather than acting on s."""
    return code.problem.multiplier != 1 and code.dimension == 1 and not code.mirrored


def keeps_matrix(subject: Subject, code: AirCode) -> bool:
    """Whether a whole report would show two equal matrices before and after the permutation."""
    if not (permutes_rows(code) and subject.may_abridge and subject.prints("matrix") and code == subject.code):
        return False
    rows = dense_rows(code)
    return all(rows[k] == rows[code.message_at(k + 1) - 1] for k in range(len(rows)))


def has_sums(subject: Subject, code: AirCode) -> bool:
    """Whether the page needs the s_j. A permuted code that is written out in full can do without them."""
    forms = subject.forms
    is_written_out = subject.may_abridge and subject.prints("matrix") and forms.symbols and forms.decoding
    only_permutes = permutes_rows(code) and code == subject.code and not code.problem.shifted
    return code.substituted and not (is_written_out and only_permutes)


@lru_cache(maxsize=8)
def closed_forms(code: AirCode, notation: Notation) -> ProvedForms:
    return ProvedForms(code, notation)


def each_component(code: AirCode) -> str:
    return "$i = 1, 2$" if code.dimension == 2 else rf"$1 \le i \le {number(code.dimension)}$"


def known_offsets(code: AirCode) -> range:
    """How far the sums that a receiver can compute lie after its own position."""
    return range(code.dimension, code.dimension + code.air.rows - code.air.columns)


def knows_the_other_terms(subject: Subject, code: AirCode) -> str:
    """Why the sums give a receiver its components. It follows the receiver's name."""
    own = subject.sub("x", index_at(code) + ",i")
    return f"knows every term of ${subject.sub('s', 'k+i-1')}$ except ${own}$, for {each_component(code)}"
