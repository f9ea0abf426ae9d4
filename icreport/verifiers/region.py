"""Whether inequalities and corners describe the same capacity region."""

from collections.abc import Sequence
from fractions import Fraction
from math import gcd

from icreport.algebra.fields import Arithmetic
from icreport.errors import InvalidCodeError, quoted
from icreport.problems.problem import Problem
from icreport.verifiers.bounds import verify_acyclic, verify_rate_converse
from icreport.verifiers.codes import verify_code
from icreport.verifiers.polytope import Inequality, Polytope, Rates
from icreport.verifiers.terms import Decoding, Step, Term


def verify_inequality(
    problem: Problem, inequality: Inequality, acyclic_set: Sequence[int] | None, steps: Sequence[Step] | None
) -> None:
    """Every achievable rate tuple must satisfy it. Each kind of evidence that is given has to hold."""
    weights, bound = inequality
    if len(weights) != problem.messages or min(weights) < 0 or bound < 1 or gcd(bound, *weights) != 1:
        raise InvalidCodeError(f"the weights {quoted(list(weights))} and the bound {bound} are not in the usual form")
    if acyclic_set is None and steps is None:
        raise InvalidCodeError(f"the inequality with the weights {quoted(list(weights))} has no evidence")
    if acyclic_set is not None:
        verify_acyclic(problem, acyclic_set)
        if (tuple(int(k in acyclic_set) for k in range(1, problem.messages + 1)), 1) != inequality:
            raise InvalidCodeError(f"the acyclic set {quoted(list(acyclic_set))} gives another inequality")
    if steps is not None:
        verify_rate_converse(problem, steps, weights, bound)


def verify_corner_code(
    problem: Problem,
    rates: Rates,
    length: int,
    symbols: Sequence[Sequence[Term]],
    rows: Sequence[Decoding],
    numbers: Arithmetic,
) -> None:
    """Message k has rates[k] × `length` components. `verify_corners` has checked that there is a rate for each."""
    if len(symbols) != length:
        raise InvalidCodeError(f"the length is {length}, but {len(symbols)} symbols are listed")
    if any((rate * length).denominator != 1 for rate in rates):
        raise InvalidCodeError(f"the length {length} does not split the messages into whole components")
    verify_code(problem, [int(rate * length) for rate in rates], symbols, rows, numbers)


def verify_corners(problem: Problem, inequalities: Sequence[Inequality], corners: Sequence[Rates]) -> None:
    """For verified inequalities: none is redundant, and these are just the vertices that no other one dominates.

    A message that nobody wants has no bound on its rate, and has the rate 0 at every corner.
    """
    wanted = sorted({message for _, message in problem.demands()})
    if [k for k in range(1, problem.messages + 1) if any(each.weights[k - 1] for each in inequalities)] != wanted:
        raise InvalidCodeError("the inequalities do not bound the rates of just the wanted messages")
    # No rate can pass the largest bound, so this total cuts nothing off, and touches nothing.
    polytope = Polytope(len(wanted), len(wanted) * max(each.bound for each in inequalities) + 1)
    for weights, bound in inequalities:
        polytope.cut(Inequality(tuple(weights[k - 1] for k in wanted), bound))
    if len(polytope.facets()) != len(inequalities):
        raise InvalidCodeError("an inequality follows from the others")
    by_message = (dict(zip(wanted, corner, strict=True)) for corner in polytope.corners())
    found = [tuple(rates.get(k, Fraction()) for k in range(1, problem.messages + 1)) for rates in by_message]
    if sorted(corners) != sorted(found):
        raise InvalidCodeError(f"the corners are not the {len(found)} that the inequalities have")


def verify_region_status(status: str, lengths: Sequence[int | None]) -> None:
    """`lengths` are those of the corners' codes, with None for a corner that has none."""
    if status != (follows := "bounds" if None in lengths else "exact"):
        raise InvalidCodeError(f"the status is {follows}, and not {quoted(status)}")
