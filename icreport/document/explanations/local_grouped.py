"""The two-symbol code on the sums of a two-sided problem's groups."""

from collections.abc import Iterator
from typing import cast

from icreport.codes.grouped import GroupedCode
from icreport.codes.local.two_symbol import TwoSymbolCode
from icreport.document.explanations import local, sums_of_groups
from icreport.document.nodes import Node
from icreport.document.prose import say


class Explained(local.Explained):
    noun, role, count = "sum", "s", "K'"

    @property
    def own(self) -> GroupedCode:
        return cast(GroupedCode, self.subject.code)

    @property
    def code(self) -> TwoSymbolCode:
        return cast(TwoSymbolCode, self.own.inner)

    def opening(self) -> Iterator[Node]:
        yield from sums_of_groups.introduce(self.subject, self.own, self.define_code())
        yield say(
            sums_of_groups.what_a_receiver_knows(self.subject, self.own),
            "" if self.is_plain else "So we encode these sums in place of the messages.",
        )

    def comparison(self) -> Iterator[Node]:
        return iter(())

    def define_in_full(self) -> list[str]:
        sums = sums_of_groups.define_in_a_sentence(self.subject, self.own)
        return [self.define_code(), sums, *super().define_in_full()]

    def argument(self) -> str:
        sums = sums_of_groups.define_in_a_sentence(self.subject, self.own)
        knows = (
            "" if self.subject.shows("construction") else sums_of_groups.what_a_receiver_knows(self.subject, self.own)
        )
        wants = "Say that a receiver wants the sum of its group, from which it gets its message."
        return " ".join(filter(None, [sums, knows, wants, super().argument()]))
