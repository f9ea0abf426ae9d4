"""The variants of a one-sided problem that `--variants` adds to its report."""

from dataclasses import dataclass
from itertools import islice

from icreport.problems.neighbours import Neighbours, multipliers, neighbours
from icreport.solving.method import Method
from icreport.solving.solution import Solution, solve


@dataclass(frozen=True)
class Variant:
    """A variant of the solution named `base`, or the `obstacle` to it, as words that follow "since"."""

    base: str
    kind: str
    solution: Solution | None
    obstacle: str


def variants(base: Solution) -> list[Variant]:
    """Of a one-sided problem."""
    K, field = base.problem.messages, base.code.field
    D = K - base.code.length
    multiplier = next(islice(multipliers(K), 1, None), 0)
    candidates: list[tuple[str, Neighbours | None, str]] = [
        (
            "dual problem",
            neighbours(K, D, dual=True) if D else None,
            "its receivers would know every message",
        ),
        (
            "permuted problem",
            neighbours(K, D, permute=multiplier) if multiplier else None,
            "every multiplier coprime to the number of messages leaves the indices as they are",
        ),
        (
            "two-sided problem",
            neighbours(K, D + 1, 1) if D + 2 < K else None,
            "its receivers would lack no message but their own",
        ),
    ]
    return [
        Variant(
            base.name, kind, solve(problem, Method(field=field.size if field else None)) if problem else None, obstacle
        )
        for kind, problem, obstacle in candidates
    ]
