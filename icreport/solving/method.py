"""The options that say how a problem gets its code."""

from dataclasses import dataclass, replace
from typing import Annotated, Self

from icreport import values
from icreport.algebra.fields import Field, finite_field
from icreport.errors import InputError
from icreport.options import Option, Options
from icreport.problems.neighbours import as_neighbours
from icreport.problems.problem import Problem
from icreport.search.sat import DEFAULT_BUDGET
from icreport.solving.constructions import CONSTRUCTIONS, NAMED


def _steps(name: str, given: object) -> int | None:
    if (steps := values.whole(name, given)) < 0:
        raise InputError(f"the budget {steps} is negative; it counts the steps of a search")
    return None if steps == DEFAULT_BUDGET else steps


def _field_size(name: str, given: object) -> int:
    return finite_field(values.whole(name, given)).size


@dataclass(frozen=True, kw_only=True)
class CodeOption(Options):
    code: Annotated[
        str | None,
        Option(
            "Code",
            f"{', '.join(NAMED)}. Default: air, or shortest with --problem.",
            check=lambda _, name: values.choice("code", name, NAMED),
        ),
    ] = None


@dataclass(frozen=True, kw_only=True)
class FieldOption(Options):
    field: Annotated[
        int | None,
        Option(
            "Code", "Work over GF(Q). Default: every field if proved, else one that a search tried.", "Q", _field_size
        ),
    ] = None

    @property
    def finite_field(self) -> Field | None:
        return finite_field(self.field) if self.field else None


@dataclass(frozen=True, kw_only=True)
class BudgetOption(Options):
    budget: Annotated[
        int | None, Option("Code", f"Steps for a search. Default: {DEFAULT_BUDGET}.", "STEPS", _steps)
    ] = None

    @property
    def steps(self) -> int:
        return DEFAULT_BUDGET if self.budget is None else self.budget


@dataclass(frozen=True, kw_only=True)
class Method(BudgetOption, FieldOption, CodeOption):
    def fitted_to(self, problem: Problem) -> Self:
        """With its code named. Refuses, before any work, one that does not apply."""
        code = self.code or ("air" if as_neighbours(problem) else "shortest")
        if code in CONSTRUCTIONS:
            CONSTRUCTIONS[code].check_applies(problem, self.finite_field)
        return self if code == self.code else replace(self, code=code)

    def changed(self, *without: str) -> list[str]:
        return super().changed(*without, *(["code"] if self.code == "air" else []))
