import random
import re

import numpy as np
import pytest
import sympy

from icreport import InvalidCodeError, check, index_code
from tests.support import oracle, paper
from tests.support.pages import export

NOTHING_KNOWN = "(1|-),(2|-)"


@pytest.mark.parametrize(
    ("rows", "problem", "fields"),
    [
        ([[1, 0], [0, 1]], NOTHING_KNOWN, "every field"),
        ([[1, 1], [1, -1]], NOTHING_KNOWN, "every field except characteristic 2"),
        ([[30, 0], [0, 1]], NOTHING_KNOWN, "every field except characteristics 2, 3 and 5"),
        ([[1], [3]], "(1|-),(1|2)", "only characteristic 3"),
        ([[1], [1]], NOTHING_KNOWN, "no field"),
        ([[2, 3]], "(1|-)", "every field"),
    ],
)
def test_the_fields_are_named_exactly(rows, problem, fields):
    for matrix in (rows, np.array(rows), np.array(rows, dtype=float), sympy.Matrix(rows)):
        verdict = check(matrix, problem=problem)
        assert (verdict.fields, bool(verdict)) == (fields, fields == "every field")


def test_random_matrices_agree_with_ranks_and_their_reasons_are_true():
    draw = random.Random(1)
    for _ in range(150):
        K, N = draw.randint(2, 5), draw.randint(1, 4)
        known = [{m for m in range(1, K + 1) if m != k and draw.random() < 0.6} for k in range(1, K + 1)]
        rows = [[draw.randint(-3, 3) for _ in range(N)] for _ in range(K)]
        fields = check(rows, problem=oracle.notation(known)).fields
        for prime in (2, 3, 5, 7, 11):
            verdict = check(rows, problem=oracle.notation(known), field=prime)
            assert list(verdict.reasons) == oracle.failing_receivers(rows, known, prime)
            named = str(prime) in re.findall(r"\d+", fields)
            assert verdict.valid == (named != fields.startswith("every"))
            for k, reason in verdict.reasons.items():
                terms = re.findall(r"(-?) ?(?:(\d+)\*)?row (\d+)", reason.split("=")[1])
                assert not {int(m) for *_, m in terms} & {k, *known[k - 1]}
                total = sum(int(sign + (c or "1")) * np.array(rows[int(m) - 1]) for sign, c, m in terms)
                assert not ((total - np.array(rows[k - 1])) % prime).any()


def test_a_report_uses_a_field_where_the_code_holds():
    code = index_code(problem=paper.SIX_MESSAGES, matrix=[[1, 0], [1, 0], [0, 1], [0, 1], [1, 1], [1, 2]])
    assert (code.field, code.status) == (3, "optimal")
    oracle.assert_export_decodes(export(code), [set(code.known(k)) for k in range(1, 7)])
    whole = export(index_code(problem="(1|-)", matrix=[[2, 3]]))
    assert whole["field"] is None
    oracle.assert_export_decodes(whole, [set()])


@pytest.mark.parametrize(("rows", "field"), [([[1], [1]], None), ([[1, 1], [1, -1]], 2)])
def test_a_report_refuses_an_invalid_code(rows, field):
    with pytest.raises(InvalidCodeError, match="icreport check"):
        index_code(problem=NOTHING_KNOWN, matrix=rows, field=field)


def test_one_field_of_a_large_matrix_is_checked_alone():
    verdict = check([[pow(k, j, 61) for j in range(50)] for k in range(1, 61)], 60, 10, field=61)
    assert (verdict.valid, str(verdict)) == (True, "Valid over GF(61).")


def test_a_large_prime_in_the_determinant_is_found():
    rows = [[999_999_937, 1, 0], [1, 999_999_929, 1], [0, 1, 999_999_893]]
    primes = sympy.primefactors(sympy.Matrix(rows).det())
    assert list(map(int, re.findall(r"\d+", check(rows, 3, 0).fields))) == primes
