"""What `--form auto` says in place of a long object is true, and keeps that object's label."""

import math
import re
from collections import Counter
from itertools import combinations, permutations

import pytest

from icreport import index_code, region
from icreport.codes.air.matrix import AirMatrix
from icreport.document.drawing import Path
from icreport.document.figures.blocks import block_diagram
from tests.support import oracle, pages, paper


def labels(source):
    return set(re.findall(r"\\label\{([^}]*)\}", source))


def words(source):
    return " ".join(source.replace("~", " ").split())


def columns(K, D):
    L = oracle.air(K, K - D)
    return [[k for k, row in enumerate(L, 1) if row[j]] for j in range(K - D)]


def expanded(terms, K, D, permute=1):
    """The messages that a sum of symbols and messages comes to."""
    total = Counter()
    for letter, index, factor in terms:
        messages = [permute * k % K or K for k in columns(K, D)[index - 1]] if letter == "y" else [index]
        total.update(dict.fromkeys(messages, factor))
    return {k: factor for k, factor in total.items() if factor}


def test_a_table_of_exceptions_holds_just_the_receivers_that_no_single_symbol_serves():
    K, D, m = 43, 35, 2
    code, known = index_code(K, D, permute=m), oracle.known_sets(K, D, permute=m)
    source, sums = code.report().latex(), [{m * k % K or K for k in each} for each in columns(K, D)]
    direct = [k for k in range(1, K + 1) if any(each - set(known[k - 1]) == {k} for each in sums)]
    equations = pages.equations_in(code.report(fragment=True, width="2000pt").latex())
    assert sorted([*direct, *equations]) == list(range(1, K + 1))
    assert [expanded(terms, K, D, m) for terms in equations.values()] == [{k: 1} for k in equations]
    assert f"For {len(direct)} of the wanted messages, the receiver takes a symbol" in words(source)


def test_a_two_sided_table_gives_each_sum_from_later_ones():
    K, U, D = 10, 2, 6
    source = pages.braced(index_code(K, D, U=U).report(fragment=True, width="2000pt").latex())
    rows = re.findall(r"\$s_\{(\d+)\} = (y.*?|-y.*?)\$", source)
    assert sorted(int(k) for k, _ in rows) == list(range(1, K + 1))
    for k, right in rows:
        terms = pages.terms_in(right.replace("s_", "x_"))
        assert expanded(terms, K, D - U) == {int(k): 1}
        assert all(1 <= (index - int(k)) % K <= D - U for letter, index, _ in terms if letter == "x")


def test_a_combination_leaves_only_the_wanted_message_unknown():
    K, D = 13, 5
    source, known = pages.braced(index_code(K, D).report(decoding="symbols").latex()), oracle.known_sets(K, D)
    rows = re.findall(r"\$R_\{(\d+)\}\$ & \$(.*?)\$", source)
    assert len(rows) == K
    for k, combination in rows:
        total = expanded(pages.terms_in(combination), K, D)
        assert {m: factor for m, factor in total.items() if m not in known[int(k) - 1]} == {int(k): 1}


def test_a_permuted_variant_has_the_renamed_symbols_and_no_second_proof():
    source = index_code(10, 3).report(variants=True).latex()
    section = source.split("The permuted problem")[1].split("The two-sided problem")[0]
    renamed = [sorted((3 * k - 1) % 10 + 1 for k in each) for each in columns(10, 3)]
    assert [[k for _, k, _ in each] for each in pages.symbols_in(section)] == renamed
    assert "proof}" not in section.split("\n", 1)[1].replace(":proof}", "")


def test_a_permutation_that_keeps_the_code_says_so():
    """Multiplying by 5 keeps odd indices odd, and the symbols are the sums of the odd and of the even messages."""
    same, different = (words(index_code(K, D).report(variants=True).latex()) for K, D in [(12, 10), (12, 7)])
    assert ("the same code serves" in same, "the same code serves" in different) == (True, False)


def test_a_clique_cover_names_a_field_only_if_the_user_did():
    problem = "(1|2),(2|1),(3|4),(4|3,1)"
    free, binary = (words(index_code(problem=problem, **field).report().latex()) for field in ({}, {"field": 2}))
    assert ("valid over every field" in free, "GF" in free, "x_1 = y_1 - x_2" in free) == (True, False, True)
    assert ("every field" in binary, "x_1 = y_1 + x_2" in binary) == (False, True)


def test_a_converse_names_the_receiver_where_several_want_a_message():
    """Of the two that want x1, only receiver 3 does not know x2."""
    text = words(index_code(problem="(1|2),(2|1),(1|-)").report().latex())
    assert "$R_3$ wants $x_1$ and does not know $x_2$, which $R_2$ wants" in text
    longer = words(index_code(problem="(1|2),(2|1),(1|-),(3|1,2)").report().latex())
    order, named = re.search(
        r"each of the messages (\$x.*?) is wanted.*?namely by (.*?), respectively", longer
    ).groups()
    messages, receivers = ([int(n) for n in re.findall(r"\d", each)] for each in (order, named))
    demands = [(1, {2}), (2, {1}), (1, set()), (3, {1, 2})]
    assert [demands[k - 1][0] for k in receivers] == messages
    assert all(demands[k - 1][1].isdisjoint(messages[n:]) for n, k in enumerate(receivers))


def test_a_region_without_coding_needs_no_table_of_corners():
    source = region(problem="(1|2),(2|3),(3|-)", label="a").latex()
    assert ("uncoded" in source, "Corners and" in source, "ic:a:corners" in labels(source)) == (True, False, True)


def test_a_small_region_names_its_vertices():
    """R1 + R2 ≤ 1 and R2 + R3 ≤ 1."""
    text = words(region(problem="(1|3),(2|1),(3|1,2)").latex())
    assert "The vertices are $(1, 0, 1)$, the three unit vectors and the origin." in text


def test_formulas_in_place_of_a_printable_matrix_come_with_advice(cli):
    notices = [cli(f"report {each} -o a.tex").err for each in ("-K 70 -D 3", "-K 44 -D 17", "-K 700 -D 3")]
    assert ["--form explicit" in each for each in notices] == [True, False, False]


@pytest.mark.parametrize(
    ("instance", "options"),
    [
        ({"K": 26, "D": 3}, {}),
        ({"K": 43, "D": 35}, {"receiver": 1}),
        ({"K": 14, "D": 7}, {"receiver": 1, "channel": "bsc"}),
        ({"K": 15, "D": 2}, {"receiver": 1, "channel": "bsc"}),
        ({"K": 50, "D": 23, "dual": True, "permute": 3}, {}),
        ({"K": 8, "D": 3, "permute": 7}, {}),
        ({"K": 8, "D": 4}, {"variants": True}),
        ({"K": 7, "D": 1}, {"variants": True}),
        ({"K": 10, "D": 2, "dual": True, "permute": 7}, {"style": "ieee"}),
        ({"K": 23, "D": 21}, {"receiver": 1}),
        ({"K": 12, "D": 8, "permute": 5}, {}),
        ({"K": 34, "D": 27}, {"variants": True}),
        ({"K": 47, "D": 11}, {"variants": True}),
    ],
)
def test_every_label_of_the_explicit_report_resolves(instance, options):
    auto, explicit = (
        labels(index_code(**instance).report(form=form, **options).latex()) for form in ("auto", "explicit")
    )
    assert explicit - auto == set()


@pytest.mark.parametrize(
    ("known", "is_valid_elsewhere"),
    [
        ([{2}, {3}, {1}], True),
        ([{3, 4, 5, 7}, {1, 4, 7}, {4, 6, 7}, {1, 2, 5}, {1, 2, 6}, {2, 5}, {3, 4, 5, 6}], False),
    ],
)
def test_a_binary_code_is_stated_for_every_field_only_if_it_decodes_there(known, is_valid_elsewhere):
    code = index_code(problem=oracle.notation(known))
    rows = [[int(entry) for entry in row] for row in code.matrix.tolist()]
    assert all(not oracle.failing_receivers(rows, known, prime) for prime in (3, 5)) == is_valid_elsewhere
    assert ("valid over every field" in words(code.report().latex())) == is_valid_elsewhere


def test_a_cube_needs_one_sum():
    source = words(region(problem="(1|2,3),(2|1,3),(3|1,2)").latex())
    assert ("send their sum modulo $2$" in source, "Corners" in source, "modulo $K$:" in source) == (
        True,
        False,
        False,
    )


def indices_in(formula, j):
    """The subscripts of a sum of messages, in which a term may itself be a sum over i."""

    def value(tex, i=0):
        return eval(re.sub(r"(\d) ?([ij])", r"\1*\2", tex.strip("{}")), {"i": i, "j": j})

    found = []
    for term in formula.split(" + "):
        low, high, index = re.fullmatch(r"(?:\\sum_\{i=(.*?)\}\^(\S+) )?x_(.*)", term).groups("0")
        found += [value(index, i) for i in range(value(low), value(high) + 1)]
    return found


@pytest.mark.parametrize(("K", "D"), [(233, 89), (377, 144)])
def test_formulas_too_long_for_a_line_become_a_table_of_the_same_symbols(K, D):
    source = index_code(K, D).report(style="ieee").latex()
    table = source.split(r"\caption{Code symbols for")[1].split(r"\bottomrule")[0]
    table = re.sub(r"\$ \\\\\s+& \\qquad \$\{\}", "", table)
    rows = re.findall(r"\$(\d+)\$(?:(?: to|,) \$(\d+)\$)? & \$(.*?)\$", table)
    symbols = [indices_in(sum_, j) for first, last, sum_ in rows for j in range(int(first), int(last or first) + 1)]
    assert symbols == columns(K, D)


def test_a_scalar_code_that_is_not_optimal_comes_with_the_shorter_vector_code():
    K, U, D = 12, 2, 4
    source = pages.braced(words(index_code(K, D, U=U, code="shortest").report(sections="proof").latex()))
    listed = re.findall(r"y'_\{\d+\} &?= (.*?)[,.]", source)
    sums = [[int(k) for k in re.findall(r"s_\{(\d+)\}", each)] for each in listed]
    assert sums == columns(K, D - U)


def test_a_block_of_two_copies_gets_a_plain_formula_for_each():
    source = words(index_code(25, 10).report().latex())
    assert "$1$ to $5$ & $y_k + y_{k+5} - y_{k+10}$" in source
    assert "$6$ to $10$ & $y_k - y_{k+5}$" in source
    first, sixth = [("y", 1, 1), ("y", 6, 1), ("y", 11, -1)], [("y", 6, 1), ("y", 11, -1)]
    known = oracle.known_sets(25, 10)
    assert [set(expanded(terms, 25, 10)) - set(known[k - 1]) for k, terms in ((1, first), (6, sixth))] == [{1}, {6}]


@pytest.mark.parametrize(("K", "D"), paper.TABLES)
def test_the_papers_examples_keep_every_decoding_equation(K, D):
    assert "Decoding equations for" in index_code(K, D).report().latex()


def test_a_count_of_symbols_owns_up_to_a_term_that_vanishes_in_some_field():
    source = index_code(10, interference=(1, 2), code="best").report().latex()
    assert ("y", 1, -2) in pages.equations_in(source)[5]
    assert "lower in characteristic $2$, where the term in $y_1$ drops out of the equation of $R_5$." in words(source)


@pytest.mark.parametrize("instance", [{"K": 24, "D": 3}, {"K": 37, "D": 13}, {"K": 7, "D": 3, "dual": True}])
def test_a_compact_report_gives_the_blocks_once_and_a_lone_matrix_keeps_their_table(instance):
    code = index_code(**instance)
    whole, alone = (code.report(form="compact", **chosen).latex() for chosen in ({}, {"sections": "matrix"}))
    assert ("Copies" in whole, "The ones of the matrix" in whole, "Copies" in alone) == (False, False, True)
    assert {label.split(":")[-1] for label in labels(whole)} >= {"blocks", "ones", "matrix"}


def test_a_tiny_matrix_on_sums_is_a_figure_only_in_a_fragment():
    code = index_code(9, 5, U=2, code="best")
    whole, fragment = code.report().latex(), code.report(fragment=True).latex()
    assert (pages.matrices_in(whole), pages.matrices_in(fragment)) == ([], [oracle.air(3, 2)])
    assert labels(fragment) - labels(whole) == {"ic:report:K9-U2-D5-best"}


def test_two_cycles_of_a_cover_share_one_sentence():
    source = words(index_code(problem="(1|2),(2|3),(3|1,4),(4|5),(5|6),(6|4,1)", code="best").report().latex())
    assert source.count("knows at least one") == 1
    assert "one symbol fewer than the set has messages" in source


def test_one_symbol_for_each_receiver_is_plotted_beside_uncoded_transmission_of_the_same_energy():
    source = index_code(8, 4, code="local").report(channel="rayleigh").latex()
    ours, uncoded = (
        [float(y) for y in re.findall(r"\([^,()]+, ?([^,()]+)\)", curve)]
        for curve in re.findall(r"coordinates \{(.*?)\}", source, re.DOTALL)
    )
    assert ours[0] == pytest.approx((1 - 0.5**0.5) / 2, rel=1e-2)
    # Eight bits share the energy of four symbols.
    ratios = [10 ** (dB / 10) / 2 for dB in range(0, 41, 2)]
    assert uncoded == pytest.approx([(1 - (snr / (1 + snr)) ** 0.5) / 2 for snr in ratios], rel=1e-2)


def test_uncoded_transmission_sends_only_the_wanted_messages():
    text = words(index_code(problem="(1|2,3),(2|1,3)").report(channel="awgn").latex())
    assert r"needs twice as many symbols. At the same total energy, each uncoded symbol has the SNR $\gamma/2$" in text


def test_a_code_that_saves_nothing_is_not_plotted_against_itself():
    assert "Uncoded}" not in index_code(4, 0).report(channel="awgn").latex()


def test_short_rows_in_one_half_of_a_table_leave_the_other_half_unbroken():
    rows = re.findall(r"(?m)^ *(.*) \\\\$", index_code(34, 19).report().latex().split("Receiver & Equation")[-1])
    assert [re.findall(r"R_\{?(\d+)", row) for row in rows if "R_" in row] == [
        [f"{k}", f"{k + 17}"] for k in range(1, 18)
    ]


@pytest.mark.parametrize("D", [252, 904])
def test_a_diagram_that_names_its_blocks_takes_the_label_of_their_table(D):
    source = index_code(1808, D).report(sections="construction,symbols").latex()
    assert f"ic:report:K1808-D{D}:blocks" in labels(source)


def test_a_long_acyclic_list_of_a_permuted_problem_goes_by_pi():
    source = words(index_code(22, 5, permute=19).report().latex())
    first, second, last = map(int, re.findall(r"pi\((\d+)\)", source.split("For the converse")[1]))
    order = [19 * place % 22 or 22 for place in range(first, last - 1, second - first)]
    known = oracle.known_sets(22, 5, permute=19)
    assert len(order) == 17
    assert all(set(order[n:]).isdisjoint(known[k - 1]) for n, k in enumerate(order))


def test_sums_of_groups_that_are_sent_as_they_are_get_one_display():
    source = index_code(6, 2, U=2, code="best").report().latex()
    assert ("s_j" in source, "each is the sum of three neighboring messages" in words(source)) == (False, True)
    assert "ic:report:K6-U2-D2-best:substitution" in labels(source)


@pytest.mark.parametrize("code", ["air", "local"])
def test_many_sums_of_residue_classes_are_one_formula(code):
    source = index_code(21, 14, code=code).report().latex()
    assert columns(21, 14) == [[j, j + 7, j + 14] for j in range(1, 8)]
    assert ("x_j + x_{j+7} + x_{j+14}" in source, "y_5" in source) == (True, False)


def test_a_mean_that_is_close_to_all_its_equations_is_not_plotted():
    source = index_code(10, 6, code="local").report(channel="awgn").latex()
    assert source.count(r"\addplot") == 2
    assert "shows the worst case, $P_2$. It also shows uncoded transmission, which needs $5/2$ times" in words(source)


def test_a_local_code_is_plotted_against_the_air_code_by_the_worst_equation_of_each():
    # In the paper's first example, the first receiver adds all four symbols.
    text = words(index_code(7, 3, code="local").report(channel="bsc").latex())
    assert re.search(r"worst case of this code, \$P_2\$, with that of the AIR code of \S+, which is \$P_4\$", text)


@pytest.mark.parametrize("K", [14, 20])
def test_a_combination_for_a_cycle_is_named_exactly(K):
    # Symbol j is x_j + x_K, so y_1 - y_2 = x_1 - x_2, while y_{K-1} is a plain sum.
    assert columns(K, 1) == [[j, K] for j in range(1, K)]
    assert "equals $x_k + x_{k+1}$ or $x_k - x_{k+1}$." in words(index_code(K, 1).report().latex())
    assert "equals $x_k + x_{k+1}$." in words(index_code(K, 1, field=2).report().latex())


def test_a_summation_sign_never_stands_for_a_term_or_two():
    K, D = 62, 59
    source = index_code(K, D).report().latex()
    for k, combination in ((1, [("y", 1, 1), ("y", 2, 1), ("y", 3, -1)]), (2, [("y", 2, 1), ("y", 3, -1)])):
        assert set(expanded(combination, K, D)) - set(oracle.known_sets(K, D)[k - 1]) == {k}
    assert "$1$ & $y_1 + y_2 - y_3$" in source
    assert "$2$ & $y_2 - y_3$" in source


@pytest.mark.parametrize(
    ("K", "U", "D", "others"), [(22, 2, 13, "term is $s_{j+N}$"), (24, 1, 17, "terms are $s_{j+N}, s_{j+2N}$")]
)
def test_sums_that_are_added_by_class_need_no_table(K, U, D, others):
    N = K - D + U
    assert columns(K, K - N) == [list(range(j, K + 1, N)) for j in range(1, N + 1)]
    source = index_code(K, D, U=U).report().latex()
    assert f"Each $s_j$ occurs in one code symbol, whose other {others}." in words(source)
    assert r"\begin{table}" not in source
    assert any(label.endswith(":decoding") for label in labels(source))


def test_the_mean_curve_weighs_each_number_of_symbols_by_its_equations(cli):
    # For K = 21, D = 10, eleven equations read one symbol, and one each reads 2, ..., 11.
    mean = (11 * 0.1 + sum((1 - 0.8**w) / 2 for w in range(2, 12))) / 21
    assert f"{10 * mean:.2f} × 10^{{-1}}" in cli("show -K 21 -D 10 --channel bsc").out


def test_a_long_acyclic_progression_is_elided():
    assert oracle.is_acyclic(list(range(21, 0, -2)), oracle.known_sets(23, 2, U=1))
    assert r"the messages $x_{21}, x_{19}, \dots, x_1$ is wanted" in words(index_code(23, 2, U=1).report().latex())


def test_identities_above_a_row_of_ones_get_one_formula():
    assert columns(21, 11) == [[j, j + 10, 21] for j in range(1, 11)]
    assert "y_j = x_j + x_{j+10} + x_{21}" in index_code(21, 11).report().latex()


def test_a_shorter_code_that_adds_the_last_sum_to_each_other_gets_one_formula():
    assert columns(10, 1) == [[j, 10] for j in range(1, 10)]
    assert "y'_j = s_j + s_K" in index_code(10, 3, U=2, code="shortest").report().latex()


def test_a_permuted_matrix_on_its_own_has_one_shade():
    def shades(style):
        source = index_code(19, 8, permute=11).report(style=style).latex()
        return set(re.findall(r"\\definecolor\{(\w+)\}", source))

    # Only a wide page has room for the matrix before its permutation too.
    assert len(shades("ieee")) == 1 < len(shades("article"))


def test_a_sum_weighted_by_matrix_entries_comes_with_an_example_that_decodes():
    K, D = 1552, 1267
    found = re.search(r"the combination for \$k = (\d+)\$ is \$(.*?)\$", words(index_code(K, D).report().latex()))
    k, L = int(found[1]), oracle.air(K, K - D)
    total = [sum(factor * row[j - 1] for _, j, factor in pages.terms_in(found[2])) for row in L]
    assert [m for m in range(1, K + 1) if total[m - 1] and not 0 < (m - k) % K <= D] == [k]


def test_the_table_for_a_cycle_says_which_combinations_are_differences():
    source = index_code(14, 1).report().latex()
    assert expanded([("y", 1, 1), ("y", 2, -1)], 14, 1) == {1: 1, 2: -1}
    assert "$1$ to $12$ & $y_k - y_{k+1}$ & $x_k - x_{k+1}$" in source
    assert expanded([("y", 1, 1)], 14, 1) == {14: 1, 1: 1}
    assert "$14$ & $y_1$ & $x_k + x_{k+1}$" in source


def test_where_an_authors_code_fails_is_part_of_the_proposition_and_its_proof():
    source = words(index_code(4, 2, symbols="x1+x3+x4, x2+x3+3x4").report().latex())
    rows = [[1, 0], [0, 1], [1, 1], [1, 3]]
    assert [bool(oracle.failing_receivers(rows, oracle.known_sets(4, 2), p)) for p in (2, 3, 5)] == [True, True, False]
    assert "valid over exactly those fields whose characteristic is neither $2$ nor $3$" in source
    proof = source.split(r"\begin{proof}")[1].split(r"\end{proof}")[0]
    assert re.findall(r"In characteristic \$(\d)\$", proof) == ["2", "3"]


def test_symbols_whose_terms_lie_far_apart_are_said_to_decode_for_that_reason():
    source = index_code(16, interference=(2, 3), code="best").report().latex()
    indices = [[index for _, index, _ in terms] for terms in pages.symbols_in(source)]
    gap = min(min((a - b) % 16, (b - a) % 16) for each in indices for a, b in combinations(each, 2))
    assert f"in one symbol are at cyclic distance at least ${gap}$" in words(source)
    assert gap > 3


def test_a_tall_stack_on_components_gets_one_formula_and_the_reason_why_it_decodes():
    # With seven components, the first of x_k and the last of x_{k+2} are 20 places apart.
    text = words(index_code(22, interference=(2, 2), code="best").report().latex())
    assert ("$b = 7$" in text, "$N = 22$" in text, "at most $20$ places from any other" in text) == (True, True, True)
    assert "x_{4,2}" not in text


def test_a_relabelled_code_has_the_rows_of_the_air_matrix_in_the_stated_order():
    source = index_code(7, 3, U=2, code="best").report().latex()
    order = re.findall(r"x_(\d)", re.search(r"in the order (.*?)\. Each", words(source))[1])
    (matrix,) = pages.matrices_in(source)
    assert [list(map(int, matrix[int(m) - 1])) for m in order] == [list(row) for row in oracle.air(7, 2)]
    assert r"Taken in this order, the rows of $\mathbf{L}$ form the $K \times N$ adjacent" in words(source)


def test_a_converse_holds_for_every_alphabet_so_its_caption_names_no_field():
    source = words(index_code(11, 5, shift=2, code="best").report().latex())
    assert r"\mathrm{GF}(2)" in source
    assert re.search(r"Steps of the converse for ", source)


def test_a_long_permuted_cycle_gets_one_formula_and_keeps_its_labels():
    code = index_code(18, 1, permute=11)
    source = code.report().latex()
    assert "y_j = s_j + s_{18}" in source
    assert labels(code.report(form="explicit").latex()) <= labels(source)


@pytest.mark.parametrize(("K", "D", "channel"), [(7, 1, "rayleigh"), (12, 3, "awgn"), (10, 6, "awgn")])
def test_the_verdict_on_uncoded_transmission_is_that_of_the_formulas(K, D, channel):
    def flip(snr):
        return math.erfc(snr**0.5) / 2 if channel == "awgn" else (1 - (snr / (1 + snr)) ** 0.5) / 2

    # The worst equation of these codes adds two symbols.
    ratios = {dB: 10 ** (dB / 10) for dB in (range(15) if channel == "awgn" else range(0, 41, 2))}
    wins = [dB for dB, snr in ratios.items() if 2 * flip(snr) * (1 - flip(snr)) < flip(snr * (K - D) / K)]
    text = words(index_code(K, D, code="local").report(channel=channel).latex())
    if wins and wins[0]:
        assert f"between ${wins[0] - 1}$ and ${wins[0]}$ dB, $P_2$ falls below the error" in text
    else:
        assert f"At every SNR shown, $P_2$ is {'below' if wins else 'above'} the error" in text


@pytest.mark.parametrize(("K", "N"), [(31, 11), (37, 14), (1380, 1184)])
def test_a_block_with_more_rows_is_drawn_taller(K, N):
    air = AirMatrix(K, N)
    boxes = [shape for shape in block_diagram(air, None, True).shapes if isinstance(shape, Path) and shape.closed]
    drawn = [max(y for _, y in box.points) - min(y for _, y in box.points) for box in boxes]
    pairs = permutations(zip((block.height for block in air.paper_blocks), drawn, strict=True), 2)
    assert all(height > other for (rows, height), (fewer, other) in pairs if rows > fewer)


def test_a_scalar_code_of_odd_and_even_messages_is_given_with_dots():
    known = oracle.known_sets(14, 10, U=2)
    assert oracle.failing_receivers([[k % 2, 1 - k % 2] for k in range(1, 15)], known, 2) == []
    sums = r"sends $x_1 + x_3 + \cdots + x_{13}$ and $x_2 + x_4 + \cdots + x_{14}$"
    assert sums in words(index_code(14, 10, U=2).report().latex())


def test_a_lone_proof_gives_many_equal_sums_by_their_formula():
    assert "y_j = x_j + x_{16}" in index_code(16, 1).report(sections="problem,proof").latex()
