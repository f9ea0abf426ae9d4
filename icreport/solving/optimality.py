"""What may be claimed of a code's length, with the evidence for it."""

from dataclasses import dataclass, replace
from typing import Literal

from icreport import limits
from icreport.algebra.fields import Field
from icreport.bounds.acyclic import lower_bound
from icreport.bounds.bound import LowerBound
from icreport.codes.air.code import AirCode
from icreport.codes.linear_code import LinearCode
from icreport.codes.proved import ProvedCode
from icreport.problems.neighbours import Neighbours
from icreport.problems.problem import Problem
from icreport.search.shortest import Search, shortest_code
from icreport.verifiers.codes import verify_same_problem
from icreport.verifiers.status import verify_status

Status = Literal["optimal", "shortest-linear", "not-optimal", "unknown"]
SHORT_SEARCH_BUDGET = 20_000


@dataclass(frozen=True)
class Optimality:
    """`searched` is the field of a search that ran, and `finished` says that it ran to its end.

    `shorter` is a code of smaller length per message.
    """

    status: Status
    bound: LowerBound
    searched: Field | None = None
    finished: bool = False
    shorter: ProvedCode | None = None


def verify_claim(problem: Problem, proved: ProvedCode, claim: Optimality) -> None:
    """Pass both codes, the bound and the status through the verifiers."""
    for each in filter(None, (proved, claim.shorter)):
        each.verify()
        if each.code.problem != problem:
            verify_same_problem(problem, each.code.problem)
    claim.bound.verify(problem)
    shorter = claim.shorter.code.size if claim.shorter else None
    exhausted = claim.searched if claim.finished else None
    verify_status(claim.status, proved.code.size, claim.bound.value, shorter, exhausted)


def assess(code: LinearCode) -> Optimality:
    """Compare a code with the lower bound and, across a gap, with the codes that are quick to find."""
    problem = code.problem
    bound = lower_bound(problem)
    if code.length_per_message == bound.value:
        return Optimality("optimal", bound)
    if air := _optimal_air_code(problem, bound):
        return Optimality("not-optimal", bound, shorter=air)
    if problem.messages > limits.LISTED_MESSAGES:
        return Optimality("unknown", bound)
    prime_field = Field(code.field.characteristic if code.field else 2)
    return after_search(code, bound, shortest_code(problem, prime_field, bound, SHORT_SEARCH_BUDGET))


def after_search(code: LinearCode, bound: LowerBound, search: Search) -> Optimality:
    field = search.code.field
    if code.length_per_message == bound.value:
        return Optimality("optimal", bound)
    if search.code.length < code.length_per_message:
        return Optimality("not-optimal", bound, field, search.finished, ProvedCode(search.code))
    # A search settles its own field only: a code for all fields may still lose over another one.
    settled = search.finished and field == code.field and code.dimension == 1
    claim = Optimality("shortest-linear" if settled else "unknown", bound, field, search.finished)
    # A search is among scalar codes, which the vector code of a two-sided problem can beat.
    if air := _optimal_air_code(code.problem, bound):
        return replace(claim, status=claim.status if settled else "not-optimal", shorter=air)
    return claim


def _optimal_air_code(problem: Problem, bound: LowerBound) -> ProvedCode | None:
    if isinstance(problem, Neighbours) and (air := AirCode(problem)).length_per_message == bound.value:
        return ProvedCode(air)
    return None
