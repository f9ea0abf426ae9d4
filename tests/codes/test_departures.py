"""The counterexample behind each departure from the paper in docs/mathematics.md."""

import pytest

from icreport import check, index_code
from tests.support import oracle, paper
from tests.support.pages import export


def test_the_row_order_of_remark_4_fails():
    as_stated = [paper.MATRICES[7, 3][image - 1] for image in paper.PERMUTATION]
    assert oracle.failing_receivers(as_stated, oracle.known_sets(7, 3, permute=2), 2) == [2, 3, 6, 7]
    assert list(check(as_stated, 7, 3, permute=2, field=2).reasons) == [2, 3, 6, 7]
    assert check(paper.PERMUTED_MATRIX, 7, 3, permute=2).fields == "every field"


def test_the_capacity_of_lemma_5_is_too_small():
    assert oracle.failing_receivers([[1, 0], [0, 1], [1, 0], [0, 1]], oracle.known_sets(4, 1, shift=1), 2) == []
    for K, D, t, bound, shortest in [(4, 1, 1, 2, 2), (8, 1, 3, 4, 4), (7, 2, 2, 3, 4)]:
        claim = export(index_code(K, D, shift=t))["optimality"]
        assert (claim["status"], claim["lower_bound"]) == ("not-optimal", str(bound))
        assert claim["shorter"]["length"] == shortest


def test_minrank_depends_on_the_field():
    binary, ternary = (index_code(problem=paper.SIX_MESSAGES, field=size) for size in (2, 3))
    assert (binary.length, binary.status) == (3, "shortest-linear")
    assert (ternary.length, ternary.status) == (2, "optimal")
    assert oracle.failing_receivers(ternary.array.tolist(), [set(ternary.known(k)) for k in range(1, 7)], 3) == []


def test_the_sums_of_table_i_need_signs_outside_characteristic_2():
    """Adding y_1 and y_5, as the table reads, leaves 2 x_18, which receiver 1 does not know."""
    y = index_code(21, 4).symbols
    assert "2*x[18]" in str(y[0] + y[4])
    assert "x[18]" not in str(y[0] - y[4])


@pytest.mark.parametrize(("K", "D", "good", "bad"), [(7, 3, 2, 3), (8, 4, 3, 2)])
def test_minrank_depends_on_the_field_within_the_papers_own_family(K, D, good, bad):
    short, long = (index_code(K, D, shift=2, code="shortest", field=field) for field in (good, bad))
    assert oracle.failing_receivers(short.array.tolist(), oracle.known_sets(K, D, shift=2), good) == []
    assert (short.length, long.length, long.status) == (3, 4, "shortest-linear")
