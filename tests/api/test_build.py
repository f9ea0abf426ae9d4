import re
import shutil
from pathlib import Path

import pytest

from icreport import build
from tests.support import oracle, pages

MANIFEST = """format = 1
[defaults]
fragment = true
notation = { x = "w" }

[[output]]
path = "made/matrix.tex"
messages = 7
after = 3
sections = ["matrix"]
no-color = true

[[output]]
path = ["made/appendix.tex", "made/all.json"]
title = "Łukasz’s codes"
D = 2
instances = [{ K = 5 }, { K = 6, U = 1 }]

[[output]]
path = "made/own.csv"
problem = "problem.txt"
matrix = "L.csv"

[[output]]
command = "table"
path = "made/rates.tex"
K = "5..6"
"""
MADE = [Path("paper/made", name) for name in ("matrix.tex", "appendix.tex", "all.json", "own.csv", "rates.tex")]


@pytest.fixture
def manifest(cli):
    Path("paper").mkdir()
    Path("paper/problem.txt").write_text("(1|2),(2|1)")
    Path("paper/L.csv").write_text("1\n1\n")

    def save(text=MANIFEST, encoding="utf-8", newline="\n"):
        Path("paper/icreport.toml").write_text(text, encoding, newline=newline)
        return "paper/icreport.toml"

    return save


@pytest.mark.parametrize(("encoding", "newline"), [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n")])
def test_every_output_is_written_beside_the_manifest(manifest, encoding, newline):
    assert build(manifest(MANIFEST, encoding, newline)) == MADE
    appendix = MADE[1].read_text()
    assert all(each in appendix for each in (r"\section{{\L}ukasz's codes}", "w_1", "{ic:appendix:summary}"))
    assert "% Made by: icreport build icreport.toml" in appendix
    assert pages.matrices_in(MADE[0].read_text()) == [oracle.air(7, 4)]
    assert MADE[3].read_text() == "1\n1\n"


def test_unchanged_files_are_untouched_and_check_lists_stale_ones(cli, manifest):
    assert (cli(f"build {manifest()} --check").status, Path("paper/made").exists()) == (1, False)
    assert cli(f"build {manifest()}").out.split() == list(map(str, MADE))
    stamps = [(path.stat().st_mtime_ns, path.stat().st_ino) for path in MADE]
    assert (build(manifest()), cli(f"build {manifest()} --check").status) == ([], 0)
    outcome = cli(f"build {manifest(MANIFEST.replace('5..6', '5..7'))} --check")
    assert (outcome.status, outcome.out) == (1, f"stale: {MADE[4]}\n")
    assert stamps == [(path.stat().st_mtime_ns, path.stat().st_ino) for path in MADE]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('K = "5..6"', 'K = "6..5"', "output 4 (made/rates.tex): K '6..5' must rise"),
        ("sections", "secitons", "output 1 (made/matrix.tex): unknown key 'secitons'; did you mean 'sections'?"),
        ("U = 1", "U = 4", "output 2, instance 2: U + D = 6 must be less than K = 6"),
        ("U = 1", "permute = 2", "instance 2: permute = 2 is not"),
        ("after = 3", 'after = "3"', "D must be a whole number"),
        ("fragment = true", 'fragment = "yes"', "fragment must be true or false"),
        ("fragment = true", "fragmnt = true", "[defaults]: unknown key 'fragmnt'"),
        ("made/own.csv", "made/matrix.tex", "repeats a file of"),
        ("made/own.csv", "L.csv", "is also an input"),
        ("made/all.json", "made/all.csv", "holds one matrix"),
        ("messages = 7", 'messages = 7000\nform = "explicit"', 'form = "compact"'),
        ('matrix = "L.csv"', 'matrix = "none.csv"', "output 3 (made/own.csv): cannot read"),
        ("format = 1", "format = 2", "reads format = 1"),
        ("format = 1", "", "no format version"),
        ("D = 2", "D = ", "line 16"),
    ],
)
def test_a_fault_anywhere_is_located_and_nothing_is_written(cli, manifest, old, new, words):
    outcome = cli(f"build {manifest(MANIFEST.replace(old, new))}")
    assert words in outcome.err
    assert (outcome.status, Path("paper/made").exists()) == (2, False)


def test_the_gallery_is_current(tmp_path):
    """PDFs are left out: their bytes depend on the version of TeX."""
    copy = shutil.copytree(oracle.ROOT / "output/examples", tmp_path / "examples")
    text = (copy / "icreport.toml").read_text()
    (copy / "icreport.toml").write_text(re.sub(r', "[^"]*\.pdf"', "", text))
    assert build(copy, check=True) == []


@pytest.mark.tex("IEEEtran.cls")
def test_the_example_paper_builds_and_survives_a_move(tmp_path):
    copy = shutil.copytree(oracle.ROOT / "docs/example-paper", tmp_path / "first")
    build(copy / "icreport.toml")
    moved = copy.rename(tmp_path / "sent away")
    assert pages.compile_tex(moved / "paper.tex") == []
    assert "R21x21=" in pages.pdf_text(moved / "paper.pdf")


def test_a_folder_stands_for_its_manifest_and_the_preamble_is_printed(cli, manifest):
    Path("paper/icreport.toml").write_text(MANIFEST, "utf-8")
    assert r"\usepackage{amsmath,graphicx,booktabs,colortbl,tikz}" in cli("build paper").err
    assert "% Label: ic:K7-D3:matrix\n" in MADE[0].read_text()
    assert "preamble" not in cli("build paper").err


def test_line_ends_that_git_changed_make_no_file_stale(cli):
    Path("icreport.toml").write_text(
        'format = 1\n[[output]]\npath = ["a.tex", "a.json", "a.csv", "a.bib"]\nK = 4\nD = 1'
    )
    assert cli("build").status == 0
    for path in Path().glob("a.*"):
        path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    assert (cli("build --check").status, cli("build").out) == (0, "")
    Path("a.csv").write_bytes(Path("a.csv").read_bytes().replace(b"1", b"2"))
    assert cli("build --check")[:2] == (1, "stale: a.csv\n")
