"""Whether the evidence for a lower bound holds."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cache

from icreport import limits
from icreport.errors import InvalidCodeError, quoted
from icreport.problems.neighbours import Neighbours
from icreport.problems.problem import Problem
from icreport.verifiers.terms import RULES, Step


def verify_acyclic(problem: Problem, order: Sequence[int]) -> None:
    """Each message must be wanted by a receiver that knows none of those after it."""
    if len(set(order)) != len(order):
        raise InvalidCodeError("the acyclic set names a message twice")
    wanted_by: dict[int, list[int]] = {}
    for receiver, message in problem.demands():
        wanted_by.setdefault(message, []).append(receiver)
    if unwanted := set(order) - wanted_by.keys():
        raise InvalidCodeError(f"the acyclic set names message {min(unwanted)}, which nobody wants")
    later = _MarkedPositions(problem) if isinstance(problem, Neighbours) else _MarkedMessages(problem)
    for message in reversed(order):
        if all(map(later.is_known_to, wanted_by[message])):
            raise InvalidCodeError(f"the acyclic set breaks at message {message}, whose receiver knows a later one")
        later.mark(message)


class _MarkedMessages:
    """A growing set of messages, which can say whether a receiver knows any of them."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._marked = problem, set[int]()

    def mark(self, message: int) -> None:
        self._marked.add(message)

    def is_known_to(self, receiver: int) -> bool:
        return not self._marked.isdisjoint(self._problem.known(receiver))


class _MarkedPositions:
    """The same for a neighbouring problem. It scans runs of bytes, since listing every known message is quadratic."""

    def __init__(self, problem: Neighbours) -> None:
        # The circle is laid out three times, so that a run around the middle copy never wraps.
        self._problem, self._marked = problem, bytearray(3 * problem.messages)

    def mark(self, message: int) -> None:
        self._marked[self._problem.position(message) - 1 :: self._problem.messages] = b"111"

    def is_known_to(self, receiver: int) -> bool:
        problem = self._problem
        here = problem.messages + problem.position(receiver) - 1
        start = here + problem.shift(receiver) + 1
        runs = [(here - problem.before, here), (start, start + problem.after)]
        return any(self._marked.find(b"1", *run) != -1 for run in runs)


def verify_two_sided_bound(before: int, after: int, messages: int, bound: Fraction) -> None:
    """The theorem of Maleki, Cadambe and Jafar must apply to these runs of known messages, and give this bound."""
    fewer, more = sorted((before, after))
    if fewer + more > messages - 2:
        raise InvalidCodeError("the cited theorem needs every receiver to lack a message besides its own")
    if (stated := Fraction(messages - more + fewer, fewer + 1)) != bound:
        raise InvalidCodeError(f"the cited theorem gives the bound {stated}, and not {bound}")


def verify_renaming(problem: Problem, model: Problem, names: Sequence[int]) -> None:
    """The problem must be the model, once the model's message k is called `names[k - 1]`."""
    if sorted(names) != list(range(1, problem.messages + 1)):
        raise InvalidCodeError(f"{quoted(list(names))} is no permutation of the messages")
    if _receivers(model, names) != _receivers(problem, sorted(names)):
        raise InvalidCodeError(f"the permutation {quoted(list(names))} does not map the receivers onto each other")


def _receivers(problem: Problem, names: Sequence[int]) -> Counter[tuple[frozenset[int], ...]]:
    """What each receiver wants and knows, under these names and in no order."""
    return Counter(
        tuple(frozenset(names[m - 1] for m in side) for side in (problem.wanted(k), problem.known(k)))
        for k in range(1, problem.receivers + 1)
    )


def verify_parts(problem: Problem, parts: Sequence[Sequence[int]]) -> None:
    """Bounds on parts add up if nobody who wants a message of one part knows a message of a later one."""
    place = {message: n for n, part in enumerate(parts) for message in part}
    if not all(1 <= message <= problem.messages for message in place):
        raise InvalidCodeError("a part names a message that does not exist")
    if len(place) != sum(map(len, parts)):
        raise InvalidCodeError("two parts share a message")
    for receiver, message in problem.demands():
        known_places = (place[known] for known in problem.known(receiver) if known in place)
        if message in place and any(each > place[message] for each in known_places):
            raise InvalidCodeError(f"receiver {receiver} knows a message of a later part")


def closure(problem: Problem, messages: Iterable[int]) -> tuple[frozenset[int], list[int]]:
    """All that follows from these messages and the broadcast, and the receivers that decode it, in turn."""
    held, decoders = set(messages), []
    waiting = {k: problem.known(k) for k in range(1, problem.receivers + 1)}
    while ready := [k for k, known in waiting.items() if held.issuperset(known)]:
        for k in ready:
            del waiting[k]
            if not held.issuperset(problem.wanted(k)):
                decoders.append(k)
                held.update(problem.wanted(k))
    return frozenset(held), decoders


def verify_converse(
    problem: Problem, symmetries: Sequence[Sequence[int]], steps: Sequence[Step], bound: Fraction
) -> None:
    """With every message of size 1, the steps must add up to h(∅) ≥ `bound`."""
    coefficients = _sum_of_steps(problem, symmetries, steps)
    if coefficients is None or sum(coefficients) != bound:
        raise InvalidCodeError(f"the steps of the converse do not add up to the bound {bound}")


def verify_rate_converse(problem: Problem, steps: Sequence[Step], weights: Sequence[int], bound: int) -> None:
    """The steps must add up to `bound` · h(∅) ≥ Σ weights[k] R_k. A symmetry would move the rates, so none is used."""
    if _sum_of_steps(problem, (), steps) != [Fraction(weight, bound) for weight in weights]:
        raise InvalidCodeError(f"the steps do not add up to the inequality with the weights {quoted(list(weights))}")


def _sum_of_steps(
    problem: Problem, symmetries: Sequence[Sequence[int]], steps: Sequence[Step]
) -> list[Fraction] | None:
    """The c_k for which the steps add up to h(∅) ≥ Σ c_k R_k, where message k has size R_k. None if there are none."""
    everything = frozenset(range(1, problem.messages + 1))
    for images in symmetries:
        verify_renaming(problem, problem, images)
    representative = _representatives(problem, symmetries)
    total: defaultdict[frozenset[int], Fraction] = defaultdict(Fraction)
    total[representative(frozenset())] -= 1
    added: defaultdict[int, Fraction] = defaultdict(Fraction)
    for number, step in enumerate(steps, 1):
        _verify_step(number, step, everything)
        for message in step.added_messages:
            added[message] += step.weight
        for messages in step.larger:
            total[representative(messages)] += step.weight
        for messages in step.smaller:
            total[representative(messages)] -= step.weight
    # The set of all messages has the entropy Σ R_k.
    of_everything = total.pop(everything, 0)
    return None if any(total.values()) else [-of_everything - added[message] for message in sorted(everything)]


def _verify_step(number: int, step: Step, everything: frozenset[int]) -> None:
    A, B = step.sets
    if step.rule not in RULES:
        raise InvalidCodeError(f"step {number} of the converse has the unknown rule {quoted(step.rule)}")
    if step.weight < 0:
        raise InvalidCodeError(f"step {number} of the converse has a negative weight")
    if not everything >= A | B:
        raise InvalidCodeError(f"step {number} of the converse names a message that does not exist")
    if step.rule != "submodular" and not A <= B:
        raise InvalidCodeError(f"step {number} of the converse needs its first set to lie inside its second")


def _representatives(
    problem: Problem, symmetries: Sequence[Sequence[int]]
) -> Callable[[frozenset[int]], frozenset[int]]:
    """One set for each orbit of closed sets."""
    known: dict[frozenset[int], frozenset[int]] = {}

    @cache
    def representative(messages: frozenset[int]) -> frozenset[int]:
        closed, _ = closure(problem, messages)
        waiting = [closed]
        while waiting:
            if (member := waiting.pop()) not in known:
                known[member] = closed
                limits.require(len(known), limits.CONVERSE_SETS, "images of the sets in a converse")
                waiting += [frozenset(images[m - 1] for m in member) for images in symmetries]
        return known[closed]

    return representative
