"""`--code best`: each code and each bound is read back from the JSON, and checked without icreport."""

import random
from contextlib import suppress
from fractions import Fraction
from itertools import product
from operator import mul
from pathlib import Path

import networkx
import pytest

from icreport import InputError, index_code, table
from icreport.readers.problems.problem import read_problem
from icreport.solving.constructions import NAMED
from tests.support import oracle, paper
from tests.support.pages import export

HARD = Path(__file__).with_name("hard")
PENTAGON = [{2, 5}, {1, 3}, {2, 4}, {3, 5}, {1, 4}]


def checked(known, wants=None, **options):
    wanted = wants or [[k] for k in range(1, len(known) + 1)]
    problem = ",".join(f"({','.join(map(str, w))}|{','.join(map(str, a))})" for w, a in zip(wanted, known, strict=True))
    data = export(index_code(**(options if "K" in options else {"problem": problem, **options}), code="best"))
    oracle.assert_export_decodes(data, known, wants)
    oracle.assert_bound_holds(data, known, wants)
    bound, length = Fraction(data["optimality"]["lower_bound"]), Fraction(data["length"], data["dimension"])
    assert data["optimality"]["status"] == ("optimal" if bound == length else "unknown")
    return data, bound, length


def steps(data):
    return len(data["optimality"].get("converse", {}).get("steps", ()))


def neighbours_in(graph):
    return [{m + 1 for m in graph[k]} for k in sorted(graph)]


@pytest.mark.parametrize(
    ("graph", "rate", "most_steps"),
    [
        (networkx.cycle_graph(5), "5/2", 5),
        (networkx.cycle_graph(9), "9/2", 14),
        (networkx.complement(networkx.cycle_graph(7)), "7/3", 12),
        (networkx.petersen_graph(), "5", 14),
        (networkx.mycielski_graph(4), "11/2", 24),
        (networkx.circulant_graph(11, [1, 2]), "11/3", 24),
    ],
)
def test_named_graphs(graph, rate, most_steps):
    data, bound, length = checked(neighbours_in(graph))
    assert (bound, length, data["field"], data["dimension"]) == (Fraction(rate), bound, None, bound.denominator)
    assert 0 < steps(data) <= most_steps


def test_the_catalogue_has_28_fractional_problems_with_short_proofs():
    rows = table(problem=oracle.shared("catalogue/graphs5.txt"), code="best").rows
    fractional = [read_problem(row["problem"]) for row in rows if row["lower_bound"] == Fraction(5, 2)]
    assert ({row["status"] for row in rows}, len(fractional)) == ({"optimal"}, 28)
    assert max(steps(checked([set(each.known(k)) for k in range(1, 6)])[0]) for each in fractional) <= 8


def test_parts_add_up():
    disjoint = [{m + 5 * n for m in knows} for n in range(8) for knows in PENTAGON]
    assert checked(disjoint)[1:] == (20, 20)
    # Petersen's proof needs its symmetries, and the pentagon that knows one of its messages spoils them.
    linked = (
        neighbours_in(networkx.petersen_graph())
        + [{m + 10 for m in knows} | {1} for knows in PENTAGON]
        + [{11, 18}, set()]
    )
    assert checked(linked)[1:] == (Fraction(19, 2),) * 2


def test_parts_that_need_different_fields_agree_on_one():
    fano = oracle.known_sets(7, 3, shift=2)
    data, bound, length = checked(
        fano + [{m + 7 for m in knows} for knows in oracle.known_sets(8, 4, shift=2)], budget=40_000
    )
    assert (bound, length <= 7, data["field"] is not None) == (6, True, True)


def test_random_problems_with_repeated_and_multiple_wants():
    draw = random.Random(14)
    for _ in range(120):
        K = draw.randint(3, 6)
        wants = [
            sorted(draw.sample(range(1, K + 1), draw.choice([1, 1, 1, 2]))) for _ in range(K + draw.randint(-1, 2))
        ]
        known = [{m for m in range(1, K + 1) if m not in each and draw.random() < 0.55} for each in wants]
        _, bound, length = checked(known, wants, budget=20_000, **draw.choice([{}, {}, {"field": 3}]))
        assert bound <= length


def test_the_field_is_as_asked_or_else_as_small_as_can_be():
    assert index_code(problem=paper.SIX_MESSAGES, code="best").field == 3
    assert index_code(problem="Dhc", code="best", field=9).field == 9
    assert index_code(problem="(1|2),(2|3),(3|1)", code="best").field is None


def test_without_a_budget_the_interval_stays_honest():
    graph = neighbours_in(networkx.petersen_graph())
    assert checked(graph, budget=0)[1:] == (4, 5)


@pytest.mark.parametrize(
    ("K", "D", "t", "rate", "field", "construction"),
    [
        (7, 3, 2, 3, 2, "cyclic"),
        (8, 4, 2, 3, 3, "cyclic"),
        (9, 4, 3, 4, 19, "cyclic"),
        (11, 7, 2, 3, 23, "cyclic"),
        (7, 2, 2, Fraction(7, 2), None, "air"),
        (12, 6, 3, 4, None, "air-vector"),
    ],
)
def test_shifted_problems(K, D, t, rate, field, construction):
    data, bound, length = checked(oracle.known_sets(K, D, shift=t), K=K, D=D, shift=t, field=field)
    assert (bound, length, data["construction"]) == (rate, rate, construction)
    assert (index_code(K, D, shift=t, code="best").field or 0) <= (field or 0)


@pytest.mark.parametrize("permute", [1, 3])
def test_every_direct_code_for_a_small_shifted_problem_decodes(permute):
    for K in (4, 5, 7, 8, 10, 11, 13):
        for D, t in [(known, gap) for known in range(1, K) for gap in range(1, K - known)]:
            data = export(index_code(K, D, shift=t, permute=permute, code="best", budget=0))
            oracle.assert_export_decodes(data, oracle.known_sets(K, D, shift=t, permute=permute))
            few, many = sorted((t, K - 1 - D - t))
            air = min(Fraction(K, m) * -(-m * (many + 1) // K) for m in range(1, K // (few + 1) + 1))
            assert Fraction(data["length"], data["dimension"]) <= air


@pytest.mark.parametrize(("sides", "rate"), [((3, 19), 20), ((19, 3), 20), ((99_999, 299_999), 300_000)])
def test_a_huge_problem_is_settled_at_once(sides, rate):
    code = index_code(10**12, interference=sides, code="best")
    assert (code.status, code.length, code.field) == ("optimal", rate, None)
    assert "Proposition" in code.report().latex()


def test_a_neighbouring_problem_is_recognised_under_any_names():
    names = random.Random(15).sample(range(1, 31), 30)
    known = {names[k]: [names[m - 1] for m in knows] for k, knows in enumerate(oracle.known_sets(30, 6, 2))}
    data = export(index_code(problem=known, code="best"))
    oracle.assert_export_decodes(data, [set(known[k]) for k in range(1, 31)])
    assert (data["rate"], data["optimality"]["status"], "theorem" in data["optimality"]) == ("3/26", "optimal", True)


def test_interference_names_the_same_problems():
    assert index_code(7, interference=(1, 2)).name == index_code(7, 3, shift=2).name
    assert len(table("4..12", interference="1..9,1..9", code="best", budget=0).rows) == 95
    (row,) = table(7, 3, shift=2, code="best").rows
    assert [row[key] for key in ("paper_length", "lower_bound", "length_per_message", "construction", "field")] == [
        4,
        3,
        3,
        "cyclic",
        2,
    ]
    for options in ({"D": 2, "interference": "1,1"}, {"interference": "3,4"}, {"interference": "1"}):
        with pytest.raises(InputError, match="interference"):
            index_code(7, **options)


@pytest.mark.parametrize("name", ["a.csv", "a.tex", "a.json"])
def test_a_vector_code_reads_back(tmp_path, name):
    code = index_code(problem="Dhc", code="best")
    (path,) = code.report().write(tmp_path / name)
    assert index_code(problem="Dhc", matrix=path).array.tolist() == code.array.tolist()


@pytest.mark.parametrize(("K", "D", "t", "interval"), [(11, 3, 5, ("6", "13/2")), (12, 3, 6, ("7", "15/2"))])
def test_a_vector_search_narrows_an_open_problem(K, D, t, interval):
    assert checked(oracle.known_sets(K, D, shift=t), K=K, D=D, shift=t)[1:] == tuple(map(Fraction, interval))


@pytest.mark.parametrize(
    "options", [{"K": 199, "interference": (17, 52), "budget": 0}, {"problem": networkx.cycle_graph(199)}]
)
def test_a_large_best_code_still_gets_a_report(options):
    code = index_code(**options, code="best")
    assert code.dimension > 1
    assert "Proposition" in code.report().latex()


def projective_graph():
    """The points of PG(2, 5) off the conic, joined unless orthogonal. Their Gram matrix fits it, and has rank 3."""
    points = [p for p in product(range(5), repeat=3) if next(filter(None, p), 0) == 1 and sum(x * x for x in p) % 5]
    return [{m for m, q in enumerate(points, 1) if q != p and sum(map(mul, p, q)) % 5} for p in points]


def test_the_search_goes_on_to_gf5():
    data, bound, length = checked(projective_graph())
    assert (bound, length, data["field"]) == (3, 3, 5)


@pytest.mark.parametrize(("name", "field"), [("dense-16", None), ("dense-8", 256)])
def test_an_mds_code_settles_a_dense_groupcast_problem(name, field):
    code = index_code(problem=HARD / f"{name}.txt", code="best", field=field, budget=20_000)
    assert (code.status, code.length, code.field) == ("optimal", 4, field or 17)


def test_the_verdict_does_not_depend_on_the_numbering():
    problem, draw = read_problem(HARD / "thirds-8.txt"), random.Random(0)
    for names in (range(1, 9), draw.sample(range(1, 9), 8)):
        known = {names[k - 1]: {names[m - 1] for m in problem.known(k)} for k in range(1, 9)}
        assert checked([known[k] for k in range(1, 9)])[1:] == (Fraction(11, 3),) * 2


def test_the_rotation_of_a_groupcast_problem_is_found():
    assert index_code(problem=HARD / "rotating-13.txt", code="best", budget=20_000).lower_bound >= Fraction(18, 5)


def test_best_is_never_beaten_by_another_code():
    draw = random.Random(22)
    for _ in range(60):
        K, field = draw.randint(3, 7), draw.choice([None, None, 2, 3, 4, 7, 8, 11])
        if draw.random() < 0.3:
            D = draw.randrange(K)
            asked = {"K": K, "D": D, "shift": [draw.randrange(K - D) for _ in range(K)]}
        else:
            wants = [draw.randint(1, K) for _ in range(draw.randint(K, 4 * K))]
            sides = [
                (k, draw.sample([m for m in range(1, K + 1) if m != k], draw.randint(K // 2, K - 1))) for k in wants
            ]
            asked = {"problem": ",".join(f"({k}|{','.join(map(str, known))})" for k, known in sides)}
        best = index_code(**asked, field=field, code="best", budget=30_000)
        for other in set(NAMED) - {"best"}:
            with suppress(InputError):
                assert best.rate >= index_code(**asked, field=field, code=other, budget=30_000).rate, (asked, other)


@pytest.mark.parametrize(("K", "u", "t"), [(211, 2, 5), (211, 5, 2), (1009, 17, 52), (997, 1, 400), (2310, 7, 100)])
@pytest.mark.parametrize("permute", [1, 13])
def test_the_vector_code_has_the_published_length_at_any_size(K, u, t, permute):
    published = min(Fraction(K, m) * -(-m * (max(u, t) + 1) // K) for m in range(1, K // (min(u, t) + 1) + 1))
    assert 1 / index_code(K, interference=(u, t), permute=permute, code="best").rate == published
    assert table(K, interference=(u, t), code="best").rows[0]["length_per_message"] == published


@pytest.mark.parametrize("sides", [(2, 5), (5, 2)])
def test_a_vector_code_in_closed_form(sides):
    data = export(index_code(211, interference=sides, code="best"))
    oracle.assert_export_decodes(data, oracle.known_sets(211, 203, shift=sides[1]))
    huge = index_code(10**12 - 11, interference=sides, code="best")
    assert (6 < 1 / huge.rate < 6.000001, "1707.00455" in huge.report().latex()) == (True, True)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("--problem IheA@GUAo --code best --budget 0", "linear program was skipped for the budget; a larger --budget"),
        ("-K 12 --interference 2,6 --code best --budget 900", "a search stopped at the budget; a larger --budget"),
        ("-K 211 --interference 2,5 --code best", "at most 200 messages"),
        ("--problem IheA@GUAo --code shortest --budget 1", "stopped at its budget; a larger --budget"),
    ],
)
def test_what_was_skipped_is_said(cli, arguments, words):
    assert words in cli(f"table {arguments}").err
    assert "budget" not in cli("table --problem Dhc --code best").err
