"""The search for a code of one given dimension and length, as a scalar code on the components."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from icreport import progress
from icreport.bounds.acyclic import acyclic_set
from icreport.codes.matrix_code import Rows
from icreport.problems.components import Components
from icreport.problems.problem import Problem
from icreport.problems.symmetry import renumbered
from icreport.search.attempt import attempt, is_within_reach
from icreport.search.sat import Budget
from icreport.search.shortest import SearchedCode


class Shape(NamedTuple):
    """What a search looks for: a code of this length and dimension, with entries in GF(`prime`)."""

    prime: int
    dimension: int
    length: int


def vector_rows(problem: Problem, shape: Shape, acyclic: Sequence[int], budget: Budget, most_steps: int) -> Rows | None:
    """A matrix, an empty one if there is none, or None if that stays open."""
    components = Components.of(problem, [shape.dimension] * problem.messages)
    with progress.task(f"trying length {shape.length} at dimension {shape.dimension} over GF({shape.prime})"):
        return attempt(components, shape.prime, shape.length, components.split(acyclic), budget, most_steps)


def rows_in_another_order(
    problem: Problem, shape: Shape, order: Sequence[int], budget: Budget, most_steps: int
) -> Rows | None:
    """The same, searched with the messages in this order. The solver's luck depends greatly on that."""
    other = renumbered(problem, order)
    if not (rows := vector_rows(other, shape, acyclic_set(other).order, budget, most_steps)):
        return rows
    places = (order.index(message) for message in range(1, problem.messages + 1))
    return tuple(rows[place * shape.dimension + i] for place in places for i in range(shape.dimension))


def is_searchable(problem: Problem, shape: Shape) -> bool:
    components = Components.of(problem, [shape.dimension] * problem.messages)
    return is_within_reach(components, shape.prime, shape.length)


def over_every_field(code: SearchedCode) -> SearchedCode | None:
    """The same matrix, with residues nearest to zero, if it also decodes over the integers."""
    lifted = replace(code, rows=tuple(tuple(map(code.arithmetic.reduce, row)) for row in code.rows), field=None)
    return lifted if all(lifted.combination(*goal) for goal in lifted.goals()) else None
