"""The search for a shortest scalar linear code over a prime field."""

from dataclasses import dataclass
from math import ceil

from icreport import limits, progress
from icreport.algebra.fields import Field
from icreport.bounds.acyclic import acyclic_set
from icreport.bounds.bound import LowerBound
from icreport.codes.air.code import AirCode
from icreport.codes.cover import CoverCode
from icreport.codes.grouped import grouped_code
from icreport.codes.linear_code import LinearCode
from icreport.codes.matrix_code import MatrixCode, dense_rows
from icreport.codes.mds import MdsCode
from icreport.errors import InputError
from icreport.option_names import OptionName
from icreport.problems.neighbours import Neighbours
from icreport.problems.problem import Problem
from icreport.search.attempt import attempt, is_within_reach
from icreport.search.encoding import predicted_clauses
from icreport.search.sat import Budget

# On a larger formula the solver does not get down to the length of the grouped code, so it starts there.
_MOST_CLAUSES_TO_REACH_GROUPED = 150_000


class SearchedCode(MatrixCode):
    can_be_named = True

    @classmethod
    def check_applies(cls, problem: Problem, field: Field | None) -> None:
        if not isinstance(problem, Neighbours) or problem.shifted:
            limits.require(problem.messages, limits.LISTED_MESSAGES, f"messages for {OptionName('code', 'shortest')}")
        if field and field.degree > 1:
            raise InputError(
                "the search for a shortest code takes prime fields only; try"
                f" {OptionName('field', field.characteristic)}"
            )


@dataclass(frozen=True)
class Search:
    """The best code found, and whether no scalar linear code over its field is shorter."""

    code: LinearCode
    finished: bool


def shortest_code(problem: Problem, field: Field, bound: LowerBound, steps: int) -> Search:
    """Start from the best direct construction, and ask the solver for one symbol fewer until it says no."""
    least, grouped = ceil(bound.value), grouped_code(problem, field)
    if problem.messages > limits.LISTED_MESSAGES:
        code = grouped or AirCode.build(problem, field)
        return Search(code, finished=code.length == least)
    start: LinearCode = _direct_code(problem, field)
    if (
        grouped
        and grouped.length < start.length
        and predicted_clauses(problem, field.size, grouped.length) > _MOST_CLAUSES_TO_REACH_GROUPED
    ):
        start = grouped
    search = _descend(start, field, bound, Budget.of(steps))
    return Search(grouped, grouped.length == least) if grouped and grouped.length < search.code.length else search


def _descend(best: LinearCode, field: Field, bound: LowerBound, budget: Budget) -> Search:
    problem, least = best.problem, ceil(bound.value)
    acyclic = bound.order or acyclic_set(problem).order
    while best.length > least:
        length = best.length - 1
        with progress.task(f"lower bound {least}, best length {best.length}, trying {length} over {field}"):
            rows = attempt(problem, field.size, length, acyclic, budget, budget.steps)
        if not rows:
            return Search(best, finished=rows is not None)
        best = SearchedCode(problem, rows, field)
    return Search(best, finished=True)


def why_unfinished(search: Search) -> str:
    """The words for a user whose search left the question open."""
    code = search.code
    prime = code.field.size if code.field else 2
    if code.problem.messages > limits.LISTED_MESSAGES or not is_within_reach(code.problem, prime, code.length - 1):
        return "the search for a shorter scalar code was skipped, since the problem is too large for it at any budget"
    return f"the search for a shorter scalar code stopped at its budget; a larger {OptionName('budget')} may settle it"


def _direct_code(problem: Problem, field: Field) -> SearchedCode:
    candidates = [CoverCode.greedy(problem, None).rows]
    if isinstance(problem, Neighbours) and (air := AirCode(problem, field)).dimension == 1:
        candidates.append(dense_rows(air))
    if field.size >= problem.messages:
        candidates.append(dense_rows(MdsCode(problem, field)))
    return SearchedCode(problem, min(candidates, key=lambda rows: len(rows[0])), field)
