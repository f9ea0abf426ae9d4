"""A neighbouring problem's code, for the same problem under other names."""

from collections.abc import Iterator
from typing import cast

from icreport.codes.air.code import AirCode
from icreport.codes.composed import PartsCode
from icreport.codes.linear_code import LinearCode
from icreport.document import phrases
from icreport.document.explanations.air import description
from icreport.document.explanations.explanation import Explanation
from icreport.document.nodes import Node
from icreport.document.prose import say
from icreport.problems.neighbours import as_neighbours


class Explained(Explanation):
    origin = "a code for neighboring side information~<cite decoding>"

    def construction(self) -> Iterator[Node]:
        ((order, code),) = cast(PartsCode, self.subject.code).parts
        model = as_neighbours(code.problem)
        assert model
        circle = ", ".join(f"${self.subject.sub('x', message)}$" for message in order)
        before = f"the {phrases.counted(model.before, 'message')} before its own and " if model.before else ""
        yield say(
            self.define_code(by_matrix=True),
            f"Place the messages on a circle in the order {circle}.",
            f"Each receiver then knows {before}the {phrases.counted(model.after, 'message')} after its own.",
            self._source(code),
        )

    def _source(self, code: LinearCode) -> str:
        if not isinstance(code, AirCode) or code.substituted or code.air.columns in (1, code.air.rows):
            return f"We use the code of~<work {'vector' if code.dimension > 1 else 'decoding'}> for this order."
        shape = description.in_words(code.air) if description.is_described(code.air) else ""
        return (
            f"Taken in this order, the rows of ${self.matrix_name}$ form the $K \\times N$ {self.air_matrix()}"
            f" of~<work decoding>{shape}."
        )
