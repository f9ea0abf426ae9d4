"""A request for one code, checked in full before any work is done on it."""

import os
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from icreport import limits, values
from icreport.errors import InputError
from icreport.option_names import OptionName
from icreport.options import Option, Options, do_not_combine
from icreport.problems.listed import ListedProblem
from icreport.problems.neighbours import Neighbours, lacking, neighbours
from icreport.problems.problem import Problem
from icreport.progress import notice
from icreport.readers.problems.formats import FORMATS
from icreport.readers.problems.problem import is_problem_file, read_problem
from icreport.solving.method import FieldOption, Method
from icreport.solving.solution import Solution, adopt, solve

# The readers of codes are imported on first use, since most runs read nothing.
if TYPE_CHECKING:
    from icreport.readers.codes.matrix import GivenCode


def names_file(option: str, given: str, folder: Path = Path()) -> bool:
    """Whether an option's text is the name of a file."""
    if option == "problem":
        return is_problem_file(given, folder)
    if option == "symbols":
        from icreport.readers.codes.symbols import is_symbols_file

        return is_symbols_file(given, folder)
    return option in ("matrix", "templates")


def _path_if_file(option: str, name: str, given: object) -> object:
    is_path = isinstance(given, os.PathLike) or (isinstance(given, str) and names_file(option, given))
    return values.path(name, given) if is_path else given


def _shifts(name: str, given: object) -> int | tuple[int, ...]:
    shifts = tuple(values.typed_whole(name, each) for each in values.listed(given))
    return shifts[0] if len(shifts) == 1 else shifts


def _sides(name: str, given: object) -> tuple[int, ...]:
    sides = tuple(values.typed_whole(name, each) for each in values.listed(given))
    if len(sides) != 2 or min(sides) < 0:
        raise InputError(f"{name} takes two numbers that are not negative, such as 1,2")
    return sides


@dataclass(frozen=True)
class Circle(Options):
    K: Annotated[int | None, Option("Instance", "Number of messages.", "K", long="messages")] = None
    D: Annotated[int | None, Option("Instance", "A receiver knows the D after its own.", "D", long="after")] = None
    _: KW_ONLY
    U: Annotated[int, Option("Instance", "And the U before its own.", "U", long="before")] = 0
    dual: Annotated[bool, Option("Instance", "The dual: each knows the next K - D.")] = False
    permute: Annotated[int, Option("Instance", "Relabel k as Mk; M coprime to K.", "M")] = 1
    shift: Annotated[
        Sequence[int] | int, Option("Instance", "Known runs start T later; or T1,...,TK.", "T", _shifts)
    ] = 0

    interference: Annotated[
        Sequence[int] | str | None,
        Option("Instance", "Instead of -D: each lacks only U before and T after.", "U,T", _sides),
    ] = None

    def circle(self) -> Neighbours:
        if self.interference is not None:
            if clash := Circle.from_values(vars(self)).changed("K", "permute", "interference"):
                raise do_not_combine("interference", clash[0], "it says all that a receiver lacks")
            before, after = map(int, self.interference)
            if self.K is None or before + after >= self.K:
                asked = OptionName("interference", f"{before},{after}")
                raise InputError(f"{asked} needs a {OptionName('K')} of more than {before + after}")
            return lacking(self.K, before, after, self.permute)
        if self.K is None or self.D is None:
            raise InputError(
                f"give both {OptionName('K')} and {OptionName('D')}, such as {OptionName('K', 7)} {OptionName('D', 3)},"
                f" or a {OptionName('problem')}"
            )
        shift = self.shift if isinstance(self.shift, int) else tuple(self.shift)
        return neighbours(self.K, self.D, self.U, self.dual, self.permute, shift)


@dataclass(frozen=True, kw_only=True)
class Listing(Options):
    problem: Annotated[
        Any,
        Option(
            "Instance",
            '"(1|2,3),(2|3),(3|-)", or a file; for a table, one a line.',
            "TEXT",
            partial(_path_if_file, "problem"),
        ),
    ] = None
    problem_format: Annotated[
        str | None,
        Option(
            "Instance",
            f"If the text leaves it open: {', '.join(FORMATS)}.",
            check=lambda _, name: values.choice("problem format", name, list(FORMATS)),
        ),
    ] = None

    def refuse_beside(self, other: Options) -> None:
        if self.problem is not None and (clash := other.changed()):
            raise do_not_combine("problem", clash[0], "a listed problem is given whole")


_Matrix = Annotated[
    Any, Option("Code", "Your matrix: CSV, LaTeX, JSON or a program's.", "FILE", partial(_path_if_file, "matrix"))
]


@dataclass(frozen=True)
class MatrixFirst(Options):
    matrix: _Matrix = None


@dataclass(frozen=True, kw_only=True)
class Given(Options):
    matrix: _Matrix = None
    symbols: Annotated[
        Any, Option("Code", 'Your code as sums: "x1+x2, x2+x3", or a file.', "TEXT", partial(_path_if_file, "symbols"))
    ] = None


@dataclass(frozen=True)
class CheckOptions(FieldOption, Given, Listing, Circle, MatrixFirst):
    """Dataclasses order their fields by base class. `MatrixFirst` makes `matrix` the first positional argument."""

    matrix: _Matrix = None


@dataclass(frozen=True)
class ProblemOptions(Listing, Circle):
    """All that names one problem."""


@dataclass(frozen=True)
class CodeOptions(Given, Method, ProblemOptions):
    """All that names one code."""


@dataclass(frozen=True)
class Instance:
    """`arguments` would ask for it on the command line, and `options` are the names of the options among them.

    `inputs` are the files that it was read from.
    """

    problem: Problem
    method: Method
    given: "GivenCode | None"
    arguments: tuple[str, ...]
    options: tuple[str, ...]
    inputs: tuple[Path, ...]

    def solve(self) -> Solution:
        if self.given:
            return adopt(self.problem, self.given.rows, self.given.field or self.given.default)
        return solve(self.problem, self.method)

    @property
    def has_closed_forms(self) -> bool:
        is_too_large_to_search = self.problem.messages > limits.LISTED_MESSAGES and self.method.code == "shortest"
        return (self.method.code in ("air", "best") or is_too_large_to_search) and not self.given


def stated_problem(chosen: ProblemOptions) -> tuple[Problem, list[str], list[str]]:
    """The problem, the plainest arguments that ask for it, and the names of their options."""
    chosen.refuse_beside(Circle.from_values(vars(chosen)))
    if chosen.problem is None:
        circle = chosen.circle()
        return circle, _circle_of(circle).arguments(), _circle_of(circle).changed()
    problem = _noting_gaps(read_problem(chosen.problem, chosen.problem_format))
    return problem, ["--problem", str(problem)], ["problem"]


def instance(chosen: CodeOptions) -> Instance:
    problem, arguments, options = stated_problem(chosen)
    inputs = tuple(each for each in (chosen.problem, chosen.matrix, chosen.symbols) if isinstance(each, Path))
    sources = [name for name in ("matrix", "symbols", "code") if getattr(chosen, name) is not None]
    if len(sources) > 1:
        raise do_not_combine(sources[0], sources[1], "each gives the code")
    method, given = Method.from_values(vars(chosen)), None
    if sources in ([], ["code"]):
        method = method.fitted_to(problem)
    else:
        (option,) = sources
        given = _read_code(option, getattr(chosen, option), problem, method)
        arguments += [f"--{option}", _as_argument(option, getattr(chosen, option))]
        options.append(option)
    return Instance(problem, method, given, (*arguments, *method.arguments()), (*options, *method.changed()), inputs)


def _read_code(option: str, source: object, problem: Problem, method: Method) -> "GivenCode":
    from icreport.readers.codes.matrix import read_matrix
    from icreport.readers.codes.symbols import read_symbols

    return (read_matrix if option == "matrix" else read_symbols)(source, problem, method.finite_field)


def _as_argument(option: str, source: object) -> str:
    """A file goes by its name, and a Python object by a placeholder."""
    if isinstance(source, Path):
        return source.name
    return source if isinstance(source, str) else option.upper()


def _circle_of(problem: Neighbours) -> Circle:
    """The plainest options that ask for it."""
    if sides := problem.stated_interference:
        return Circle(problem.messages, permute=problem.multiplier, interference=sides)
    return Circle(
        problem.messages,
        problem.stated_after,
        U=problem.before,
        dual=problem.dual,
        permute=problem.multiplier,
        shift=problem.shifts,
    )


def _noting_gaps(problem: ListedProblem) -> ListedProblem:
    """A missing comma, as in (1|23), still makes a problem, but one with messages that it never names."""
    receivers = range(1, problem.receivers + 1)
    named = {message for k in receivers for message in (*problem.wanted(k), *problem.known(k))}
    if unnamed := problem.messages - len(named):
        notice(f"the indices reach {problem.messages}, but no receiver wants or knows {unnamed} of those messages")
    return problem
