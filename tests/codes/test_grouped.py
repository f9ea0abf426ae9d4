"""The scalar code for two-sided problems."""

import pytest

from icreport import index_code, table
from icreport.codes.grouped import grouped_code
from icreport.codes.proved import ProvedCode
from icreport.problems.neighbours import neighbours
from tests.support import oracle, pages


@pytest.mark.parametrize("K", range(4, 19))
def test_every_small_code_decodes_and_its_formulas_count_right(K):
    for U, D in [(u, d) for u in range(1, K) for d in range(1, K - u - 1)]:
        permute = K - 1 if (U + D) % 2 else 1
        code = grouped_code(neighbours(K, D, U, permute=permute), None)
        proved, (few, many) = ProvedCode(code), sorted((U, D))
        data = {
            "dimension": 1,
            "field": None,
            "symbols": proved.columns,
            "decoding": [row._asdict() for row in proved.decodings],
        }
        oracle.assert_export_decodes(data, oracle.known_sets(K, D, U, permute=permute))
        used = [len(row.symbols) for row in proved.decodings]
        assert code.length == -(-K // (few + 1)) - (many - few) // (few + 1)
        assert (code.nonzero, code.counted_use) == (sum(map(len, proved.columns)), (max(used), sum(used)))


@pytest.mark.parametrize(("K", "length"), [(100, 21), (1000, 246), (10**12, 249_999_999_996)])
def test_shortest_takes_it_without_a_search(K, length, monkeypatch):
    monkeypatch.setattr("icreport.search.shortest.attempt", None)
    code = index_code(K, 20, U=3, code="shortest")
    assert (code.length, code.status, table(K, 20, U=3, code="shortest").rows[0]["length"]) == (
        length,
        "shortest-linear",
        length,
    )
    assert "1811.05794" in code.report().latex()


def test_past_the_search_it_claims_no_more_than_it_has(caplog):
    code = index_code(1001, 22, U=3, code="shortest")
    assert (code.length, code.status, "too large" in caplog.text) == (247, "not-optimal", True)
    oracle.assert_export_decodes(pages.export(code), oracle.known_sets(1001, 22, 3))
