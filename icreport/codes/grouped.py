"""The scalar code for a two-sided problem (Vaddi and Rajan, arXiv:1811.05794).

For U ≤ D, add up each run of U + 1 messages. A receiver knows the rest of its own run and the next ⌊(D − U)/(U + 1)⌋
runs, so any one-sided code on those sums serves. For U > D, mirror it.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from icreport import limits
from icreport.algebra.fields import Field
from icreport.codes.air.code import AirCode, InnerAirCode
from icreport.codes.linear_code import LinearCode, Target, Usage
from icreport.codes.matrix_code import written_out
from icreport.problems.neighbours import Neighbours
from icreport.problems.problem import Problem
from icreport.verifiers.terms import Goal, SymbolTerm, Term

# Expanding a sampled equation takes time in proportion to the size of a group.
_MOST_SAMPLED_GROUP = 1_000


def problem_of_sums(problem: Neighbours) -> Neighbours:
    fewer, more = sorted((problem.before, problem.after))
    return Neighbours(-(-problem.messages // (fewer + 1)), (more - fewer) // (fewer + 1))


@dataclass(frozen=True)
class GroupedCode(LinearCode):
    """`inner` is a scalar code for the `problem_of_sums`."""

    problem: Neighbours
    inner: LinearCode
    field: Field | None = None

    @classmethod
    def offers(cls, problem: Problem, target: Target) -> Iterator["GroupedCode"]:
        yield from filter(None, [grouped_code(problem, target.field)])

    @property
    def group_size(self) -> int:
        return min(self.problem.before, self.problem.after) + 1

    @property
    def mirrored(self) -> bool:
        return self.problem.before > self.problem.after

    @property
    def length(self) -> int:
        return self.inner.length

    @property
    def has_closed_forms(self) -> bool:
        return self.inner.has_closed_forms

    @property
    def printed_rows(self) -> int:
        return self.inner.printed_rows

    @property
    def _missing(self) -> int:
        """By how many messages the last group is short."""
        return -self.problem.messages % self.group_size

    @property
    def nonzero(self) -> int:
        return self.inner.nonzero * self.group_size - self._missing * self.inner.last_row_weight

    @property
    def predicted_terms(self) -> int:
        return self.inner.predicted_terms * self.group_size**2

    @property
    def counted_use(self) -> tuple[int, int] | None:
        if not (counted := self.inner.counted_use):
            return None
        return counted[0], counted[1] * self.group_size - self._missing * self._symbols_of_last_group

    @property
    def counted_usage(self) -> list[Usage] | None:
        if not (counted := self.inner.counted_usage):
            return None
        short = Usage(self._symbols_of_last_group, self._symbols_of_last_group, -self._missing)
        return [*(each._replace(equations=each.equations * self.group_size) for each in counted), short]

    @property
    def _symbols_of_last_group(self) -> int:
        last = self.inner.problem.messages
        return len(self.inner.combination(last, last, 1) or ())

    def samples(self) -> Iterator[tuple[LinearCode, Goal]]:
        """Those of the inner code and, where they are not too long, both ends of each of their groups."""
        for code, goal in self.inner.samples():
            yield code, goal
            if self.group_size <= _MOST_SAMPLED_GROUP:
                members = self.members(goal[0])
                yield from ((self, (message, message, 1)) for message in {members[0], members[-1]})

    def _place(self, position: int) -> int:
        """Mirroring is its own inverse, so this leads both to and from the order of the groups."""
        return self.problem.messages + 1 - position if self.mirrored else position

    def group_of(self, message: int) -> int:
        return (self._place(self.problem.position(message)) - 1) // self.group_size + 1

    def members(self, group: int) -> list[int]:
        places = range((group - 1) * self.group_size + 1, min(group * self.group_size, self.problem.messages) + 1)
        return [self.problem.message_at(self._place(place)) for place in places]

    def _expanded(self, sums: Iterable[Term]) -> list[Term]:
        return sorted((message, 1, factor) for group, _, factor in sums for message in self.members(group))

    def weight(self, j: int) -> int:
        """At most."""
        return self.inner.weight(j) * self.group_size

    def column(self, j: int) -> Sequence[Term]:
        return self._expanded(self.inner.column(j))

    def unknown_terms(self, j: int, receiver: int) -> Sequence[Term]:
        own, known = self.group_of(receiver), self.inner.problem.messages - self.length
        # That the receiver knows the following groups is not taken on trust: it has to know both ends of that run.
        following = [(own + step - 1) % self.inner.problem.messages + 1 for step in {1, known} if known]
        sums = [*self.inner.unknown_terms(j, own), *((group, 1, 1) for group in following)]
        return [term for term in self._expanded(sums) if not self.problem.knows(receiver, term[0])]

    def combination(
        self, receiver: int, message: int, component: int, most: int = limits.RECEIVER_SYMBOLS
    ) -> Sequence[SymbolTerm] | None:
        if message != receiver:
            return written_out(self).combination(receiver, message, component)
        return self.inner.combination(self.group_of(receiver), self.group_of(receiver), 1, most)


def grouped_code(problem: Problem, field: Field | None) -> GroupedCode | None:
    """None unless the problem is two-sided, and needs more than one sum."""
    if not isinstance(problem, Neighbours) or AirCode(problem).dimension == 1:
        return None
    return GroupedCode(problem, InnerAirCode(problem_of_sums(problem), field), field)
