"""The plain data that codes produce and the verifier reads. Every index counts from 1."""

from fractions import Fraction
from typing import NamedTuple

# (message, component, coefficient)
Term = tuple[int, int, int]
# (receiver, message, component)
Goal = tuple[int, int, int]
# (j, coefficient) for the code symbol y_j
SymbolTerm = tuple[int, int]


class Decoding(NamedTuple):
    """The claim that a component of a message is the sum of `symbols` and of `known` terms."""

    receiver: int
    message: int
    component: int
    symbols: tuple[SymbolTerm, ...]
    known: tuple[Term, ...]


RULES = ("extend", "monotone", "submodular")


class Step(NamedTuple):
    """`weight` times an inequality on h, the entropy of the broadcast together with a set of messages.

    extend: h(A) + |B − A| ≥ h(B).  monotone: h(B) ≥ h(A).  submodular: h(A) + h(B) ≥ h(A ∪ B) + h(A ∩ B).
    """

    rule: str
    sets: tuple[frozenset[int], frozenset[int]]
    weight: Fraction

    @property
    def larger(self) -> tuple[frozenset[int], ...]:
        """The sets whose entropies stand on the larger side."""
        A, B = self.sets
        return {"extend": (A,), "monotone": (B,), "submodular": (A, B)}[self.rule]

    @property
    def smaller(self) -> tuple[frozenset[int], ...]:
        A, B = self.sets
        return {"extend": (B,), "monotone": (A,), "submodular": (A | B, A & B)}[self.rule]

    @property
    def added_messages(self) -> frozenset[int]:
        """Those whose sizes stand on the larger side."""
        A, B = self.sets
        return B - A if self.rule == "extend" else frozenset()

    @property
    def added(self) -> int:
        """The constant on the larger side, if every message has size 1."""
        return len(self.added_messages)
