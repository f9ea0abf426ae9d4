"""The Vandermonde code of the paper's Remark 1, which serves any receiver that knows enough messages."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from icreport import limits
from icreport.algebra.fields import Extension, Field, Residues, SmallExtension, arithmetic, next_prime
from icreport.codes.linear_code import LinearCode, Target
from icreport.errors import InputError
from icreport.option_names import OptionName
from icreport.problems.problem import Problem
from icreport.verifiers.terms import SymbolTerm, Term


@dataclass(frozen=True)
class MdsCode(LinearCode):
    problem: Problem
    field: Field
    can_be_named = True
    is_last_resort = True

    @classmethod
    def build(cls, problem: Problem, field: Field | None) -> "MdsCode":
        K = problem.messages
        limits.require(
            K, limits.LISTED_MESSAGES, f"messages for {OptionName('code', 'mds')}", f"use {OptionName('code', 'air')}"
        )
        smallest = next_prime(K)
        field = field or Field(smallest)
        if field.size < K:
            raise InputError(
                f"{OptionName('code', 'mds')} needs a field of at least K = {K} elements, not {field.size}; try"
                f" {OptionName('field', smallest)}"
            )
        if field.degree > 1:
            limits.require(
                field.size, limits.MDS_EXTENSION_FIELD, f"size of a non-prime field for {OptionName('code', 'mds')}"
            )
        return cls(problem, field)

    @classmethod
    def offers(cls, problem: Problem, target: Target) -> Iterator["MdsCode"]:
        with suppress(InputError):
            yield cls.build(problem, target.field)

    @property
    def arithmetic(self) -> Residues | Extension:
        return arithmetic(self.field)

    @cached_property
    def length(self) -> int:
        receivers = range(1, self.problem.receivers + 1)
        return self.problem.messages - min(len(self.problem.known(receiver)) for receiver in receivers)

    @cached_property
    def points(self) -> tuple[int, ...]:
        """Row k holds the powers of point k: the residue of k, or α^(k−1). Zero comes last."""
        K = self.problem.messages
        if isinstance(self.arithmetic, SmallExtension):
            return (*self.arithmetic.logarithms, 0)[:K]
        return tuple(k % self.field.size for k in range(1, K + 1))

    @cached_property
    def _columns(self) -> list[list[Term]]:
        columns = []
        powers = [1] * self.problem.messages
        for _ in range(self.length):
            columns.append([(k, 1, power % self.field.size) for k, power in enumerate(powers, 1) if power])
            powers = list(map(self.arithmetic.multiply, powers, self.points))
        return columns

    def column(self, j: int) -> Sequence[Term]:
        return self._columns[j - 1]

    def combination(self, receiver: int, message: int, component: int, most: int = 0) -> Sequence[SymbolTerm]:
        """The coefficients of the polynomial that is 1 at the message's point and 0 at the interferers'."""
        add, multiply = self.arithmetic.add, self.arithmetic.multiply
        polynomial, value = [1], 1
        for other in self.problem.unknown(receiver):
            if other != message:
                root = -self.points[other - 1]
                pairs = zip([0, *polynomial], [*polynomial, 0], strict=True)
                polynomial = [add(lower, multiply(root, same)) for lower, same in pairs]
                value = multiply(value, add(self.points[message - 1], root))
        scale = self.arithmetic.inverse(value)
        return [(j, multiply(scale, factor)) for j, factor in enumerate(polynomial, 1) if factor]
