"""The two-symbol code for a one-sided problem."""

from collections.abc import Iterator
from typing import cast

from icreport.codes.air.code import AirCode
from icreport.codes.local.two_symbol import TwoSymbolCode
from icreport.codes.proved import ProvedCode
from icreport.document import phrases
from icreport.document.explanations.explanation import Explanation
from icreport.document.figures.tree_windows import tree_windows_drawing
from icreport.document.nodes import Column, Figure, Node, Table
from icreport.document.prose import running_on, say
from icreport.document.text import text
from icreport.symbolic.numerals import number


class Explained(Explanation):
    kind = "Two-symbol index code"
    short_name = "Two-symbol code"
    origin = "a two-symbol code"

    @property
    def code(self) -> TwoSymbolCode:
        return cast(TwoSymbolCode, self.subject.code)

    # What an edge stands for, the letter of those things, and the name of their number.
    noun, role, count = "message", "x", "K"

    @property
    def is_plain(self) -> bool:
        """Whether the graph is a star, whose symbols a sentence describes."""
        return self.code.problem.messages % self.code.length == 0

    def _term(self, index: str) -> str:
        """The message of an edge."""
        problem = self.code.problem
        index = f"{self.count}+1-{index}" if self.code.mirrored else index
        return self.subject.sub(self.role, rf"\pi({index})" if problem.multiplier != 1 else index)

    def opening(self) -> Iterator[Node]:
        yield say(self.define_code())

    def construction(self) -> Iterator[Node]:
        subject = self.subject
        if self.is_plain:
            yield from running_on(*self.opening(), say(self._star()))
            return
        drawing = subject.medium.draws and tree_windows_drawing(
            self.code.graph, self._vertex_name, lambda edge: str(edge + 1)
        )
        pointer = f"{subject.figure('tree')} shows the graph." if drawing else ""
        yield from running_on(*self.opening(), say(self._define_graph()))
        yield say(self._define_symbols(), pointer, self.comparison_pointer())
        if drawing:
            note = "Boxes are vertices, with $0$ for the root, and lines are edges, with their numbers."
            yield Figure(
                drawing,
                subject.caption("", "The graph of the two-symbol code", note, of_code=False),
                subject.label("tree"),
            )
        yield from self.comparison()

    def _vertex_name(self, vertex: int) -> str:
        return self.subject.sub("y", j) if (j := self.code.symbol_at[vertex]) else "0"

    def _star(self) -> str:
        self.subject.is_new("graph")
        if self.code.length == self.code.problem.messages:
            return f"Each {self.noun} is sent as it is."
        return (
            f"Since $N$ divides ${self.count}$, symbol ${self.subject.sub('y', 'j')}$ is the sum of the"
            f" ${self._term('k')}$ with $k = j$ modulo~$N$."
        )

    def _define_graph(self) -> str:
        if not self.subject.is_new("graph"):
            return ""
        G, n, r = map(self.subject.letter, "Gnr")
        return self.subject.once(
            f"It rests on a graph ${G}({n}, {r})$ with ${r} + 1$ vertices and a cyclic list of ${n}$ edges, any ${r}$ "
            f"adjacent ones of which form a spanning tree. We build it by Euclid’s algorithm. If ${n} = {r}$, take a "
            rf"star. If ${n} \ge 2{r}$, take ${G}({n} - {r}, {r})$, and put a parallel copy of its first ${r}$"
            r" edges at "
            f"the head of its list; any ${r}$ adjacent edges are then copies of ${r}$ that were adjacent before. "
            f"Otherwise take ${G}({r}, 2{r} - {n})$, and split each of its first ${n} - {r}$ edges by a new vertex."
            " List "
            f"the first halves, then the second halves, and then the other edges. Removing half an edge breaks the "
            f"same cycles as removing the edge did, so removing any ${n} - {r}$ adjacent edges still leaves a spanning "
            "tree.",
            f"It rests on the graphs ${G}$ of <there>.",
        )

    def _define_symbols(self) -> str:
        if not self.subject.is_new("symbols of the graph"):
            return ""
        G, y = map(self.subject.letter, "Gy")
        return (
            f"Number the edges of ${G}({self.count}, N)$ from $1$ to ${self.count}$. Call a vertex of the highest"
            " degree the root, "
            rf"with ${y}_{{0}} = 0$, and number the other vertices from $1$ to $N$. The $N - 1$ edges that follow edge"
            r" $k$ leave "
            f"two components. Symbol ${y}_{{j}}$ is the sum of the ${self._term('k')}$ for which vertex $j$ lies in"
            " the "
            "component without the root."
        )

    def comparison_pointer(self) -> str:
        return (
            f"{self.subject.table('comparison')} compares the code with that of~<work air decoding>, which has the same"
            " length."
        )

    def comparison(self) -> Iterator[Node]:
        def facts(proved: ProvedCode) -> list[str]:
            proved.verify()
            use = proved.symbol_use
            assert use
            return [f"${number(use.most)}$", f"${phrases.decimal(use.mean)}$", f"${number(proved.code.nonzero)}$"]

        subject = self.subject
        names = ("Symbols used by the worst receiver", "Symbols used, on average", "Terms in all the code symbols")
        rows = zip(names, facts(subject.proved), facts(ProvedCode(AirCode(self.code.problem))), strict=True)
        columns = (Column((), "left"), Column(text("This code"), "right"), Column(text("AIR code"), "right"))
        name = "The two-symbol code and the adjacent independent row (AIR) code"
        caption = subject.caption("", name, of_code=False)
        yield Table(columns, tuple(tuple(map(text, row)) for row in rows), caption, subject.label("comparison"))

    @property
    def has_argument(self) -> bool:
        return True

    def argument(self) -> str:
        y, wanted = self.subject.letter("y"), f"${self._term('k')}$"
        if self.is_plain:
            star = self._star() if self.subject.is_new("graph") else ""
            reason = f"The receiver that wants {wanted} knows all the other terms of the symbol that holds it."
            return f"{star} {reason}".strip()
        sentences = [
            self._define_graph().replace("It rests", "The code rests"),
            self._define_symbols(),
            (
                f"Let edge $k$ join the vertices $i$ and $j$. Then ${y}_{{i}} - {y}_{{j}}$ holds the {self.noun} of an"
                " edge, with a sign, exactly when $i$ and $j$ lie in different components of the $N - 1$ edges that"
                " follow that edge. This is so for edge $k$ itself, which completes those to a tree. It is not so for"
                " any of the $N - 1$ edges before edge $k$, since edge $k$ is among those that follow them. The"
                f" receiver that wants {wanted} lacks no other {self.noun}, so it decodes from ${y}_{{i}}$ and"
                f" ${y}_{{j}}$."
            ),
        ]
        return " ".join(filter(None, sentences))
