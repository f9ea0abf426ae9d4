"""`--code local`: each export is checked without icreport, and each claim of a least count by brute force."""

import json
import random
from itertools import combinations, product
from pathlib import Path

import pytest

from icreport import LimitError, index_code, table, verify
from tests.support import oracle
from tests.support.pages import export


def checked(known, wants=None, **options):
    data = export(index_code(**options, code="local"))
    oracle.assert_export_decodes(data, known, wants)
    assert data["locality"]["most"] == max(len(row["symbols"]) for row in data["decoding"])
    return data


def listed(known, wants):
    return ",".join(
        f"({k}|{','.join(map(str, sorted(knows))) or '-'})" for (k,), knows in zip(wants, known, strict=True)
    )


@pytest.mark.parametrize("K", range(1, 25))
def test_every_one_sided_problem_gets_two_symbols_at_the_optimal_length(K):
    for D, variant in product(range(K), [{}, {"dual": True, "permute": max(K - 1, 1)}]):
        if D or not variant:
            data, N = checked(oracle.known_sets(K, D, **variant), K=K, D=D, **variant), D if variant else K - D
            most = 2 if K % N else 1
            assert (data["length"], data["field"], data["optimality"]["status"]) == (N, None, "optimal")
            assert data["locality"] == {"most": most, "least": most}


def test_known_messages_may_all_come_before():
    assert checked(oracle.known_sets(11, 0, U=4), K=11, D=0, U=4)["locality"] == {"most": 2, "least": 2}


@pytest.mark.parametrize(("K", "D", "mean", "terms"), [(7, 3, 1.43, 13), (21, 10, 1.48, 76), (100, 49, 1.5, 726)])
def test_the_counts_of_an_independent_prototype(K, D, mean, terms):
    (row,) = table(K, D, code="local").rows
    assert (row["symbols_max"], round(float(row["symbols_mean"]), 2), row["nonzero"]) == (2, mean, terms)


@pytest.mark.parametrize(("K", "U", "D"), [(11, 1, 4), (9, 3, 1), (12, 2, 2), (8, 1, 5), (100, 3, 20), (1000, 20, 3)])
def test_a_two_sided_problem_gets_two_symbols_at_the_shortest_length(K, U, D):
    data = checked(oracle.known_sets(K, D, U), K=K, D=D, U=U)
    assert (data["locality"]["most"] <= 2, data["length"]) == (True, index_code(K, D, U=U, code="shortest").length)


def fewest_by_brute_force(known, wants, K, length):
    """Over GF(2), with a set of messages as a bit mask."""
    demands = [(1 << k - 1, sum(1 << m - 1 for m in knows)) for (k,), knows in zip(wants, known, strict=True)]
    for most in range(1, length + 1):
        for symbols in combinations(range(1, 1 << K), length):
            sums = {0}
            for _ in range(most):
                sums |= {total ^ symbol for total in sums for symbol in symbols}
            if all(any(total & ~side == own for total in sums) for own, side in demands):
                return most
    return None


@pytest.mark.parametrize("most_known", [1, 3])
def test_the_least_count_is_that_of_brute_force(most_known, tmp_path):
    draw, counts = random.Random(most_known), set()
    for _ in range(70):
        wants = [[k] for k in (1, 2, 3, 4, *(draw.randint(1, 4) for _ in range(draw.randint(0, 3))))]
        known = [set(draw.sample(sorted({1, 2, 3, 4} - set(k)), draw.randint(1, most_known))) for k in wants]
        data = checked(known, wants, problem=listed(known, wants))
        fewest = fewest_by_brute_force(known, wants, 4, data["length"])
        assert (data["locality"], data["length"]) == (
            {"most": fewest, "least": fewest},
            index_code(problem=listed(known, wants)).length,
        )
        (tmp_path / "a.json").write_text(json.dumps(data))
        assert verify(tmp_path / "a.json")
        counts.add(fewest)
    assert counts >= {1, 2}


def test_a_long_cycle_under_any_names_needs_no_search(monkeypatch):
    monkeypatch.setattr("pysat.solvers.Solver", None)
    names = random.Random(2).sample(range(1, 201), 200)
    following = dict(zip(names, [*names[1:], names[0]], strict=True))
    known = [{following[k]} for k in range(1, 201)]
    data = checked(known, problem=oracle.notation(known))
    assert (data["length"], data["optimality"]["status"], data["locality"]) == (199, "optimal", {"most": 2, "least": 2})


def test_without_a_budget_no_more_is_claimed_than_is_proved(cli):
    outcome = cli("report -K 10 -D 2 --shift 1 --code local --budget 0 -o a.json")
    locality = json.loads(Path("a.json").read_text())["locality"]
    assert (locality["least"] < locality["most"], "cut short" in outcome.err, cli("verify a.json").status) == (
        True,
        True,
        0,
    )


def test_a_large_code_is_described_and_a_larger_one_refused():
    assert "supplementary file" in index_code(1000, 377, code="local").report().latex()
    for K, D in ((10**9, 5), (19_000, 9_499)):
        with pytest.raises(LimitError):
            index_code(K, D, code="local")


def test_the_report_proves_all_three_claims_and_compares(cli):
    text = " ".join(cli("show -K 21 -D 10 --code local").out.split())
    claims = [
        "it is optimal",
        "at most two code symbols",
        "impossible since 2D < K",
        "about 1.48 on average",
        "at most 11 symbols, and about 3.62 on average",
        "31 terms in all, against 76 in ours",
    ]
    assert [each for each in claims if each not in text] == []
    text = " ".join(cli("show -K 9 -D 5 --code local").out.split())
    claims = [
        "⌊K/N⌋ = 2 receivers",
        "star G(1, 1), case (ii) gives G(2, 1), case (iii), applied three times, gives G(5, 4), and case (ii) gives",
    ]
    assert [each for each in claims if each not in text] == []


def test_a_graph_that_is_drawn_needs_no_induction():
    code = index_code(9, 5, code="local")
    assert ["induction" in code.report(form=form).latex() for form in ("auto", "explicit")] == [False, True]
