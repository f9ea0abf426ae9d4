"""The LaTeX as people and converters read it."""

import re
import subprocess

import pytest

from icreport import index_code, table
from tests.support import oracle, pages
from tests.support.hosts import HOSTS, host_paper

LOW_LEVEL = re.compile(r"\\([gex]?def|let|setbox|[hv]?box|dimexpr|kern|[a-z]*penalty|count|[hv]skip)(?![a-zA-Z])")
STANDARD = (
    "document figure table tabular array equation align aligned minipage center tikzpicture samepage proposition proof"
)
INSTANCES = [{"K": 44, "D": 17}, {"K": 12, "U": 1, "D": 2}, {"K": 8, "D": 3, "dual": True}, {"K": 10**9, "D": 7777}]


def objects(code):
    return [code.report(fragment=True, sections=name) for name in ("matrix", "symbols", "decoding")]


def run(folder, *command):
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=600)


@pytest.mark.parametrize("look", [{}, {"style": "ieee"}, {"fragment": True}, {"fragment": True, "float": False}])
def test_the_source_is_plain(look):
    sources = [index_code(**each).report(receiver=2, title="a--b", **look).latex() for each in INSTANCES]
    for source in (*sources, table("5..40", **look).latex()):
        assert LOW_LEVEL.findall(source) == []
        assert set(re.findall(r"\\begin\{(\w+)", source)) <= {*STANDARD.split(), "thebibliography"}
        assert not re.search(r"[_^]\{\w\}|\$\{[^}]", source)
        # A line breaks before its operator.
        assert not re.search(r"([+=-]|\\to)\$? *(\\notag )?\\\\", source)


def test_each_formula_stands_once():
    source = index_code(21, 4).report().latex()
    assert (source.count("x_1 + x_{18}"), source.count("y_1 - y_5 + x_5"), "$K = 21$" in source) == (1, 1, True)


@pytest.mark.parametrize("D", range(8))
def test_a_lone_object_for_eight_messages_takes_at_most_30_lines(D):
    assert max(len(each.latex().splitlines()) for each in objects(index_code(8, D))) <= 30


def test_a_matrix_is_one_array_with_a_line_for_each_row():
    source = objects(index_code(44, 17))[0].latex()
    assert (source.count(r"\begin{array}"), "tikz" in source) == (1, False)
    assert sum(line.count("&") == 26 for line in source.splitlines()) == 44


@pytest.mark.tex("pandoc")
@pytest.mark.parametrize(("K", "D"), [(8, 3), (70, 3)])
def test_pandoc_keeps_all_content(tmp_path, K, D):
    code = index_code(K, D)
    host_paper(tmp_path, HOSTS["article"], [*objects(code), code.report(fragment=True, sections="problem,proof")])
    text = run(tmp_path, "pandoc", "paper.tex", "--to=commonmark+pipe_tables+tex_math_dollars", "--wrap=none").stdout
    (array,) = re.findall(r"\\begin\{array\}.*?\n(.*?)\\end\{array\}", text, re.S)
    rows = [re.sub(r"\\rlap.*|\\multicolumn\{1\}|.*raisebox.*|\\\\.*", "", row) for row in array.splitlines()]
    assert [list(map(int, re.findall(r"\d", row))) for row in rows if "&" in row] == oracle.air(K, K - D)
    plain = re.sub(r"<[^>]*>|[\s*{}_$]", "", text)
    assert [k for k in range(1, K + 1) if f"|R{k}|x{k}=" not in plain] == []
    assert [j for j in range(1, K - D + 1) if f"y{j}&=" not in plain] == []
    assert ("optimal" in text, "captype" in text) == (True, False)


@pytest.mark.tex("latexml")
def test_latexml_finds_tables_and_equations(tmp_path):
    fragments = [*objects(index_code(8, 3)), *objects(index_code(21, 4)), index_code(5, 2).report(fragment=True)]
    host_paper(tmp_path, HOSTS["article"], fragments)
    result = run(tmp_path, "latexml", "paper.tex", "--dest=paper.xml")
    xml = (tmp_path / "paper.xml").read_text()
    assert (result.returncode, re.findall(r"Error:.*", result.stderr), "<ERROR" in xml) == (0, [], False)
    assert [len(re.findall(rf"<{name} [^>]*labels=", xml)) for name in ("table", "figure")] == [3, 4]
    assert len(re.findall(r"<equation(?:group)? [^>]*labels=", xml)) == 3
    assert len(re.findall("<tr", xml)) >= 9 + 22 + 3


@pytest.mark.tex("latexdiff", "ulem.sty")
@pytest.mark.parametrize("K", [8, 21])
def test_latexdiff_compiles_and_marks_what_changed(tmp_path, K):
    old = [
        index_code(K, 3).report(fragment=True, sections=name, label="a") for name in ("matrix", "symbols", "decoding")
    ]
    new = [
        index_code(K, 5).report(fragment=True, sections=name, label="a") for name in ("matrix", "symbols", "decoding")
    ]
    for name, fragments in (("old", old), ("new", [*new, index_code(5, 2).report(fragment=True)])):
        (tmp_path / name).mkdir()
        host_paper(tmp_path / name, HOSTS["article"], fragments)
    diff = run(tmp_path, "latexdiff", "--flatten", "old/paper.tex", "new/paper.tex").stdout
    (tmp_path / "diff.tex").write_text(diff)
    assert [fault for fault in pages.compile_tex(tmp_path / "diff.tex") if fault.startswith("!")] == []
    assert re.search(r"\$R_1\$ & \\DIFdelbeginFL .*\\DIFaddFL\{\$x_1 = ", diff)
    assert re.search(r"\\DIFaddFL\{[^$]{0,40}\$\\mathbf\{L\} = ", diff)
