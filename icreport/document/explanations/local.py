"""The two-symbol code for a one-sided problem."""

from collections.abc import Iterator
from functools import cached_property
from itertools import groupby
from typing import cast

from icreport.codes.air.code import AirCode
from icreport.codes.local.graph import reductions
from icreport.codes.local.two_symbol import TwoSymbolCode
from icreport.codes.proved import ProvedCode
from icreport.document import phrases
from icreport.document.drawing import Drawing
from icreport.document.explanations.comparison import is_a_sentence, with_the_air_code
from icreport.document.explanations.explanation import Explanation
from icreport.document.figures.tree_windows import tree_windows_drawing
from icreport.document.nodes import Column, Figure, Node, Table
from icreport.document.prose import running_on, say
from icreport.document.text import text
from icreport.symbolic.numerals import number

_MOST_TRACED_STEPS = 8


class Explained(Explanation):
    kind = "Index code with two-symbol decoding"
    short_name = "Two-symbol code"
    origin = "a two-symbol code"

    @property
    def code(self) -> TwoSymbolCode:
        return cast(TwoSymbolCode, self.subject.code)

    @property
    def title(self) -> str:
        if self.subject.code.length <= 2:
            return super().title.replace(self.kind, Explanation.kind)
        return super().title.replace("two-symbol", "single-symbol") if self.is_plain else super().title

    # What an edge stands for, the letter of those things, and the name of their number.
    noun, role, count = "message", "x", "K"

    @property
    def is_plain(self) -> bool:
        """Whether the graph is a star, whose symbols a sentence describes."""
        return self.code.problem.messages % self.code.length == 0

    @cached_property
    def _common_term(self) -> str:
        """The message that every symbol adds to another one, in a whole report on a cycle."""
        subject, code = self.subject, self.subject.code
        if not subject.may_abridge or code is not self.code or not 2 < code.problem.messages == code.length + 1:
            return ""
        columns = [set(column) for column in subject.proved.columns]
        common = set.intersection(*columns)
        is_star = all(len(column) == 2 and all(factor == 1 for *_, factor in column) for column in columns)
        return subject.sub("x", min(common)[0]) if is_star and len(common) == 1 else ""

    @property
    def _needs_no_graph(self) -> bool:
        """With only two symbols, no receiver can use more, and the table of equations is argument enough."""
        subject = self.subject
        is_tabulated = subject.may_abridge and subject.shows("decoding") and subject.content.decoding == "equations"
        return is_tabulated and self.code is subject.code and self.code.length == 2 and subject.forms.decoding

    @cached_property
    def _drawing(self) -> Drawing | None:
        if not self.subject.medium.draws:
            return None
        return tree_windows_drawing(self.code.graph, self._vertex_name, lambda edge: str(edge + 1))

    def leaves_out_matrix(self) -> bool:
        """After the graph and the symbols, it would give the code a third time."""
        is_given = self.is_plain or self._common_term or self._needs_no_graph or self._drawing
        if leaves_out := bool(is_given) and self.subject.may_abridge:
            self.subject.leave_out("matrix")
        return leaves_out

    def _term(self, index: str) -> str:
        """The message of an edge."""
        problem = self.code.problem
        index = f"{self.count}+1-{index}" if self.code.mirrored else index
        return self.subject.sub(self.role, rf"\pi({index})" if problem.multiplier != 1 else index)

    def opening(self) -> Iterator[Node]:
        # In a whole report the graph comes first, and the matrix follows from it.
        is_first = self.subject.shows("matrix") and not (self.leaves_out_matrix() or self.subject.may_abridge)
        yield say(self.define_code(by_matrix=is_first))

    def construction(self) -> Iterator[Node]:
        subject = self.subject
        if self.is_plain:
            yield from running_on(*self.opening(), say(self._star()))
            return
        if common := self._common_term:
            subject.leave_out("tree", "comparison")
            sentence = f"Each symbol is the sum of ${common}$ and one of the other messages."
            yield from running_on(*self.opening(), say(sentence))
            return
        if self._needs_no_graph:
            subject.leave_out("tree", "comparison")
            yield from self.opening()
            return
        drawing = self._drawing
        pointer = f"{subject.figure('tree')} shows ${subject.letter('G')}({self.count}, N)$." if drawing else ""
        if drawing and subject.may_abridge and subject.is_new("graph"):
            # A reader can check the one graph in the figure, and needs no induction.
            yield from running_on(*self.opening(), say(self._graph_of_the_figure()))
            yield say(
                self._define_symbols(), self._which_symbols() if subject.shows("proof") else self._how_it_decodes()
            )
        else:
            graph, *cases = self._define_graph("The code")
            yield from running_on(*self.opening(), say(graph))
            yield from map(say, cases)
            yield say(self._steps() if cases else "", pointer, self._numbering(), self._define_symbols())
        comparison = list(self.comparison())
        if comparison:
            yield say(self.comparison_pointer())
        if drawing:
            note = f"Vertex~$j$ is drawn as a box, which is labeled ${subject.sub('y', 'j')}$ for $j > 0$."
            yield Figure(
                drawing,
                subject.caption("", "The graph that defines the code", note, of_code=False),
                subject.label("tree"),
            )
        yield from comparison

    def _graph_of_the_figure(self) -> str:
        return (
            rf"The code is defined by the graph in {self.subject.figure('tree')}, with vertices $0, \dots, N$ and edges"
            rf" $1, \dots, {self.count}$. As one can check in the figure, any $N$ edges whose numbers are"
            f" consecutive modulo~${self.count}$ form a spanning tree."
        )

    def _which_symbols(self) -> str:
        """The proof will show this."""
        y = self.subject.letter("y")
        return (
            f"With ${y}_{{0}} = 0$, the receiver that wants ${self._term('k')}$ needs only ${y}_{{i}} - {y}_{{j}}$,"
            " where $i$ and $j$ are the ends of edge~$k$."
        )

    def _how_it_decodes(self) -> str:
        y, wanted = self.subject.letter("y"), f"${self._term('k')}$"
        return (
            f"Put ${y}_{{0}} = 0$. If edge~$k$ joins the vertices $i$ and~$j$, the receiver that wants {wanted} forms"
            f" ${y}_{{i}} - {y}_{{j}}$. This contains {wanted} with the coefficient $1$ or~$-1$, since"
            f" ${self._forest('k')}$ separates $i$ from~$j$. If the receiver also lacks ${self._term('l')}$, then"
            f" edge~$l$ is one of the $N - 1$ edges before edge~$k$. So ${self._forest('l')}$ contains edge~$k$, and"
            f" ${self._term('l')}$ cancels."
        )

    def _vertex_name(self, vertex: int) -> str:
        return self.subject.sub("y", j) if (j := self.code.symbol_at[vertex]) else "0"

    def _star(self) -> str:
        self.subject.is_new("graph")
        if self.code.length == self.code.problem.messages:
            return f"Each {self.noun} is sent as it is."
        return (
            f"Since $N$ divides ${self.count}$, we can take ${self.subject.sub('y', 'j')}$ to be the sum of the"
            f" ${self._term('k')}$ with $k$ congruent to $j$ modulo~$N$."
        )

    def _define_graph(self, code: str) -> list[str]:
        """A sentence whose subject is `code`, and then each case of any induction."""
        subject = self.subject
        if not subject.is_new("graph"):
            return []
        G, n, r = map(subject.letter, "Gnr")
        if self.code.problem.messages == self.code.length + 1:
            return [
                f"{code} rests on the cycle ${G}({self.count}, N)$ with ${self.count} = N + 1$ vertices, whose edges we"
                " list in their order. Any $N$ consecutive edges form a spanning tree."
            ]
        subject.is_new("induction")
        if not subject.is_first_to_say("induction"):
            return [f"{code} rests on the graphs ${G}$ of {subject.said['induction']}."]
        return [
            f"{code} rests on a graph ${G}({n}, {r})$ with ${r} + 1$ vertices and a cyclic list of ${n}$ edges, in "
            f"which any ${r}$ consecutive edges form a spanning tree. We build it by induction on ${n}$, in three "
            "cases.",
            f"(i) If ${n} = {r}$, take a star.",
            rf"(ii) If ${n} \ge 2{r}$, take ${G}({n} - {r}, {r})$, and put parallel copies of its first ${r}$ edges at "
            f"the head of its list. Any ${r}$ consecutive edges of the new list are then parallel or equal to ${r}$ "
            "consecutive edges of the old one, and so form a spanning tree.",
            f"(iii) If ${r} < {n} < 2{r}$, take ${G}({r}, 2{r} - {n})$, which becomes a spanning tree when any "
            f"${n} - {r}$ consecutive edges are deleted. Cut each of its first ${n} - {r}$ edges in two by a new "
            "vertex. List one half of each, then the other half of each in the same order, and then the uncut edges. "
            f"Any ${n} - {r}$ consecutive edges of the new list stem from as many consecutive edges of the old one. "
            f"Deleting half an edge breaks the same cycles as deleting the whole edge, so the other ${r}$ edges again "
            "form a spanning tree.",
        ]

    def _steps(self) -> str:
        pairs = reductions(self.code.problem.messages, self.code.length)[::-1]
        if len(pairs) > _MOST_TRACED_STEPS:
            return ""
        G = self.subject.letter("G")
        steps = []
        for is_copying, group in groupby(pairs[1:], key=lambda pair: pair[0] >= 2 * pair[1]):
            run = list(group)
            times = {1: "", 2: ", applied twice,"}.get(len(run), f", applied {phrases.spelt(len(run))} times,")
            steps.append(
                f"case~({'ii' if is_copying else 'iii'}){times} gives ${G}({number(run[-1][0])}, {number(run[-1][1])})$"
            )
        return f"Starting from the star ${G}({pairs[0][0]}, {pairs[0][1]})$, {phrases.joined(steps, serial=True)}."

    def _numbering(self) -> str:
        return (
            f"Number the edges of ${self.subject.letter('G')}({self.count}, N)$ from $1$ to ${self.count}$ in the order"
            " of the list, and its vertices from $0$ to $N$, starting with one of the highest degree."
        )

    def _define_symbols(self) -> str:
        if not self.subject.is_new("symbols of the graph"):
            return ""
        y, forest = self.subject.letter("y"), self._forest("k")
        return (
            f"Let ${forest}$ consist of the $N - 1$ edges that come after edge~$k$ in the cyclic order. It is a"
            " spanning forest with two trees."
            f" Symbol ${y}_{{j}}$ is the sum of the ${self._term('k')}$ for which ${forest}$ separates vertex~$j$ from"
            " vertex~$0$, in the sense that they lie in different trees."
        )

    def _forest(self, edge: str) -> str:
        return f"{self.subject.letter('G')}_{{{edge}}}"

    def comparison_pointer(self) -> str:
        ours, theirs = self.subject.proved.symbol_use, self._air_code.symbol_use
        assert ours
        assert theirs
        verdict = "" if theirs.most > ours.most else " For these parameters, though not for all, two suffice there too."
        return (
            f"We call this the two-symbol code, since no receiver uses more than two of its symbols."
            f" {self.subject.table('comparison')} compares it with the code of~<work decoding>, which has the same"
            f" length and is built on an {self.air_matrix()}.{verdict}"
        )

    @cached_property
    def _air_code(self) -> ProvedCode:
        proved = ProvedCode(AirCode(self.code.problem))
        proved.verify()
        return proved

    @property
    def _compares_in_a_sentence(self) -> bool:
        return self.code is self.subject.code and is_a_sentence(self.subject, AirCode(self.code.problem))

    def compared(self) -> str:
        if not self._compares_in_a_sentence or self.is_plain or self._common_term:
            return ""
        # Where two symbols suffice for that code too, the page claims no advantage and has nothing to compare.
        theirs = self._air_code.symbol_use
        return with_the_air_code(self.subject, self._air_code) if theirs and theirs.most > 2 else ""

    def comparison(self) -> Iterator[Node]:
        def facts(proved: ProvedCode) -> list[str]:
            use = proved.symbol_use
            assert use
            return [f"${number(use.most)}$", f"${phrases.decimal(use.mean)}$", f"${number(proved.code.nonzero)}$"]

        subject = self.subject
        names = ("Symbols used to decode, at most", "Symbols used to decode, on average", "Nonzero coefficients")
        ours, theirs = facts(subject.proved), facts(self._air_code)
        if (ours == theirs and subject.may_abridge) or self._compares_in_a_sentence:
            subject.leave_out("comparison")
            return
        subject.is_new("counts of symbols")
        rows = zip(names, ours, theirs, strict=True)
        columns = (Column((), "left"), Column(text("Two-symbol"), "right"), Column(text("AIR"), "right"))
        name = "The two-symbol code and the AIR code"
        caption = subject.caption("", name, of_code=False)
        yield Table(columns, tuple(tuple(map(text, row)) for row in rows), caption, subject.label("comparison"))

    @property
    def prefers_table(self) -> bool:
        """Without the induction, the argument would rest on a property of the figure that is only stated."""
        if self._common_term or self._needs_no_graph:
            return True
        return self.subject.has_defined("graph") and not self.subject.has_defined("induction") and not self.is_plain

    @property
    def prefers_argument(self) -> bool:
        return self.is_plain

    @property
    def has_argument(self) -> bool:
        return self.is_plain or not self._needs_no_graph

    def _define_by_the_graph(self) -> list[str]:
        return [
            *self._define_graph("The code"),
            self._numbering() if not self.subject.has_defined("symbols of the graph") else "",
            self._define_symbols(),
        ]

    def define_in_full(self) -> list[str]:
        return [self.define_code(), *([self._star()] if self.is_plain else self._define_by_the_graph())]

    def argument(self) -> str:
        y, wanted = self.subject.letter("y"), f"${self._term('k')}$"
        if self.is_plain:
            star = self._star() if self.subject.is_new("graph") else ""
            others = f"the $N - 1$ {self.noun}s before it, and no two of these occur in the same symbol"
            if self.code.length == 2:
                others = "the one before it, and the two occur in different symbols"
            lacks = f"The receiver that wants {wanted} lacks only this {self.noun} and {others}."
            reason = f"{lacks} So it can subtract the other terms."
            return f"{star} {reason}".strip()
        if common := self._common_term:
            return (
                f"Each receiver knows one message. Unless that is ${common}$, one symbol gives it ${common}$, and"
                f" unless it wants ${common}$, one more gives the message that it wants."
            )
        sentences = [
            *self._define_by_the_graph(),
            f"Put ${y}_{{0}} = 0$, and let edge $k$ join the vertices $i$ and $j$.",
            f"The coefficient of ${self._term('l')}$ in",
            (
                f"${y}_{{i}} - {y}_{{j}}$ is $1$ or $-1$ if ${self._forest('l')}$ separates $i$ from $j$, and $0$"
                " otherwise."
            ),
            f"It is nonzero for $l = k$, since edge $k$ completes ${self._forest('k')}$ to a tree.",
            (
                f"If $l$ is one of the $N - 1$ edges before edge $k$, the coefficient is $0$, since"
                f" ${self._forest('l')}$ contains edge $k$."
            ),
            f"The receiver that wants {wanted} lacks no other {self.noun},",
            f"so it decodes from ${y}_{{i}}$ and ${y}_{{j}}$.",
        ]
        return " ".join(filter(None, sentences))
