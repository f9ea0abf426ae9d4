"""A problem whose messages are split into components, so that a vector code becomes a scalar one."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

from icreport.problems.problem import Problem


@dataclass(frozen=True)
class Components(Problem):
    """Message k of the `whole` has `sizes[k - 1]` components, perhaps none. They are numbered message by message."""

    whole: Problem
    sizes: tuple[int, ...]
    messages: int

    @classmethod
    def of(cls, whole: Problem, sizes: Iterable[int]) -> "Components":
        sizes = tuple(sizes)
        return cls(whole, sizes, sum(sizes))

    @cached_property
    def names(self) -> list[tuple[int, int]]:
        """The message and the component that each stands for."""
        return [(k, i) for k, size in enumerate(self.sizes, 1) for i in range(1, size + 1)]

    @cached_property
    def _before(self) -> list[int]:
        return [0, *accumulate(self.sizes)]

    @property
    def receivers(self) -> int:
        return self.whole.receivers

    def split(self, messages: Iterable[int]) -> list[int]:
        return [each for m in messages for each in range(self._before[m - 1] + 1, self._before[m] + 1)]

    def wanted(self, receiver: int) -> Sequence[int]:
        return self.split(self.whole.wanted(receiver))

    def known(self, receiver: int) -> Sequence[int]:
        return self.split(self.whole.known(receiver))

    def knows(self, receiver: int, message: int) -> bool:
        return self.whole.knows(receiver, self.names[message - 1][0])
