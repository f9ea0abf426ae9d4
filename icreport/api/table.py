"""Summary tables: one row for each instance in some ranges, or for each problem in a file."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import Annotated, Any

from icreport import limits, progress, values
from icreport.api.draft import DIGEST_ROWS, Draft, command_line
from icreport.api.instance import Listing
from icreport.api.publication import Publication
from icreport.document.medium import Medium
from icreport.document.nodes import Document
from icreport.document.options import Titles
from icreport.document.summary import summary_document
from icreport.errors import InputError, LimitError, quoted
from icreport.layout.answers import medium_of
from icreport.layout.page import NOTEBOOK
from icreport.option_names import OptionName
from icreport.options import Option, Options, do_not_combine, options_as_arguments
from icreport.problems.neighbours import lacking, neighbours
from icreport.problems.problem import Problem
from icreport.readers.problems.problem import read_problems
from icreport.render import data
from icreport.render.look import Look
from icreport.solving.method import Method
from icreport.solving.solution import solve
from icreport.solving.summary import SummaryRow, exported, summary_row

Values = Iterable[int] | int | str | None


def _ranges(name: str, given: object) -> list[range]:
    ranges, flag = [], OptionName(name) if len(name) == 1 else name
    for item in [given] if isinstance(given, range) else values.listed(given):
        if isinstance(item, str):
            if not (match := re.fullmatch(r"(\d{1,18})(?:\s*\.\.\s*(\d{1,18}))?", item)):
                raise InputError(f"{flag} {quoted(item)} is no number or range; write 7, 5..12 or 5,7,9..11")
            each = range(int(match[1]), int(match[2] or match[1]) + 1)
        else:
            each = item if isinstance(item, range) else range(values.whole(name, item), values.whole(name, item) + 1)
        if not each or each.start < 0 or each.step < 0:
            raise InputError(f"{flag} {quoted(item)} must rise from a number that is not negative")
        limits.require(each[-1], limits.MESSAGES, name)
        ranges.append(each)
    return ranges


def _ranges_as_text(name: str, given: object) -> str:
    short = (each if each.step == 1 else each[: limits.TABLE_ROWS + 1] for each in _ranges(name, given))
    return ",".join(f"{r[0]}..{r[-1]}" if r.step == 1 and len(r) > 1 else ",".join(map(str, r)) for r in short)


def _sides(name: str, given: object) -> tuple[str, ...]:
    if len(sides := values.listed(given)) != 2:
        raise InputError(f"{name} takes two numbers or ranges, such as 1,2 or 1..3,1..5")
    return tuple(_ranges_as_text(name, each) for each in sides)


@dataclass(frozen=True)
class Ranges(Options):
    K: Annotated[Values, Option("Instance", "Such as 7, 5..12 or 5,7,9..11.", "RANGE", _ranges_as_text, "messages")] = (
        None
    )
    D: Annotated[Values, Option("Instance", "Default: every D below K.", "RANGE", _ranges_as_text, "after")] = None
    _: KW_ONLY
    U: Annotated[Values, Option("Instance", "Default: 0.", "RANGE", _ranges_as_text, "before")] = None

    shift: Annotated[Values, Option("Instance", "Default: 0.", "RANGE", _ranges_as_text)] = None
    interference: Annotated[
        Sequence[int] | str | None, Option("Instance", "Instead of -D, such as 1,2 or 1..3,1..5.", "U,T", _sides)
    ] = None

    def circles(self) -> list[Problem]:
        if self.K is None:
            raise InputError(
                f"give {OptionName('K')}, such as {OptionName('K', '5..12')}, or a {OptionName('problem')} file"
            )
        Ks = _ranges("K", self.K)
        limits.require(sum(map(len, Ks)), limits.TABLE_ROWS, "values of K")
        rows = self._with_interference if self.interference else self._with_side_information
        found = list(islice((each for span in Ks for K in span for each in rows(K)), limits.TABLE_ROWS + 1))
        if len(found) > limits.TABLE_ROWS:
            raise LimitError(
                f"these ranges give more than the limit of {limits.TABLE_ROWS:,} rows; narrow {OptionName('K')} or"
                f" {OptionName('D')}"
            )
        if not found:
            raise InputError("no problem exists in these ranges: each needs U + D < K, and a shift below K - D")
        return list(dict.fromkeys(found))

    @cached_property
    def _spans(self) -> list[list[range]]:
        given = (self.D or f"0..{limits.MESSAGES}", self.U or 0, self.shift or 0, *(self.interference or ()))
        return [_ranges("D", each) for each in given]

    def _with_side_information(self, K: int) -> Iterator[Problem]:
        Ds, Us, shifts = self._spans
        least_U, least_shift = (min(each.start for each in spans) for spans in (Us, shifts))
        if least_U and least_shift:
            raise do_not_combine("shift", "U", "only one-sided side information can be shifted")
        for D in _below(Ds, K - least_U - least_shift):
            for U in _below(Us, 1 if least_shift else K - D):
                # With nothing known there is nothing to shift.
                yield from (neighbours(K, D, U, shift=t) for t in _below(shifts, K - D if D and not U else 1))

    def _with_interference(self, K: int) -> Iterator[Problem]:
        """A pair is left out if its mirror image is there too."""
        if clash := self.changed("K", "interference"):
            raise do_not_combine("interference", clash[0], "it says all that a receiver lacks")
        befores, afters = self._spans[3:]
        for after in _below(afters, K - 1 - befores[0].start):
            for before in _below(befores, K - 1 - after):
                if before <= after or before not in afters[0] or after not in befores[0]:
                    yield lacking(K, before, after)


@dataclass(frozen=True)
class TableOptions(Look, Titles, Method, Listing, Ranges):
    pass


def _below(ranges: list[range], stop: int) -> Iterator[int]:
    return (value for each in ranges for value in range(each.start, min(each.stop, stop), each.step))


class TableDraft(Draft):
    """It is checked in full when it is made, and its rows are worked out when they are first needed."""

    def __init__(self, chosen: TableOptions, command: str = "") -> None:
        ranges, source = Ranges.from_values(vars(chosen)), chosen.problem
        chosen.refuse_beside(ranges)
        self._problems: Sequence[Problem] = (
            ranges.circles() if source is None else read_problems(source, chosen.problem_format)
        )
        if len(self._problems) > 1 and all(each.receivers == 1 for each in self._problems) and source is not None:
            progress.notice("each line was read as a problem of one receiver; to join lines, end each in a comma")
        method = Method.from_values(vars(chosen))
        for problem in self._problems:
            self._method = method = method.fitted_to(problem)
        listing = Listing.from_values(
            vars(chosen) | {"problem": source if isinstance(source, str | Path | None) else "(LIST)"}
        )
        arguments = [*ranges.arguments(), *listing.arguments(), *method.arguments()]
        titles, look = Titles.from_values(vars(chosen)), Look.from_values(vars(chosen))
        asked = command_line("table", *arguments, *titles.arguments(), *look.arguments("engine"))
        super().__init__(titles, look, command or asked, [source] if isinstance(source, Path) else [])
        self._name = re.sub(r"[^A-Za-z0-9.]+", "-", "".join(arguments).replace("-", " ")).strip("-")[:60]

    @cached_property
    def rows(self) -> list[SummaryRow]:
        rows = []
        for n, problem in enumerate(self._problems, 1):
            with progress.task(f"row {n:,} of {len(self._problems):,}"):
                rows.append(summary_row(solve(problem, self._method)))
        return rows

    @property
    def leaves_gap(self) -> bool:
        return any(row.status != "optimal" and not row.is_best for row in self.rows)

    def compose(self, medium: Medium) -> Document:
        if medium == medium_of(NOTEBOOK):
            limits.require(len(self.rows), 10 * medium.receivers, "rows in a notebook")
        return summary_document(self.rows, self._name, self._content, medium)

    def digest(self) -> Document:
        return summary_document(self.rows[:DIGEST_ROWS], self._name, self._content, medium_of(NOTEBOOK))

    def json(self) -> str:
        return data.summary_json(self.rows)

    def csv(self) -> str:
        return data.summary_csv(self.rows)


class Table(Publication):
    """One row of facts for each instance, ready to be written. `table` makes one.

    >>> table(K=5)
    <Table of 5 instances>
    """

    def __init__(self, draft: TableDraft) -> None:
        super().__init__(draft)
        self._rows = draft.rows

    def __repr__(self) -> str:
        return f"<Table of {len(self._rows)} instances>"

    @property
    def rows(self) -> list[dict[str, Any]]:
        """Each row under the column names of the CSV export.

        >>> table(K=5, D=2).rows[0]["capacity"]
        Fraction(1, 3)
        """
        return exported(self._rows)


@options_as_arguments(TableOptions)
def table(chosen: TableOptions) -> Table:
    """Summarise many instances, one row each. Combinations of K, D and U that do not exist are skipped.

    Args:
        K: The numbers of messages: a number, a range, a list, or text such as "5..12".
        D: The same for how many messages after its own a receiver knows. By default, every value.
        U: The same for how many it knows before its own. By default, 0.
        shift: The same for how many messages lie between its own and those that it knows. By default, 0.
        interference: Instead of D, two numbers or ranges for what a receiver lacks, such as "1..3,1..5".
        problem: Instead of K and D, a file or a text with one problem a line, or a list of problems or graphs.
        problem_format: How to read a `problem` that could mean several things, such as "arcs", "edges" or "lists".
        code: The construction: "air" (the default with K and D), "shortest" (the default with `problem`), "mds",
        "best" or "local".
        field: The size of the field to work over. By default a code is stated for every field where that is proved.
        budget: How many steps a search may take.

    Returns:
        A `Table`, which has the `rows` and can be written as LaTeX, PDF, CSV or JSON.

    Raises:
        InputError: A range or a file cannot be read, or no problem exists in the ranges.
        LimitError: There would be too many rows.

    >>> [row["length"] for row in table(K=range(5, 8), D=2).rows]
    [3, 4, 5]
    """
    return Table(TableDraft(chosen))
