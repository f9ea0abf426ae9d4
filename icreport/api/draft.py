"""What a report and a summary table share: turning into files, the terminal and a notebook cell."""

import re
import shlex
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain
from pathlib import Path

from icreport import files, progress, values
from icreport.backups import sealed, write_keeping_edits
from icreport.document.medium import Medium
from icreport.document.nodes import Document
from icreport.document.options import Titles
from icreport.document.sources import bibtex, cited
from icreport.errors import InputError, LimitError, quoted
from icreport.layout import page as pages
from icreport.layout.answers import medium_of
from icreport.layout.page import Page, Spacing
from icreport.option_names import OptionName
from icreport.render.look import Look
from icreport.values import StrPath

_SUFFIXES = (".tex", ".json", ".csv", ".bib", ".pdf")
_NOTEBOOK_CHARACTERS = 20_000
DIGEST_ROWS = 10

File = tuple[Path, bytes]


def checked_outputs(paths: Iterable[object], inputs: Iterable[Path] = (), only_reading: bool = False) -> list[Path]:
    outputs = list(dict.fromkeys(values.path("-o", path) for path in paths))
    read = set(map(files.identity, inputs))
    names: dict[Hashable, Path] = {}
    for path in outputs:
        if path.suffix.lower() not in _SUFFIXES:
            problem = f"the unknown extension {quoted(path.suffix)}" if path.suffix else "no extension"
            raise InputError(f"{files.shown(path)} has {problem}; use .tex, .pdf, .json, .csv or .bib")
        if files.identity(path) in read:
            raise InputError(f"{files.shown(path)} is also an input, and would be lost; choose another name")
        files.check_writable(path, only_reading)
        if (other := names.setdefault(files.identity(path), path)).suffix.lower() != path.suffix.lower():
            raise InputError(f"{files.shown(other)} and {files.shown(path)} are one file; choose another name")
    return outputs


def check_templates(look: Look) -> None:
    if look.folder:
        from icreport.render.templating import templates

        templates(look.folder)


def bibliography(drafts: Iterable["Draft"]) -> str:
    return sealed(bibtex(name for draft in drafts for name in draft.sources))


def command_line(*arguments: str) -> str:
    return files.shown(shlex.join(["icreport", *arguments]))


def preamble_advice(packages: set[str]) -> str:
    from icreport.render.latex.files import in_order

    return f"Your preamble needs: \\usepackage{{{','.join(in_order(packages))}}}"


class Draft(ABC):
    def __init__(self, content: Titles, look: Look, command: str, inputs: Sequence[Path]) -> None:
        self._content = content
        self._look, self._command, self.inputs = look, command, inputs
        self._documents: dict[Page, Document] = {}
        check_templates(look)

    @abstractmethod
    def compose(self, medium: Medium) -> Document: ...

    @abstractmethod
    def json(self) -> str: ...

    @abstractmethod
    def csv(self) -> str: ...

    @abstractmethod
    def digest(self) -> Document:
        """A few lines that stand for the whole where it is too long for a notebook."""

    def _document(self, page: Page) -> Document:
        if page not in self._documents:
            progress.step("laying out the pages")
            self._documents[page] = self.compose(medium_of(page))
        return self._documents[page]

    @property
    def _own_page(self) -> Page:
        page = pages.TWO_COLUMN if self._look.style == "ieee" else pages.ARTICLE
        return replace(page, floats=self._look.float, plain=self._look.plain, draws=not self._look.plain)

    @property
    def _host_page(self) -> Page:
        look = self._look
        height = values.height(str(OptionName("height")), look.height) if look.height else None
        page = pages.host_page(values.width(str(OptionName("width")), look.width), height, look.float, look.cite)
        return replace(page, plain=look.plain, draws=not look.plain)

    def _standalone(self, spacing: Spacing = "normal") -> str:
        document = self._document(self._own_page)
        from icreport.render.latex.files import standalone

        return standalone(document, replace(self._own_page, spacing=spacing), self._look, self._command)

    def latex(self) -> str:
        if not self._look.fragment:
            return sealed(self._standalone())
        document = self._document(self._host_page)
        from icreport.render.latex.files import fragment

        return sealed(fragment(document, self._host_page, self._look, self._command))

    def _pdf(self) -> bytes:
        document = self._document(self._own_page)
        from icreport.render import engines, typst
        from icreport.render.templating import templates

        def typst_source(spacing: Spacing) -> str:
            return typst.source(document, replace(self._own_page, spacing=spacing), self._look)

        made = engines.pdf(self._standalone, typst_source, self._look)
        notices = [made.notice] if made.notice else []
        if made.engine == "typst" and templates(self._look.folder).shape_only_latex:
            notices.append("Typst does not read .tex.j2 or .latex.j2 templates, so yours do not shape this PDF")
        if notices:
            progress.LOG.warning("; ".join(notices))
        return made.content

    @property
    def sources(self) -> list[str]:
        return cited(self._document(self._host_page if self._look.fragment else self._own_page).nodes)

    @property
    @abstractmethod
    def leaves_gap(self) -> bool:
        """Whether `--code best` might do better."""

    def advice(self, paths: Sequence[Path]) -> list[str]:
        """What the command tells its user, since a page must not."""
        lines = []
        if self.leaves_gap:
            lines.append(f"the code does not meet the lower bound; {OptionName('code', 'best')} may close the gap")
        if self.packages(paths) and not self._look.cite and self.sources:
            lines.append(
                rf"the fragment names its sources in the text; to use \cite, add {OptionName('cite')} and a .bib output"
            )
        has_export = any(path.suffix.lower() == ".json" for path in paths)
        if not has_export and any(document.refers_to_export for document in self._documents.values()):
            lines.append("the text refers to a supplementary file for what is too long to print; add a .json output")
        return lines

    def packages(self, paths: Sequence[Path]) -> set[str]:
        """What a paper has to load, if any of these paths is a fragment."""
        if not self._look.fragment or all(path.suffix.lower() != ".tex" for path in paths):
            return set()
        from icreport.render.latex.files import packages

        return packages(self._document(self._host_page), self._look)

    def prepare(self, paths: Sequence[Path]) -> tuple[list[File], Iterator[File]]:
        """The text files, and the PDFs still to be typeset. Every limit has passed once this returns."""
        by_suffix = {suffix: [path for path in paths if path.suffix.lower() == suffix] for suffix in _SUFFIXES}
        if by_suffix[".pdf"]:
            self._document(self._own_page)

        def made(suffix: str, make: Callable[[], str | bytes]) -> Iterator[File]:
            if by_suffix[suffix]:
                content = make()
                encoded = content.encode() if isinstance(content, str) else content
                yield from ((path, encoded) for path in by_suffix[suffix])

        texts = [*made(".tex", self.latex), *made(".json", self.json), *made(".csv", self.csv)]
        texts += made(".bib", lambda: bibliography([self]))
        return texts, made(".pdf", self._pdf)

    def written(self, paths: Iterable[StrPath]) -> Iterator[Path]:
        for path, content in chain(*self.prepare(checked_outputs(paths, self.inputs))):
            write_keeping_edits(path, content)
            yield path

    def show(self) -> None:
        document = self._document(pages.TERMINAL)
        from icreport.render import terminal

        terminal.show(document, self._content.color)

    def markdown(self) -> str:
        from icreport.render import markdown

        try:
            whole = markdown.source(self._document(pages.NOTEBOOK))
        except LimitError:
            whole = ""
        # A picture is long as text, but takes little room on the screen.
        if 0 < len(re.sub(r"base64,[\w+/=]*", "", whole)) <= _NOTEBOOK_CHARACTERS:
            return whole
        return markdown.source(self.digest()) + "\n\nThe rest is too long to display; `write` puts it in a file."
