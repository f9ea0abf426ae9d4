"""The commands."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from icreport import files, progress
from icreport.api.build import build_files
from icreport.api.check import check as check_code
from icreport.api.draft import Draft, check_templates, checked_outputs, preamble_advice
from icreport.api.instance import CheckOptions, CodeOptions, instance
from icreport.api.region import RegionDraft, RegionOptions
from icreport.api.report import ReportDraft, ReportOptions, check_content
from icreport.api.table import TableDraft, TableOptions
from icreport.cli.flags import with_flags
from icreport.document.options import Content
from icreport.option_names import as_key, spelling_options
from icreport.version import __version__

Outputs = Annotated[
    list[Path] | None,
    typer.Option(
        "-o",
        "--output",
        help="A .tex, .pdf, .json, .csv or .bib file. Repeat for several.",
        metavar="PATH",
        rich_help_panel="Output",
        show_default=False,
    ),
]
app = typer.Typer(
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _examples(*commands: str) -> str:
    return "\n\n".join(["Examples:", *(f"icreport {command}" for command in commands)])


@app.callback(
    invoke_without_command=True,
    epilog=_examples("report -K 44 -D 17", "show -K 7 -D 3", "table -K 5..12 -D 1..4"),
)
def icreport(
    context: typer.Context,
    version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
) -> None:
    """Proved, publication-ready reports for index coding problems."""
    if version:
        print(f"icreport {__version__}")
        raise typer.Exit
    if context.invoked_subcommand is None:
        print(context.get_help())


def _report(code: CodeOptions, chosen: ReportOptions, outputs: Sequence[Path] = ()) -> tuple[Draft, str]:
    """The report that these options ask for, and its name. Every value is checked before the work starts."""
    check_templates(chosen)
    request = instance(code)
    check_content([request], chosen)
    checked_outputs(outputs, request.inputs)
    solution = request.solve()
    return ReportDraft([request], [solution], chosen), solution.name


def _say(result: object, end: str = "\n") -> None:
    progress.finish()
    print(result, end=end)


def _write(draft: Draft, outputs: Sequence[Path]) -> None:
    for path in draft.written(outputs):
        _say(files.shown(path))
    if packages := draft.packages(outputs):
        print(preamble_advice(packages))
    _advise(draft, outputs)


def _advise(draft: Draft, outputs: Sequence[Path] = ()) -> None:
    for line in draft.advice(outputs):
        progress.notice(line)


@app.command(
    epilog=_examples(
        "report -K 44 -D 17",
        "report -K 12 -U 1 -D 2 --style ieee -o two-sided.pdf",
        "report -K 21 -D 4 --fragment --sections matrix -o matrix.tex",
        'report --problem "(1|2,3),(2|3),(3|-)" -o code.json',
    )
)
@with_flags(CodeOptions, ReportOptions)
def report(code: CodeOptions, chosen: ReportOptions, output: Outputs = None) -> None:
    """Write a report. By default: output/NAME.tex and output/NAME.pdf."""
    made, name = _report(code, chosen, output or ())
    stem = "-".join([name, *(option for option in ("variants", "fragment") if getattr(chosen, option))])
    usual = [Path("output", stem + suffix) for suffix in ([".tex"] if chosen.fragment else [".tex", ".pdf"])]
    _write(made, output or usual)


@app.command(epilog=_examples("show -K 7 -D 3", "show -K 21 -D 4 --sections decoding --receiver 13"))
@with_flags(CodeOptions, Content, on_screen=True)
def show(code: CodeOptions, content: Content) -> None:
    """Print a report in the terminal."""
    draft, _ = _report(code, ReportOptions.from_values(vars(content)))
    draft.show()
    _advise(draft)


@app.command(epilog=_examples("check -K 7 -D 3 --matrix draft.tex", "check --problem p.csv --matrix L.csv --field 2"))
@with_flags(CheckOptions)
def check(chosen: CheckOptions) -> None:
    """Say over which fields your matrix is a valid code, and why it fails."""
    verdict = check_code(**vars(chosen))
    _say(verdict)
    raise typer.Exit(0 if verdict else 1)


@app.command(
    epilog=_examples(
        "table -K 5..12 -D 1..4", "table -K 9 -U 0..2 -o rates.pdf", "table --problem many.txt -o rows.csv"
    )
)
@with_flags(TableOptions)
def table(chosen: TableOptions, output: Outputs = None) -> None:
    """Give one summary row per instance. By default in the terminal."""
    _write_or_show(TableDraft(chosen), output, chosen.fragment)


@app.command(
    epilog=_examples('region --problem "(1|2),(2|3),(3|1)"', "region -K 5 -U 1 -D 1 -o pentagon.pdf -o pentagon.json")
)
@with_flags(RegionOptions)
def region(chosen: RegionOptions, output: Outputs = None) -> None:
    """Prove the capacity region of a small problem. By default in the terminal."""
    _write_or_show(RegionDraft(chosen), output, chosen.fragment)


def _write_or_show(draft: Draft, outputs: Sequence[Path] | None, is_fragment: bool) -> None:
    if outputs:
        _write(draft, outputs)
        return
    if is_fragment:
        _say(draft.latex(), end="")
    else:
        draft.show()
    _advise(draft)


@app.command(epilog=_examples("verify code.json"))
def verify(
    export: Annotated[
        Path, typer.Argument(help="A .json file that icreport wrote.", metavar="FILE", show_default=False)
    ],
) -> None:
    """Check an export again, code and bound, from the file alone."""
    from icreport.api.verify import verify as verify_export

    verification = verify_export(export)
    _say(verification)
    raise typer.Exit(0 if verification else 1)


@app.command(epilog=_examples("build", "build paper/icreport.toml --check"))
def build(
    manifest: Annotated[Path, typer.Argument(help="The list of outputs, or its folder.")] = Path("icreport.toml"),
    check: Annotated[bool, typer.Option("--check", help="Write nothing; list stale files and exit 1 if any.")] = False,
) -> None:
    """Write all of a paper's generated files, from its manifest."""
    changes = total = 0
    outcomes, drafts = build_files(manifest, check)
    for path, changed in outcomes:
        changes, total = changes + changed, total + 1
        if changed:
            _say(("stale: " if check else "") + files.shown(path))
    progress.finish()
    if changes and not check:
        with spelling_options(as_key):
            for draft, paths in drafts:
                _advise(draft, paths)
        if packages := {name for draft, paths in drafts for name in draft.packages(paths)}:
            print(preamble_advice(packages), file=sys.stderr)
    if total > changes:
        print(f"{total - changes} of {total} files {'are' if check else 'were'} up to date", file=sys.stderr)
    raise typer.Exit(1 if check and changes else 0)
