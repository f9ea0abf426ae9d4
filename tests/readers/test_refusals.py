"""What touches a matrix or a problem is understood, or refused with its cause."""

from pathlib import Path

import pytest

from icreport import InputError, index_code
from icreport.readers.problems.problem import read_problem

INPUTS = Path(__file__).with_name("inputs")
CYCLE = "(1|2),(2|3),(3|1)"
B = r"\begin{bmatrix}1&0\\1&1\\0&1\end{bmatrix}"
P = "[[1,0],[1,1],[0,1]]"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (rf"The inverse of $L$ is \[{B}\]", "calls this matrix"),
        (rf"Over $\mathbb{{F}}_2$, take \[L={B}\]", "contradicts"),
        (rf"\begin{{figure}}${B}$\caption{{A code over GF(2).}}\end{{figure}}", "contradicts"),
        (rf"$L={B} \in \mathbb{{F}}_2^{{3\times 2}}$", "names GF(2)"),
        (f"matrix(Zmod(9), {P})", "modulo 9"),
        (B + "^{-1}", "an inverse"),
        (f"L^{{-1}} = {B}", "an inverse"),
        (f"$L = 2{B}$", "a factor"),
        (rf"$L = \frac{{1}}{{2}} {B}$", "a factor"),
        (f"L = -{B}", "a factor"),
        (rf"${B} \otimes I_2$", "a factor"),
        (f"${B} P$", "a factor"),
        (f"\\begin{{align}}L &= {B} \\\\\n & + E\\end{{align}}", "a factor"),
        (r"\begin{bmatrix}a_1&1&0\\a_2&1&1\\a_3&0&1\end{bmatrix}", "'a_1' is not an integer"),
        (r"\begin{array}{c|cc}1&1&0\\2&1&1\\3&0&1\end{array}", "row numbers"),
        (f"np.linalg.inv({P})", "an inverse"),
        (f"L = 2*{P}", "beside the matrix"),
        (f"L = np.flipud({P})", "beside the matrix"),
        (f"L = np.array({P})[::-1]", "line 1"),
        (f"L = {P}\nL[0][1] = 1", "line 2"),
        (f"L = 2 *\n{P}", "a factor"),
        ("L =\n 1.0e+03 *\n 1 0\n 1 1\n 0 1", "line 2"),
        ("Transpose of L\n1 0 0\n1 1 0\n0 1 1", "a transpose"),
        ("row,col,value\n1,1,1\n2,2,1\n3,2,1", "sparse"),
        ("[1 1 1; 2 1 1; 3 2 1]", "sparse"),
        ("(1,1) 1\n(2,1) 1\n(3,2) 1", "sparse"),
        ("sparse([1 2 3], [1 1 2], [1 1 1])", "sparse"),
        ("matrix(GF(2), 3, 2, {(0,0): 1})", "sparse"),
        ("%%MatrixMarket matrix coordinate integer general\n3 2 2\n1 1 1\n2 2 1", "sparse"),
        (f"matrix(GF(2), {P})", "contradicts --field 3"),
        (B + r"\pmod{2}", "contradicts --field 3"),
        ("Columns 1 through 2\n1 0\n1 1\n0 1\nColumn 4\n1\n1\n1", "line 5: this panel"),
    ],
)
def test_a_matrix(cli, text, words):
    Path("m").write_text(text)
    outcome = cli("check --matrix m --field 3 --problem", CYCLE)
    assert (outcome.status, words in outcome.err) == (2, True), outcome.err


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("x_1 x_2, x_3", "'x_2' here"),
        ("[x1+x2 -x3]", "as in MATLAB"),
        (r"x_1 + x_2 \pmod 4", "modulo 4"),
        ("x_1 + 1", "linear sums"),
        ("x_1^2 + x_2", r"cannot read '\^'"),
        (r"x_1 + \dots + x_3", "write every term out"),
        ("x_1 + x_4", "message 4"),
        ("x_{1,1} + x_2", "component"),
        ("y_1 = x_1, y_2 = y_1 + x_2", "one letter"),
        ("y_1 = x_1\ny_1 = x_2", "line 2: 'y_1' is defined twice"),
        ("x_1/2 + x_2", "cannot read"),
    ],
)
def test_symbols(text, words):
    with pytest.raises(InputError, match=words):
        index_code(problem=CYCLE, symbols=text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[[2,5],[1,3],[2,4],[3,5],[1,4]]", "as lists or as arcs or as edges"),
        ("1 2 3\n2 3 1\n3 1 2", "as lists or as table"),
        ("1 1 0\n0 1 1\n1 0 1", "diagonal"),
        ("1 * 1\n0 1 *\n* 0 1", "line 1: a fitting matrix"),
        ("NaN 1 0\n0 0 1\n1 0 0", "ones on its diagonal"),
        (",b,a,c\na,0,0,1\nb,0,0,0\nc,1,0,0", "different orders"),
        (r"$\bar{A}=\begin{bmatrix}0&1\\0&0\end{bmatrix}$", "not what receivers know"),
        (r"The interference sets are $A_1=\{2\}$, $A_2=\{1\}$", "cannot read"),
        (r"$(1|2,4,\ldots,8)$", "not a message"),
        ("I_1 = {2}, I_2 = {1}", "could be anything"),
        ("K_1 = {2}, K_3 = {1}", "receiver 2 has no known set"),
        (r"K_1 = \{2\} \cup K_2, K_2 = \{1\}", "cannot read"),
        ("{1: [2], 2: [3]}", "receiver 3 has no list"),
        ("$(1|2),(2|1)^*$", "cannot read"),
        ("(1|2),(2,1)", "no bar"),
        ("Dhc\nDh", "line 2"),
    ],
)
def test_a_problem(text, words):
    with pytest.raises(InputError, match=words):
        read_problem(text)


@pytest.mark.parametrize(
    ("name", "options", "status", "words"),
    [
        ("matrix-transposed-invalid.tex", ["--problem", "(1|-),(2|3),(3|2)"], 1, "over no field"),
        ("matrix-nicematrix-first-col.tex", ["--problem", CYCLE, "--field", 3], 1, "3 x 1"),
        ("matrix-matlab-columns-through.txt", ["-K", 16, "-D", 1], 0, "16 x 15"),
        *(
            (f"matrix-{name}.txt", ["--problem", CYCLE], 0, "Valid over GF(2)")
            for name in ("sage-source", "galois-repr", "gap-Z2")
        ),
    ],
)
def test_the_verdicts_on_the_reference_matrices(cli, name, options, status, words):
    outcome = cli("check --matrix", INPUTS / name, *options)
    assert (outcome.status, words in outcome.out) == (status, True)


@pytest.mark.parametrize(
    "name",
    [
        "matrix-transposed-valid.tex",
        "matrix-array-labelled.tex",
        "matrix-blkarray.tex",
        "matrix-lyx-tabularnewline.tex",
        "symbols.txt",
    ],
)
def test_the_reference_codes(name):
    given = {name.split(".")[0].split("-")[0]: INPUTS / name}
    assert index_code(problem=CYCLE, **given).array.tolist() == [[1, 0], [1, 1], [0, 1]]


@pytest.mark.parametrize(
    ("name", "named", "expected", "remark"),
    [
        ("latex-math.tex", None, "(1|2,3),(2|1),(3|1,2)", ""),
        ("K-sets.tex", None, "(1|2,3),(2|3),(3|1)", ""),
        ("adjacency-matrix.csv", None, CYCLE, "read as a matrix"),
        ("fitting-NaN.txt", None, CYCLE, "read as a matrix"),
        ("from-zero.txt", None, CYCLE, "raised by one"),
        ("pairs.txt", "arcs", CYCLE, "raised by one"),
        ("edge-list.csv", "arcs", CYCLE, ""),
        ("edge-list.csv", "edges", "(1|2,3),(2|1,3),(3|1,2)", ""),
        ("adjacency-list.csv", None, "(2|3),(3|4),(4|5),(5|1),(1|2)", 'problem_format="lists"'),
        ("adjacency-list.csv", "lists", "(1|2,3),(2|3,4),(3|4,5),(4|1,5),(5|1,2)", ""),
    ],
)
def test_the_reference_problems(caplog, name, named, expected, remark):
    path = INPUTS / f"problem-{name}"
    assert (str(read_problem(path, named)), remark in caplog.text) == (expected, True)
    if named in ("arcs", "edges"):
        with pytest.raises(InputError, match="problem_format"):
            read_problem(path)


@pytest.mark.parametrize(
    "text",
    [
        r"\bordermatrix{&R_1&R_2&R_3\cr x_1&1&0&0\cr x_2&*&1&0\cr x_3&*&*&1}" + "\n",
        ",R1,R2,R3\nx1,0,0,0\nx2,1,0,0\nx3,1,1,0",
        r"\[(1 \mid 2,\ldots,3), (2 \mid 3), (3 \mid --)\]",
        r"Let $A_1=\{2,3\}$, $A_2=\{3\}$ and finally $A_3=\emptyset$.",
        r"1 \to 2, 1\to 3, 2\to 3",
        r"{1 \[DirectedEdge] 2, 1 \[DirectedEdge] 3, 2 \[DirectedEdge] 3}",
        "matrix(c(0,0,0,1,0,0,1,1,0),3,3)",
        "reshape([0 0 0 1 0 0 1 1 0], 3, 3)",
        "DiGraph({0:[1,2],1:[2]})",
        "A =\n\n  3×3 logical array\n\n 0 1 1\n 0 0 1\n 0 0 0\n>>",
        "   1  2  3\n1  0  1  1\n2  0  0  1\n3  0  0  0\n\n[3 rows x 3 columns]",
        r"\begin{tabular}{cc}Demand set & Side information\\ 1 & 2,3\\ 2 & 3\\ 3 & --\end{tabular}",
    ],
)
def test_further_ways_to_write_one_problem(text):
    assert str(read_problem(text)) == "(1|2,3),(2|3),(3|-)"


@pytest.mark.parametrize("gap", ["&", r"\\", r"\quad", "\n", "$ and $"])
def test_a_leading_minus_starts_a_symbol(gap):
    code = index_code(problem="(1|2),(2|1),(3|4),(4|3)", symbols=f"The code is $x_1+x_2 {gap} -x_3+x_4$.")
    assert code.array.tolist() == [[1, 0], [1, 0], [0, -1], [0, 1]]
