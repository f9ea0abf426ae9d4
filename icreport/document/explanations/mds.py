"""The Vandermonde code."""

from collections.abc import Iterator

from icreport.algebra.fields import Extension
from icreport.codes.air.code import AirCode
from icreport.codes.proved import ProvedCode
from icreport.document import phrases
from icreport.document.explanations import comparison
from icreport.document.explanations.air import description
from icreport.document.explanations.explanation import Explanation
from icreport.document.nodes import Column, Equation, Node, Row, Table
from icreport.document.prose import display, say
from icreport.document.subject import Subject
from icreport.document.text import text
from icreport.problems.neighbours import Neighbours
from icreport.symbolic.numerals import number

# More coefficients are given once, in the matrix. A longer sum would not fit a column.
_MOST_WRITTEN_TERMS, _MOST_TERMS_OF_A_SUM = 20, 8


class Explained(Explanation):
    kind = "MDS index code"
    origin = "an MDS code"
    chooses_matrix = True

    def construction(self) -> Iterator[Node]:
        subject, sparse = self.subject, self._sparse
        opening = [self.define_code(by_matrix=True), self._define_matrix()]
        if not sparse:
            yield say(*opening)
        elif comparison.is_a_sentence(subject, sparse):
            subject.leave_out("comparison")
            yield say(*opening)
        else:
            source = "vector" if sparse.dimension > 1 else "decoding"
            is_simple = not sparse.substituted and sparse.air.has_one_strip and 1 < sparse.length < sparse.air.rows
            shape = description.in_words(sparse.air) if is_simple else ""
            yield say(
                *opening,
                f"{subject.table('comparison')} compares it with the sparse code of~<work {source}>. That code is"
                f" built on the ${phrases.size(sparse.air.rows, sparse.air.columns)}$ {self.air_matrix()}{shape}.",
            )
            yield _comparison(subject, ProvedCode(sparse))

    @property
    def _sparse(self) -> AirCode | None:
        problem = self.subject.code.problem
        return AirCode(problem) if isinstance(problem, Neighbours) else None

    def compared(self) -> str:
        sparse = self._sparse
        is_due = sparse and comparison.is_a_sentence(self.subject, sparse)
        return comparison.with_the_air_code(self.subject, ProvedCode(sparse)) if sparse and is_due else ""

    def symbols_in_brief(self) -> Iterator[Node]:
        subject, code = self.subject, self.subject.code
        is_plain = not isinstance(code.arithmetic, Extension) and subject.prints("matrix") and code.dimension == 1
        is_long = code.length > 1 and code.problem.messages > _MOST_TERMS_OF_A_SUM
        if is_plain and (is_long or code.nonzero > _MOST_WRITTEN_TERMS):
            total = rf"\sum_{{k=1}}^{{K}} k^{{j-1}} {subject.sub('x', 'k')}"
            yield say("The code symbols are")
            yield display([Equation(subject.sub("y", "j"), total, r"1 \le j \le N")], subject.label("symbols"))

    def define_in_full(self) -> list[str]:
        return [self.define_code(by_matrix=True), self._define_matrix()]

    def _define_matrix(self) -> str:
        code = self.subject.code
        assert code.field
        if not self.subject.is_new("Vandermonde"):
            return ""
        rule = rf"$k^{{j-1}} \bmod {number(code.field.size)}$"
        if isinstance(code.arithmetic, Extension):
            rule = r"$\alpha^{(k-1)(j-1)}$"
            rule += (
                r", except that the last row is $(1, 0, \dots, 0)$" if code.field.size == code.problem.messages else ""
            )
        sentences = [
            self.define_product(),
            self.define_alpha(),
            (
                f"We take ${self.matrix_name}${self.in_figure(', shown in {},')} to be the $K \\times N$ Vandermonde"
                f" matrix whose entry in row $k$ and column $j$ is {rule}."
            ),
            self.subject.once("This gives a maximum distance separable (MDS) code, as in~<work index-coding>."),
        ]
        return " ".join(filter(None, sentences))

    @property
    def has_argument(self) -> bool:
        return True

    def leaves_out_matrix(self) -> bool:
        return False

    def argument(self) -> str:
        return (
            f"{self._define_matrix()} Any $N$ rows of ${self.matrix_name}$ form a Vandermonde matrix with distinct "
            "nodes, which is invertible. No receiver lacks more than $N$ messages, so each can solve for all"
            " that it lacks."
        ).strip()


def _comparison(subject: Subject, sparse: ProvedCode) -> Table:
    def facts(proved: ProvedCode) -> list[str]:
        proved.verify()
        code, use = proved.code, proved.symbol_use
        return [
            f"${code.dimension}$",
            f"${phrases.ratio(code.length_per_message)}$",
            f"${number(code.field.size)}$" if code.field else "any",
            f"${number(code.nonzero)}$",
            *((f"${use.most}$", f"${phrases.decimal(use.mean)}$") if use else ()),
        ]

    names = (
        "Components per message",
        "Length per message",
        "Field size",
        "Nonzero coefficients",
        "Symbols used to decode, at most",
        "Symbols used to decode, on average",
    )
    rows: list[Row] = [tuple(map(text, row)) for row in zip(names, facts(subject.proved), facts(sparse), strict=False)]
    subject.is_new("counts of symbols")
    is_vector = sparse.code.dimension > 1
    columns = (Column((), "left"), Column(text("MDS"), "right"), Column(text("Sparse"), "right"))
    caption = subject.caption("", "The MDS code and the sparse code", of_code=False)
    note = text("A symbol has the size of one component.") if is_vector else ()
    return Table(columns, tuple(rows if is_vector else rows[1:]), caption, subject.label("comparison"), note)
