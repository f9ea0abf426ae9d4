"""Telling a .tex or .bib file that we wrote from an author's own work, which is kept before it is replaced."""

import re
import shutil
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from icreport import files
from icreport.progress import LOG

_SEAL = "% Checksum {}: if you edit this file, icreport backs it up before replacing it.\n"
_BIBTEX_KEY = re.compile(rb"^@[a-z]+\{(ic:[a-z-]+),$", re.M)
_RELEASE_1 = re.compile(
    rb"(?:% Needs: [^\n]*\n)?% Made by: icreport .*\n(?:\\par\\endgroup|\\end\{document\})\n", re.DOTALL
)


def sealed(source: str) -> str:
    return source + _SEAL.format(sha256(source.encode()).hexdigest()[:12])


def _is_sealed(content: bytes) -> bool:
    source = content[: -len(_SEAL.format(12 * "0"))].decode(errors="replace")
    return sealed(source).encode() == content


def write_keeping_edits(path: Path, content: bytes) -> bool:
    """As `files.write`, after backing up a .tex or .bib file that is not as we wrote it."""
    target = files.real(path)
    if (
        {".tex", ".bib"} & {path.suffix.lower(), target.suffix.lower()}
        and target.is_file()
        and not files.holds(path, content)
    ):
        try:
            _keep(path, target, content)
        except OSError as error:
            raise files.cannot_write(path, error) from None
    return files.write(path, content)


def _keep(path: Path, target: Path, content: bytes) -> None:
    old = target.read_bytes()
    plain = old.replace(b"\r\n", b"\n")  # Git changes line ends on Windows.
    if not old or _is_sealed(plain):
        if lost := sorted(set(_BIBTEX_KEY.findall(plain)) - set(_BIBTEX_KEY.findall(content))):
            advice = "if another fragment cites that, list all your fragments in icreport.toml and run icreport build"
            LOG.warning(f"{files.shown(path)} no longer holds {b', '.join(lost).decode()}; {advice}")
        return
    if _RELEASE_1.fullmatch(plain):
        # Release 1 wrote no checksum, so an edit in the middle would not show. The copy stays out of the way.
        from platformdirs import user_state_path

        with suppress(OSError):
            folder = user_state_path("icreport", appauthor=False, ensure_exists=True)
            copy = folder / f"{sha256(old).hexdigest()[:8]}-{path.name}"
            copy = copy if files.holds(copy, old) else files.create(copy, old)
            LOG.warning(f"{files.shown(path)} was from release 1; in case you edited it, {files.shown(copy)} is a copy")
            return
    backup = files.create(path.with_name(path.name + ".bak"), old)
    shutil.copymode(target, backup)
    LOG.warning(f"{files.shown(path)} was not as icreport wrote it, so it is kept as {files.shown(backup)}")
