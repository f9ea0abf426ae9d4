"""One receiver's decoding, step by step, and what else it can recover."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from icreport import limits
from icreport.codes.air.code import AirCode
from icreport.codes.proved import ProvedCode
from icreport.document import phrases
from icreport.document.explanations.explanation import explain
from icreport.document.nodes import Column, Equation, Equations, Node, Paragraph, Row, Table
from icreport.document.prose import display, running_on, say
from icreport.document.sections.decoding import has_equations, right_side
from icreport.document.subject import Subject
from icreport.document.text import Math, text
from icreport.errors import LimitError
from icreport.option_names import OptionName
from icreport.symbolic.expressions import Expressions
from icreport.symbolic.printer import latex, sum_latex
from icreport.verifiers.terms import Decoding, SymbolTerm

# A table of more steps would fill a page.
_MOST_STEPS = 60
# An equation with more terms is not expanded, and its known terms are left out.
_MOST_TERMS = 2_000
_MOST_TERMS_WITHOUT_DOTS = 40
# A longer display would fill a column, unless the user asks for `--form explicit`.
_MOST_PRINTED_TERMS = 250
# Of more components, the first and the last stand for all.
_MOST_COMPONENTS = 8
# A sentence follows a receiver through symbols with up to so many unknown terms in all.
_MOST_TERMS_IN_WORDS = 12
# An equation within a sentence may not break, so it has at most so many terms besides the wanted one.
_MOST_TERMS_IN_A_LINE = 4
# `--form auto` gives equations for up to so many messages that the receiver did not ask for.
_MOST_BY_PRODUCTS = 3

Goal = tuple[int, int]


def section(subject: Subject) -> Iterator[Node]:
    nodes = list(_worked_out(subject))
    counts = explain(subject).symbols_used() if subject.has_defined("counts due") else ""
    end = max(n for n, node in enumerate(nodes, 1) if not isinstance(node, Table))
    yield from (*running_on(*nodes[:end], say(counts)), *nodes[end:])


def _worked_out(subject: Subject) -> Iterator[Node]:
    receiver, code = subject.content.receiver, subject.code
    assert receiver is not None
    goals = [
        (message, component)
        for message in code.problem.wanted(receiver)
        for component in (range(1, code.dimension + 1) if code.dimension <= _MOST_COMPONENTS else (1, code.dimension))
    ]
    combinations = {goal: _combination(subject.proved, receiver, goal) for goal in goals}
    work = _Receiver(subject, receiver)
    if (
        len(goals) == 1
        and code.problem.receivers > 1
        and (example := work.as_an_example(goals[0], combinations[goals[0]]))
    ):
        labels = ["receiver", *["steps"] * (1 < len(combinations[goals[0]]) <= _MOST_STEPS)]
        yield from running_on(subject.standing_for(say(example), *labels), *work.others())
        return
    wants = phrases.joined([f"${subject.sub('x', message)}$" for message in code.problem.wanted(receiver)])
    sentences = [explain(subject).define_code(), explain(subject).define_alpha()]
    sentences += [f"This section works {phrases.over(code.field)}."] if subject.solution.as_typed else []
    if subject.shows("decoding") and code.problem.receivers > 1:
        sentences.append(f"As an example, take receiver {work.who}, which wants {wants}.")
    else:
        sentences.append(f"Receiver {work.who} wants {wants}.")
    sentences.append(work.introduction())
    if code.dimension > _MOST_COMPONENTS:
        sentences.append("The first and the last component stand for the rest.")
    steps = sum(map(len, combinations.values()))
    stepwise = len(goals) < steps <= _MOST_STEPS
    in_words = work.in_words(goals[0]) if len(goals) == 1 and (steps == 1 or subject.may_abridge) else ""
    if in_words:
        sentences.append(in_words)
    elif stepwise:
        sentences.append(
            f"{subject.table('steps')} adds up code symbols one at a time, until the only unknown term "
            "of the sum is the one sought."
        )
    unneeded = ["steps"] if in_words and stepwise else []
    if subject.may_abridge and (in_words or (stepwise and has_equations(subject))):
        # The words are a whole derivation, or else the decoding table has the equations.
        result: list[Node] = [subject.standing_for(say(*sentences), "receiver", *unneeded)]
    else:
        lead, equations = _result(subject, receiver, combinations, sentences)
        result = [subject.standing_for(lead, *unneeded), equations]
    yield from running_on(*result, *work.others())
    if stepwise and not in_words:
        yield work.steps(goals)


def _combination(proved: ProvedCode, receiver: int, goal: Goal) -> Sequence[SymbolTerm]:
    code = proved.code
    symbols = code.combination(receiver, *goal, limits.PAGE_ROWS) or ()
    limits.require(
        len(symbols) * code.dimension, limits.DATA_TERMS, f"terms for {OptionName('receiver')}", "leave it out"
    )
    proved.verify_combination(receiver, *goal, symbols)
    return symbols


def _result(
    subject: Subject, receiver: int, combinations: dict[Goal, Sequence[SymbolTerm]], sentences: list[str]
) -> tuple[Paragraph, Equations]:
    """The whole equations, or where their known terms are too many, the symbols alone."""
    expressions = subject.expressions
    try:
        rows = [subject.proved.decoding(receiver, *goal, _MOST_TERMS) for goal in combinations]
    except LimitError:
        rows = []
    sides = [right_side(expressions, row, len(row.known) > _MOST_TERMS_WITHOUT_DOTS) for row in rows if row]
    with_known = any(row and row.known for row in rows)
    crowded = sum(side.count("_") for side in sides) > _MOST_PRINTED_TERMS and subject.content.form != "explicit"
    if not rows or (with_known and crowded):
        lead = say(*sentences, "It computes")
        sides = [
            sum_latex(expressions.symbols(sorted(each)), True) + r" - (\text{known terms})"
            for each in combinations.values()
        ]
    else:
        lead = say(*sentences, "With the known terms written out," if with_known else "It computes")
    wanted = (subject.message(*goal) for goal in combinations)
    return lead, display(list(map(Equation, wanted, sides)), subject.label("receiver"))


class _Receiver:
    """The receiver at work on the messages themselves or, in a two-sided code, on the sums s_j."""

    def __init__(self, subject: Subject, receiver: int) -> None:
        self.subject, self.receiver = subject, receiver
        self.who = f"${subject.sub('R', receiver)}$"
        code, notation = subject.code, subject.content.letters
        inner = explain(subject).inner_receiver(receiver)
        self.outer = code if inner else None
        self.proved, self.place = subject.proved, receiver
        if inner:
            one_sided, self.place = inner
            self.proved, notation = ProvedCode(one_sided), replace(notation, x=notation.letter("s"))
        self.expressions = Expressions(self.proved.code, notation, subject.expressions.unsigned)

    def _inner(self, goal: Goal) -> Goal:
        return explain(self.subject).inner_goal((self.receiver, *goal))

    def _name(self, goal: Goal) -> str:
        return latex(self.expressions.message(*goal))

    def introduction(self) -> str:
        if not self.outer:
            return ""
        ends = phrases.ends(range(1, self.outer.dimension + 1))
        sums = phrases.elided([self._name(self._inner((self.receiver, i))) for i in ends], self.outer.dimension)
        defined = explain(self.subject).define_entries()
        return f"{defined} The components of its message are the only terms that it lacks in ${sums}$.".strip()

    def in_words(self, goal: Goal) -> str:
        """What is left of each symbol that the receiver uses, if that fits a sentence."""
        symbols = _combination(self.proved, self.place, goal)
        if len(symbols) == 1:
            return self._from_one_symbol(symbols[0][0], goal)
        if not (left := self._unknown_parts(symbols)):
            return ""
        return (
            f"After subtracting any terms that it knows, it obtains {left}. So the only"
            f" unknown term of ${sum_latex(self.expressions.symbols(sorted(symbols)))}$ is ${self._name(goal)}$."
        )

    def _unknown_parts(self, symbols: Sequence[SymbolTerm]) -> str:
        """Such as "x_1 + x_3 from y_1 and x_3 from y_2", or nothing if that would be long."""
        if len(symbols) > _MOST_TERMS_IN_WORDS:
            return ""
        unknown = {j: sorted(self.proved.code.unknown_terms(j, self.place)) for j, _ in sorted(symbols)}
        if sum(map(len, unknown.values())) > _MOST_TERMS_IN_WORDS:
            return ""
        parts = [
            f"${sum_latex(self.expressions.messages(terms))}$ from ${self.subject.sub('y', j)}$"
            for j, terms in unknown.items()
        ]
        # Across a comma, two formulas would read as one list.
        return "; and ".join(["; ".join(parts[:-1]), parts[-1]]) if parts[2:] else phrases.joined(parts)

    def as_an_example(self, goal: Goal, symbols: Sequence[SymbolTerm]) -> str:
        """The whole work of a receiver in a sentence or two, after the decoding of all the others."""
        subject = self.subject
        if self.outer or not (subject.may_abridge and subject.shows("decoding")) or subject.solution.as_typed:
            return ""
        wanted = f"${self._name(goal)}$"
        if len(symbols) > 1:
            return self._combination_at_work(sorted(symbols), goal) if len(symbols) <= _MOST_TERMS_IN_WORDS else ""
        ((j, _),) = symbols
        symbol, problem = f"${subject.sub('y', j)}$", subject.problem
        if problem.messages > subject.medium.receivers or self.proved.code.dimension > 1:
            return f"For example, {self.who} recovers {wanted} from the symbol {symbol}."
        lacked = sorted(problem.unknown(self.receiver))
        if not lacked[1:]:
            return f"For example, {self.who} lacks only {wanted}, so it can subtract all the other terms of {symbol}."
        return (
            f"For example, {self.who} lacks {self._list(lacked)}. Of these, only {wanted} occurs in {symbol}, so this"
            " symbol suffices."
        )

    def _list(self, messages: Sequence[int]) -> str:
        listed = self.subject.listed("x", messages)
        return listed if "dots" in listed else phrases.joined(listed.split(", "))

    def _combination_at_work(self, symbols: Sequence[SymbolTerm], goal: Goal) -> str:
        """The decoding table has the equation, so the example says why these symbols are the ones to combine."""
        combination, wanted = f"${sum_latex(self.expressions.symbols(symbols))}$", f"${self._name(goal)}$"
        if identity := self._short_identity(symbols, goal):
            return identity
        if not (left := self._unknown_parts(symbols)):
            return f"For example, {self.who} forms {combination}, in which its unknown terms cancel except {wanted}."
        return (
            f"For example, after subtracting the terms that it knows, {self.who} obtains {left}. So {wanted} is the"
            f" only unknown term of {combination}."
        )

    def _short_identity(self, symbols: Sequence[SymbolTerm], goal: Goal) -> str:
        """What the combination equals, unless a table says so already."""
        code = self.proved.code
        if has_equations(self.subject) or code.problem.messages > self.subject.medium.receivers:
            return ""
        row = self.proved.decoding(self.place, *goal)
        if not row or not row.known or len(symbols) + len(row.known) > _MOST_TERMS_IN_A_LINE:
            return ""
        minus = code.arithmetic.reduce(-1)
        terms = [(*goal, 1), *((*term[:2], code.arithmetic.multiply(minus, term[2])) for term in row.known)]
        equation = f"{sum_latex(self.expressions.symbols(symbols))} = {sum_latex(self.expressions.messages(terms))}"
        known = phrases.joined([f"${self._name(term[:2])}$" for term in row.known])
        return f"For example, ${equation}$, and {self.who} knows {known}."

    def _symbol_at_work(self, j: int, goal: Goal) -> tuple[str, str]:
        """Its other terms, and its definition."""
        column = self.proved.column(j)
        known = phrases.joined([f"${self._name(term[:2])}$" for term in column if term[:2] != goal])
        return known, f"{self.subject.sub('y', j)} = {sum_latex(self.expressions.messages(column))}"

    def _from_one_symbol(self, j: int, goal: Goal) -> str:
        symbol, weight = self.subject.sub("y", j), self.proved.code.weight(j)
        if weight == 1:
            return f"It reads this from ${symbol}$."
        if weight > _MOST_TERMS_IN_WORDS // 2:
            return f"It knows all the other terms of ${symbol}$, and subtracts them."
        known, equation = self._symbol_at_work(j, goal)
        return f"Its side information includes {known}, so it can solve ${equation}$ for ${self._name(goal)}$."

    def steps(self, goals: list[Goal]) -> Node:
        subject = self.subject
        rows = [row for goal in goals for row in self._steps(self._inner(goal))]
        columns = [
            Column(text("Sought")),
            Column(text("Add"), "right"),
            Column(text("Unknown part of the sum"), "left", wraps=True),
        ]
        caption = subject.caption("", f"Decoding steps of {self.who}")
        return Table(tuple(columns), tuple(rows), caption, subject.label("steps"))

    def _steps(self, goal: Goal) -> Iterator[Row]:
        code, numbers = self.proved.code, self.proved.code.arithmetic
        left: dict[Goal, int] = {}
        for step, (j, factor) in enumerate(_combination(self.proved, self.place, goal)):
            for message, part, value in code.unknown_terms(j, self.place):
                left[message, part] = numbers.add(left.get((message, part), 0), numbers.multiply(factor, value))
            terms = [(*each, value) for each, value in sorted(left.items()) if value]
            added, unknown = self.expressions.symbols([(j, factor)]), self.expressions.messages(terms)
            yield (
                () if step else (Math(self._name(goal)),),
                (Math(sum_latex(added)),),
                (Math(sum_latex(unknown, True)),),
            )

    def others(self) -> Iterator[Node]:
        """Lemma 2: the receiver also recovers what it was not asked to."""
        code = self.proved.code
        noun = "sum" if self.outer else "message"
        if code.has_closed_forms and (
            code.length > self.subject.medium.receivers or code.nonzero > limits.PAGE_SYMBOL_TERMS
        ):
            is_new = not (self.subject.may_abridge and self._proof_solves_for_all)
            if code.length > 1 and is_new and (reason := explain(self.subject).other_messages(self.who, noun)):
                yield say(reason)
            return
        goals = [(message, part) for message in self._other_unknowns() for part in range(1, code.dimension + 1)]
        rows = [row for goal in goals if (row := self.proved.decoding(self.place, *goal))]
        if goals and not rows and code.field:
            yield say(f"Receiver {self.who} recovers no other message.")
        elif goals and not rows:
            # Some field may still give it one, by a division that the integers do not allow.
            yield say(f"No equation with integer coefficients gives {self.who} another message.")
        elif rows:
            yield from self._by_products(rows, noun, are_all=len(rows) == len(goals))

    @property
    def _proof_solves_for_all(self) -> bool:
        """Whether the report's proof shows that a receiver can solve for all that it lacks."""
        return self.subject.shows("proof") and isinstance(self.subject.code, AirCode)

    def _other_unknowns(self) -> list[int]:
        problem = self.proved.code.problem
        sought = set(problem.wanted(self.place))
        if self.outer:
            sought = {self._inner((self.receiver, i))[0] for i in range(1, self.outer.dimension + 1)}
        return [m for m in problem.unknown(self.place) if m not in sought]

    def _by_products(self, rows: Sequence[Decoding], noun: str, are_all: bool) -> Iterator[Node]:
        which = f"the other {phrases.plural(noun, len(rows))} that it lacks" if are_all else "the following"
        if self.subject.may_abridge and are_all and self._proof_solves_for_all:
            self.subject.leave_out("others")
            return
        if self.subject.may_abridge and len(rows) > _MOST_BY_PRODUCTS:
            which = which if are_all else phrases.joined([f"${self._name(row[1:3])}$" for row in rows])
            yield self.subject.standing_for(
                say(f"From the same broadcast, {self.who} can also recover {which}."), "others"
            )
            return
        yield say(f"From the same broadcast, {self.who} also recovers {which}:")
        dots = sum(len(row.symbols) + len(row.known) for row in rows) > _MOST_TERMS
        equations = [Equation(self._name(row[1:3]), right_side(self.expressions, row, dots)) for row in rows]
        yield display(equations, self.subject.label("others"))
