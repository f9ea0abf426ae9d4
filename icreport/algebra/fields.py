"""Finite fields, and arithmetic on coefficients that are stored as Python integers.

In GF(p^m) the integer with base-p digits d_0, d_1, ... stands for d_0 + d_1 α + ..., where α is a
root of the field's modulus. A negative integer stands for the negative of that element.
"""

from dataclasses import dataclass
from functools import cache, cached_property
from itertools import accumulate
from operator import mul
from typing import Any

from icreport import limits
from icreport.errors import InputError
from icreport.option_names import OptionName


@dataclass(frozen=True)
class Field:
    characteristic: int
    degree: int = 1

    @property
    def size(self) -> int:
        return int(self.characteristic**self.degree)

    def __str__(self) -> str:
        return f"GF({self.size})"


def finite_field(size: int) -> Field:
    from flint import fmpz

    limits.require(size, limits.FIELD_SIZE, "field size")
    factors = fmpz(size).factor() if size > 1 else []
    if len(factors) != 1:
        raise InputError(
            f"no field has {size} elements; {OptionName('field')} takes a prime power, such as 2, 3, 4 or 5"
        )
    return Field(int(factors[0][0]), int(factors[0][1]))


def next_prime(at_least: int) -> int:
    from flint import fmpz

    while not fmpz(at_least).is_prime():
        at_least += 1
    return at_least


class Arithmetic:
    """The integers. An identity that holds in them holds in every field."""

    def reduce(self, a: int) -> int:
        """The one spelling of `a`, so that equal elements compare equal."""
        return a

    def add(self, a: int, b: int) -> int:
        return a + b

    def multiply(self, a: int, b: int) -> int:
        return a * b


@dataclass(frozen=True)
class Residues(Arithmetic):
    """GF(p), with residues nearest to zero, so that p − 1 prints as a minus sign."""

    prime: int

    def reduce(self, a: int) -> int:
        a %= self.prime
        return a - self.prime if 2 * a > self.prime else a

    def add(self, a: int, b: int) -> int:
        return self.reduce(a + b)

    def multiply(self, a: int, b: int) -> int:
        return self.reduce(a * b)

    def inverse(self, a: int) -> int:
        return self.reduce(pow(a, -1, self.prime))


@dataclass(frozen=True, eq=False)
class Extension(Arithmetic):
    """GF(p^m) for m > 1, modulo a `given_modulus`, or else the Conway polynomial where FLINT knows it."""

    field: Field
    given_modulus: tuple[int, ...] = ()

    @cached_property
    def _context(self) -> Any:
        from flint import fmpz_mod_poly_ctx, fq_default_ctx

        if self.given_modulus:
            return fq_default_ctx(modulus=fmpz_mod_poly_ctx(self.field.characteristic)(list(self.given_modulus)))
        return fq_default_ctx(self.field.characteristic, self.field.degree)

    @cached_property
    def modulus(self) -> tuple[int, ...]:
        """The coefficients of α's minimal polynomial, the constant first."""
        return tuple(int(coefficient) for coefficient in self._context.modulus().coeffs())

    def _element(self, a: int) -> Any:
        p = self.field.characteristic
        element = self._context([abs(a) // p**place % p for place in range(self.field.degree)])
        return -element if a < 0 else element

    def _integer(self, element: Any) -> int:
        p = self.field.characteristic
        return int(sum(int(digit) * p**place for place, digit in enumerate(element.to_list())))

    def reduce(self, a: int) -> int:
        return self.add(a, 0)

    def add(self, a: int, b: int) -> int:
        return self._integer(self._element(a) + self._element(b))

    def multiply(self, a: int, b: int) -> int:
        return self._integer(self._element(a) * self._element(b))

    def inverse(self, a: int) -> int:
        return self._integer(self._element(a) ** -1)


class SmallExtension(Extension):
    """The same by tables of logarithms, which is fifty times faster."""

    @cached_property
    def _powers(self) -> list[int]:
        alpha = self._context.gen()
        return list(map(self._integer, accumulate([alpha] * (self.field.size - 2), mul, initial=alpha**0)))

    @cached_property
    def logarithms(self) -> dict[int, int]:
        """Each non-zero element's exponent as a power of α, in the order of the exponents."""
        return {power: exponent for exponent, power in enumerate(self._powers)}

    @cached_property
    def _signed_logarithms(self) -> dict[int, int]:
        half_turn = self.logarithms[self.field.characteristic - 1]
        return self.logarithms | {-power: exponent + half_turn for power, exponent in self.logarithms.items()}

    def add(self, a: int, b: int) -> int:
        p = self.field.characteristic
        if p == 2:
            return abs(a) ^ abs(b)
        if not a or not b:
            return self.multiply(a or b, 1)
        # a + b = a (1 + b/a), and adding one changes only the last digit.
        ratio = self._powers[(self._signed_logarithms[b] - self._signed_logarithms[a]) % len(self._powers)]
        return self.multiply(a, ratio - ratio % p + (ratio + 1) % p)

    def multiply(self, a: int, b: int) -> int:
        logarithms, powers = self._signed_logarithms, self._powers
        return powers[(logarithms[a] + logarithms[b]) % len(powers)] if a and b else 0


@cache
def arithmetic(field: Field) -> Residues | Extension:
    if field.degree == 1:
        return Residues(field.characteristic)
    return SmallExtension(field) if field.size <= limits.MDS_EXTENSION_FIELD else Extension(field)


def defines_field(modulus: tuple[int, ...], field: Field) -> bool:
    """Whether this polynomial, with its constant first, is monic, irreducible, and of the field's degree."""
    from flint import fmpz_mod_poly_ctx

    is_monic = len(modulus) == field.degree + 1 and modulus[-1] == 1
    return is_monic and bool(fmpz_mod_poly_ctx(field.characteristic)(list(modulus)).is_irreducible())


def integer_arithmetic(field: Field | None) -> Arithmetic:
    """Arithmetic for a code with integer entries, which only the characteristic can affect."""
    return Residues(field.characteristic) if field else Arithmetic()
