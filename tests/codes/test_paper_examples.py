"""Examples 1 to 5 and Tables I and II of Vaddi and Rajan."""

import pytest

from icreport import air_matrix, index_code, multipliers
from tests.support import paper
from tests.support.pages import export


@pytest.mark.parametrize(("K", "D"), paper.MATRICES)
def test_matrix_and_chain(K, D):
    code = index_code(K, D)
    assert code.matrix.tolist() == code.array.tolist() == air_matrix(K, K - D).tolist() == paper.MATRICES[K, D]
    assert code.lambda_chain == paper.CHAINS[K, D]


@pytest.mark.parametrize(("K", "D"), paper.MATRICES)
def test_symbols(K, D):
    """The paper lists the sums of Examples 1 and 2. Those of the others are the columns of its matrices."""
    columns = [[k for k, one in enumerate(column, 1) if one] for column in zip(*paper.MATRICES[K, D], strict=True)]
    sums = [sorted(int(term.indices[0]) for term in y.args) for y in index_code(K, D).symbols]
    assert sums == paper.SYMBOLS.get((K, D), columns)


@pytest.mark.parametrize(("K", "D"), paper.TABLES)
def test_decoding_tables(K, D):
    rows = export(index_code(K, D))["decoding"]
    assert [[paper.SYMBOLS[K, D][j - 1] for j, _ in row["symbols"]] for row in rows] == paper.TABLES[K, D]


def test_signs_that_the_tables_leave_out():
    assert str(index_code(21, 4).equation(1)) == "Eq(x[1], x[5] + y[1] - y[5])"
    assert export(index_code(21, 4))["decoding"][12]["symbols"] == [[13, 1], [14, 1], [15, 1], [16, 1], [17, -1]]
    assert export(index_code(44, 17))["decoding"][7]["symbols"] == [[8, 1], [11, 1], [14, 1], [17, 1], [25, -1]]


def test_example_5():
    code = index_code(7, 3, permute=2)
    assert code.matrix.tolist() == paper.PERMUTED_MATRIX
    assert code.scalar_matrix.tolist() == paper.MATRICES[7, 3]
    assert [code.known(k) for k in range(1, 8)] == paper.PERMUTED_KNOWN
    assert [multipliers(K) for K in (1, 2, 7, 12)] == [[1], [1], [1, 2, 3, 4, 5, 6], [1, 5, 7, 11]]


@pytest.mark.parametrize(("K", "D"), [(1, 0), (5, 0), (6, 3), (6, 2)])
def test_chain_is_empty_where_the_paper_leaves_it_open(K, D):
    assert index_code(K, D).lambda_chain == ()
