"""The options that say how a document looks and what sets it."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Literal

from icreport import values
from icreport.options import Option, Options

Style = Literal["article", "ieee"]
Engine = Literal["auto", "pdflatex", "lualatex", "xelatex", "typst"]


def _width(name: str, given: str) -> str:
    values.width(name, given)
    return given


def _height(name: str, given: str) -> str:
    values.height(name, given)
    return given


@dataclass(frozen=True, kw_only=True)
class Look(Options):
    style: Annotated[Style, Option("Look", "article (default), or two-column ieee.")] = "article"
    fragment: Annotated[bool, Option("Look", r"LaTeX to \input into your paper.")] = False
    cite: Annotated[bool, Option("Look", r"A fragment cites with \cite; add -o refs.bib.")] = False
    templates: Annotated[
        values.StrPath | None, Option("Look", "A folder of templates that replace ours.", "DIR", values.path)
    ] = None
    engine: Annotated[Engine, Option("Look", "auto (default), pdflatex, lualatex, xelatex or typst.")] = "auto"
    width: Annotated[
        str, Option("Look", "A fragment's line: column (default), page, or such as 19em.", "LINE", _width)
    ] = "column"
    height: Annotated[
        str | None, Option("Look", "The page that a fragment's tables are cut for.", "LENGTH", _height)
    ] = None
    plain: Annotated[bool, Option("Look", "No colour, drawing or macro: only amsmath and booktabs.")] = False
    float: Annotated[bool, Option("Look", "Set figures and tables where they are input.")] = True

    @property
    def folder(self) -> Path | None:
        return None if self.templates is None else Path(self.templates)
