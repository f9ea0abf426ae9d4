"""The polymatroid bound of Blasiak, Kleinberg and Lubetzky, as a short proof in exact fractions.

A set of messages is a bit mask. The linear program chooses weights for inequalities, such that all entropies but that
of the broadcast cancel. docs/capacity.md gives the method.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from itertools import combinations
from math import ceil, inf
from typing import NamedTuple

import numpy as np

from icreport import limits, progress
from icreport.algebra.linear import express
from icreport.algebra.linear_program import MOST_SIMPLEX_ROWS, minimum
from icreport.bounds.converse import Converse, images_of, rate_coefficients
from icreport.errors import InvalidCodeError
from icreport.problems.problem import Problem
from icreport.problems.structure import Permutation, receivers_of
from icreport.problems.symmetry import symmetries
from icreport.subprocesses import in_subprocess
from icreport.verifiers.bounds import closure
from icreport.verifiers.terms import Step

# The solver's weights count as zero below the first, and its bound is no better than another within the second.
_ZERO, _LEAST_GAIN = 1e-7, 1e-5
# How many pairs of sets are tried as longer steps, and how often the weights are minimised.
_MOST_PAIRS, _ROUNDS = 150_000, 6
# A proof of up to this many steps, on up to this many messages, is read more easily without symmetry.
_PLAIN_STEPS, _PLAIN_MESSAGES = 8, 7
# Shortening stops at the first length, and gives up past the second, since such a proof is never printed.
_SHORT_ENOUGH, _READABLE_STEPS = 5, 60
# So many images of a step are compared, to find the one that reads best.
_MOST_IMAGES = 240
# The time of a large program grows as the square of its variables. By default it may have about 4,000.
_SQUARED_VARIABLES_PER_STEP = 32
# Where rounding fails, exact weights take dense algebra. By default it is done for 2,000 steps, and always for 400.
_SQUARED_LENGTH_PER_STEP, _LEAST_BUDGET_FOR_EXACTNESS = 8, 20_000
_SKIPPED_FOR_BUDGET = "the linear program was skipped for the budget"


class _Inequality(NamedTuple):
    rule: str
    first: int
    second: int


class _Column(NamedTuple):
    """What an inequality says: `constant` plus these multiples of the variables is at least 0."""

    terms: tuple[tuple[int, int], ...]
    constant: int


Proof = dict[_Column, float]


class _Program:
    """Its variables are the orbits of closed sets, each under its least member. The full set is a constant.

    Each message has the size 1, unless `sizes` gives others. The generators have to keep those.
    """

    def __init__(
        self, problem: Problem, generators: Sequence[Permutation], budget: int, sizes: Sequence[int] = ()
    ) -> None:
        self.problem, self.generators, self.budget = problem, tuple(generators), budget
        self.full = (1 << problem.messages) - 1
        sets = np.arange(self.full + 1)
        rules = [(_mask(each.knows), _mask(each.wants)) for each in receivers_of(problem)]
        closed, before = sets.copy(), sets - 1
        while (closed != before).any():
            before = closed.copy()
            for knows, wants in rules:
                closed[closed & knows == knows] |= wants
        maps = [sum((sets >> m & 1) << (image - 1) for m, image in enumerate(images)) for images in generators]
        least, before = sets.copy(), sets - 1
        while (least != before).any():
            before = least
            for moved in maps:
                least = np.minimum(least, least[moved])
        self.orbit: list[int] = least[closed].tolist()
        self.closed: list[int] = np.unique(closed).tolist()
        self.variables = sorted(set(self.orbit) - {self.full})
        self.size_of: list[int] = (
            (sets[:, None] >> np.arange(problem.messages) & 1) @ (sizes or [1] * problem.messages)
        ).tolist()
        self.meanings: dict[_Column, _Inequality] = {}

    def columns(self, inequalities: Iterable[_Inequality]) -> list[_Column]:
        """Those that say something. Each keeps the first inequality that gave it."""
        found: dict[_Column, None] = {}
        for each in inequalities:
            rule, A, B = each
            signs = {"extend": ((A, 1), (B, -1)), "monotone": ((B, 1), (A, -1))}.get(rule) or (
                (A, 1),
                (B, 1),
                (A | B, -1),
                (A & B, -1),
            )
            terms: dict[int, int] = {}
            for messages, sign in signs:
                terms[self.orbit[messages]] = terms.get(self.orbit[messages], 0) + sign
            constant = self.size_of[self.full] * terms.pop(self.full, 0) + self.size_of[B ^ A] * (rule == "extend")
            if column := tuple(sorted(term for term in terms.items() if term[1])):
                found[_Column(column, constant)] = None
                self.meanings.setdefault(_Column(column, constant), each)
        return list(found)

    def single_steps(self) -> Iterator[_Inequality]:
        for A in self.variables:
            larger = [A | 1 << m for m in range(self.problem.messages) if not A >> m & 1]
            yield from (_Inequality(rule, A, B) for B in larger for rule in ("extend", "monotone"))
            yield from (_Inequality("submodular", *pair) for pair in combinations(larger, 2))

    def long_steps(self, orbits: set[int]) -> Iterator[_Inequality]:
        """Steps of any length between these orbits, which can each stand for several single ones."""
        allowed = orbits | {self.full}
        members = [B for B in self.closed if self.orbit[B] in orbits]
        for A in sorted(orbits):
            free = self.full ^ A
            added = free
            while added:
                if self.orbit[A | added] in allowed:
                    yield _Inequality("extend", A, A | added)
                added = (added - 1) & free
            for B in members:
                if A | B == B:
                    yield _Inequality("monotone", A, B)
                elif A | B != A and self.orbit[A | B] in allowed and self.orbit[A & B] in allowed:
                    yield _Inequality("submodular", A, B)

    def solved(self, columns: Sequence[_Column], costs: Sequence[float], bound: float | None = None) -> Proof:
        """The cheapest weights that leave only h(∅), and a constant of at most −`bound`. Empty if none is found."""
        row = {variable: n for n, variable in enumerate(sorted({v for each in columns for v, _ in each.terms}))}
        sums = [float(variable == self.orbit[0]) for variable in row]
        matrix = [{row[v]: factor for v, factor in each.terms} | {len(row): each.constant} for each in columns]
        weights = minimum(costs, matrix, [*sums, -inf], [*sums, inf if bound is None else -bound], self.budget)
        return {each: weight for each, weight in zip(columns, weights or (), strict=False) if weight > _ZERO}

    def strongest(self) -> Proof:
        columns = self.columns(self.single_steps())
        progress.step(f"a linear program in {len(self.variables):,} entropies and {len(columns):,} inequalities")
        return self.solved(columns, [each.constant for each in columns])

    def shortened(self, proof: Proof) -> Proof:
        """Each round makes the steps that had little weight in the last one dearer, so that they drop out."""
        progress.step(f"shortening a proof of {len(proof):,} steps")
        bound, orbits = _value(proof), set(self.variables)
        if len(orbits) * self.full > _MOST_PAIRS:
            singles = self.columns(self.single_steps()) if self._is_worth_solving_again(proof) else list(proof)
            proof = self.solved(singles, [1] * len(singles), bound) or proof
            orbits = {variable for each in proof for variable, _ in each.terms}
        if len(orbits) * len(self.closed) > 4 * _MOST_PAIRS:
            return proof
        columns = list(dict.fromkeys([*proof, *self.columns(self.long_steps(orbits))]))
        found = [proof]
        latest: Proof = {}
        for number in range(_ROUNDS):
            # Every other round starts afresh, with ties broken in another way.
            latest = latest if number % 2 else {}
            costs = [_tie_break(n, number) * _reweighting(latest.get(each, 0)) for n, each in enumerate(columns)]
            found.append(latest := self.solved(columns, costs, bound) or proof)
            if not _SHORT_ENOUGH < len(latest) <= _READABLE_STEPS:
                break
        return min(found, key=len)

    def _is_worth_solving_again(self, proof: Proof) -> bool:
        """A second program as large as the first may shorten the proof, but doubles the time."""
        is_affordable = 2 * len(self.variables) ** 2 <= _SQUARED_VARIABLES_PER_STEP * self.budget
        return len(proof) <= 10 * _READABLE_STEPS and (is_affordable or len(self.variables) <= MOST_SIMPLEX_ROWS)

    def converse(self, proof: Proof) -> Converse | None:
        """The same with exact weights, if it passes the verifier."""
        for weights in self._exact_weights(proof):
            steps = [
                Step(rule, (_members(A), _members(B)), weight)
                for (rule, A, B), weight in zip(map(self.meanings.__getitem__, proof), weights, strict=True)
                if weight
            ]
            bound = sum(rate_coefficients(self.problem, steps), Fraction())
            converse = Converse(bound, self.generators, self._in_reading_order(steps))
            with suppress(InvalidCodeError):
                converse.verify(self.problem)
                return converse
        return None

    def _exact_weights(self, proof: Proof) -> Iterator[list[Fraction]]:
        yield [Fraction(weight).limit_denominator(10_000) for weight in proof.values()]
        if len(proof) ** 2 > _SQUARED_LENGTH_PER_STEP * max(self.budget, _LEAST_BUDGET_FOR_EXACTNESS):
            return
        variables = sorted({variable for each in proof for variable, _ in each.terms})
        vectors = [[terms.get(variable, 0) for variable in variables] for terms in (dict(each.terms) for each in proof)]
        target = [int(variable == self.orbit[0]) for variable in variables]
        bound = Fraction(_value(proof)).limit_denominator(1000)
        with_bound = [[*vector, bound.denominator * each.constant] for vector, each in zip(vectors, proof, strict=True)]
        for system in ((with_bound, [*target, -bound.numerator]), (vectors, target)):
            if weights := express(*system, 0):
                yield weights

    def _in_reading_order(self, steps: list[Step]) -> tuple[Step, ...]:
        """From h(∅) on. Of the images of a step, the one is taken that repeats most sets of the earlier ones."""
        steps.sort(
            key=lambda step: (
                step.rule != "extend",
                len(step.sets[0]),
                -len(step.sets[1]),
                list(map(sorted, step.sets)),
            )
        )
        if not self.generators or len(steps) > _READABLE_STEPS:
            return tuple(steps)
        seen: set[frozenset[int]] = set()

        def sets(step: Step) -> set[frozenset[int]]:
            A, B = step.sets
            return {closure(self.problem, each)[0] for each in (A, B, A | B, A & B)}

        for n, step in enumerate(steps):
            steps[n] = max(images_of(step, self.generators)[:_MOST_IMAGES], key=lambda each: len(sets(each) & seen))
            seen.update(sets(steps[n]))
        return tuple(steps)


def _tie_break(column: int, round_number: int) -> float:
    """A cost of 1 to 1.12 that differs between rounds, so that each settles on another of the equally light proofs."""
    return 1 + (column * (round_number + 3) % 7) / 50


def _reweighting(earlier_weight: float) -> float:
    """A step that had little weight costs up to ten times more. Sums of such costs come close to counting the steps."""
    return 1 / (0.1 + earlier_weight)


def _mask(messages: Iterable[int]) -> int:
    return sum(1 << (m - 1) for m in messages)


def _members(mask: int) -> frozenset[int]:
    return frozenset(m + 1 for m in range(mask.bit_length()) if mask >> m & 1)


def _value(proof: Proof) -> float:
    return -sum(each.constant * weight for each, weight in proof.items())


class Outcome(NamedTuple):
    """Without a `converse`, the program gave nothing better, unless `omission` says that it was not solved.

    `steps` is what a large program took, in the steps of a search.
    """

    converse: Converse | None
    omission: str = ""
    steps: int = 0


@lru_cache(maxsize=256)
def polymatroid_bound(problem: Problem, to_beat: Fraction, budget: int) -> Outcome:
    if problem.messages > limits.PROGRAM_MESSAGES:
        return Outcome(
            None,
            f"the linear program was skipped, since it takes at most {limits.PROGRAM_MESSAGES} strongly connected"
            " messages",
        )
    if not budget:
        return Outcome(None, _SKIPPED_FOR_BUDGET)
    program = _Program(problem, symmetries(problem), budget)
    size = len(program.variables)
    if size > limits.PROGRAM_VARIABLES:
        return Outcome(
            None,
            f"the linear program was skipped, since it has more than {limits.PROGRAM_VARIABLES:,} entropies even with"
            " the problem's symmetries",
        )
    if size <= MOST_SIMPLEX_ROWS:
        return _solve(program, to_beat)
    if size**2 > _SQUARED_VARIABLES_PER_STEP * budget:
        return Outcome(
            None, f"{_SKIPPED_FOR_BUDGET}, which would have to be {ceil(size**2 / _SQUARED_VARIABLES_PER_STEP)}"
        )
    progress.step(f"a linear program in {size:,} entropies")
    return in_subprocess(_solve, program, to_beat)._replace(steps=size**2 // _SQUARED_VARIABLES_PER_STEP)


def _solve(program: _Program, to_beat: Fraction) -> Outcome:
    if not (proof := program.strongest()):
        return Outcome(None, "the linear program was stopped at the budget")
    if _value(proof) < to_beat + _LEAST_GAIN:
        return Outcome(None)
    short = program.shortened(proof)
    if program.generators and program.problem.messages <= _PLAIN_MESSAGES and len(short) <= _PLAIN_STEPS:
        plain = _Program(program.problem, (), program.budget)
        plain_proof = plain.shortened(plain.strongest())
        if 0 < len(plain_proof) <= _PLAIN_STEPS and (converse := plain.converse(plain_proof)):
            return Outcome(converse)
    converse = program.converse(short) or program.converse(proof)
    return Outcome(converse, "" if converse else "the linear program's bound could not be made exact within the budget")


def converse_for_sizes(
    problem: Problem, sizes: Sequence[int], to_beat: Fraction, budget: int, shorten: bool
) -> Converse | None:
    """A proof that messages of these sizes need a longer broadcast than `to_beat`, if the program gives one.

    Its steps hold for any sizes, and `rate_coefficients` says what they then prove.
    """
    program = _Program(problem, (), budget, sizes)
    if not budget or _value(proof := program.strongest()) < to_beat + _LEAST_GAIN:
        return None
    return (program.converse(program.shortened(proof)) if shorten else None) or program.converse(proof)
