"""Whole documents: one instance, an instance with its variants, or a collection."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import reduce
from itertools import chain, takewhile

from icreport.document import phrases
from icreport.document.nodes import Display, Document, Figure, Heading, Node, Paragraph, Table
from icreport.document.options import OBJECT_SECTIONS, SECTIONS, Content, Page
from icreport.document.prose import running_on, say
from icreport.document.sections import decoding, matrix, problem, proof, receiver, symbols
from icreport.document.sources import document
from icreport.document.subject import SUPPLEMENT, Subject
from icreport.document.summary import summary_tables
from icreport.document.text import Text, Words, text
from icreport.solving.solution import Solution
from icreport.solving.summary import summary_row
from icreport.solving.variants import Variant

_SECTIONS: dict[str, tuple[str, Callable[[Subject], Iterator[Node]]]] = {
    "problem": ("Problem", problem.section),
    "construction": ("Construction", lambda subject: subject.explanation.construction()),
    "matrix": ("Encoding matrix", matrix.section),
    "symbols": ("Code symbols", symbols.section),
    "decoding": ("Decoding", decoding.section),
    "receiver": ("Decoding at one receiver", receiver.section),
    "proof": ("Broadcast rate", proof.section),
}
_LINKS = {"two-sided problem": " whose code has the same matrix"}
_SHARED_HEADINGS = {("construction", "matrix"): "Construction", ("symbols", "decoding"): "Encoding and decoding"}


def report(solutions: Sequence[Solution], variants: Sequence[Variant], content: Content, page: Page) -> Document:
    """`variants` follow the solutions. Nothing is laid out until every code has passed the verifier."""
    members = [*solutions, *(variant.solution for variant in variants if variant.solution)]
    alone = len(members) == 1 and not variants
    bare = page.fragment and alone and content.one_object
    if content.label:
        scope = f"ic:{content.label}"
    elif alone:
        scope = f"ic:{members[0].name}" if bare else f"ic:report:{members[0].name}"
    else:
        scope = f"ic:variants:{members[0].name}" if len(solutions) == 1 else "ic:collection"
    said: dict[str, str] = {}
    subjects = [
        Subject(each, content, page, scope, bare, "", said)
        if alone
        else Subject(each, content, page, f"{scope}:{each.name}", bare, f"Instance~{n}", said)
        for n, each in enumerate(members, 1)
    ]
    for subject in subjects:
        subject.solution.verify()
    title = _title(subjects[0], content, len(solutions))
    part = "" if content.sections == SECTIONS or content.label else ":" + "-".join(filter(content.shows, SECTIONS))
    # A fragment brings its title as a heading, and everything else goes one level down.
    nodes: list[Node] = [Heading(1, title, scope + part)] if page.fragment and not bare else []
    level = len(nodes) + 1
    if alone:
        nodes += _sections(subjects[0], level)
    else:
        nodes += _overview(subjects, variants, scope, len(solutions))
        for subject in subjects:
            heading = Heading(level, text(f"{subject.member}: {subject.title}"), subject.prefix)
            twin = _twin(subject, subjects)
            nodes += [heading, *([_same_as(subject, twin)] if twin else _sections(subject, level + 1))]
    return replace(document(title, content.author, nodes, page), refers_to_export=SUPPLEMENT in said)


def _twin(subject: Subject, subjects: Sequence[Subject]) -> Subject | None:
    """The earlier member that a dual repeats in full, if its problem is its own dual."""
    family = subject.problem.family
    if not (family and family.dual and subject.may_abridge):
        return None
    name = subject.solution.name.replace("-dual", "")
    is_own_dual = 2 * family.after == family.messages
    earlier = takewhile(lambda each: each is not subject, subjects)
    return next((each for each in earlier if is_own_dual and each.solution.name == name), None)


def _same_as(subject: Subject, twin: Subject) -> Node:
    unsaid = replace(subject, said={}, left_out=[])
    labels = [(getattr(node, "label", ""), *getattr(node, "aliases", ())) for node in _sections(unsaid, 1)]
    sentence = f"Since $K - D = D$, the problem is its own dual, and {twin.member} has treated it."
    return replace(say(sentence), aliases=tuple(filter(None, chain(*labels))))


def _title(first: Subject, content: Content, count: int) -> Text:
    if content.title:
        return (Words(content.title),)
    return text("Index codes" if count > 1 else f"{first.title}, and its variants" if content.variants else first.title)


def _sections(subject: Subject, level: int) -> list[Node]:
    names = [name for name in _SECTIONS if subject.shows(name) or (name == "receiver" and subject.content.receiver)]
    # A section that would do little but point to its figure or table shares the heading before it.
    groups: list[list[str]] = []
    for name in names:
        if groups and (groups[-1][-1], name) in _SHARED_HEADINGS:
            groups[-1].append(name)
        else:
            groups.append([name])
    nodes: list[Node] = [] if subject.bare or subject.shows("problem") else [say(problem.setting(subject))]
    for group in groups:
        body = reduce(_joined, (list(_section(subject, name)) for name in group))
        if len(names) > 1:
            first, *more = (subject.label(f"section:{name}") for name in group)
            heading = _SHARED_HEADINGS[group[0], group[1]] if more else _SECTIONS[group[0]][0]
            nodes += [Heading(level, text(heading), first, tuple(more)), *body]
        else:
            nodes = [*running_on(*nodes, body[0]), *body[1:]] if group != ["proof"] else [*nodes, *body]
    return _with_left_out_labels(subject, nodes)


def _with_left_out_labels(subject: Subject, nodes: list[Node]) -> list[Node]:
    """They go to the figure of the matrix if there is one, and otherwise to the text on the construction."""
    if not subject.left_out:
        return nodes
    labels = [getattr(node, "label", "") for node in nodes]
    place = next(
        (n for n, node in enumerate(nodes) if isinstance(node, Figure) and labels[n] == subject.label("matrix")), None
    )
    if place is None:
        heading = subject.label("section:construction")
        start = labels.index(heading) if heading in labels else 0
        place = next(n for n in range(start, len(nodes)) if isinstance(nodes[n], Paragraph))
    holder = nodes[place]
    assert isinstance(holder, Figure | Paragraph)
    aliases = tuple(label for label in dict.fromkeys(subject.left_out) if label not in labels)
    return [*nodes[:place], replace(holder, aliases=aliases), *nodes[place + 1 :]]


def _joined(first: list[Node], second: list[Node]) -> list[Node]:
    """The second section's opening continues the text of the first, ahead of the floats that end it."""
    if not second:
        return first
    end = max(n for n, node in enumerate(first, 1) if not isinstance(node, Figure | Table))
    lead = 2 if second[1:] and isinstance(second[1], Display) else 1
    return [*first[: end - 1], *running_on(first[end - 1], *second[:lead]), *first[end:], *second[lead:]]


def _section(subject: Subject, name: str) -> Iterator[Node]:
    if name == "matrix" and subject.explanation.leaves_out_matrix():
        return iter(())
    is_written_out = name not in OBJECT_SECTIONS or getattr(subject.forms, name)
    return _SECTIONS[name][1](subject) if is_written_out else subject.explanation.closed_form(name)


def _overview(subjects: list[Subject], variants: Sequence[Variant], scope: str, count: int) -> Iterable[Node]:
    first = subjects[0]
    label = f"{scope}:summary"
    rows = [summary_row(subject.solution) for subject in subjects]
    members = {subject.solution.name: subject.member for subject in subjects}
    sentences = [f"Table~<ref {label}> summarizes the {phrases.plural('code', len(rows))} below."]
    for base in dict.fromkeys(variant.base for variant in variants):
        own = [variant for variant in variants if variant.base == base]
        found = [
            f"{members[each.solution.name]} is the {each.kind}{_LINKS.get(each.kind, '')}"
            for each in own
            if each.solution
        ]
        sentences += [f"{members[base]} has these variants: {phrases.joined(found)}."] if found else []
        of_base = f" for {members[base]}" if count > 1 else ""
        sentences += [f"There is no {each.kind}{of_base}, since {each.obstacle}." for each in own if not each.solution]
    yield say(*sentences)
    yield from summary_tables(rows, label, first.page, overview=True, letters=first.content.letters)
