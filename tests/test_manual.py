"""The README and the manual: their examples run, and their links lead somewhere."""

import doctest
import re
import shlex
import subprocess
import tomllib
from pathlib import Path

import nbformat
import pytest
import typer
from nbclient import NotebookClient

from icreport.cli.commands import app
from icreport.readers.problems.problem import read_problem
from tests.support import pages
from tests.support.oracle import ROOT

PAGES = [*sorted(ROOT.glob("*.md")), ROOT / "output/examples/README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.S | re.M)


def having(language):
    return pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, language)], ids=lambda page: page.name)


def follow(page, cli):
    """Save the files that the page names, and run its commands."""
    saved = re.findall(r" as `([\w.]+)`:\n\n```\w+\n(.*?)^```", page.read_text("utf-8"), re.S | re.M)
    for name, content in saved:
        Path(name).write_text(content)
    for manifest in blocks(page, "toml"):
        Path("icreport.toml").write_text(manifest)
    for command, shown in re.findall(r"^\$ icreport (.*)\n((?:[^$].*\n)*)", "".join(blocks(page, "console")), re.M):
        outcome = cli("", *shlex.split(command, comments=True))
        assert outcome.status == 0, outcome.err
        assert outcome.out.startswith(shown)


@having("console")
def test_commands_run_and_print_what_is_shown(cli, page):
    follow(page, cli)


def test_the_commands_in_the_readmes_table_run(cli):
    commands = re.findall(r"\| `icreport (.*)` \|", (ROOT / "README.md").read_text("utf-8"))
    assert [cli("", *shlex.split(each.replace(r"\|", "|"))).status for each in commands] == [0] * 7


@pytest.mark.tex("bibtex")
def test_the_tutorial_ends_in_a_compiled_paper(cli):
    follow(ROOT / "docs/tutorial.md", cli)
    paper = Path("paper.tex")
    paper.write_text(paper.read_text().replace(r"\input{appendix}", r"\input{appendix}\input{region}"))
    pages.compile_tex(Path("paper.tex").resolve())
    subprocess.run(["bibtex", "paper"], check=True, capture_output=True)
    assert pages.compile_tex(Path("paper.tex").resolve()) == []
    text = pages.pdf_text(Path("paper.pdf"))
    assert all(each in text for each in ("Proposition1inAppendixA", "Blasiak", "Arbabjolfaei"))


def test_the_notebook_runs_and_displays_its_objects(tmp_path):
    notebook = nbformat.read(ROOT / "docs/tutorial.ipynb", as_version=4)
    NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    assert [each.text for each in outputs if each.get("name") == "stderr"] == []
    shown = "\n".join(each.data.get("text/markdown", each.data["text/plain"]) for each in outputs if "data" in each)
    assert shown.count("data:image/svg+xml") == 2
    # The last are (1 − 0.98^w)/2 for 11 symbols and for 2.
    assert all(each in shown for each in ("Receiver 3 cannot decode", "checked:", "Proposition 1", "[0.0996, 0.0198]"))


def test_the_release_files_name_this_version(cli):
    version = cli("--version").out.split()[-1]
    assert f"\nversion: {version}\n" in (ROOT / "CITATION.cff").read_text()
    assert re.findall("^## (.*)", (ROOT / "CHANGELOG.md").read_text("utf-8"), re.M)[0] == version
    assert cli("report -K 4 -D 1 --cite --fragment -o a.tex -o a.json -o a.bib").status == 0
    assert [path for path in Path().glob("a.*") if version in path.read_text("utf-8")] == []


def test_every_dependency_has_its_licence_stated():
    needed = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    stated = (ROOT / "docs/licences.md").read_text("utf-8").lower()
    assert [each for each in needed if re.match(r"[\w-]+", each)[0] not in stated] == []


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
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def test_the_readme_shows_our_own_latex():
    (shown,) = blocks(ROOT / "README.md", "latex")
    assert " ".join(shown.split()) in " ".join((ROOT / "output/examples/snippet.tex").read_text().split())
