"""No file is lost, and no signal or closed stream changes a result."""

import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from icreport import index_code
from icreport.cli import commands
from tests.support import oracle

posix = pytest.mark.skipif(sys.platform == "win32", reason="uses links, signals or descriptors")
ICREPORT = [sys.executable, "-m", "icreport"]
RELEASED = oracle.ROOT / "tests/released/1/paper/generated/matrix.tex"


def folder():
    return {path.name: path.read_text() for path in Path().iterdir()}


@pytest.mark.parametrize("command", ["report -K 3 -D 1 -o paper.tex", "build"])
def test_an_authors_file_is_kept_under_a_free_name(cli, command):
    Path("icreport.toml").write_text('format = 1\n[[output]]\npath = "paper.tex"\nK = 3\nD = 1')
    Path("paper.tex").write_text("mine")
    Path("paper.tex.bak").write_text("older")
    outcome = cli(command)
    assert (outcome.status, "kept as paper.tex.bak2" in outcome.err) == (0, True)
    assert (folder()["paper.tex.bak"], folder()["paper.tex.bak2"]) == ("older", "mine")
    edited = folder()["paper.tex"].replace("Problem", "Setting")
    Path("paper.tex").write_text(edited)
    cli(command)
    assert folder()["paper.tex.bak3"] == edited


@pytest.mark.parametrize("line_end", [b"\n", b"\r\n"])
def test_our_own_file_is_replaced_without_a_word(cli, line_end):
    Path("a.tex").write_bytes(index_code(4, 1).report(title="é").latex().encode().replace(b"\n", line_end))
    assert (cli("report -K 3 -D 1 -o a.tex"), list(folder())) == ((0, "a.tex\n", ""), ["a.tex"])


def test_a_file_of_release_1_leaves_no_backup_beside_it_unless_an_edit_shows(cli):
    shutil.copy(RELEASED, "a.tex")
    outcome = cli("report -K 3 -D 1 -o a.tex")
    assert (outcome.status, list(folder())) == (0, ["a.tex"])
    assert Path(outcome.err.split("it, ")[1].removesuffix(" is a copy\n")).read_text() == RELEASED.read_text()
    Path("a.tex").write_text(RELEASED.read_text() + "Mine.\n")
    cli("report -K 3 -D 1 -o a.tex")
    assert folder()["a.tex.bak"].endswith("Mine.\n")


def test_a_read_only_file_is_refused_before_anything_is_written(cli):
    Path("paper.tex").write_text("mine")
    Path("paper.tex").chmod(0o444)
    outcome = cli("report -K 3 -D 1 -o a.json -o paper.tex")
    assert (outcome.status, "read-only" in outcome.err, folder()) == (3, True, {"paper.tex": "mine"})


@posix
def test_links_do_not_hide_an_input_or_a_loop(cli):
    Path("L.csv").write_text("1\n1\n")
    os.link("L.csv", "same.csv")
    Path("loop.tex").symlink_to("loop.tex")
    Path("other.json").symlink_to("a.csv")
    assert "also an input" in cli("report -K 2 -D 1 --matrix L.csv -o same.csv").err
    assert "are one file" in cli("report -K 2 -D 1 -o a.csv -o other.json").err
    assert cli("report -K 2 -D 1 -o loop.tex").status == 2


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (r'title = "Codes for \theta"', r"line 5: in double quotes, the \t of \theta"),
        (r'title = "Rate \nu"', r"\nu is a control"),
        (r'author = """A \beta"""', r"\beta"),
        (r'matrix = "data\new.csv"', r"\new"),
        (r'title = "\alpha"', "single quotes"),
        ("K" + ".a" * 30_000 + " = 1", "a key of more than"),
        ("title = " + "[" * 5000, "not valid TOML"),
    ],
    ids=lambda value: value[:20],
)
def test_a_slip_in_a_manifest_is_named(cli, line, words):
    Path("icreport.toml").write_text(f'format = 1\n[[output]]\npath = "a.tex"\nD = 1\n{line}')
    outcome = cli("build")
    assert (outcome.status, words in outcome.err, outcome.err.count("\n")) == (2, True, 1)


def test_backslashes_that_are_meant_stay(cli):
    Path("icreport.toml").write_text(
        'format = 1 # "\\theta"\n[[output]]\npath = \'a.tex\'\nproblem = "wants\\tknows\\n1\\t2"\n'
        "title = 'For \\theta'\nauthor = \"A \\\\theta\\nand B\""
    )
    assert cli("build").status == 0
    assert folder()["a.tex"].count(r"\textbackslash{}theta") == 2


def test_an_unforeseen_error_is_not_a_no(cli, monkeypatch):
    monkeypatch.setattr(commands, "build_files", lambda *_: 1 / 0)
    outcome = cli("build")
    assert (outcome.status, "ZeroDivisionError" in outcome.err, outcome.err.count("\n")) == (70, True, 1)


@posix
@pytest.mark.parametrize("ending", ["| true", ">&-", ">&- 2>&-", "2>&1 | true"])
def test_a_closed_stream_changes_neither_files_nor_status(tmp_path, ending):
    outputs = "".join(f'[[output]]\npath = "{K}.csv"\nK = {K}\nD = 1\n' for K in range(2, 8))
    (tmp_path / "icreport.toml").write_text("format = 1\n" + outputs)

    def status(command):
        script = f'"$@" {command} {ending}; exit ${{PIPESTATUS[0]}}'
        result = subprocess.run(["bash", "-c", script, "bash", *ICREPORT], cwd=tmp_path, capture_output=True)
        assert b"Traceback" not in result.stderr
        return result.returncode

    assert (status("build --check"), status("build"), len(list(tmp_path.glob("*.csv")))) == (1, 0, 6)
    assert (status("check -K 2 -D 0 --matrix 2.csv"), status("show -K 7 -D 3")) == (1, 0)


INTERRUPTED_SEARCH = """
import os, signal, sys, icreport
from icreport import progress
from icreport.search import attempt
attempt._MOST_CLAUSES_IN_THIS_PROCESS = int(sys.argv[1])
signal.signal(signal.SIGINT, signal.default_int_handler)
def interrupt_once(step):
    if sys.argv[2] in step and due:
        os.system(f"(sleep 0.0{due.pop()}; kill -INT {os.getpid()}) &")
progress.LISTENER.set(interrupt_once)
for delay in (2, 4, 6):
    due = [delay]
    try:
        icreport.index_code(36, 17, shift=8, code="shortest", field=3, budget=10**9)
    except KeyboardInterrupt:
        print(signal.SIGINT in signal.pthread_sigmask(signal.SIG_BLOCK, []))
"""


@posix
@pytest.mark.parametrize("where", [("1000000000", "steps left"), ("0", "trying")], ids=["thread", "process"])
def test_every_interrupt_of_a_search_is_an_ordinary_one(where):
    result = subprocess.run(
        [sys.executable, "-c", INTERRUPTED_SEARCH, *where], capture_output=True, text=True, timeout=120
    )
    assert (result.returncode, result.stdout.split()) == (0, ["False"] * 3)


@posix
@pytest.mark.parametrize("module", ["typer", "sympy"])
def test_an_interrupt_during_an_import_is_quiet(tmp_path, module):
    (tmp_path / f"{module}.py").write_text(
        "import os, time\ntry:\n    os.kill(os.getpid(), 2); time.sleep(9)\nfinally:\n    raise ImportError"
    )
    result = subprocess.run(
        [*ICREPORT, "show", "-K", "3", "-D", "1"],
        cwd=tmp_path,
        capture_output=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    assert (result.returncode, result.stderr) == (130, b"")


def test_a_bibliography_that_loses_an_entry_says_so(cli):
    assert "no longer" not in cli("region -K 3 -D 1 --fragment --cite -o a.tex -o a.bib").err
    assert "a.bib no longer holds ic:region;" in cli("report -K 3 -D 1 --fragment --cite -o b.tex -o a.bib").err
