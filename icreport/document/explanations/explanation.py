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

# No page cuts a matrix of this size into tiles.
_MOST_ROWS_OF_ONE_FIGURE = 30
ENTRIES_AT_SIGHT = 30
CLIQUE_ARGUMENT = (
    "A receiver that wants a message in one of the sets knows the others in that set, so it can subtract them from the"
    " sum."
)


class Explanation(ABC):
    """A method that starts with `define` gives a sentence the first time that it is called, and then nothing."""

    kind = "Index code"
    # For a legend, beside other codes for the same problem.
    short_name = ""
    # It ends the sentence "For this part of the problem, we use …".
    origin: str
    # In place of the usual one, for a code that was not constructed.
    construction_heading = ""
    # Whether the construction goes on to say which matrix it takes.
    chooses_matrix = False
    # A matrix with no structure to show, and no more entries than this, would only repeat the symbols.
    most_entries_at_sight = 0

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

    @property
    def prefers_table(self) -> bool:
        """Whether a table of equations, where there is one, is easier to check than the argument."""
        return False

    @property
    def prefers_argument(self) -> bool:
        """Whether the argument says why one symbol is enough, which a reader would otherwise check case by case."""
        return False

    def define_code(self, by_matrix: bool = False) -> str:
        """N, the symbols, and any components. `by_matrix` adds how the encoding matrix gives the symbols."""
        subject, code = self.subject, self.subject.shown.code
        if not subject.is_new("code"):
            return self.define_product() if by_matrix else ""
        length, symbols = f"$N = {number(code.length)}$", f"${subject.run('y', 1, code.length, 'N')}$"
        field = f" {phrases.over(code.field)}" if code.field else ""
        verb = "examine" if subject.solution.optimality.shorter or subject.solution.as_typed else "use"
        if code.dimension == 1:
            opening = f"We {verb} a scalar linear code of length {length}{field}"
            if by_matrix and subject.is_new(f"product {self.matrix_name}"):
                return f"{opening}. {self._product('x', self.matrix_name, 'Its')}"
            return f"{opening}, with the {phrases.plural('symbol', code.length)} {symbols}."
        b, dimension = subject.letter("b"), code.dimension
        parts = [subject.sub("x", f"k,{b if i > 3 else i}") for i in phrases.ends(range(1, dimension + 1))]
        sentences = (
            f"We {verb} a vector linear code{field}, which splits each message ${subject.sub('x', 'k')}$ into "
            f"${b} = {number(dimension)}$ components ${phrases.elided(parts, dimension)}$. It has {length} "
            f"code symbols {symbols}, each the size of one component, so its length per message is "
            f"$N/{b} = {phrases.ratio(code.length_per_message)}$."
        )
        return f"{sentences} {self.define_product() if by_matrix else ''}".strip()

    def define_in_full(self) -> list[str]:
        """The sentences that give the code, where the subject `has_only_a_proof` of it."""
        return [self.define_code()]

    @property
    def tells_construction(self) -> bool:
        """Whether the page says how the code is built, in a section or in front of the proposition."""
        return self.subject.shows("construction") or self.subject.has_only_a_proof

    def lead_into_symbols(self) -> str:
        """The start of a sentence that a display of the symbols ends. Its last word is "symbols"."""
        code = self.subject.shown.code
        if code.dimension == 1 and not self.subject.solution.as_typed and self.subject.is_new("code"):
            if self.subject.solution.locality or self.subject.content.shown[-1] != "proof":
                return f"Take the scalar code with the $N = {number(code.length)}$ symbols"
            return "Take the scalar code with the symbols"
        return f"{self.define_code()} Take the symbols".strip()

    def define_product(self, vector: str = "x", name: str = "") -> str:
        """The row vector that is encoded, and the matrix that it is multiplied by."""
        name = name or self.matrix_name
        return self._product(vector, name, "The code") if self.subject.is_new(f"product {name}") else ""

    def product(self, vector: str, name: str) -> str:
        """Such as (y_1, …, y_N) = xL."""
        subject, length = self.subject, self.subject.code.length
        symbols = subject.run("y", 1, length, "N")
        return f"${f'({symbols})' if length > 1 else symbols} = {subject.bold(vector)}{name}$"

    def _product(self, vector: str, name: str, whose: str) -> str:
        subject = self.subject
        entries = f"the ${subject.sub('s', 'j')}$" if vector == "s" else "messages"
        if vector == "x" and subject.code.dimension > 1:
            entries = "components, message by message,"
        sentence = f"{whose} {'symbols are' if subject.code.length > 1 else 'symbol is'} {self.product(vector, name)}"
        if not subject.is_first_to_say(f"row vector of {entries}"):
            return f"{sentence}."
        sentence += f", where ${subject.bold(vector)}$ is the row vector of {entries}"
        if self.chooses_matrix and self.tells_construction:
            return f"{sentence.removesuffix(',')}."
        if vector == "s":
            return f"{sentence} and ${name}$ is a matrix with $N$ columns."
        return f"{sentence} and ${name}$ is the encoding matrix{self.in_figure(' in {}')}."

    def in_figure(self, words: str) -> str:
        """`words` around the matrix's figure, if it stands there alone and whole. Its own section then adds none."""
        subject = self.subject
        is_drawn = subject.prints("matrix") and not (subject.medium.plain or subject.bare or self.leaves_out_matrix())
        if not is_drawn or subject.problem.messages * subject.code.dimension > _MOST_ROWS_OF_ONE_FIGURE:
            return ""
        return words.format(subject.figure("matrix")) if subject.is_new("figure of the matrix") else ""

    def air_matrix(self) -> str:
        return f"{self.spell_air()} matrix"

    def spell_air(self) -> str:
        """The term, spelt out at its first use."""
        return self.subject.once("adjacent independent row (AIR)", "AIR") if self.subject.is_new("AIR") else "AIR"

    @property
    def validity(self) -> str:
        """Where the code is valid, such as "over every field"."""
        return phrases.over(self.subject.code.field)

    def other_fields(self) -> str:
        """Why the code is also valid over fields that its decoding equations do not cover."""
        return ""

    @property
    def exact_validity(self) -> str:
        """Words to follow "valid" that also exclude all other fields, if `failures` rules those out."""
        return ""

    def failures(self) -> Iterator[str]:
        """Why the code is valid over no further field."""
        return iter(())

    def alternative(self) -> str:
        """A remark on another code that is as short."""
        return ""

    @property
    def is_obvious(self) -> bool:
        """Whether the code is one sum, or sends every message as it is."""
        code = self.subject.code
        return code.dimension == 1 and (code.length == 1 or code.nonzero == code.length)

    @property
    def is_told_as_cliques(self) -> bool:
        """Whether a list of cliques is the whole construction."""
        return False

    def clique_construction(self) -> Node:
        subject = self.subject
        sets = [phrases.index_set([message for message, _, _ in column]) for column in subject.proved.columns]
        source = "the clique cover~<cite index-coding> with"
        if not subject.problem.is_graph:
            # Without a graph there are no cliques.
            source = "a partition of the messages, given by"
        return say(
            self.define_code(by_matrix=not subject.may_abridge),
            f"It comes from {source} the index {phrases.plural('set', len(sets))}",
            f"{phrases.joined(sets)}: each symbol is the sum of the messages in one set.",
            "" if subject.shows("proof") else CLIQUE_ARGUMENT,
        )

    def leaves_out_matrix(self) -> bool:
        """Whether the symbols say all that the matrix would. Its labels are then left out too."""
        code = self.subject.code
        # In a fragment it stays, since a paper may refer to it as a figure.
        is_tiny = code.printed_rows * code.length <= self.most_entries_at_sight and not self.subject.medium.fragment
        if leaves_out := (self.is_obvious or self.is_told_as_cliques or is_tiny) and self.subject.may_abridge:
            self.subject.leave_out("matrix")
        return leaves_out

    def obvious_construction(self) -> Node:
        """What to say of such a code in place of how it was found."""
        if self.sends_uncoded:
            return say("The sender broadcasts the messages uncoded.")
        how = "broadcasts a single sum" if self._is_one_sum else "broadcasts the wanted messages uncoded"
        return say(self.define_code(), f"The sender simply {how}.")

    def obvious_argument(self) -> str:
        if self._is_one_sum:
            return "Every receiver knows all the terms of the sum but the one that it wants, and subtracts them."
        return (
            "Each receiver reads off what it wants." if self.sends_uncoded else "Every wanted message is sent uncoded."
        )

    @property
    def _is_one_sum(self) -> bool:
        return self.subject.code.nonzero > self.subject.code.length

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

    def shading(self) -> str:
        """A clause on what the tints of `matrix` mean, before any permutation."""
        return ""

    def earlier_matrices(self) -> Iterator[tuple[Matrix, str, str]]:
        """Those that it is derived from. Each has the problem that it encodes and a label, if it may stand alone."""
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

    @property
    def decodes_sums(self) -> bool:
        """Whether the receivers decode sums of components first, which gives shorter symbols and a shorter table."""
        return False

    def symbols_in_sums(self) -> list[str]:
        return []

    def symbols_in_brief(self) -> Iterator[Node]:
        """What takes the place of written-out symbols that would only repeat the matrix or an earlier display."""
        subject = self.subject
        if self.sends_uncoded:
            subject.put_symbols("")
            sentence = rf"That is, ${subject.sub('y', 'j')} = {subject.sub('x', 'j')}$ for $1 \le j \le N$."
            if subject.is_new("code"):
                equation = f"${subject.sub('y', 'j')} = {subject.sub('x', 'j')}$"
                sentence = f"The code thus has the $N = {number(subject.code.length)}$ symbols {equation}."
            yield subject.standing_for(say(sentence), "symbols")

    @property
    def sends_uncoded(self) -> bool:
        """Whether a whole document can say that the symbols are the messages, in their order."""
        subject, K = self.subject, self.subject.problem.messages
        if (
            not subject.may_abridge
            or subject.medium.fragment
            or not 2 < K == subject.code.length == subject.code.nonzero
        ):
            return False
        is_told = subject.forms.symbols and not subject.solution.as_typed and not self.construction_heading
        return is_told and [list(each) for each in subject.proved.columns] == [[(k, 1, 1)] for k in range(1, K + 1)]

    def decoding_of_sums(self) -> Iterator[Node]:
        return iter(())

    def symbols_used(self) -> str:
        """How many code symbols the receivers read. A worked receiver comes first, and its section then asks again."""
        subject = self.subject
        if subject.shows("receiver") and subject.may_abridge and not self.compared() and subject.is_new("counts due"):
            return ""
        use = subject.proved.symbol_use
        # The counts are those of one field, and equations with integers may need more symbols.
        if use is None or subject.scaled_equations or not subject.is_new("counts of symbols"):
            return ""
        most = phrases.counted(use.most, "code symbol")
        if use.most == use.mean:
            return f"{'Each' if subject.problem.receivers > 1 else 'The'} receiver uses {most}."
        count = f"receiver uses at most {most}, and {phrases.average(use.mean)} on average."
        if not subject.forms.decoding:
            return f"With these combinations, a {count}"
        return f"A {count} {self._vanishing_symbol()}".strip()

    def _vanishing_symbol(self) -> str:
        """The count is for the integers, and a coefficient such as 2 is zero in some fields."""
        subject = self.subject
        terms = ((row.receiver, *term) for row in subject.proved.decodings for term in row.symbols if abs(term[1]) > 1)
        if subject.code.field or not (found := next(terms, None)):
            return ""
        receiver, j, factor = found
        prime = next(n for n in range(2, abs(factor) + 1) if factor % n == 0)
        return (
            f"The average is lower in characteristic~${number(prime)}$, where the term in ${subject.sub('y', j)}$ drops"
            f" out of the equation of ${subject.sub('R', receiver)}$."
        )

    def compared(self) -> str:
        """How another code does, to follow `symbols_used`."""
        return ""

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
