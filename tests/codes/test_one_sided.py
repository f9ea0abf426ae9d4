from fractions import Fraction
from math import gcd

import galois
import numpy as np
import pytest

from icreport import index_code, table
from icreport.codes.air import code as air_code
from icreport.errors import InvalidCodeError
from tests.support import oracle
from tests.support.pages import export


@pytest.mark.parametrize("K", range(1, 41))
def test_every_code_is_proved_and_optimal(K):
    for D, row in enumerate(table(K).rows):
        code, known = index_code(K, D), oracle.known_sets(K, D)
        data = export(code)
        assert code.array.tolist() == oracle.air(K, K - D)
        oracle.assert_export_decodes(data, known)
        assert (code.status, code.lower_bound, code.field) == ("optimal", K - D, None)
        assert len(set(data["optimality"]["acyclic_set"])) == K - D
        assert oracle.is_acyclic(data["optimality"]["acyclic_set"], known)
        uses = [len(each["symbols"]) for each in data["decoding"]]
        assert (row["symbols_max"], row["symbols_mean"]) == (max(uses), Fraction(sum(uses), K))
        assert row["nonzero"] == 2 * K - D - gcd(K, K - D)


@pytest.mark.parametrize("size", [2, 3, 4])
def test_adjacent_rows_have_full_rank_by_galois(size):
    field = galois.GF(size, compile="python-calculate")
    for K in range(1, 11):
        for D in range(K):
            matrix = index_code(K, D).array
            for start in range(K):
                assert np.linalg.matrix_rank(field(np.roll(matrix, start, axis=0)[: K - D])) == K - D


@pytest.mark.parametrize("size", [2, 4, 256])
def test_characteristic_2_drops_the_signs(size):
    rows = export(index_code(21, 4, field=size))["decoding"]
    assert {term[-1] for row in rows for term in (*row["symbols"], *row["known"])} == {1}


def test_a_receiver_recovers_every_unknown_message():
    """Lemma 2."""
    code, messages = index_code(13, 5), list(range(100, 113))
    for k, knows in enumerate(oracle.known_sets(13, 5), 1):
        held = {m: messages[m - 1] for m in knows}
        for m in set(range(1, 14)) - knows:
            assert code.decode(k, code.encode(messages), held, message=m) == messages[m - 1]


@pytest.mark.parametrize("size", ["-K 21 -D 4", "-K 1000000000 -D 370000001"])
def test_a_broken_decoder_writes_nothing(cli, tmp_path, monkeypatch, size):
    walk = air_code.walk
    monkeypatch.setattr(air_code, "walk", lambda *arguments: [(j, 1) for j, _ in walk(*arguments)])
    assert cli(f"report {size} --sections matrix -o a.tex").status == 1
    assert not list(tmp_path.iterdir())
    with pytest.raises(InvalidCodeError):
        index_code(21, 4)
