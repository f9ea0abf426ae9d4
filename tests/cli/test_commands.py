import os
import subprocess
import sys
from pathlib import Path

import pytest

import icreport
from icreport.cli import progress


@pytest.mark.parametrize(
    ("command", "status", "words"),
    [
        ("report -K 5 -D 5", 2, "D = 5 must be less than K = 5"),
        ("report -K 5 -D -1", 2, "D = -1 is negative"),
        ("report -K -5 -D 1", 2, "K >= 1"),
        ("report -K 5", 2, "-K and -D"),
        ("report -K five -D 1", 2, "'five'"),
        ("report -K 10000000000000 -D 1", 2, "past the limit"),
        ("report -K 5 -D 1 --field 6", 2, "no field has 6 elements"),
        ("report -K 5 -D 1 -o a.docx", 2, "unknown extension '.docx'"),
        ("report -K 5 -D 1 --sections matrx", 2, "did you mean 'matrix'"),
        ("report -K 5 -D 1 --style acm", 2, "article, ieee"),
        ("report -K 5 -D 1 --receiver 6", 2, "use 1 to 5"),
        ("report -K 5 -D 1 --shift a", 2, "whole number"),
        ("report -K 5 -D 1 --variants --dual", 2, "--variants and --dual"),
        ("report -K 5 -D 1 --code mds --form compact", 2, "--form compact needs"),
        ("report -K 5 -D 1 --caption a", 2, "--sections matrix"),
        ("report -K 5 -D 1 --title a\x1b[31m", 2, "U+001B"),
        ("report -K 5 -D 1 --label a}b", 2, "--label"),
        ("report --problem missing.txt", 2, "cannot read missing.txt"),
        ("report -K 2 -D 1 --matrix file.csv -o file.csv", 2, "also an input"),
        ("report -K 2 -D 0 --matrix file.csv", 1, "icreport check"),
        ("report -K 5 -D 1 -o a.tex -o file.csv/a.tex", 3, "cannot write"),
        ("check -K 5 -D 1", 2, "--matrix"),
        ("table -K 5 -D 7..9", 2, "no problem exists"),
        ("table -K 1..1000000000", 2, "limit"),
        ("table -K 1000000000", 2, "limit"),
        ("table -K 5-9", 2, "5..12"),
        ("build", 2, "cannot read icreport.toml"),
        ("reprot", 2, "reprot"),
    ],
)
def test_bad_input_gets_one_line_its_status_and_no_file(cli, command, status, words):
    Path("file.csv").write_text("1\n1\n")
    outcome = cli(command)
    assert (outcome.status, outcome.out, outcome.err.count("\n")) == (status, "", 1)
    assert words in outcome.err
    assert [path.name for path in Path().iterdir()] == ["file.csv"]


def test_a_full_disk_leaves_the_old_file_whole(cli, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    Path("a.json").write_text("earlier")
    monkeypatch.setattr(os, "fsync", full)
    outcome = cli("report -K 5 -D 1 -o a.json")
    assert (outcome.status, "no space left" in outcome.err) == (3, True)
    assert [(path.name, path.read_text()) for path in Path().iterdir()] == [("a.json", "earlier")]


def test_only_the_named_files_are_written(cli):
    assert cli("report -K 3 -D 1 -o a.csv") == (0, "a.csv\n", "")
    assert [(path.name, path.read_text()) for path in Path().iterdir()] == [("a.csv", "1,0\n0,1\n1,1\n")]


@pytest.mark.parametrize(("field", "status"), [("", 1), ("--field 2", 1), ("--field 4", 1), ("--field 3", 0)])
def test_check_exits_by_the_field_asked_about(cli, field, status):
    Path("L.txt").write_text("1 1\n1 -1\n")
    outcome = cli(f"check -K 2 -D 0 --matrix L.txt {field}")
    assert outcome.status == status
    assert "every field except characteristic 2." in outcome.out
    assert ("Receiver 2 cannot decode: in characteristic 2, row 2 = row 1." in outcome.out) == bool(status)


def test_long_work_shows_progress(cli, monkeypatch):
    monkeypatch.setattr(progress, "_QUIET_SECONDS", 0)
    assert "steps left" in cli("report -K 7 -D 2 --shift 2 --code shortest -o a.json").err
    assert "row 1 of 5" in cli("table -K 5").err


def test_version(cli):
    assert cli("--version") == (0, f"icreport {icreport.__version__}\n", "")


@pytest.mark.parametrize(
    "command",
    [
        "--help",
        "report --help",
        "report -K 5 -D 9",
        "report -K 5 -D 1 --field 6",
        "report -K 5 -D 1 -o a.docx",
        "report -K 1000000000 -D 370000001 --form explicit",
        "report -K 610 -D 233 -o a.json",
    ],
)
def test_light_work_imports_neither_sympy_nor_numpy(tmp_path, command):
    call = [sys.executable, "-X", "importtime", "-m", "icreport", *command.split()]
    lines = subprocess.run(call, cwd=tmp_path, capture_output=True, text=True).stderr.splitlines()
    imported = {line.split("|")[-1].strip() for line in lines}
    assert "icreport.cli.main" in imported
    assert not imported & {"sympy", "numpy"}


def test_output_does_not_depend_on_hash_order(tmp_path):
    def made(seed):
        command = "report -K 7 -D 2 --shift 2 --receiver 3 --form compact -o a.tex -o a.json"
        environment = os.environ | {"PYTHONHASHSEED": seed}
        subprocess.run([sys.executable, "-m", "icreport", *command.split()], cwd=tmp_path, env=environment, check=True)
        return [(tmp_path / name).read_bytes() for name in ("a.tex", "a.json")]

    assert made("1") == made("2")
