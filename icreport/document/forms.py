"""Which sections are written out and which are stated in closed form, and the limits on writing out."""

from dataclasses import dataclass
from functools import cached_property

from icreport import limits
from icreport.codes.air.code import AirCode
from icreport.codes.proved import ProvedCode
from icreport.document.medium import Medium
from icreport.document.options import Content
from icreport.option_names import OptionName
from icreport.solving.solution import Solution

# What `--form auto` writes out, per receiver that the page lists.
_SYMBOL_TERMS_EACH = 15
_VECTOR_TERMS_EACH = 40
_MOST_BEST_ENTRIES, _MOST_BEST_EQUATIONS = 10_000, 1_000
# The first two keep the examples of Vaddi and Rajan's paper written out.
_MOST_ROWS_IN_A_REPORT, _MOST_ROWS_OF_FEW_BLOCKS, _FEW_BLOCKS = 44, 21, 4
# A larger identity above a few more rows would show mostly zeros.
_LARGEST_IDENTITY, _FEW_ROWS = 12, 3
# Above a single strip, one formula gives all the symbols.
_LARGEST_IDENTITY_ABOVE_ONE_STRIP = 7
# More sums of components, sent as they are, would only restate their one formula.
_MOST_SUMS = 5
# A two-sided report also has to explain its sums, so it turns to formulas sooner.
_MOST_SUMS_IN_FEW_BLOCKS = 14


@dataclass(frozen=True)
class Forms:
    """Each property is true where that section is explicit."""

    solution: Solution
    content: Content
    medium: Medium

    @property
    def proved(self) -> ProvedCode:
        return self.solution.proved

    def _explicit(self, readable: bool, printable: bool = True) -> bool:
        if not self.proved.code.has_closed_forms:
            # The user cannot foresee the size of a best or a local code, so that must not cost the whole report.
            may_describe = self.solution.is_best or self.solution.locality
            return printable or not may_describe or self.content.form == "explicit" or self.content.one_object
        if self.content.form != "auto":
            return self.content.form == "explicit"
        return readable and not self.formulas_say_more

    @cached_property
    def formulas_say_more(self) -> bool:
        """Whether a whole report is clearer with a few formulas than with a long matrix and its lists."""
        code = self.proved.code
        # The table of symbols used is the paper's own form, and gives way only to the one pattern of a cycle.
        is_cycle = code.problem.messages == code.length + 1
        may_give_way = self.content.decoding == "equations" or (is_cycle and not self.medium.fragment)
        if not (code.has_closed_forms and self.content.may_abridge and may_give_way) or self.content.form != "auto":
            return False
        if code.problem.messages > _MOST_ROWS_IN_A_REPORT:
            return True
        return isinstance(code, AirCode) and not code.problem.shifted and self._has_a_simple_pattern(code)

    def _has_a_simple_pattern(self, code: AirCode) -> bool:
        air = code.air
        if code.dimension > 1 and air.rows == air.columns and not code.problem.dual:
            return air.rows > _MOST_SUMS
        if len(air.paper_blocks) > _FEW_BLOCKS:
            return False
        is_nearly_identity = air.columns > _LARGEST_IDENTITY and 0 < air.rows - air.columns <= _FEW_ROWS
        if code.problem.dual or code.problem.multiplier != 1:
            # Such a matrix shows what moves where, unless hardly any of it does.
            is_long_cycle = air.rows == air.columns + 1 and self.is_mostly_identity
            return code.dimension == 1 and (is_long_cycle or (is_nearly_identity and code.problem.multiplier == 1))
        # The sums are a step of their own, after which a single row of ones needs no more than its formula.
        is_nearly_identity |= code.dimension > 1 and air.rows == air.columns + 1 > _MOST_SUMS + 1
        most_rows = _MOST_ROWS_OF_FEW_BLOCKS if code.dimension == 1 else _MOST_SUMS_IN_FEW_BLOCKS
        return is_nearly_identity or self.is_mostly_identity or air.rows > most_rows

    @property
    def is_mostly_identity(self) -> bool:
        """Whether the matrix is a large identity above a single strip, or several above a row of ones."""
        code = self.proved.code
        if not isinstance(code, AirCode):
            return False
        is_strip = len(code.air.paper_blocks) == 2 or code.air.rows % code.air.columns == 1
        return is_strip and code.length > _LARGEST_IDENTITY_ABOVE_ONE_STRIP

    @cached_property
    def lists(self) -> bool:
        """Whether a table may have a row for each receiver."""
        return self._explicit(self.proved.code.problem.receivers <= self.medium.receivers)

    @cached_property
    def matrix(self) -> bool:
        code, rows, columns = self.proved.code, self.medium.matrix_rows, self.medium.matrix_columns
        entries = code.printed_rows * code.length
        is_readable = code.problem.messages <= rows and code.length <= columns and entries <= rows * columns
        return self._explicit(is_readable, entries <= _MOST_BEST_ENTRIES)

    @cached_property
    def symbols(self) -> bool:
        code, most = self.proved.code, self.medium.receivers
        return self._explicit(
            code.length <= most and code.nonzero <= _SYMBOL_TERMS_EACH * most, code.nonzero <= limits.PAGE_SYMBOL_TERMS
        )

    @cached_property
    def decoding(self) -> bool:
        code, most = self.proved.code, self.medium.receivers
        if code.dimension == 1 and code.has_closed_forms:
            return self.lists
        rows = code.problem.receivers * code.dimension
        printable = rows <= _MOST_BEST_EQUATIONS and self.proved.terms <= limits.PAGE_TERMS
        return self._explicit(rows <= 2 * most and self.proved.terms <= _VECTOR_TERMS_EACH * most, printable)

    def check(self) -> None:
        """Refuse, before any of it is built, a report that would pass a limit."""
        code, shows = self.proved.code, self.content.shows
        remedy = (
            f"use {OptionName('form', 'compact')}"
            if code.has_closed_forms
            else "leave that section out, or write .json"
        )
        if shows("matrix") and self.matrix:
            limits.require(
                (code.printed_rows if code.has_closed_forms else code.problem.messages) * code.length,
                limits.PAGE_CELLS,
                "matrix entries",
                remedy,
            )
        if shows("symbols") and self.symbols:
            limits.require(code.length, limits.PAGE_ROWS, "code symbols to print", remedy)
            limits.require(
                code.nonzero,
                limits.PAGE_SYMBOL_TERMS * (1 if code.has_closed_forms else 5),
                "terms in the code symbols",
                remedy,
            )
        if shows("decoding") and self.decoding:
            limits.require(code.problem.receivers * code.dimension, limits.PAGE_ROWS, "decoding equations", remedy)
            limits.require(self.proved.terms, limits.PAGE_TERMS, "predicted terms in the decoding equations", remedy)
