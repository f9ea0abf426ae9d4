"""The search for a shortest scalar linear code over a prime field."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil

from icreport import limits, progress
from icreport.algebra.fields import Field
from icreport.bounds.acyclic import acyclic_set
from icreport.bounds.bound import LowerBound
from icreport.codes.air.code import AirCode
from icreport.codes.cover import CoverCode
from icreport.codes.matrix_code import MatrixCode, Rows, dense_rows
from icreport.codes.mds import MdsCode
from icreport.errors import InputError
from icreport.option_names import OptionName
from icreport.problems.neighbours import Neighbours
from icreport.problems.problem import Problem
from icreport.search.encoding import CodeFormula, predicted_clauses
from icreport.search.sat import satisfy

# A step is one conflict in the solver. Writing a formula costs a step for so many clauses.
DEFAULT_BUDGET = 500_000
_CLAUSES_PER_STEP = 100
_MOST_CLAUSES = 3_000_000


class SearchedCode(MatrixCode):
    can_be_named = True

    @classmethod
    def check_applies(cls, problem: Problem, field: Field | None) -> None:
        limits.require(problem.messages, limits.LISTED_MESSAGES, f"messages for {OptionName('code', 'shortest')}")
        if field and field.degree > 1:
            raise InputError(
                f"{OptionName('code', 'shortest')} searches prime fields only; try"
                f" {OptionName('field', field.characteristic)}"
            )


@dataclass(frozen=True)
class Search:
    """The best code found, and whether no scalar linear code over its field is shorter."""

    code: SearchedCode
    finished: bool


def shortest_code(problem: Problem, field: Field, bound: LowerBound, budget: int) -> Search:
    """Start from the best direct construction, and ask the solver for one symbol fewer until it says no."""
    best = _direct_code(problem, field)
    acyclic = bound.order or acyclic_set(problem).order
    while best.length > ceil(bound.value):
        length = best.length - 1
        with progress.task(f"lower bound {ceil(bound.value)}, best length {best.length}, trying {length} over {field}"):
            rows, budget = attempt(problem, field.size, length, acyclic, budget)
        if not rows:
            return Search(best, finished=rows is not None)
        best = SearchedCode(problem, rows, field)
    return Search(best, finished=True)


def attempt(problem: Problem, prime: int, length: int, acyclic: Sequence[int], budget: int) -> tuple[Rows | None, int]:
    """A matrix, an empty one if there is none, or None if that stays open; and the budget left."""
    clauses = predicted_clauses(problem, prime, length)
    if budget <= clauses // _CLAUSES_PER_STEP or clauses > _MOST_CLAUSES:
        return None, budget
    formula = CodeFormula(problem, prime, length, acyclic)
    model, budget = satisfy(formula.clauses, budget - clauses // _CLAUSES_PER_STEP)
    return formula.rows(model) if model else None if model is None else (), budget


def _direct_code(problem: Problem, field: Field) -> SearchedCode:
    candidates = [CoverCode.greedy(problem, None).rows]
    if isinstance(problem, Neighbours) and (air := AirCode(problem, field)).dimension == 1:
        candidates.append(dense_rows(air))
    if field.size >= problem.messages:
        candidates.append(dense_rows(MdsCode(problem, field)))
    return SearchedCode(problem, min(candidates, key=lambda rows: len(rows[0])), field)
