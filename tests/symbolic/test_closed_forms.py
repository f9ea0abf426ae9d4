"""The formulas as they are printed: read back from the LaTeX, and evaluated here."""

import random
import re
from collections import Counter

import pytest
import sympy

from icreport import InputError, InvalidCodeError, index_code
from icreport.symbolic import closed_forms
from tests.support import oracle, pages


def index(tex, values):
    python = re.sub(r"\\lfloor (.*?)/(\d+) \\rfloor", r"(\1//\2)", tex).replace(r"\bmod", "%")
    return eval(re.sub(r"(\d) ?([a-z])", r"\1*\2", python), {}, values)


def evaluate(formula, values, entry):
    """The coefficient of each index. `entry` gives the matrix entries that serve as weights."""
    formula, _, where = formula.partition("$, where $c =")
    values = values | ({"c": index(where, values)} if where else {})
    term = r"(-?) ?(?:\\sum_\{i=(.*?)\}\^\{(.*?)\} )?(?:L_\{(.*?),(.*?)\} )?[xys]_\{(.*?)\}"
    total = Counter()
    for minus, first, last, row, column, subscript in re.findall(term, formula):
        for i in range(index(first, values), index(last, values) + 1) if first else [0]:
            here = values | {"i": i}
            weight = entry(index(row, here), index(column, here)) if row else 1
            total[index(subscript, here)] += -weight if minus else weight
    return {key: value for key, value in total.items() if value}


def printed(code):
    """The symbol formulas and the decoding formulas, each as (first, last, LaTeX)."""
    source = code.report(form="compact", sections="symbols,decoding", fragment=True, width="2000pt").latex()
    source = pages.braced(source).replace(r"\,", "")
    source = re.sub(r"(?: \\notag)? \\\\\*?\n *&\\qquad", " &&", source)
    named = re.findall(r"(\\lambda_\{\d+\}|\b[KDN]) &?= (\d+)", source)
    values = dict(reversed(named))
    source = re.sub(r"\\lambda_\{\d+\}|\b[KDN]\b|(?<=\d)[KDN]\b", lambda name: f"[{values[name[0]]}]", source)
    source = re.sub(r"(\d)\[", r"\1*[", source).replace("[", "").replace("]", "")
    symbols = []
    pattern = r"y_\{(\w+)\} &?= (.*?)[,.](?: (?:&&|\\quad) ([^&\n]*?)[,.])?(?= |$)"
    for j, formula, condition in re.findall(pattern, source, re.M):
        ends = [index(end, {}) for end in re.split(r" \\le | = ", condition or j) if end != "j"]
        symbols.append((ends[0], ends[-1], formula))
    rows = re.findall(r"\$([\d*+-]+)\$(?:(?: to|,) \$(\d+)\$)? & \$(.*?)\$(?= &| \\\\)", source)
    rows = sorted((index(first, {}), last, tex) for first, last, tex in rows)
    ends = [first - 1 for first, *_ in rows[1:]] + [code.messages]
    return symbols, [(first, int(last or end), tex) for (first, last, tex), end in zip(rows, ends, strict=True)]


@pytest.mark.parametrize("K", range(1, 61))
def test_printed_formulas_equal_the_explicit_code(K):
    for D in range(K):
        L, known = oracle.air(K, K - D), oracle.known_sets(K, D)
        symbols, decoding = printed(index_code(K, D))

        def each(formulas, variable, L=L):
            cases = ((n, tex) for first, last, tex in formulas for n in range(first, last + 1))
            return [(n, evaluate(tex, {variable: n}, lambda r, col: L[r - 1][col - 1])) for n, tex in cases]

        columns = [{k: 1 for k, row in enumerate(L, 1) if row[j]} for j in range(K - D)]
        assert each(symbols, "j") == list(enumerate(columns, 1))
        combinations = each(decoding, "k")
        assert [k for k, _ in combinations] == list(range(1, K + 1))
        for k, combination in combinations:
            total = Counter()
            for j, sign in combination.items():
                total.update({m: sign for m in columns[j - 1] if m not in known[k - 1]})
            assert {m: c for m, c in total.items() if c} == {k: 1}
        for first, last, tex in (*symbols, *decoding):
            assert first <= last
            assert not re.search(r"\\sum_\{i=(\d+)\}\^\{\1\}|\\bmod 1\b", tex)
            assert first < last or "bmod" not in tex


def rows_of_column(m, n, j):
    """Column j of A(m, n), by its recursive definition."""
    copies, rest = divmod(m, n)
    return [j + n * q for q in range(copies)] + ([copies * n + c for c in columns_of_row(n, rest, j)] if rest else [])


def columns_of_row(m, n, k):
    copies, rest = divmod(m, n)
    return [(k - 1) % n + 1] if k <= copies * n else rows_of_column(n, rest, k - copies * n)


@pytest.mark.parametrize(
    ("K", "D"), [(10**9, 370_000_001), (956_722_026_041, 365_435_296_162), (10**6, 618_034), (10**12, 314_159_265_359)]
)
def test_huge_codes_at_range_ends_and_random_places(K, D):
    code, draw, N = index_code(K, D), random.Random(K), K - D
    assert len(code.decoding_formulas) <= len(code.lambda_chain) + 12

    def places(first, last):
        return {first, last, draw.randint(first, last), draw.randint(first, last)}

    symbols, decoding = printed(code)
    for first, last, tex in symbols:
        for j in places(first, last):
            assert sorted(evaluate(tex, {"j": j}, None)) == rows_of_column(K, N, j)
    for (first, last, tex), formula in zip(decoding, code.decoding_formulas, strict=True):
        assert (first, last) == (formula.first, formula.last)
        for k in places(first, last):
            terms = {int(y.indices[0]): int(sign) for y, sign in formula.at(k).as_coefficients_dict().items()}
            assert formula.at(k) == code.combination(k)
            # A weighted sum runs over too many i to add up one by one.
            assert "L_" in tex or evaluate(tex, {"k": k}, None) == terms
            total = Counter()
            for j, sign in terms.items():
                total.update({m: sign for m in rows_of_column(K, N, j) if not 0 < (m - k) % K <= D})
            assert {m: c for m, c in total.items() if c} == {k: 1}


def test_the_formulas_are_those_that_a_person_would_write():
    assert printed(index_code(21, 17))[0] == [(1, 4, r"x_{21} + \sum_{i=0}^{4} x_{j+4 i}")]
    assert printed(index_code(21, 4))[1][0] == (1, 12, "y_{k} - y_{k+4}")
    assert printed(index_code(21, 4, field=2))[1][0] == (1, 12, "y_{k} + y_{k+4}")


@pytest.mark.parametrize(
    "variant", [{"U": 2}, {"U": 6}, {"permute": 5}, {"U": 1, "permute": 3}, {"U": 5, "permute": 2}]
)
def test_variants_are_their_formulas_after_the_substitution(variant):
    K = 13
    code, x, s = index_code(K, 4, **variant), sympy.IndexedBase("x"), sympy.IndexedBase("s")

    def inner(j):
        value = code.substitution.subs(sympy.Symbol("j", integer=True), j).doit()
        return sum(x[((term.indices[0] - 1) % K + 1, *term.indices[1:])] for term in sympy.Add.make_args(value))

    meanings = {s[j]: inner(j) for j in range(1, K + 1)}
    stated = [f.at(j).xreplace(meanings) for f in code.symbol_formulas for j in range(f.first, f.last + 1)]
    assert stated == code.symbols


def test_a_formula_is_refused_outside_its_range():
    with pytest.raises(InputError, match="from 1 to 12"):
        index_code(21, 4).decoding_formulas[0].at(13)


@pytest.mark.parametrize("section", ["symbols", "decoding"])
def test_a_wrong_formula_is_never_printed(monkeypatch, section):
    monkeypatch.setattr(closed_forms, "_wrapped", lambda offset, block: sympy.Integer(0))
    with pytest.raises(InvalidCodeError):
        index_code(34, 12).report(form="compact", sections=section).latex()


@pytest.mark.parametrize(("K", "D"), [(10**9, 370_000_001), (956_722_026_041, 365_435_296_162)])
def test_a_large_instance_gives_each_long_value_once(K, D):
    source = index_code(K, D).report(fragment=True, title="T", label="a").latex().replace(r"\,", "")
    body = re.sub(r"(?m)^%.*", "", source)
    long_values = Counter(re.findall(r"\d{7,}", body))
    assert [value for value, count in long_values.items() if count > 1] == []


def test_a_term_next_to_a_run_joins_its_sum():
    assert [k for k, row in enumerate(oracle.air(46, 33), 1) if row[32]] == [33, *range(40, 47)]
    assert r"x_{33} + \sum_{i=40}^{46} x_i" in index_code(46, 13).report(form="compact", sections="symbols").latex()
