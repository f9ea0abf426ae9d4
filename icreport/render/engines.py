"""Source in, PDF out: each engine runs in a temporary folder, under a time limit, with no shell escape."""

import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
import unicodedata
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

from icreport import files, limits, progress
from icreport.errors import OutputError
from icreport.layout.page import OTHER_SPACINGS, Spacing
from icreport.option_names import OptionName
from icreport.render.look import Look

TEX_ENGINES = ("pdflatex", "lualatex", "xelatex")
_MOST_PASSES = 5
# By default a PDF's identifier depends on the folder that it was made in.
_FIXED_IDENTIFIER = {
    "pdflatex": r"\pdftrailerid{}",
    "lualatex": r"\pdfvariable suppressoptionalinfo 512\relax",
}
# TeX reports the page on which the text before the references ends, and how much of it that page holds. Before 2020
# it had no hooks, and says nothing.
_REPORT_ENDING = (
    r"\makeatletter\ifdefined\AddToHook\AddToHook{env/thebibliography/before}"
    r"{\par\typeout{The text ends on \thepage\space after \the\if@firstcolumn\pagetotal\else\textheight\fi.}}"
    r"\fi\makeatother"
)
# Our driver for Typst reports in the same words.
_ENDING = re.compile(r"^The text ends on (\d+) after (\d+).*^Output written on \S+ \((\d+) page", re.M | re.S)
# A last page with less text than this, in points, is worth saving.
_STUB_HEIGHT = 110
# Setting a longer document several times would be slow.
_MOST_RESET_PAGES = 4
_MISSING = re.compile(
    r"File `([^']+)' not found|! Font \S+?=(\S+).* not (?:loadable|found)|find the format file `([^']+)'"
)
_UNSET_CHARACTER = re.compile(
    r"Unicode character .*?\(U\+(?P<code>[0-9A-F]+)\)|Missing character: There is no (?P<letter>\S+) "
    r"|the text [`\"]*(?P<text>.+?)[`\"]* could not be displayed"
)
_TYPST_DRIVER = Path(__file__).with_name("typst_driver.py")

# The source of a document at a spacing. Given "normal", the layout may still choose another.
Source = Callable[[Spacing], str]


class _UnfitEngineError(OutputError):
    """The engine lacks a file or a letter that another may have."""

    def __init__(self, lack: str, remedy: str, is_letter: bool = False) -> None:
        self.lack, self.is_letter = lack, is_letter
        super().__init__(f"{lack}; {remedy}")


class Pdf(NamedTuple):
    """`notice` says why the engine is not the first choice."""

    content: bytes
    engine: str
    notice: str = ""


class _Ending(NamedTuple):
    """The text before the references reaches `depth` on its last page, and the document has `pages`."""

    page: int
    depth: int
    pages: int

    @property
    def has_text(self) -> bool:
        """Whether the last page holds more than references and floats."""
        return self.page == self.pages

    @property
    def is_good(self) -> bool:
        return not 1 < self.pages <= _MOST_RESET_PAGES or (self.has_text and self.depth >= _STUB_HEIGHT)

    def improves_on(self, other: "_Ending") -> bool:
        is_fuller = self.pages == other.pages and self.depth > other.depth
        return self.has_text and (self.pages < other.pages or not other.has_text or is_fuller)


class _Run(NamedTuple):
    pdf: bytes
    log: str

    @property
    def ending(self) -> _Ending | None:
        found = _ENDING.search(self.log)
        return _Ending(*map(int, found.groups())) if found else None


def pdf(latex: Source, typst: Source, look: Look) -> Pdf:
    """Only the engine `auto` moves on: to the next TeX engine for a letter, and else to Typst."""

    def by_tex(engine: str) -> bytes:
        return _best_spaced(latex, partial(_run_tex, engine, templates=look.folder))

    def by_typst() -> bytes:
        return _best_spaced(typst, partial(_run_typst, style=look.style))

    if look.engine == "typst":
        return Pdf(by_typst(), "typst")
    if look.engine != "auto":
        if not shutil.which(look.engine):
            raise OutputError(f"{look.engine} is not installed; install TeX, or use {OptionName('engine', 'typst')}")
        return Pdf(by_tex(look.engine), look.engine)
    lack = ""
    # The two Unicode engines have the same fonts, so one of them is enough to try.
    for engine in list(filter(shutil.which, TEX_ENGINES))[:2]:
        try:
            return Pdf(by_tex(engine), engine, lack and f"{lack}, so {engine} makes the PDF")
        except _UnfitEngineError as error:
            lack = lack or error.lack
            if not error.is_letter:
                break
    notice = f"{lack or 'no TeX was found'}, so the embedded Typst engine makes the PDF"
    return Pdf(by_typst(), "typst", notice)


def _best_spaced(source: Source, run: Callable[[str], _Run]) -> bytes:
    """Closer lines may save a last page that has little or no text, and looser ones give it some."""
    # A spacing is asked for more than once, and two spacings may give the same source.
    source, run = cache(source), cache(run)
    first = run(source("normal"))
    if not (ending := first.ending) or ending.is_good:
        return first.pdf

    def helps(spacing: Spacing) -> bool:
        other = run(source(spacing)).ending
        return other is not None and other.improves_on(ending)

    # If the tightest spacing cannot save a page with some text, all that is left is to give it more.
    spacings: Sequence[Spacing] = ("loose",) if ending.has_text and not helps("tight") else OTHER_SPACINGS
    return run(source(next(filter(helps, spacings), "normal"))).pdf


def _tex_settings(templates: Path | None) -> dict[str, str]:
    """Our folder comes first on every search path, or a user's report.aux would be read for ours."""
    ours = [".", *([str(templates.resolve())] if templates else [])]
    paths = {"TEXINPUTS", *(name for name in os.environ if re.match(r"TEXINPUTS[._]", name))}
    return {name: os.pathsep.join([*ours, os.environ.get(name, "")]) for name in paths} | {
        "SOURCE_DATE_EPOCH": "0",
        "FORCE_SOURCE_DATE": "1",
        "max_print_line": "10000",
        "openout_any": "p",
        "TEXMF_OUTPUT_DIRECTORY": ".",
    }


def _run_tex(engine: str, source: str, templates: Path | None) -> _Run:
    flags = ["-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error", "-jobname=report"]
    start = _FIXED_IDENTIFIER.get(engine, "") + _REPORT_ENDING + r"\input{./report.tex}"
    with _Job(engine, {"report.tex": source, "report.aux": ""}) as job:
        for number in range(_MOST_PASSES):
            # A first pass only collects the labels, so it need not write a PDF.
            draft = ["-draftmode"] if number == 0 and engine == "pdflatex" and r"\label" in source else []
            failed, output = job.run([engine, *flags, *draft, start], _tex_settings(templates))
            log = job.read("report.log").decode(errors="replace") or output
            if failed and (missing := _MISSING.search(log)):
                lack = f"{engine} lacks {next(filter(None, missing.groups()))}"
                raise _UnfitEngineError(lack, f"install it, or use {OptionName('engine', 'typst')}")
            _refuse_unset_character(engine, log)
            if failed:
                raise OutputError(f"{engine} failed: {_error_line(log)}")
            if not draft and "Rerun to get" not in log:
                break
        return _Run(job.result(), log)


def _run_typst(source: str, style: str) -> _Run:
    with _Job("typst", {"report.typ": source}) as job:
        failed, output = job.run([sys.executable, "-P", str(_TYPST_DRIVER), style], {"PYTHONIOENCODING": "utf-8"})
        if failed:
            _refuse_unset_character("typst", output)
            raise OutputError(f"typst failed: {_error_line(output)}")
        return _Run(job.result(), output)


def _refuse_unset_character(engine: str, log: str) -> None:
    if found := _UNSET_CHARACTER.search(log):
        escaped = re.match(r"\\u\{(\w+)\}", found["text"] or "")
        code = found["code"] or (escaped and escaped[1])
        character = chr(int(code, 16)) if code else (found["letter"] or found["text"])[0]
        name = f"U+{ord(character):04X} {unicodedata.name(character, '')}".strip()
        remedy = "replace it" + (f", or try {OptionName('engine', 'auto')}" if engine != "typst" else "")
        raise _UnfitEngineError(f"{engine} cannot set the character {files.shown(character)} ({name})", remedy, True)


def _is_whole(content: bytes) -> bool:
    """A PDF ends with the offset of its index, which is wrong if anything before it is missing."""
    end = re.search(rb"startxref\s+(\d+)\s+%%EOF\s*$", content[-100:])
    return bool(content.startswith(b"%PDF-") and end and re.match(rb"xref|\d+ 0 obj", content[int(end[1]) :][:30]))


def _error_line(log: str) -> str:
    """TeX's own error and the source line that it points at, or failing that the last line of output."""
    lines = log.strip().splitlines() or ["it gave no reason"]
    error = next((line for line in lines if line.startswith("!")), lines[-1])
    place = next((f" ({line.strip()})" for line in lines if re.match(r"l\.\d+ ", line)), "")
    return files.shown(error + place)[:400]


class _Job:
    """A temporary folder with the source in it, and one time limit for all runs there."""

    def __init__(self, engine: str, sources: dict[str, str]) -> None:
        self._engine, self._deadline = engine, time.monotonic() + limits.ENGINE_SECONDS
        try:
            self._folder = tempfile.TemporaryDirectory(prefix="icreport-", ignore_cleanup_errors=True)
            for name, source in sources.items():
                Path(self._folder.name, name).write_text(source, encoding="utf-8")
        except OSError as error:
            raise OutputError(f"cannot prepare a temporary folder for {engine}: {error.strerror}") from None

    def __enter__(self) -> "_Job":
        return self

    def __exit__(self, *_: object) -> None:
        self._folder.cleanup()

    def read(self, name: str) -> bytes:
        path = Path(self._folder.name, name)
        return path.read_bytes() if path.exists() else b""

    def result(self) -> bytes:
        if not (content := self.read("report.pdf")):
            raise OutputError(f"{self._engine} made no pages")
        if not _is_whole(content):
            raise OutputError(f"{self._engine} left an incomplete PDF; is the disk of {tempfile.gettempdir()} full?")
        return content

    def run(self, command: Sequence[str], settings: dict[str, str]) -> tuple[bool, str]:
        """Whether the command failed, and what it printed."""
        progress.step(f"typesetting with {self._engine}")
        try:
            process = subprocess.Popen(
                [os.path.abspath(shutil.which(command[0]) or command[0]), *command[1:]],  # noqa: PTH100
                cwd=self._folder.name,
                env=os.environ | settings,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                start_new_session=True,
            )
        except OSError as error:
            raise OutputError(f"cannot run {self._engine}: {error.strerror}") from None
        with process:
            try:
                output, _ = process.communicate(timeout=max(0, self._deadline - time.monotonic()))
            except subprocess.TimeoutExpired:
                raise OutputError(f"{self._engine} did not finish in {limits.ENGINE_SECONDS} s") from None
            finally:
                _stop(process)
        return process.returncode != 0, output.decode(errors="replace")


def _stop(process: subprocess.Popen[bytes]) -> None:
    """End the engine and whatever it started, if it still runs."""
    if process.returncode is None:
        with suppress(ProcessLookupError):
            if sys.platform == "win32":
                process.kill()
            else:
                os.killpg(process.pid, signal.SIGKILL)
        process.wait()
