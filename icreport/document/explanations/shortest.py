"""A code that a search found."""

from collections.abc import Iterator
from functools import cached_property

from icreport.document import phrases
from icreport.document.explanations.explanation import ENTRIES_AT_SIGHT, Explanation, is_clique_cover
from icreport.document.nodes import Node
from icreport.document.prose import say

# More messages than this would not fit a sentence or two.
_MOST_IN_GROUPS = 16


class Explained(Explanation):
    short_name = "Shortest code"
    origin = "a code that a computer search found"
    most_entries_at_sight = ENTRIES_AT_SIGHT

    def construction(self) -> Iterator[Node]:
        if self.is_obvious and self.subject.may_abridge:
            yield self.obvious_construction()
            return
        if self.is_told_as_cliques:
            yield self.clique_construction()
            return
        has_matrix = not self.leaves_out_matrix()
        found = f"We found {f'${self.matrix_name}$' if has_matrix else 'it'} by a computer search."
        yield say(self.define_code(by_matrix=has_matrix), *(self._savings() or [found]))

    @property
    def is_told_as_cliques(self) -> bool:
        return not self.is_obvious and is_clique_cover(self.subject.proved)

    @cached_property
    def _groups(self) -> list[tuple[list[int], int]]:
        """The sets of messages that share no symbol with each other, each with its number of symbols."""
        groups: list[tuple[set[int], int]] = []
        for column in self.subject.proved.columns:
            messages = {message for message, _, _ in column}
            joined = [each for each in groups if each[0] & messages]
            merged = messages.union(*(each for each, _ in joined)), 1 + sum(count for _, count in joined)
            groups = [*(each for each in groups if each not in joined), merged]
        return sorted((sorted(messages), count) for messages, count in groups)

    def _savings(self) -> list[str]:
        """A sentence for each group, if all are single messages or cliques, or save one symbol as a cycle does."""
        subject, problem = self.subject, self.subject.problem
        is_small = subject.code.dimension == 1 and problem.messages <= _MOST_IN_GROUPS
        if not (subject.may_abridge and is_small and self._groups[1:]):
            return []
        sentences, uncoded = [], []
        for messages, count in self._groups:
            names = [f"${subject.sub('x', message)}$" for message in messages]
            receivers = [k for k, wanted in problem.demands() if wanted in messages]
            least = min((len(set(messages).intersection(problem.known(k))) for k in receivers), default=0)
            if count != len(messages) - least or (1 < count != len(messages) - 1):
                return []
            if not least:
                uncoded += names
                continue
            others = "the others" if count == 1 else "at least one of the others"
            others = "the other" if len(messages) == 2 else others
            sentences.append(
                f"A receiver that wants one of {phrases.joined(names)} knows {others}, and we send these"
                f" {phrases.spelt(len(messages))} messages in {phrases.counted(count, 'symbol')}."
            )
        return [*sentences, *([f"We send {phrases.joined(uncoded)} uncoded."] if uncoded else [])]
