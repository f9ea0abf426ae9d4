"""Who wants and knows what, and the result in a sentence."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import NamedTuple

from icreport import limits
from icreport.document import definitions, phrases
from icreport.document.explanations.explanation import explain
from icreport.document.figures.graph import arcs, graph, is_mutual
from icreport.document.nodes import Column, Figure, Node, Row, Table
from icreport.document.prose import say
from icreport.document.subject import LARGE, Subject
from icreport.document.text import text
from icreport.document.topic import Topic
from icreport.option_names import OptionName
from icreport.problems.neighbours import Neighbours, as_neighbours
from icreport.problems.problem import Problem
from icreport.symbolic.numerals import number

# A permuted problem's lists of known messages are printed up to this many names in all.
_MOST_NAMES = 1200
_MOST_TABULATED_IMAGES = 7
# From here on an index goes by its letter.
_LONG_RUN = 4
# Without the problem section, a listed problem is stated in a sentence up to this many characters.
_MOST_IN_LINE = 700
# Past either of these numbers, the lines of a graph form a mesh, or its arrowheads run together.
_MOST_CLEAR_LINES, _MOST_CLEAR_ARROWHEADS = 45, 42
_FEW_ARROWHEADS = 20
# A sentence names up to so many groups of equal receivers.
_MOST_REPEATED_GROUPS = 3
# Where a sentence gives the pattern, a graph with more arrows at each vertex, or more vertices, adds nothing.
_MOST_ARROWS_IN_A_PATTERN, _MOST_VERTICES_IN_A_PATTERN = 3, 12


def section(subject: Subject) -> Iterator[Node]:
    problem = subject.problem
    tables = dict(_tables(subject))
    found = arcs(problem) if subject.medium.draws else None
    is_variant = subject.content.variants and not subject.is_first_to_say("graph")
    has_other_work = subject.may_abridge or (subject.content.form != "explicit" and subject.shows("proof"))
    if found and has_other_work and (is_variant or _shows_nothing(problem, found)):
        subject.leave_out("graph")
        found = None
    pointers = [f"{subject.table(name)} lists {what}" for name, (what, _) in tables.items()]
    pointers += [f"{subject.figure('graph')} shows the side-information graph"] if found else []
    opening = [setting(subject), f"{phrases.joined(pointers, serial=True)}." if pointers else ""]
    opening.append(_repeated_receivers(subject) if "side-information" in tables else "")
    is_alone = subject.content.sections == ("problem",)
    yield say(*opening, *_result(subject), explain(subject).define_code() if is_alone else "")
    if found:
        subject.is_new("side-information graph")
        caption = subject.caption("", "Side-information graph", _graph_legend(subject, found), of_code=False)
        yield Figure(
            graph(problem.messages, found, subject.content.color, _highlights(subject, found)),
            caption,
            subject.label("graph"),
        )
    yield from (node for _, node in tables.values())


def _repeated_receivers(subject: Subject) -> str:
    """Two equal rows in the table would look like a misprint."""
    problem, alike = subject.problem, defaultdict(list)
    for k in () if problem.is_graph else range(1, problem.receivers + 1):
        alike[tuple(problem.wanted(k)), tuple(problem.known(k))].append(k)
    first, *others = [subject.receivers(each) for each in alike.values() if each[1:]] or [""]
    if len(others) >= _MOST_REPEATED_GROUPS:
        return "Receivers with equal rows are listed separately."
    more = "".join(f", as do {each}" if n == 0 else f", and likewise {each}" for n, each in enumerate(others))
    return f"Receivers {first} have the same demand and the same side information{more}." if first else ""


def _shows_nothing(problem: Problem, found: set[tuple[int, int]]) -> bool:
    """Whether the graph is one line, complete, a mesh of lines, or a large drawing of a simple pattern."""
    vertices = problem.messages
    lines, arrowheads = len({frozenset(arc) for arc in found}), 0 if is_mutual(found) else len(found)
    is_crowded = vertices > 6 and len(problem.known(1)) > _MOST_ARROWS_IN_A_PATTERN
    if as_neighbours(problem) and (is_crowded or vertices > _MOST_VERTICES_IN_A_PATTERN):
        return True
    if not as_neighbours(problem) and lines == 1 and vertices > 2:
        return True
    if not as_neighbours(problem) and arrowheads > max(_MOST_ARROWS_IN_A_PATTERN * vertices, _FEW_ARROWHEADS):
        # Without a pattern, each arrow has to be followed on its own, and the table is easier to read.
        return True
    return len(found) == vertices * (vertices - 1) or lines > _MOST_CLEAR_LINES or arrowheads > _MOST_CLEAR_ARROWHEADS


def _highlights(subject: Subject, found: set[tuple[int, int]]) -> bool:
    """The arrows that leave vertex 1 show a pattern that repeats. A line that also enters it would mislead."""
    heads = [head for tail, head in found if tail == 1]
    return (
        as_neighbours(subject.problem) is not None and len(heads) > 1 and not any((head, 1) in found for head in heads)
    )


def _graph_legend(subject: Subject, found: set[tuple[int, int]]) -> str:
    if is_mutual(found):
        return "Receivers joined by an edge know each other’s messages."
    thick = "; the arrows leaving vertex~$1$ are highlighted" if _highlights(subject, found) else ""
    return rf"An arrow from $k$ to $j$ means that ${subject.sub('R', 'k')}$ knows~${subject.sub('x', 'j')}${thick}."


def setting(subject: Subject) -> str:
    """The sentences that every other section builds on."""
    problem, K = subject.problem, subject.problem.messages
    messages = f"$K = {number(K)}$ {phrases.plural('message', K)} ${subject.run('x', 1, K, 'K')}$"
    receivers = subject.run("R", 1, problem.receivers, "K" if problem.receivers == K else "")
    broadcast = (
        f"a sender has {messages} and broadcasts to the {phrases.plural('receiver', problem.receivers)} ${receivers}$"
    )
    if subject.is_first_to_say("index coding"):
        subject.once(broadcast)
        sender = f"Consider the index coding problem~<cite index-coding> in which {broadcast}."
    else:
        sender = f"Here {broadcast}." if subject.is_first_to_say(broadcast) else ""
    if isinstance(problem, Neighbours):
        return f"{sender} {_neighbouring(subject, problem)}".strip()
    sender = sender or f"We keep the notation of {subject.said[broadcast]}."
    if subject.shows("problem"):
        return sender
    if len(str(problem)) > _MOST_IN_LINE:
        return f"{sender} What they want and know is listed in {subject.supplement()}."
    return f"{sender} Written as (wanted indices | known indices), the receivers are {phrases.receivers(str(problem))}."


def _neighbouring(subject: Subject, problem: Neighbours) -> str:
    K = problem.messages
    own = "1" if K == 1 else "k"
    own = rf"\pi({own})" if problem.multiplier != 1 else own
    wants = f"Receiver ${subject.sub('R', own)}$ wants ${subject.sub('x', own)}$"
    if not problem.before + problem.after:
        sentences = [f"{wants} and knows no message, so $D = 0$."]
    else:
        # With a permutation, the sentence that defines it says so.
        modulo = ", where indices are taken modulo~$K$" * (problem.multiplier == 1)
        modulo = subject.once(modulo) if subject.content.variants else modulo
        sentences = [f"{wants} and knows {_knowledge(subject, problem)}{modulo}."]
    if problem.multiplier != 1:
        m, first, last = subject.letter("m"), subject.sub("x", r"\pi(1)"), subject.sub("x", r"\pi(K)")
        sentences.insert(
            0,
            rf"Arrange the messages on a circle in the order ${first}$,~$\dots$, ${last}$,"
            rf" where $\pi(k) = {m}k$ modulo~$K$ and ${m} = {number(problem.multiplier)}$,"
            " which is coprime to~$K$. All indices are reduced modulo~$K$ to lie between $1$ and~$K$.",
        )
        sentences.append(_without_the_permutation(subject, problem))
    if subject.member == "the dual problem":
        sentences.append(f"We call this the dual{subject.manuscript} of the original problem, since $D^{{*}} = K - D$.")
    elif problem.dual and _is_own_dual(problem):
        sentences.append(
            f"The dual{subject.manuscript} of a problem with $D$ known messages has $D^{{*}} = K - D$ of them. Here"
            " $D = D^{*}$, so the problem is its own dual."
        )
    elif problem.dual:
        sentences.append(
            f"We call this the dual{subject.manuscript} of the problem in which each receiver knows the next $D$"
            f" messages, where $D = K - D^{{*}} = {number(K - problem.after)}$."
        )
    if problem.by_interference and not problem.shifted:
        sentences.append(
            f"So it knows the $D = {number(problem.after)}$ {phrases.plural('message', problem.after)} after its own."
        )
    return " ".join(filter(None, sentences))


def _is_own_dual(problem: Neighbours) -> bool:
    return 2 * problem.after == problem.messages and not (problem.before or problem.shifted)


def _without_the_permutation(subject: Subject, problem: Neighbours) -> str:
    """What receiver k knows, by its own index."""
    if problem.before or problem.shifted or problem.by_interference or not problem.after:
        return ""
    K, m, D = problem.messages, subject.letter("m"), "D^{*}" if problem.dual else "D"
    indices = [f"k+{m}", f"k+2{m}", f"k+{D}{m}"]
    opening = "That is,"
    if problem.multiplier == K - 1:
        opening, indices = f"As ${m} = K - 1$, this means that", ["k-1", "k-2", f"k-{D}"]
    if problem.after < _LONG_RUN:
        indices = [*indices[:2], indices[2].replace(D, "3")][: problem.after]
    known = phrases.elided([subject.sub("x", index) for index in indices], problem.after)
    return f"{opening} ${subject.sub('R', 'k')}$ knows ${known}$."


def _names(subject: Subject, problem: Neighbours, variable: str, offsets: range, ends: tuple[str, str]) -> str:
    """The messages at these offsets from a variable. A long run is given by its `ends`, which are in letters."""
    wrap = r"\pi({})" if problem.multiplier != 1 else "{}"
    if len(offsets) >= _LONG_RUN or abs(offsets.start) > _MOST_NAMES:
        items = [subject.sub("x", wrap.format(end)) for end in ends[: len(offsets)]]
        return f"${phrases.elided(items, len(offsets))}$"
    return f"${subject.neighbours('x', variable, offsets, wrap)}$"


class _Run(NamedTuple):
    """The messages on one side of a receiver's own, with the letter for their number."""

    letter: str
    size: int
    where: str
    names: str


def _knowledge(subject: Subject, problem: Neighbours) -> str:
    """It follows "knows"."""
    if problem.shifted and not problem.by_interference:
        return _after_a_shift(subject, problem)
    if problem.by_interference:
        subject.is_new("interference")
        letters, sizes = (subject.letter("u"), subject.letter("t")), problem.stated_interference or (0, 0)
    else:
        letters, sizes = ("U", "D^{*}" if problem.dual else subject.after_letter), (problem.before, problem.after)
    runs = [
        _Run(
            letters[0],
            sizes[0],
            "before",
            _names(subject, problem, "k", range(-sizes[0], 0), (f"k-{letters[0]}", "k-1")),
        ),
        _Run(
            letters[1],
            sizes[1],
            "after",
            _names(subject, problem, "k", range(1, sizes[1] + 1), ("k+1", f"k+{letters[1]}")),
        ),
    ]
    order = " in this order" if problem.multiplier != 1 else ""
    runs = runs if problem.before or problem.by_interference else runs[1:]
    start = "all the other messages except " if problem.by_interference else ""
    if all(run.size > 1 for run in runs):
        parts = [f"the ${run.letter} = {number(run.size)}$ messages {run.names} {run.where} it" for run in runs]
        return start + phrases.joined(parts) + order
    if [run.size for run in runs] == [1]:
        letter, _, _, name = runs[0]
        if order and _without_the_permutation(subject, problem):
            return f"the next ${letter}$ messages{order}, where ${letter} = 1$"
        return f"the next ${letter}$ messages{order}. Here ${letter} = 1$, so this receiver knows only {name}"
    # A phrase such as "the D = 1 message" would be stiff, so the values follow the definition.
    meaning = phrases.joined([f"the ${run.letter}$ messages {run.where} it" for run in runs]) + order
    values = phrases.joined([f"${run.letter} = {number(run.size)}$" for run in runs])
    names = [run.names for run in runs if run.size]
    listed = phrases.joined(names or ["no other message"])
    if problem.by_interference:
        return f"{start}{meaning}. Here {values}, so besides its own message this receiver lacks {listed}"
    return f"{meaning}. Here {values}, so this receiver knows {listed}"


def _after_a_shift(subject: Subject, problem: Neighbours) -> str:
    t, D, after = subject.letter("t"), "D^{*}" if problem.dual else "D", problem.after
    if isinstance(shift := problem.shifts, int):
        start, value = f"k+{t}", f"the shift is ${t} = {number(shift)}$"
        ends = (
            (f"k+{shift + 1}", f"k+{shift + after}") if shift + after < _MOST_NAMES else (f"{start}+1", f"{start}+{D}")
        )
        names = _names(subject, problem, "k", range(shift + 1, shift + after + 1), ends)
    else:
        start = f"k+{t}_{{k}}"
        names = _names(subject, problem, start, range(1, after + 1), (f"{start}+1", f"{start}+{D}"))
        run = f"a run of ${D}$ messages that has its own shift ${t}_{{k}}$"
        return f"{run}. Here ${D} = {number(after)}$, so this receiver knows {names}"
    last_skipped = subject.sub("x", rf"\pi({start})" if problem.multiplier != 1 else start)
    values = f"${D} = {number(after)}$ and {value}"
    return f"the ${D}$ messages after ${last_skipped}$. Here {values}, so this receiver knows {names}"


def define_model(subject: Subject) -> str:
    sentences = definitions.model(f"The broadcast rate ${subject.letter('beta')}$")
    return subject.once(sentences) if subject.is_new("rate") else ""


def rate_claim(subject: Subject, spell: Callable[[Fraction], str] = phrases.ratio) -> str:
    """What the bound and the shortest verified code say together, as mathematics."""
    optimality, beta = subject.solution.optimality, subject.letter("beta")
    lower = optimality.bound.value
    upper = (optimality.shorter.code if optimality.shorter else subject.code).length_per_message
    return f"${beta} = {spell(lower)}$" if upper == lower else rf"${spell(lower)} \le {beta} \le {spell(upper)}$"


def _result(subject: Subject) -> list[str]:
    """Without the proof, only what a cited theorem says is claimed."""
    family = as_neighbours(subject.problem)
    if subject.shows("proof"):
        # In a collection, the summary has stated the result.
        result = f"Proposition~<ref {subject.label('proposition')}> shows that {rate_claim(subject)}."
        if subject.code.length >= LARGE:
            result = f"Proposition~<ref {subject.label('proposition')}> compares it with the length of the code below."
        return [define_model(subject), "" if subject.member else result]
    if family and not family.shifted and subject.solution.capacity:
        return [define_model(subject), f"It is known that {rate_claim(subject)}~<cite capacity>."]
    return []


def _tables(subject: Subject) -> Iterator[tuple[str, tuple[str, Table]]]:
    """Each table under its name, with words for what it lists."""
    if not (problem := as_neighbours(subject.problem)):
        yield "side-information", ("what each receiver wants and knows", side_information(subject))
        return
    K = problem.messages
    if isinstance(problem.shifts, tuple):
        limits.require(K, limits.PAGE_ROWS, "shifts to print", "leave out the problem section")
        yield "shifts", ("the shifts", _values(subject, "shifts", subject.sub("t", "k"), problem.shifts))
    if problem.multiplier != 1 and subject.forms.lists:
        limits.require(K, limits.PAGE_ROWS, "receivers to list", f"use {OptionName('form', 'compact')}")
        images = tuple(map(problem.message_at, range(1, K + 1)))
        # The text gives its formula. The table stays for the paper's example, and where a paper may refer to it.
        is_wanted = subject.medium.fragment or K <= _MOST_TABULATED_IMAGES
        is_kept = is_wanted and problem.multiplier != K - 1 and subject.medium.fits_one_row(K)
        if subject.may_abridge and not is_kept:
            subject.leave_out("permutation")
        else:
            yield "permutation", (r"$\pi$", _values(subject, "permutation", r"\pi(k)", images))
        if (_without_the_permutation(subject, problem) or subject.member) and subject.may_abridge:
            # The text has named the known messages, or a collection has to be brief.
            subject.leave_out("side-information")
        elif 0 < K * (problem.after + problem.before) <= _MOST_NAMES:
            yield "side-information", ("what each receiver knows", side_information(subject))


def _values(subject: Subject, name: str, heading: str, values: tuple[int, ...]) -> Table:
    """A function of k: across the page if that is short, else down it."""
    caption, label = subject.caption("", f"The {name} ${heading}$", of_code=False), subject.label(name)
    if name == "permutation":
        caption = text(f"The permutation ${heading} = {values[0]}k$ modulo~${len(values)}$.")
    pairs = [(text(f"${k}$"), text(f"${value}$")) for k, value in enumerate(values, 1)]
    headings = (text("$k$"), text(f"${heading}$"))
    if subject.medium.fits_one_row(len(values)):
        columns = tuple(Column(each) for each in (headings[0], *(k for k, _ in pairs)))
        return Table(columns, ((headings[1], *(value for _, value in pairs)),), caption, label)
    return Table(tuple(Column(each, "right") for each in headings), tuple(pairs), caption, label, most_panels=8)


def side_information(subject: Topic, by_number: bool = False) -> Table:
    problem = subject.problem
    rows: list[Row] = [
        (
            text(f"${k if by_number else subject.sub('R', k)}$"),
            text(subject.listed("x", problem.wanted(k))),
            text(subject.listed("x", problem.known(k)) or "none"),
        )
        for k in range(1, problem.receivers + 1)
    ]
    columns = [
        Column(text("Receiver")),
        Column(text("Wants"), "left"),
        Column(text("Knows"), "left", wraps=True),
    ]
    if any(len(problem.wanted(k)) > 4 for k in range(1, problem.receivers + 1)):
        # Only one column can wrap, so long lists of both kinds share it.
        columns = [columns[0], Column(text("Messages"), "left", wraps=True)]
        rows = [(k, (*text("wants "), *wants, *text("; knows "), *knows)) for k, wants, knows in rows]
    caption = subject.caption("", "Demands and side information", of_code=False)
    return Table(tuple(columns), tuple(rows), caption, subject.label("side-information"), most_panels=4)
