"""The capacity region of a problem."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import Literal

from icreport.api.draft import Draft, command_line
from icreport.api.instance import ProblemOptions, stated_problem
from icreport.api.publication import Publication
from icreport.document.medium import Medium
from icreport.document.nodes import Document, Paragraph
from icreport.document.options import Wording
from icreport.document.phrases import plural
from icreport.document.text import text
from icreport.errors import InputError
from icreport.options import options_as_arguments
from icreport.regions.region import CapacityRegion, capacity_region, check_size
from icreport.render import data
from icreport.render.look import Look
from icreport.solving.method import BudgetOption, FieldOption
from icreport.solving.solution import instance_name


@dataclass(frozen=True, kw_only=True)
class _Search(BudgetOption, FieldOption):
    pass


@dataclass(frozen=True)
class RegionOptions(Look, Wording, _Search, ProblemOptions):
    pass


def _counts(region: CapacityRegion) -> str:
    facets, corners = len(region.facets), len(region.corners)
    return f"{facets} {plural('inequality', facets, 'inequalities')} and {corners} {plural('corner', corners)}"


class RegionDraft(Draft):
    """It is checked in full when it is made, and the region is worked out when it is first needed."""

    def __init__(self, chosen: RegionOptions, command: str = "") -> None:
        self._problem, arguments, _ = stated_problem(chosen)
        check_size(self._problem)
        given = vars(chosen)
        self._search, self._wording, look = (
            _Search.from_values(given),
            Wording.from_values(given),
            Look.from_values(given),
        )
        arguments += [*self._search.arguments(), *self._wording.arguments(), *look.arguments("engine")]
        inputs = [chosen.problem] if isinstance(chosen.problem, Path) else []
        super().__init__(self._wording, look, command or command_line("region", *arguments), inputs)
        self.name = instance_name(self._problem, ["region"], self._search.finite_field)

    @cached_property
    def region(self) -> CapacityRegion:
        return capacity_region(self._problem, self._search.finite_field, self._search.steps)

    @property
    def leaves_gap(self) -> bool:
        return False  # Its own notice says what would help.

    def compose(self, medium: Medium) -> Document:
        from icreport.document.region.document import region_document

        return region_document(self.name, self.region, self._wording, medium)

    def digest(self) -> Document:
        return Document(text("Capacity region"), (), (Paragraph(text(f"The outer bound has {_counts(self.region)}.")),))

    def json(self) -> str:
        return data.region_json(self.name, self.region)

    def csv(self) -> str:
        raise InputError("a .csv file holds one matrix or one table; write a region as .json")


class Region(Publication):
    """A proved capacity region, ready to be written. `region` makes one.

    >>> region(K=3, D=1)
    <Region K3-D1-region: 3 inequalities and 4 corners, exact>
    """

    def __init__(self, draft: RegionDraft) -> None:
        super().__init__(draft)
        self._name, self._region = draft.name, draft.region

    def __repr__(self) -> str:
        return f"<Region {self._name}: {_counts(self._region)}, {self.status}>"

    @property
    def status(self) -> Literal["exact", "bounds"]:
        """It is exact if every corner has a code. Otherwise the inequalities are only an outer bound.

        >>> region(K=3, D=1).status
        'exact'
        """
        return self._region.status

    @property
    def inequalities(self) -> list[tuple[tuple[int, ...], int]]:
        """Pairs of weights and a bound, which say that the weighted sum of the rates is at most the bound.

        >>> region(K=3, D=1).inequalities[0]
        ((1, 1, 0), 1)
        """
        return [(weights, bound) for (weights, bound), _ in self._region.facets]

    @property
    def corners(self) -> list[tuple[Fraction, ...]]:
        """The rates at each vertex that no other one dominates.

        >>> region(K=3, D=1).corners[-1]
        (Fraction(1, 2), Fraction(1, 2), Fraction(1, 2))
        """
        return [corner.rates for corner in self._region.corners]


@options_as_arguments(RegionOptions)
def region(chosen: RegionOptions) -> Region:
    """Find the capacity region of a small problem, with a proof for each inequality and a code for each corner.

    Args:
        K: The number of messages. Receiver k wants message k.
        D: How many messages after its own each receiver knows, counting round the circle.
        U: How many messages before its own it knows too.
        dual: Take the dual problem, in which each receiver knows the next K - D.
        permute: Rename message k as `permute` times k, modulo K. It must be coprime to K.
        shift: How many messages lie between a receiver's own and those that it knows: one number, or a list of K.
        interference: Instead of D, a pair (u, t): a receiver lacks only the u before its own and the t after it.
        problem: Instead of K and D, any problem: text such as "(1|2,3),(2|3),(3|-)", a path, a list or a dictionary of
            what each receiver knows, an adjacency matrix, or a networkx graph.
        problem_format: How to read a `problem` that could mean several things, such as "arcs", "edges" or "lists".
        field: The size of the field for the codes. By default, each holds over every field where we find one that does.
        budget: How many steps the searches may take.

    Returns:
        A `Region`, which can be written to files or shown in the terminal.

    Raises:
        InputError: A value or a file cannot be used, or two arguments exclude each other.
        LimitError: The problem has too many messages.

    >>> region(problem="(1|2),(2|1,3),(3|1)").inequalities
    [((1, 0, 1), 1), ((0, 1, 1), 1)]
    """
    return Region(RegionDraft(chosen))
