"""A cover by cliques and partial cliques."""

from collections import Counter
from collections.abc import Iterator
from typing import cast

from icreport.codes.cover import CoverCode
from icreport.document import phrases
from icreport.document.explanations.explanation import Explanation
from icreport.document.nodes import Node
from icreport.document.prose import say

_MOST_LISTED = 120


class Explained(Explanation):
    origin = "a cover with cliques or partial cliques~<cite index-coding>"

    @property
    def code(self) -> CoverCode:
        return cast(CoverCode, self.subject.code)

    def construction(self) -> Iterator[Node]:
        if self.is_obvious and self.subject.may_abridge:
            yield self.obvious_construction()
        else:
            yield say(self.define_code(), self.define_cover(), self.define_product())

    @property
    def _lists_sets(self) -> bool:
        return sum(len(group.members) for group in set(self.code.groups)) <= _MOST_LISTED

    @property
    def _has_partial_cliques(self) -> bool:
        return any(group.length > 1 for group in self.code.groups)

    def define_cover(self) -> str:
        subject, code = self.subject, self.code
        if not subject.is_new("cover"):
            return ""
        name = f"{'partial ' if self._has_partial_cliques else ''}clique cover"
        name = f"fractional {name}~<cite program>" if code.dimension > 1 else f"{name}~<cite index-coding>"
        sets = [
            phrases.index_set(group.members) + {1: "", 2: " (twice)"}.get(count, f" ({count} times)")
            for group, count in Counter(code.groups).items()
        ]
        listed = f"the index {phrases.plural('set', len(sets))} {phrases.joined(sets)}"
        listed = listed if self._lists_sets else phrases.counted(len(code.groups), "set")
        return (
            f"The code comes from a {name} by {listed}. {subject.once(self._coding(), 'They are coded as in <there>.')}"
        )

    def _coding(self) -> str:
        code, sentences = self.code, []
        if code.dimension > 1:
            uses = Counter(message for group in code.groups for message in group.members)
            at_least = "at least " if max(uses.values()) > code.dimension else ""
            first = f"the first ${self.subject.letter('b')}$" if at_least else "them"
            sentences.append(
                f"Each message lies in {at_least}${self.subject.letter('b')}$ of these sets, and gives a different"
                f" component to each of {first}."
            )
        if self._has_partial_cliques:
            lengths = phrases.joined([f"${group.length}$" for group in dict.fromkeys(code.groups)])
            counts = f"here {lengths}{', in this order' * (len(set(code.groups)) > 1)}"
            sentences.append(
                "Each set gets as many code symbols as its worst-informed receiver lacks messages of the set"
                f"{f': {counts}' * self._lists_sets}. A single symbol is the sum of the set, and several are "
                "the parity symbols of a maximum distance separable (MDS) code."
            )
        else:
            sentences.append(
                "The sender broadcasts one sum for each set, since whoever wants one of its messages knows the rest."
            )
        return " ".join(sentences)

    @property
    def has_argument(self) -> bool:
        """Only a cover by cliques determines its symbols, so any other is exhibited."""
        return self._lists_sets and not self._has_partial_cliques

    def argument(self) -> str:
        if self.is_obvious and self.subject.may_abridge:
            return "Every receiver knows all the other terms of the symbol that holds what it wants."
        what = "component" if self.code.dimension > 1 else "message"
        return f"{self.define_cover()} Each wanted {what} lies in a sum whose other terms its receiver knows.".strip()
