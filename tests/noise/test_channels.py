"""Error probabilities, against reference values, exact arithmetic and a simulation."""

import json
from collections import Counter
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy

import icreport
from icreport import InputError, index_code
from icreport.codes.air.code import AirCode
from icreport.codes.air.vector import AirVectorCode
from icreport.codes.grouped import grouped_code
from icreport.codes.linear_code import Target
from icreport.codes.proved import ProvedCode
from icreport.noise.usage import _merged
from icreport.problems.neighbours import lacking, neighbours
from tests.support.pages import export

FLIPS = {
    "bsc": mpmath.mpf,
    "awgn": lambda dB: mpmath.ncdf(-mpmath.sqrt(2 * 10 ** (mpmath.mpf(dB) / 10))),
    "rayleigh": lambda dB: (1 - mpmath.sqrt(1 - 1 / (1 + 10 ** (mpmath.mpf(dB) / 10)))) / 2,
}


@pytest.mark.parametrize("name", FLIPS)
def test_every_value_is_accurate(name):
    channel = export(index_code(21, 10), channel=name)["channel"]
    with mpmath.workdps(60):
        for curve in channel["curves"]:
            exact = [
                (1 - (1 - 2 * FLIPS[name](x)) ** curve["symbols"]) / 2
                for x in channel["crossover" if name == "bsc" else "snr_db"]
            ]
            assert curve["error"] == pytest.approx(list(map(float, exact)), rel=1e-10, abs=0)
    assert name != "awgn" or channel["curves"][0]["error"][-1] < 1e-12


@pytest.mark.parametrize(("name", "two", "five"), [("awgn", 7.7442e-6, 1.9360e-5), ("rayleigh", 4.5455e-2, 1.0601e-1)])
def test_the_reference_values_at_10_db(name, two, five):
    channel = export(index_code(21, 10), channel=name)["channel"]
    at_10 = {curve["symbols"]: curve["error"][channel["snr_db"].index(10)] for curve in channel["curves"]}
    assert (at_10[2], at_10[5]) == pytest.approx((two, five), rel=1e-4)


@pytest.mark.parametrize("options", [{}, {"code": "local"}, {"U": 1}, {"shift": 2}])
def test_a_simulation_with_the_printed_equations_agrees(options):
    code, draw, trials, p = index_code(13, 6, **options), np.random.default_rng(3), 40_000, 0.06
    data = export(code)
    messages = draw.integers(0, 2, (13, code.dimension, trials))
    heard = [
        sum(c * messages[m - 1, i - 1] for m, i, c in symbol) + (draw.random(trials) < p) for symbol in data["symbols"]
    ]
    for row in data["decoding"]:
        guess = sum(c * heard[j - 1] for j, c in row["symbols"]) + sum(
            c * messages[m - 1, i - 1] for m, i, c in row["known"]
        )
        wrong = np.mean((guess - messages[row["message"] - 1, row["component"] - 1]) % 2)
        assert wrong == pytest.approx(code.error_probability(row["receiver"], p, component=row["component"]), abs=0.01)


def test_the_closed_forms_count_as_the_equations_do():
    codes = [AirCode(neighbours(K, D)) for K in range(1, 36) for D in range(K)]
    codes += [grouped_code(neighbours(K, D, 2), None) for K in range(20, 30) for D in range(2, K - 3)]
    codes += [
        next(AirVectorCode.offers(lacking(K, *sides), Target(None, 0, 0, 0)))
        for K in range(12, 24)
        for sides in ((1, 4), (6, 2))
    ]
    for code in codes:
        counted = {w: count for fewest, most, count in _merged(code.counted_usage) for w in range(fewest, most + 1)}
        assert counted == Counter(len(row.symbols) for row in ProvedCode(code).decodings), code


def test_a_billion_messages_with_a_quarter_billion_counts(cli):
    text = " ".join(cli("show -K 1000000001 -D 500000000 --sections channel --channel rayleigh").out.split())
    assert ("2 to 500000001 1" in text, "w = 500000001" in text) == (True, True)


def test_the_probability_is_of_the_kind_that_was_given():
    code, p = index_code(3, 1), sympy.Symbol("p")
    assert sympy.expand(code.error_probability(1, p)) == 2 * p - 2 * p**2
    assert [code.error_probability(1, each) for each in (Fraction(1, 4), 0, 1, 0.5)] == [Fraction(3, 8), 0, 0, 0.5]
    assert code.error_probability(1, 1e-15) == pytest.approx(2e-15, rel=1e-9, abs=0)
    for bad in (1.5, -1, "0.1", float("nan"), None):
        with pytest.raises(InputError, match="probability"):
            code.error_probability(1, bad)


def test_an_even_coefficient_drops_its_symbol():
    """Receiver 1 takes y1 − 2 y2."""
    assert index_code(2, 0, symbols="x1 + 2x2, x2").error_probability(1, Fraction(1, 10)) == Fraction(1, 10)


@pytest.mark.parametrize("arguments", ["--field 3", "--code mds --field 8", "--code mds"])
def test_a_code_that_is_not_binary_is_refused(cli, arguments):
    outcome = cli(f"report -K 7 -D 3 {arguments} --channel bsc -o a.tex")
    assert (outcome.status, "can be sent in binary" in outcome.err) == (2, True)
    assert "needs --channel" in cli("show -K 7 -D 3 --sections channel").err


def test_a_fragment_is_the_figure_alone_and_a_collection_compares_the_worst():
    look = {"channel": "rayleigh", "sections": "channel", "fragment": True}
    codes = [index_code(21, 10), index_code(21, 10, code="local")]
    alone, both = codes[0].report(**look).latex(), icreport.report(codes, **look).latex()
    assert [(each.count(r"\begin{figure}"), "\\section" in each, "tabular" in each) for each in (alone, both)] == [
        (1, False, False)
    ] * 2
    assert (alone.count(r"\addplot"), "$w = 11$" in alone, both.count(r"\addplot")) == (5, True, 2)
    assert all(each in both for each in ("AIR code, $w = 11$", "Two-symbol code, $w = 2$"))
    assert icreport.report(codes, channel="rayleigh").latex().count(r"\begin{semilogyaxis}") == 1


@pytest.mark.parametrize(
    ("change", "claim"),
    [
        (lambda data: data["channel"]["curves"][0].update(equations=9), "do not count"),
        (lambda data: data["channel"]["curves"][0]["error"].reverse(), "does not follow the formula"),
        (lambda data: data["channel"]["curves"][0]["error"].pop(), "does not follow the formula"),
        (lambda data: data.update(field=3), "cannot be sent in binary"),
        (lambda data: data["locality"].update(most=1), "uses 2 symbols"),
    ],
)
def test_verify_checks_the_curves(tmp_path, change, claim):
    data = export(index_code(7, 3, code="local"), channel="awgn")
    (path := tmp_path / "a.json").write_text(json.dumps(data))
    assert icreport.verify(path)
    change(data)
    path.write_text(json.dumps(data))
    assert claim in icreport.verify(path).false_claim
