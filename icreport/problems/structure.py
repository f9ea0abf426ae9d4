"""What a problem is made of: its parts, and the neighbouring problem that it may be in disguise."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import reduce
from math import gcd
from operator import or_

from icreport.problems.listed import ListedProblem, Receiver
from icreport.problems.neighbours import Neighbours
from icreport.problems.problem import Problem

# The images of the messages 1 … K.
Permutation = tuple[int, ...]


def receivers_of(problem: Problem) -> list[Receiver]:
    return [Receiver(tuple(problem.wanted(k)), frozenset(problem.known(k))) for k in range(1, problem.receivers + 1)]


def strong_parts(problem: Problem) -> list[tuple[int, ...]]:
    """The strongly connected sets of wanted messages. Whoever wants one from a part knows none from a later part."""
    reach: dict[int, int] = {}
    for receiver, message in problem.demands():
        reach[message] = reduce(or_, (1 << m for m in problem.known(receiver)), reach.get(message, 1 << message))
    for between in reach:
        for message in reach:
            reach[message] |= reach[between] if reach[message] >> between & 1 else 0
    parts: dict[int, list[int]] = {}
    for message in sorted(reach):
        parts.setdefault(reach[message], []).append(message)
    return [tuple(parts[reached]) for reached in sorted(parts, key=int.bit_count)]


def restricted(problem: Problem, part: Sequence[int]) -> ListedProblem:
    """The problem on these messages alone, numbered from 1, with the receivers that want one of them."""
    number = {message: k for k, message in enumerate(part, 1)}
    members = (
        Receiver(wants, frozenset(number[m] for m in problem.known(k) if m in number))
        for k in range(1, problem.receivers + 1)
        if (wants := tuple(number[m] for m in problem.wanted(k) if m in number))
    )
    return ListedProblem(len(part), tuple(members))


def is_symmetry(problem: Problem, images: Permutation) -> bool:
    members = receivers_of(problem)
    moved = (
        Receiver(tuple(sorted(images[m - 1] for m in each.wants)), frozenset(images[m - 1] for m in each.knows))
        for each in members
    )
    return Counter(moved) == Counter(members)


def unshifted(problem: Neighbours) -> Neighbours | None:
    """The same problem with a multiplier in place of its shift. Only three kinds of run are also such progressions."""
    if not problem.interference:
        return None
    K, (u, t) = problem.messages, problem.interference
    if problem.after == 1 and gcd(t + 1, K) == 1:
        return Neighbours(K, 1, 0, problem.multiplier * (t + 1) % K)
    if problem.after == 2 and u == t:
        return Neighbours(K, 1, 1, problem.multiplier * (t + 1) % K)
    if u == t == 1 and K % 2:
        return Neighbours(K, problem.after // 2, problem.after // 2, problem.multiplier * 2 % K)
    return None


def disguised_circle(problem: Problem) -> tuple[Neighbours, Permutation] | None:
    """A one-sided or two-sided problem, and the message at each of its positions, if the problem is that."""
    K, members = problem.messages, receivers_of(problem)
    if sorted(each.wants for each in members) != [(k,) for k in range(1, K + 1)]:
        return None
    runs = {each.wants[0]: each.knows | set(each.wants) for each in members}
    size = len(runs[1])
    if any(len(run) != size for run in runs.values()):
        return None
    for order in _circles(runs):
        for before in range((size + 1) // 2):
            model = Neighbours(K, size - 1 - before, before)
            if all(runs[m] == {m, *(order[p - 1] for p in model.known(k))} for k, m in enumerate(order, 1)):
                return model, order
    return None


def _circles(runs: dict[int, frozenset[int]]) -> Iterator[Permutation]:
    """The runs of neighbours differ in one message. Where each lacks just one, that one is the neighbour."""
    lacks_one = len(runs[1]) == len(runs) - 1
    order = [1]
    while len(order) < len(runs):
        last, left = runs[order[-1]], sorted(runs.keys() - order)
        following = [m for m in left if (m not in last if lacks_one else len(runs[m] - last) == 1)]
        if not following:
            return
        order.append(following[0])
    yield tuple(order)
    yield (1, *order[:0:-1])
