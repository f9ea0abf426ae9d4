"""Random problems and codes, written in every form. They read back, and a mutated text is never misread."""

import json
import random
import re

import galois
import networkx
import numpy as np
import pytest
import sympy

from icreport import IcreportError, InputError, check, index_code, table
from icreport.api.instance import CodeOptions
from icreport.api.report import ReportOptions
from icreport.api.table import TableOptions
from icreport.problems.neighbours import neighbours
from icreport.readers.codes.matrix import parse_matrix
from icreport.readers.codes.symbols import parse_symbols
from icreport.readers.manifest import read_manifest
from icreport.readers.problems.problem import parse_problems, read_problem
from icreport.readers.source import from_text
from tests.support import oracle


def grid(rows, between, row_end, around="{}"):
    return row_end.join(around.format(between.join(map(str, row))) for row in rows)


def turned(rows):
    return [list(column) for column in zip(*rows, strict=True)]


def tex(rows):
    return grid(rows, " & ", " \\\\\n")


def named_rows(rows, name="x_{}"):
    return [[name.format(k), *row] for k, row in enumerate(rows, 1)]


def headed(rows, name="x_{}"):
    return [["", *(f"y_{j}" for j in range(1, len(rows[0]) + 1))], *named_rows(rows, name)]


def panels(rows, heading, label=""):
    return "L =\n\n" + "".join(
        f"{heading(start + 1, min(start + 2, len(rows[0])))}\n"
        + grid(named_rows([row[start : start + 2] for row in rows], label), "  ", "\n")
        + "\n\n"
        for start in range(0, len(rows[0]), 2)
    )


def flat(rows):
    return ", ".join(str(entry) for row in rows for entry in row)


MATRICES = {
    "csv": lambda L: grid(L, ",", "\n"),
    "labelled csv": lambda L: grid(headed(L), ",", "\n"),
    "csv by symbols": lambda L: grid(turned(headed(L)), ",", "\n"),
    "matlab": lambda L: f"L = [{grid(L, ' ', '; ')}];",
    "matlab turned": lambda L: f"G = [{grid(turned(L), ', ', chr(10))}];\nL = G.';",
    "matlab printed": lambda L: panels(L, lambda a, b: f"  Columns {a} through {b}" if a < b else f"  Column {a}"),
    "r printed": lambda L: panels(L, lambda a, b: " ".join(f"[,{j}]" for j in range(a, b + 1)), "[{},]"),
    "r": lambda L: f"L <- matrix(c({flat(turned(L))}), nrow = {len(L)})",
    "r by rows": lambda L: f"matrix(c({flat(L)}), ncol={len(L[0])}, byrow=TRUE)",
    "r turned": lambda L: f"t(rbind({grid(turned(L), ',', ', ', 'c({})')}))",
    "numpy": lambda L: repr(np.array(L)),
    "numpy printed": lambda L: str(np.array(L, dtype=float)),
    "numpy turned": lambda L: f"import numpy as np\nL = np.array({turned(L)}, dtype=int).T",
    "galois": lambda L: repr(galois.GF(3)(L)),
    "galois source": lambda L: f"F = galois.GF(3)\nL = F({L})",
    "sympy": lambda L: repr(sympy.Matrix(L)),
    "sympy pretty": lambda L: sympy.pretty(sympy.Matrix(L), use_unicode=True),
    "sympy ascii": lambda L: sympy.pretty(sympy.Matrix(L), use_unicode=False),
    "sympy latex": lambda L: sympy.latex(sympy.Matrix(L)),
    "sage": lambda L: f"sage: L = matrix(GF(3), {len(L)}, {len(L[0])}, [{flat(L)}])",
    "sage turned": lambda L: f"Matrix(GF(3), {turned(L)}).transpose()",
    "sage printed": lambda L: grid(L, " ", "\n", "[{}]"),
    "magma": lambda L: f"F := GF(3);\nL := KMatrixSpace(F, {len(L)}, {len(L[0])}) ! [{flat(L)}];",
    "gap": lambda L: f"L := TransposedMat({turned(L)} * Z(3)^0);;",
    "gap printed": lambda L: str([[["0*Z(3)", "Z(3)^0", "Z(3)"][e] for e in row] for row in L]).replace("'", ""),
    "gap displayed": lambda L: grid(L, " ", "\n").replace("0", "."),
    "mathematica": lambda L: f"Transpose[{{{grid(turned(L), ', ', ', ', '{{{}}}')}}}] // MatrixForm",
    "bmatrix": lambda L: (
        rf"$\mathbf{{L}}_{{7 \times 4}} = \begin{{bmatrix}}{tex(L)}\end{{bmatrix}} \in \mathbb{{F}}_3^{{K \times N}}$."
    ),
    "top": lambda L: rf"\[ L = \left(\begin{{array}}{{cc}}{tex(turned(L))}\end{{array}}\right)^{{\!\top}}, \]",
    "sans T": lambda L: (
        rf"\begin{{equation}}\label{{a}}\begin{{pmatrix}}{tex(turned(L))}"
        rf"\end{{pmatrix}}^{{\mathsf{{T}}}}\end{{equation}}"
    ),
    "turned name": lambda L: rf"$L^T = \begin{{bmatrix}}{tex(turned(L))}\end{{bmatrix}}$",
    "labelled array": lambda L: rf"\begin{{array}}{{c|cc}}{tex(headed(L))}\end{{array}}",
    "nicematrix": lambda L: rf"\begin{{bNiceMatrix}}[first-row,first-col]{tex(headed(L, '{}'))}\end{{bNiceMatrix}}",
    "bordermatrix": lambda L: rf"\bordermatrix{{{grid(headed(L, '{}'), '&', chr(92) + 'cr ')}}}",
    "blkarray": lambda L: (
        rf"\begin{{blockarray}}{{ccc}}\begin{{block}}{{(cc)c}}"
        rf"{tex([*r, k] for k, r in enumerate(L))}\\\end{{block}}\end{{blockarray}}"
    ),
    "lyx": lambda L: (
        r"\begin{tabular}{|c|c|}\hline " + grid(headed(L, "$x_{{{}}}$"), " & ", "\\tabularnewline\n") + r"\end{tabular}"
    ),
}


def sums(L, term, plus):
    return [
        plus.join(f"{c if c > 1 else ''}{term.format(k)}" for k, c in enumerate(column, 1) if c) or "0"
        for column in turned(L)
    ]


SYMBOLS = {
    "plain": lambda L: ", ".join(sums(L, "x{}", "+")),
    "lines": lambda L: "\n".join(sums(L, " x_{}", " ⊕ ")),
    "set": lambda L: r"$\mathcal{C} = \{" + r",\; ".join(sums(L, "w_{{{}}}", r" \oplus ")) + r"\}$.",
    "tuple": lambda L: "y = (" + ", ".join(sums(L, "x[{}]", " + ")) + ")",
    "align": lambda L: (
        "\\begin{align*}\n"
        + " \\\\\n".join(f"c_{j} &= {y}" for j, y in reversed(list(enumerate(sums(L, "x_{}", "\\\\\n&\\quad + "), 1))))
        + "\n\\end{align*}"
    ),
}


def arcs(known, start=1):
    return [(k + start - 1, m + start - 1) for k, knows in enumerate(known, 1) for m in sorted(knows)]


def marks(known, own, mark):
    return [
        [own if m == k else mark if m in knows else 0 for m in range(1, len(known) + 1)]
        for k, knows in enumerate(known, 1)
    ]


def lists(known, start=1):
    return [[m + start - 1 for m in sorted(knows)] for knows in known]


def digraph6(known):
    bits = "".join(str(entry) for row in marks(known, 0, 1) for entry in row) + "00000"
    return "&" + chr(63 + len(known)) + "".join(chr(63 + int(bits[n : n + 6], 2)) for n in range(0, len(known) ** 2, 6))


def braced(value):
    return str(value).replace("[", "{").replace("]", "}")


PROBLEMS = {
    "latex": (
        None,
        lambda A: (
            "\\[\n"
            + oracle.notation(A).replace("|", r" \mid ").replace("),", "),\\;\n").replace("-", r"\emptyset")
            + ".\n\\]"
        ),
    ),
    "sets": (
        None,
        lambda A: ", ".join(
            rf"$\mathcal{{K}}_{{{k}}} = \{{{', '.join(f'x_{m}' for m in a)}\}}$" for k, a in enumerate(A, 1)
        ),
    ),
    "python": ("lists", lambda A: str(lists(A))),
    "from zero": ("lists", lambda A: f"side = {lists(A, 0)}"),
    "mathematica": ("lists", lambda A: braced(lists(A))),
    "dictionary": (None, lambda A: str(dict(enumerate(lists(A), 1)))),
    "json": (None, lambda A: json.dumps(dict(enumerate(lists(A, 0))), indent=1)),
    "association": (None, lambda A: "<|" + ", ".join(f"{k} -> {braced(a)}" for k, a in enumerate(lists(A), 1)) + "|>"),
    "gap": (None, lambda A: f"Digraph({lists(A)});"),
    "record": (None, lambda A: "rec(" + ", ".join(f"{k} := {a}" for k, a in enumerate(lists(A), 1)) + ")"),
    "adjacency": (None, lambda A: grid(marks(A, 0, 1), ",", "\n")),
    "pandas": (
        None,
        lambda A: grid([["", *range(len(A))], *([k, *r] for k, r in enumerate(marks(A, 0, 1)))], ",", "\n"),
    ),
    "numpy": (None, lambda A: repr(np.array(turned(marks(A, 0, 1)))) + ".T"),
    "matlab": (None, lambda A: f"A = [{grid(marks(A, 1, 'NaN'), ' ', '; ')}];"),
    "stars": (None, lambda A: grid(marks(A, 1, "*"), " ", "\n")),
    "questions": (None, lambda A: str(marks(A, 1, "?"))),
    "fitting latex": (None, lambda A: rf"$\begin{{bmatrix}}{tex(marks(A, 1, 'x'))}\end{{bmatrix}}$"),
    "pairs": ("arcs", lambda A: str(arcs(A, 0))),
    "arc lines": ("arcs", lambda A: "source,target\n" + grid(arcs(A), ",", "\n")),
    "arrows": (None, lambda A: grid(arcs(A), " -> ", "\n")),
    "rules": (None, lambda A: f"Graph[{{{grid(arcs(A), '->', ', ')}}}]"),
    "neighbours": ("lists", lambda A: grid(named_rows(lists(A), "{}"), " ", "\n")),
    "colons": (None, lambda A: "\n".join(f"{k}: {', '.join(map(str, a))}" for k, a in enumerate(lists(A), 1))),
    "digraph6": (None, digraph6),
}


def random_matrix(draw):
    width = draw.randint(2, 5)
    return [[1] * width, *([draw.choice([0, 0, 1, 2]) for _ in range(width)] for _ in range(draw.randint(3, 5)))]


def random_problem(draw):
    K = draw.randint(3, 7)
    return [
        {m for m in range(1, K + 1) if m != k and (draw.random() < 0.4 or {k, m} == {1, K})} for k in range(1, K + 1)
    ]


def read_code(parse, text, K):
    return [list(row) for row in parse(from_text("m", text), neighbours(K, 0), None).rows]


def mutations(text, draw, count):
    for _ in range(count):
        start = draw.randrange(len(text))
        stop = start + draw.choice([0, 1, 1, 2, 10])
        yield (
            text[:start] + draw.choice([*"[](){}|,;&\n\\$^_'\"-=:*.019xT%", "", "", text[start:stop] * 3]) + text[stop:]
        )


CODES = [(parse_matrix, write) for write in MATRICES.values()] + [(parse_symbols, write) for write in SYMBOLS.values()]


@pytest.mark.parametrize(("parse", "write"), CODES, ids=[*MATRICES, *SYMBOLS])
def test_a_code_reads_back_and_a_mutant_gives_no_traceback(parse, write):
    draw = random.Random(1)
    for _ in range(12):
        rows = random_matrix(draw)
        assert read_code(parse, write(rows), len(rows)) == rows
        for mutant in mutations(write(rows), draw, 15):
            try:
                assert len(read_code(parse, mutant, len(rows))) % len(rows) == 0
            except InputError as error:
                assert "\n" not in str(error)


@pytest.mark.parametrize("form", [name for name in MATRICES if "gap printed" not in name and "galois" not in name])
def test_a_changed_entry_is_read_as_changed_or_refused(form):
    draw = random.Random(2)
    rows = random_matrix(draw)
    rows[2][1] = 7
    for typed, value in [("8", 8), ("-7", -7), ("7/2", None), ("7 7", None), ("a", None), ("7^2", None), ("7-1", None)]:
        text = re.sub(r"(?<![\d_{])7(?! \\times)|(?<=\{)7(?=,)", typed, MATRICES[form](rows))
        try:
            read = read_code(parse_matrix, text, len(rows))
        except InputError:
            assert value is None
        else:
            assert read == [[value if entry == 7 else entry for entry in row] for row in rows]


@pytest.mark.parametrize("form", PROBLEMS)
def test_a_problem_reads_back_or_is_called_ambiguous(form):
    draw, (named, write) = random.Random(3), PROBLEMS[form]
    for _ in range(15):
        known = random_problem(draw)
        assert str(read_problem(write(known), named)) == oracle.notation(known)
        try:
            assert str(read_problem(write(known))) == oracle.notation(known)
        except InputError as error:
            assert (bool(named), "problem_format" in str(error)) == (True, True)
        for mutant in mutations(write(known), draw, 15):
            try:
                assert all(problem.receivers for problem in parse_problems(from_text("p", mutant), named))
            except InputError as error:
                assert "\n" not in str(error)


def test_a_mutated_manifest_or_export_gives_no_traceback(tmp_path):
    draw, path = random.Random(4), tmp_path / "a"
    for mutant in mutations((oracle.ROOT / "output/examples/icreport.toml").read_text(), draw, 300):
        path.write_text(mutant)
        try:
            assert read_manifest(path, CodeOptions, ReportOptions, table=TableOptions, region=TableOptions)
        except IcreportError as error:
            assert "\n" not in str(error)
    for mutant in [
        '[{"symbols": 1}]',
        *mutations((oracle.ROOT / "tests/released/1/exports/mds.json").read_text()[:420] + "}", draw, 300),
    ]:
        with pytest.raises(InputError):
            read_code(parse_matrix, mutant, 4)


def test_python_structures():
    known, cycle = [{2, 3}, {3}, {1}, set()], "(1|2),(2|3),(3|1)"
    directed = networkx.DiGraph(dict(enumerate(lists(known, 0))))
    for given in (
        lists(known),
        dict(enumerate(known, 1)),
        np.array(marks(known, 0, 1)),
        directed,
        np.array(marks(known, 1, np.nan)),
    ):
        assert str(read_problem(given)) == oracle.notation(known)
    assert str(read_problem(networkx.DiGraph([("a", "b"), ("b", "c"), ("c", "a")]))) == cycle
    assert index_code(problem=[(1, 2), (2, 3), (3, 1)], problem_format="edges").length == 1
    with pytest.raises(InputError, match=r"say which with problem_format$"):
        index_code(problem=[(1, 2), (2, 3), (3, 1)])
    x = sympy.IndexedBase("x")
    assert check(problem=cycle, symbols=[x[1] + x[2], x[2] - 2 * x[3]]).fields == "every field except characteristic 2"
    assert index_code(problem=cycle, matrix=galois.GF(3)([[1, 0], [1, 1], [0, 1]])).field == 3


def test_a_catalogue_in_graph6_goes_straight_to_a_table():
    atlas = networkx.graph_atlas_g()[1:53]
    rows = table(problem=b"".join(map(networkx.to_graph6_bytes, atlas)).decode()).rows
    assert [row["problem"] for row in rows] == [oracle.notation([{m + 1 for m in g[k]} for k in g]) for g in atlas]


@pytest.mark.parametrize(
    "options", [{"K": 44, "D": 17}, {"K": 5, "U": 1, "D": 2}, {"K": 13, "D": 12}, {"K": 7, "D": 2, "code": "mds"}]
)
def test_our_symbols_read_back(options):
    code = index_code(**options)
    options = {key: value for key, value in options.items() if key != "code"}
    for symbols in (code.symbols, code.report(fragment=True, sections="symbols", notation={"x": "σ"}).latex()):
        assert index_code(**options, symbols=symbols, field=code.field).array.tolist() == code.array.tolist()
