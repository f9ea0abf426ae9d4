"""The codes of the strongly connected parts, side by side."""

from collections.abc import Iterator
from typing import cast

from icreport.codes.composed import PartsCode
from icreport.document import phrases
from icreport.document.explanations.explanation import Explanation, explanation_of
from icreport.document.nodes import Node
from icreport.document.prose import say


class Explained(Explanation):
    origin = "the codes of its parts"

    def construction(self) -> Iterator[Node]:
        code = cast(PartsCode, self.subject.code)
        by_origin: dict[str, list[str]] = {}
        alone = [f"${self.subject.sub('x', messages[0])}$" for messages, _ in code.parts if len(messages) == 1]
        for messages, own in code.parts:
            if len(messages) > 1:
                by_origin.setdefault(explanation_of(own).origin, []).append(phrases.index_set(messages))
        ways = [
            f"For the index {phrases.plural('set', len(parts))} {phrases.joined(parts)}, we use {origin}."
            for origin, parts in by_origin.items()
        ]
        ways += [f"We send {phrases.joined(alone)} uncoded."] if alone else []
        split = f"We code each strongly connected component of the graph in {self.subject.figure('graph')} separately."
        if not self.subject.has_defined("side-information graph"):
            wanted, known = (f"${self.subject.sub('x', index)}$" for index in "kj")
            split = (
                f"Consider the graph with an arrow from $k$ to $j$ whenever a receiver wants {wanted} and"
                f" knows {known}. We code each of its strongly connected components separately."
            )
        repeated = any(part.code.dimension < code.dimension for part in code.parts if len(part[0]) > 1)
        yield say(
            self.define_code(by_matrix=True),
            split,
            *ways,
            "A code that splits a message into fewer pieces is used several times over." if repeated else "",
        )
