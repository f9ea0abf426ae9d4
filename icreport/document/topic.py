"""A problem as a document speaks of it: its letters, its labels, and what has been said of it so far."""

import re
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from icreport.document import phrases
from icreport.document.medium import Medium
from icreport.document.nodes import Paragraph
from icreport.document.options import Wording
from icreport.document.text import Text
from icreport.problems.neighbours import as_neighbours
from icreport.problems.problem import Problem
from icreport.symbolic.numerals import number

SUPPLEMENT = "the supplementary file"
# The parameters of a smaller problem stay on one line of a title.
_LEAST_BREAKING = 100


@dataclass(frozen=True, kw_only=True)
class Topic(ABC):
    """Every label starts with `prefix`.

    A `member` of a collection has a name, such as "Instance 2" or "the dual problem", since a paper's sections may
    have no numbers.
    `said` is shared by all the topics of a document, and holds who first said each general sentence.
    """

    content: Wording
    medium: Medium
    prefix: str
    member: str = ""
    said: dict[str, str] = field(default_factory=dict)

    @property
    @abstractmethod
    def problem(self) -> Problem: ...

    @abstractmethod
    def caption(self, section: str, name: str, note: str = "", of_code: bool = True) -> Text: ...

    def receivers(self, numbers: Sequence[int]) -> str:
        return phrases.joined([f"${self.sub('R', k)}$" for k in numbers])

    def is_new(self, symbol: str) -> bool:
        """Whether this subject has yet to define it. From now on it counts as defined."""
        key = f"{self.prefix} {symbol}"
        is_new, self.said[key] = key not in self.said, self.prefix
        return is_new

    def has_defined(self, symbol: str) -> bool:
        return f"{self.prefix} {symbol}" in self.said

    def is_first_to_say(self, topic: str) -> bool:
        """Whether no other subject of the document has spoken of it."""
        return self.said.setdefault(topic, self.member) == self.member

    def once(self, sentence: str, again: str = "") -> str:
        """The sentence, unless another subject has said it. Then `again`, in which <there> is that one's name."""
        return sentence if self.is_first_to_say(sentence) else again.replace("<there>", self.said[sentence])

    def supplement(self) -> str:
        """The name under which a page refers to the JSON export."""
        self.is_first_to_say(SUPPLEMENT)
        return SUPPLEMENT

    @property
    def manuscript(self) -> str:
        """The citation for dual and permuted codes. No reader can look it up, so only an author's paper gets it."""
        return "~<cite air>" if self.medium.fragment else ""

    def label(self, name: str) -> str:
        return f"{self.prefix}:{name}"

    def standing_for(self, paragraph: Paragraph, *names: str) -> Paragraph:
        """A paper may still refer to the objects that this paragraph makes unnecessary, so it takes their labels."""
        return replace(paragraph, aliases=(*paragraph.aliases, *map(self.label, names)))

    def figure(self, name: str) -> str:
        return f"Fig.~<ref {self.label(name)}>"

    def table(self, name: str) -> str:
        return f"Table~<ref {self.label(name)}>"

    def letter(self, role: str) -> str:
        return self.content.letters.tex(role)

    @property
    def after_letter(self) -> str:
        """The letter for the number of messages known after a receiver's own. A variant must not redefine D."""
        return "D'" if self.member == "the two-sided problem" else "D"

    def sub(self, role: str, index: int | str) -> str:
        return f"{self.letter(role)}_{{{number(index) if isinstance(index, int) else index}}}"

    def bold(self, role: str) -> str:
        letter = self.letter(role)
        return rf"\boldsymbol{{{letter}}}" if letter.startswith("\\") else rf"\mathbf{{{letter}}}"

    def run(self, role: str, first: int, last: int, name: str = "") -> str:
        """With a `name`, the last index of an elided run goes by that."""
        values = range(first, last + 1)
        items = [
            self.sub(role, name if name and value == last and len(values) > 3 else value)
            for value in phrases.ends(values)
        ]
        return phrases.elided(items, len(values))

    def listed(self, role: str, indices: Sequence[int]) -> str:
        """Markup for a list that may break after each comma. Long runs of neighbours are elided."""
        runs: list[list[int]] = []
        for index in indices:
            if runs and index == runs[-1][1] + 1:
                runs[-1][1] = index
            else:
                runs.append([index, index])
        parts: list[str] = []
        for first, last in runs:
            # After another item, the first of a run would seem to set the step, as in 2, 4, …, 8.
            leading = range(first, first + bool(parts))
            if last - first < 5:
                parts += [self.sub(role, k) for k in range(first, last + 1)]
            else:
                parts += [*(self.sub(role, k) for k in leading), self.run(role, leading.stop, last)]
        return ", ".join(f"${part}$" for part in parts)

    @property
    def by_size(self) -> str:
        """Such as "a five-message problem"."""
        size = phrases.spelt(self.problem.messages)
        is_vowel = size.startswith(("eight", "8")) or size in ("11", "18")
        return f"{'an' if is_vowel else 'a'} {size}-message problem"

    @property
    def this_instance(self) -> str:
        """The same for a caption, where the problem has been introduced."""
        return re.sub(r"^an? ", "the ", self.instance).replace("~", " ")

    @cached_property
    def instance(self) -> str:
        """The problem in a few words, to follow "for"."""
        if not (problem := as_neighbours(self.problem)):
            return self.by_size
        K = problem.messages
        values = [f"$K = {number(K)}$"]
        values += [f"$U = {number(problem.before)}$"] if problem.before else []
        if sides := problem.stated_interference:
            values += [f"${self.letter(role)} = {number(side)}$" for role, side in zip("ut", sides, strict=True)]
        else:
            values += [f"${self.after_letter} = {number(problem.stated_after)}$"]
        changes = (
            [rf"multiplier~${self.letter('m')} = {number(problem.multiplier)}$"] if problem.multiplier != 1 else []
        )
        if isinstance(problem.shifts, tuple):
            changes.insert(0, "a shift for each receiver")
        elif problem.shifts and not sides:
            changes.insert(0, f"shift~${self.letter('t')} = {number(problem.shifts)}$")
        words = ("the dual of the problem " if problem.dual else "") + (",~" if K < _LEAST_BREAKING else ", ").join(
            values
        )
        return f"{words} with~{phrases.joined(changes)}" if changes else words
