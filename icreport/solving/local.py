"""`--code local`: among the shortest scalar linear codes, one whose longest equation uses the fewest symbols."""

from dataclasses import dataclass
from typing import NamedTuple

from icreport import limits, progress
from icreport.algebra.fields import Field
from icreport.bounds.acyclic import AcyclicSet, lower_bound
from icreport.codes.air.code import AirCode
from icreport.codes.grouped import problem_of_sums
from icreport.codes.linear_code import LinearCode
from icreport.codes.local.chosen import Demand
from icreport.codes.local.two_symbol import GroupedTwoSymbolCode, TwoSymbolCode
from icreport.codes.local.uniprior import Uniprior, is_uniprior
from icreport.option_names import OptionName
from icreport.problems.neighbours import Neighbours
from icreport.problems.problem import Problem
from icreport.search.locality import demands_apart, with_few_symbols, with_one_symbol
from icreport.search.sat import Budget
from icreport.search.shortest import SearchedCode, shortest_code, why_unfinished
from icreport.solving.optimality import Optimality, after_search
from icreport.verifiers.locality import most_sharing_a_symbol

# The search for few symbols gets the budget divided by the first, and each of its attempts by the second.
_SHARE, _ATTEMPT_SHARE = 2, 5


@dataclass(frozen=True)
class Locality:
    """The longest equation uses `most` symbols. Some equation of any scalar linear code of this length uses `least`.

    That one is too few may be shown by demands that lie `apart`. Anything more holds only over the code's field.
    """

    most: int
    least: int
    apart: tuple[Demand, ...] = ()


class Local(NamedTuple):
    code: LinearCode
    optimality: Optimality
    locality: Locality


def local(problem: Problem, field: Field | None, budget: int) -> Local:
    circle = problem if isinstance(problem, Neighbours) and not problem.shifted else None
    if circle and AirCode(circle).dimension == 1:
        code = TwoSymbolCode(circle, field)
        return Local(code, Optimality("optimal", lower_bound(problem)), Locality(longest := _longest(code), longest))
    if not circle and is_uniprior(problem):
        return _of_uniprior(Uniprior(problem), field)
    SearchedCode.check_applies(problem, field)
    field, bound = field or Field(2), lower_bound(problem)
    search = shortest_code(problem, field, bound, budget)
    if not search.finished:
        progress.notice(why_unfinished(search))
    start = search.code
    if circle:
        grouped = GroupedTwoSymbolCode(circle, TwoSymbolCode(problem_of_sums(circle), field), field)
        start = grouped if grouped.length == start.length else start
    found, locality = _fewest_symbols(start, field, budget)
    return Local(found, after_search(found, bound, search), locality)


def _longest(code: LinearCode) -> int:
    return max(len(code.combination(*goal) or ()) for goal in code.goals())


def _of_uniprior(uniprior: Uniprior, field: Field | None) -> Local:
    code, apart = uniprior.code(field), tuple(uniprior.demands_apart())
    bound = AcyclicSet(uniprior.acyclic_order(), largest=False)
    return Local(code, Optimality("optimal", bound), Locality(_longest(code), 2 if apart else 1, apart))


def _fewest_symbols(code: LinearCode, field: Field, steps: int) -> tuple[LinearCode, Locality]:
    """Ask for one symbol, then for two, and so on, until a code is found or this one is as good."""
    problem, most, budget = code.problem, _longest(code), Budget.of(steps // _SHARE)
    sharing = most_sharing_a_symbol(problem)
    least = 2 if sharing and sharing * code.length < problem.messages else 1
    if most <= least or problem.messages > limits.LISTED_MESSAGES:
        return code, Locality(most, least)
    apart = demands_apart(problem, code.length + 1) if least == 1 else []
    evidence = tuple(apart) if len(apart) > code.length else ()
    least = 2 if evidence else least
    for count in range(least, most):
        with progress.task(f"trying {count} of the {code.length} symbols for each wanted message"):
            if count == 1:
                found = with_one_symbol(problem, field, code.length, apart, budget, steps // _ATTEMPT_SHARE)
            else:
                found = with_few_symbols(problem, field, code.length, count, budget, steps // _ATTEMPT_SHARE)
        if isinstance(found, LinearCode):
            # If the search for the length was cut short, this code may be shorter, and then needs less evidence.
            evidence = evidence[: found.length + 1]
            code, most = found, _longest(found)
            break
        least = count + 1 if found is False else least
    if least < most:
        progress.notice(f"the search for fewer symbols was cut short; a larger {OptionName('budget')} may settle it")
    return code, Locality(most, least, evidence)
