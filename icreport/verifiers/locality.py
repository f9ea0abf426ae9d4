"""Whether a claim on the number of symbols in an equation holds."""

from collections.abc import Sequence
from itertools import combinations

from icreport.errors import InvalidCodeError
from icreport.problems.neighbours import Neighbours
from icreport.problems.problem import Problem
from icreport.verifiers.terms import Decoding


def can_share_a_symbol(problem: Problem, first: tuple[int, int], second: tuple[int, int]) -> bool:
    """Each is a receiver and a message that it wants. A symbol that gives both holds both messages."""
    (one, its_message), (other, others_message) = first, second
    return its_message == others_message or (problem.knows(one, others_message) and problem.knows(other, its_message))


def most_sharing_a_symbol(problem: Problem) -> int | None:
    """At most how many receivers on a circle all know each other's messages, where a formula says."""
    if not isinstance(problem, Neighbours) or problem.shifted:
        return None
    K, (fewer, more) = problem.messages, sorted((problem.before, problem.after))
    if fewer == 0:
        return K // (K - more)
    return fewer + 1 if 2 * more < K and fewer + more < K - 1 else None


def verify_locality(
    problem: Problem, length: int, rows: Sequence[Decoding], most: int, least: int, apart: Sequence[tuple[int, int]]
) -> int:
    """For a scalar code with these equations. Give how much of `least` is proved here: the rest is a search's word.

    `apart` are demands of which no two can be read from one symbol.
    """
    if (longest := max(len(row.symbols) for row in rows)) != most:
        raise InvalidCodeError(f"the longest equation uses {longest} symbols, and not {most}")
    if not 1 <= least <= most:
        raise InvalidCodeError(f"{least} symbols cannot be necessary where {most} are enough")
    if apart:
        _verify_apart(problem, length, apart)
    sharing = most_sharing_a_symbol(problem)
    return min(least, 2 if apart or (sharing and sharing * length < problem.messages) else 1)


def _verify_apart(problem: Problem, length: int, apart: Sequence[tuple[int, int]]) -> None:
    if len(apart) != length + 1 or not set(problem.demands()).issuperset(apart):
        raise InvalidCodeError(f"the evidence must list {length + 1} of the problem's demands")
    for first, second in combinations(apart, 2):
        if can_share_a_symbol(problem, first, second):
            raise InvalidCodeError(f"receivers {first[0]} and {second[0]} could decode from one symbol")
