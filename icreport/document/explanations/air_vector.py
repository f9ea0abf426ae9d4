"""The AIR code for a shifted problem. It borrows its figures and formulas from the one-sided code with its matrix."""

from collections.abc import Iterator
from math import gcd
from typing import cast

from icreport.codes.air.code import AirCode, InnerAirCode
from icreport.codes.air.vector import AirVectorCode
from icreport.document.drawing import Matrix
from icreport.document.explanations import air
from icreport.document.explanations.air import construction, formulas, inner, matrices
from icreport.document.nodes import Equation, Node
from icreport.document.prose import say
from icreport.symbolic.numerals import number

# Longer sums of components would only spell out their one formula.
_MOST_WRITTEN_TERMS = 60


class Explained(air.Explained):
    origin = "the construction of~<work interference>"

    @property
    def prefers_table(self) -> bool:
        return True

    @property
    def _is_stack_of_components(self) -> bool:
        """Whether each symbol adds the components whose places in one series are congruent modulo N."""
        is_stack = self.code.air.rows % self.own.length == 0
        return is_stack and self.own.dimension > 1 and not self.moves_groups and self.subject.may_abridge

    @property
    def prefers_argument(self) -> bool:
        return self._is_stack_of_components or super().prefers_argument

    def symbols_in_brief(self) -> Iterator[Node]:
        is_long = self._is_stack_of_components and self.own.nonzero > _MOST_WRITTEN_TERMS
        return self.closed_form("symbols") if is_long else super().symbols_in_brief()

    def _why_a_stack_decodes(self) -> str:
        farthest = self.own.dimension * (max(self.own.problem.interference or (0, 0)) + 1) - 1
        return (
            "List all the components in cyclic order, message by message. Two terms of one symbol are then at least"
            f" $N$ places apart. A component that a receiver wants is at most ${number(farthest)}$ places from any"
            " other that it lacks, and this is less than~$N$. So the receiver knows all the other terms of the symbol"
            " that contains the wanted component."
        )

    @property
    def own(self) -> AirVectorCode:
        return cast(AirVectorCode, self.subject.code)

    @property
    def code(self) -> AirCode:
        return self.own.one_sided

    @property
    def has_plain_matrix(self) -> bool:
        return False

    @property
    def sums_classes(self) -> bool:
        return self.own.dimension == 1 and super().sums_classes

    @property
    def _sources(self) -> str:
        return "interference" if self.own.dimension > 1 else "scalar-interference interference"

    @property
    def moves_groups(self) -> bool:
        return self.own.dimension > 1 and self.own.problem.multiplier != 1

    @property
    def matrix_name(self) -> str:
        return self.subject.bold("L") + r"^{\pi}" if self.moves_groups else super().matrix_name

    def define_in_full(self) -> list[str]:
        return [r"We number the messages in the order of $\pi$." * self.moves_groups, *super().define_in_full()]

    def define_interference(self) -> str:
        before, after = self.own.problem.interference or (0, 0)
        u, t = self.subject.letter("u"), self.subject.letter("t")
        sentence = (
            f"Besides its own message, each receiver lacks the ${u}$ messages before it and the ${t}$ after it, with"
            f" ${u} = {number(before)}$ and ${t} = {number(after)}$."
        )
        sentence = sentence[:-1] + r", in the order of $\pi$." if self.own.problem.multiplier != 1 else sentence
        return sentence if self.subject.is_new("interference") else ""

    def construction(self) -> Iterator[Node]:
        subject, code = self.subject, self.code
        if self.sums_classes:
            yield from construction.of_classes(subject, code, "interference")
            return
        opening = [self.define_code(by_matrix=not code.substituted and not self.moves_groups)]
        if code.substituted:
            yield from construction.substitution(subject, code, opening)
            opening = []
        product = "" if self.moves_groups else self.define_product(inner.role(code), subject.bold("L"))
        in_order = r" in the order of $\pi$" if self.own.problem.multiplier != 1 else ""
        credit = (
            f"Such matrices are used in~<work {self._sources}> for problems like this one, in which the messages "
            f"that a receiver lacks are cyclically consecutive{in_order}."
        )
        yield from construction.air_matrix(subject, code, [*opening, product], [credit])
        if self.moves_groups:
            yield say(
                self.define_product(),
                f"The $k$th group of ${subject.letter('b')}$ rows of ${subject.bold('L')}$ is the "
                rf"$\pi(k)$th of ${self.matrix_name}$.",
            )

    def argument(self) -> str:
        if self._is_stack_of_components:
            return self._why_a_stack_decodes()
        subject, code = self.subject, self.own
        near, far = (subject.letter(role) for role in ("ut" if code.looks_ahead else "tu"))
        b = subject.letter("b") if code.dimension > 1 else ""
        least_step, least_length = (f"{b}({side} + 1)" if b else f"{side} + 1" for side in (near, far))
        sides = ("before", "after") if code.looks_ahead else ("after", "before")
        sentences = [
            self.define_interference(),
            "The permutation only renames the messages, so we ignore it." if code.problem.multiplier != 1 else "",
            (
                f"The blocks of the ${b}K \\times N$ {self.air_matrix()} are made of identity matrices whose "
                "orders are multiples of"
            ),
            rf"$\mathrm{{gcd}}({b}K, N) = {number(gcd(code.air.rows, code.length))} \ge {least_step}$,",
            "so no code symbol mixes rows that differ modulo this number.",
            (
                f"The unknown rows {sides[0]} a wanted one are closer to it than that, so they differ from it, and a"
                " receiver can ignore all symbols that hold them."
            ),
            (
                f"Since $N \\ge {least_length}$, the wanted row and the unknown rows {sides[1]} it lie among "
                "$N$ cyclically"
            ),
            "adjacent rows, which are linearly independent over every field~<cite decoding>.",
        ]
        return " ".join(filter(None, sentences))

    def matrix(self) -> Matrix:
        code = self.own
        if code.dimension == 1:
            return super().matrix()
        regions, permuted = matrices.regions_of(self.subject, code.air), code.problem.multiplier != 1
        if permuted:
            regions = matrices.moved(regions, lambda row: (code.term(row)[0] - 1) * code.dimension + code.term(row)[1])
        return Matrix(self.matrix_name, self.entries(code), regions, ruled=not permuted, components=code.dimension)

    def inner_symbols(self) -> Equation | None:
        """A vector code's closed forms number all the components in one series."""
        subject, code = self.subject, self.own
        if code.dimension == 1:
            return None
        b, K = (number(code.dimension), number(code.problem.messages)) if subject.bare else (subject.letter("b"), "K")
        conditions = rf"1 \le k \le {K}, 1 \le i \le {b}"
        return Equation(subject.sub("s", f"{b}(k-1)+i"), subject.sub("x", f"{self._message_at_k},i"), conditions)

    @property
    def _message_at_k(self) -> str:
        multiplier = self.own.problem.multiplier
        if multiplier == 1:
            return "k"
        return rf"{number(multiplier)}k \bmod {number(self.own.problem.messages)}" if self.subject.bare else r"\pi(k)"

    def closed_form(self, section: str) -> Iterator[Node]:
        if self.own.dimension == 1 or section == "matrix":
            return super().closed_form(section)
        code = InnerAirCode(self.code.problem, self.code.field)
        return (
            formulas.symbols(self.subject, code)
            if section == "symbols"
            else formulas.decoding(self.subject, code, self.decoding_rule())
        )

    def decoding_rule(self) -> str:
        subject, s = self.subject, inner.role(self.code)
        receiver = f"Receiver ${subject.sub('R', inner.index_at(self.code))}$"
        if self.own.dimension > 1:
            index = "k" if not self.own.looks_ahead else f"k+{number(self.own.length) if subject.bare else 'N'}"
            return (
                f"The receiver that wants ${subject.sub('s', 'k')}$ takes the combination for ${index}$, in which that "
                "is the only term that it lacks."
            )
        if not self.own.looks_ahead:
            return f"{receiver} takes the combination for $k$, whose only unknown term is ${subject.sub(s, 'k')}$."
        index = "k+N" if not subject.bare else f"k+{number(self.own.length)}"
        return (
            rf"{receiver} takes the combination for ${index}$ modulo~$K$, whose only unknown term is a multiple of "
            f"${subject.sub(s, 'k')}$."
        )

    def other_messages(self, receiver: str, noun: str) -> str:
        return ""
