import re
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from icreport import InputError, index_code
from icreport.algebra.fields import Field
from icreport.problems.neighbours import neighbours
from icreport.readers.codes.matrix import parse_matrix, read_matrix
from icreport.readers.source import from_text
from tests.support import oracle, paper

ROWS = [[1, 0], [0, 1], [1, -1]]


def parse(text, K=3, field=None):
    return [list(row) for row in parse_matrix(from_text("m", text), neighbours(K, 0), field).rows]


@pytest.mark.parametrize(
    "text",
    [
        "1,0\n0,1\n1,-1",
        " 1  0\n\n 0\t1\n 1 −1\n\n",
        "sep=;\r\n1;0;\r\n0;1;\r\n1;-1;\r\n;;\r\n",
        "1,0;0,0\n0,0;1,0\n1,0;-1,0",
        "Matrix for K = 3\ny1,y2\n1.0,0.0\n0.0,1.0\n1.0,-1.0",
        ",0,1\n0,1,0\n1,0,1\n2,1,-1",
        "0,1\n1,0\n0,1\n1,-1",
        "row\ty1\ty2\nx1\t1\t0\nx2\t0\t1\nx3\t1\t-1",
        '"1","0"\n"0","1"\n"1","-1"',
        "# saved\n1.000000e+00 0.000000e+00\n0.000000e+00 1.000000e+00\n1.000000e+00 -1.000000e+00",
        "```csv\n1,0\n0,1\n1,-1\n```",
        "L = [1 0; 0 1; 1 -1];",
        "% mine\nL = [1, 0\n 0, ...\n 1\n 1, -1]",
        "np.array([[1, 0],\n  [0, 1],\n  [1, -1],\n], dtype=int)",
        "Matrix([[1, 0], [0, 1], [1, -1]])",
        "[[ 1.  0.]\n [ 0.  1.]\n [ 1. -1.]]",
        "{{1,0},{0,1},{1,-1}}",
        "[ 1 0]\n[ 0 1]\n[ 1 -1]",
        r"$L=\begin{pmatrix} 1 & 0 \\ 0 & 1 \\[2pt] 1 & -1 \end{pmatrix}$",
        "\\begin{array}{c|*{1}{c}} % 7 & 7 \\\\\n\\textcolor[rgb]{1,0,0}{1}&0\\\\\\hline"
        r"{\bf 0} & |\underline{\color{blue}{\textbf{1}}}\\ \cline{1-2} \mathbf{1} & {-}1\\ \hline\end{array}",
        r"1 & 0 \\ 0 & 1 \\ 1 & -1",
    ],
)
def test_each_way_to_save_a_matrix(text):
    assert parse(text) == ROWS


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_each_encoding(tmp_path, encoding):
    (tmp_path / "m").write_text("Matrice codée\n1,0\n0,1\n1,-1\n", encoding)
    assert read_matrix(tmp_path / "m", neighbours(3, 0), None).rows == tuple(map(tuple, ROWS))


def test_the_six_matrices_of_the_paper_read_as_pasted():
    source = oracle.shared("paper.tex").read_text()
    pasted = re.findall(r"\$\$[^$]*?\\begin\{array\}.*?\$\$", source[source.index(r"\subsection{Examples}") :], re.S)
    expected = [*paper.MATRICES.values(), paper.PERMUTED_MATRIX]
    assert [parse(text, len(rows)) for text, rows in zip(pasted, expected, strict=True)] == expected
    with pytest.raises(InputError, match="several matrices"):
        parse(source)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("\n1 0 1\n0 1 1", "line 2: .* transposed"),
        ("1 0\n0 1 1\n1 1", "line 2: a ragged row"),
        ("\\begin{bmatrix}\n1&0\\\\\n\\hline\n0\\\\\n1&1\\end{bmatrix}", "line 4: a ragged row"),
        ("[[1,0],\n[0,1],\n[1]]", "line 3: a ragged row"),
        ("1 0\n0 1\n1 1\n\n1 0\n0 1\n1 1", "line 5: several matrices"),
        ("A = [1 0; 0 1; 1 1]\nB = [1 0; 0 1; 1 1]", "line 2: several matrices"),
        ("[1 0; 0 1; 1 1]'", "2 x 3"),
        ("1,0\n0,0.5\n1,1", "line 2: the entry '0.5' is not an integer"),
        ("1,0,0\n0,,1\n1,1,0", "line 2: an entry is empty"),
        ("[[1, 0], [0, 1], [1, 2**3]]", "not an integer"),
        (r"\begin{bmatrix}1&\cdots\\0&1\\1&1\end{bmatrix}", "not an integer"),
        ("y1,y2,y3\nx1,NaN,0,1\nx2,0,1,0\nx3,1,1,0", "line 2: the entry 'NaN'"),
        ("1,0\n#N/A,1\n1,1", "line 2: the entry '#N/A'"),
        ("x2,1,0\nx1,0,1\nx3,1,1", "out of order"),
        ("10\n01\n11", "run together"),
        ("1 1 0\n2 0 1\n3 1 1", "line 1: the first column looks like row numbers"),
        ("1 0\n0 1\n1 1e12", "limit"),
        ("1 " * 300, "limit of 256"),
        ('{"format": 2}', "reads format 1"),
        ("", "no matrix"),
    ],
)
def test_each_fault_is_named(text, words):
    with pytest.raises(InputError, match=words):
        parse(text)


def test_entries_outside_the_prime_subfield_are_refused():
    assert parse("1 0\n0 1\n1 -1", field=Field(2, 2)) == ROWS
    with pytest.raises(InputError, match=r"line 3: the entry 2 is ambiguous in GF\(4\)"):
        parse("1 0\n0 1\n1 2", field=Field(2, 2))


def test_a_file_past_the_size_limit_is_refused(cli):
    Path("big.csv").write_bytes(b"0" * 5_000_001)
    outcome = cli("check -K 3 -D 1 --matrix big.csv")
    assert (outcome.status, "limit of 5,000,000" in outcome.err) == (2, True)


@given(K=st.integers(1, 12), data=st.data(), name=st.sampled_from(["m.csv", "m.json", "m.tex"]))
def test_what_we_write_reads_back(tmp_path, K, data, name):
    D = data.draw(st.integers(0, K - 1))
    U = 0 if name == "m.tex" else data.draw(st.integers(0, K - 1 - D))
    code = index_code(K, D, U=U, code=data.draw(st.sampled_from(["air", "mds"])))
    (path,) = code.report(form="explicit").write(tmp_path / name)
    assert index_code(K, D, U=U, matrix=path, field=code.field).array.tolist() == code.array.tolist()


@given(
    rows=st.integers(1, 5).flatmap(
        lambda n: st.lists(st.lists(st.integers(-9, 9), min_size=n, max_size=n), min_size=1)
    ),
    form=st.sampled_from(
        [("", ",", "\n", ""), ("", " ", "\n\n", ""), ("[", " ", ";", "]"), ("[[", ", ", "], [", "]]")]
    ),
)
def test_any_integer_matrix_reads_back(rows, form):
    opening, between, row_end, closing = form
    assert parse(opening + row_end.join(between.join(map(str, row)) for row in rows) + closing, len(rows)) == rows


PIECES = [*'01-.,; \t\n[](){}&|"#%=ex', r"\\", r"\begin{array}", r"\end{array}", '"K":', '"format":1', "1 0\n", "..."]


@given(st.text() | st.lists(st.sampled_from(PIECES), max_size=30).map("".join))
def test_arbitrary_text_gives_a_matrix_or_a_clear_error(text):
    try:
        assert len(parse(text)) == 3
    except InputError as error:
        assert "\n" not in str(error)


@pytest.mark.parametrize(("text", "said"), [("1,0,\n0,1,\n", True), ("1;0;\n0;1;\n", True), ("1,0;\n0,1;\n", False)])
def test_an_empty_last_column_is_left_out_with_a_word(cli, tmp_path, text, said):
    (tmp_path / "m.csv").write_text(text)
    result = cli(f"check -K 2 -D 0 --matrix {tmp_path / 'm.csv'}")
    assert (result.status, "last column is empty" in result.err) == (0, said)
