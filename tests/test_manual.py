"""The README and the manual: their examples run, and their links lead somewhere."""

import doctest
import re
import shlex
from pathlib import Path

import pytest
import typer

from icreport.cli.commands import app
from icreport.readers.problems.problem import read_problem
from tests.support.oracle import ROOT

PAGES = [ROOT / "README.md", ROOT / "output/examples/README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.S | re.M)


def having(language):
    return pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, language)], ids=lambda page: page.name)


@having("console")
def test_commands_run_and_print_what_is_shown(cli, page):
    for manifest in blocks(page, "toml"):
        Path("icreport.toml").write_text(manifest)
    for command, shown in re.findall(r"^\$ icreport (.*)\n((?:[^$].*\n)*)", "".join(blocks(page, "console")), re.M):
        outcome = cli("", *shlex.split(command, comments=True))
        assert outcome.status == 0, outcome.err
        assert outcome.out.startswith(shown)


@having("pycon")
def test_python_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    failed, attempted = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert (failed, attempted > 0) == (0, True)


def test_the_examples_in_the_help_are_accepted():
    group = typer.main.get_command(app)
    for command in (group, *group.commands.values()):
        for example in command.epilog.split("\n\n")[1:]:
            _, name, *arguments = shlex.split(example)
            assert group.commands[name].make_context(name, arguments).params


def test_every_flag_is_in_the_manual():
    manual = (ROOT / "docs/command-line.md").read_text("utf-8") + (ROOT / "docs/paper.md").read_text("utf-8")
    flags = {option.opts[0] for c in typer.main.get_command(app).commands.values() for option in c.params}
    assert [flag for flag in flags if flag.startswith("-") and f"`{flag}" not in manual] == []


def test_the_forms_of_a_problem_agree():
    table = (ROOT / "docs/problems.md").read_text("utf-8").split("| form | example |")[1].split("| a table")[0]
    examples = [text for row in table.splitlines()[2:] for text in re.findall("`([^`…]*)`", row.split(" | ")[1])[:1]]
    assert [str(read_problem(text)) for text in examples] == ["(1|2,3),(2|3),(3|-)"] * 8


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r'(?:\]\(|src=")([^)"#]+)#?([^)"]*)', page.read_text("utf-8")):
        assert (page.parent / target).exists()
        if anchor:
            headings = re.findall("^#+ (.*)", (page.parent / target).read_text("utf-8"), re.M)
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings]


def test_the_readme_shows_our_own_latex():
    (shown,) = blocks(ROOT / "README.md", "latex")
    assert " ".join(shown.split()) in " ".join((ROOT / "output/examples/snippet.tex").read_text().split())
