"""A converse as weighted steps on a few named sets, so that a reader can see its terms cancel."""

from typing import NamedTuple

from icreport.bounds.converse import Converse
from icreport.bounds.images import Messages, Orbits, moved_step
from icreport.problems.problem import Problem
from icreport.problems.structure import Permutation
from icreport.verifiers.bounds import verify_converse
from icreport.verifiers.terms import Step


class NamedSet(NamedTuple):
    """Set number `number`, moved by a `permutation` if it has one. Number 0 is the empty set."""

    number: int
    permutation: Permutation = ()


class WeightedStep(NamedTuple):
    """Each side names the closures of the step's sets, with None for the set of all messages.

    `is_on_closed_sets` says whether the sets that the larger side names are the step's own.
    """

    step: Step
    weight: int
    larger: tuple[NamedSet | None, ...]
    smaller: tuple[NamedSet | None, ...]
    is_on_closed_sets: bool


class WeightedSteps(NamedTuple):
    """`sets[0]` is the closure of the empty set."""

    sets: tuple[Messages, ...]
    steps: tuple[WeightedStep, ...]
    permutations: tuple[Permutation, ...]


def as_weighted_steps(problem: Problem, converse: Converse) -> WeightedSteps:
    """They are verified with only the symmetries that they name."""
    orbits = Orbits(problem, converse.symmetries)
    keys = [orbits.key(frozenset())]
    permutations: list[Permutation] = []

    def named(messages: Messages) -> NamedSet | None:
        key, closed = orbits.key(messages), orbits.closed(messages)
        if key == orbits.everything:
            return None
        keys.extend([key] if key not in keys else [])
        if closed == key:
            return NamedSet(keys.index(key))
        permutations.append(orbits.permutation(key, closed))
        return NamedSet(keys.index(key), permutations[-1])

    rows = []
    for given in converse.steps:
        step = orbits.on_closed_sets(given)
        # The step is moved so that its first set needs no permutation.
        first = step.larger[0]
        step = moved_step(step, orbits.permutation(orbits.closed(first), orbits.key(first)))
        larger, smaller = (tuple(map(named, side)) for side in (step.larger, step.smaller))
        is_closed = all(each == orbits.closed(each) for each in step.larger)
        rows.append(WeightedStep(step, int(step.weight * converse.scale), larger, smaller, is_closed))
    used = tuple(dict.fromkeys(permutations))
    verify_converse(problem, used, [row.step for row in rows], converse.value)
    return WeightedSteps(tuple(keys), tuple(rows), used)
