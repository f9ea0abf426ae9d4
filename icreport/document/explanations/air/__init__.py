"""Vaddi and Rajan's code, with what each variant adds to it."""

from collections.abc import Iterator
from typing import cast

from icreport.codes.air.code import AirCode
from icreport.codes.linear_code import LinearCode
from icreport.document import phrases
from icreport.document.drawing import Matrix
from icreport.document.explanations.air import construction, description, formulas, inner, matrices, outline, sums
from icreport.document.explanations.explanation import Explanation
from icreport.document.nodes import Node
from icreport.document.prose import say
from icreport.problems.neighbours import as_neighbours
from icreport.symbolic.numerals import number
from icreport.verifiers.terms import Goal

# A stack of equal identity matrices is only described. With a strip below it, it has to be this tall and narrow.
_MOST_STACKED_ROWS, _NARROW_COLUMNS = 9, 2
_MOST_INNER_ENTRIES_AT_SIGHT = 24


class Explained(Explanation):
    short_name = "AIR code"
    origin = "an AIR matrix~<cite decoding>"
    chooses_matrix = True

    @property
    def code(self) -> AirCode:
        return cast(AirCode, self.subject.code)

    def construction(self) -> Iterator[Node]:
        if self.sums_classes:
            return construction.of_classes(self.subject, self.code, "decoding")
        if self.has_plain_matrix:
            return construction.of_plain_matrix(self.subject, self.code)
        return construction.nodes(self.subject, self.code)

    @property
    def sums_classes(self) -> bool:
        """Whether each symbol adds the messages of one residue class, which takes no matrix to say."""
        air, problem = self.code.air, self.code.problem
        is_stack = inner.adds_residue_classes(self.subject, self.code)
        is_permuted = inner.permutes_rows(self.code) and problem == self.subject.problem and self.subject.forms.symbols
        is_in_order = is_permuted or not self.code.substituted
        shows_duality = problem.dual and air.rows != 2 * air.columns
        return is_stack and is_in_order and self.subject.may_abridge and not (shows_duality or problem.shifted)

    def define_code(self, by_matrix: bool = False) -> str:
        steps = "" if self.subject.has_defined("code") else self._define_steps()
        return f"{steps} {super().define_code(by_matrix)}".strip()

    def define_in_full(self) -> list[str]:
        if self.is_obvious:
            return [self.define_code(), self._define_one_sum()]
        return construction.in_brief(self.subject, self.code)

    def _define_one_sum(self) -> str:
        is_due = self.code.length < self.subject.problem.messages and not self.subject.has_symbols
        return "The sender broadcasts the sum of all the messages." if is_due and self.subject.is_new("sum") else ""

    def _define_steps(self) -> str:
        """Where the code is that of the same problem under other parameters."""
        model = as_neighbours(self.subject.code.problem)
        if not model or model == self.subject.problem:
            return ""
        runs = f"the {phrases.counted(model.after, 'message')} just after its own"
        if model.before == model.after == 1:
            runs = "the messages next to its own, $U' = 1$ before it and $D' = 1$ after it"
        elif model.before:
            runs = (
                f"the $U'$ messages just before its own and the $D'$ just after it, where $U' = {number(model.before)}$"
                f" and $D' = {number(model.after)}$"
            )
        order = ", ".join(self.subject.sub("x", model.message_at(position)) for position in (1, 2, 3))
        step = number(model.multiplier)
        return (
            rf"Arrange the messages on a circle in the order ${order}, \dots$, with the index rising by ${step}$ "
            f"modulo~$K$ at each step. Since ${step}$ is coprime to~$K$, each message appears exactly once. On this"
            f" circle, each receiver knows {runs}."
        )

    @property
    def has_argument(self) -> bool:
        return True

    @property
    def prefers_argument(self) -> bool:
        air = self.code.air
        is_argued = self.code.dimension == 1 or (air.rows > air.columns and self.subject.may_abridge)
        return len(air.blocks) == 1 and self.code == self.subject.code and is_argued

    def obvious_argument(self) -> str:
        if self.code.length == self.subject.problem.messages:
            return "Every message is sent uncoded."
        reason = "Each receiver knows all the terms of the sum except its own message, and subtracts them."
        return f"{self._define_one_sum()} {reason}".strip()

    def argument(self) -> str:
        subject, code = self.subject, self.code
        if self.is_obvious:
            return self.obvious_argument()
        if self.sums_classes:
            return construction.why_classes_decode(subject, code)
        if sums.are_the_symbols(subject, code):
            return sums.why_direct(subject, code)
        if subject.has_defined("decoding by class"):
            return (
                "Every receiver can decode as described above. This takes only subtraction, so it works in any field."
            )
        if table := subject.said.get(f"{subject.prefix} table of the sums"):
            return (
                f"Substituting the code symbols confirms {table} over every field. So every receiver can decode as"
                " described above."
            )
        s = f"${subject.sub('s', 'j')}$"
        components = self._components() if code.dimension > 1 else ""
        definition = inner.define_sums(subject, code)
        if code.air.rows == code.air.columns:
            return f"{definition} Every receiver hears all the {s}. {components}".strip()
        name, independent = (
            f"${inner.air_name(subject, code)}$",
            "are linearly independent over every field~<cite decoding>",
        )
        is_stack = code.air.rows % code.air.columns == 0
        if is_stack:
            independent = "are distinct unit vectors, since the matrix is a stack of identities"
        if self.tells_construction:
            independent = f"Any $N$ cyclically adjacent rows of {name} {independent}."
        else:
            terms = s if code.substituted else "messages"
            independent = (
                f"The coefficients of the {terms} in the code symbols form the rows of the $K \\times N$"
                f" {self.air_matrix()}. Any $N$ cyclically adjacent rows of it {independent}."
            )
        unknown = f"{s if inner.has_sums(subject, code) else 'messages'} that a receiver lacks"
        if code.dimension > 1:
            unknown = f"{s} that a receiver cannot compute from its side information"
        how = (
            "no two of them occur in the same symbol, and the receiver can subtract the other terms"
            if is_stack
            else "it can subtract the known terms and solve for the rest"
        )
        if code.substituted and not inner.has_sums(subject, code):
            message = subject.sub("x", inner.permuted_index(subject, code))
            row = f"Row~$k$ of {name} holds the coefficients of ${message}$."
            independent = f"{row} {independent}" if subject.shows("construction") else f"{independent} {row}"
        solves = f"The {unknown} correspond to $N$ such rows, so {how}."
        is_plain = code == subject.code and not (code.substituted or is_stack) and subject.shows("construction")
        if is_plain and subject.member and not subject.is_first_to_say("adjacent rows"):
            return f"Every receiver can decode by the argument for {subject.said['adjacent rows']}, applied to {name}."
        return " ".join(filter(None, [definition, independent, solves, components]))

    def _components(self) -> str:
        subject, at = self.subject, inner.index_at(self.code)
        return (
            f"Receiver ${subject.sub('R', at)}$ then obtains ${subject.sub('x', at + ',i')}$ from"
            f" ${subject.sub('s', 'k+i-1')}$, whose other {phrases.plural('term', self.code.dimension - 1)} it knows,"
            f" for {inner.each_component(self.code)}."
        )

    @property
    def has_plain_matrix(self) -> bool:
        """Whether the matrix is an identity or one column of ones, which a sentence describes in full."""
        return self.code.air.columns in (1, self.code.air.rows)

    @property
    def _has_tiny_inner_matrix(self) -> bool:
        """Whether it acts on a few sums, and a clause describes it. A paper may refer to a fragment's as a figure."""
        air = self.code.air
        is_tiny = air.has_one_strip and air.rows * air.columns <= _MOST_INNER_ENTRIES_AT_SIGHT
        return is_tiny and self.acts_on[0] == "s" and not self.subject.medium.fragment

    def leaves_out_matrix(self) -> bool:
        subject, code = self.subject, self.code
        is_rearranged = code.problem.multiplier != 1 or (code.problem.dual and not subject.content.variants)
        is_narrow = code.air.has_one_strip and code.air.columns <= _NARROW_COLUMNS
        is_tall_stack = len(code.air.blocks) == 1 or (is_narrow and code.air.rows > _MOST_STACKED_ROWS)
        is_repeated = not subject.is_first_to_say(f"matrix {code.air}")
        # The construction has described or drawn the blocks.
        is_given = description.is_described(code.air) or outline.diagram_is_enough(subject, code)
        is_plain = self.has_plain_matrix or self.sums_classes or self._has_tiny_inner_matrix
        is_needless = is_plain or (is_given and not subject.forms.matrix)
        is_needless |= not is_rearranged and (is_tall_stack or is_repeated or subject.forms.is_mostly_identity)
        if not (is_needless and subject.may_abridge):
            return False
        subject.leave_out("matrix", *([] if subject.forms.matrix else ["blocks", "ones"]))
        if code.problem.dual:
            subject.leave_out("original", *(["unpermuted"] if inner.permutes_rows(code) else []))
        return True

    @property
    def matrix_name(self) -> str:
        if not inner.permutes_rows(self.code):
            return inner.air_name(self.subject, self.code)
        return self.subject.bold("L") + (r"^{*\pi}" if self.code.problem.dual else r"^{\pi}")

    @property
    def acts_on(self) -> tuple[str, str]:
        if self.code.substituted and not (inner.permutes_rows(self.code) and self.subject.forms.matrix):
            return "s", inner.air_name(self.subject, self.code)
        return "x", self.matrix_name

    def alternative(self) -> str:
        return construction.scalar_alternative(self.subject, self.code) if self.subject.shows("construction") else ""

    def matrix(self) -> Matrix:
        return matrices.own(self.subject, self.code)

    def shading(self) -> str:
        return description.shading(self.code.air, by_rows=self.code.air.rows == self.subject.problem.messages)

    def earlier_matrices(self) -> Iterator[tuple[Matrix, str, str]]:
        return matrices.earlier(self.subject, self.code)

    def derivation(self, shown: set[str]) -> Iterator[str]:
        return matrices.derivation(self.subject, self.code, shown)

    def define_entries(self) -> str:
        return inner.define_sums(self.subject, self.code) if self.acts_on[0] == "s" else ""

    def closed_form(self, section: str) -> Iterator[Node]:
        if sums.are_the_symbols(self.subject, self.code):
            is_decoding = section == "decoding"
            return (sums.read_directly if is_decoding else sums.as_symbols)(self.subject, self.code)
        if section == "decoding" and self.sums_classes and self.subject.shows("proof"):
            return iter(
                [self.subject.standing_for(say(f"{construction.symbol_of_its_class(self.subject)}."), "decoding")]
            )
        if section == "decoding":
            return formulas.decoding(self.subject, self.code, self.decoding_rule())
        return (matrices.by_blocks if section == "matrix" else formulas.symbols)(self.subject, self.code)

    @property
    def decodes_sums(self) -> bool:
        return self.code.dimension > 1

    def symbols_in_sums(self) -> list[str]:
        return sums.symbols(self.subject, self.code)

    def symbols_in_brief(self) -> Iterator[Node]:
        return sums.as_earlier(self.subject, self.code) if self.decodes_sums else super().symbols_in_brief()

    def decoding_of_sums(self) -> Iterator[Node]:
        return sums.decoding(self.subject, self.code, self.decoding_rule())

    def decoding_rule(self) -> str:
        return formulas.rule(self.subject, self.code)

    def inner_receiver(self, receiver: int) -> tuple[LinearCode, int] | None:
        return self.code.inner_receiver(receiver) if self.code.dimension > 1 else None

    def inner_goal(self, goal: Goal) -> tuple[int, int]:
        return (self.code.inner_row(*goal[1:]), 1) if self.code.dimension > 1 else goal[1:]

    def other_messages(self, receiver: str, noun: str) -> str:
        return (
            f"Receiver {receiver} can also recover every other {noun} that it lacks, since those belong to "
            f"cyclically adjacent rows of an {self.air_matrix()}, which are independent~<cite decoding>."
        )
