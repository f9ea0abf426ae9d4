"""The construction of Vaddi and Rajan's code, with what each variant adds to it."""

from collections.abc import Iterator

from icreport.codes.air.code import AirCode
from icreport.codes.air.matrix import AirMatrix
from icreport.codes.grouped import grouped_code
from icreport.codes.matrix_code import MatrixCode
from icreport.codes.proved import ProvedCode
from icreport.document import definitions, phrases
from icreport.document.explanations.air import description, inner, outline, sums
from icreport.document.explanations.comparison import sums_in_a_sentence
from icreport.document.explanations.explanation import explain
from icreport.document.nodes import Node
from icreport.document.prose import display, running_on, say
from icreport.document.subject import Subject
from icreport.symbolic.numerals import number
from icreport.symbolic.printer import sum_latex

_TRANSPOSE = r"^{\mathsf{T}}"
# The shading of a matrix shows its blocks as well as a diagram would, if it is small.
_SMALL_MATRIX_ROWS = 40
# Longer sums would not fit a sentence.
_MOST_TERMS_IN_TWO_SUMS = 13
# A remark on another code is not worth checking a longer one.
_MOST_MESSAGES_CHECKED = 100


def of_plain_matrix(subject: Subject, code: AirCode) -> Iterator[Node]:
    """One sum, or the messages or their sums as they are. Nothing about blocks is needed to say so."""
    opening, air = [explain(subject).define_code()], code.air
    if air.rows > air.columns:
        _leave_out_outline(subject, code)
    if sums.are_the_symbols(subject, code):
        yield say(*opening, _early_alternative(subject, code))
        return
    if code.dimension > 1 and subject.may_abridge and subject.prints("symbols"):
        subject.leave_out("substitution")
        row = inner.definition(subject, code)
        formula = f"Following~<work vector>, we take ${subject.sub('y', 'j')} = {row.right}$ for ${row.condition}$."
        yield say(*opening, formula, _early_alternative(subject, code))
        return
    if code.dimension > 1:
        yield from substitution(subject, code, opening)
        s = subject.sub("s", "j")
        yield say(
            f"No receiver knows any of the ${s}$, so the sender broadcasts them all: ${subject.sub('y', 'j')} = {s}$.",
            _early_alternative(subject, code),
        )
        return
    if code.substituted:
        subject.leave_out("substitution")
    if air.rows > air.columns:
        reason = "Each receiver knows all the other messages, so a single sum suffices."
        yield say(*opening, "" if subject.may_abridge and subject.shows("proof") else reason)
    else:
        yield say(*opening, "With no side information, the sender broadcasts each message as it is.")


def in_brief(subject: Subject, code: AirCode) -> list[str]:
    """The whole construction in a few sentences, without a display or a figure."""
    explanation, air, name = explain(subject), code.air, inner.air_name(subject, code)
    is_direct = not code.substituted and explanation.matrix_name == name
    opening = [explanation.define_code(by_matrix=is_direct), inner.define_sums(subject, code)]
    if air.rows == air.columns:
        return [*opening, f"The sender broadcasts ${subject.sub('y', 'j')} = {subject.sub('s', 'j')}$."]
    size = phrases.size(air.rows, air.columns, inner.speller(subject, code))
    choice = f"We take ${name}$ to be the ${size}$ {explanation.air_matrix()}{subject.once(' of~<work decoding>')}"
    if description.is_described(air):
        choice += f"{description.in_words(air)}."
    else:
        choice += f". {_tiling(subject)}."
    return [*opening, explanation.define_product(inner.role(code), name), choice]


def of_classes(subject: Subject, code: AirCode, sources: str) -> Iterator[Node]:
    _leave_out_outline(subject, code)
    subject.leave_out(*["substitution"] * code.substituted)
    index = inner.permuted_index(subject, code) if code.substituted else "k"
    yield say(
        explain(subject).define_code(),
        f"Symbol ${subject.sub('y', 'j')}$ is the sum of the ${subject.sub('x', index)}$ with $k$ congruent to $j$"
        " modulo~$N$.",
        subject.once(f"This is a special case of the construction in~<work {sources}>."),
    )


def symbol_of_its_class(subject: Subject) -> str:
    return (
        f"Receiver ${subject.sub('R', 'k')}$ needs just the symbol ${subject.sub('y', 'j')}$ with $j$ congruent to $k$"
        " modulo~$N$"
    )


def why_classes_decode(subject: Subject, code: AirCode) -> str:
    lacked = "have $N$ cyclically consecutive indices"
    if code.substituted:
        message = subject.sub("x", inner.permuted_index(subject, code))
        lacked = f"are the ${message}$ for $N$ cyclically consecutive values of~$k$"
    return (
        f"The messages that a receiver lacks {lacked}. Since $N$ divides $K$, no two of them occur in the same symbol,"
        " so the receiver can subtract the other terms."
    )


def nodes(subject: Subject, code: AirCode) -> Iterator[Node]:
    problem, explanation, name = code.problem, explain(subject), inner.air_name(subject, code)
    has_sums = inner.has_sums(subject, code)
    opening = [explanation.define_code(by_matrix=not has_sums)]
    if code.substituted and not has_sums:
        subject.leave_out("substitution")
        subject.is_new(f"product {name}")
    elif has_sums:
        yield from substitution(subject, code, opening)
        opening = [_known_sums(subject, code), explanation.define_product("s", name)]
    closing = [
        _shifted(subject) if problem.shifted else "",
        _dual(subject, code) if problem.dual else "",
        _permuted(subject, code) if inner.permutes_rows(code) else "",
        _unchanged(subject, code),
        _early_alternative(subject, code),
    ]
    yield from air_matrix(subject, code, opening, closing)


def substitution(subject: Subject, code: AirCode, opening: list[str]) -> Iterator[Node]:
    subject.is_new("sums")
    if code.dimension > 1:
        mirrored = (
            f", with the messages in reverse order because ${inner.side(subject, code, 'U')} >"
            f" {inner.side(subject, code, 'D')}$"
            if code.mirrored
            else ""
        )
        lead = f"Following~<work vector>{mirrored}, we form the~sums"
    else:
        lead = f"To take the messages {'backward' if code.mirrored else _in_order(subject, code)}, define"
    yield say(*opening, lead)
    yield display([inner.definition(subject, code)], subject.label("substitution"))


def _in_order(subject: Subject, code: AirCode) -> str:
    return r"in the order of $\pi$" if code.problem == subject.problem else "in this order"


def _known_sums(subject: Subject, code: AirCode) -> str:
    known, s = code.air.rows - code.air.columns, f"${subject.sub('s', 'j')}$"
    if inner.permutes_rows(code):
        moved = "" if not code.problem.shifted else ", after its shift,"
        return f"A receiver that wants {s} then knows{moved} {phrases.following(known, 'message')} in this order."
    offsets = inner.known_offsets(code)
    if code.mirrored and code.problem.multiplier == 1:
        names = [subject.sub("s", f"{number(1 + offset)}-k") for offset in phrases.ends(offsets)]
        receiver, run = "k", phrases.elided(names, known)
    else:
        receiver, run = inner.index_at(code), subject.neighbours("s", "k", offsets)
    return f"From its side information, receiver ${subject.sub('R', receiver)}$ can compute ${run}$."


def _early_alternative(subject: Subject, code: AirCode) -> str:
    """With a proof, it is a remark after that."""
    return "" if subject.shows("proof") else scalar_alternative(subject, code)


def scalar_alternative(subject: Subject, code: AirCode) -> str:
    """A reader should not conclude that the messages have to be split, where they do not."""
    if code != subject.code:
        return ""
    scalar = grouped_code(code.problem, code.field)
    if not scalar or scalar.length != code.length_per_message:
        return _two_sums(subject, code)
    proved = ProvedCode(scalar)
    proved.verify()
    listed = sums_in_a_sentence(subject, proved)
    return (
        f"For these parameters, the scalar code of~<work grouped>{f', which sends {listed},' if listed else ''} attains"
        " the same length per message without splitting the messages."
    )


def _two_sums(subject: Subject, code: AirCode) -> str:
    """If each receiver lacks just one other message, it is enough that the two have different nonzero rows."""
    problem, K = code.problem, code.problem.messages
    if code.dimension == 1 or code.length_per_message != 2 or K > _MOST_MESSAGES_CHECKED:
        return ""
    lacked = {k: next(m for m in problem.unknown(k) if m != k) for k in range(1, K + 1)}
    rows: dict[int, tuple[int, int]] = {}
    for start in lacked:
        k = start
        while k not in rows:
            taken = {rows.get(m) for m in lacked if lacked[m] == k or lacked[k] == m}
            rows[k] = next(row for row in ((1, 0), (0, 1), (1, 1)) if row not in taken)
            k = lacked[k]
    proved = ProvedCode(MatrixCode(problem, tuple(rows[k] for k in range(1, K + 1)), code.field))
    proved.verify()
    messages, is_long = subject.expressions_of(proved).messages, K > _MOST_TERMS_IN_TWO_SUMS
    first, second = (sum_latex(messages(column), dots=is_long) for column in proved.columns)
    opening = "For these parameters a scalar code of length~$2$ exists too."
    if not is_long or f"{first} + {second}".count(" + ") < _MOST_TERMS_IN_TWO_SUMS:
        return (
            f"{opening} One such code sends ${first}$ and ${second}$. Each receiver lacks just two messages, and these"
            " never occur in exactly the same sums, so the receiver can solve for both."
        )
    return (
        f"{opening} Each receiver lacks a pair of messages, and each message lies in at most two such pairs. So we can"
        " give each message one of the coefficient vectors $(1, 0)$, $(0, 1)$ and $(1, 1)$ such that the two in every"
        " pair differ. Any two of these vectors are independent over every field, so every receiver can decode."
    )


def _shifted(subject: Subject) -> str:
    sentence = "The shift does not change the matrix, since a receiver still lacks cyclically consecutive messages."
    if not (subject.solution.optimality.shorter and subject.shows("proof")):
        return "" if subject.may_abridge and subject.shows("proof") else sentence
    return (
        f"{sentence} We examine this code because it is the one proposed in~<work air> for shifted problems; "
        f"Proposition~<ref {subject.label('proposition')}> shows that a shorter one exists here."
    )


def _permuted(subject: Subject, code: AirCode) -> str:
    name, x, s = explain(subject).matrix_name, subject.bold("x"), subject.bold("s")
    moving = f"Moving each row $k$ of ${inner.air_name(subject, code)}$ to row {inner.moved_row(subject, code)} gives"
    if not inner.has_sums(subject, code):
        return f"{moving}~${name}${subject.manuscript}."
    if subject.may_abridge and not (subject.forms.matrix or subject.medium.fragment):
        # Formulas in the s_j have no use for the permuted matrix.
        return ""
    subject.is_new(f"product {name}")
    return (
        f"{moving} the encoding matrix ${name}${subject.manuscript}, with"
        f" ${s}{inner.air_name(subject, code)} = {x}{name}$ for the row vector ${x}$ of messages."
    )


def _unchanged(subject: Subject, code: AirCode) -> str:
    if not inner.keeps_matrix(subject, code):
        return ""
    name, unpermuted = explain(subject).matrix_name, inner.air_name(subject, code)
    return f"Here each row moves to the place of an equal row, so ${name} = {unpermuted}$."


def _dual(subject: Subject, code: AirCode) -> str:
    K, N, P = code.problem.messages, code.length, subject.bold("P")
    if K - N == 1 and subject.forms.formulas_say_more:
        # The block would be the row of ones that the text has just named.
        return ""
    subject.is_new("P")
    L, whose = subject.bold("L"), f"the problem with $D = {number(N)}$"
    whose = "the original problem" if subject.member == "the dual problem" else whose
    if subject.content.variants and subject.may_abridge:
        sentence = (
            f"The last {phrases.spelt(K - N)} rows of ${inner.air_name(subject, code)}$ form the transpose of the"
            f" last {phrases.spelt(N)} rows of the AIR matrix ${L}$ of {whose}."
        )
        # The original code may have needed no matrix.
        return sentence if min(N, K - N) > 1 and f"blocks of {AirMatrix(K, K - N)}" in subject.said else ""
    return (
        f"The ${phrases.size(K, K - N)}$ AIR matrix ${L}$ of {whose} is an identity matrix above a matrix ${P}$, and"
        f" ${inner.air_name(subject, code)}$ is an identity matrix above ${P}{_TRANSPOSE}$."
        f" Thus the same block ${P}$ gives a code for each of the two problems."
    )


def air_matrix(subject: Subject, code: AirCode, opening: list[str], closing: list[str]) -> Iterator[Node]:
    """How the matrix is built, between these sentences."""
    air, name, spell = code.air, inner.air_name(subject, code), inner.speller(subject, code)
    if air.rows == air.columns:
        yield say(
            *opening, f"Since $N$ equals the number of rows, we take ${name}$ to be the identity matrix.", *closing
        )
        return
    is_own = explain(subject).matrix_name == name and not code.problem.dual
    figure = explain(subject).in_figure(", shown in {},") if is_own else ""
    is_first_step = inner.permutes_rows(code) and not inner.has_sums(subject, code)
    lead_in = f"To build ${explain(subject).matrix_name}$, we first take" if is_first_step else "We take"
    choice = f"{lead_in} ${name}${figure} to be the ${phrases.size(air.rows, air.columns, spell)}$ "
    choice += explain(subject).air_matrix() + subject.once(" of~<work decoding>")
    in_words = air.has_one_strip or (subject.may_abridge and description.is_described(air))
    is_first = subject.is_first_to_say(f"blocks of {air}")
    if in_words or not is_first:
        _leave_out_outline(subject, code)
        shape = description.in_words(air) if is_first else f" of {subject.said[f'blocks of {air}']}"
        yield say(*opening, f"{choice}{shape}.", *closing)
        return
    is_shaded = subject.may_abridge and subject.prints("matrix") and air.rows <= _SMALL_MATRIX_ROWS
    has_diagram = subject.medium.draws and not is_shaded
    if is_shaded:
        subject.leave_out("diagram")
    pointer = f" ({subject.figure('diagram')})" if has_diagram else ""
    rule = _tiling(subject)
    lead = say(*opening, f"{choice}.", f"{rule}{pointer}.")
    # The caption of a shaded matrix gives the orders.
    yield from running_on(lead, *(() if is_shaded else inner.orders(subject, code)), say(*closing))
    if has_diagram:
        yield outline.diagram(subject, code, "diagram")
        if outline.has_table(subject, code) and not (subject.shows("matrix") and not subject.forms.matrix):
            yield outline.block_table(subject, code)
        else:
            outline.leave_out_table(subject, code)


def _leave_out_outline(subject: Subject, code: AirCode) -> None:
    subject.leave_out("diagram")
    outline.leave_out_table(subject, code)


def _tiling(subject: Subject) -> str:
    return subject.once(definitions.AIR_TILING, "It is tiled with identity matrices in the same way as for <there>")
