"""Forged codes. Each is right but for one thing, which only one check stops."""

import pytest

from icreport.algebra.fields import Arithmetic, Residues
from icreport.problems.neighbours import Neighbours
from icreport.verifiers.codes import verify_code, verify_same_problem
from icreport.verifiers.terms import Decoding
from tests.support.forgeries import problem, refused

CYCLE = Neighbours(3, 1)
Y1, Y2 = [(1, 1, 1), (3, 1, 1)], [(2, 1, 1), (3, 1, 1)]
R1 = Decoding(1, 1, 1, ((1, 1), (2, -1)), ((2, 1, 1),))
R2 = Decoding(2, 2, 1, ((2, 1),), ((3, 1, -1),))
R3 = Decoding(3, 3, 1, ((1, 1),), ((1, 1, -1),))
WRONG_SIGN = R1._replace(symbols=((1, 1), (2, 1)))


def test_true_codes_pass():
    verify_code(CYCLE, 1, [Y1, Y2], [R1, R2, R3], Arithmetic())
    # A term may be split in two, on either side of the equation.
    split = R1._replace(known=((2, 1, 3), (2, 1, -2)))
    verify_code(CYCLE, 1, [[(1, 1, 2), (1, 1, -1), (3, 1, 1)], Y2], [split, R2, R3], Arithmetic())


@pytest.mark.parametrize(
    ("first", "words"),
    [
        (WRONG_SIGN, "the equation of receiver 1 does not give message 1"),
        (R1._replace(known=()), "the equation of receiver 1 does not give message 1"),
        (R1._replace(known=((2, 2, 1),)), "the equation of receiver 1 does not give message 1"),
        (Decoding(1, 1, 1, ((1, 2), (2, -2)), ((2, 1, 2),)), "the equation of receiver 1 does not give message 1"),
        (Decoding(1, 1, 1, ((1, 1),), ((3, 1, -1),)), "receiver 1 uses message 3, which it does not know"),
        (Decoding(1, 1, 1, (), ((1, 1, 1),)), "receiver 1 uses message 1, which it does not know"),
        # Around the circle, 5 and −1 would pass for the known message 2.
        (R1._replace(known=((2, 1, 1), (5, 1, 0))), "receiver 1 uses message 5, which it does not know"),
        (R1._replace(known=((2, 1, 1), (-1, 1, 0))), "receiver 1 uses message -1, which it does not know"),
        # In Python, symbol 0 would pass for the last one.
        (R1._replace(symbols=((1, 1), (0, -1))), "receiver 1 uses a symbol that is not sent"),
        (R1._replace(symbols=((1, 1), (3, -1))), "receiver 1 uses a symbol that is not sent"),
        (R2, "receiver 1 has no equation for message 1"),
        (Decoding(1, 2, 1, (), ((2, 1, 1),)), "receiver 1 has no equation for message 1"),
    ],
)
def test_a_forged_equation(first, words):
    with refused(words):
        verify_code(CYCLE, 1, [Y1, Y2], [first, R2, R3], Arithmetic())


@pytest.mark.parametrize(("receiver", "row"), [(0, R3), (4, R1)])
def test_an_equation_for_a_receiver_that_does_not_exist(receiver, row):
    with refused(f"there is an equation for receiver {receiver}, but none exists"):
        verify_code(CYCLE, 1, [Y1, Y2], [R1, R2, R3, row._replace(receiver=receiver)], Arithmetic())


@pytest.mark.parametrize(("message", "component"), [(0, 1), (4, 1), (1, 0), (1, 2)])
def test_a_symbol_with_a_term_that_does_not_exist(message, component):
    with refused(f"symbol 3 holds component {component} of message {message}, but none exists"):
        verify_code(CYCLE, 1, [Y1, Y2, [(message, component, 1)]], [R1, R2, R3], Arithmetic())


@pytest.mark.parametrize("sent", [1, 2])
def test_a_vector_code_that_serves_one_component(sent):
    with refused("receiver 1 has no equation for message 1"):
        verify_code(problem("(1|-)"), 2, [[(1, sent, 1)]], [Decoding(1, 1, sent, ((1, 1),), ())], Arithmetic())


def test_a_sign_matters_in_every_characteristic_but_2():
    verify_code(CYCLE, 1, [Y1, Y2], [WRONG_SIGN, R2, R3], Residues(2))
    with refused("the equation of receiver 1 does not give message 1"):
        verify_code(CYCLE, 1, [Y1, Y2], [WRONG_SIGN, R2, R3], Residues(3))


def test_one_problem_under_other_parameters_is_the_same():
    verify_same_problem(Neighbours(7, 1, shifts=2), Neighbours(7, 1, multiplier=3))
    verify_same_problem(CYCLE, problem("(1|2),(2|3),(3|1)"))
    verify_same_problem(Neighbours(10**9 + 7, 1, shifts=2), Neighbours(10**9 + 7, 1, multiplier=3))


@pytest.mark.parametrize("other", [Neighbours(4, 1), problem("(1|2),(2|3),(3|1)", 4), problem("(1|2),(2|3)")])
def test_a_code_for_a_problem_of_another_size(other):
    with refused("the code is for another number of messages or receivers"):
        verify_same_problem(CYCLE, other)


@pytest.mark.parametrize(
    ("stated", "other"),
    [
        (CYCLE, Neighbours(3, 2)),
        (CYCLE, problem("(1|2,3),(2|3),(3|1)")),
        (CYCLE, problem("(1|2),(2|3),(3|-)")),
        (problem("(1|2),(2|3),(3|-)"), CYCLE),
        (problem("(1|2),(2|3),(3|1)"), problem("(1|2),(2|3),(2|1)")),
        (CYCLE, Neighbours(3, 1, shifts=(0, 0, 1))),
        (Neighbours(100_000, 20_000), Neighbours(100_000, 20_001)),
        (Neighbours(10**9, 1), Neighbours(10**9, 2)),
        (Neighbours(10**9, 1, before=1), Neighbours(10**9, 1, before=2)),
        (Neighbours(10**9, 5 * 10**8), Neighbours(10**9, 5 * 10**8 + 1)),
    ],
)
def test_a_code_for_another_problem(stated, other):
    with refused("the code is for another problem"):
        verify_same_problem(stated, other)
