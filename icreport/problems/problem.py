"""What every problem offers."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence


class Problem(ABC):
    messages: int

    @property
    @abstractmethod
    def receivers(self) -> int: ...

    @abstractmethod
    def wanted(self, receiver: int) -> Sequence[int]: ...

    @abstractmethod
    def known(self, receiver: int) -> Sequence[int]: ...

    @abstractmethod
    def knows(self, receiver: int, message: int) -> bool: ...

    @property
    def is_graph(self) -> bool:
        """Whether receiver k wants just message k, for every k, so that a side-information graph says it all."""
        return list(self.demands()) == [(k, k) for k in range(1, self.messages + 1)]

    def demands(self) -> Iterator[tuple[int, int]]:
        """Every pair of a receiver and a message that it wants."""
        for receiver in range(1, self.receivers + 1):
            for message in self.wanted(receiver):
                yield receiver, message

    def unknown(self, receiver: int) -> list[int]:
        return [message for message in range(1, self.messages + 1) if not self.knows(receiver, message)]
