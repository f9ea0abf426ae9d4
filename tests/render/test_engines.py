import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from icreport import index_code, limits
from icreport.render.latex.escaping import _KERNEL, _OWN
from tests.support import pages

ENGINES = [
    pytest.param(name, marks=pytest.mark.tex(name, "lmodern.sty")) for name in ("pdflatex", "lualatex", "xelatex")
]
ENGINES.append("typst")
posix = pytest.mark.skipif(sys.platform == "win32", reason="uses a shell script as the engine")


@pytest.fixture
def fake_tex(tmp_path, monkeypatch):
    """Put a script in the place of pdflatex."""

    def install(script):
        (tmp_path / "bin").mkdir()
        (tmp_path / "bin/pdflatex").write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / "bin/pdflatex").chmod(0o755)
        monkeypatch.setenv("PATH", f"{tmp_path / 'bin'}{os.pathsep}{os.environ['PATH']}")

    return install


def test_without_tex_auto_uses_typst_and_a_named_engine_fails(cli, monkeypatch):
    monkeypatch.setenv("PATH", "")
    outcome = cli("report -K 44 -D 17")
    assert outcome.out.split() == [str(Path("output/K44-D17.tex")), str(Path("output/K44-D17.pdf"))]
    assert (outcome.status, outcome.err.count("\n"), "Typst" in outcome.err) == (0, 1, True)
    assert "R44x44=y17-x17" in pages.pdf_text("output/K44-D17.pdf")
    named = cli("report -K 7 -D 3 --engine pdflatex -o b.pdf")
    assert (named.status, "pdflatex is not installed" in named.err, Path("b.pdf").exists()) == (3, True, False)


@pytest.mark.tex
def test_a_missing_package_makes_only_auto_fall_back(cli):
    Path("mine").mkdir()
    Path("mine/preamble.tex.j2").write_text(r"\usepackage{nosuchpackage}")
    outcome = cli("report -K 7 -D 3 --templates mine -o a.pdf")
    assert (outcome.status, outcome.err.count("\n")) == (0, 1)
    assert "pdflatex lacks nosuchpackage.sty, so the embedded Typst engine makes the PDF" in outcome.err
    assert cli("report -K 7 -D 3 --templates mine --engine pdflatex -o b.pdf").status == 3


@pytest.mark.tex
def test_a_failure_shows_texs_line_keeps_the_files_and_spoils_no_retry(cli):
    Path("mine").mkdir()
    Path("mine/paragraph.tex.j2").write_text(r"\typeout{é}\nosuchmacro")
    Path("a.pdf").write_text("earlier")
    outcome = cli("report -K 7 -D 3 --templates mine -o a.pdf -o a.tex")
    assert outcome.status == 3
    assert "! Undefined control sequence" in outcome.err
    assert r"\nosuchmacro" in outcome.err
    assert (Path("a.pdf").read_text(), Path("a.tex").exists()) == ("earlier", True)
    assert cli("report -K 7 -D 3 -o a.pdf").status == 0
    assert sorted(path.name for path in Path().iterdir()) == ["a.pdf", "a.tex", "mine"]


@pytest.mark.tex
def test_tex_runs_without_shell_escape(cli):
    Path("mine").mkdir()
    Path("mine/document.tex.j2").write_text(r"escape=\the\pdfshellescape")
    assert cli("report -K 1 -D 0 --templates mine --engine pdflatex -o a.pdf").status == 0
    assert "escape=0" in pages.pdf_text("a.pdf")


@pytest.mark.parametrize("engine", ENGINES)
def test_odd_paths_work_and_the_same_input_gives_the_same_bytes(cli, engine):
    for path in ("my dir/v1.2 (a).pdf", "b.pdf"):
        assert cli(f"report -K 7 -D 3 --engine {engine} -o", path).status == 0
    assert Path("my dir/v1.2 (a).pdf").read_bytes() == Path("b.pdf").read_bytes()
    assert "??" not in pages.pdf_text("b.pdf")


@pytest.mark.parametrize("engine", ENGINES)
def test_users_text_prints_as_typed(cli, engine):
    title, author = r"a_b \x ~ ^ 50% #1 & { $y$ <b>|*c* @d [e] -- // `f` " + '"g" O\'H', "Łukasz ó α Ωmega ąß"
    assert cli(f"report -K 2 -D 1 --engine {engine} -o a.pdf --title", title, "--author", author).status == 0
    text = pages.pdf_text("a.pdf")
    assert pages.squeezed(title) in text
    assert pages.squeezed(author) in text


@pytest.mark.parametrize("engine", ENGINES)
def test_a_character_that_cannot_be_set_is_named(cli, engine):
    outcome = cli(f"report -K 2 -D 1 --engine {engine} -o a.pdf --title", "a 中 b")
    assert (outcome.status, "中 (U+4E2D" in outcome.err, Path("a.pdf").exists()) == (3, True, False)


@pytest.mark.tex("ecrm1000.tfm")
def test_every_character_that_we_spell_compiles_in_a_bare_host(tmp_path):
    letters = "".join(chr(n) for n in range(33, 0x2300) if n < 127 or _KERNEL.match(chr(n)) or chr(n) in _OWN)
    parts = [" ".join(letters[start : start + 200]) for start in range(0, len(letters), 200)]
    sources = [
        index_code(1, 0).report(fragment=True, sections="proof", title=p, label=str(n)) for n, p in enumerate(parts)
    ]
    body = "".join(each.latex() for each in sources)
    (tmp_path / "a.tex").write_text(
        rf"\documentclass{{article}}\usepackage{{amsmath}}\begin{{document}}{body}\end{{document}}"
    )
    assert pages.compile_tex(tmp_path / "a.tex") == []


@posix
def test_an_engine_that_hangs_is_stopped(cli, fake_tex, monkeypatch):
    fake_tex("sleep 600")
    monkeypatch.setattr(limits, "ENGINE_SECONDS", 0.2)
    outcome = cli("report -K 2 -D 1 -o a.pdf")
    assert (outcome.status, "did not finish" in outcome.err) == (3, True)


@posix
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, getattr(signal, "SIGHUP", None)])
def test_an_interrupt_leaves_no_file_and_no_engine(fake_tex, tmp_path, stop):
    fake_tex(f"echo $$ $PWD > '{tmp_path}/draft'; mv '{tmp_path}/draft' '{tmp_path}/started'; exec sleep 600")
    command = [sys.executable, "-m", "icreport", "report", "-K", "2", "-D", "1", "-o", "out/a.pdf"]
    process = subprocess.Popen(
        command, cwd=tmp_path, stderr=subprocess.PIPE, preexec_fn=lambda: signal.signal(stop, signal.SIG_DFL)
    )
    while not (tmp_path / "started").exists() and process.poll() is None:
        time.sleep(0.05)
    process.send_signal(stop)
    assert (process.communicate(timeout=60)[1], process.returncode) == (b"", 130)
    engine, folder = (tmp_path / "started").read_text().split()
    with pytest.raises(ProcessLookupError):
        os.kill(int(engine), 0)
    assert not Path(folder).exists()
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("style", ["article", "ieee"])
@pytest.mark.parametrize("engine", ENGINES)
def test_names_and_signs_read_back(cli, engine, style):
    title, author = "µ ² ½ ª ¥", "Nguyễn, Άλφα, Ștefan Țară, Dvořák, Māori"
    assert (
        cli(f"report -K 2 -D 1 --style {style} --engine {engine} -o a.pdf --title", title, "--author", author)[0] == 0
    )
    assert pages.squeezed(title + author) in pages.pdf_text("a.pdf")


@pytest.mark.parametrize("name", ["Trương Thảo", "Чебышёв"])
@pytest.mark.parametrize("style", ["article", "ieee"])
def test_auto_moves_to_an_engine_that_has_the_letters(cli, name, style):
    outcome = cli(f"report -K 2 -D 1 --style {style} -o a.pdf --author", name)
    assert (outcome.status, "makes the PDF" in outcome.err) == (0, True)
    assert pages.squeezed(name) in pages.pdf_text("a.pdf")


@pytest.mark.tex
@pytest.mark.parametrize("variable", ["TEXINPUTS", "TEXINPUTS_pdflatex"])
def test_a_users_own_report_is_not_read(cli, monkeypatch, tmp_path, variable):
    Path("report.tex").write_text(r"\documentclass{article}\begin{document}Theirs\end{document}")
    Path("report.aux").write_text(r"\broken")
    monkeypatch.setenv(variable, f"{tmp_path}{os.pathsep}")
    assert cli("report -K 2 -D 1 --engine pdflatex -o a.pdf").status == 0
    assert "y1=x1+x2" in pages.pdf_text("a.pdf")


@posix
@pytest.mark.parametrize("damage", ["head -c 3000 {0}", "head -c 3000 {0}; tail -c +4000 {0}"])
def test_only_a_whole_pdf_replaces_a_good_one(cli, fake_tex, tmp_path, damage):
    cli("report -K 2 -D 1 --engine typst -o a.pdf")
    good = Path("a.pdf").read_bytes()
    fake_tex(f"({damage.format(tmp_path / 'a.pdf')}) > report.pdf")
    outcome = cli("report -K 3 -D 1 -o a.pdf")
    assert (outcome.status, "incomplete PDF" in outcome.err, Path("a.pdf").read_bytes()) == (3, True, good)
