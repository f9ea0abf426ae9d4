"""One row of facts for each solution, as summary tables and their exports give them."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from fractions import Fraction
from typing import Any

from icreport.bounds.bound import LowerBound
from icreport.codes.air.code import AirCode
from icreport.problems.neighbours import Neighbours, as_neighbours
from icreport.solving.constructions import construction_of
from icreport.solving.solution import Solution


@dataclass(frozen=True)
class SummaryRow:
    """`capacity` is None where it is not known, and the symbol counts where they are too costly to count."""

    name: str
    problem: str | None
    K: int
    D: int | None
    U: int | None
    lambda_chain: tuple[int, ...] | None
    length: int
    dimension: int
    rate: Fraction
    capacity: Fraction | None
    nonzero: int
    symbols_max: int | None
    symbols_mean: Fraction | None
    field: int | None
    lower_bound: Fraction
    status: str
    shift: int | tuple[int, ...] | None
    paper_length: Fraction | None
    length_per_message: Fraction
    construction: str
    family: Neighbours | None
    is_best: bool
    bound: LowerBound


_COLUMNS = [field.name for field in fields(SummaryRow)]


def exported(rows: Sequence[SummaryRow]) -> list[dict[str, Any]]:
    """The columns after `status` are there only for shifted problems and for `--code best`."""
    last = "construction" if any(row.is_best or row.shift for row in rows) else "status"
    return [{name: getattr(row, name) for name in _COLUMNS[: _COLUMNS.index(last) + 1]} for row in rows]


def summary_row(solution: Solution) -> SummaryRow:
    code, problem = solution.code, solution.problem
    # A row needs only the closed forms of a code that has them, whose validity is a theorem.
    shorter = solution.optimality.shorter
    if not code.has_closed_forms or (shorter and not shorter.code.has_closed_forms) or code.problem != problem:
        solution.verify()
    elif solution.is_best:
        solution.optimality.bound.verify(problem)
    use = solution.proved.symbol_use
    family = as_neighbours(problem)
    return SummaryRow(
        name=solution.name,
        problem=None if family else str(problem),
        K=problem.messages,
        D=family.after if family else None,
        U=family.before if family else None,
        lambda_chain=code.lambda_chain,
        length=code.length,
        dimension=code.dimension,
        rate=code.rate,
        capacity=solution.capacity,
        nonzero=code.nonzero,
        symbols_max=use.most if use else None,
        symbols_mean=use.mean if use else None,
        field=code.field.size if code.field else None,
        lower_bound=solution.optimality.bound.value,
        status=solution.optimality.status,
        shift=family.shifts if family else None,
        paper_length=AirCode(family).length_per_message if family else None,
        length_per_message=code.length_per_message,
        construction=construction_of(code),
        family=family,
        is_best=solution.is_best,
        bound=solution.optimality.bound,
    )
