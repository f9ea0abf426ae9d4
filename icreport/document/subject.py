"""One solution as the subject of a report: its letters, its labels and its name in words."""

from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from icreport.codes.linear_code import LinearCode
from icreport.codes.proved import ProvedCode
from icreport.codes.validity import ScaledEquation, scaled_equations
from icreport.document import phrases
from icreport.document.forms import Forms
from icreport.document.options import Content
from icreport.document.text import Text, Words, text
from icreport.document.topic import Topic
from icreport.problems.neighbours import as_neighbours
from icreport.problems.problem import Problem
from icreport.solving.solution import Solution
from icreport.symbolic.expressions import Expressions
from icreport.symbolic.printer import latex

# From this size on, numbers go by their names.
LARGE = 100_000


@dataclass(frozen=True, kw_only=True)
class Subject(Topic):
    """A `bare` subject is one object, with no prose around it.

    `left_out` collects the labels of objects that this instance can do without. `rivals` are all the members with
    this problem, each under its name, if there are several.
    """

    solution: Solution
    content: Content
    bare: bool = False
    left_out: list[str] = field(default_factory=list)
    rivals: tuple[tuple[str, Solution], ...] = ()

    @property
    def proved(self) -> ProvedCode:
        return self.solution.proved

    @property
    def code(self) -> LinearCode:
        return self.solution.code

    @property
    def problem(self) -> Problem:
        return self.solution.problem

    @cached_property
    def shown(self) -> ProvedCode:
        """The code as its matrix and its symbols are printed: an author's own keeps the coefficients as typed."""
        return ProvedCode(self.solution.as_typed) if self.solution.as_typed else self.proved

    @cached_property
    def forms(self) -> Forms:
        return Forms(self.solution, self.content, self.medium)

    @cached_property
    def expressions(self) -> Expressions:
        return self.expressions_of(self.proved)

    def expressions_of(self, proved: ProvedCode) -> Expressions:
        """Decoding follows the matrix in how it writes residues."""
        code = proved.code
        entries = (
            (value for column in proved.columns for *_, value in column)
            if code.field and not code.has_closed_forms
            else ()
        )
        unsigned = any(code.field and 2 * value > code.field.characteristic for value in entries)
        return Expressions(code, self.content.letters, unsigned)

    def shows(self, section: str) -> bool:
        return self.content.shows(section)

    def prints(self, section: str) -> bool:
        """Whether the matrix, the symbols or the decoding is written out in full."""
        return self.shows(section) and getattr(self.forms, section)

    @property
    def has_only_a_proof(self) -> bool:
        """Whether no section before the proof gives the code."""
        return self.shows("proof") and not any(map(self.shows, ("construction", "matrix", "symbols")))

    @property
    def has_symbols(self) -> bool:
        """Whether the symbols are displayed, in full or in closed form."""
        return self.shows("symbols") and (self.forms.symbols or self.code.has_closed_forms)

    @property
    def symbols_place(self) -> str:
        """The display or the table of the symbols, to follow "in~". It is empty if they have neither."""
        return self.said.get(
            f"{self.prefix} place of the symbols", f"<eqref {self.label('symbols')}>" * self.has_symbols
        )

    def put_symbols(self, place: str) -> None:
        self.said[f"{self.prefix} place of the symbols"] = place

    @cached_property
    def decodes_directly(self) -> bool:
        """Whether whatever a receiver wants is the only term that it lacks in some one symbol."""
        is_small = self.proved.proved_in_full and self.forms.decoding
        return is_small and not self.solution.as_typed and all(len(row.symbols) == 1 for row in self.proved.decodings)

    @cached_property
    def scaled_equations(self) -> list[ScaledEquation] | None:
        """For an author's code as typed, equations with integers that serve in every field where it is valid."""
        typed, fields = self.solution.as_typed, self.solution.fields
        # Error curves count the symbols of the binary equations, so those are the ones to print.
        return scaled_equations(typed, fields) if typed and fields and not self.content.channel else None

    @property
    def may_abridge(self) -> bool:
        return self.content.may_abridge

    def leave_out(self, *names: str) -> None:
        """A paper may still refer to these objects, so their labels go to what takes their place."""
        self.left_out.extend(map(self.label, names))

    def caption(self, section: str, name: str, note: str = "", of_code: bool = True) -> Text:
        """The object's name and its instance, so that it can be read alone. A `note` is needed to read the object.

        The user's caption takes their place where this is the report's one object.
        """
        theirs = self.content.caption or (self.content.title if self.bare else None)
        theirs = theirs if self.content.sections == (section,) else None
        field = self.code.field if section == "decoding" and self.in_decoding_field else self.shown.code.field
        over = f" {phrases.over(field)}" if field and of_code else ""
        instance = f" for {self.this_instance}"
        if self.member and (not as_neighbours(self.problem) or self.problem.messages >= LARGE):
            instance = f" for {self.member}"
        elif self.problem.messages >= LARGE and not self.bare:
            # Numbers of this length are given once.
            name, instance = name.removesuffix(","), ""
        opening = (Words(theirs),) if theirs else text(f"{name}{over}{instance}.")
        return opening + text(" " + note.strip() if note.strip() else "")

    def amount(self, length: Fraction | int) -> str:
        """A length per message. A long one that is the code's own goes by its name."""
        return "N" if length == self.code.length >= LARGE else phrases.ratio(length)

    def message(self, message: int, component: int) -> str:
        return latex(self.expressions.message(message, component))

    def neighbours(self, letter: str, variable: str, offsets: range, wrap: str = "{}") -> str:
        """Such as x_{k+1}, …, x_{k+17}. `wrap` puts each index inside a function."""
        items = [self.sub(letter, wrap.format(phrases.offset(variable, n))) for n in phrases.ends(offsets)]
        return phrases.elided(items, len(offsets))

    @property
    def in_decoding_field(self) -> str:
        """Such as " over GF(2)", with its space, if the decoding is for fewer fields than the code."""
        return f" {phrases.over(self.code.field)}" if self.solution.as_typed and not self.scaled_equations else ""
