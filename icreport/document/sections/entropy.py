"""A converse by entropy inequalities: as one chain, as a table of weighted steps, or in summary if it is too long."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from string import ascii_lowercase

from icreport.bounds.chain import Chain, Link, as_chain
from icreport.bounds.converse import Converse, rate_coefficients
from icreport.bounds.images import Messages
from icreport.bounds.weighted_steps import NamedSet, WeightedStep, WeightedSteps, as_weighted_steps
from icreport.document import permutations, phrases
from icreport.document.nodes import Column, Equation, Equations, Node, Table
from icreport.document.prose import display, say
from icreport.document.subject import Subject
from icreport.document.text import text
from icreport.document.topic import Topic
from icreport.problems.problem import Problem
from icreport.symbolic.numerals import Part, signed

# A longer or wider chain is harder to follow than the table.
_MOST_LINKS, _MOST_TERMS_IN_A_LINK = 18, 4
# Past these, the steps would fill more than a page, or their sets more than a line each.
_MOST_STEPS, _MOST_WEIGHT, _MOST_MESSAGES = 40, 1000, 18
_MOST_NAMED_DECODERS, _MOST_MESSAGES_IN_A_REASON = 8, 9
_RULE_NAMES = {"monotone": "monotonicity", "submodular": "submodularity"}


def define_submodularity(topic: Topic) -> str:
    h, S, A = map(topic.letter, "hSA")
    return (
        f"It is monotone, and also submodular: for any sets ${S}$ and~${A}$, ${h}({S}) + {h}({A})$ is at least"
        rf" ${h}({S} \cup {A}) + {h}({S} \cap {A})$."
    )


def define_entropy(subject: Subject) -> str:
    """It continues a sentence such as "For the converse,"."""
    h, S = subject.letter("h"), subject.letter("S")
    larger = rf"{h}({S} \cup \{{k\}})"
    return subject.once(
        f"let ${h}({S})$ be the joint entropy of the broadcast and the messages with indices in ${S}$, in units of one "
        f"message~<cite program>. {define_submodularity(subject)} The length per message is at least "
        rf"${h}(\emptyset)$. Adding a message gives ${larger} \le {h}({S}) + 1$. If ${S}$ contains the side"
        r" information "
        rf"of a receiver that wants ${subject.sub('x', 'k')}$, that receiver decodes, and ${larger} = {h}({S})$. "
        rf"Finally, ${h}(\{{1, \dots, K\}}) = K$.",
        f"let ${h}$ be the entropy function, as for <there>.",
    )


def _with_reasons_below(table: Table) -> Table:
    """Each reason gets a line of its own, under its inequality."""
    blank = ((),) * (len(table.columns) - 2)
    rows = [each for *row, reason in table.rows for each in (tuple(row), (*blank, text("by ") + reason))]
    last = Column(text("Inequality and reason"), "left", wraps=True)
    return replace(table, columns=(*table.columns[:-2], last), rows=tuple(rows))


@dataclass(frozen=True)
class EntropyProof:
    """`problem` is the subject's own, or its restriction to a `part`, whose messages keep their names."""

    subject: Topic
    problem: Problem
    bound: Converse
    part: Sequence[int] = ()

    @property
    def is_printable(self) -> bool:
        steps = self.bound.steps
        is_light = max(step.weight for step in steps) * self.bound.scale <= _MOST_WEIGHT
        return len(steps) <= _MOST_STEPS and is_light and self.problem.messages <= _MOST_MESSAGES

    @cached_property
    def chain(self) -> Chain | None:
        """The proof as one chain, if it is one that is easy to follow."""
        chain = as_chain(self.problem, self.bound) if self.is_printable else None
        if not chain or len(chain.links) > _MOST_LINKS:
            return None
        return chain if max(len(link.terms) for link in chain.links) <= _MOST_TERMS_IN_A_LINK else None

    def nodes(self, opening: str, closing: str) -> Iterator[Node]:
        """`opening` has defined h. Any table comes last, after the paragraph that ends with `closing`."""
        if self.chain:
            yield from self._as_chain(self.chain, opening, closing)
        elif self.is_printable:
            yield from self._as_table(as_weighted_steps(self.problem, self.bound), opening, closing)
        else:
            yield say(opening, self._averaging() if self.bound.symmetries else "", self._summary(), closing)

    @property
    def _h(self) -> str:
        return self.subject.letter("h")

    @property
    def _start(self) -> str:
        return rf"{self.bound.scale if self.bound.scale > 1 else ''}{self._h}(\emptyset)"

    @property
    def _names(self) -> Sequence[int]:
        return self.part or range(1, self.problem.messages + 1)

    def _label(self, name: str) -> str:
        return self.subject.label(f"{name}:{self.part[0]}" if self.part else name)

    def _indices(self, messages: Messages) -> str:
        return ", ".join(str(self._names[m - 1]) for m in sorted(messages))

    def _set(self, messages: Messages) -> str:
        return rf"\{{{self._indices(messages)}\}}" if messages else r"\emptyset"

    def _averaging(self) -> str:
        h = self._h
        sentence = (
            "Call a permutation of the indices a symmetry if renaming the messages by it gives the same problem. "
            rf"Averaging ${h}$ over all symmetries keeps these properties and ${h}(\emptyset)$, so we may "
            f"assume that no symmetry changes ${h}$."
        )
        return (
            self.subject.once(sentence, f"Again we may assume that no symmetry changes ${h}$.")
            if self.subject.is_new("symmetry")
            else ""
        )

    @property
    def _summarised_result(self) -> str:
        return rf"{self._h}(\emptyset) \ge {phrases.ratio(self.bound.value)}"

    def _summary(self) -> str:
        used = [permutations.in_words(each, self._names) for each in self.bound.symmetries]
        symmetric = (
            f", with the {phrases.plural('symmetry', len(used), 'symmetries')} {phrases.joined(used)}," if used else ""
        )
        return (
            f"These properties{symmetric} give {len(self.bound.steps)} inequalities whose weighted sum is "
            f"${self._summarised_result}$. They were found by linear programming, "
            f"and {self.subject.supplement()} lists them with their weights."
        )

    def _as_chain(self, chain: Chain, opening: str, closing: str) -> Iterator[Node]:
        reasons = list(map(self._reason, chain.links))
        letters = dict(zip(dict.fromkeys(reasons), ascii_lowercase, strict=False))
        rows = []
        for n, (link, reason) in enumerate(zip(chain.links, reasons, strict=True), 1):
            sign = "=" if link.reason in ("decoding", "symmetry") else r"\ge"
            total = self._sum(link) + ("," if n == len(chain.links) else "")
            rows.append(
                Equation(self._start if n == 1 else "", total, "", rf"\overset{{({letters[reason]})}}{{{sign}}}")
            )
        lead = "Then, omitting braces," if self.subject.is_new("braces") else "Then"
        yield say(opening, self._averaging() if any(link.permutation for link in chain.links) else "", lead)
        yield Equations(tuple(rows), self._label("converse"))
        clauses = [f"$({letter})$~{'holds ' if letter == 'a' else ''}{reason}" for reason, letter in letters.items()]
        yield say(f"where {phrases.joined(clauses, serial=True)}.", closing)

    def _sum(self, link: Link) -> str:
        entropies = [
            (False, f"{times if times > 1 else ''}{self._h}({self._indices(messages) or self._set(messages)})")
            for messages, times in link.terms
        ]
        # A set of all the messages shows once with its own size, before that joins the constant.
        completed = link.completed if link.terms else 0
        everything, rest = [completed] * len(link.rates), [each - completed for each in link.rates]
        return signed([*entropies, *self._size(everything), *self._size(rest)])

    def _size(self, multiples: Sequence[int]) -> list[Part]:
        """The terms for these multiples of the messages' sizes, which are all 1 here."""
        return [(total < 0, str(abs(total)))] if (total := sum(multiples)) else []

    def _size_of(self, messages: Collection[int]) -> str:
        return signed(self._size([int(k in messages) for k in range(1, self.problem.messages + 1)]))

    @property
    def _result(self) -> str:
        """What the steps add up to, with whole weights."""
        multiples = [int(each * self.bound.scale) for each in rate_coefficients(self.problem, self.bound.steps)]
        return rf"{self._start} \ge {signed(self._size(multiples))}"

    def _reason(self, link: Link) -> str:
        if link.reason == "extend":
            return "by adding messages"
        if link.reason == "symmetry":
            return f"by the symmetry {permutations.in_words(link.permutation, self._names)}"
        if link.reason != "decoding":
            return f"by {_RULE_NAMES[link.reason]}"
        if len(link.decoders) > _MOST_NAMED_DECODERS:
            return "since the receivers decode in turn"
        whole = self.subject.problem
        own = [k for k in range(1, whole.receivers + 1) if not set(whole.wanted(k)).isdisjoint(self._names)]
        decoders = [own[k - 1] for k in link.decoders]
        return f"since {self.subject.receivers(decoders)} {'decode' if len(decoders) > 1 else 'decodes'}"

    def _as_table(self, proof: WeightedSteps, opening: str, closing: str) -> Iterator[Node]:
        subject, label = self.subject, self._label("inequalities")
        images = permutations.ImageNotation(proof.permutations, self._names, *map(subject.letter, ("sigma", "c")))
        is_explicit = isinstance(subject, Subject) and subject.content.form == "explicit"
        is_weighted = is_explicit or any(row.weight > 1 for row in proof.steps)
        names = [r"\emptyset", *(subject.sub("S", n) for n in range(1, len(proof.sets)))]

        def entropy(term: NamedSet | None) -> str:
            return (
                f"{self._h}({images.image(names[term.number], term.permutation)})"
                if term
                else self._size_of(range(1, self.problem.messages + 1))
            )

        def inequality(row: WeightedStep) -> str:
            larger = [*map(entropy, row.larger), *([self._size_of(row.step.added_messages)] if row.step.added else [])]
            return rf"${' + '.join(larger)} \ge {' + '.join(map(entropy, row.smaller))}$"

        yield say(opening, self._averaging() if proof.permutations else "")
        # A short paragraph stays with its display.
        yield say("Now consider the sets")
        rows = [Equation(name, self._set(each)) for name, each in zip(names[1:], proof.sets[1:], strict=True)]
        yield display(rows, self._label("converse"))
        yield say(
            (
                rf"The broadcast alone gives ${self._set(proof.sets[0])}$, so $\emptyset$ stands for that set too."
                if proof.sets[0]
                else ""
            ),
            self._define_closure(),
            images.definition(subject.letter("S")),
            f"Table~<ref {label}> lists {phrases.counted(len(proof.steps), 'inequality', 'inequalities')}, with each"
            " set on the right-hand side replaced by its closure.",
            self._note_on_everything(proof),
            f"Since a set and its image have the same value of~${self._h}$, summing"
            if proof.permutations
            else "Summing",
            f"the inequalities{' with their weights' * is_weighted}",
            rf"cancels all the entropies except ${self._h}(\emptyset)$ and leaves",
            f"${self._result}$.",
            closing,
        )
        # Only one column can wrap. An inequality takes two lines, unless a reason with two sets needs more.
        has_long_reason = any(map(self._names_its_sets, proof.steps))
        columns = (
            Column(text("Step"), "right"),
            *[Column(text("Weight"), "right")] * is_weighted,
            Column(text("Inequality"), "left", wraps=not has_long_reason),
            Column(text("Reason"), "left", wraps=has_long_reason),
        )
        cells = [
            (str(n), *[str(row.weight)] * is_weighted, inequality(row), self._rule(row))
            for n, row in enumerate(proof.steps, 1)
        ]
        within = f" within the part {phrases.index_set(self.part)}" if self.part else ""
        caption = subject.caption("", f"Steps of the converse{within}", of_code=False)
        table = Table(columns, tuple(tuple(map(text, row)) for row in cells), caption, label)
        narrow = _with_reasons_below(table)
        yield narrow if subject.medium.fits_a_column(narrow) and not subject.medium.fits_a_column(table) else table

    def _define_closure(self) -> str:
        if not self.subject.is_new("closure"):
            return ""
        return (
            "To form the closure of a set, keep adding the wanted index of any receiver whose side information"
            f" already lies in the set. Each added message can be decoded, so ${self._h}$ does not change."
        )

    def _note_on_everything(self, proof: WeightedSteps) -> str:
        if all(term for row in proof.steps for term in row.smaller):
            return ""
        size = self._size_of(range(1, self.problem.messages + 1))
        return f"Where the closure holds all the indices, the entropy is ${size}$."

    def _names_its_sets(self, row: WeightedStep) -> bool:
        """Whether a reader could not take them from the list of sets as they stand there."""
        is_moved = any(term and term.permutation for term in row.larger)
        return not row.is_on_closed_sets or (is_moved and self.problem.messages <= _MOST_MESSAGES_IN_A_REASON)

    def _rule(self, row: WeightedStep) -> str:
        A, B = row.step.sets
        if row.step.rule == "extend":
            return f"adding ${self._set(B - A)}$"
        if row.step.rule == "monotone":
            return f"monotonicity, for ${self._set(A)}$"
        return "submodularity" + (f", for ${self._set(A)}$ and ${self._set(B)}$" if self._names_its_sets(row) else "")
