"""Exact linear algebra on integer rows, by FLINT."""

from collections.abc import Sequence
from fractions import Fraction
from math import prod
from typing import Any

Vector = Sequence[int]
_FULLY_FACTORED_BITS = 128


def express(vectors: Sequence[Vector], target: Vector, characteristic: int) -> list[Fraction] | None:
    """Factors that combine `vectors` into `target` modulo a prime, or over the rationals for 0."""
    from flint import fmpq_mat, fmpz_mod_ctx, fmpz_mod_mat, nmod_mat

    system = [list(row) for row in zip(*vectors, target, strict=True)]
    if characteristic == 0:
        matrix = fmpq_mat(system)
    elif characteristic < 2**64:
        matrix = nmod_mat(system, characteristic)
    else:
        matrix = fmpz_mod_mat(system, fmpz_mod_ctx(characteristic))
    echelon, rank = matrix.rref()
    factors = [Fraction(0)] * len(vectors)
    pivot = 0
    for row in range(rank):
        while echelon[row, pivot] == 0:
            pivot += 1
        if pivot == len(vectors):
            return None
        value = echelon[row, len(vectors)]
        factors[pivot] = Fraction(int(value)) if characteristic else Fraction(int(value.p), int(value.q))
    return factors


def express_over_integers(vectors: Sequence[Vector], target: Vector) -> list[int] | None:
    from flint import fmpz_mat

    factors = express(vectors, target, 0)
    if factors is None:
        return None
    if all(factor.denominator == 1 for factor in factors):
        return [int(factor) for factor in factors]
    # The Hermite form's rows are a basis of the lattice, so in them the factors are unique.
    hermite, transform = fmpz_mat([list(vector) for vector in vectors]).hnf(transform=True)
    factors = express(hermite.tolist(), target, 0)
    if factors is None or any(factor.denominator != 1 for factor in factors):
        return None
    return [int(value) for value in (fmpz_mat([[int(factor) for factor in factors]]) * transform).entries()]


def rank_dropping_primes(rows: Sequence[Vector]) -> tuple[list[int], bool]:
    """The primes modulo which these rows lose rank, and whether a factor too hard to split may hide more."""
    from flint import fmpz

    basis = _lattice_basis(rows)
    square = basis if len(basis) == len(rows[0] if rows else ()) else _lattice_basis(list(zip(*basis, strict=True)))
    # The product of the invariant factors.
    divisor = fmpz(prod(row[i] for i, row in enumerate(square)))
    factors = [factor for factor, _ in divisor.factor_smooth(20)]
    hard = [f for f in factors if f.bit_length() > _FULLY_FACTORED_BITS]
    primes = {int(prime) for f in factors if f not in hard for prime, _ in f.factor()}
    primes.update(int(f) for f in hard if f.is_probable_prime())
    return sorted(primes), any(int(f) not in primes for f in hard)


def _lattice_basis(rows: Sequence[Vector]) -> list[list[Any]]:
    from flint import fmpz_mat

    return [row for row in fmpz_mat([list(row) for row in rows]).hnf().tolist() if any(row)] if rows else []
