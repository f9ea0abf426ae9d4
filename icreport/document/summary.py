"""The summary table: a row for each instance, and the columns that say something about these rows."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from icreport import limits
from icreport.bounds.bound import CapacityTheorem
from icreport.bounds.converse import Converse, SumOfParts
from icreport.document import definitions, phrases, summary_codes
from icreport.document.medium import Medium
from icreport.document.nodes import Align, Column, Document, Node, Paragraph, Table
from icreport.document.options import Titles
from icreport.document.prose import running_on, say
from icreport.document.sources import document
from icreport.document.text import Text, Words, text
from icreport.problems.neighbours import Neighbours
from icreport.solving.summary import SummaryRow
from icreport.symbolic.notation import Notation
from icreport.symbolic.numerals import number

_DASH = "–"
_USUAL_LETTERS = Notation()
_BEST_LENGTH = "The best length is that of the shortest code that we found, and all lengths are per message."
_PROOFS = {
    "acyclic": "an acyclic induced subgraph of the side-information graph~<cite minrank>",
    "entropy": "entropy inequalities~<cite program>",
    "theorem": "the theorem of~<work capacity>",
}


class _Fact(NamedTuple):
    """A column with its cells, and any sentence that is needed to read it. Every part of a table repeats a key."""

    column: Column
    cells: list[str]
    meaning: str
    is_key: bool


def _value(value: int | Fraction | None, spelling: Callable[[Fraction], str] = phrases.ratio) -> str:
    return _DASH if value is None else f"${spelling(Fraction(value))}$"


def _remainders(row: SummaryRow) -> str:
    return ", ".join(f"${number(value)}$" for value in row.lambda_chain or ()) or "none"


def _shift(row: SummaryRow) -> str:
    return "varies" if isinstance(row.shift, tuple) else _value(row.shift)


def _proof(row: SummaryRow) -> str:
    if isinstance(row.bound, CapacityTheorem | SumOfParts):
        return "theorem"
    return "entropy" if isinstance(row.bound, Converse) else "acyclic"


@dataclass(frozen=True)
class _Facts:
    """An `overview` opens a collection, whose sections give the details of each code.

    A table that `is_introduced` has a page of its own, whose text gives the model and the codes.
    """

    rows: Sequence[SummaryRow]
    letters: Notation
    overview: bool
    on_paper: bool
    defines_rate: bool
    is_introduced: bool = False

    def of_codes(self) -> list[_Fact]:
        return list(self._best_codes() if self._is_best else self._codes())

    @property
    def _families(self) -> list[Neighbours]:
        return [row.family for row in self.rows if row.family]

    @property
    def _is_best(self) -> bool:
        return all(row.is_best for row in self.rows)

    def _fact(
        self, heading: str, cell: Callable[[SummaryRow], str], meaning: str = "", align: Align = "right"
    ) -> _Fact:
        """A slash parts the two lines of a heading."""
        top, _, bottom = heading.rpartition(" / ")
        return _Fact(Column(text(bottom), align, heading_top=text(top)), list(map(cell, self.rows)), meaning, False)

    def _key(self, heading: str, cell: Callable[[SummaryRow], str], meaning: str = "") -> _Fact:
        return self._fact(heading, cell, meaning)._replace(is_key=not self.overview)

    def _wrapping(self, heading: str, cell: Callable[[SummaryRow], str], meaning: str) -> _Fact:
        fact = self._fact(heading, cell, meaning, "left")
        return fact._replace(column=replace(fact.column, wraps=True))

    def of_problems(self) -> Iterator[_Fact]:
        families = self._families
        yield self._key("$K$", lambda row: _value(row.K), "" if families else "There are $K$ messages.")
        if families and len(families) == len(self.rows) and all(each.by_interference for each in families):
            yield from self._interference()
        elif families:
            yield from self._side_information()
        if any(each.multiplier != 1 for each in families):
            m = self.letters.tex("m")
            meaning = f"A permuted problem renames message $k$ as ${m}k$ modulo~$K$; the others have ${m} = 1$."
            yield self._fact(f"${m}$", lambda row: _value(row.family.multiplier if row.family else None), meaning)
        if len(families) < len(self.rows) and not self.overview:
            meaning = "A receiver is written as (wanted indices | known indices)."
            yield self._wrapping(
                "Problem", lambda row: phrases.receivers(row.problem) if row.problem else _DASH, meaning
            )

    def known_messages(self) -> _Fact:
        return self._fact("Known / messages", lambda row: _value((row.U or 0) + (row.D or 0)))

    def _interference(self) -> Iterator[_Fact]:
        def side(row: SummaryRow, n: int) -> str:
            return _value(sides[n] if (sides := row.family and row.family.stated_interference) else None)

        u, t = map(self.letters.tex, "ut")
        meaning = (
            f"Each of $K$ messages on a circle is wanted by one receiver, which knows the others except the ${u}$"
            f" before that message and the ${t}$ after it."
        )
        yield self._key(f"${u}$", lambda row: side(row, 0), meaning)
        yield self._key(f"${t}$", lambda row: side(row, 1))

    def _side_information(self) -> Iterator[_Fact]:
        families, t = self._families, self.letters.tex("t")
        known = "the $D$ messages after that message"
        if any(each.before for each in families):
            known = "the $U$ messages before that message and the $D$ after it"
            yield self._key("$U$", lambda row: _value(row.U))
        is_shifted = any(each.shifted for each in families)
        known += f", shifted ${t}$ places further on" if is_shifted else ""
        dual = ""
        if self.overview and any(each.dual and each.after != each.stated_after for each in families):
            dual = " For the dual, the entry under $D$ is $D^{*}$, which is $K$ minus the original $D$."
        yield self._key(
            "$D$",
            lambda row: _value(row.D),
            f"Each of $K$ messages on a circle is wanted by one receiver, which knows {known}.{dual}",
        )
        if is_shifted:
            yield self._key(f"${t}$", _shift)

    def _codes(self) -> Iterator[_Fact]:
        rows = self.rows
        with_details = not self.overview and len(self._families) == len(rows)
        # The text above an introduced table gives the tiling in full.
        if with_details and any(row.lambda_chain for row in rows) and not self.is_introduced:
            yield self._wrapping("Remainders", _remainders, self._remainders_meaning())
        if self.overview and len(set(map(summary_codes.type_of, rows))) > 1:
            yield self._fact("Code", summary_codes.type_of, align="left")
        yield self._fact(
            # The symbols of a vector code are shorter than a message, so its length needs a unit.
            "Length / in symbols" if any(row.dimension > 1 for row in rows) else "Code / length",
            lambda row: _value(row.length),
        )
        if any(row.dimension > 1 for row in rows):
            meaning = "A code may split each message into components, and a symbol has the size of one of them."
            is_said = self.overview or (self.is_introduced and summary_codes.are_air_codes(rows))
            yield self._fact("Components / per message", lambda row: _value(row.dimension), "" if is_said else meaning)
        if any(row.field for row in rows):
            yield self._field()
        is_settled = all(row.status == "optimal" for row in rows)
        if is_settled:
            meaning = "" if self.is_introduced else self.why_optimal()
            yield self._fact("Broadcast / rate", lambda row: _value(row.lower_bound), meaning)
        if with_details:
            yield self._fact(
                "Nonzero / coefficients",
                lambda row: _value(row.nonzero),
                "The column “Nonzero coefficients” counts the terms in all the code symbols together"
                + ", when each is written out in the components" * any(row.dimension > 1 for row in rows)
                + ".",
            )
            yield self._fact(
                "Symbols used / at most",
                lambda row: _value(row.symbols_max),
                self._symbols_meaning(),
            )
            yield self._fact("Symbols used / on average", lambda row: _value(row.symbols_mean, phrases.decimal))
        if not is_settled:
            yield from (self._bound(), self._status())

    def _remainders_meaning(self) -> str:
        sources = "decoding vector" if any(row.dimension > 1 for row in self.rows) else "decoding"
        return (
            rf"A code of length $N$ is built on the $K \times N$ adjacent independent row matrix of~<work {sources}>,"
            " which is tiled with identity matrices. The column “Remainders” lists the nonzero remainders of Euclid’s"
            " algorithm on $N$ and $K - N$, which occur as orders of the tiles; it says “none” if $K - N$ is zero or"
            " divides~$N$."
        )

    def _symbols_meaning(self) -> str:
        how = " in the equations that we found"
        if summary_codes.are_air_codes(self.rows):
            how = "" if self.is_introduced else " by the rule of~<work decoding>"
        whole = "all the components of " * any(row.dimension > 1 for row in self.rows)
        return (
            f"The columns “Symbols used” count the code symbols that a receiver combines to recover {whole}its own"
            f" message{how}. They give the maximum and the rounded mean over the receivers."
        )

    def _best_codes(self) -> Iterator[_Fact]:
        if any(each.shifted for each in self._families) and not self.overview:
            meaning = "The basic length is that of the code of~<work decoding>, which serves as a baseline."
            yield self._fact("Basic / length", lambda row: _value(row.paper_length), meaning)
        yield self._fact("Best / length", lambda row: _value(row.length_per_message), _BEST_LENGTH)
        meaning = "" if self.overview else summary_codes.meaning_of_types(self.rows)
        yield self._fact("Type", summary_codes.type_of, meaning, "left")
        yield from (self._field(), self._bound())
        if not self.overview and len({_proof(row) for row in self.rows}) > 1:
            yield self._fact("Source / of bound", _proof, align="left")
        yield self._status()

    def _field(self) -> _Fact:
        return self._fact("Field / size", lambda row: _value(row.field) if row.field else "any")

    def _sources_of_bounds(self) -> str:
        used = set(map(_proof, self.rows))
        return phrases.joined([words for name, words in _PROOFS.items() if name in used], last="or")

    def why_optimal(self) -> str:
        """A collection proves it for each instance."""
        definition = (
            "The broadcast rate is the infimum, over all codes, of the size of the broadcast divided by that of a"
            " message."
        )
        if self.overview:
            return definition if self.defines_rate else ""
        reason = f"Each code here is optimal, since it meets the lower bound from {self._sources_of_bounds()}."
        return (summary_codes.air_converse(self.rows) or reason) if self.is_introduced else f"{definition} {reason}"

    def _bound(self) -> _Fact:
        source = "" if self.overview else f", and comes from {self._sources_of_bounds()}"
        meaning = f"The lower bound holds for the length per message of every code{source}."
        if self.is_introduced and self._is_best:
            has_searched = any(summary_codes.type_of(row) in ("search", "cyclic") for row in self.rows)
            meaning += f" A computer verified each bound{', and each code that was found by search' * has_searched}."
        return self._fact("Lower / bound", lambda row: _value(row.lower_bound), meaning)

    def _status(self) -> _Fact:
        """A terminal shows the words of the JSON export, for scripts to look for."""
        is_shortest = any(row.status == "shortest-linear" for row in self.rows)
        meaning = (
            "“Shortest linear” means that a search found no shorter scalar linear code over the same field."
            * is_shortest
        )
        if any(row.status == "not-optimal" for row in self.rows) and not self.overview:
            meaning += " A code is marked as not optimal if we found a shorter one."
        if any(row.status == "unknown" for row in self.rows) and not self.overview:
            meaning += " “Unknown” means that the code is longer than the bound, and that we leave its optimality open."
        return self._fact(
            "Status", lambda row: row.status.replace("-", " " if self.on_paper else "-"), meaning.strip(), "left"
        )


def summary_tables(
    rows: Sequence[SummaryRow],
    label: str,
    medium: Medium,
    caption: str | None = None,
    names: Sequence[str] = (),
    letters: Notation = _USUAL_LETTERS,
    defines_rate: bool = True,
) -> list[Table]:
    """One table, or several if it is too wide. With `names` for its rows, it is the overview of a collection."""
    overview = bool(names)
    if medium.is_paper:
        limits.require(len(rows), limits.PAGE_ROWS, "rows of a table on pages", "write .csv or .json")
    is_introduced = medium.is_paper and not (medium.fragment or overview)
    source = _Facts(rows, letters, overview, medium.is_paper, defines_rate, is_introduced)
    heading = "Instance" if "".join(names).isdigit() else "Problem"
    first, of_codes = [_Fact(Column(text(heading)), list(names), "", True)] * overview, source.of_codes()
    every_fact = [*first, *source.of_problems(), *of_codes]
    # Names in words say which problem is which, and the text gives its parameters.
    facts = [*first, source.known_messages(), *of_codes] if overview and heading == "Problem" else every_fact
    if is_introduced:
        facts = [*(fact._replace(meaning="") for fact in source.of_problems()), *of_codes]
    keys = sum(fact.is_key for fact in facts)
    whole = _table(facts, (), "")
    tables = []
    for n, group in enumerate(medium.column_groups(whole, keys), 1):
        title = (Words(caption),) if caption else text(_title(rows, overview))
        title = title if n == 1 else (*title, Words(f" Part {n}."))
        table = _table([facts[i] for i in group], title, label if n == 1 else f"{label}:{n}")
        tables.append(replace(table, most_panels=1 if overview else 2, keys=keys))
    if medium.fragment:
        released_parts = range(len(tables) + 1, medium.parts_in_earlier_releases(_table(every_fact, (), ""), keys) + 1)
        tables[-1] = replace(tables[-1], aliases=tuple(f"{label}:{n}" for n in released_parts))
    return tables


def _title(rows: Sequence[SummaryRow], overview: bool) -> str:
    if overview:
        return "Summary of the codes."
    subject = phrases.counted(len(rows), "problem")
    if all(row.family for row in rows):
        subject = "neighboring " + (
            "interference" if rows[0].family and rows[0].family.by_interference else "side information"
        )
    return f"Index {phrases.plural('code', len(rows))} for {subject}."


def _table(facts: Sequence[_Fact], caption: Text, label: str) -> Table:
    sentences = [fact.meaning for fact in facts if fact.meaning]
    if any(_DASH in fact.cells for fact in facts):
        sentences.append("A dash marks a value that does not apply or was not computed.")
    rows = tuple(zip(*([text(cell) for cell in fact.cells] for fact in facts), strict=True))
    return Table(tuple(fact.column for fact in facts), rows, caption, label, text(" ".join(sentences)))


def _introduction(rows: Sequence[SummaryRow], pointer: str) -> list[Node]:
    """The problems, the model and the codes. A table of best codes has a column for their types."""
    facts = _Facts(rows, _USUAL_LETTERS, overview=False, on_paper=True, defines_rate=True, is_introduced=True)
    problems = [fact.meaning for fact in facts.of_problems()]
    opening = "We consider index coding~<cite index-coding>, in which one sender broadcasts to several receivers."
    setting = say(opening, *problems, definitions.model(), pointer)
    if all(row.is_best for row in rows):
        return [setting]
    converse = facts.why_optimal() if all(row.status == "optimal" for row in rows) else ""
    if summary_codes.are_air_codes(rows):
        codes, decoding = say(*summary_codes.air_codes(rows)), say(summary_codes.air_decoding(rows))
        return [setting, codes, decoding, *running_on(say(converse))]
    return running_on(setting, say(f"Each code is {summary_codes.kinds(rows)}.", converse))


def summary_document(rows: Sequence[SummaryRow], name: str, content: Titles, medium: Medium) -> Document:
    """The table on its own. As a fragment it has no heading, so a title becomes its caption."""
    caption = content.caption or (content.title if medium.fragment else None)
    tables = summary_tables(rows, f"ic:{content.label or 'table:' + name}:summary", medium, caption)
    nodes: list[Node] = list(tables)
    title = (Words(content.title),) if content.title else text(_title(rows, overview=False).removesuffix("."))
    if not medium.fragment:
        # With a page of its own, the table is introduced by what would be its notes.
        listed = phrases.joined([f"<ref {table.label}>" for table in tables])
        subject = f"Tables~{listed} give" if tables[1:] else f"Table~{listed} gives"
        codes = f"a code for each of {phrases.spelt(len(rows))} problems" if rows[1:] else "the code"
        pointer = f"{subject} the parameters of {codes}."
        notes = [Paragraph(table.note) for table in tables]
        text_nodes = running_on(say(pointer), *notes)
        if medium.is_paper:
            text_nodes = [*_introduction(rows, pointer), *running_on(*notes)]
        nodes = [*text_nodes, *(replace(table, note=()) for table in tables)]
    return document(title, content.author, nodes, medium)
