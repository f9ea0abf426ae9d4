"""A problem's capacity region, behind the verifiers."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from icreport import limits, progress
from icreport.algebra.fields import Field, integer_arithmetic
from icreport.bounds.converse import Converse
from icreport.option_names import OptionName
from icreport.problems.problem import Problem
from icreport.problems.structure import Permutation, strong_parts
from icreport.problems.symmetry import symmetries
from icreport.regions.inner import CornerCode, code_at
from icreport.regions.orbits import orbit
from icreport.regions.outer import Facet, outer_bound
from icreport.verifiers.polytope import Rates
from icreport.verifiers.region import verify_corner_code, verify_corners, verify_inequality, verify_region_status

# However many corners there are, each gets at least this share of the budget.
_LEAST_SHARE = 4


class Corner(NamedTuple):
    rates: Rates
    code: CornerCode | None


@dataclass(frozen=True)
class CapacityRegion:
    """`symmetries` generate all those of the problem."""

    problem: Problem
    facets: Sequence[Facet]
    corners: Sequence[Corner]
    symmetries: Sequence[Permutation]

    @property
    def status(self) -> Literal["exact", "bounds"]:
        return "exact" if all(corner.code for corner in self.corners) else "bounds"

    @cached_property
    def unwanted(self) -> list[int]:
        return sorted(set(range(1, self.problem.messages + 1)) - {message for _, message in self.problem.demands()})

    def verify(self) -> None:
        for inequality, proof in self.facets:
            evidence = (None, proof.steps) if isinstance(proof, Converse) else (proof.order, None)
            verify_inequality(self.problem, inequality, *evidence)
        verify_corners(self.problem, [facet.inequality for facet in self.facets], [each.rates for each in self.corners])
        for rates, code in self.corners:
            if code:
                verify_corner_code(
                    self.problem, rates, code.length, code.symbols, code.decodings, integer_arithmetic(code.field)
                )
        verify_region_status(self.status, [corner.code.length if corner.code else None for corner in self.corners])


def check_size(problem: Problem) -> None:
    """The entropy program has a variable for each subset of a part, and is solved many times."""
    remedy = f"{OptionName('code', 'best')} of a report gives the point where all rates are equal"
    limits.require(problem.messages, limits.REGION_MESSAGES, "messages for a capacity region", remedy)
    largest = max(map(len, strong_parts(problem)))
    limits.require(largest, limits.REGION_PART_MESSAGES, "strongly connected messages for a capacity region", remedy)


def capacity_region(problem: Problem, field: Field | None, budget: int) -> CapacityRegion:
    check_size(problem)
    facets, corners = outer_bound(problem, budget)
    generators = symmetries(problem)
    codes: dict[Rates, CornerCode | None] = {}
    for corner in progress.counting("corner", corners):
        if corner not in codes:
            codes[corner] = code_at(problem, corner, field, budget // min(len(corners), _LEAST_SHARE))
            for earlier, generator, image in orbit(corner, generators):
                codes[image] = code.moved(generator) if (code := codes[earlier]) else None
    region = CapacityRegion(problem, facets, [Corner(each, codes[each]) for each in corners], generators)
    region.verify()
    if region.status == "bounds":
        progress.notice(f"no code was found for some corners; a larger {OptionName('budget')} may close the gap")
    return region
