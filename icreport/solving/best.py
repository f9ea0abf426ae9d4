"""The shortest code that we can find and the strongest bound that we can prove. Cheap work comes first."""

from collections.abc import Sequence
from fractions import Fraction
from math import lcm

from icreport import limits
from icreport.algebra.fields import Extension, Field
from icreport.bounds.acyclic import AcyclicSet, lower_bound
from icreport.bounds.bound import CapacityTheorem, LowerBound
from icreport.bounds.converse import Converse, SumOfParts, added_up
from icreport.codes.air.code import AirCode
from icreport.codes.air.vector import AirVectorCode
from icreport.codes.composed import Part, PartsCode
from icreport.codes.cover import CoverCode, Group
from icreport.codes.linear_code import LinearCode, Target
from icreport.problems.neighbours import Neighbours
from icreport.problems.problem import Problem
from icreport.problems.structure import restricted, strong_parts
from icreport.solving.connected import Best, best_of_connected, merit
from icreport.solving.constructions import CONSTRUCTIONS

# A smaller part is settled at once, so it needs no share of the budget.
_TRIVIAL_PART = 4


def best(problem: Problem, field: Field | None, budget: int) -> Best:
    """No construction that applies to the whole problem gives a shorter code."""
    result = _searched(problem, field, budget)
    target = Target(field, result.bound.value, result.code.length_per_message, budget=0)
    for kind in CONSTRUCTIONS.values() if not result.is_settled else ():
        for code in kind.offers(problem, target):
            result = result._replace(code=code) if code.length_per_message < result.code.length_per_message else result
    return result


def _searched(problem: Problem, field: Field | None, budget: int) -> Best:
    if isinstance(problem, Neighbours):
        target = Target(field, Fraction(0), Fraction(problem.messages), budget)
        code = min((each for kind in (AirCode, AirVectorCode) for each in kind.offers(problem, target)), key=merit)
        direct = Best(code, lower_bound(code.problem, enough=code.length_per_message))
        if problem.messages > limits.LISTED_MESSAGES:
            most = limits.LISTED_MESSAGES
            return direct._replace(
                omissions=(
                    f"the searches and the linear program were skipped, since they take at most {most} messages",
                )
            )
        if direct.is_settled and not isinstance(direct.bound, CapacityTheorem):
            return direct
    parts = strong_parts(problem)
    if len(parts[0]) == problem.messages:
        return best_of_connected(problem, field, budget)
    return _in_parts(problem, parts, field, budget)


def _in_parts(problem: Problem, parts: Sequence[tuple[int, ...]], field: Field | None, budget: int) -> Best:
    problems = [restricted(problem, part) for part in parts]
    share = budget // max(1, len({each for each in problems if each.messages > _TRIVIAL_PART}))
    results = [best_of_connected(each, field, share) for each in problems]
    needed = sorted({each.code.field for each in results if each.code.field}, key=lambda each: each.size)
    if len(needed) > 1:
        # Parts that need different fields have to agree on one.
        options = {
            over: [best_of_connected(each, over, share // (2 * len(needed))) for each in problems] for over in needed
        }
        code = min((_joined(problem, parts, found, over) for over, found in options.items()), key=merit)
    else:
        code = _joined(problem, parts, results, next(iter(needed), None))
    bound = _added_bounds(problem, [(part, each.bound) for part, each in zip(parts, results, strict=True)])
    return Best(code, bound, tuple(words for each in results if not each.is_settled for words in each.omissions))


def _added_bounds(problem: Problem, bounds: Sequence[tuple[tuple[int, ...], LowerBound]]) -> LowerBound:
    if any(isinstance(bound, CapacityTheorem) for _, bound in bounds):
        return SumOfParts(tuple(bounds))
    if any(isinstance(bound, Converse) for _, bound in bounds):
        return added_up(problem, bounds)
    order = tuple(part[m - 1] for part, bound in bounds for m in bound.order)
    return AcyclicSet(order, all(isinstance(bound, AcyclicSet) and bound.largest for _, bound in bounds))


def _joined(
    problem: Problem, parts: Sequence[tuple[int, ...]], results: Sequence[Best], field: Field | None
) -> LinearCode:
    # The parts' coefficients are added as integers, which those of an extension field are not.
    codes = [
        CoverCode.greedy(each.code.problem, field) if isinstance(each.code.arithmetic, Extension) else each.code
        for each in results
    ]
    while (dimension := lcm(*(code.dimension for code in codes))) * problem.messages > 10 * limits.VECTOR_ROWS:
        n = max(range(len(codes)), key=lambda n: codes[n].dimension)
        codes[n] = CoverCode.greedy(codes[n].problem, field)
    covers = [code for code in codes if isinstance(code, CoverCode) and code.field in (None, field)]
    if len(covers) < len(codes) or dimension * problem.messages > limits.MATRIX_SIDE:
        return PartsCode(problem, tuple(map(Part, parts, codes)), field)
    groups = (
        Group(tuple(part[m - 1] for m in members), known)
        for part, code in zip(parts, covers, strict=True)
        for members, known in code.groups * (dimension // code.dimension)
    )
    return CoverCode.of(problem, groups, dimension, field)
