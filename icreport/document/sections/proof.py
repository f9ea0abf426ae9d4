"""The proposition, its proof, and any remarks on it."""

from collections.abc import Iterator

from icreport.bounds.converse import Converse, SumOfParts
from icreport.document import phrases
from icreport.document.explanations.explanation import explain, is_clique_cover
from icreport.document.nodes import Node, Paragraph, Table
from icreport.document.prose import proposition, running_on, say
from icreport.document.sections import achievability, converse, locality
from icreport.document.sections.problem import define_model, rate_claim
from icreport.document.subject import Subject
from icreport.document.text import EndOfProof
from icreport.problems.neighbours import as_neighbours

_MOST_STEPS_AT_SIGHT = 9


def section(subject: Subject) -> Iterator[Node]:
    optimality = subject.solution.optimality
    is_exhibited = achievability.is_exhibited(subject)
    yield from running_on(say(define_model(subject)), *achievability.before_the_proposition(subject))
    scalar = "" if _is_best_scalar_code(subject) else _scalar_claim(subject)
    yield proposition(subject.label("proposition"), _claim(subject, is_exhibited), scalar, locality.claim(subject))
    shorter = achievability.of_a_shorter_code(subject, optimality.shorter) if optimality.shorter else ()
    failures = say(*explain(subject).failures() if explain(subject).exact_validity else ())
    opening = [*running_on(say("<proof>"), *achievability.of_the_code(subject), failures), *running_on(*shorter)]
    nodes = list(converse.nodes(subject))
    *steps, last = (node for node in nodes if not isinstance(node, Table))
    paragraphs = [*opening, *steps, *_with_the_scalar_converse(subject, last)]
    *body, closing = paragraphs
    if on_symbols := locality.argument(subject):
        body, closing = [*body, closing], say(on_symbols)
    assert isinstance(closing, Paragraph)
    yield from (*body, Paragraph((*closing.text, EndOfProof())))
    yield from running_on(say(*_remarks(subject), _checks(subject)))
    # A float inside the proof would split it.
    yield from (node for node in nodes if isinstance(node, Table))


def _claim(subject: Subject, is_exhibited: bool) -> str:
    solution, code, rate = subject.solution, subject.code, rate_claim(subject, subject.amount)
    number = f" in~{subject.symbols_place}" if subject.symbols_place else ""
    number = number or (f" for {subject.member}" if subject.member else "")
    valid = f"The code{number} is valid {explain(subject).validity}"
    if is_exhibited:
        kind = "scalar" if code.dimension == 1 else "vector"
        length = f"length ${phrases.ratio(code.length_per_message)}$" + " per message" * (code.dimension > 1)
        valid = f"There is a {kind} linear code of {length} that is valid {explain(subject).validity}"
    if condition := explain(subject).exact_validity:
        valid = f"The code{number} is valid {condition}"
        if solution.optimality.status == "optimal":
            return f"The broadcast rate is {rate}. {valid}, and is optimal over each of them."
    if solution.optimality.status == "optimal" and explain(subject).sends_uncoded:
        return f"Uncoded transmission is optimal: the broadcast rate is {rate}."
    if solution.optimality.status == "optimal":
        return f"{valid}, and it is optimal: the broadcast rate is {rate}."
    rate = f"broadcast rate {'is' if solution.capacity else 'satisfies'} {rate}."
    if _is_best_scalar_code(subject):
        # The least length over every field already says that there is such a code.
        is_implied = is_exhibited and _least_scalar_length(subject) == (code.length, explain(subject).validity)
        attained = "attains it" if solution.capacity else "attains the upper bound"
        opening = "" if is_implied else f"{valid}. "
        return f"{opening}{_scalar_claim(subject)} The {rate.removesuffix('.')}, and a vector linear code {attained}."
    return f"{valid}{', but it is not optimal. The' if solution.optimality.shorter else ', and the'} {rate}"


def _is_best_scalar_code(subject: Subject) -> bool:
    """Whether the shorter code that the proof gives has to split the messages."""
    shorter, least = subject.solution.optimality.shorter, _least_scalar_length(subject)
    return bool(shorter and shorter.code.dimension > 1 and least and least[0] == subject.code.length)


def _least_scalar_length(subject: Subject) -> tuple[int, str] | None:
    """The least length of a scalar linear code and the fields for which that is proved, if it is worth stating."""
    optimality, code = subject.solution.optimality, subject.code
    if optimality.status == "optimal":
        is_obvious = code.length in (1, subject.problem.messages)
        is_minrank = subject.problem.is_graph and code.dimension == 1
        # An author's code that fails in some field would suggest that the minrank is larger there.
        is_restricted = subject.solution.as_typed
        return (code.length, phrases.over(code.field)) if is_minrank and not (is_obvious or is_restricted) else None
    shorter = optimality.shorter.code if optimality.shorter else None
    found = shorter if shorter and not shorter.has_closed_forms else code
    is_settled = optimality.finished and found.dimension == 1 and found.field in (None, optimality.searched)
    if not is_settled:
        return None
    is_cover = optimality.shorter and found is shorter and is_clique_cover(optimality.shorter)
    holds_everywhere = (is_cover or not found.field) and found.length - 1 < optimality.bound.value
    return found.length, phrases.over(None if holds_everywhere else optimality.searched)


def _scalar_claim(subject: Subject) -> str:
    if not (least := _least_scalar_length(subject)):
        return ""
    length, over = least
    if subject.problem.is_graph:
        meaning = subject.once(", the least length of a valid scalar linear code~<cite minrank>,")
        if subject.solution.optimality.status == "optimal":
            return f"Hence the minrank{meaning} is also ${subject.amount(length)}$ {over}."
        return f"The minrank{meaning} is ${subject.amount(length)}$ {over}."
    return f"The shortest scalar linear code {over} has length ${length}$."


def _with_the_scalar_converse(subject: Subject, last: Node) -> list[Node]:
    """After the `last` node on the broadcast rate. A search is an argument of its own, and gets a paragraph."""
    optimality, least = subject.solution.optimality, _least_scalar_length(subject)
    if optimality.status == "optimal" or not least or least[0] == optimality.bound.value:
        return [last]
    length, over = least
    if length - 1 < optimality.bound.value:
        beta = subject.letter("beta")
        rounded = (
            f"The length of a scalar code is an integer no smaller than ${beta}$, so none is shorter than"
            f" ${subject.amount(length)}$."
        )
        return running_on(last, say(rounded))
    searched = (
        f"It remains to rule out a scalar linear code of length ${length - 1}$."
        " Such a code assigns to each message a vector of"
        f" {phrases.counted(length - 1, 'coefficient')}. A receiver can decode exactly when the vector of its message"
        " is not a linear combination of the vectors of the other messages that it lacks. An exhaustive search"
        f" {over}, by the SAT solver CaDiCaL, found no assignment that meets this condition at every receiver."
    )
    return [last, say(searched)]


def _remarks(subject: Subject) -> Iterator[str]:
    solution, family, bound = subject.solution, as_neighbours(subject.problem), subject.solution.optimality.bound
    yield from () if explain(subject).exact_validity else explain(subject).failures()
    yield from (converse.remark(subject), explain(subject).alternative())
    if isinstance(bound, Converse) and bound.theorem and not family:
        if (bound.theorem.fewer, bound.theorem.more) == (1, 1):
            yield "The side-information graph is a cycle, so this value is known~<cite program>."
        else:
            yield (
                "After reordering, each receiver knows its neighbors’ messages, so this value is known~<cite capacity>."
            )
    if solution.is_best and not solution.capacity:
        yield f"We leave the exact value of ${subject.letter('beta')}$ open."
    elif not solution.capacity:
        yield f"We do not claim that these bounds on ${subject.letter('beta')}$ are the best known."


def _checks(subject: Subject) -> str:
    """A computer's check of the converse is worth a sentence only where the steps are too many to add up at sight."""
    bound = converse.printed_bound(subject)
    parts = [each for _, each in bound.parts] if isinstance(bound, SumOfParts) else [bound]
    if sum(len(each.steps) for each in parts if isinstance(each, Converse)) <= _MOST_STEPS_AT_SIGHT:
        return ""
    return subject.once("A computer also verified every inequality of the converse and their sum, in exact arithmetic.")
