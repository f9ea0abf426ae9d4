"""What the sections ask of a construction. The answers here suit any code that is written out in full."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from functools import cache
from importlib import import_module

from icreport.algebra.fields import Extension
from icreport.codes.linear_code import LinearCode
from icreport.codes.matrix_code import dense_rows
from icreport.codes.proved import ProvedCode
from icreport.document import phrases
from icreport.document.drawing import Matrix
from icreport.document.nodes import Equation, Node
from icreport.document.prose import say
from icreport.document.subject import Subject
from icreport.solving.constructions import construction_of
from icreport.symbolic.numerals import number
from icreport.symbolic.printer import latex
from icreport.verifiers.terms import Goal


class Explanation(ABC):
    """A method that starts with `define` gives a sentence the first time that it is called, and then nothing."""

    kind = "Index code"
    # For a legend, beside other codes for the same problem.
    short_name = ""
    # It ends the sentence "This part of the problem is coded by …".
    origin: str
    # Whether a table of equations, where there is one, is easier to check than the argument.
    prefers_table = False

    def __init__(self, subject: Subject) -> None:
        self.subject = subject

    @property
    def title(self) -> str:
        field = self.subject.shown.code.field
        return f"{self.kind}{f' {phrases.over(field)}' if field else ''} for {self.subject.instance}"

    @abstractmethod
    def construction(self) -> Iterator[Node]:
        """How the code arises."""

    @property
    def has_argument(self) -> bool:
        """Whether `argument` says why every receiver decodes. Otherwise that rests on the expanded equations."""
        return False

    def argument(self) -> str:
        return ""

    def define_code(self) -> str:
        """N, the symbols, and any components."""
        subject, code = self.subject, self.subject.shown.code
        if not subject.is_new("code"):
            return ""
        length, symbols = f"$N = {number(code.length)}$", f"${subject.run('y', 1, code.length, 'N')}$"
        field = f" {phrases.over(code.field)}" if code.field else ""
        verb = "examine" if subject.solution.optimality.shorter else "use"
        if code.dimension == 1:
            noun = phrases.plural("symbol", code.length)
            return f"We {verb} a scalar linear code{field} of length {length}, with the {noun} {symbols}."
        b, dimension = subject.letter("b"), code.dimension
        parts = [subject.sub("x", f"k,{b if i > 3 else i}") for i in phrases.ends(range(1, dimension + 1))]
        return (
            f"We {verb} a vector linear code{field}, which splits each message ${subject.sub('x', 'k')}$ into "
            f"${b} = {number(dimension)}$ components ${phrases.elided(parts, dimension)}$. It has {length} "
            "code symbols "
            f"{symbols}, each the size of one component, so its length per message is "
            f"$N/{b} = {phrases.ratio(code.length_per_message)}$."
        )

    def lead_into_symbols(self) -> str:
        """The start of a sentence that a display of the symbols ends. Its last word is "symbols"."""
        code = self.subject.shown.code
        if code.dimension == 1 and not self.subject.solution.as_typed and self.subject.is_new("code"):
            return f"Take the $N = {number(code.length)}$ code symbols"
        return f"{self.define_code()} Take the symbols".strip()

    def define_product(self, vector: str = "x", name: str = "") -> str:
        """The row vectors, and the matrix between them."""
        subject, name = self.subject, name or self.matrix_name
        if not subject.is_new(f"product {name}"):
            return ""
        x, y = subject.bold(vector), subject.bold("y")
        entries = f"the ${subject.sub('s', 'j')}$" if vector == "s" else "the messages"
        if vector == "x" and subject.code.dimension > 1:
            entries = "the components, message by message,"
        kind = "an encoding" if vector == "x" else "a"
        opening = f"With {entries} in the row vector ${x}$"
        if subject.is_new("vector of symbols"):
            opening += f" and the code symbols in ${y}$"
        sentence = f"{opening.removesuffix(',')}, the code is ${y} = {x}{name}$ for {kind} matrix ${name}$."
        return subject.once(sentence, f"Again the code is ${y} = {x}{name}$.")

    def air_matrix(self) -> str:
        """The term, spelt out at its first use."""
        return (
            self.subject.once("adjacent independent row (AIR) matrix", "AIR matrix")
            if self.subject.is_new("AIR")
            else "AIR matrix"
        )

    @property
    def validity(self) -> str:
        """Where the code is valid, such as "over every field"."""
        return phrases.over(self.subject.code.field)

    def other_fields(self) -> str:
        """Why the code is also valid over fields that its decoding equations do not cover."""
        return ""

    def failures(self) -> Iterator[str]:
        """Why the code is valid over no further field."""
        return iter(())

    @property
    def is_obvious(self) -> bool:
        """Whether the code is one sum, or sends every message as it is."""
        code = self.subject.code
        return code.dimension == 1 and (code.length == 1 or code.nonzero == code.length)

    def leaves_out_matrix(self) -> bool:
        """Whether the symbols say all that the matrix would. Its labels are then left out too."""
        if leaves_out := self.is_obvious and self.subject.may_abridge:
            self.subject.leave_out("matrix")
        return leaves_out

    def obvious_construction(self) -> Node:
        """What to say of such a code in place of how it was found."""
        is_one_sum = self.subject.code.nonzero > self.subject.code.length
        how = "one sum serves every receiver" if is_one_sum else "the sender broadcasts each wanted message as it is"
        return say(self.define_code(), f"It needs no construction, since {how}.")

    def define_entries(self) -> str:
        """Any letter in the entries of the matrix, or in what it acts on."""
        return self.define_alpha()

    def define_alpha(self) -> str:
        numbers = self.subject.code.arithmetic
        if not isinstance(numbers, Extension) or not self.subject.is_new("alpha"):
            return ""
        polynomial = phrases.polynomial(numbers.modulus, r"\alpha")
        return rf"Let $\alpha$ be a primitive element of {phrases.field_name(numbers.field)} with ${polynomial} = 0$."

    @property
    def matrix_name(self) -> str:
        return self.subject.bold("L")

    @property
    def acts_on(self) -> tuple[str, str]:
        """The letter of the vector that the printed matrix multiplies, and that matrix's name."""
        return "x", self.matrix_name

    def matrix(self) -> Matrix:
        return Matrix(self.matrix_name, self.entries(self.subject.shown.code), components=self.subject.code.dimension)

    def earlier_matrices(self) -> Iterator[tuple[Matrix, str, str]]:
        """Those that it is derived from. Each has the step that follows it and a label, if it may stand alone."""
        return iter(())

    def derivation(self, shown: set[str]) -> Iterator[str]:
        """How the matrix comes from those of these names."""
        return iter(())

    def closed_form(self, section: str) -> Iterator[Node]:
        """A section that is not written out. Without formulas for it, the page says where to find it."""
        code = self.subject.code
        terms = phrases.counted(code.nonzero, "nonzero coefficient")
        shape = phrases.size(code.problem.messages * code.dimension, code.length)
        supplement = self.subject.supplement()
        sentences = {
            "matrix": (
                f"The matrix ${self.matrix_name}$ has size ${shape}$, and {supplement} lists its nonzero entries."
            ),
            "symbols": f"The code symbols hold {terms} in all, and {supplement} lists them.",
            "decoding": f"The decoding equations are too many to print, and {supplement} lists them.",
        }
        yield say(self.define_code(), self.define_product() if section == "matrix" else "", sentences[section])

    def symbols_used(self) -> str:
        """How many code symbols the receivers read."""
        subject = self.subject
        use = subject.proved.symbol_use
        # The counts are those of one field, and equations with integers may need more symbols.
        if use is None or subject.scaled_equations:
            return ""
        if use.most == use.mean:
            most = phrases.counted(use.most, "code symbol")
            return f"{'Each' if subject.problem.receivers > 1 else 'The'} receiver uses {most}."
        count = f"receiver uses at most ${number(use.most)}$ symbols, ${phrases.decimal(use.mean)}$ on average."
        return f"A {count}" if subject.forms.decoding else f"Counting the terms over all $k$ shows that a {count}"

    def inner_symbols(self) -> Equation | None:
        """The definition of the s_j that the closed forms are stated in, if it is not that of the paper's code."""
        return None

    def inner_receiver(self, receiver: int) -> tuple[LinearCode, int] | None:
        """A scalar code on sums of components, and its receiver, if this one decodes by way of those."""
        return None

    def inner_goal(self, goal: Goal) -> tuple[int, int]:
        return goal[1:]

    def other_messages(self, receiver: str, noun: str) -> str:
        """Why a receiver of a code with closed forms recovers all that it lacks."""
        return ""

    def entries(self, code: LinearCode) -> tuple[tuple[str, ...], ...]:
        expressions = self.subject.expressions_of(self.subject.shown)
        spelling = cache(lambda value: latex(expressions.coefficient(value)))
        return tuple(tuple(map(spelling, row)) for row in dense_rows(code))


def is_clique_cover(proved: ProvedCode) -> bool:
    """Whether the symbols are plain sums of disjoint sets, each read alone. Such a code holds over every field."""
    terms = [term for column in proved.columns for term in column]
    is_partition = len({message for message, _, _ in terms}) == len(terms) and all(c == 1 for *_, c in terms)
    return is_partition and proved.code.dimension == 1 and all(len(row.symbols) == 1 for row in proved.decodings)


def explain(subject: Subject) -> Explanation:
    """The words for this subject's construction."""
    return explanation_of(subject.code)(subject)


def explanation_of(code: LinearCode) -> type[Explanation]:
    module = import_module(f"{__package__}.{construction_of(code).replace('-', '_')}")
    found: type[Explanation] = module.Explained
    return found
