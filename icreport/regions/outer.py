"""The outer bound: the inequalities that acyclic sets and entropies give, each with its proof."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from itertools import product
from math import lcm, prod
from operator import mul
from typing import NamedTuple

from icreport import limits, progress
from icreport.bounds.acyclic import AcyclicSet
from icreport.bounds.converse import Converse, added_up, rate_coefficients
from icreport.bounds.images import moved_step
from icreport.problems.problem import Problem
from icreport.problems.structure import Permutation, restricted, strong_parts
from icreport.problems.symmetry import symmetries
from icreport.regions.orbits import orbit
from icreport.verifiers.polytope import Inequality, Polytope, Rates

# The proof of a facet is shortened at a point where the bound is 1, so it has to beat anything less.
_JUST_BELOW_ONE = Fraction(999, 1000)
# An inequality with a larger right side is left out, since no search would reach the corners that it makes.
_MOST_BOUND = 30
# The budget pays for so many tests of a corner.
_STEPS_PER_PROGRAM, _LEAST_PROGRAMS = 5_000, 20


class Facet(NamedTuple):
    inequality: Inequality
    proof: AcyclicSet | Converse


class Outer(NamedTuple):
    facets: list[Facet]
    corners: list[Rates]


def whole_numbers(fractions: Sequence[Fraction]) -> tuple[tuple[int, ...], int]:
    """The numerators over the least common denominator, and that."""
    denominator = lcm(*(each.denominator for each in fractions))
    return tuple(int(each * denominator) for each in fractions), denominator


def outer_bound(problem: Problem, budget: int) -> Outer:
    """Strongly connected parts can only share the time. So a facet adds up one facet of each part."""
    parts = strong_parts(problem)
    own = [_of_connected(restricted(problem, part), budget) for part in parts]
    limits.require(prod(len(each.facets) for each in own), limits.REGION_INEQUALITIES, "inequalities of the region")
    facets = [_added(problem, parts, choice) for choice in product(*(each.facets for each in own))]
    by_message = (
        dict(zip(part, corner, strict=True)) for part, each in zip(parts, own, strict=True) for corner in each.corners
    )
    corners = [tuple(rates.get(k, Fraction()) for k in range(1, problem.messages + 1)) for rates in by_message]
    facets.sort(
        key=lambda each: (each.inequality.bound, sum(each.inequality.weights), [-w for w in each.inequality.weights])
    )
    return Outer(facets, sorted(corners, key=lambda each: (whole_numbers(each)[1], [-rate for rate in each])))


def _added(problem: Problem, parts: Sequence[tuple[int, ...]], facets: Sequence[Facet]) -> Facet:
    proofs = [(part, facet.proof) for part, facet in zip(parts, facets, strict=True)]
    if all(isinstance(proof, AcyclicSet) for _, proof in proofs):
        return _of_acyclic_set(problem, tuple(part[m - 1] for part, proof in proofs for m in proof.order))
    return _of_converse(problem, added_up(problem, proofs))


def _of_acyclic_set(problem: Problem, order: tuple[int, ...]) -> Facet:
    weights = tuple(int(k in order) for k in range(1, problem.messages + 1))
    return Facet(Inequality(weights, 1), AcyclicSet(order, largest=False))


def _of_converse(problem: Problem, converse: Converse) -> Facet:
    return Facet(Inequality(*whole_numbers(rate_coefficients(problem, converse.steps))), converse)


def _maximal_acyclic_sets(problem: Problem) -> list[tuple[int, ...]]:
    """A set is acyclic if one of its messages is wanted by a receiver that knows none of it, and the rest is too."""
    demands = [(message, sum(1 << m for m in problem.known(receiver))) for receiver, message in problem.demands()]
    orders: dict[int, tuple[int, ...]] = {0: ()}
    waiting = [0]
    for messages in waiting:
        # Messages are put in front, so this lists them in rising order where it can.
        for message, known in reversed(demands):
            if not known & messages and (larger := messages | 1 << message) not in orders:
                orders[larger] = (message, *orders[messages])
                waiting.append(larger)
    extended = {messages ^ 1 << message for messages, order in orders.items() for message in order}
    return [order for messages, order in orders.items() if messages not in extended]


@lru_cache(maxsize=4096)
def _of_connected(problem: Problem, budget: int) -> Outer:
    """Start from the acyclic sets, and cut off each corner that the entropy program rules out.

    A corner that is wrongly left standing gets no code, so the status of the region then says that it is a bound.
    """
    polytope = Polytope(problem.messages, problem.messages + 1)
    cuts = [_of_acyclic_set(problem, order) for order in _maximal_acyclic_sets(problem)]
    for facet in cuts:
        polytope.cut(facet.inequality)
    generators = symmetries(problem)
    passed: set[Rates] = set()
    for _ in range(max(_LEAST_PROGRAMS, budget // _STEPS_PER_PROGRAM)):
        if not (corner := _untested(polytope, passed)):
            break
        progress.step(f"the outer bound has {len(cuts)} inequalities, and {len(passed)} corners have been tested")
        if violated := _cutting_off(problem, corner, generators, budget):
            for facet in _with_images(violated, generators):
                cuts.append(facet)
                polytope.cut(facet.inequality)
        else:
            passed.update([corner], (image for _, _, image in orbit(corner, generators)))
    needed: dict[Inequality, Facet] = {}
    for n in polytope.facets():
        if cuts[n].inequality not in needed:
            shortened = _with_short_proof(problem, cuts[n], polytope.vertices_on(n), budget)
            needed |= {facet.inequality: facet for facet in _with_images(shortened, generators)}
    return Outer(list(needed.values()), polytope.corners())


def _untested(polytope: Polytope, passed: set[Rates]) -> Rates | None:
    """The one with the least denominator, since those give the plainest inequalities.

    A corner of whole numbers needs no test: it is a clique, which one sum achieves.
    """
    waiting = (each for each in polytope.corners() if each not in passed and whole_numbers(each)[1] > 1)
    return min(waiting, key=lambda each: whole_numbers(each)[1], default=None)


def _with_images(facet: Facet, generators: Sequence[Permutation]) -> list[Facet]:
    """A symmetry takes a proof to one of the inequality's image. Acyclic sets are found without that."""
    if not isinstance(facet.proof, Converse):
        return [facet]
    proofs = {facet.inequality.weights: facet.proof}
    for earlier, generator, weights in orbit(facet.inequality.weights, generators):
        proofs[weights] = replace(
            proofs[earlier], steps=tuple(moved_step(each, generator) for each in proofs[earlier].steps)
        )
    return [Facet(Inequality(weights, facet.inequality.bound), proof) for weights, proof in proofs.items()]


def _cutting_off(problem: Problem, corner: Rates, generators: Sequence[Permutation], budget: int) -> Facet | None:
    """An inequality with short coefficients that the corner breaks, if the program gives one.

    Where many facets meet, the program may give one with long coefficients, and its images would add thousands of
    corners. The mean of those images may be plain.
    """
    found = _against(problem, corner, Fraction(1), budget, shorten=False)
    if found and found.inequality.bound > _MOST_BOUND:
        found = _mean(problem, [each for each in _with_images(found, generators) if _is_broken(each, corner)])
    is_plain = found and found.inequality.bound <= _MOST_BOUND and min(found.inequality.weights) >= 0
    return found if is_plain else None


def _is_broken(facet: Facet, point: Rates, to_beat: Fraction = Fraction(1)) -> bool:
    return sum(map(mul, facet.inequality.weights, point), Fraction()) > to_beat * facet.inequality.bound


def _mean(problem: Problem, facets: Sequence[Facet]) -> Facet:
    proofs = [each.proof for each in facets if isinstance(each.proof, Converse)]
    steps = tuple(step._replace(weight=step.weight / len(proofs)) for proof in proofs for step in proof.steps)
    return _of_converse(problem, replace(proofs[0], steps=steps))


def _against(problem: Problem, point: Rates, to_beat: Fraction, budget: int, shorten: bool) -> Facet | None:
    """An inequality whose left side is more than `to_beat` times its bound at this point, if the program gives one."""
    from icreport.bounds.polymatroid import converse_for_sizes

    # A message of size 0 is given to everyone. Left in the program, it could get a negative coefficient.
    support = tuple(k for k, rate in enumerate(point, 1) if rate)
    sizes, length = whole_numbers([rate for rate in point if rate])
    if not (converse := converse_for_sizes(restricted(problem, support), sizes, to_beat * length, budget, shorten)):
        return None
    facet = _of_converse(problem, converse if all(point) else added_up(problem, [(support, converse)]))
    return facet if _is_broken(facet, point, to_beat) else None


def _with_short_proof(problem: Problem, facet: Facet, vertices: Sequence[Rates], budget: int) -> Facet:
    """In the middle of a facet no other inequality is tight, so the shortest proof there is one of this facet."""
    if isinstance(facet.proof, AcyclicSet):
        return facet
    middle = tuple(sum(rates, Fraction()) / len(vertices) for rates in zip(*vertices, strict=True))
    shorter = _against(problem, middle, _JUST_BELOW_ONE, budget, shorten=True)
    return shorter if shorter and shorter.inequality == facet.inequality else facet
