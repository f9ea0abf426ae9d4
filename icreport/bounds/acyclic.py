"""The bounds that need no linear program: an acyclic set, or the theorem for two-sided problems."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from icreport.bounds.bound import CapacityTheorem, LowerBound
from icreport.codes.air.code import AirCode
from icreport.problems.neighbours import as_neighbours
from icreport.problems.problem import Problem
from icreport.verifiers.bounds import verify_acyclic

# The search for an acyclic set: the most messages on which it runs, and the choices that it may try.
_SEARCH_MESSAGES = 500
_SEARCH_STEPS = 300_000
# A run's acyclicity is an inequality. It is also checked arc by arc while that is cheap.
_CHECKED_RUN_MESSAGES = 500


@dataclass(frozen=True)
class AcyclicSet(LowerBound):
    """Messages in an order in which each is wanted by a receiver that knows none of the later ones."""

    messages: tuple[int, ...]
    largest: bool

    @property
    def value(self) -> Fraction:
        return Fraction(len(self.messages))

    @property
    def order(self) -> tuple[int, ...]:
        return self.messages

    @property
    def evidence(self) -> dict[str, object]:
        return (
            {"acyclic_set": self.order, "acyclic_set_is_largest": True} if self.largest else {"acyclic_set": self.order}
        )

    def verify(self, problem: Problem) -> None:
        verify_acyclic(problem, self.order)


@dataclass(frozen=True)
class AcyclicRun(LowerBound):
    """An acyclic set that fills consecutive positions of a neighbouring problem, in the same kind of order."""

    code: AirCode
    positions: range

    @property
    def value(self) -> Fraction:
        return Fraction(len(self.positions))

    @property
    def order(self) -> tuple[int, ...]:
        return tuple(map(self.code.message_at, self.positions))

    @property
    def evidence(self) -> dict[str, object]:
        return {"acyclic_set": self.order}

    def verify(self, problem: Problem) -> None:
        if problem.messages <= _CHECKED_RUN_MESSAGES:
            verify_acyclic(problem, self.order)


def lower_bound(given: Problem, enough: Fraction | None = None) -> LowerBound:
    """A run of neighbours that is `enough` spares the search for a larger set."""
    if not (problem := as_neighbours(given)):
        return acyclic_set(given)
    K = problem.messages
    fewer, more = sorted((problem.before, problem.after))
    if fewer and fewer + more < K - 1:
        return CapacityTheorem(K, fewer, more)
    shifts = [problem.shifts] if isinstance(problem.shifts, int) else problem.shifts
    # Arcs inside the first run all point up, and inside the second all down.
    upward, downward = range(K - fewer - more - max(shifts), 0, -1), range(1, min(shifts) + 2)
    run = AcyclicRun(AirCode(problem), max(upward, downward, key=len))
    if run.value < (enough or K - fewer - more) and K <= _SEARCH_MESSAGES:
        return acyclic_set(problem, run.order)
    return run


def acyclic_set(problem: Problem, start: Sequence[int] = ()) -> AcyclicSet:
    """The largest acyclic set that a bounded branch-and-bound search finds, no smaller than `start`."""
    # Choosing a demand rules out, for the rest of the order, its message and all that its receiver knows.
    choices = [
        (message, 1 << message, ~(1 << message | sum(1 << known for known in problem.known(receiver))))
        for receiver, message in problem.demands()
    ]
    best = tuple(start)
    deepest: dict[int, int] = {}
    stack: list[tuple[int, tuple[int, ...]]] = [(sum({bit for _, bit, _ in choices}), ())]
    steps = 0
    while stack and steps < _SEARCH_STEPS:
        free, order = stack.pop()
        if len(order) > len(best):
            best = order
        if len(order) + free.bit_count() <= len(best) or deepest.get(free, -1) >= len(order):
            continue
        deepest[free] = len(order)
        options = [(free & keep, message) for message, bit, keep in choices if free & bit]
        steps += len(options)
        options.sort(key=lambda option: option[0].bit_count())
        if options[-1][0].bit_count() == free.bit_count() - 1:
            options = options[-1:]  # A choice that rules out nothing else is never wrong.
        stack.extend((rest, (*order, message)) for rest, message in options)
    return AcyclicSet(best, largest=not stack)
