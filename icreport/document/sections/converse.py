"""The lower bound in words: from an acyclic set, a cited theorem, or a chain of entropy inequalities."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from icreport import limits
from icreport.bounds.acyclic import AcyclicRun, AcyclicSet
from icreport.bounds.bound import CapacityTheorem, LowerBound, two_sided_model
from icreport.bounds.converse import Converse, SumOfParts
from icreport.document import phrases
from icreport.document.explanations.explanation import explain
from icreport.document.nodes import Equation, Node
from icreport.document.prose import display, say
from icreport.document.sections.entropy import EntropyProof, define_entropy
from icreport.document.subject import LARGE, Subject
from icreport.problems.neighbours import Neighbours, as_neighbours
from icreport.problems.problem import Problem
from icreport.problems.structure import disguised_circle, restricted
from icreport.symbolic.numerals import number

# A proof for several parts is given whole up to this many steps, and otherwise part by part.
_WHOLE_STEPS = 9
# An acyclic set stands in for the proof by entropies up to this size.
_MOST_LISTED = 16
Parts = Sequence[tuple[tuple[int, ...], LowerBound]]
_MOST_LISTED_IN_A_RUN = 6


def printed_bound(subject: Subject) -> LowerBound:
    """The evidence that the page gives. Beside a theorem, steps are worth printing only for a listed problem."""
    bound = subject.solution.optimality.bound
    if not isinstance(bound, Converse):
        return bound
    is_printable = EntropyProof(subject, subject.problem, bound).is_printable
    if bound.theorem and (as_neighbours(subject.problem) or not is_printable):
        return bound.theorem
    if bound.parts and not (is_printable and len(bound.steps) <= _WHOLE_STEPS):
        return SumOfParts(bound.parts)
    return bound


def nodes(subject: Subject) -> Iterator[Node]:
    """Paragraphs and displays, with any tables among them."""
    bound = printed_bound(subject)
    conclusion = rf"${subject.letter('beta')} \ge {subject.amount(bound.value)}$"
    if isinstance(bound, Converse):
        opening = f"{_opening(subject)} {define_entropy(subject)}"
        yield from EntropyProof(subject, subject.problem, bound).nodes(opening, f"Hence {conclusion}.")
    elif isinstance(bound, SumOfParts):
        yield from _by_parts(subject, bound.parts, conclusion)
    elif isinstance(bound, CapacityTheorem):
        yield from _by_the_theorem(subject, bound)
    else:
        yield say(_acyclic(subject, bound, conclusion))


def _opening(subject: Subject) -> str:
    """After a claim with two directions, or short of the broadcast rate, the word "converse" would mislead."""
    is_converse = subject.solution.capacity and not explain(subject).exact_validity
    return "For the converse," if is_converse else "For the lower bound,"


def _is_met_by_a_list(subject: Subject, bound: LowerBound) -> bool:
    """Whether a short acyclic set gives the value of the two-sided capacity theorem."""
    model = as_neighbours(subject.code.problem)
    if not (isinstance(bound, CapacityTheorem) and model and model.before):
        return False
    return bound.value.denominator == 1 and bound.value <= _MOST_LISTED and model.messages <= limits.LISTED_MESSAGES


def remark(subject: Subject) -> str:
    """The credit for a value that the proof has derived in its own way."""
    is_due = _is_met_by_a_list(subject, printed_bound(subject))
    return f"This value of ${subject.letter('beta')}$ agrees with the capacity theorem of~<work capacity>." * is_due


def _by_the_theorem(subject: Subject, bound: CapacityTheorem) -> Iterator[Node]:
    model, beta, value = as_neighbours(subject.code.problem), subject.letter("beta"), phrases.ratio(bound.value)
    if not model or not model.before:
        order = _circle(subject, subject.problem, range(1, subject.problem.messages + 1))
        yield say(f"{_opening(subject)} {order}, so the capacity theorem of~<work capacity> gives ${beta} = {value}$.")
        return
    if _is_met_by_a_list(subject, bound):
        listed = _evenly_spaced(model, int(bound.value))
        listed.verify(subject.problem)
        yield say(_acyclic(subject, listed, rf"${beta} \ge {value}$"))
        return
    yield from _by_runs(subject, model, bound)


def _evenly_spaced(model: Neighbours, count: int) -> AcyclicSet:
    """Each message is the nearest that the receiver of the one before it lacks. This meets any integer bound."""
    if model.before <= model.after:
        positions = range(1 + (count - 1) * (model.before + 1), 0, -model.before - 1)
    else:
        positions = range(1, 1 + count * (model.after + 1), model.after + 1)
    return AcyclicSet(tuple(map(model.message_at, positions)), largest=False)


def _by_runs(subject: Subject, model: Neighbours, bound: CapacityTheorem) -> Iterator[Node]:
    """A proof of the two-sided bound that is short enough to give, so that a reader need not look it up."""
    h, n, r, S, beta = map(subject.letter, ("h", "n", "r", "S", "beta"))
    U, D = ("U", subject.after_letter) if model == subject.problem else ("U'", "D'")
    fewer = U if model.before <= model.after else D
    lacked = f"${r} = K - {U} - {D} - 1$"
    length = f"Here ${r} = {number(model.messages - model.before - model.after - 1)}$"
    result = rf"${beta} \ge {phrases.ratio(bound.value)}$"
    if not subject.is_first_to_say("runs"):
        yield say(f"The converse is as for {subject.said['runs']}. {length}, which gives {result}.")
        return
    order = "cyclically consecutive messages" if model.multiplier == 1 else "consecutive messages on the circle"
    own, receiver = subject.sub("x", "k"), f"${subject.sub('R', 'k')}$"
    whole = f"{h}_{{{r}+{fewer}+1}}"
    yield say(
        f"{_opening(subject)} we derive the bound of~<work capacity>. For a set ${S}$ of messages, let ${h}({S})$ be"
        f" the conditional entropy of the broadcast given the messages outside~${S}$, divided by the entropy of one"
        f" message. The function ${h}$ is nondecreasing and, since the messages are independent, submodular. Let"
        f" ${h}_{{{n}}}$ be its mean over the $K$ runs of ${n}$ {order}. Submodularity, applied to two runs that are"
        rf" one step apart, gives $2{h}_{{{n}}} \ge {h}_{{{n}-1}} + {h}_{{{n}+1}}$, so ${h}_{{{n}}}$ is concave"
        f" in~${n}$. Also ${h}_{{1}} = 1$, since every message is decoded."
    )
    yield say(
        f"Besides ${own}$, receiver {receiver} lacks only a run ${S}$ of length {lacked}. Since {receiver} decodes,"
        f" the chain rule shows that adding ${own}$ to ${S}$ raises ${h}({S})$ by~$1$. The enlarged set lies in a"
        f" run of length ${r} + {fewer} + 1$. Averaging over~$k$ gives"
    )
    yield display([Equation(whole, f"{h}_{{{r}}} + 1", relation=r"\ge")])
    yield say(
        f"So the ${fewer} + 1$ increments after ${h}_{{{r}}}$ add up to at least~$1$. By concavity, each increment"
        rf" ${h}_{{{n}}} - {h}_{{{n}-1}}$ with ${n} \le {r}$ is then at least $1/({fewer} + 1)$. Hence"
    )
    yield display([Equation(whole, rf"{h}_{{1}} + \frac{{{r} - 1}}{{{fewer} + 1}} + 1", relation=r"\ge")])
    yield say(f"The left side is at most the length per message. {length}, so {result}.")


def _circle(subject: Subject, problem: Problem, names: Sequence[int]) -> str:
    """How a problem is a two-sided one in disguise."""
    model = two_sided_model(problem)
    if as_neighbours(problem):
        order = f"when the indices are taken in steps of ${number(model.multiplier)}$ modulo~$K$"
    else:
        _, circle = disguised_circle(problem) or (model, ())
        order = "on the circle " + ", ".join(f"${subject.sub('x', names[m - 1])}$" for m in circle)
    return (
        f"each receiver knows {phrases.counted(model.before, 'message')} before its own and "
        f"{phrases.counted(model.after, 'message')} after it {order}"
    )


def _acyclic(subject: Subject, bound: LowerBound, conclusion: str) -> str:
    if bound.value == 1:
        return f"{_opening(subject)} a receiver has to learn a whole message that it lacks, so {conclusion}."
    given = "The" if bound.value == subject.problem.messages else "Given all the messages outside the list, the"
    is_maximum = subject.problem.is_graph and subject.solution.capacity == 1 / bound.value
    name = "maximum acyclic induced subgraph bound" if is_maximum else "acyclic bound"
    premise = (
        f"each of the messages {_order(subject, bound)} is wanted by a receiver that knows none of the later ones in "
        "this list"
    )
    # Where several receivers want a message, the reader has to be told which of them is meant.
    is_ambiguous = not subject.problem.is_graph and not isinstance(bound, AcyclicRun)
    receivers = _receivers_in_turn(subject.problem, bound.order) if is_ambiguous else []
    premise += f", namely by {subject.receivers(receivers)}, respectively" if receivers else ""
    in_turn = "them in turn" if bound.value == subject.problem.messages else "the listed ones in turn"
    if bound.value == 2:
        first, second = (f"${subject.sub('x', message)}$" for message in bound.order)
        premise, in_turn = f"the receiver that wants {first} does not know {second}", f"{first} and then {second}"
        if receivers:
            one, other = (subject.receivers([k]) for k in receivers)
            premise = f"{one} wants {first} and does not know {second}, which {other} wants"
        given = "The" if subject.problem.messages == 2 else "Given the messages other than these two, the"
        if subject.problem.messages == 3:
            (third,) = {1, 2, 3}.difference(bound.order)
            given = f"Given ${subject.sub('x', third)}$, the"
    argument = f"{given} broadcast thus determines {in_turn}, so {conclusion}. This is the {name}~<cite minrank>."
    if not subject.is_first_to_say("acyclic bound"):
        argument = f"The acyclic bound thus gives {conclusion}."
    return f"{_opening(subject)} {premise}. {argument}"


def _receivers_in_turn(problem: Problem, order: Sequence[int]) -> list[int]:
    """For each message, the first receiver that wants it and knows none of the later ones."""
    demands = list(problem.demands())
    return [
        next(k for k, wanted in demands if wanted == message and set(order[n:]).isdisjoint(problem.known(k)))
        for n, message in enumerate(order)
    ]


def _listed_run(run: AcyclicRun) -> int:
    """A longer run is elided. Dots are harder to fill in where the indices jump."""
    return _MOST_LISTED_IN_A_RUN if _is_a_plain_run(run) else 16


def _goes_by_pi(subject: Subject, run: AcyclicRun) -> bool:
    """Whether the places on the circle show a pattern that the indices would hide."""
    is_stated = run.code.problem == subject.problem and not (run.code.mirrored or _is_a_plain_run(run))
    return is_stated and len(run.positions) > _MOST_LISTED_IN_A_RUN


def _is_a_plain_run(bound: AcyclicRun) -> bool:
    """Whether dots alone make the indices clear."""
    code, positions = bound.code, bound.positions
    span = abs(code.message_at(positions[0]) - code.message_at(positions[-1]))
    is_reversed = code.problem.multiplier == code.problem.messages - 1 and span == len(positions) - 1
    return code.problem.multiplier == 1 or is_reversed


def _is_a_long_progression(indices: Sequence[int]) -> bool:
    return len(indices) > _MOST_LISTED_IN_A_RUN and len({after - before for before, after in pairwise(indices)}) == 1


def _order(subject: Subject, bound: LowerBound) -> str:
    if isinstance(bound, AcyclicRun) and _goes_by_pi(subject, bound):
        names = [subject.sub("x", rf"\pi({number(p)})") for p in phrases.ends(bound.positions, leading=2)]
        # A list this wide has to be able to break.
        return rf"${names[0]}$, ${names[1]}$,~$\dots$, ${names[-1]}$"
    if not isinstance(bound, AcyclicRun) and _is_a_long_progression(bound.order):
        first, second, *_, last = (subject.sub("x", message) for message in bound.order)
        return rf"${first}, {second}, \dots, {last}$"
    if not isinstance(bound, AcyclicRun) or len(bound.positions) <= _listed_run(bound):
        return ", ".join(f"${subject.sub('x', message)}$" for message in bound.order)
    code, positions = bound.code, bound.positions
    K, count = code.problem.messages, len(positions)
    is_plain = code.problem.multiplier == 1 and not code.mirrored
    if is_plain and positions[0] == subject.code.length == count >= LARGE:
        return f"${phrases.elided([subject.sub('x', index) for index in ('N', 'N-1', '1')], count)}$"
    names = [subject.sub("x", code.message_at(p)) for p in phrases.ends(positions, leading=2)]
    listed = f"${phrases.elided(names, count)}$"
    if _is_a_plain_run(bound):
        return listed
    step = (code.message_at(positions[1]) - code.message_at(positions[0])) % K
    change = f"rise by ${number(step)}$" if 2 * step < K else f"fall by ${number(K - step)}$"
    return f"{listed} (${number(count)}$ in all, whose indices {change} modulo~$K$)"


def _by_parts(subject: Subject, parts: Parts, conclusion: str) -> Iterator[Node]:
    acyclic = [part[m - 1] for part, bound in parts for m in bound.order]
    listed = ", ".join(f"${subject.sub('x', message)}$" for message in acyclic)
    yield say(_opening(subject), *_why_parts_add_up(subject, parts))
    if len(acyclic) == 1:
        yield say(f"The part {phrases.index_set(acyclic)} is one message, and contributes $1$.")
    elif acyclic:
        yield say(
            f"Each message in the list {listed} is wanted by a receiver that knows none of the later ones, so by the "
            f"acyclic bound~<cite minrank> their parts contribute at least ${len(acyclic)}$."
        )
    alike: dict[tuple[Problem, LowerBound], list[tuple[int, ...]]] = {}
    for part, bound in parts:
        if not bound.order:
            alike.setdefault((restricted(subject.problem, part), bound), []).append(part)
    for n, ((problem, bound), (first, *others)) in enumerate(alike.items(), 1):
        result = f"So this part contributes at least ${phrases.ratio(bound.value)}$"
        if others:
            result += (
                f", and so {'do' if others[1:] else 'does'} {phrases.joined(list(map(phrases.index_set, others)))}, by"
                " the same steps"
            )
        result += f". In total, {conclusion}." if n == len(alike) else "."
        if isinstance(bound, Converse):
            opening = f"Now take the part {phrases.index_set(first)} as a problem of its own."
            yield from EntropyProof(subject, problem, bound, first).nodes(opening, result)
        else:
            yield say(
                f"Within the part {phrases.index_set(first)}, {_circle(subject, problem, first)},",
                "and the capacity theorem of~<work capacity> applies.",
                result,
            )


def _why_parts_add_up(subject: Subject, parts: Parts) -> Iterator[str]:
    """Bounds that follow from entropies telescope. A cited theorem needs an argument on the codes themselves."""
    h, S, A, P = map(subject.letter, "hSAP")
    if any(isinstance(bound, Converse) for _, bound in parts):
        yield define_entropy(subject)
        yield "Split"
    else:
        yield "split"
    yield f"the wanted messages into the {phrases.plural('part', len(parts))}"
    yield f"{phrases.joined([phrases.index_set(part) for part, _ in parts])}."
    yield "Whoever wants a message of one part knows none of a later part."
    if any(isinstance(bound, CapacityTheorem) for _, bound in parts):
        yield (
            "So among the message tuples with one broadcast, once the earlier parts and any unwanted messages are "
            "fixed, the values of a part are ones that its receivers can tell apart. Random translates of such a set "
            "of values give a code for the part, so its broadcast rate limits the size of the set. Multiplying these "
            "limits shows that the broadcast rates of the parts add up."
        )
    else:
        yield (
            f"For a part ${P}$, let ${A}$ hold the earlier parts and any unwanted messages. Then "
            rf"${h}({A} \cup {S}) - {h}({A} \cup {P}) + |{P}|$ has the properties of ${h}({S})$ for the problem on"
            rf" ${P}$ "
            rf"alone. Its values at ${S} = \emptyset$ add up, over the parts, to at most ${h}(\emptyset)$, so"
            r" bounds on "
            "the parts add up too."
        )
