"""Over which fields an integer matrix is a valid code, and why it fails over the others (Lemma 1)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from math import lcm

from icreport.coding.algebra import express, rank_dropping_primes
from icreport.coding.fields import Field, Residues, next_prime
from icreport.coding.matrix_code import MatrixCode
from icreport.coding.terms import Term
from icreport.errors import InvalidCodeError


@dataclass(frozen=True)
class Failure:
    """A receiver cannot decode, because `multiple` times its row is the sum of the `rows` terms.

    Each term is (message, component, coefficient). The relation holds in `characteristic`, where 0
    means over the rationals.
    """

    receiver: int
    message: int
    component: int
    characteristic: int
    multiple: int
    rows: tuple[Term, ...]


@dataclass(frozen=True)
class Fields:
    """A set of fields: all but the `exceptions` if `generic`, else only those characteristics."""

    generic: bool
    exceptions: tuple[int, ...]
    undecided: bool = False

    @property
    def every(self) -> bool:
        return self.generic and not self.exceptions and not self.undecided

    def __str__(self) -> str:
        *most, last = [str(prime) for prime in self.exceptions] or [""]
        listed = f"characteristics {', '.join(most)} and {last}" if most else f"characteristic {last}"
        if self.generic:
            words = f"every field except {listed}" if last else "every field"
        else:
            words = f"only {listed}" if last else "no field"
        return words + (", leaving undecided the primes of a number too large to factor" if self.undecided else "")

    @property
    def where(self) -> str:
        """The same with its preposition, to follow "valid"."""
        return f"{'in' if self.exceptions and not self.generic else 'over'} {self}"


def _components_wanted(code: MatrixCode) -> Iterator[tuple[int, int, int]]:
    for receiver, message in code.problem.demands():
        for component in range(1, code.dimension + 1):
            yield receiver, message, component


def _interference(code: MatrixCode, receiver: int, message: int, component: int) -> list[tuple[int, int]]:
    return [each for each in code.unknown_components(receiver) if each != (message, component)]


def _failure(code: MatrixCode, wanted: tuple[int, int, int], characteristic: int) -> Failure | None:
    others = _interference(code, *wanted)
    factors = express([code.row(*each) for each in others], code.row(*wanted[1:]), characteristic)
    if factors is None:
        return None
    multiple = lcm(*(factor.denominator for factor in factors))

    def coefficient(factor: Fraction) -> int:
        return Residues(characteristic).reduce(int(factor)) if characteristic else int(factor * multiple)

    rows = tuple((*each, coefficient(f)) for each, f in zip(others, factors, strict=True) if f)
    return Failure(*wanted, characteristic, multiple, rows)


def failures(code: MatrixCode, characteristics: Sequence[int]) -> list[Failure]:
    """For each wanted component, the reason in the first of these characteristics in which it fails."""
    reasons = (
        next(filter(None, (_failure(code, wanted, p) for p in characteristics)), None)
        for wanted in _components_wanted(code)
    )
    return [reason for reason in reasons if reason]


def valid_fields(code: MatrixCode) -> Fields:
    """The answer can differ from that over the rationals only at a prime where some rows lose rank."""
    if blocked := failures(code, [0]):
        wanted = (blocked[0].receiver, blocked[0].message, blocked[0].component)
        primes, undecided = rank_dropping_primes([code.row(*each) for each in _interference(code, *wanted)])
        return Fields(False, tuple(p for p in primes if not failures(code, [p])), undecided)
    exceptions: set[int] = set()
    any_undecided = False
    for wanted in _components_wanted(code):
        primes, undecided = rank_dropping_primes([code.row(*each) for each in code.unknown_components(wanted[0])])
        exceptions.update(p for p in primes if p not in exceptions and _failure(code, wanted, p))
        any_undecided |= undecided
    return Fields(True, tuple(sorted(exceptions)), any_undecided)


def over_valid_field(code: MatrixCode, fields: Fields) -> MatrixCode:
    """The code over its own field, else over all fields if one set of equations serves, else the smallest."""
    remedy = "`icreport check` gives the reasons"
    if code.field:
        if failed := failures(code, [code.field.characteristic]):
            raise InvalidCodeError(
                f"receiver {failed[0].receiver} cannot decode over {code.field}: "
                f"the matrix is valid over {fields}; {remedy}"
            )
        return code
    if fields.every and all(code.combination(*wanted) for wanted in _components_wanted(code)):
        return code
    if not fields.generic and not fields.exceptions:
        raise InvalidCodeError(f"the matrix is a valid code over {fields}; {remedy}")
    prime = 2 if fields.generic else fields.exceptions[0]
    while fields.generic and prime in fields.exceptions:
        prime = next_prime(prime + 1)
    return replace(code, field=Field(prime))
