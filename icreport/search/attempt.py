"""One question to the SAT solver: is there a scalar linear code of this length over GF(p)?"""

from collections.abc import Callable, Sequence
from typing import TypeVar

from icreport.codes.matrix_code import Rows
from icreport.problems.problem import Problem
from icreport.search.encoding import CodeFormula, predicted_clauses
from icreport.search.sat import Budget, cost_of_writing, satisfy
from icreport.subprocesses import in_subprocess

Result = TypeVar("Result")

# A larger formula takes gigabytes.
_MOST_CLAUSES = 3_000_000
# On a larger formula, the solver may take seconds to notice Ctrl-C.
_MOST_CLAUSES_IN_THIS_PROCESS = 60_000


def is_within_reach(problem: Problem, prime: int, length: int) -> bool:
    """Whether any budget would let the formula be written."""
    return predicted_clauses(problem, prime, length) <= _MOST_CLAUSES


def attempt(
    problem: Problem, prime: int, length: int, acyclic: Sequence[int], budget: Budget, most_steps: int
) -> Rows | None:
    """A matrix, an empty one if there is none, or None if that stays open. The work is taken from the budget."""
    clauses = predicted_clauses(problem, prime, length)
    return within_budget(_solve, (problem, prime, length, acyclic), clauses, budget, most_steps)


def within_budget(
    search: Callable[..., tuple[Result, Budget]],
    arguments: Sequence[object],
    clauses: int,
    budget: Budget,
    most_steps: int,
) -> Result | None:
    """Run a search that writes about so many clauses, if the budget allows. Its last argument is its share."""
    share = budget.share(most_steps)
    if clauses > _MOST_CLAUSES or not share.covers(writing := cost_of_writing(clauses)):
        return None
    share.spend(writing)
    is_large = clauses > _MOST_CLAUSES_IN_THIS_PROCESS
    result, used = in_subprocess(search, *arguments, share) if is_large else search(*arguments, share)
    budget.spend(writing)
    budget.spend(used)
    return result


def _solve(
    problem: Problem, prime: int, length: int, acyclic: Sequence[int], budget: Budget
) -> tuple[Rows | None, Budget]:
    formula = CodeFormula(problem, prime, length, acyclic)
    model, used = satisfy(formula.clauses, budget)
    if model is None:
        return None, used
    return formula.rows(model) if model else (), used
