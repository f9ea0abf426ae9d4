"""The numbers of sections, figures, tables and references, for the back ends that do not count for us."""

from collections import Counter
from dataclasses import dataclass

from icreport.document.nodes import Display, Document, Figure, FigureRow, Heading, Proposition, References, Table
from icreport.document.sources import in_line
from icreport.document.text import Cite, Ref

_ROMAN = ((100, "C"), (90, "XC"), (50, "L"), (40, "XL"), (10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I"))


@dataclass(frozen=True)
class Numbers:
    by_label: dict[str, str]
    cited: tuple[str, ...]

    def spelling(self, piece: Ref | Cite) -> str:
        if isinstance(piece, Ref):
            return f"({self.by_label[piece.label]})" if piece.in_parentheses else self.by_label[piece.label]
        place = f", {piece.place}" if piece.place else ""
        if not self.cited:
            return in_line(piece)
        return ", ".join(f"[{self.cited.index(source) + 1}{place}]" for source in piece.sources)


def numbers(document: Document, ieee: bool = False) -> Numbers:
    by_label: dict[str, str] = {}
    counts: Counter[str] = Counter()
    section = subsection = 0
    cited: tuple[str, ...] = ()
    for node in (each for n in document.nodes for each in (n.figures if isinstance(n, FigureRow) else [n])):
        if isinstance(node, Heading):
            section, subsection = (section + 1, 0) if node.level == 1 else (section, subsection + 1)
            minor = "" if not subsection else f"-{chr(64 + subsection)}" if ieee else f".{subsection}"
            by_label |= dict.fromkeys((node.label, *node.aliases), (_roman(section) if ieee else str(section)) + minor)
        elif isinstance(node, Display | Figure | Table | Proposition) and node.label and node.label not in by_label:
            counter = "equation" if isinstance(node, Display) else type(node).__name__
            counts[counter] += 1
            by_label[node.label] = (_roman if ieee and isinstance(node, Table) else str)(counts[counter])
        elif isinstance(node, References):
            cited = tuple(source for source, _ in node.entries)
    return Numbers(by_label, cited)


def _roman(value: int) -> str:
    letters = ""
    for worth, numeral in _ROMAN:
        times, value = divmod(value, worth)
        letters += numeral * times
    return letters
