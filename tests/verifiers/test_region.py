"""Forged inequalities, corners and codes of a capacity region."""

from fractions import Fraction

import pytest

from icreport.algebra.fields import integer_arithmetic
from icreport.errors import InvalidCodeError
from icreport.verifiers.polytope import Inequality
from icreport.verifiers.region import verify_corner_code, verify_corners, verify_inequality, verify_region_status
from icreport.verifiers.terms import Decoding, Step
from tests.support.forgeries import problem, refused

HALF = Fraction(1, 2)
CYCLE = problem("(1|2),(2|3),(3|1)")
PAIRS = [Inequality((1, 1, 0), 1), Inequality((1, 0, 1), 1), Inequality((0, 1, 1), 1)]
CORNERS = [(1, 0, 0), (0, 1, 0), (0, 0, 1), (HALF, HALF, HALF)]
# Adding message 3 lets every receiver decode, so h(∅) + R_3 ≥ R_1 + R_2 + R_3.
STEPS = [Step("extend", (frozenset(), frozenset({3})), Fraction(1))]


@pytest.mark.parametrize(("order", "steps"), [([2, 1], None), (None, STEPS), ([2, 1], STEPS)])
def test_either_kind_of_evidence_is_enough(order, steps):
    assert verify_inequality(CYCLE, PAIRS[0], order, steps) is None


@pytest.mark.parametrize(("weights", "bound"), [((1, 1), 1), ((1, 1, -1), 1), ((1, 1, 0), 0), ((2, 2, 0), 2)])
def test_an_inequality_in_another_form(weights, bound):
    with refused(f"the weights {list(weights)} and the bound {bound} are not in the usual form"):
        verify_inequality(CYCLE, Inequality(weights, bound), None, STEPS)


@pytest.mark.parametrize(
    ("weights", "bound", "order", "steps", "words"),
    [
        ((1, 1, 0), 1, None, None, "the inequality with the weights [1, 1, 0] has no evidence"),
        ((1, 1, 1), 1, [2, 1], None, "the acyclic set [2, 1] gives another inequality"),
        ((1, 1, 0), 2, [2, 1], None, "the acyclic set [2, 1] gives another inequality"),
        ((1, 0, 1), 1, None, STEPS, "the steps do not add up to the inequality with the weights [1, 0, 1]"),
        ((1, 0, 1), 1, [1, 3], STEPS, "the steps do not add up to the inequality with the weights [1, 0, 1]"),
        ((1, 1, 0), 2, None, STEPS, "the steps do not add up to the inequality with the weights [1, 1, 0]"),
        ((1, 1, 0), 1, None, [], "the steps do not add up to the inequality with the weights [1, 1, 0]"),
        ((2, 2, 0), 1, [2, 1], None, "the acyclic set [2, 1] gives another inequality"),
        ((2, 2, 0), 3, None, STEPS, "the steps do not add up to the inequality with the weights [2, 2, 0]"),
    ],
)
def test_evidence_for_another_inequality(weights, bound, order, steps, words):
    with refused(words):
        verify_inequality(CYCLE, Inequality(weights, bound), order, steps)


def test_a_cycle_is_no_acyclic_set():
    with pytest.raises(InvalidCodeError, match="breaks at message"):
        verify_inequality(CYCLE, Inequality((1, 1, 1), 1), [3, 2, 1], None)


def test_the_corners_in_any_order():
    assert verify_corners(CYCLE, PAIRS, CORNERS[::-1]) is None
    assert verify_corners(problem("(1|2),(3|1)"), [Inequality((1, 0, 1), 1)], [(1, 0, 0), (0, 0, 1)]) is None
    assert verify_corners(problem("(1|2),(2|1)"), [Inequality((1, 0), 3), Inequality((0, 1), 3)], [(3, 3)]) is None


@pytest.mark.parametrize(
    ("inequalities", "corners", "words"),
    [
        (PAIRS, CORNERS[:3], "the corners are not the 4 that the inequalities have"),
        (PAIRS, [*CORNERS, (0, 0, 0)], "the corners are not the 4 that the inequalities have"),
        (PAIRS, [*CORNERS, CORNERS[0]], "the corners are not the 4 that the inequalities have"),
        (PAIRS[:2], CORNERS, "the corners are not the 2 that the inequalities have"),
        ([*PAIRS, Inequality((1, 0, 0), 1)], CORNERS, "an inequality follows from the others"),
        ([*PAIRS, Inequality((2, 2, 2), 3)], CORNERS, "an inequality follows from the others"),
        ([*PAIRS, PAIRS[0]], CORNERS, "an inequality follows from the others"),
        (PAIRS[:1], CORNERS, "the inequalities do not bound the rates of just the wanted messages"),
        ([], [], "the inequalities do not bound the rates of just the wanted messages"),
    ],
)
def test_forged_corners(inequalities, corners, words):
    with refused(words):
        verify_corners(CYCLE, inequalities, corners)


# Message 1 has two components, and message 2 has one.
UNEVEN, SYMBOLS = (Fraction(1), HALF), [[(1, 1, 1), (2, 1, 1)], [(1, 2, 1)]]
ROWS = [
    Decoding(1, 1, 1, ((1, 1),), ((2, 1, -1),)),
    Decoding(1, 1, 2, ((2, 1),), ()),
    Decoding(2, 2, 1, ((1, 1),), ((1, 1, -1),)),
]


def check_code(rates=UNEVEN, length=2, symbols=SYMBOLS, rows=ROWS):
    return verify_corner_code(problem("(1|2),(2|1)"), rates, length, symbols, rows, integer_arithmetic(None))


def test_messages_may_have_different_sizes():
    assert check_code() is None
    assert check_code((Fraction(1), Fraction(0)), 1, [[(1, 1, 1)]], [Decoding(1, 1, 1, ((1, 1),), ())]) is None


def test_a_code_for_another_corner():
    with refused("the length is 3, but 2 symbols are listed"):
        check_code(length=3)
    with refused("the length 2 does not split the messages into whole components"):
        check_code(rates=(Fraction(1), Fraction(3, 4)))
    with pytest.raises(InvalidCodeError, match="receiver 2 has no equation"):
        check_code(rates=(Fraction(1), Fraction(1)))
    with pytest.raises(InvalidCodeError, match="component 2"):
        check_code(symbols=[SYMBOLS[0], [(1, 2, 1), (2, 2, 0)]])


def test_the_status_follows_from_the_codes():
    assert [verify_region_status("exact", [1, 2]), verify_region_status("bounds", [1, None])] == [None, None]
    with refused("the status is bounds, and not 'exact'"):
        verify_region_status("exact", [1, None])
    with refused("the status is exact, and not 'bounds'"):
        verify_region_status("bounds", [1, 2])
