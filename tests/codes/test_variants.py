import random
from fractions import Fraction
from math import gcd

import galois
import numpy as np
import pytest

from icreport import InputError, index_code
from tests.support import oracle
from tests.support.pages import export

SIZES = range(1, 15)


def proved(K, D, field=None, code=None, **variant):
    made = index_code(K, D, field=field, code=code, **variant)
    oracle.assert_export_decodes(export(made), oracle.known_sets(K, D, **variant))
    return made


@pytest.mark.parametrize("K", SIZES)
def test_two_sided_codes_reach_the_capacity_of_equation_2(K):
    for U in range(K):
        for D in range(K - U):
            code = proved(K, D, U=U)
            fewer, more = sorted((U, D))
            assert code.rate == (1 if U + D == K - 1 else Fraction(fewer + 1, K + fewer - more))
            assert code.status == "optimal"
            assert code.matrix.shape == (K * code.dimension, code.length)


@pytest.mark.parametrize("K", SIZES)
def test_the_dual_holds_the_transpose_of_p(K):
    for D in range(1, K):
        code = proved(K, D, dual=True)
        P = np.array(oracle.air(K, K - D))[K - D :]
        assert code.array.tolist() == np.vstack([np.eye(D), P.T]).tolist()
        assert code.status == "optimal"


@pytest.mark.parametrize("K", SIZES)
def test_every_multiplier_moves_row_k_to_row_mk(K):
    for m in (m for m in range(1, K + 1) if gcd(m, K) == 1):
        for D in range(K):
            code = proved(K, D, permute=m)
            assert [code.array[(m * k - 1) % K].tolist() for k in range(1, K + 1)] == oracle.air(K, K - D)
            assert code.status == "optimal"


@pytest.mark.parametrize("K", SIZES)
def test_every_shift_decodes_and_claims_no_more_than_its_witness(K):
    for D in range(K):
        for t in range(K - D):
            code, known = proved(K, D, shift=t), oracle.known_sets(K, D, shift=t)
            claim = export(code)["optimality"]
            assert oracle.is_acyclic(claim["acyclic_set"], known)
            assert len(set(claim["acyclic_set"])) == code.lower_bound
            assert (code.status == "optimal") == (code.lower_bound == K - D)
            if K <= 10:
                assert code.lower_bound == oracle.largest_acyclic(known)
            if code.status == "not-optimal":
                assert claim["shorter"]["length"] < K - D
                oracle.assert_export_decodes(claim["shorter"], known)


def test_random_shifts_per_receiver_and_permuted_variants():
    draw = random.Random(6)
    for _ in range(120):
        K = draw.randint(2, 12)
        D, m = draw.randint(1, K - 1), draw.choice([m for m in range(1, K) if gcd(m, K) == 1])
        assert proved(K, D, shift=[draw.randrange(K - D) for _ in range(K)], permute=m).length == K - D
        assert proved(K, D, dual=True, shift=draw.randrange(D), permute=m).length == D
        assert proved(K, D, U=draw.randrange(K - D), permute=m).status == "optimal"


@pytest.mark.parametrize(("K", "prime"), [(1, 2), (2, 2), (7, 7), (8, 11), (14, 17)])
def test_mds_takes_the_smallest_prime(K, prime):
    for D in range(K):
        code = proved(K, D, code="mds")
        assert code.field == prime
        assert code.array.tolist() == [[pow(k, j, prime) for j in range(K - D)] for k in range(1, K + 1)]


@pytest.mark.parametrize(("K", "size"), [(4, 4), (7, 8), (9, 9), (10, 16)])
def test_mds_over_an_extension_field_agrees_with_galois(K, size):
    field, code = galois.GF(size, compile="python-calculate"), index_code(K, 2, code="mds", field=size)
    messages = field.Random(K, seed=K)
    sent = code.encode(messages)
    assert sent.tolist() == (messages[:, None] * field(code.array)).sum(axis=0).tolist()
    assert export(code)["modulus"] == field.irreducible_poly.coeffs.tolist()[::-1]
    for k, knows in enumerate(oracle.known_sets(K, 2), 1):
        assert code.decode(k, sent, {m: int(messages[m - 1]) for m in knows}) == int(messages[k - 1])


def test_mds_is_not_optimal_for_a_two_sided_problem():
    assert proved(8, 2, U=2, code="mds").status == "not-optimal"


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"U": 1, "dual": True}, "dual and U"),
        ({"U": 1, "shift": 1}, "shift and U"),
        ({"permute": 4}, "try 5, 7, 11"),
        ({"shift": 9}, "use 0 to 8"),
        ({"shift": [1, 2]}, "one for each of the 12"),
        ({"code": "mds", "field": 11}, "field=13"),
        ({"code": "shortest", "field": 4}, "prime fields"),
        ({"problem": "(1|-)"}, "problem and K"),
        ({"code": "air", "matrix": [[1]]}, "matrix and code"),
    ],
)
def test_meaningless_combinations_are_refused_by_name(options, words):
    with pytest.raises(InputError, match=words):
        index_code(12, 3, **options)
