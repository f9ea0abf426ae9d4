"""A cover by cliques and partial cliques."""

from collections import Counter
from collections.abc import Iterator
from typing import cast

from icreport.codes.cover import CoverCode
from icreport.document import phrases
from icreport.document.explanations.explanation import ENTRIES_AT_SIGHT, Explanation, is_clique_cover
from icreport.document.nodes import Node
from icreport.document.prose import say

_MOST_LISTED = 120


class Explained(Explanation):
    origin = "a cover with cliques or partial cliques~<cite index-coding>"
    most_entries_at_sight = ENTRIES_AT_SIGHT

    @property
    def code(self) -> CoverCode:
        return cast(CoverCode, self.subject.code)

    def construction(self) -> Iterator[Node]:
        if self.is_obvious and self.subject.may_abridge:
            yield self.obvious_construction()
        elif self.is_told_as_cliques:
            yield self.clique_construction()
        else:
            yield say(self.define_code(by_matrix=not self.leaves_out_matrix()), self.define_cover())

    @property
    def is_told_as_cliques(self) -> bool:
        return self._lists_sets and not self.is_obvious and is_clique_cover(self.subject.proved)

    @property
    def _lists_sets(self) -> bool:
        return sum(len(group.members) for group in set(self.code.groups)) <= _MOST_LISTED

    @property
    def _has_partial_cliques(self) -> bool:
        return any(group.length > 1 for group in self.code.groups)

    def define_in_full(self) -> list[str]:
        return [self.define_code(), self.define_cover()]

    def define_cover(self) -> str:
        subject, code = self.subject, self.code
        if not subject.is_new("cover"):
            return ""
        first, *others = code.groups
        if not others and len(first.members) == subject.problem.messages and first.length > 1:
            count = phrases.spelt(first.length)
            return (
                f"No receiver lacks more than {count} messages. So, as in~<work index-coding>, we send {count} linear"
                " combinations whose coefficients generate a maximum distance separable (MDS) code."
            )
        name = f"{'partial ' if self._has_partial_cliques else ''}clique cover"
        name = f"fractional {name}~<cite program>" if code.dimension > 1 else f"{name}~<cite index-coding>"
        sets = [
            phrases.index_set(group.members) + {1: "", 2: " (twice)"}.get(count, f" ({count} times)")
            for group, count in Counter(code.groups).items()
        ]
        listed = f"the index {phrases.plural('set', len(sets))} {phrases.joined(sets)}"
        listed = listed if self._lists_sets else phrases.counted(len(code.groups), "set")
        coding = subject.once(self._coding(), "They are coded as in <there>.")
        return f"The code comes from a {name} with {listed}. {coding}"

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
            sentences += self._partial_cliques()
        else:
            sentences.append(
                "A receiver that wants a message in a set knows the rest of that set, so we send one sum for each set."
            )
        return " ".join(sentences)

    def _partial_cliques(self) -> Iterator[str]:
        groups = list(dict.fromkeys(self.code.groups))
        sums = "linear combinations whose coefficients generate a maximum distance separable (MDS) code"
        if not self._lists_sets:
            yield f"For each set we send {sums}, as many as any of its receivers lacks messages of the set."
            return
        # Where a set saves one symbol, as a cycle does, the symbols show how.
        cycles = [each for each in groups if self.code.dimension == 1 < each.length == len(each.members) - 1]
        if cycles:
            yield self._cycles([sorted(each.members) for each in cycles])
        groups = [each for each in groups if each not in cycles]
        for length in sorted({group.length for group in groups} - {1}):
            sets = [phrases.index_set(group.members) for group in groups if group.length == length]
            which, count = "each of these sets" if sets[1:] else "this set", phrases.spelt(length)
            yield (
                f"A receiver that wants a message with an index in {phrases.joined(sets, last='or')} lacks at most"
                f" {count} such messages, so for {which} we send {count} {sums}."
            )
            sums = "such combinations"
        if cliques := [each.members for each in groups if each.length == 1 < len(each.members)]:
            listed = phrases.joined(list(map(phrases.index_set, cliques)))
            what = "one sum each" if cliques[1:] else "the sum"
            yield f"For the {phrases.plural('clique', len(cliques))} {listed} we send {what}."
        alone = [f"${self.subject.sub('x', each.members[0])}$" for each in groups if len(each.members) == 1]
        if alone and self.code.dimension == 1:
            yield f"We send {phrases.joined(alone)} uncoded."
        elif alone:
            yield "The component of a set with one message is sent uncoded."

    def _cycles(self, sets: list[list[int]]) -> str:
        if sets[1:]:
            return (
                f"Within each of the sets {phrases.joined(list(map(phrases.index_set, sets)))}, a receiver knows at"
                " least one other message, so we send one symbol fewer than the set has messages."
            )
        names, size = phrases.joined([f"${self.subject.sub('x', message)}$" for message in sets[0]]), len(sets[0])
        return (
            f"A receiver that wants one of {names} knows at least one of the others, so"
            f" {phrases.counted(size - 1, 'symbol')} suffice for these {phrases.spelt(size)} messages."
        )

    @property
    def has_argument(self) -> bool:
        """Only a cover by cliques determines its symbols, so any other is exhibited."""
        return self._lists_sets and not self._has_partial_cliques

    def argument(self) -> str:
        if self.is_obvious and self.subject.may_abridge:
            return self.obvious_argument()
        what = "component" if self.code.dimension > 1 else "message"
        return f"{self.define_cover()} Each wanted {what} lies in a sum whose other terms its receiver knows.".strip()
