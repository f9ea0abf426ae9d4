"""A code that a search found."""

from collections.abc import Iterator

from icreport.document.explanations.explanation import Explanation
from icreport.document.nodes import Node
from icreport.document.prose import say


class Explained(Explanation):
    origin = "a code that a computer search found"

    def construction(self) -> Iterator[Node]:
        if self.is_obvious and self.subject.may_abridge:
            yield self.obvious_construction()
            return
        found = f"We found ${self.matrix_name}$ by a computer search."
        yield say(self.define_code(), self.define_product(), found)
