"""What reports say, read from the terminal and from the LaTeX source."""

import re
import subprocess
from collections import Counter
from itertools import product
from pathlib import Path

import pytest

from icreport import InputError, LimitError, index_code, report
from tests.support import oracle, pages, paper


@pytest.fixture
def says(cli):
    def text(arguments, *more):
        outcome = cli(f"show {arguments}", *more)
        assert outcome.status == 0, outcome.err
        return " ".join(re.split(r"(?m)^\[1\] [A-Z]\.", outcome.out)[0].split())

    return text


@pytest.mark.parametrize(("K", "D"), paper.MATRICES)
def test_the_source_reads_back_as_the_papers_code(K, D):
    source, L = index_code(K, D).report(form="explicit", fragment=True).latex(), paper.MATRICES[K, D]
    assert pages.matrices_in(source) == [L]
    columns = [[("x", k, 1) for k, row in enumerate(L, 1) if row[j]] for j in range(K - D)]
    assert pages.symbols_in(source) == columns
    rows = [
        {"receiver": k, "message": k, "component": 1}
        | {"symbols": [t[1:] for t in terms if t[0] == "y"], "known": [(t[1], 1, t[2]) for t in terms if t[0] == "x"]}
        for k, terms in sorted(pages.equations_in(source).items())
    ]
    data = {"dimension": 1, "field": None, "decoding": rows, "symbols": [[(k, 1, 1) for _, k, _ in c] for c in columns]}
    oracle.assert_export_decodes(data, oracle.known_sets(K, D))


@pytest.mark.parametrize(("K", "D"), paper.TABLES)
def test_decoding_symbols_gives_the_papers_tables(K, D):
    source = index_code(K, D).report(sections="decoding", decoding="symbols", fragment=True, width="20in").latex()
    source = pages.braced(source.replace(r" \\" + "\n", "\n")).replace(" & $R", "\n$R")
    cells = sorted((int(k), cell) for k, cell in re.findall(r"\$R_\{(\d+)\}\$ & \$x_\{\d+\}\$ & (.*)", source))
    sums = [[[k for _, k, _ in pages.terms_in(each)] for each in cell.split("$,")] for _, cell in cells]
    assert sums == paper.TABLES[K, D]


def test_dots_stand_only_for_progressions():
    source = pages.braced(index_code(100, 99).report(sections="decoding", fragment=True).latex())
    assert r"x_{50} = y_{1} - x_{1} - \cdots - x_{49} - x_{51} - \cdots - x_{100}" in source
    assert r"\cdots" not in index_code(100, 99).report(sections="decoding", form="explicit").latex()
    assert r"x_{97} = y_{1} - x_{1} - x_{4} - \cdots - x_{94} - x_{100}" in pages.braced(
        index_code(100, 97).report(fragment=True, sections="decoding").latex()
    )


def test_example_5_shows_both_matrices_and_both_tables(says):
    source = index_code(7, 3, permute=2).report().latex()
    assert pages.matrices_in(source) == [paper.MATRICES[7, 3], paper.PERMUTED_MATRIX]
    text = says("-K 7 -D 3 --permute 2")
    assert "π(k) 2 4 6 1 3 5 7" in text
    assert "R₂ x₂ x₄, x₆, x₁ R₃ x₃ x₅, x₇, x₂" in says("-K 7 -D 3 --permute 2 --form explicit")


def test_the_dual_shows_p_turn(says):
    assert pages.matrices_in(index_code(7, 3, dual=True).report().latex()) == [oracle.air(7, 4), oracle.air(7, 3)]
    assert "7 × 4 AIR matrix L of the problem with D = 3 is an identity matrix above a matrix P" in says(
        "-K 7 -D 3 --dual"
    )
    assert "L^* is an identity matrix above P^T" in says("-K 7 -D 3 --dual")


@pytest.mark.parametrize(
    ("arguments", "sentences"),
    [
        ("-K 1 -D 0", ["K = 1 message x₁", "to the receiver R₁", "Receiver R₁ takes x₁ = y₁."]),
        ("-K 5 -D 0", ["knows no message", "broadcasts each message as it is"]),
        ("-K 6 -D 2", ["the identity matrix of order N above two identity matrices of order 2 placed side by side"]),
        ("-K 6 -D 4", ["y_j is the sum of the x_k with k congruent to j modulo N"]),
        ("-K 6 -D 4 --form explicit", ["a stack of three identity matrices of order N"]),
        ("-K 44 -D 17", ["orders 17, 10, 7, 3 and 1, which", "maximum acyclic induced subgraph bound [3]"]),
        (
            "-K 44 -D 17 --form explicit",
            ["λ₁ = 10, λ₂ = 7, λ₃ = 3 and λ₄ = 1. The tiles have orders D and λ₁, …, λ₄."],
        ),
        (
            "-K 44 -D 27 --form explicit",
            ["λ₁ = 17, λ₂ = 10, λ₃ = 7, λ₄ = 3 and λ₅ = 1. The tiles have orders λ₁, …, λ₅."],
        ),
        ("-K 9 -D 5", ["a stack of two identity matrices of order N above a row of ones"]),
        ("-K 16 -D 14", ["the receiver that wants x₂ does not know x₁", "determines x₂ and then x₁, so β ≥ 2"]),
        (
            "-K 6 -U 2 -D 2",
            ["the scalar code of [5], which sends x₁ + x₂ + x₃ and x₄ + x₅ + x₆, attains the same length"],
        ),
        ("--problem (1|-),(2|1) --code best", ["Proof. Every wanted message is sent uncoded."]),
        ("-K 9 -D 1 --code local", ["the sum of x₁ and one of the other messages", "y₈ = x₁ + x₉"]),
        ("-K 1000000 -D 999989", ["at a sample of receivers"]),
        ("--problem Dhc --code best --sections matrix", ["1,1 1", "5,2 0"]),
        (
            "--problem (1|2),(2|3),(3|1),(4|-) --code best",
            ["{1, 2, 3} and {4}", "so two symbols suffice for these three messages", "x₄ uncoded"],
        ),
        (
            "-K 21 -D 4",
            [
                "the 21 × 17 adjacent independent row (AIR) matrix",
                "at most five code symbols, and about 2.05 on average",
            ],
        ),
        ("-K 12 -U 1 -D 2", ["s_j = x_{j,1} + x_{j-1,2}", "N/b = 11/2", "y_j = s_j + s₁₂"]),
        (
            "-K 12 -U 3 -D 1",
            [
                "in reverse order because U > D",
                "R_k can compute s_{3-k}, s_{4-k}",
                "the messages x₁, x₃, x₅, x₇, x₉ is wanted",
            ],
        ),
        ("-K 8 -U 1 -D 2 --form explicit", ["2.63 on average"]),  # 21/8
        ("-K 6 -U 2 -D 3", ["The code symbol is y₁ = x₁ +", "knows all the terms of the sum except its own"]),
        ("-K 7 -D 3 --code mds", ["Its symbols have 10 terms in all, against 25 in ours", "∑_{k=1}^K k^{j-1}x_k"]),
        ("-K 7 -D 3 --code mds --form explicit", ["Field size 7 any", "Nonzero coefficients 25 10"]),
        ("-K 6 -D 1 -U 1 --code mds", ["Components per message 1 2", "A symbol has the size of one component."]),
        (
            "-K 7 -D 3 --variants",
            ["the dual of the problem K = 7, D = 3", "π(k) = mk modulo K and m = 2", "AIR matrix L of the original"],
        ),
        (
            "-K 7 -D 3 --variants",
            ["Here U = 1 and D' = 4", "as in (1), with s in place of x", "wants x₃ does not know x₁"],
        ),
        (
            "-K 21 -D 4 --receiver 1 --form explicit",
            ["x₁ y₁ x₁ + x₁₈ -y₅ x₁ ", "recovers the other messages", "x₁₈ = y₅ - x₅"],
        ),
        (
            "-K 21 -D 4 --receiver 1",
            ["obtains x₁ + x₁₈ from y₁ and x₁₈ from y₅. So x₁ is the only unknown term of y₁ - y₅"],
        ),
        (
            "-K 7 -D 3 --receiver 5 --sections receiver",
            ["Its side information includes x₁, so it can solve y₁ = x₁ + x₅ for x₅.", "recovers the other messages"],
        ),
        ("-K 8 -D 1", ["The shaded row 8 consists of ones."]),
        ("-K 13 -D 5", ["an identity matrix of order 5, one of order 3, one of order 2 and a column of ones."]),
        ("-K 9 -D 5", ["rows 5 to 8 hold a second identity matrix of order 4, and row 9 consists of ones."]),
        ("-K 7 -D 3", ["from left to right, an identity matrix of order 3 and a column of ones."]),
        (
            "-K 7 -D 3 --receiver 5",
            ["For example, R₅ lacks x₂, x₃, x₄ and x₅. Of these, only x₅ occurs in y₁"],
        ),
        ("-K 12 -D 8 --permute 5", ["the x_{π(k)} with k congruent to j", "y₁ = x₁ + x₅ + x₉, y₂ = x₂ + x₆ + x₁₀"]),
        ("-K 15 -D 7 --permute 14", ["As m = K - 1, this means that R_k knows x_{k-1}, x_{k-2}, …, x_{k-D}."]),
        (
            "--problem (1|2,3),(2|1),(3|1),(2|1)",
            ["R₂ and R₄ have the same demand and the same side information", "Given x₁, the"],
        ),
        ("--problem (1|2,4,5,6,7,8),(2|1,4,5,6,7,8,9),(3|-)", ["x₂, x₄, x₅, x₆, x₇, x₈", "x₁, x₄, x₅, …, x₉"]),
        (
            "-K 7 -D 1 --variants",
            ["knows all the messages except its own, so the sum of all the messages", "message, and hence β = 1."],
        ),
        ("-K 3001 -D 2998", ["and just over one on average"]),  # Only two receivers read a second symbol.
        ("-K 11 -D 9 --channel bsc", ["p This code, w = 2 Uncoded", "1.00 × 10^{-1} 1.80 × 10^{-1} 1.00 × 10^{-1}"]),
        ("-K 8 -D 4 --dual", ["so the problem is its own dual", "y₁ = x₁ + x₅"]),
        ("-K 19 -D 17", ["y₂ = x₂ + x₄ + ⋯ + x₁₈ + x₁₉"]),
        ("--problem (1|2),(2|3),(3|-)", ["the N = 3 symbols y_j = x_j.", "Uncoded transmission is optimal"]),
        ("-K 11 -D 5 --shift 2", ["so this receiver knows x_{k+3}, …, x_{k+7}"]),
        ("-K 9 -D 3", ["The shaded rows 7 to 9 hold two identity matrices of order 3."]),
        ("-K 16 -D 12", ["R_k needs just the symbol y_j with j congruent to k modulo N"]),
        ("-K 18 -D 16 --channel bsc", ["y₁ = x₁ + x₃ + ⋯ + x₁₇", "so it is wrong with this same probability p"]),
        ("-K 43 -D 20", ["x₂₃ + x₂₆ + x₂₉ + x₃₂ + x₃₅ + x₃₈ + x₄₁ + x₄₂ + x₄₃"]),
        ("-K 8 -U 2 -D 4", ["y₁ = s₁ + s₇, y₂ = s₂ + s₈", "s_{k+2}, then s_{k+1}, and then s_k"]),
        ("-K 12 -U 1 -D 2", ["x_{k,1} = s_k - x_{k-1,2} and x_{k,2} = s_{k+1} - x_{k+1,1}"]),
        ("-K 12 -D 2 --variants", ["as in (1), with s in place of x. With this change, Table 2 gives"]),
        ("-K 8 -D 1", ["Here D = 1, so this receiver knows only x_{k+1},", "and 1.75 on average"]),  # 14/8
        ("-K 8 -D 3 --permute 7", ["after it in this order", "R_k knows x_{k-1}, x_{k-2}, x_{k-3}."]),
        ("-K 8 --interference 1,1 --code best", ["besides its own message this receiver lacks x_{k-1} and x_{k+1}"]),
        ("-K 8 -U 1 -D 5", ["y₁ = s₁ + s₅", "just one symbol for each component"]),
        (
            "-K 11 -U 2 -D 2",
            [
                "y_j = x_{j,1} + x_{j-1,2} + x_{j-2,3}",
                "R_k decodes x_{k,i} from y_{k+i-1}",
                "components of three cyclically adjacent messages",
            ],
        ),
        (
            "-K 15 -D 2 --channel rayleigh",
            ["p = (1 - √(γ/(1 + γ)))/2", "one code symbol, 11 use two, and one uses", "(3P₁ + 11P₂ + P₃)/15"],
        ),
        (
            "-K 5 -U 1 -D 1 --code shortest",
            ["is 3 over every field. The broadcast rate is β = 5/2, and a vector linear code attains it."],
        ),
        (
            "-K 1000 -D 377 --permute 7 --sections proof",
            ["N = 623", "Let s_j = x_{π(j)}", "x_{π(623)}, x_{π(622)}, …, x_{π(1)} is wanted"],
        ),
        ("-K 1000 -U 300 -D 400 --receiver 2", ["- (known terms)"]),
        (f"--problem {paper.SIX_MESSAGES} --sections proof", ["An exhaustive search over GF(2), by the SAT solver"]),
        ("-K 7 -D 3 --form compact", ["y₄ = "]),
        (
            "-K 1000000 -D 370001 --shift 5",
            ["x₁, …, x_K", "x_{k+t+1}, …, x_{k+t+D}", "the shift is t = 5"],
        ),
        ("-K 1000 -D 377 --shift 5 --receiver 9", ["for k + 5 gives it that message", "≤ β ≤ 623"]),
        (
            "-K 1000000000 -D 370000001",
            ["independent over every field [2].", "at a sample of receivers", "x_j + x_{j+N}"],
        ),
        ("-K 1000000000000 -U 3 -D 999999999995", ["Here r = 1, so β ≥ 2."]),
        (
            "--problem (1|4),(2|5),(3|2),(4|-),(5|3),(6|1)",
            ["wants one of x₂, x₃ and x₅ knows at least one of the others", "We send x₁, x₄ and x₆ uncoded."],
        ),
        ("--problem (1|2),(2|1),(1|2),(2|1)", ["R₁ and R₃ have the same demand", "as do R₂ and R₄."]),
        ("-K 59 -D 57", ["1 y₁ - y₂ 2, 4, …, 58 y₂ 3, 5, …, 59 y₁"]),
        ("-K 10 -D 1 --decoding symbols", ["y_j = x_j + x₁₀", "1 to 8 y_k - y_{k+1}"]),
        ("-K 17 -D 15 --code local", ["For the remaining one, R₁₇ computes", "confirms (2), and in all other cases"]),
        ("-K 9 -D 1 --receiver 4", ["For example, y₄ - y₅ = x₄ - x₅, and R₄ knows x₅."]),
        ("-K 7 -D 2 --shift 2 --code best", ["in the order x₃, x₆, x₂, …", "Here r = 4, so β ≥ 7/2."]),
        ("-K 7 -D 3 --shift 2 --code best", ["g(z) = z³ + z² + 1", "is optimal: the broadcast rate is β = 3"]),
        (
            "--problem Dhc --code best",
            ["fractional clique cover", "Hence β ≥ 5/2", "is a cycle, so this value is known"],
        ),
    ],
)
def test_sentences_fit_their_instance(says, arguments, sentences):
    text = says(arguments)
    assert [sentence for sentence in sentences if sentence not in text] == []


def test_a_graph_highlights_only_one_way_arrows_of_a_pattern():
    codes = [index_code(5, 1), index_code(5, 2), index_code(5, 3), index_code(problem="(1|2),(2|3),(3|1),(4|1)")]
    sources = [" ".join(code.report().latex().split()) for code in codes]
    found = [re.findall(r"the (arrows?) leaving", source) for source in sources]
    assert found == [[], ["arrows"], [], []]
    assert [r"\path[strong" in source for source in sources] == [False, True, False, False]


def test_a_missing_variant_is_explained_off_the_page(cli):
    outcome = cli("show -K 2 -D 0 --variants")
    assert re.findall(r"no (\S+) variant, since", outcome.err) == ["dual", "permuted", "two-sided"]
    assert "since" not in outcome.out


def test_other_ways_to_decode_are_mentioned_only_where_there_may_be_some(says):
    assert "several ways" not in says("-K 10 -D 2 --channel bsc")
    assert "several ways" in says("-K 3 -D 1 --channel bsc --symbols", "x1+x3, x2+x3, x1")


def test_a_summary_tells_variants_apart(says):
    text = says("-K 8 -D 3 --variants --sections problem")
    assert "original 3 5 1 5 dual 5 3 1 3 permuted 3 5 1 5 two-sided 5 5 2 5/2" in text


def test_the_variants_of_several_problems_go_by_numbers():
    text = " ".join(report([index_code(7, 3), index_code(8, 4)], variants=True).latex().replace("~", " ").split())
    assert (
        "The variants of Instance 1 are its dual (Instance 3), a version with permuted messages (Instance 4) and"
        in text
    )
    assert "Instance 2 is its own dual" in text


def test_a_shifted_code_is_never_called_optimal_and_advice_stays_off_the_page(says, cli):
    text = says("-K 4 -D 1 --shift 1")
    assert set(re.findall(r"\w+ optimal", text)) == {"not optimal"}
    assert "y'₁ = x₁ + x₃, y'₂ = x₂ + x₄" in text
    assert ("--code best" in cli("show -K 4 -D 1 --shift 1").err, cli("show -K 4 -D 1").err) == (True, "")


def test_a_rate_is_claimed_only_beside_its_proof_or_its_source(says):
    assert "optimal" not in says("-K 7 -D 3 --sections problem,construction,matrix,symbols,decoding")
    assert "It is known that β = 4 [2]" in says("-K 7 -D 3 --sections problem")
    assert not re.search("β|capacity", says("-K 4 -D 1 --shift 1 --sections problem"))
    assert "equation" not in says("-K 7 -D 3 --sections proof")


def test_an_authors_code_keeps_its_coefficients(says):
    """Receiver 2 lacks x2, x5 and x1, whose rows have the determinant 3. The other determinants are ±1."""
    asked = ("-K 5 -D 2 --symbols", "x1+x4+x5, x2+x4+2x5, x3+x4+3x5")
    text = says(*asked)
    assert all(each in text for each in ("y₂ = x₂ + x₄ + 2x₅", "y₃ = x₃ + x₄ + 3x₅", "5 1 2 3", "3x₂ = 3y₂ - 2y₃"))
    assert ("over exactly those fields whose characteristic is not 3" in text, "GF" in text) == (True, False)
    assert "the code is valid over every field whose characteristic is not 3" in says(*asked, "--sections", "symbols")
    assert "y₂ = x₂ + x₄, y₃ = x₃ + x₄ + x₅" in says(*asked, "--field", "2")


def test_a_decoding_for_one_field_says_so(says):
    """Receiver 1 is rid of x2 only where 2 = 0."""
    text = says("--problem (1|-),(2|1,3),(3|1,2) --symbols", "x1+2x2, x2+x3")
    assert "valid over every field whose characteristic is 2" in text
    assert "y₁ = x₁ + 2x₂" in text
    assert "Decoding equations over GF(2)" in text


def test_residues_are_written_in_one_way(says):
    assert not re.search(r"- ?\d?[xy][₀-₉]", says("-K 5 -D 2 --code mds --receiver 1"))


def test_a_table_explains_its_dashes_and_writes_means_alike(cli):
    text = " ".join(cli("table -K 5 -D 1..4").out.split())
    assert (" none " in text, " 1.60 " in text, " 1.00 " in text) == (True, True, True)
    assert "A dash marks" in " ".join(cli("table -K 100000 -D 9 -U 3").out.split())


@pytest.mark.parametrize("options", [{}, {"form": "compact"}])
def test_a_table_of_blocks_and_its_figure_use_the_same_names(options):
    source = pages.braced(index_code(44, 17).report(**options).latex())
    figure = re.search(r"\\begin\{tikzpicture\}.*?\\end\{tikzpicture\}", source, re.S)[0]
    assert set(re.findall(r"B_\{\d\}", figure)) == set(re.findall(r"B_\{\d\}", source))
    assert r"\times \mathbf{I}" not in source


KINDS = [
    "-K 7 -D 3",
    "-K 9 -U 3 -D 1 --permute 2",
    "-K 8 -D 3 --dual --permute 3",
    "-K 4 -D 1 --shift 0,1,2,1",
    "-K 200000 -D 7001 --permute 3",
    "-K 4 -D 1 --code mds --field 4",
    "-K 9 -D 3 --shift 4 --code best",
    "-K 600000 --interference 2,5 --code best",
    "--problem Dhc --code best",
    "-K 9 -D 2 --code local",
    "-K 11 -U 1 -D 4 --code local",
    "-K 1001 -U 3 -D 19 --code shortest",
    "-K 211 --interference 2,5 --code best",
]
# A symbol, and the words in which it has to appear first.
DEFINITIONS = {
    r"\bN\b": r"(length|has|Take the) N = ",
    r"\bK\b": r"K = \d",
    r"\bs_": r"([Ll]et|sums|define) s_(j|\{b\(k-1\)\+i\}) = ",
    r"\bt_k": r"shift t_k",
    r"\bI[_₀-₉]": r"Here I_n",
    "λ": r"remainders? λ₁ = ",
    "β": r"rate β is the infimum",
    "α": r"Let α",
    "Δ": r"Δ = ",
    r"= [xs]L": r"= [xs]L\S*, where [xs] is the row vector",
    r"\bh\(": r"let h\(S\)",
}


@pytest.mark.parametrize("arguments", KINDS)
@pytest.mark.parametrize(
    "sections", ["problem", "construction", "matrix", "symbols", "decoding", "proof", "matrix,proof"]
)
def test_each_symbol_is_defined_first_and_no_program_speaks(says, arguments, sections):
    text = says(f"{arguments} --sections {sections} --title T --receiver 1")
    for symbol, definition in DEFINITIONS.items():
        if use := re.search(symbol, text):
            found = re.search(definition, text)
            assert found, symbol
            assert found.start() <= use.start(), symbol
    assert not re.search("icreport|--|too large|option", text)


def test_variants_repeat_no_sentence_of_any_length(says):
    sentences = Counter(re.split(r"(?<=[a-z\]])\. ", says("-K 7 -D 3 --variants")))
    assert [sentence for sentence, count in sentences.items() if count > 1 and len(sentence) > 150] == []


def test_every_small_report_has_unique_labels_and_no_loose_reference():
    variants = [{}, {"U": 1}, {"U": 2}, {"dual": True}, {"permute": 3}, {"shift": 1}, {"code": "mds"}]
    choices = [None, "problem", "construction", "matrix", "symbols", "decoding", "proof", "matrix,proof"]
    for (K, D), variant in product([(1, 0), (2, 1), (4, 0), (4, 1), (5, 2), (8, 3)], variants):
        try:
            code = index_code(K, D, **variant)
        except InputError:
            continue
        for sections, form, fragment in product(choices, ["auto", "compact"], [True, False]):
            if form == "auto" or "code" not in variant:
                made = code.report(
                    sections=sections, form=form, fragment=fragment, receiver=K if not fragment else None
                )
                source = made.latex()
                labels = re.findall(r"\\(?:label|bibitem)\{(ic:[^}]*)\}", source)
                assert len(labels) == len(set(labels))
                assert set(re.findall(r"ic:[^},]*", source.split("\n", 3)[3])) <= set(labels)
                assert not re.search(r"\b(one|1\$) (messages|symbols|receivers)|\s[,.]\s", source)


@pytest.mark.parametrize("section", ["matrix", "symbols", "decoding", "receiver", "channel"])
def test_a_fragments_heading_does_not_take_the_label_of_its_object(section):
    source = index_code(7, 3).report(sections=section, receiver=1, channel="bsc", fragment=True).latex()
    labels = re.findall(r"\\label\{([^}]*)\}", source)
    assert labels.count(f"ic:report:K7-D3:{section}") == 1


def test_notation_renames_every_use():
    code = index_code(12, 2, U=1)
    for form in ("explicit", "compact"):
        letters = {"x": "w", "y": "s", "L": "Γ", "R": "rho"}
        source = pages.braced(code.report(notation=letters, form=form, receiver=1).latex())
        assert not re.search(r"\b[xyLR]_\{|\\mathbf\{[xyL]\}", source)
        assert all(each in source for each in ("w_{", r"\boldsymbol{\Gamma}", r"\rho_{k}", "o_{j}"))


@pytest.mark.parametrize("letters", [{"x": "y"}, {"x": "K"}, {"x": "ab"}, {"x": r"\input"}, {"z": "w"}, {"x": 3}, "x"])
def test_bad_notation_is_refused(letters):
    with pytest.raises(InputError, match="notation"):
        index_code(3, 1).report(notation=letters)


def test_no_color_leaves_greys_that_tell_blocks_apart():
    source = index_code(44, 17).report(color=False).latex()
    colors = set(re.findall(r"\{RGB\}\{(\d+),(\d+),(\d+)\}", source))
    assert all(len(set(color)) == 1 for color in colors)
    assert len(colors) >= 3


def test_a_collection_starts_with_its_summary():
    source = report([index_code(7, 3), index_code(problem="(1|2),(2|1)")], label="all").latex()
    assert source.index(r"\label{ic:all:summary}") < source.index(r"\label{ic:all:K7-D3}")


@pytest.mark.parametrize(
    "arguments", ["-K 1000000000 -D 370000001", "-K 2001 -D 1000 --sections decoding", "-K 900 -D 1"]
)
def test_explicit_past_its_limit_names_the_form_that_works(cli, arguments):
    outcome = cli(f"report {arguments} --form explicit -o a.tex")
    assert (outcome.status, "--form compact" in outcome.err, Path("a.tex").exists()) == (2, True, False)
    assert cli(f"report {arguments} --form compact -o a.tex").status == 0


def test_data_past_its_limit_is_refused(tmp_path):
    for name in ("a.json", "a.csv"):
        with pytest.raises(LimitError):
            index_code(10**9, 5).report().write(tmp_path / "a.tex", tmp_path / name)
    assert not list(tmp_path.iterdir())


def test_tiles_hold_every_entry_once():
    source = index_code(130, 7).report(form="explicit", sections="matrix").latex()
    places = re.findall(r"Rows\s+(\d+)\s+to\s+\d+,\s+columns\s+(\d+)", source)
    entries = [
        (int(top) + k, int(left) + j, entry)
        for (top, left), tile in zip(places, pages.matrices_in(source), strict=True)
        for k, row in enumerate(tile)
        for j, entry in enumerate(row)
    ]
    assert sorted(entries) == [(k, j, e) for k, row in enumerate(oracle.air(130, 123), 1) for j, e in enumerate(row, 1)]


def test_a_fragment_cites_within_its_sentences_or_by_key():
    source = " ".join(index_code(7, 3).report(fragment=True).latex().replace("~", " ").split())
    assert ("matrix of Vaddi and Rajan (arXiv:1705.03192)." in source, r"\cite" in source) == (True, False)
    assert "(Bar-Yossef et al., IEEE Trans. Inf. Theory, 2011)" in source
    assert r"\cite{ic:decoding}" in index_code(7, 3).report(fragment=True, cite=True).latex()
    assert "manuscript" not in index_code(7, 3).report().latex()


@pytest.mark.tex("bibtex", "IEEEtran.bst")
@pytest.mark.parametrize("style", ["plain", "IEEEtran"])
def test_bibtex_lists_what_a_manifest_cites(cli, style):
    Path("icreport.toml").write_text(
        'format = 1\n[defaults]\nfragment = true\ncite = true\n[[output]]\npath = "refs.bib"\n'
        '[[output]]\npath = "a.tex"\nK = 8\nU = 1\nD = 2\n[[output]]\npath = "b.tex"\nproblem = "Dhc"\ncode = "best"'
    )
    Path("refs.bib").write_text("@misc{mine}")
    assert (cli("build").status, Path("refs.bib.bak").read_text()) == (0, "@misc{mine}")
    Path("p.tex").write_text(
        r"\documentclass{article}\usepackage{amsmath,graphicx,booktabs,tikz}\begin{document}\input{a}\input{b}"
        rf"\bibliographystyle{{{style}}}\bibliography{{refs}}\end{{document}}"
    )
    pages.compile_tex(Path("p.tex").absolute())
    assert subprocess.run(["bibtex", "p"], capture_output=True).returncode == 0
    assert pages.compile_tex(Path("p.tex").absolute()) == []
    listed = re.findall(r"\\bibitem\{(.*)\}", Path("p.bbl").read_text())
    assert sorted(listed) == ["ic:capacity", "ic:decoding", "ic:index-coding", "ic:program", "ic:vector"]
    assert sorted(re.findall(r"@\w+\{(.*),", Path("refs.bib").read_text())) == ["ic:air", *sorted(listed)]


def test_notation_on_the_command_line(says):
    assert "c₁ = w₁ + w₃" in says("-K 3 -D 1 --notation x=w,y=c")


def test_a_receiver_is_not_denied_what_it_recovers_over_some_fields(says, tmp_path):
    """y2 + y3 = 2 x2, which gives receiver 1 a second message unless 2 = 0."""
    matrix = tmp_path / "L.txt"
    matrix.write_text("1 0 0\n0 1 1\n0 1 -1\n")
    asked = ("--problem (1|-),(2|3),(3|2) --receiver 1 --matrix", str(matrix))
    assert "recovers the other messages" in says(*asked, "--field", "3")
    assert "recovers no other message" in says(*asked, "--field", "2")
    assert "recovers no other message" not in says(*asked)
    assert "No equation with integer coefficients gives R₁ another message" in says(*asked)
