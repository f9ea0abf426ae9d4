"""Words as LaTeX source that prints them as typed, in any host's font encoding and on any TeX engine."""

import re
import unicodedata
from functools import cache

_ASCII = {c: "\\" + c for c in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}",
    '"': r"{\fontencoding{T1}\selectfont\textquotedbl}",
    "[": "{[}",
    "]": "{]}",
}
_OWN = {"\N{NO-BREAK SPACE}": "~", "\N{EN SPACE}": r"\ \ ", "“": "``", "”": "''", "‘": "`", "’": "'"}
_OWN |= {"–": "--", "—": "---", "−": r"\ensuremath{-}", "ς": r"\ensuremath{\varsigma}"}
_MARKS = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327\u0328\u0331"
_ACCENTS = dict(zip(_MARKS, "`'^~=u.\"rHvdckb", strict=True))
_ACCENTS["\N{COMBINING COMMA BELOW}"] = "textcommabelow"
_MATH_ACCENTS = {"'": "acute", '"': "ddot"}
# pylatexenc spells these with commands of the LaTeX kernel. Others it would fake, or take from packages.
_KERNEL = re.compile("[¡£§©«®°±¶·»¿-ĥĨ-ķĹ-ľŁ-ňŊ-ťŨ-žΑ-ΡΣ-Ωα-ω„…†‡≤≥≠≈→∞∈]")
_NEEDS_T1 = re.compile(r"\\(k\b|dh|DH|th\b|TH|dj|DJ|ng|NG|guillemot|quotedblbase)")
# Pairs that a font would join into another sign.
_LIGATURE = re.compile(r"(?<=[-–—])(?=[-–—])|(?<=,)(?=,)|(?<=[!?‘’“”])(?=[‘’“”])")


@cache
def _character(character: str) -> str:
    if spelling := _ASCII.get(character) or _OWN.get(character):
        return spelling
    if not _KERNEL.match(character):
        return _accented(character) or character  # The engine sets it, or names it in an error.
    from pylatexenc.latexencode import unicode_to_latex

    spelling = str(unicode_to_latex(character, unknown_char_warning=False))
    return rf"{{\fontencoding{{T1}}\selectfont{spelling}}}" if _NEEDS_T1.search(spelling) else spelling


def _accented(character: str) -> str:
    """A Latin or Greek letter with TeX's accents, or nothing if TeX lacks one of them."""
    base, *marks = list(unicodedata.normalize("NFD", character))
    accents = [_ACCENTS.get(mark, "") for mark in marks]
    if not accents or not all(accents):
        return ""
    if base.isascii():
        # An accent below goes on last, since one above needs a single glyph to stand on.
        for accent in sorted(accents, key=lambda accent: accent in ("d", "c", "k", "b", "textcommabelow")):
            base = rf"\{accent}{{{base}}}"
        return rf"{{\fontencoding{{T1}}\selectfont{base}}}" if len(accents) > 1 or "k" in accents else base
    if not _KERNEL.match(base) or not set(accents) <= _MATH_ACCENTS.keys():
        return ""
    if base.isupper():
        return rf"\textquoteright{{}}{_character(base)}" if accents == ["'"] else rf"\"{{{_character(base)}}}"
    spelling = _character(base)
    for accent in accents:
        spelling = rf"\{_MATH_ACCENTS[accent]}{{{spelling}}}"
    return rf"\ensuremath{{{spelling}}}"


def escape(words: str) -> str:
    source = r"\mbox{}".join("".join(map(_character, part)) for part in _LIGATURE.split(words))
    return source.replace("\N{EM SPACE}" * 2, r"\qquad ")


def as_typed(words: str) -> str:
    """For our own preamble, which declares the letters that an engine lacks."""
    return "".join(part if n % 2 else escape(part) for n, part in enumerate(re.split(r"([^\W\x00-\x7f])", words)))


def declarations(source: str) -> list[dict[str, object]]:
    """The letters in this source that have to be built, for pdfTeX or, if `greek`, for any engine."""
    found = []
    for letter in sorted(set(source)):
        if ord(letter) > 0xFF and (built := _character(letter)) != letter:
            greek = unicodedata.name(letter).startswith("GREEK")
            # A name is set upright.
            built = re.sub(r"\\(?!ensuremath|acute|ddot|text)(?=[a-z]{2})", r"\\up", built) if greek else built
            found.append({"letter": letter, "code": f"{ord(letter):04X}", "built": built, "greek": greek})
    return found
