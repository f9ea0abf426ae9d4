"""Proofs as a reader checks them: every printed line is read back and tested against the problem."""

import re
from collections import Counter
from fractions import Fraction
from itertools import pairwise

import networkx
import pytest

from icreport import index_code
from tests.support import oracle, pages


def circulant(K, *jumps):
    return [{(k + sign * jump) % K + 1 for jump in jumps for sign in (1, -1)} for k in range(K)]


def of_graph(graph):
    return [{other + 1 for other in graph[k]} for k in range(len(graph))]


PENTAGON = circulant(5, 1)
CHAINS = {
    "pentagon": (PENTAGON, Fraction(5, 2)),
    "cycle of 9": (circulant(9, 1), Fraction(9, 2)),
    "complement of 7": (circulant(7, 1, 2), Fraction(7, 3)),
    "two rings": (circulant(11, 1, 2), Fraction(11, 3)),
    "two parts": ([*PENTAGON, {1, 7}, {6}], Fraction(7, 2)),
}
TABLES = {
    "Petersen": (of_graph(networkx.petersen_graph()), 5),
    "circulant": (circulant(13, 1, 5), Fraction(13, 2)),
    "Chvátal": (of_graph(networkx.chvatal_graph()), 6),
}


def proof_source(known, **options):
    code = index_code(problem=oracle.notation(known), code="best")
    source = code.report(sections="proof", fragment=True, **{"width": "20in", **options}).latex()
    return " ".join(source.replace("~", " ").split())


def closed(messages, known):
    held = frozenset(messages)
    while more := {k for k, knows in enumerate(known, 1) if knows <= held} - held:
        held |= more
    return held


def numbers(text):
    return list(map(int, re.findall(r"\d+", text)))


def symmetry(words, known):
    """From a formula in k or from cycles. It has to preserve the problem."""
    K = len(known)
    if "k" in words:
        formula = re.sub(r"(\d)k", r"\1*k", words)
        images = {k: (eval(formula, {"k": k}) - 1) % K + 1 for k in range(1, K + 1)}
    else:
        images = {k: k for k in range(1, K + 1)}
        for cycle in map(numbers, re.findall(r"\([\d ]+\)", words)):
            images |= dict(pairwise([*cycle, cycle[0]]))
    assert all({images[m] for m in known[k - 1]} == known[images[k] - 1] for k in images)
    return images


def read_sum(tex):
    """The entropies, each so many times, and the constant."""
    terms, constant = Counter(), 0
    for sign, times, inside, number in re.findall(r"(-?) ?(?:(\d*)h\((.*?)\)|(\d+))", tex):
        if number:
            constant += int(sign + number)
        else:
            terms[frozenset(numbers(inside))] += int(times or 1)
    return terms, constant


def without_full_sets(terms, constant, K):
    return Counter({S: n for S, n in terms.items() if len(S) < K}), constant + K * terms[frozenset(range(1, K + 1))]


def assert_line_follows(before, after, reason, known):
    K = len(known)
    gone, new = before[0] - after[0], after[0] - before[0]
    if "decode" in reason:
        sums = [(Counter(closed(S, known) for S in terms.elements()), constant) for terms, constant in (before, after)]
        assert without_full_sets(*sums[0], K) == without_full_sets(*sums[1], K)
    elif "symmetry" in reason:
        images = symmetry(re.sub(r"by the symmetry|\$k \\mapsto|\$ modulo.*", "", reason), known)
        assert (Counter(frozenset(map(images.get, S)) for S in gone.elements()), before[1]) == (new, after[1])
    elif "submodularity" in reason:
        (A, times), (B, same) = gone.items()
        assert (times, without_full_sets(Counter({A | B: times, A & B: times}), before[1], K)) == (
            same,
            (new, after[1]),
        )
    else:
        assert "adding" in reason
        assert (gone.total(), all(any(A <= B for A in gone) for B in new)) == (new.total(), True)
        assert before[1] - after[1] == sum(map(len, new.elements())) - sum(map(len, gone.elements()))


@pytest.mark.parametrize("name", CHAINS)
def test_each_line_of_a_chain_follows_for_its_stated_reason(name):
    known, beta = CHAINS[name]
    source = proof_source(known)
    scale = int(re.search(r"(\d*)h\(\\emptyset\) &", source)[1] or 1)
    clauses = re.search(r"where (\$\(a\).*?)\. Hence", source)[1]
    reasons = dict(re.findall(r"\$\((\w)\)\$ (.*?)(?=,? (?:and )?\$\(\w\)\$|$)", clauses))
    before = Counter({frozenset(): scale}), 0
    for letter, sign, tex in re.findall(r"\\overset\{\((\w)\)\}\{(.*?)\} (.*?)(?:\\notag|\\\\|\\label|\\end)", source):
        after = read_sum(tex)
        assert (sign == "=") == ("decode" in reasons[letter] or "symmetry" in reasons[letter])
        assert_line_follows(before, after, reasons[letter], known)
        before = after
    assert before == (Counter(), scale * beta)


@pytest.mark.parametrize("name", TABLES)
def test_each_weighted_step_holds_and_they_add_up(name):
    known, beta = TABLES[name]
    K, source = len(known), pages.braced(proof_source(known))
    sets = {f"S_{{{n}}}": frozenset(numbers(each)) for n, each in re.findall(r"S_\{(\d+)\} &?= \\\{(.*?)\\\}", source)}
    sets[r"\emptyset"] = frozenset()
    named = dict(re.findall(r"\$(\\sigma_\{\d+\})\$ = ((?:\([\d ]+\) ?)+)", source))
    total = Counter()

    def term(tex, weight):
        """The set that it stands for, or None for a number."""
        if tex.isdigit():
            total["constant"] += weight * int(tex)
            return None
        name = re.search(r"S_\{\d+\}|\\emptyset", tex)[0]
        total[name] += weight
        sigma = re.search(r"\\sigma_\{\d+\}", tex)
        images = symmetry(named[sigma[0]] if sigma else tex[2:-1].replace(name, "k"), known)
        return frozenset(map(images.get, sets[name]))

    rows = re.findall(r"(\d+) & (?:(\d+) & )?\$(.*?) \\ge (.*?)\$ & (.*?) \\\\", source)
    for n, (number, weight, left, right, reason) in enumerate(rows, 1):
        larger, smaller = (
            [term(each, sign * int(weight or 1)) for each in re.findall(r"h\(.*?\)|\d+", side)]
            for sign, side in ((1, left), (-1, right))
        )
        own = [frozenset(numbers(each)) for each in re.findall(r"\\\{(.*?)\\\}", reason)]
        smaller = [frozenset(range(1, K + 1)) if each is None else each for each in smaller]
        if "adding" in reason:
            assert (smaller, left.endswith(f" + {len(own[0])}")) == ([closed(larger[0] | own[0], known)], True)
        else:
            A, B = own or larger
            assert [closed(each, known) for each in (A, B, A | B, A & B)] == larger + smaller
        assert int(number) == n
    scale = total.pop(r"\emptyset")
    assert {name: value for name, value in total.items() if value} == {"constant": -scale * beta}


@pytest.mark.parametrize("width", ["150pt", "column"])
def test_no_line_that_continues_a_sum_holds_a_relation(width):
    for known, _ in [*CHAINS.values(), *TABLES.values()]:
        continued = re.findall(r"&\\quad \{\}(.*?)(?:\\\\|\\end)", proof_source(known, width=width))
        assert [line for line in continued if re.search(r"=|\\ge", line)] == []
    source = " ".join(index_code(12, 2, dual=True).report().latex().split())
    assert r"\mbox{$D = K - D^* = 2$}" in source


def test_a_summary_names_the_symmetry_that_its_proof_needs(cli):
    known = [{(k + jump) % 13 + 1 for jump in (1, 3, 4, 7, 9, 12)} for k in range(13)]
    outcome = cli("show --code best --sections proof --problem", oracle.notation(known))
    text = " ".join(outcome.out.split())
    assert "Averaging h over all symmetries" in text
    assert "with the symmetry k ↦ k + 1 modulo 13, give" in text
    assert ("the supplementary file lists them" in text, "add a .json output" in outcome.err) == (True, True)


def test_parts_come_with_the_reason_why_they_add_up():
    many = [{(k + step) % 5 + 1 + 5 * (k // 5) for step in (1, 4)} for k in range(15)]
    assert "add up, over the parts, to at most" in proof_source(many)
    assert "the broadcast rates of the parts add up" in proof_source([*circulant(19, 1), {1}])


def test_a_proof_exhibits_a_code_that_a_search_found():
    source = pages.braced(index_code(8, 1, U=1, code="shortest").report(sections="problem,proof").latex())
    symbols = pages.symbols_in(source.split(r"\begin{proof}")[1])
    rows = [[sum(c for _, k, c in symbol if k == m) for symbol in symbols] for m in range(1, 9)]
    assert (len(symbols), oracle.failing_receivers(rows, oracle.known_sets(8, 1, U=1), 2)) == (4, [])


@pytest.mark.parametrize("sections", [None, "proof"])
def test_the_model_and_the_minrank_are_stated_once(sections):
    text = " ".join(index_code(7, 3).report(sections=sections, variants=True).latex().split())
    phrases = ["independent and uniform", "without error", "linear or not", r"linear code~\cite{ic:minrank}"]
    assert [text.count(each) for each in phrases] == [1] * 4
    assert text.index("minrank") == text.index("minrank, the least")


@pytest.mark.parametrize(
    ("instance", "absent"),
    [
        ({"K": 6, "U": 2, "D": 3}, ["Euclid", r"\begin{array}", "tikzpicture}", "AIR"]),
        ({"K": 12, "U": 1, "D": 2}, ["Euclid", "grows"]),
        ({"K": 21, "interference": "1,1", "code": "best"}, [r"\begin{array}", "$D =", "shift"]),
        ({"problem": "(1|-),(2|1)"}, ["search", r"\begin{array}"]),
    ],
)
def test_an_instance_gets_no_more_than_it_needs_and_keeps_its_labels(instance, absent):
    source = index_code(**instance).report(fragment=True, label="a").latex()
    assert [each for each in absent if each in source] == []
    assert all(rf"\label{{ic:a:{name}}}" in source for name in ("matrix", "symbols", "decoding"))
    assert r"\label{ic:a:diagram}" in source or "D" not in instance
    assert r"\begin{array}" in index_code(**instance).report(form="explicit").latex()


def test_a_problem_that_is_its_own_dual_is_treated_once(caplog):
    caplog.set_level("INFO", "icreport")
    source = index_code(8, 4).report(variants=True, label="a").latex()
    assert (source.count(r"\begin{proposition}"), r"\label{ic:a:K8-D4-dual:matrix}" in source) == (2, True)
    assert ("K8-D4 is its own dual" in caplog.text, "The dual problem" in source) == (True, False)


@pytest.mark.parametrize("look", [{}, {"style": "ieee"}, {"fragment": True}])
def test_no_float_or_barrier_stands_in_a_proof_and_no_section_is_numbered(look):
    problem = oracle.notation(TABLES["circulant"][0])
    for made in (
        index_code(8, 3).report(variants=True, **look),
        index_code(problem=problem, code="best").report(**look),
    ):
        proofs = re.findall(r"\\begin\{proposition\}.*?\\end\{proof\}", made.latex(), re.S)
        assert proofs
        assert not re.search(r"\\begin\{(table|figure)|FloatBarrier", "".join(proofs))
        assert "Section" not in made.latex()


def test_an_explicit_converse_has_its_weights_even_where_all_are_one():
    code = index_code(11, 5, shift=3, code="best")
    assert ["& Weight &" in code.report(form=form).latex() for form in ("auto", "explicit")] == [False, True]


@pytest.mark.parametrize(("K", "U", "D"), [(7, 1, 2), (9, 2, 3), (10, 3, 1), (11, 1, 1)])
@pytest.mark.parametrize("code", ["air", "mds"])
def test_each_step_of_the_two_sided_converse_holds_for_real_codes(K, U, D, code):
    """Given the messages outside a run, a linear broadcast has the rank of the run's rows as its entropy."""
    made = index_code(K, D, U=U, code=code, field=11)
    rows, fewer, r = [list(map(int, row)) for row in made.matrix.tolist()], min(U, D), K - U - D - 1
    b = len(rows) // K
    cyclic = rows + rows
    h = [sum(Fraction(oracle.rank(cyclic[k * b : (k + n) * b], 11), K * b) for k in range(K)) for n in range(1, K + 1)]
    steps = [after - before for before, after in pairwise(h)]
    assert (h[0], steps) == (1, sorted(steps, reverse=True))
    assert h[r + fewer] >= h[r - 1] + 1
    assert min(steps[: r - 1]) >= Fraction(1, fewer + 1)
    assert rf"\ge {2 + Fraction(r - 1, fewer + 1)}$" in index_code(K, D, U=U).report(sections="proof").latex()


@pytest.mark.parametrize("permute", [1, 5])
def test_an_integer_two_sided_bound_comes_from_an_acyclic_list(permute):
    K = 12
    for U, D in [(1, 1), (1, 3), (2, 5), (5, 2), (3, 7), (7, 3)]:
        source = " ".join(index_code(K, D, U=U, permute=permute).report(sections="proof").latex().split())
        sentence = re.search(r"For the converse, (.*?)\. ", source)[1]
        listed = [int(index) for index in re.findall(r"x_\{?(\d+)", sentence)]
        known = oracle.known_sets(K, D, U, permute=permute)
        assert len(listed) == Fraction(K - max(U, D) + min(U, D), min(U, D) + 1)
        assert [m for n, m in enumerate(listed) if set(known[m - 1]) & set(listed[n:])] == []


def test_no_plot_shows_the_crossover_probability_against_itself():
    source = index_code(8, 6).report(channel="bsc", label="a").latex()
    assert (r"\begin{axis}" in source or "loglogaxis" in source, r"\label{ic:a:channel}" in source) == (False, True)
    assert "axis}" in index_code(8, 3).report(channel="bsc").latex()


@pytest.mark.parametrize(("K", "U", "D"), [(7, 2, 3), (10, 3, 5), (11, 3, 6), (13, 6, 5)])
def test_the_scalar_code_that_a_remark_offers_is_valid(K, U, D):
    source = " ".join(index_code(K, D, U=U).report().latex().split())
    sums = re.findall(r"\$([^$]*)\$", re.search(r"One such code sends (.*?)\.", source)[1])
    assert len(sums) == 2
    columns = [set(map(int, re.findall(r"\d+", each))) for each in sums]
    rows = [[int(m in column) for column in columns] for m in range(1, K + 1)]
    assert [oracle.failing_receivers(rows, oracle.known_sets(K, D, U), prime) for prime in (2, 3)] == [[], []]
