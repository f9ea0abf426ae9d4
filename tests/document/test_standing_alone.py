"""A page that has only a proof, or only a summary table, still says which codes it speaks of."""

import re
from fractions import Fraction

import pytest
import sympy

from icreport import index_code, table
from tests.support import oracle, pages


def words(source):
    return " ".join(source.replace("~", " ").split())


@pytest.mark.parametrize(
    ("instance", "definition"),
    [
        ({"K": 28, "D": 16}, "two identity matrices of order $N$ above three identity matrices of order $4$"),
        ({"K": 44, "D": 17}, "The rest is tiled with identity matrices"),
        ({"K": 13, "U": 1, "D": 4}, "$s_j = x_{j,1} + x_{j-1,2}$"),
        ({"K": 9, "U": 1, "D": 1}, "broadcasts $y_j = s_j$"),
        ({"K": 9, "U": 2, "D": 5, "code": "best"}, "the identity matrix of order $N$ above a row of ones"),
        ({"K": 6, "D": 5}, "the sum of all the messages"),
        ({"K": 7, "D": 3, "code": "mds"}, "Vandermonde matrix whose entry"),
        ({"K": 17, "D": 7, "code": "local"}, "separates vertex $j$ from vertex $0$"),
        ({"problem": "(1|2),(2|1),(3|4),(4|3)", "code": "best"}, "clique cover"),
    ],
)
def test_a_proposition_on_the_code_comes_after_its_definition(instance, definition):
    source = words(index_code(**instance).report(sections="problem,proof").latex())
    before, statement = source.split(r"\begin{proposition}")
    assert re.search(r"The code (in \S+ )?is valid", statement)
    assert (definition in before, definition in statement) == (True, False)


def test_a_tables_text_rebuilds_the_codes_that_it_counts():
    summary = table(K="6..11", D="0..5", U="0..3")
    text = words(summary.latex())
    for rule in ("$N = K - D + U$", "$U + 1$ components", "exchanges $U$ and $D$", "$U + D = K - 1$"):
        assert rule in text
    assert "$(K - D + U)/(U + 1)$" in text
    for row in summary.rows:
        K, (U, D) = row["K"], sorted((row["U"], row["D"]))
        N, components = (1, 1) if U + D == K - 1 else (K - D + U, U + 1)
        ones = sum(map(sum, oracle.air(K, N)))
        assert (row["length"], row["dimension"], row["nonzero"]) == (N, components, ones * components)
        assert row["lower_bound"] == Fraction(N, components)


@pytest.mark.parametrize(
    ("ranges", "code"),
    [
        ({"K": 9, "interference": "1..2,2"}, "$N = u + t + 1$"),
        ({"K": 8, "D": 2, "shift": "0..2"}, "$N = K - D$"),
        ({"K": 7, "D": "1..3", "code": "mds"}, "(MDS) code"),
        ({"K": 7, "D": "1..3", "code": "local"}, "at most two symbols"),
    ],
)
def test_a_tables_page_gives_the_model_and_the_codes_before_the_table(ranges, code):
    introduction = words(table(**ranges).latex()).split(r"\begin{table}")[0]
    assert "decodes without error" in introduction
    assert code in introduction
    assert ("$D$" in introduction) == ("D" in ranges)


def test_every_part_of_a_wide_table_in_the_terminal_names_its_rows(cli):
    headings = re.findall(r"(?m)^K  .*", cli("table -K 8 -D 1..3 -U 0..3").out)
    assert [heading.split()[:3] for heading in headings] == [["K", "U", "D"]] * 2


def test_symbols_used_counts_the_one_combination_for_each_sum_that_a_receiver_needs():
    for row in table(K="7..9", D="1..3", U="0,1").rows:
        K, U, D = row["K"], row["U"], row["D"]
        L, counts = sympy.Matrix(oracle.air(K, K - D + U)), []
        for k in range(K):
            unknown = [(k + U - n) % K for n in range(L.cols)]
            inverse = L.extract(unknown, range(L.cols)).inv()
            counts.append(sum(any(inverse[j, : U + 1]) for j in range(L.cols)))
        assert (row["symbols_max"], row["symbols_mean"]) == (max(counts), Fraction(sum(counts), K))


def test_a_short_code_is_written_out_before_a_proposition_that_has_no_other_section():
    source = index_code(8, 3).report(sections="problem,proof").latex()
    columns = [{k for k, row in enumerate(oracle.air(8, 5), 1) if row[j]} for j in range(5)]
    assert [{k for _, k, _ in terms} for terms in pages.symbols_in(source)] == columns
    assert r"The code in \eqref{ic:report:K8-D3:code} is valid" in words(source)
    assert r"\section{Code and broadcast rate}" in source


def test_a_long_code_gets_its_formulas_there():
    before, statement = words(index_code(23, 1).report(sections="problem,proof").latex()).split(r"\begin{proposition}")
    assert ("x_j + x_{23}" in before, r"The code in \eqref" in statement) == (True, True)


def test_the_account_of_two_sided_codes_is_not_claimed_for_shifted_rows():
    text = words(table(K=8, D=2, U="0,1", shift="0,1").latex())
    assert ("sums that follow" in text, "(AIR) matrix" in text) == (False, True)


def test_a_table_speaks_of_a_search_only_where_one_found_a_code():
    # Where t + 1 divides K, the sums of the residue classes are optimal.
    assert "search" not in words(table(K=12, interference=(1, "1..3"), code="best").latex()).split(r"\maketitle")[1]
