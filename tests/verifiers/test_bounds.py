"""Forged lower bounds. Each is right but for one thing, which only one check stops."""

from fractions import Fraction
from itertools import permutations

import pytest

from icreport import limits
from icreport.errors import InvalidCodeError, LimitError
from icreport.problems.neighbours import Neighbours
from icreport.verifiers.bounds import (
    closure,
    verify_acyclic,
    verify_converse,
    verify_parts,
    verify_renaming,
    verify_two_sided_bound,
)
from icreport.verifiers.terms import Step
from tests.support import oracle
from tests.support.forgeries import PENTAGON, problem, refused

ROTATION = (2, 3, 4, 5, 1)


def step(rule, first, second, weight="1/2"):
    return Step(rule, (frozenset(first), frozenset(second)), Fraction(weight))


PROOF = [step("extend", [], [1, 3]), step("extend", [], [2, 4]), step("extend", [], [5])]
PROOF += [step("submodular", [1, 2, 3], [2, 3, 4]), step("submodular", [2, 3], [5])]


@pytest.mark.parametrize(
    ("order", "words"),
    [
        ((2, 2), "the acyclic set names a message twice"),
        ((2, 4, 3), "the acyclic set names message 3, which nobody wants"),
        ((1, 2), "the acyclic set breaks at message 1, whose receiver knows a later one"),
    ],
)
def test_a_forged_acyclic_set(order, words):
    verify_acyclic(problem("(1|2),(2|3)"), (2, 1))
    with refused(words):
        verify_acyclic(problem("(1|2),(2|3)"), order)


def test_one_of_several_receivers_of_a_message_is_enough():
    verify_acyclic(problem("(1|2),(1|-),(1|2),(2|1)"), (1, 2))


@pytest.mark.parametrize(
    "options",
    [
        {"D": 1, "shift": (0, 3, 1, 2, 0)},
        {"D": 1},
        {"D": 2, "U": 1},
        {"D": 1, "U": 3},
        {"D": 2, "shift": 2, "permute": 2},
        {"D": 4},
        {"D": 0},
    ],
)
def test_the_quick_check_for_neighbours_agrees_with_the_definition(options):
    known = oracle.known_sets(5, **options)
    circle = Neighbours(5, options["D"], options.get("U", 0), options.get("permute", 1), options.get("shift", 0))
    for order in [*permutations(range(1, 6), 2), *permutations(range(1, 6), 3)]:
        if any(known[m - 1] & set(order[n:]) for n, m in enumerate(order)):
            with pytest.raises(InvalidCodeError):
                verify_acyclic(circle, order)
        else:
            verify_acyclic(circle, order)


def test_the_quick_check_lists_no_known_messages(monkeypatch):
    monkeypatch.setattr(Neighbours, "known", None)
    assert verify_acyclic(Neighbours(5, 2), (3, 2, 1)) is None


def test_the_theorem_gives_only_its_own_value_and_only_where_it_applies():
    for before, after in ((1, 2), (2, 1)):
        verify_two_sided_bound(before, after, 12, Fraction(11, 2))
    verify_two_sided_bound(1, 2, 5, Fraction(2))
    with refused("the cited theorem gives the bound 11/2, and not 6"):
        verify_two_sided_bound(1, 2, 12, Fraction(6))
    with refused("the cited theorem needs every receiver to lack a message besides its own"):
        verify_two_sided_bound(1, 2, 4, Fraction(3, 2))


def test_a_forged_renaming():
    verify_renaming(problem("(1|2),(2|3),(3|-)"), problem("(1|-),(2|1),(3|2)"), (3, 2, 1))
    with refused("[1, 1] is no permutation of the messages"):
        verify_renaming(problem("(1|-)", 2), problem("(1|-)", 2), (1, 1))
    for other in ("(1|-),(2|-)", "(1|2),(1|-)", "(1|2),(2|-),(2|-)"):
        with refused("the permutation [1, 2] does not map the receivers onto each other"):
            verify_renaming(problem("(1|2),(2|-)"), problem(other), (1, 2))


@pytest.mark.parametrize(
    ("parts", "words"),
    [
        ([[0, 1, 2], [3]], "a part names a message that does not exist"),
        ([[1, 2], [3, 6]], "a part names a message that does not exist"),
        ([[1, 2], [3, 5], [5]], "two parts share a message"),
        ([[1, 2, 2], [3]], "two parts share a message"),
        ([[3], [1, 2]], "receiver 3 knows a message of a later part"),
        ([[1], [2], [3]], "receiver 1 knows a message of a later part"),
    ],
)
def test_forged_parts(parts, words):
    whole = problem("(1|2,4),(2|1),(3|1),(4|3),(5|-)")
    verify_parts(whole, [[1, 2], [3], [5]])
    with refused(words):
        verify_parts(whole, parts)


def test_a_closure_follows_the_receivers_in_turn():
    chain = problem("(1|2),(2,5|3),(3|-),(4|1,6),(3|1)")
    assert closure(chain, []) == ({1, 2, 3, 5}, [3, 2, 1])
    assert closure(problem("(1|2),(2|-)"), []) == ({1, 2}, [2, 1])
    assert closure(chain, [6, 2]) == ({1, 2, 3, 4, 5, 6}, [1, 3, 2, 4])


def test_true_converses_pass():
    verify_converse(PENTAGON, [], [*PROOF, step("monotone", [1], [1, 2], 0)], Fraction(5, 2))
    # By the rotation, one pair of messages serves for both.
    verify_converse(PENTAGON, [ROTATION], [step("extend", [], [1, 3], 1), *PROOF[2:]], Fraction(5, 2))
    detour = [step("extend", [], [1, 2], 1), step("monotone", [1], [1, 2], 1), step("extend", [1], [1, 2, 3, 4, 5], 1)]
    verify_converse(PENTAGON, [], detour, Fraction(-1))
    verify_converse(PENTAGON, [], [step("extend", [], [1, 2, 3, 4, 5], 1), step("monotone", [1], [1], 1)], Fraction(0))


def test_a_converse_that_never_reaches_all_the_messages():
    with refused("the steps of the converse do not add up to the bound 0"):
        verify_converse(PENTAGON, [], [step("monotone", [], [1], 1)], Fraction(0))
    with refused("the steps of the converse do not add up to the bound 1"):
        verify_converse(PENTAGON, [], [], Fraction(1))


@pytest.mark.parametrize(
    ("more", "words"),
    [
        (step("guess", [1], [1]), "has the unknown rule 'guess'"),
        (step("monotone", [1], [1], "-1/2"), "has a negative weight"),
        (step("submodular", [1], [1, 6]), "names a message that does not exist"),
        (step("submodular", [0, 1], [1]), "names a message that does not exist"),
        (step("monotone", [1, 2, 3], [1, 3]), "needs its first set to lie inside its second"),
        (step("extend", [1, 2, 3], [1, 3]), "needs its first set to lie inside its second"),
    ],
)
def test_a_forged_step_that_leaves_the_sum_as_it_is(more, words):
    with refused(f"step 6 of the converse {words}"):
        verify_converse(PENTAGON, [], [*PROOF, more], Fraction(5, 2))


@pytest.mark.parametrize(
    ("given", "steps", "bound"),
    [
        (PENTAGON, PROOF, "3"),
        (PENTAGON, PROOF, "2"),
        (PENTAGON, [*PROOF, step("monotone", [1], [1, 2])], "5/2"),
        (PENTAGON, [step("extend", [], [1, 3], 1), *PROOF[2:]], "5/2"),
        (problem("(1|2,5),(2|1,3,4),(3|2,4),(4|3,5),(5|1,4)"), PROOF, "5/2"),
    ],
    ids=["higher", "lower", "entropies left over", "a symmetry that is not named", "another problem"],
)
def test_steps_that_do_not_add_up(given, steps, bound):
    with refused(f"the steps of the converse do not add up to the bound {bound}"):
        verify_converse(given, [], steps, Fraction(bound))


def test_a_false_symmetry():
    with refused("the permutation [2, 1, 3, 4, 5] does not map the receivers onto each other"):
        verify_converse(PENTAGON, [(2, 1, 3, 4, 5)], PROOF, Fraction(5, 2))


def test_too_many_images_are_refused(monkeypatch):
    monkeypatch.setattr(limits, "CONVERSE_SETS", 3)
    with pytest.raises(LimitError, match=r"^images of the sets in a converse: 4,"):
        verify_converse(PENTAGON, [ROTATION], PROOF, Fraction(5, 2))
