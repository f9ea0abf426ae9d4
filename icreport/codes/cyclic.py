"""Cyclic codes: for a divisor g of z^K − 1, message k gets the coefficients of z^(k−1) mod g as its row."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from math import ceil
from typing import Any

from icreport import limits, progress
from icreport.algebra.fields import Field, next_prime
from icreport.codes.linear_code import Target
from icreport.codes.matrix_code import MatrixCode
from icreport.problems.problem import Problem
from icreport.problems.structure import is_symmetry, receivers_of

_PRIMES_BELOW = 200
# Divisors grow exponentially in number, so each prime and degree gets only so many tries.
_MOST_DIVISORS = 1_000
_ENTRIES_PER_STEP = 16


@dataclass(frozen=True)
class CyclicCode(MatrixCode):
    """`divisor` has its constant first."""

    divisor: tuple[int, ...] = ()

    @property
    def parameters(self) -> dict[str, object]:
        return {"polynomial": self.divisor}

    @classmethod
    def offers(cls, problem: Problem, target: Target) -> Iterator["CyclicCode"]:
        """The first that serves: of the least degree, then over the smallest prime."""
        K = problem.messages
        if K > limits.LISTED_MESSAGES or not is_symmetry(problem, (*range(2, K + 1), 1)):
            return
        from flint import nmod_mat, nmod_poly

        # By symmetry, only those who want message 1 need testing.
        lacking = [
            [m - 1 for m in range(2, K + 1) if m not in each.knows] for each in receivers_of(problem) if 1 in each.wants
        ]
        primes = (
            [target.field.characteristic] if target.field else sorted({next_prime(n) for n in range(2, _PRIMES_BELOW)})
        )
        budget = target.budget
        for degree in range(ceil(target.bound), ceil(target.as_short_as)):
            for prime in primes:
                progress.step(f"cyclic codes of length {degree} over GF({prime})")
                _, factors = nmod_poly([-1, *[0] * (K - 1), 1], prime).factor()
                factors.sort(key=lambda each: (-each[0].degree(), list(map(int, each[0].coeffs()))))
                for divisor in islice(_divisors(factors, degree, nmod_poly([1], prime)), _MOST_DIVISORS):
                    if (budget := budget - 1 - K * degree // _ENTRIES_PER_STEP) < 0:
                        return
                    rows = _powers(tuple(map(int, divisor.coeffs())), prime, K)
                    if all(
                        nmod_mat([rows[0], *(rows[k] for k in others)], prime).rank()
                        > nmod_mat([rows[k] for k in others] or [[0]], prime).rank()
                        for others in lacking
                    ):
                        yield cls(
                            problem,
                            tuple(map(tuple, rows)),
                            target.field or Field(prime),
                            tuple(map(int, divisor.coeffs())),
                        )
                        return


def _divisors(factors: Sequence[tuple[Any, int]], degree: int, product: Any) -> Iterator[Any]:
    """The products of this further degree. The factors come with their multiplicities, the largest first."""
    if degree == 0:
        yield product
    elif degree in _degrees(tuple((factor.degree(), count) for factor, count in factors)):
        (factor, count), *rest = factors
        for power in range(min(count, degree // factor.degree()), -1, -1):
            yield from _divisors(rest, degree - power * factor.degree(), product * factor**power)


@lru_cache(maxsize=1024)
def _degrees(factors: tuple[tuple[int, int], ...]) -> frozenset[int]:
    if not factors:
        return frozenset({0})
    (degree, count), rest = factors[0], _degrees(factors[1:])
    return frozenset(other + power * degree for other in rest for power in range(count + 1))


def _powers(divisor: Sequence[int], prime: int, count: int) -> list[list[int]]:
    rows = [[1] + [0] * (len(divisor) - 2)]
    while len(rows) < count:
        *lower, top = rows[-1]
        rows.append([(entry - top * factor) % prime for entry, factor in zip([0, *lower], divisor, strict=False)])
    return rows
