"""What decides a status, and that every part of a claim meets its verifier."""

from dataclasses import replace

import pytest

from icreport.algebra.fields import Field
from icreport.bounds.acyclic import AcyclicSet
from icreport.codes.air.code import AirCode
from icreport.codes.matrix_code import MatrixCode
from icreport.codes.proved import ProvedCode
from icreport.problems.neighbours import Neighbours
from icreport.search.shortest import Search, SearchedCode
from icreport.solving.optimality import Optimality, after_search, assess, verify_claim
from tests.support import paper
from tests.support.forgeries import PENTAGON, problem, refused

GF2, GF3 = Field(2), Field(3)
PAIR, SIX, RING = problem("(1|2),(2|1)"), problem(paper.SIX_MESSAGES), Neighbours(5, 1, 1)
THREE_SUMS = ((1, 0, 0), (1, 0, 0), (0, 1, 0), (0, 1, 0), (0, 0, 1))


def uncoded(given, field=None):
    K = given.messages
    return MatrixCode(given, tuple(tuple(int(j == k) for j in range(K)) for k in range(K)), field)


def twice(rows):
    """The same code on each of two components."""
    return tuple(each for row in rows for each in (row + (0,) * len(row), (0,) * len(row) + row))


@pytest.mark.parametrize(
    ("code", "status", "bound", "searched", "shorter"),
    [
        (AirCode(Neighbours(7, 3)), "optimal", 4, None, None),
        (uncoded(Neighbours(7, 3)), "not-optimal", 4, None, 4),
        (MatrixCode(RING, THREE_SUMS, GF2), "not-optimal", 2.5, None, 2.5),
        (uncoded(SIX), "not-optimal", 2, GF2, 3),
        (uncoded(SIX, Field(3, 2)), "not-optimal", 2, GF3, 2),
        (MatrixCode(PENTAGON, THREE_SUMS, GF3), "shortest-linear", 2, GF3, None),
        (MatrixCode(PENTAGON, THREE_SUMS), "unknown", 2, GF2, None),
        (MatrixCode(PENTAGON, twice(THREE_SUMS), GF2), "unknown", 2, GF2, None),
        (AirCode(Neighbours(200, 1, shifts=99)), "not-optimal", 100, GF2, 100),
        (AirCode(Neighbours(202, 1, shifts=100)), "unknown", 101, None, None),
    ],
)
def test_the_status_of_a_code(code, status, bound, searched, shorter):
    claim = assess(code)
    assert (claim.status, claim.bound.value, claim.searched, claim.finished) == (
        status,
        bound,
        searched,
        bool(searched),
    )
    assert (claim.shorter and claim.shorter.code.length_per_message) == shorter
    verify_claim(code.problem, ProvedCode(code), claim)


@pytest.mark.parametrize(
    ("given", "finished", "status", "shorter"),
    [
        (PENTAGON, False, "unknown", None),
        (PENTAGON, True, "shortest-linear", None),
        (RING, False, "not-optimal", 2.5),
        (RING, True, "shortest-linear", 2.5),
    ],
)
def test_only_a_finished_search_proves_a_code_shortest(given, finished, status, shorter):
    code = SearchedCode(given, THREE_SUMS, GF2)
    claim = after_search(code, assess(code).bound, Search(code, finished))
    assert (claim.status, claim.finished, claim.shorter and claim.shorter.code.length_per_message) == (
        status,
        finished,
        shorter,
    )


def test_a_search_that_meets_the_bound_is_optimal():
    code, bound = SearchedCode(PAIR, ((1,), (1,)), GF2), AcyclicSet((1,), True)
    assert after_search(code, bound, Search(code, True)) == Optimality("optimal", bound)


ONE_SUM, HALF = MatrixCode(PAIR, ((1,), (1,))), MatrixCode(PAIR, ((1,), (0,)))
OF_ANOTHER = replace(HALF, problem=problem("(1|2),(1|-)"))


@pytest.mark.parametrize(
    ("code", "status", "order", "shorter", "words"),
    [
        (HALF, "optimal", (1,), None, "receiver 2 has no equation for message 2"),
        (OF_ANOTHER, "optimal", (1,), None, "the code is for another problem"),
        (uncoded(PAIR), "not-optimal", (1,), HALF, "receiver 2 has no equation for message 2"),
        (uncoded(PAIR), "not-optimal", (1,), OF_ANOTHER, "the code is for another problem"),
        (
            uncoded(PAIR),
            "optimal",
            (1, 2),
            None,
            "the acyclic set breaks at message 1, whose receiver knows a later one",
        ),
        (ONE_SUM, "unknown", (1,), None, "the status 'unknown' does not follow: the code meets the lower bound"),
    ],
)
def test_a_forged_claim(code, status, order, shorter, words):
    claim = Optimality(status, AcyclicSet(order, False), shorter=shorter and ProvedCode(shorter))
    with refused(words):
        verify_claim(PAIR, ProvedCode(code), claim)


def test_an_unfinished_search_is_no_evidence():
    claim = Optimality("shortest-linear", AcyclicSet((1,), False), GF2, finished=False)
    with refused("the status 'shortest-linear' does not follow: no search over the code's field ran to its end"):
        verify_claim(PAIR, ProvedCode(uncoded(PAIR, GF2)), claim)
