"""Forged claims on the number of symbols in an equation."""

from itertools import combinations

import pytest

from icreport.problems.neighbours import Neighbours
from icreport.verifiers.locality import can_share_a_symbol, most_sharing_a_symbol, verify_locality
from icreport.verifiers.terms import Decoding
from tests.support import oracle
from tests.support.forgeries import problem, refused

CYCLE = problem("(1|2),(2|3),(3|1),(1|2,3)")
ROWS = [Decoding(1, 1, 1, ((1, 1), (2, 1), (3, 1)), ()), Decoding(2, 2, 1, ((2, 1),), ())]
APART = [(1, 1), (2, 2), (3, 3)]


@pytest.mark.parametrize(
    ("given", "length", "least", "apart", "proved"),
    [
        (CYCLE, 2, 3, APART, 2),
        (CYCLE, 2, 1, APART, 1),
        (CYCLE, 2, 2, [], 1),
        (Neighbours(7, 4), 3, 2, [], 2),
        (Neighbours(6, 3), 3, 2, [], 1),
    ],
)
def test_only_what_has_evidence_counts_as_proved(given, length, least, apart, proved):
    assert verify_locality(given, length, ROWS, 3, least, apart) == proved


@pytest.mark.parametrize(
    ("most", "least", "apart", "words"),
    [
        (2, 2, APART, "the longest equation uses 3 symbols, and not 2"),
        (3, 4, APART, "4 symbols cannot be necessary where 3 are enough"),
        (3, 0, APART, "0 symbols cannot be necessary where 3 are enough"),
        (3, 2, APART[:2], "the evidence must list 3 of the problem's demands"),
        (3, 2, [(1, 3), (2, 2), (3, 1)], "the evidence must list 3 of the problem's demands"),
        (3, 2, [(1, 1), (2, 2), (4, 1)], "receivers 1 and 4 could decode from one symbol"),
        (3, 2, [(4, 1), (2, 2), (1, 1)], "receivers 4 and 1 could decode from one symbol"),
        (3, 2, [(2, 2), (3, 3), (4, 1)], "receivers 3 and 4 could decode from one symbol"),
    ],
)
def test_a_forged_claim(most, least, apart, words):
    with refused(words):
        verify_locality(CYCLE, 2, ROWS, most, least, apart)


def test_sharing_needs_knowledge_in_both_directions():
    assert [can_share_a_symbol(CYCLE, *pair) for pair in (((1, 1), (2, 2)), ((2, 2), (1, 1)))] == [False, False]


@pytest.mark.parametrize("K", range(2, 10))
def test_the_formula_gives_the_largest_clique(K):
    for U, D in [(u, d) for u in range(K) for d in range(K - u)]:
        known = oracle.known_sets(K, D, U)
        sets = (each for size in range(1, K + 1) for each in combinations(range(1, K + 1), size))
        largest = max(len(each) for each in sets if all(known[k - 1] | {k} >= set(each) for k in each))
        has_formula = not min(U, D) or (2 * max(U, D) < K and K > U + D + 1)
        assert most_sharing_a_symbol(Neighbours(K, D, U)) == (largest if has_formula else None)
    assert most_sharing_a_symbol(Neighbours(K + 2, 1, shifts=1)) is None
