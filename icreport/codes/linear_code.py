"""What every linear code offers, whichever construction it comes from."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import ClassVar, NamedTuple

from icreport import limits
from icreport.algebra.fields import Arithmetic, Field, integer_arithmetic
from icreport.problems.problem import Problem
from icreport.verifiers.status import CodeSize
from icreport.verifiers.terms import Decoding, Goal, SymbolTerm, Term


class Target(NamedTuple):
    """No code can be shorter than `bound`, one `as_short_as` this is at hand, and the work may take `budget` steps."""

    field: Field | None
    bound: Fraction
    as_short_as: Fraction
    budget: int


class Usage(NamedTuple):
    """For each number of symbols from `fewest` to `most`, so many equations add up that many."""

    fewest: int
    most: int
    equations: int


class LinearCode(ABC):
    """y = xL for a problem, given one column at a time. A `field` of None means every field."""

    problem: Problem
    field: Field | None
    can_be_named: ClassVar[bool] = False
    # Whether `--code best` takes it only where the searches find nothing as short, since it needs a large field.
    is_last_resort: ClassVar[bool] = False

    @classmethod
    def check_applies(cls, problem: Problem, field: Field | None) -> None:
        """Refuse, before any work, a problem or a field that this construction cannot serve."""
        cls.build(problem, field)

    @classmethod
    def build(cls, problem: Problem, field: Field | None) -> "LinearCode":
        """For a construction that `can_be_named`, and needs no search."""
        raise NotImplementedError

    @classmethod
    def offers(cls, problem: Problem, target: "Target") -> Iterator["LinearCode"]:
        """Its candidates for `--code best`."""
        return iter(())

    @property
    @abstractmethod
    def length(self) -> int:
        """The number of code symbols."""

    @property
    def dimension(self) -> int:
        """The number of components in a message."""
        return 1

    @property
    def length_per_message(self) -> Fraction:
        return Fraction(self.length, self.dimension)

    @property
    def size(self) -> CodeSize:
        return CodeSize(self.length, self.dimension, self.field)

    @property
    def rate(self) -> Fraction:
        return 1 / self.length_per_message

    @property
    def arithmetic(self) -> Arithmetic:
        return integer_arithmetic(self.field)

    @property
    def nonzero(self) -> int:
        return sum(self.weight(j) for j in range(1, self.length + 1))

    @property
    def last_row_weight(self) -> int:
        """In how many symbols the last message of a scalar code stands."""
        return sum(term[0] == self.problem.messages for j in range(1, self.length + 1) for term in self.column(j))

    @property
    def has_closed_forms(self) -> bool:
        """Such a code is valid by a theorem, and can be stated at any size."""
        return False

    @property
    def printed_rows(self) -> int:
        """The rows of the matrix that a page shows."""
        return self.problem.messages * self.dimension

    @property
    def lambda_chain(self) -> tuple[int, ...] | None:
        return None

    @property
    def parameters(self) -> dict[str, object]:
        """What else an export says of its construction."""
        return {}

    @property
    def predicted_terms(self) -> int:
        """About the number of terms met in expanding every equation."""
        return sum(1 for _ in self.goals()) * (self.length + self.problem.messages * self.dimension)

    @property
    def counted_use(self) -> tuple[int, int] | None:
        """The most symbols that a receiver reads, and the total over all, where a formula gives them."""
        return None

    @property
    def counted_usage(self) -> list[Usage] | None:
        """The same in full, where a formula gives it. Ranges may overlap, and a negative count corrects another."""
        return None

    def samples(self) -> Iterator[tuple["LinearCode", Goal]]:
        """What to verify of a code with closed forms that is too large to expand."""
        return iter(())

    @abstractmethod
    def column(self, j: int) -> Sequence[Term]:
        """The terms of y_j in index order."""

    @abstractmethod
    def combination(
        self, receiver: int, message: int, component: int, most: int = limits.RECEIVER_SYMBOLS
    ) -> Sequence[SymbolTerm] | None:
        """Symbols whose sum has this component as its only term unknown to the receiver, if any do.

        A code whose length has no limit refuses to give more than `most`.
        """

    def goals(self) -> Iterator[Goal]:
        """Each component that each receiver wants."""
        for receiver, message in self.problem.demands():
            for component in range(1, self.dimension + 1):
                yield receiver, message, component

    def weight(self, j: int) -> int:
        return len(self.column(j))

    def unknown_terms(self, j: int, receiver: int) -> Sequence[Term]:
        return [term for term in self.column(j) if not self.problem.knows(receiver, term[0])]

    def decoding(
        self, receiver: int, message: int, component: int, column: Callable[[int], Sequence[Term]]
    ) -> Decoding | None:
        """The combination with its known terms, not yet verified. `column` may be a cache of the columns."""
        symbols = self.combination(receiver, message, component)
        if symbols is None:
            return None
        add, multiply = self.arithmetic.add, self.arithmetic.multiply
        rest = {(message, component): 1}
        for j, factor in symbols:
            for other, part, coefficient in column(j):
                rest[other, part] = add(rest.get((other, part), 0), multiply(-factor, coefficient))
        known = tuple((other, part, value) for (other, part), value in sorted(rest.items()) if value)
        return Decoding(receiver, message, component, tuple(sorted(symbols)), known)
