"""Who wants and knows what, and the result in a sentence."""

from collections.abc import Callable, Iterator
from fractions import Fraction

from icreport import limits
from icreport.document import phrases
from icreport.document.explanations.explanation import explain
from icreport.document.figures.graph import arcs, graph, is_mutual
from icreport.document.nodes import Column, Figure, Node, Row, Table
from icreport.document.prose import say
from icreport.document.subject import LARGE, Subject
from icreport.document.text import text
from icreport.document.topic import Topic
from icreport.option_names import OptionName
from icreport.problems.neighbours import Neighbours, as_neighbours
from icreport.symbolic.numerals import number

# A permuted problem's lists of known messages are printed up to this many names in all.
_MOST_NAMES = 1200
# From here on an index goes by its letter.
_LONG_RUN = 4
# Without the problem section, a listed problem is stated in a sentence up to this many characters.
_MOST_IN_LINE = 700
# Past either of these numbers, the lines of a graph form a mesh, or its arrowheads run together.
_MOST_CLEAR_LINES, _MOST_CLEAR_ARROWHEADS = 45, 42


def section(subject: Subject) -> Iterator[Node]:
    problem = subject.problem
    tables = dict(_tables(subject))
    found = arcs(problem) if subject.medium.draws else None
    if found and subject.may_abridge and _shows_nothing(problem.messages, found):
        subject.leave_out("graph")
        found = None
    pointers = [f"{subject.table(name)} lists {what}" for name, (what, _) in tables.items()]
    pointers += [f"{subject.figure('graph')} shows the side-information graph"] if found else []
    opening = [setting(subject), f"{phrases.joined(pointers, serial=True)}." if pointers else ""]
    is_alone = subject.content.sections == ("problem",)
    yield say(*opening, *_result(subject), explain(subject).define_code() if is_alone else "")
    if found:
        caption = subject.caption("", "Side-information graph", _graph_legend(subject, found), of_code=False)
        yield Figure(graph(problem.messages, found, subject.content.color), caption, subject.label("graph"))
    yield from (node for _, node in tables.values())


def _shows_nothing(vertices: int, found: set[tuple[int, int]]) -> bool:
    """Whether the graph is complete, or would be a mesh of lines."""
    lines, arrowheads = len({frozenset(arc) for arc in found}), 0 if is_mutual(found) else len(found)
    return len(found) == vertices * (vertices - 1) or lines > _MOST_CLEAR_LINES or arrowheads > _MOST_CLEAR_ARROWHEADS


def _graph_legend(subject: Subject, found: set[tuple[int, int]]) -> str:
    if is_mutual(found):
        return "Joined receivers know each other’s messages."
    known = len(subject.problem.known(1))
    arcs_show = "thick arcs show" if known > 1 else "the thick arc shows"
    thick = f"; {arcs_show} what ${subject.sub('R', 1)}$ knows" if known else ""
    return rf"An arc $k \to j$ means that ${subject.sub('R', 'k')}$ knows ${subject.sub('x', 'j')}${thick}."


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
        sender = f"Here {subject.once(broadcast, 'we keep the notation of <there>')}."
    if isinstance(problem, Neighbours):
        return f"{sender} {_neighbouring(subject, problem)}"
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
        knows = _all_but_interference if problem.by_interference else _runs
        sentences = [
            f"{wants} and {_shift(subject, problem)}knows {knows(subject, problem)}.",
            "Indices are taken modulo~$K$.",
        ]
    if problem.multiplier != 1:
        m = subject.letter("m")
        sentences.insert(
            0,
            rf"Order the indices as $\pi(1), \dots, \pi(K)$, where $\pi(k) = {m}k$ modulo~$K$ and "
            f"${m} = {number(problem.multiplier)}$.",
        )
    if problem.dual:
        sentences.append(
            "Two such problems are called dual~<cite air> if their numbers of known messages add up to $K$. So this is "
            f"the dual of the problem in which each receiver knows the next $D = {number(K - problem.after)}$ "
            f"{phrases.plural('message', K - problem.after)}."
        )
    if problem.by_interference and not problem.shifted:
        sentences.append(
            f"So it knows the $D = {number(problem.after)}$ {phrases.plural('message', problem.after)} after its own."
        )
    return " ".join(sentences)


def _names(subject: Subject, problem: Neighbours, variable: str, offsets: range, ends: tuple[str, str]) -> str:
    """The messages at these offsets from a variable. A long run is given by its `ends`, which are in letters."""
    wrap = r"\pi({})" if problem.multiplier != 1 else "{}"
    if len(offsets) >= _LONG_RUN or abs(offsets.start) > _MOST_NAMES:
        items = [subject.sub("x", wrap.format(end)) for end in ends[: len(offsets)]]
        return f"${phrases.elided(items, len(offsets))}$"
    return f"${subject.neighbours('x', variable, offsets, wrap)}$"


def _count(letter: str, count: int) -> str:
    return f"the ${letter} = {number(count)}$ {phrases.plural('message', count)}"


def _shift(subject: Subject, problem: Neighbours) -> str:
    """It is named ahead of the indices that use it."""
    if not problem.shifted or problem.by_interference:
        return ""
    t = subject.letter("t")
    shift = f"{t} = {number(problem.shifts)}" if isinstance(problem.shifts, int) else f"{t}_{{k}}"
    return f"has the shift ${shift}$: it skips that many messages, and "


def _runs(subject: Subject, problem: Neighbours) -> str:
    before, after, t = problem.before, problem.after, subject.letter("t")
    D = "D^{*}" if problem.dual else "D"
    if problem.shifted:
        if isinstance(shift := problem.shifts, int):
            run = _names(subject, problem, "k", range(shift + 1, shift + after + 1), (f"k+{t}+1", f"k+{t}+{D}"))
        else:
            start = f"k+{t}_{{k}}"
            run = _names(subject, problem, start, range(1, after + 1), (f"{start}+1", f"{start}+{D}"))
        return f"{_count(D, after)} {run}"
    runs = []
    if before:
        runs.append(
            f"{_count('U', before)} {_names(subject, problem, 'k', range(-before, 0), ('k-U', 'k-1'))} before it"
        )
    if after:
        runs.append(
            f"{_count(D, after)} {_names(subject, problem, 'k', range(1, after + 1), ('k+1', f'k+{D}'))} after it"
        )
    return phrases.joined(runs if after else [*runs, "$D = 0$ after it"])


def _all_but_interference(subject: Subject, problem: Neighbours) -> str:
    before, after = problem.stated_interference or (0, 0)
    u, t = subject.letter("u"), subject.letter("t")
    subject.is_new("interference")
    earlier = _names(subject, problem, "k", range(-before, 0), (f"k-{u}", "k-1")) + " " if before else ""
    later = _names(subject, problem, "k", range(1, after + 1), ("k+1", f"k+{t}")) + " " if after else ""
    return f"all the others except {_count(u, before)} {earlier}before it and {_count(t, after)} {later}after it"


def define_model(subject: Subject) -> str:
    """What every converse assumes, and the quantity that it bounds."""
    beta = subject.letter("beta")
    sentences = (
        "The messages are independent and uniform on one finite alphabet, and every receiver must decode without "
        "error. The length per message is the number of bits in the broadcast divided by that in a message, and the "
        f"broadcast rate ${beta}$ is its infimum over all alphabets and all codes, linear or not."
    )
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
        yield "permutation", (r"$\pi$", _values(subject, "permutation", r"\pi(k)", images))
        if (problem.after + problem.before == 1 or subject.member) and subject.may_abridge:
            # The text has named the one known message, or a collection has to be brief.
            subject.leave_out("side-information")
        elif 0 < K * (problem.after + problem.before) <= _MOST_NAMES:
            yield "side-information", ("what each receiver knows", side_information(subject))


def _values(subject: Subject, name: str, heading: str, values: tuple[int, ...]) -> Table:
    """A function of k: across the page if that is short, else down it."""
    caption, label = subject.caption("", f"The {name} ${heading}$", of_code=False), subject.label(name)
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
