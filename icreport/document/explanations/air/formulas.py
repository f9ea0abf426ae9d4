"""The symbols and the decoding in closed form."""

from collections.abc import Iterator, Sequence

from sympy import Add, Indexed, Mod, Sum

from icreport.codes.air.code import AirCode
from icreport.document import phrases
from icreport.document.explanations.air import inner, sums
from icreport.document.explanations.explanation import explain
from icreport.document.nodes import Column, Equation, Node, Row, Table
from icreport.document.prose import display, say
from icreport.document.subject import LARGE, Subject
from icreport.document.text import Text, text
from icreport.symbolic.formula import Formula, signed_runs
from icreport.symbolic.numerals import Speller, number
from icreport.symbolic.printer import latex, sum_latex

_BLOCKS_AT_SIGHT = 4
_MOST_RESIDUES = 3
# A formula for so few indices, with so few terms at each, is longer than the sums themselves.
_MOST_WRITTEN_INDICES, _MOST_WRITTEN_TERMS = 2, 4
_MOST_TERMS_OF_AN_EXAMPLE = 10


def _is_clear_at_sight(subject: Subject, code: AirCode) -> bool:
    return len(code.air.paper_blocks) <= _BLOCKS_AT_SIGHT and subject.proved.proved_in_full


def _evidence(subject: Subject, code: AirCode) -> str:
    """Why the table holds, unless a reader sees that at once. A check on only a sample is always owned up to."""
    if _is_clear_at_sight(subject, code):
        return ""
    checked = "for every receiver" if subject.proved.proved_in_full else "at a sample of receivers"
    return subject.once(
        f"The general decoding rule is given in~<work decoding>, and we verified these combinations"
        f" by computer {checked}."
    )


def _as_for_the_original(subject: Subject, code: AirCode, section: str) -> str:
    """Where the original problem has the formulas that its two-sided variant applies to its sums."""
    is_variant = subject.content.variants and subject.may_abridge and code.dimension > 1
    has_both = all(f"{each} formulas of {code.air}" in subject.said for each in ("symbols", "decoding"))
    return subject.said[f"{section} formulas of {code.air}"] if is_variant and has_both else ""


def symbols(subject: Subject, code: AirCode) -> Iterator[Node]:
    if earlier := _as_for_the_original(subject, code, "symbols"):
        yield sums.symbols_as_in(subject, earlier)
        return
    yield from _symbols(subject, code)
    if not code.substituted:
        subject.said.setdefault(f"symbols formulas of {code.air}", subject.symbols_place)


def _symbols(subject: Subject, code: AirCode) -> Iterator[Node]:
    spell, rows = inner.speller(subject, code), []
    formulas = inner.closed_forms(code, subject.content.letters).symbols.formulas
    for formula in formulas:
        # A long index on the left would push every other formula aside.
        is_single = formula.first == formula.last < LARGE
        condition = "" if is_single else phrases.between("j", formula.first, formula.last, spell)
        rows.append(
            Equation(subject.sub("y", formula.first if is_single else "j"), _sums_last(formula, spell), condition)
        )
    if not subject.bare:
        yield from inner.define_numbers(subject, code)
        opening = [explain(subject).define_code(), inner.define_sums(subject, code)]
        # In a fragment it stays an equation, since a paper may refer to it as one.
        may_be_table = subject.may_abridge and not subject.medium.fragment and code.air.rows < LARGE and rows[1:]
        if may_be_table and not subject.medium.fits_a_line_each(rows):
            subject.put_symbols(subject.table("symbols"))
            yield say(*opening, f"{subject.table('symbols')} gives the code symbols in closed form.")
            yield _table_of_symbols(subject, formulas, spell)
            return
        yield say(*opening, f"In closed form, the code {'symbols are' if code.length > 1 else 'symbol is'}")
    elif code.substituted:
        row = inner.definition(subject, code)
        modulo = rf"\text{{message indices modulo }} {spell(subject.problem.messages)}"
        rows.append(row if explain(subject).inner_symbols() else Equation(row.left, row.right, modulo))
    yield display([*rows, *inner.values_used(subject, code, spell)], subject.label("symbols"))


def _table_of_symbols(subject: Subject, formulas: Sequence[Formula], spell: Speller) -> Table:
    columns = (Column(text("$j$"), "left"), Column(text(f"${subject.sub('y', 'j')}$"), "left", wraps=True))
    rows = tuple((_range(formula, spell, starts_only=False), _combination(formula, spell)) for formula in formulas)
    return Table(columns, rows, subject.caption("", "Code symbols"), subject.label("symbols"))


def decoding(subject: Subject, code: AirCode, rule: str) -> Iterator[Node]:
    """`rule` says how a receiver gets from the table's combinations to its own message."""
    formulas, spell = inner.closed_forms(code, subject.content.letters).decoding.formulas, inner.speller(subject, code)
    # Two long numbers would leave a narrow column no room for the formula.
    starts_only = code.air.rows >= LARGE
    earlier = _as_for_the_original(subject, code, "decoding")
    if sums.are_added_by_class(subject, code) and not earlier:
        yield sums.from_their_class(subject, code)
        return
    if code.dimension > 1 and formulas[1:] and _is_clear_at_sight(subject, code):
        sums.rests_on(subject, earlier or subject.table("decoding"))
    if earlier:
        sentence = f"With this change, {earlier} gives for each $k$ a combination that equals "
        yield subject.standing_for(say(f"{sentence}{_meaning(subject, code, 'k', spell)}.", rule), "decoding")
        return
    # A receiver of a vector code needs several rows, so its own letter would mislead.
    index = "j" if code.dimension > 1 else "k"
    meaning = _meaning(subject, code, index, spell)
    if formulas[1:] and not code.substituted:
        subject.said.setdefault(f"decoding formulas of {code.air}", subject.table("decoding"))
    rows: list[Row] = []
    with_entries: list[Formula] = []
    has_values = _has_signs(code) and subject.may_abridge
    for formula in formulas:
        split = (_by_residues(formula) or _one_by_one(formula)) if subject.may_abridge else []
        value = [_value(subject, code, formula, index)] * has_values
        cases = split or [(_range(formula, spell, starts_only), _combination(formula, spell, index))]
        rows += [(*case, *value) for case in cases]
        with_entries += [formula] * (not split and any(term.rank == 2 for term in formula.expression.atoms(Indexed)))
    entries = _define_entries(subject, code, with_entries[0], index) if with_entries else ""
    notes = []
    if len(formulas) == 1 and subject.may_abridge:
        yield from inner.define_numbers(subject, code)
        sentence = f"For each ${index}$, the symbol ${latex(formulas[0].expression, spell, index)}$ equals {meaning}."
        yield subject.standing_for(say(sentence, rule, _evidence(subject, code)), "decoding")
        return
    if subject.bare:
        notes = [inner.define_sums(subject, code), f"The combination for ${index}$ equals {meaning}.", rule]
    else:
        yield from inner.define_numbers(subject, code)
        yield say(
            explain(subject).define_code(),
            inner.define_sums(subject, code),
            f"For each ${index}$, {subject.table('decoding')} gives a combination of code symbols that equals",
            f"{meaning}.",
            subject.once(rule, "A receiver goes on as for <there>."),
            "" if code.dimension > 1 and subject.may_abridge else explain(subject).symbols_used(),
            _evidence(subject, code),
        )
    end = f"${index} = {inner.rows_name(subject, code)}$"
    notes += [
        entries,
        f"Each line holds until the next one starts, and the last holds up to {end}."
        if starts_only and len(rows) > 1
        else "",
        inner.values_note(subject, code, spell),
    ]
    columns = (
        Column(text(f"From ${index}$" if starts_only else f"${index}$"), "left"),
        Column(text("Combination"), "left", wraps=not has_values),
        *[Column(text("Equals"), "left")] * has_values,
    )
    caption = subject.caption("decoding", "Decoding combinations")
    yield Table(
        columns, tuple(rows), caption, subject.label("decoding"), text(" ".join(filter(None, notes))), most_panels=2
    )


def _meaning(subject: Subject, code: AirCode, index: str, spell: Speller) -> str:
    """What the combination for this index equals."""
    known, s = code.air.rows - code.air.columns, inner.role(code)
    ends = [subject.sub(s, f"{index}+{spell(n)}") for n in phrases.ends(range(1, known + 1))]
    own = subject.sub(s, index)
    if known == 1:
        return f"${own} + {ends[0]}$" + f" or ${own} - {ends[0]}$" * _has_signs(code)
    return f"${own}$" + (f" plus terms in ${phrases.elided(ends, known)}$" if known else "")


def _has_signs(code: AirCode) -> bool:
    """Whether it is a cycle's code, in which a combination may be a difference of two symbols and so of two terms."""
    is_cycle = code.air.rows == code.air.columns + 1 > 2
    return is_cycle and not (code.field and code.field.characteristic == 2)


def _value(subject: Subject, code: AirCode, formula: Formula, index: str) -> Text:
    """What a combination for a cycle equals. Each symbol adds the last term to one other."""
    own, following = (subject.sub(inner.role(code), each) for each in (index, f"{index}+1"))
    return text(f"${own} {'-' if formula.expression.is_Add else '+'} {following}$")


def _written_out(formula: Formula, index: int, most_terms: int) -> str:
    """The combination for this index, if it is short."""
    if formula.air.rows >= LARGE or sum(len(run) for *_, run in signed_runs(formula, index)) > most_terms:
        return ""
    terms = sorted(formula.at(index).as_coefficients_dict().items(), key=lambda term: term[0].indices[0])
    return sum_latex((factor, symbol) for symbol, factor in terms)


def _one_by_one(formula: Formula) -> list[tuple[Text, Text]]:
    """A row for each index, if a summation sign would stand for only a term or two."""
    indices = range(formula.first, formula.last + 1)
    if indices[_MOST_WRITTEN_INDICES:] or not formula.expression.has(Sum):
        return []
    cells = {index: _written_out(formula, index, _MOST_WRITTEN_TERMS) for index in indices}
    return [(text(f"${index}$"), text(f"${cell}$")) for index, cell in cells.items()] if all(cells.values()) else []


def _example(formula: Formula, index: str) -> str:
    """A sum that is weighted by entries of the matrix has far fewer terms than it seems to."""
    combination = _written_out(formula, formula.first, _MOST_TERMS_OF_AN_EXAMPLE)
    return f"For example, the combination for ${index} = {number(formula.first)}$ is ${combination}$." * bool(
        combination
    )


def _by_residues(formula: Formula) -> list[tuple[Text, Text]]:
    """A row for each of a few symbols that are taken in turn, which is plainer than a remainder in an index."""
    moduli = [int(each.args[1]) for each in formula.expression.atoms(Mod)]
    is_one_symbol = isinstance(formula.expression, Indexed) and not formula.where
    if not is_one_symbol or len(moduli) != 1 or moduli[0] > _MOST_RESIDUES or formula.last >= LARGE:
        return []
    rows = []
    for start in range(formula.first, min(formula.first + moduli[0], formula.last + 1)):
        indices = range(start, formula.last + 1, moduli[0])
        if formula.at(indices[0]) != formula.at(indices[-1]):
            return []
        listed = phrases.elided(list(map(number, phrases.ends(indices, leading=2))), len(indices))
        rows.append((text(f"${listed}$"), text(f"${latex(formula.at(start))}$")))
    return rows


def _define_entries(subject: Subject, code: AirCode, formula: Formula, index: str) -> str:
    matrix = inner.air_name(subject, code)
    whose = (
        f"the {explain(subject).air_matrix()}" if subject.bare or not subject.shows("construction") else f"${matrix}$"
    )
    meaning = f"Note: ${subject.sub('L', 'i,c')}$ is the entry in row~$i$ and column~$c$ of {whose}."
    return f"{meaning} {_example(formula, index)}".strip()


def _range(formula: Formula, spell: Speller, starts_only: bool) -> Text:
    between = "," if formula.last == formula.first + 1 else " to"
    last = f"{between} ${spell(formula.last)}$" if formula.last > formula.first and not starts_only else ""
    return text(f"${spell(formula.first)}${last}")


def _combination(formula: Formula, spell: Speller, index: str = "k") -> Text:
    where = "".join(f", where ${latex(name)} = {latex(meaning, spell, index)}$" for name, meaning in formula.where)
    return text(f"${_sums_last(formula, spell, index)}${where}")


def _sums_last(formula: Formula, spell: Speller, index: str = "k") -> str:
    """Before a plain term, a reader could not tell where a summand ends."""
    expression = formula.expression
    if expression.is_Add and expression.has(Sum):
        expression = Add(*sorted(expression.args, key=lambda term: term.has(Sum)), evaluate=False)
    return latex(expression, spell, index)


def _sums_in_turn(subject: Subject, code: AirCode) -> str:
    receiver, s = subject.sub("R", inner.index_at(code)), inner.role(code)
    first, second, last = (
        f"${subject.sub(s, phrases.offset('k', n))}$" for n in (code.dimension - 1, code.dimension - 2, 0)
    )
    order = {2: f"{first} and then {last}", 3: f"{first}, then {second}, and then {last}"}
    steps = order.get(code.dimension, f"{first}, then {second}, and so on down to {last}")
    known = subject.neighbours(s, "k", inner.known_offsets(code))
    start = f"Starting from ${known}$, receiver" if code.air.rows > code.air.columns else "Receiver"
    return f"{start} ${receiver}$ thus obtains {steps}."


def _own_components(subject: Subject, code: AirCode) -> str:
    s, at = inner.role(code), inner.index_at(code)
    if code.dimension == 2 and at == "k":
        first, second = (
            f"${subject.sub('x', own)} = {subject.sub(s, total)} - {subject.sub('x', known)}$"
            for own, total, known in (("k,1", "k", "k-1,2"), ("k,2", "k+1", "k+1,1"))
        )
        return f"It then computes {first} and {second}, which together form its message."
    return f"It {inner.knows_the_other_terms(subject, code)}, and so recovers its whole message."


def rule(subject: Subject, code: AirCode) -> str:
    problem, s = code.problem, inner.role(code)
    at = inner.permuted_index(subject, code) if inner.permutes_rows(code) else inner.index_at(code)
    receiver, own = f"Receiver ${subject.sub('R', at)}$", f"${subject.sub(s, 'k')}$"
    if code.dimension > 1:
        return f"{_sums_in_turn(subject, code)} {_own_components(subject, code)}"
    if problem.shifted:
        start = phrases.offset("k", problem.shifts) if isinstance(problem.shifts, int) else f"k+{subject.sub('t', 'k')}"
        gap = (
            f" Here ${subject.sub('t', 'k')}$ is its shift."
            if subject.bare and not isinstance(problem.shifts, int)
            else ""
        )
        return (
            f"{receiver} knows the run that follows ${subject.sub(s, start)}$, so the combination for "
            f"${start}$ gives it that "
            f"message. It then works backward, one index at a time, until it reaches {own}.{gap}"
        )
    if code.air.rows == code.air.columns:
        return f"{receiver} reads {own} from it."
    known = "the term" if code.air.rows == code.air.columns + 1 else "the terms"
    return f"{receiver} subtracts {known} that it knows, and is left with {own}."
