"""The scalar code for a two-sided problem. It borrows its figures and formulas from the AIR code on its sums."""

from collections.abc import Iterator
from typing import cast

from icreport.codes.air.code import AirCode
from icreport.codes.grouped import GroupedCode
from icreport.document import phrases
from icreport.document.drawing import Matrix
from icreport.document.explanations import air, sums_of_groups
from icreport.document.explanations.air import construction
from icreport.document.nodes import Equation, Node
from icreport.document.prose import say


class Explained(air.Explained):
    kind = "Scalar index code"
    origin = "the scalar code of~<work grouped>"

    @property
    def own(self) -> GroupedCode:
        return cast(GroupedCode, self.subject.code)

    @property
    def code(self) -> AirCode:
        return cast(AirCode, self.own.inner)

    def inner_symbols(self) -> Equation:
        return sums_of_groups.definition(self.subject, self.own)

    def define_entries(self) -> str:
        return sums_of_groups.define_in_a_sentence(self.subject, self.own)

    def construction(self) -> Iterator[Node]:
        subject, code = self.subject, self.code
        is_written_out = subject.may_abridge and subject.prints("symbols") and subject.decodes_directly
        if code.air.rows == code.air.columns and is_written_out and subject.problem.messages % self.own.group_size == 0:
            subject.leave_out("substitution")
            terms = phrases.counted(self.own.group_size, "neighboring message")
            yield say(self.define_code(), f"As in~<work grouped>, each is the sum of {terms}.")
            return
        yield from sums_of_groups.introduce(subject, self.own, self.define_code())
        knows = sums_of_groups.what_a_receiver_knows(subject, self.own)
        if code.air.rows == code.air.columns:
            yield say(knows, "The sender broadcasts these sums.")
        else:
            yield from construction.air_matrix(subject, code, [knows, self.define_product("s", subject.bold("L"))], [])

    def argument(self) -> str:
        subject, code = self.subject, self.code
        opening = [
            self.define_entries(),
            "" if subject.shows("construction") else sums_of_groups.what_a_receiver_knows(subject, self.own),
        ]
        if code.air.rows == code.air.columns:
            closing = "Every receiver hears the sum of its group, and subtracts the other terms."
        else:
            matrix = f"${subject.bold('L')}$" if self.tells_construction else f"the $K' \\times N$ {self.air_matrix()}"
            closing = (
                "The sums that a receiver cannot compute correspond to $N$ cyclically adjacent rows of"
                f" {matrix}, and those are linearly independent over every field~<cite decoding>. So it "
                "can solve for the sum of its group, and then subtract the other terms."
            )
        return " ".join(filter(None, [*opening, closing]))

    def decoding_rule(self) -> str:
        return (
            "A receiver of group $k$ subtracts the terms that it knows, and is left with its own term of"
            f" ${self.subject.sub('s', 'k')}$."
        )

    def earlier_matrices(self) -> Iterator[tuple[Matrix, str, str]]:
        return iter(())

    def other_messages(self, receiver: str, noun: str) -> str:
        return ""
