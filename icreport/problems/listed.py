"""Any problem, given receiver by receiver."""

from collections.abc import Sequence
from dataclasses import dataclass

from icreport import limits
from icreport.errors import InputError
from icreport.problems.problem import Problem


@dataclass(frozen=True)
class Receiver:
    wants: tuple[int, ...]
    knows: frozenset[int]


@dataclass(frozen=True)
class ListedProblem(Problem):
    """Any problem, given receiver by receiver."""

    messages: int
    members: tuple[Receiver, ...]

    def __post_init__(self) -> None:
        limits.require(self.messages, limits.LISTED_MESSAGES, "messages in a listed problem")
        demands = sum(len(member.wants) for member in self.members)
        limits.require(demands, limits.LISTED_DEMANDS, "demands in a listed problem")
        for number, member in enumerate(self.members, 1):
            if not member.wants:
                raise InputError(f"receiver {number} wants nothing; give it a message or leave it out")
            if outside := [m for m in (*member.wants, *member.knows) if not 1 <= m <= self.messages]:
                raise InputError(
                    f"receiver {number} names message {min(outside)}, but they run from 1 to {self.messages}"
                )
            if both := member.knows.intersection(member.wants):
                raise InputError(f"receiver {number} both wants and knows message {min(both)}; remove one")

    @property
    def receivers(self) -> int:
        return len(self.members)

    def wanted(self, receiver: int) -> Sequence[int]:
        return self.members[receiver - 1].wants

    def known(self, receiver: int) -> Sequence[int]:
        return sorted(self.members[receiver - 1].knows)

    def knows(self, receiver: int, message: int) -> bool:
        return message in self.members[receiver - 1].knows

    def __str__(self) -> str:
        """The field's notation, such as (1|2,3),(2|3),(3|-)."""
        return ",".join(
            f"({','.join(map(str, member.wants))}|{','.join(map(str, sorted(member.knows))) or '-'})"
            for member in self.members
        )
