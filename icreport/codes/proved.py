"""A code behind the verifier: whatever is taken from here has been checked."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from icreport import limits, progress
from icreport.codes.linear_code import LinearCode
from icreport.errors import LimitError
from icreport.option_names import OptionName
from icreport.verifiers.codes import verify_code, verify_identity
from icreport.verifiers.terms import Decoding, SymbolTerm, Term

# Up to this many terms, every identity is expanded even if none is printed.
FULL_PROOF_TERMS = 300_000
# A sampled receiver is passed over if it adds up more symbols than this.
SAMPLE_SYMBOLS = 500


def _compact_advice() -> str:
    return f"a .tex or .pdf report with {OptionName('form', 'compact')} works at any size"


@dataclass(frozen=True)
class SymbolUse:
    """How many different code symbols a receiver reads."""

    most: int
    mean: Fraction


@dataclass(frozen=True)
class ProvedCode:
    code: LinearCode

    @cached_property
    def terms(self) -> int:
        return self.code.predicted_terms

    @property
    def proved_in_full(self) -> bool:
        return not self.code.has_closed_forms or self.terms <= FULL_PROOF_TERMS

    @cached_property
    def columns(self) -> tuple[Sequence[Term], ...]:
        limits.require(self.code.nonzero, limits.DATA_TERMS, "terms in the code symbols", _compact_advice())
        return tuple(self.code.column(j) for j in range(1, self.code.length + 1))

    @cached_property
    def decodings(self) -> tuple[Decoding, ...]:
        """Every receiver's equations, verified together."""
        what = "predicted terms in the decoding equations"
        limits.require(self.terms, limits.DATA_TERMS, what, _compact_advice())
        code, columns = self.code, self.columns
        rows = []
        built = 0
        for goal in code.goals():
            progress.step(f"decoding at receiver {goal[0]}")
            if row := code.decoding(*goal, lambda j: columns[j - 1]):
                rows.append(row)
                built += len(row.symbols) + len(row.known)
            # The prediction comes from a sample, so memory needs a guard of its own.
            limits.require(built, 2 * limits.DATA_TERMS, what, _compact_advice())
        progress.step("verifying the code")
        verify_code(code.problem, code.dimension, columns, rows, code.arithmetic)
        return tuple(rows)

    def verify(self) -> int:
        """Verify the code, whole or by sample, and give the number of identities that were expanded."""
        return len(self.decodings) if self.proved_in_full else self._verified_samples

    @cached_property
    def _verified_samples(self) -> int:
        count = 0
        for code, goal in self.code.samples():
            with suppress(LimitError):
                ProvedCode(code).verify_combination(*goal, code.combination(*goal, SAMPLE_SYMBOLS) or ())
                count += 1
        return count

    def verify_combination(self, receiver: int, message: int, component: int, symbols: Sequence[SymbolTerm]) -> None:
        """Check a combination on the unknown messages alone, however many known ones it holds."""
        row = Decoding(receiver, message, component, tuple(symbols), ())
        verify_identity(self.code.problem, lambda j: self.code.unknown_terms(j, receiver), row, self.code.arithmetic)

    def column(self, j: int) -> Sequence[Term]:
        limits.require(self.code.weight(j), limits.DATA_TERMS, f"terms in symbol {j}", "use the closed forms")
        return self.code.column(j)

    def decoding(self, receiver: int, message: int, component: int, most: int = limits.DATA_TERMS) -> Decoding | None:
        """One equation without the others, or None if the receiver cannot recover this component."""
        symbols = self.code.combination(receiver, message, component) or ()
        terms = sum(self.code.weight(j) for j, _ in symbols)
        limits.require(terms, most, f"terms in the equation of receiver {receiver}", "use the closed forms")
        row = self.code.decoding(receiver, message, component, self.code.column)
        if row:
            verify_identity(self.code.problem, self.code.column, row, self.code.arithmetic)
        return row

    @cached_property
    def symbol_use(self) -> SymbolUse | None:
        """None where it has no closed form and the code is too large to count it."""
        code = self.code
        if counted := code.counted_use:
            most, total = counted
        elif self.proved_in_full:
            used: dict[int, set[int]] = {}
            for receiver, symbols in self._combinations():
                used.setdefault(receiver, set()).update(j for j, _ in symbols)
            most, total = max(map(len, used.values())), sum(map(len, used.values()))
        else:
            return None
        return SymbolUse(most, Fraction(total, code.problem.receivers))

    def _combinations(self) -> Iterator[tuple[int, Sequence[SymbolTerm]]]:
        code = self.code
        if not code.has_closed_forms:
            return ((row.receiver, row.symbols) for row in self.decodings)
        return ((k, code.combination(k, k, i) or ()) for k, _, i in code.goals())
