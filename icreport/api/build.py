"""All the generated files of a paper, from its manifest."""

import os
import re
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from icreport import files, progress, values
from icreport.api.draft import Draft, bibliography, check_templates, checked_outputs, command_line
from icreport.api.instance import CodeOptions, instance, names_file
from icreport.api.region import RegionDraft, RegionOptions
from icreport.api.report import ReportDraft, ReportOptions, check_content
from icreport.api.table import TableDraft, TableOptions
from icreport.backups import write_keeping_edits
from icreport.errors import IcreportError, InputError
from icreport.option_names import as_key, spelling_options
from icreport.readers.manifest import Entry, Values, read_manifest
from icreport.values import StrPath


def build(manifest: StrPath = "icreport.toml", *, check: bool = False) -> list[Path]:
    """Write all the files that a paper's manifest lists.

    Args:
        manifest: The path of icreport.toml, or of its folder.
        check: Write nothing, and only find the files that are missing or out of date.

    Returns:
        The paths that changed, or with `check` those that would.

    Raises:
        InputError: An entry is wrong. Nothing is written then.
        OutputError: A PDF engine or the disk failed.

    >>> Path("icreport.toml").write_text('format = 1\\n[[output]]\\npath = "L.csv"\\nK = 3\\nD = 1')
    48
    >>> [path.name for path in build()], build(check=True)
    (['L.csv'], [])
    """
    outcomes, _ = build_files(values.path("manifest", manifest), check)
    return [path for path, changed in outcomes if changed]


def build_files(manifest: Path, check: bool) -> tuple[Iterator[tuple[Path, bool]], list[tuple[Draft, list[Path]]]]:
    """Make every entry. Give an iterator that writes each file and says whether it differed, and the drafts."""
    manifest = manifest / "icreport.toml" if os.path.isdir(manifest) else manifest  # noqa: PTH112 (it never raises)
    every = read_manifest(manifest, CodeOptions, ReportOptions, table=TableOptions, region=RegionOptions)
    # A .bib file holds what the whole manifest cites, so it needs no instance, and several entries may name it.
    entries = [each for each in every if not all(map(_is_bib, each.paths)) or each.names_instance]
    planned = [_plan(entry, manifest) for entry in entries]
    _check_paths(every, [manifest, *(path for _, read in planned for path in read)], check)
    made: list[tuple[Path, bytes]] = []
    waiting, drafts = [], []
    for n, (entry, (work, _)) in enumerate(zip(entries, planned, strict=True), 1):
        paths = [path for path in entry.paths if not _is_bib(path)]
        with _located(entry.place), progress.task(f"output {n} of {len(entries)}"):
            drafts.append((draft := work(), paths))
            texts, pdfs = draft.prepare(paths)
        made += texts
        if len(texts) < len(set(paths)):
            waiting.append((entry, pdfs))
    made += _bibliographies(every, drafts)

    def outcomes() -> Iterator[tuple[Path, bool]]:
        yield from (_settle(path, content, check) for path, content in made)
        for entry, pdfs in waiting:
            with _located(entry.place), progress.task(entry.place):
                settled = [_settle(path, content, check) for path, content in pdfs]
            yield from settled

    return outcomes(), drafts


def _check_paths(entries: Sequence[Entry], inputs: Sequence[Path], only_reading: bool) -> None:
    """No output may be an input, or belong to two entries."""
    owners: dict[Hashable, str] = {}
    for entry in entries:
        with _located(entry.place):
            for path in checked_outputs(entry.paths, inputs, only_reading):
                if not _is_bib(path) and owners.setdefault(files.identity(path), entry.place) != entry.place:
                    raise InputError(f"the key path repeats a file of {owners[files.identity(path)]}")


def _bibliographies(entries: Sequence[Entry], drafts: Sequence[tuple[Draft, list[Path]]]) -> list[tuple[Path, bytes]]:
    citing = [draft for draft, paths in drafts if not paths or any(path.suffix.lower() == ".tex" for path in paths)]
    paths = dict.fromkeys(path for entry in entries for path in entry.paths if _is_bib(path))
    return [(path, bibliography(citing).encode()) for path in paths]


def _is_bib(path: Path) -> bool:
    return path.suffix.lower() == ".bib"


def _settle(path: Path, content: bytes, check: bool) -> tuple[Path, bool]:
    return path, not files.holds(path, content) if check else write_keeping_edits(path, content)


@contextmanager
def _located(place: str) -> Iterator[None]:
    """Name the entry in an error, and speak of its keys rather than of flags."""
    try:
        with spelling_options(as_key):
            yield
    except IcreportError as error:
        raise type(error)(f"{place}: {error}") from None


def _relative(given: Values, folder: Path) -> Values:
    """Paths count from the manifest's folder."""
    return {
        key: folder / value if isinstance(value, str) and names_file(key, value, folder) else value
        for key, value in given.items()
    }


def _plan(entry: Entry, manifest: Path) -> tuple[Callable[[], Draft], Sequence[Path]]:
    """Check an entry in full. Give the work that it asks for, and the files that it reads."""
    folder, command = manifest.parent, command_line("build", manifest.name)
    given = _relative(entry.options, folder)
    if not given.get("label") and (entry.command == "table" or len(entry.instances) > 1):
        given["label"] = re.sub(r"[^A-Za-z0-9]+", "-", entry.paths[0].stem)
    with _located(entry.place):
        if entry.command == "table":
            table = TableDraft(TableOptions(**given), command)
            return lambda: table, table.inputs
        if entry.command == "region":
            region = RegionDraft(RegionOptions(**given), command)
            return lambda: region, region.inputs
        chosen = ReportOptions(**given)
        check_templates(chosen)
    instances = []
    for n, each in enumerate(entry.instances, 1):
        with _located(f"{entry.place}, instance {n}" if len(entry.instances) > 1 else entry.place):
            instances.append(instance(CodeOptions(**_relative(each, folder))))
            check_content(instances[-1:], chosen)

    def work() -> Draft:
        return ReportDraft(instances, [each.solve() for each in instances], chosen, command)

    return work, [path for each in instances for path in each.inputs]
