"""What every lower bound offers."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from fractions import Fraction

from icreport import limits
from icreport.errors import InvalidCodeError
from icreport.problems.neighbours import Neighbours, as_neighbours
from icreport.problems.problem import Problem
from icreport.problems.structure import disguised_circle, unshifted
from icreport.verifiers.bounds import verify_renaming, verify_two_sided_bound
from icreport.verifiers.codes import verify_same_problem

THEOREM = "Maleki, Cadambe and Jafar, arXiv:1205.1483"


class LowerBound(ABC):
    @property
    @abstractmethod
    def value(self) -> Fraction: ...

    @property
    @abstractmethod
    def evidence(self) -> dict[str, object]:
        """Its keys in the JSON export."""

    @property
    def order(self) -> tuple[int, ...]:
        """An acyclic set, if it has one."""
        return ()

    @abstractmethod
    def verify(self, problem: Problem) -> None: ...


@dataclass(frozen=True)
class CapacityTheorem(LowerBound):
    """The bound of Maleki, Cadambe and Jafar for two-sided problems: equation (2) of the paper."""

    messages: int
    fewer: int
    more: int

    @property
    def value(self) -> Fraction:
        return Fraction(self.messages - self.more + self.fewer, self.fewer + 1)

    @property
    def evidence(self) -> dict[str, object]:
        return {"theorem": THEOREM}

    def verify(self, problem: Problem) -> None:
        """The theorem is cited, so what is left to check is that it speaks of this problem."""
        model = two_sided_model(problem)
        verify_two_sided_bound(model.before, model.after, problem.messages, self.value)


def two_sided_model(problem: Problem) -> Neighbours:
    """The problem as one whose receivers know the messages on both sides of their own. Any renaming is verified."""
    if (family := as_neighbours(problem)) and not family.shifted:
        return family
    if family and (plain := unshifted(family)):
        verify_same_problem(family, plain)
        return plain
    if 0 < problem.messages <= limits.LISTED_MESSAGES and (found := disguised_circle(problem)):
        verify_renaming(problem, *found)
        return found[0]
    raise InvalidCodeError("the cited theorem is for neighbouring side information, which this problem does not have")
