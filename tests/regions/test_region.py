"""Capacity regions, against published ones, brute force, and the capacity that `best` proves."""

import json
import random
from fractions import Fraction
from pathlib import Path

import pytest

import icreport
from icreport import LimitError, index_code, region
from tests.support import oracle

PENTAGON = "(1|2,5),(2|1,3),(3|2,4),(4|3,5),(5|1,4)"
HALF = Fraction(1, 2)


def rotations(values):
    return {tuple(values[n:] + values[:n]) for n in range(len(values))}


@pytest.mark.parametrize(
    ("problem", "inequalities", "corners"),
    [
        ("(1|-)", {((1,), 1)}, {(1,)}),
        ("(1|2),(2|1)", {((1, 0), 1), ((0, 1), 1)}, {(1, 1)}),
        ("(1|2),(2|1,3),(3|1)", {((1, 0, 1), 1), ((0, 1, 1), 1)}, {(1, 1, 0), (0, 0, 1)}),
        ("(1|2),(2|3),(3|1)", {(each, 1) for each in rotations([1, 1, 0])}, {*rotations([1, 0, 0]), (HALF,) * 3}),
        (PENTAGON, {*((each, 1) for each in rotations([1, 0, 1, 0, 0])), ((1,) * 5, 2)}, rotations([1, 1, 0, 0, 0])),
        # Parts that know nothing of each other share the time.
        ("(1|2),(2|1),(3|-)", {((1, 0, 1), 1), ((0, 1, 1), 1)}, {(1, 1, 0), (0, 0, 1)}),
        # The third receiver has to decode both messages.
        ("(1|2),(2|1),(1,2|-)", {((1, 1), 1)}, {(1, 0), (0, 1)}),
    ],
)
def test_known_regions(problem, inequalities, corners):
    found = region(problem=problem)
    assert (found.status, sorted(found.inequalities), sorted(found.corners)) == (
        "exact",
        sorted(inequalities),
        sorted(corners),
    )


def random_problem(seed):
    draw = random.Random(seed)
    K = 4 + seed % 3
    return [{m for m in range(1, K + 1) if m != k and draw.random() < 0.55} for k in range(1, K + 1)]


def assert_corner_decodes(corner, known):
    """By ranks: split each message, and ask whether each component is in the span of what its receiver has."""
    sizes = [Fraction(rate) * corner["length"] for rate in corner["rates"]]
    names = [(k, i) for k, size in enumerate(sizes, 1) for i in range(1, int(size) + 1)]
    rows = [[sum(c for m, i, c in symbol if (m, i) == name) for symbol in corner["symbols"]] for name in names]
    split = [{n for n, (m, _) in enumerate(names, 1) if m in known[k - 1]} for k, _ in names]
    assert (sum(sizes), len(corner["symbols"])) == (len(names), corner["length"])
    for prime in [corner["field"]] if corner["field"] else [2, 3, 5]:
        assert not oracle.failing_receivers(rows, split, prime)


@pytest.mark.parametrize("seed", range(40))
def test_random_regions(seed, tmp_path):
    known = random_problem(seed)
    found, best = region(problem=oracle.notation(known)), index_code(problem=oracle.notation(known), code="best")
    assert (found.status, best.status) == ("exact", "optimal")
    assert min(Fraction(bound, sum(weights)) for weights, bound in found.inequalities) == best.rate
    assert set(found.corners) == oracle.undominated(oracle.vertices(found.inequalities, len(known)))
    (path,) = found.write(tmp_path / "a.json")
    for corner in json.loads(path.read_text())["corners"]:
        assert_corner_decodes(corner, known)
    assert str(icreport.verify(path)).endswith("\nVerified.")


def test_parts_keep_their_entropy_inequalities():
    found = region(problem=PENTAGON + ",(6|7,1),(7|6)")
    assert {((1, 1, 1, 1, 1, 2, 0), 2), ((1, 1, 1, 1, 1, 0, 2), 2)} <= set(found.inequalities)
    assert (found.status, len(found.inequalities), len(found.corners)) == ("exact", 12, 6)


def said(made):
    return " ".join(made._repr_markdown_().split())


def test_a_message_that_nobody_wants_has_no_bound(tmp_path):
    found = region(problem="(1|2,3),(2|1)")
    assert (found.inequalities, found.corners) == ([((1, 0, 0), 1), ((0, 1, 0), 1)], [(1, 1, 0)])
    assert "No receiver wants ${x_{3}}$, so the sender can ignore it, and its rate has no bound." in said(found)
    assert icreport.verify(*found.write(tmp_path / "a.json"))


def test_a_corner_without_a_code_leaves_bounds(tmp_path):
    found = region(K=7, D=2, shift=1, budget=0)
    assert found.status == "bounds"
    assert all(words in said(found) for words in ("inner region", "outer region", "none found"))
    assert "The capacity region is the set" not in said(found)
    assert "the status bounds follows" in str(icreport.verify(*found.write(tmp_path / "a.json")))


def test_symmetric_inequalities_and_corners_are_written_once():
    source = region(problem=PENTAGON).latex()
    assert "R_k + R_{k+2}" in source
    assert (source.count("(1, 1, 0, 0, 0)"), source.count("(0, 1, 1, 0, 0)")) == (1, 0)
    assert "Receiver~$k$ wants $x_k$ and knows $x_{k-1}$ and $x_{k+1}$" in " ".join(source.split())


@pytest.mark.parametrize("arguments", [{"K": 10**9, "D": 5}, {"K": 17, "D": 0}, {"K": 11, "D": 3}])
def test_a_large_problem_is_refused_before_any_work(arguments, monkeypatch):
    monkeypatch.setattr("highspy.Highs", None)
    with pytest.raises(LimitError, match="messages for a capacity region"):
        region(**arguments)


def test_the_command_and_the_manifest_write_the_same_file(cli):
    assert "R_k + R_{k+1} ≤ 1" in cli("region -K 3 -D 1").out
    assert cli("region -K 3 -D 1 -o a.json").status == 0
    Path("icreport.toml").write_text('format = 1\n[[output]]\npath = "b.json"\ncommand = "region"\nK = 3\nD = 1\n')
    assert cli("build").status == 0
    assert Path("a.json").read_bytes() == Path("b.json").read_bytes()


def test_a_corner_where_many_facets_meet_does_not_multiply_the_corners():
    # The program's first inequality here has the right side 1250, and its images alone would make thousands of corners.
    found = region(K=9, U=1, D=5)
    assert found.status == "exact"
    # Maleki, Cadambe and Jafar's capacity is (U + 1)/(K − D + U).
    assert min(Fraction(bound, sum(weights)) for weights, bound in found.inequalities) == Fraction(2, 5)
