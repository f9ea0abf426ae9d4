"""Over which fields an integer matrix is a valid code, and why it fails over the others (Lemma 1)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache
from math import gcd, lcm
from operator import mul
from typing import Any, NamedTuple

from icreport import progress
from icreport.algebra.fields import Arithmetic, Field, Residues, next_prime
from icreport.algebra.linear import absolute_determinant, express, prime_factors, rank_divisor
from icreport.codes.matrix_code import MatrixCode
from icreport.errors import InvalidCodeError
from icreport.verifiers.codes import verify_identity
from icreport.verifiers.terms import Decoding, Goal, Term

_QUICK_ENTRIES = 70_000
_MOST_NAMED = 60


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
    least_exceptions: Mapping[Goal, int] = field(default_factory=dict, compare=False)

    @property
    def every(self) -> bool:
        return self.generic and not self.exceptions and not self.undecided

    def __str__(self) -> str:
        names = [str(prime) for prime in self.exceptions]
        if len(names) > _MOST_NAMED:
            names[_MOST_NAMED // 2 :] = [f"{len(names) - _MOST_NAMED // 2} larger ones"]
        *most, last = names or [""]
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


class ScaledEquation(NamedTuple):
    """The right side of `row` equals `multiple` times the wanted component."""

    multiple: int
    row: Decoding


def _in_doubt(code: MatrixCode) -> list[Goal]:
    """The goals that are not reached, over every field, by solving one symbol for one unknown at a time."""
    masks = [sum(1 << row for row, entry in enumerate(column) if entry) for column in zip(*code.rows, strict=True)]
    columns_of = [[j for j, entry in enumerate(row) if entry] for row in code.rows]

    @cache
    def unsolved(receiver: int) -> int:
        unknown = sum(1 << code.row_index(*each) for each in code.unknown_components(receiver))
        waiting = list(range(code.length))
        while waiting:
            j = waiting.pop()
            left = masks[j] & unknown
            if left.bit_count() == 1 and abs(code.rows[left.bit_length() - 1][j]) == 1:
                unknown ^= left
                waiting += columns_of[left.bit_length() - 1]
        return unknown

    return [goal for goal in code.goals() if unsolved(goal[0]) >> code.row_index(*goal[1:]) & 1]


def is_quick(code: MatrixCode) -> bool:
    """Whether `valid_fields` takes no more than about a second."""
    return sum(len(code.unknown_components(goal[0])) ** 2 for goal in _in_doubt(code)) <= _QUICK_ENTRIES


def _interference(code: MatrixCode, receiver: int, message: int, component: int) -> list[tuple[int, int]]:
    return [each for each in code.unknown_components(receiver) if each != (message, component)]


def _failure(code: MatrixCode, wanted: Goal, characteristic: int) -> Failure | None:
    others = _interference(code, *wanted)
    factors = express([code.row(*each) for each in others], code.row(*wanted[1:]), characteristic)
    if factors is None:
        return None
    multiple = lcm(*(factor.denominator for factor in factors))

    def coefficient(factor: Fraction) -> int:
        return Residues(characteristic).reduce(int(factor)) if characteristic else int(factor * multiple)

    rows = tuple((*each, coefficient(f)) for each, f in zip(others, factors, strict=True) if f)
    return Failure(*wanted, characteristic, multiple, rows)


def failures(code: MatrixCode, characteristic: int) -> list[Failure]:
    found = (_failure(code, goal, characteristic) for goal in progress.counting("equation", _in_doubt(code)))
    return list(filter(None, found))


def valid_fields(code: MatrixCode) -> Fields:
    """A relation over the rationals holds modulo every prime that is not in its denominators."""
    if blocked := failures(code, 0):
        first = (blocked[0].receiver, blocked[0].message, blocked[0].component)
        suspects = gcd(*(each.multiple for each in blocked))
        if suspects > 1:
            suspects = gcd(suspects, rank_divisor([code.row(*each) for each in _interference(code, *first)]))
        primes, undecided = prime_factors(suspects)
        return Fields(False, tuple(p for p in primes if not failures(code, p)), undecided)
    exceptions: set[int] = set()
    least: dict[Goal, int] = {}
    any_undecided = False
    for goal in progress.counting("fields for equation", _in_doubt(code)):
        primes, undecided = _failing_primes(code, goal)
        exceptions.update(primes)
        least |= {goal: primes[0]} if primes else {}
        any_undecided |= undecided
    return Fields(True, tuple(sorted(exceptions)), any_undecided, least)


def _failing_primes(code: MatrixCode, goal: Goal) -> tuple[tuple[int, ...], bool]:
    """For a goal that is reached over the rationals: the primes at which it is not, and whether more may hide."""
    unknown = code.unknown_components(goal[0])
    rows = [code.row(*each) for each in unknown]
    columns, target = list(zip(*rows, strict=True)), [int(each == goal[1:]) for each in unknown]

    def denominator(order: Sequence[Sequence[int]]) -> int:
        return lcm(*(factor.denominator for factor in express(order, target, 0) or ()))

    suspects = denominator(columns)
    if suspects > 1 and len(rows) != code.length:
        suspects = gcd(suspects, denominator(columns[::-1]))
    if suspects == 1:
        return (), False
    determinant = absolute_determinant(rows)
    primes, undecided = prime_factors(gcd(suspects, determinant or rank_divisor(rows)))
    # Of a square matrix, the other rows keep their rank modulo a prime that is not in the rest of the determinant.
    rest = determinant // suspects
    return tuple(p for p in primes if rest % p or _failure(code, goal, p)), undecided


def scaled_equations(code: MatrixCode, fields: Fields) -> list[ScaledEquation] | None:
    """Verified equations over the integers, if their multiples vanish in just the fields where the code fails."""
    if not fields.generic or fields.undecided or not is_quick(code):
        return None
    equations = [_scaled_equation(code, goal) for goal in code.goals()]
    primes, undecided = prime_factors(lcm(*(each.multiple for each in equations)))
    return equations if primes == fields.exceptions and not undecided else None


def _scaled_equation(code: MatrixCode, goal: Goal) -> ScaledEquation:
    unknown = code.unknown_components(goal[0])
    columns = list(zip(*(code.row(*each) for each in unknown), strict=True))
    factors: list[Any] = express(columns, [int(each == goal[1:]) for each in unknown], 0) or []
    known = [
        (message, component, -value)
        for message in code.problem.known(goal[0])
        for component in range(1, code.dimension + 1)
        if (value := sum(map(mul, factors, code.row(message, component))))
    ]
    symbols = [(j, factor) for j, factor in enumerate(factors, 1) if factor]
    # The verifier's arithmetic of the integers serves for exact fractions too.
    verify_identity(code.problem, code.column, Decoding(*goal, tuple(symbols), tuple(known)), Arithmetic())
    multiple = lcm(*(factor.denominator for factor in factors))
    whole_symbols = tuple((j, int(multiple * factor)) for j, factor in symbols)
    whole_known = tuple((message, component, int(multiple * value)) for message, component, value in sorted(known))
    return ScaledEquation(multiple, Decoding(*goal, whole_symbols, whole_known))


def first_failures(code: MatrixCode, fields: Fields) -> list[Failure]:
    """For each goal, the reason in the first characteristic in which it fails."""
    if not fields.generic:
        return failures(code, 0)
    found = (_failure(code, *each) for each in progress.counting("reason", fields.least_exceptions.items()))
    return list(filter(None, found))


def over_valid_field(code: MatrixCode, fields: Fields | None) -> MatrixCode:
    """The code over its own field, else over all fields if one set of equations serves, else the smallest."""
    remedy = "`icreport check` gives the reasons"
    if code.field:
        if failed := failures(code, code.field.characteristic):
            elsewhere = f": the matrix is valid over {fields}" if fields else ""
            raise InvalidCodeError(
                f"receiver {failed[0].receiver} cannot decode over {code.field}{elsewhere}; {remedy}"
            )
        return code
    fields = fields or valid_fields(code)
    if fields.every and all(code.combination(*wanted) for wanted in _in_doubt(code)):
        return code
    if not fields.generic and not fields.exceptions:
        raise InvalidCodeError(f"the matrix is a valid code over {fields}; {remedy}")
    prime = 2 if fields.generic else fields.exceptions[0]
    while fields.generic and prime in fields.exceptions:
        prime = next_prime(prime + 1)
    return replace(code, field=Field(prime))
