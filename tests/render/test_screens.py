"""The terminal and the notebook."""

import os
import re
import subprocess
import sys

import pytest

from icreport import index_code, table


def show(arguments, **settings):
    environment = {k: v for k, v in os.environ.items() if "COLOR" not in k} | {"COLUMNS": "80"} | settings
    return subprocess.run([sys.executable, "-m", "icreport", *arguments.split()], env=environment, capture_output=True)


@pytest.mark.parametrize(
    "command",
    [
        "show -K 44 -D 17 --receiver 8",
        "show -K 70 -D 3 --form explicit",
        "show -K 30 -D 3 --code mds",
        "show -K 47 -D 20 --permute 5",
        "show -K 956722026041 -D 365435296162",
        "table -K 1000000000 -D 370000001",
        "report --help",
    ],
)
def test_output_fits_80_columns_with_nothing_cut(cli, command):
    outcome = cli(command)
    assert outcome.status == 0
    assert max(map(len, outcome.out.splitlines())) <= 80
    assert not re.search(r"\d…", outcome.out)


def test_colour_goes_only_where_it_is_wanted():
    terminal = {"FORCE_COLOR": "1", "TERM": "xterm-256color"}
    assert b"48;5;" in show("show -K 7 -D 3", **terminal).stdout
    assert b"\x1b" not in show("show -K 7 -D 3", NO_COLOR="1", **terminal).stdout
    assert b"\x1b" not in show("show -K 7 -D 3").stdout


def test_an_ascii_terminal_gets_ascii():
    result = show("show -K 12 -U 1 -D 3 --form compact --title Łódź", PYTHONIOENCODING="ascii")
    assert (result.returncode, result.stderr) == (0, b"")
    assert "s_j = x_{j,1} + x_{j-1,2}" in result.stdout.decode("ascii")


def test_a_closed_pipe_is_no_error():
    command = [sys.executable, "-m", "icreport", "show", "-K", "7", "-D", "3"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_users_text_is_not_markup(cli):
    title = "[bold]a[/bold] :smile: <b>$x$</b> *y*"
    assert cli("show -K 1 -D 0 --title", title).out.startswith(title)
    heading = index_code(1, 0).report(title=title)._repr_markdown_().splitlines()[0]
    assert not re.search(r"[\[*$]|<b>", heading)


@pytest.mark.parametrize(
    "make",
    [
        lambda: index_code(7, 3),
        lambda: index_code(7, 3).report(variants=True),
        lambda: index_code(12, 2, U=1).report(form="compact"),
        lambda: index_code(100, 37),
        lambda: index_code(10**9, 370_000_001).report(),
        lambda: index_code(10**9, 370_000_001).report(form="explicit"),
        lambda: index_code(60, 3, code="mds"),
        lambda: table("1..40"),
    ],
)
def test_notebook_output_is_short_and_uses_only_mathjax(make):
    known = (
        "mathbf mathsf mathrm boldsymbol dots cdots times to le sum bmod lfloor rfloor text left right begin end "
        "hline lambda pi alpha Delta beta ge frac"
    )
    markdown = make()._repr_markdown_()
    assert 100 < len(markdown) <= 20_000
    assert set(re.findall(r"\\([a-zA-Z]+)", markdown)) <= set(known.split())
    assert markdown.count("$") % 2 == 0
