import re
import shutil
from itertools import product
from pathlib import Path

import pytest

from icreport import index_code
from icreport.render.templating import OURS, Templates
from tests.support import oracle, pages
from tests.support.hosts import HOSTS, host_paper


def override(name, text, encoding="utf-8"):
    Path("mine", name).parent.mkdir(parents=True)
    Path("mine", name).write_text(text, encoding)


@pytest.mark.parametrize(
    ("name", "encoding"), [("heading.latex.j2", "utf-8-sig"), ("latex/heading.latex.j2", "utf-16")]
)
def test_one_template_is_replaced_and_latex_stays_latex(cli, name, encoding):
    override(name, r"\newcommand{\m}[1]{#1}{%" + "\n" + r"}{{\VAR{text}}}", encoding)
    Path("mine/._heading.latex.j2").write_bytes(b"\0\5\26\7")
    assert cli("report -K 7 -D 3 --templates mine -o a.tex").status == 0
    source = Path("a.tex").read_text()
    assert "\n" + r"\newcommand{\m}[1]{#1}{%" + "\n}{{Problem}}" in source
    assert r"\toprule" in source


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("table.latex.j2", "a\n\\BLOCK{if}", "table.latex.j2, line 2"),
        ("table.latex.j2", "a\nb\n\\VAR{nothing}", "table.latex.j2, line 3: 'nothing' is undefined"),
        ("table.latex.j2", "\\VAR{1 / 0}", "table.latex.j2, line 1"),
        ("table.latex.j2", "\\VAR{rows.__class__.__mro__}", "unsafe"),
        ("tabel.latex.j2", "", "did you mean 'table.latex.j2'"),
        pytest.param("table.latex.j2", "\\VAR{" + "(" * 500 + "1" + ")" * 500 + "}", "nested too deeply", id="deep"),
        ("table.latex.j2", "\\VAR{9**9**9}", "too large"),
        ("notes.txt", "", "holds no template"),
    ],
)
def test_errors_give_file_and_line(cli, name, text, words):
    override(name, text)
    outcome = cli("report -K 7 -D 3 --templates mine -o a.tex")
    assert (outcome.status, words in outcome.err, Path("a.tex").exists()) == (2, True, False)


def test_each_template_and_its_variables_are_documented(monkeypatch, tmp_path):
    given, render = {}, Templates.render

    def record(self, name, /, **variables):
        given[name] = set(variables)
        return render(self, name, **variables)

    monkeypatch.setattr(Templates, "render", record)
    index_code(7, 3).report(fragment=True, engine="typst").write(tmp_path / "a.tex", tmp_path / "a.pdf")
    index_code(44, 17).report(engine="typst", style="ieee").write(tmp_path / "a.tex", tmp_path / "a.pdf")
    pentagon = index_code(problem="Dhc", code="best")
    pentagon.report(engine="typst", plain=True).write(tmp_path / "a.tex", tmp_path / "a.pdf")
    index_code(7, 3).report(author="Ș", channel="bsc").latex()
    for code, fragment in product([index_code(7, 3), index_code(44, 17)], (True, False)):
        code.report(templates=OURS / "release-1", fragment=fragment).latex()
    assert set(given) == {path.name for folder in ("latex", "typst", "release-1") for path in (OURS / folder).iterdir()}
    rows = [row for page in oracle.ROOT.glob("docs/templates*.md") for row in page.read_text().splitlines()]
    for name, variables in given.items():
        documented = {word for row in rows if f"`{name}`" in row for word in re.findall(r"`(\w+)`", row)}
        assert variables <= documented, name


def test_typst_says_that_it_passes_over_latex_templates(cli):
    override("paragraph.latex.j2", r"\VAR{text}")
    outcome = cli("report -K 3 -D 1 --templates mine --engine typst -o a.pdf")
    assert (outcome.status, "does not read .tex.j2 or .latex.j2" in outcome.err) == (0, True)


def test_a_copy_of_our_whole_folder_takes_the_set_that_was_edited(cli):
    shutil.copytree(OURS, "mine")
    Path("mine/latex/paragraph.latex.j2").write_text("Edited")
    assert cli("report -K 3 -D 1 --templates mine -o a.tex").status == 0
    assert "Edited" in Path("a.tex").read_text()
    Path("mine/release-1/paragraph.tex.j2").write_text("Edited too")
    assert "keep one set" in cli("report -K 3 -D 1 --templates mine -o a.tex").err


@pytest.mark.tex("IEEEtran.cls")
def test_release_1s_matrix_stays_within_its_brackets_in_a_draft(tmp_path):
    made = index_code(21, 4).report(fragment=True, sections="matrix", templates=OURS / "release-1")
    path = host_paper(tmp_path, HOSTS["ieee-draft"], [made], "")
    assert pages.compile_tex(path) == []
    last_row, caption = (pages.places(path.with_suffix(".pdf"), words)[-1][2] for words in ("0{10}1", "Fig"))
    assert last_row < caption
