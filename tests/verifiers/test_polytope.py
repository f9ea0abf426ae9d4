"""The enumeration of vertices, against solving every choice of constraints."""

import random
from operator import mul

import pytest

from icreport import LimitError, limits
from icreport.verifiers.polytope import Inequality, Polytope
from tests.support import oracle


def cut_by(inequalities, dimension, total):
    polytope = Polytope(dimension, total)
    for each in inequalities:
        polytope.cut(each)
    return polytope


@pytest.mark.parametrize("seed", range(40))
def test_random_polytopes(seed):
    draw, dimension = random.Random(seed), 2 + seed % 3
    # Small weights make many constraints meet in one vertex, which is the hard case.
    cuts = [Inequality(tuple(draw.choices([0, 1, 1, 2], k=dimension)), draw.choice([1, 2, 2])) for _ in range(6)]
    total = Inequality((1,) * dimension, 3)
    polytope, every = cut_by(cuts, dimension, total.bound), oracle.vertices([*cuts, total], dimension)
    assert polytope.corners() == sorted(oracle.undominated(every), reverse=True)
    for n, (weights, bound) in enumerate(cuts):
        assert sorted(polytope.vertices_on(n)) == sorted(
            each for each in every if sum(map(mul, weights, each)) == bound
        )
    needed = [n for n in range(len(cuts)) if oracle.vertices([*cuts[:n], *cuts[n + 1 :], total], dimension) != every]
    assert polytope.facets() == needed


def test_too_many_vertices_are_refused(monkeypatch):
    monkeypatch.setattr(limits, "REGION_VERTICES", 3)
    with pytest.raises(LimitError, match=r"^vertices of the region: 4, past the limit of 3$"):
        cut_by([Inequality((1, 0), 1)], 2, 3)
