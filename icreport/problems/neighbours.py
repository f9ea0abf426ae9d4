"""The problems in which every receiver knows a run of its neighbours' messages."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice
from math import gcd

from icreport import limits
from icreport.errors import InputError
from icreport.option_names import OptionName
from icreport.options import do_not_combine
from icreport.problems.problem import Problem


@dataclass(frozen=True)
class Neighbours(Problem):
    """K messages on a circle, where each receiver knows a run of them.

    Position p holds message `multiplier`·p. The receiver at p knows the `before` positions before
    it, and the `after` positions that follow a gap of its shift. `dual` only records that `after`
    came from the user's D as K − D, and `by_interference` that the user said what a receiver lacks.
    """

    messages: int
    after: int
    before: int = 0
    multiplier: int = 1
    shifts: int | tuple[int, ...] = 0
    dual: bool = False
    by_interference: bool = field(default=False, compare=False)

    @property
    def receivers(self) -> int:
        return self.messages

    @property
    def is_graph(self) -> bool:
        return True

    @property
    def stated_after(self) -> int:
        """The user's D."""
        return self.messages - self.after if self.dual else self.after

    @property
    def shifted(self) -> bool:
        return self.shifts != 0

    @property
    def interference(self) -> tuple[int, int] | None:
        """How many messages every receiver of a shifted problem lacks before its own, and after it."""
        if not isinstance(self.shifts, int) or not self.shifts:
            return None
        return self.messages - 1 - self.after - self.shifts, self.shifts

    @property
    def stated_interference(self) -> tuple[int, int] | None:
        """The same two numbers if the user gave the problem by them, shifted or not."""
        if not self.by_interference:
            return None
        return self.interference or (self.messages - 1 - self.after, 0)

    @cached_property
    def _inverse(self) -> int:
        return pow(self.multiplier, -1, self.messages)

    def message_at(self, position: int) -> int:
        return (self.multiplier * position - 1) % self.messages + 1

    def position(self, message: int) -> int:
        return (self._inverse * message - 1) % self.messages + 1

    def shift(self, receiver: int) -> int:
        return self.shifts if isinstance(self.shifts, int) else self.shifts[self.position(receiver) - 1]

    def wanted(self, receiver: int) -> Sequence[int]:
        return (receiver,)

    def known(self, receiver: int) -> Sequence[int]:
        here = self.position(receiver)
        start = here + self.shift(receiver) + 1
        return [self.message_at(p) for p in (*range(here - self.before, here), *range(start, start + self.after))]

    def knows(self, receiver: int, message: int) -> bool:
        ahead = (message - receiver) * self._inverse % self.messages
        return 0 < ahead - self.shift(receiver) <= self.after or ahead >= self.messages - self.before


def as_neighbours(problem: Problem) -> Neighbours | None:
    """The problem, if it was stated by K and D. None for a listed one."""
    return problem if isinstance(problem, Neighbours) else None


def multipliers(messages: int) -> Iterator[int]:
    """The φ(K) values of m for which k ↦ mk permutes the messages, in increasing order."""
    return (m for m in range(1, max(messages, 2)) if gcd(m, messages) == 1)


def neighbours(
    K: int, D: int, U: int = 0, dual: bool = False, permute: int = 1, shift: int | tuple[int, ...] = 0
) -> Neighbours:
    """The problem that these options describe, or an error that names the rule which they break."""
    if K < 1:
        raise InputError(f"K = {K}, but a problem needs at least one message; use K >= 1")
    limits.require(K, limits.MESSAGES, "K")
    for name, value in (("D", D), ("U", U)):
        if value < 0:
            raise InputError(f"{name} = {value} is negative; it counts known messages, so use {name} >= 0")
    if U + D >= K:
        name = "U + D" if U else "D"
        raise InputError(f"{name} = {U + D} must be less than K = {K}; use {name} <= {K - 1}")
    if dual and U:
        raise do_not_combine("dual", "U", "only a one-sided problem has a dual")
    if dual and D == 0:
        raise InputError(
            f"{OptionName('dual')} needs D >= 1: with D = 0 a receiver would know all K messages, its own too"
        )
    if permute < 1 or gcd(permute, K) != 1:
        some = ", ".join(map(str, islice(multipliers(K), 1 if K > 2 else 0, 6)))
        raise InputError(f"{OptionName('permute', permute)} is not a positive number coprime to K = {K}; try {some}")
    after = K - D if dual else D
    shifts = _checked_shifts(shift, K, after)
    if shifts and U:
        raise do_not_combine("shift", "U", "only one-sided side information can be shifted")
    return Neighbours(K, after, U, permute % K or 1, shifts, dual)


def lacking(K: int, before: int, after: int, permute: int = 1) -> Neighbours:
    """The problem in which a receiver lacks only its own message, and so many before and after it."""
    problem = neighbours(K, K - 1 - before - after, permute=permute, shift=after)
    # With nothing known, the two numbers no longer tell problems apart.
    return replace(problem, by_interference=problem.after > 0)


def _checked_shifts(shift: int | tuple[int, ...], K: int, after: int) -> int | tuple[int, ...]:
    shifts = (shift,) if isinstance(shift, int) else shift
    if len(shifts) not in (1, K):
        raise InputError(
            f"{OptionName('shift')} has {len(shifts)} values; give one, or one for each of the {K} receivers"
        )
    for value in shifts:
        if not 0 <= value < K - after:
            raise InputError(
                f"{OptionName('shift', value)} is out of range: with {after} of {K} messages known, use 0 to"
                f" {K - after - 1}"
            )
    if after == 0:
        return 0  # An empty run is the same wherever it starts.
    return shifts[0] if len(set(shifts)) == 1 else shifts
