import csv
import random
import re
from collections import Counter
from pathlib import Path

import pytest

from icreport import index_code, table
from tests.support import oracle
from tests.support.pages import export

# Counts by length, and the problems whose minrank is above their largest acyclic set.
CATALOGUE = {2: ([1, 2], 0), 3: ([1, 9, 6], 0), 4: ([1, 56, 130, 31], 0), 5: ([1, 483, 5327, 3495, 302], 28)}


@pytest.mark.parametrize("K", CATALOGUE)
def test_the_catalogue_gives_the_known_counts(cli, K):
    source = oracle.shared(f"catalogue/graphs{K}.txt")
    assert cli("table --code shortest -o rows.csv --problem", source).status == 0
    rows = list(csv.DictReader(Path("rows.csv").read_text().splitlines()))
    counts, above = CATALOGUE[K]
    assert Counter(int(row["length"]) for row in rows) == dict(enumerate(counts, 1))
    assert sum(row["length"] != row["lower_bound"] for row in rows) == above
    assert Counter(row["status"] for row in rows) == Counter({"optimal": len(rows) - above, "shortest-linear": above})
    cells = (re.findall(r"\[(.*?)\]", line) for line in source.read_text().split())
    in_order = [oracle.notation([set(map(int, re.findall(r"\d", cell))) for cell in each]) for each in cells]
    assert [row["problem"] for row in rows] == in_order


@pytest.mark.parametrize(("prime", "K", "chance"), [(2, 5, 0.45), (3, 4, 0.5), (5, 3, 0.6)])
def test_lengths_equal_the_minrank_by_brute_force(prime, K, chance):
    draw = random.Random(prime)
    for _ in range(25):
        known = [{m for m in range(1, K + 1) if m != k and draw.random() < chance} for k in range(1, K + 1)]
        code = index_code(problem=oracle.notation(known), field=prime)
        oracle.assert_export_decodes(export(code), known)
        assert (code.length, code.lower_bound) == (oracle.minrank(known, prime), oracle.largest_acyclic(known))


def test_every_shifted_problem_up_to_9_is_settled():
    cases = [(K, D, t) for K in range(2, 10) for D in range(1, K) for t in range(1, K - D)]
    codes = {case: index_code(case[0], case[1], shift=case[2], code="shortest") for case in cases}
    assert len(codes) == 84
    assert {code.status for code in codes.values()} == {"optimal", "shortest-linear"}
    assert sum(code.length < K - D for (K, D, _), code in codes.items()) == 33
    for (K, D, t), code in codes.items():
        assert oracle.failing_receivers(code.array.tolist(), oracle.known_sets(K, D, shift=t), 2) == []


def test_several_receivers_may_want_one_message_and_one_may_want_several():
    code = index_code(problem="(1,2|3),(1|2),(3|1,2)")
    oracle.assert_export_decodes(export(code), [{3}, {2}, {1, 2}], wants=[[1, 2], [1], [3]])
    assert (code.length, code.status) == (2, "optimal")


def test_a_spent_budget_gives_a_verified_code_of_unknown_status():
    first, second = (export(index_code(7, 2, shift=2, code="shortest", budget=0)) for _ in range(2))
    assert first == second
    assert first["optimality"]["status"] == "unknown"
    assert first["optimality"]["search"] == {"field": 2, "finished": False}
    oracle.assert_export_decodes(first, oracle.known_sets(7, 2, shift=2))


def test_a_scalar_search_does_not_call_a_two_sided_code_optimal():
    """The five-cycle needs 3 scalar symbols, and a vector code needs 5/2."""
    (row,) = table(5, 1, U=1, code="shortest").rows
    assert (row["length"], str(row["lower_bound"]), row["status"]) == (3, "5/2", "shortest-linear")
