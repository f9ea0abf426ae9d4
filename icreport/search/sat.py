"""The SAT solver, under a budget that counts its work and not its time, so that a run repeats exactly."""

from collections.abc import Callable
from dataclasses import dataclass
from threading import Event
from typing import NamedTuple

from icreport import progress

DEFAULT_BUDGET = 500_000
# A step is one conflict. In a large formula each takes far longer, so the solver's propagations are limited too.
_PROPAGATIONS_PER_STEP = 180
# What it costs to write a formula.
_CLAUSES_PER_STEP, _PROPAGATIONS_PER_CLAUSE = 100, 10
_CONFLICTS_BETWEEN_REPORTS = 5_000


@dataclass
class Budget:
    """What is left for a series of searches."""

    steps: int
    propagations: int

    @classmethod
    def of(cls, steps: int) -> "Budget":
        return cls(steps, steps * _PROPAGATIONS_PER_STEP)

    def share(self, steps: int) -> "Budget":
        """For one search. Whatever it uses is then to be `spent`."""
        return Budget(min(steps, self.steps), self.propagations)

    def spend(self, used: "Budget") -> None:
        self.steps -= used.steps
        self.propagations -= used.propagations

    def covers(self, cost: "Budget") -> bool:
        return self.steps > cost.steps and self.propagations > cost.propagations


def cost_of_writing(clauses: int) -> Budget:
    return Budget(clauses // _CLAUSES_PER_STEP, clauses * _PROPAGATIONS_PER_CLAUSE)


class Answer(NamedTuple):
    """`model` is empty if there is none, and None if the budget ran out."""

    model: list[int] | None
    used: Budget


def satisfy(clauses: list[list[int]], budget: Budget) -> Answer:
    """In the main thread python-sat answers SIGINT with a `longjmp`, which can crash, so another thread runs it."""
    stopped = Event()
    return progress.interruptibly(lambda: _search(clauses, budget, stopped.is_set), stopped.set)


def _search(clauses: list[list[int]], budget: Budget, is_stopped: Callable[[], bool]) -> Answer:
    from pysat.solvers import Solver

    used = Budget(0, 0)
    with Solver(name="cadical153", bootstrap_with=clauses) as solver:
        while budget.covers(used) and not is_stopped():
            progress.step(f"{budget.steps - used.steps:,} steps left")
            solver.conf_budget(min(budget.steps - used.steps, _CONFLICTS_BETWEEN_REPORTS))
            is_satisfiable, counts = solver.solve_limited(), solver.accum_stats()
            used = Budget(counts["conflicts"], counts["propagations"])
            if is_satisfiable is not None:
                return Answer(solver.get_model() if is_satisfiable else [], used)
    return Answer(None, Budget(min(used.steps, budget.steps), used.propagations))
