"""Whole documents: one instance, an instance with its variants, or a collection."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial, reduce
from importlib import import_module
from itertools import chain, takewhile

from icreport.document import phrases
from icreport.document.contents import DEFAULT_SECTIONS, SECTIONS
from icreport.document.explanations.explanation import explain
from icreport.document.medium import Medium
from icreport.document.nodes import Display, Document, Figure, Heading, Node, Paragraph, Table
from icreport.document.options import Content
from icreport.document.prose import running_on, say
from icreport.document.sections import problem
from icreport.document.sources import document
from icreport.document.subject import Subject
from icreport.document.summary import summary_tables
from icreport.document.text import Text, Words, text
from icreport.document.topic import SUPPLEMENT
from icreport.problems.neighbours import as_neighbours
from icreport.solving.solution import Solution
from icreport.solving.summary import summary_row
from icreport.solving.variants import Variant

_KIND_IN_FULL = {"two-sided problem": "problem with one more known message on each side"}
_VARIANT_DEFINITIONS = {
    "dual problem": "In the dual problem, a receiver knows as many messages as it lacks in the original one.",
    "permuted problem": "In the permuted problem, the messages are renumbered, and so are the terms of the code.",
}


def report(solutions: Sequence[Solution], variants: Sequence[Variant], content: Content, medium: Medium) -> Document:
    """`variants` follow the solutions. Nothing is worded until every code has passed the verifier."""
    members = [*solutions, *(variant.solution for variant in variants if variant.solution)]
    for member in members:
        member.verify()
    said: dict[str, str] = {}
    subject = partial(Subject, content=content, medium=medium, said=said)
    if len(members) == 1 and not variants:
        bare = medium.fragment and content.one_object
        scope = _scope(content, members[0].name if bare else f"report:{members[0].name}")
        subjects = [subject(solution=members[0], prefix=scope, bare=bare)]
    else:
        scope = _scope(content, f"variants:{members[0].name}" if len(solutions) == 1 else "collection")
        named = [(f"Instance~{n}", each) for n, each in enumerate(members, 1)]
        subjects = [
            subject(solution=each, prefix=f"{scope}:{each.name}", member=name, rivals=_rivals(each, named))
            for name, each in named
        ]
        if (
            medium.fragment
            and content.one_object
            and SECTIONS[content.shown[0]].compares
            and len(subjects[-1].rivals) == len(subjects)
        ):
            subjects = [replace(subjects[-1], prefix=scope, bare=True, member="")]
    first = subjects[0]
    title = _title(first, content, len(solutions))
    # A fragment brings its title as a heading, and everything else goes one level down.
    has_heading = medium.fragment and not first.bare
    level = 1 + has_heading
    if first.member:
        nodes = [*_overview(subjects, variants, scope, len(solutions)), *_members(subjects, level)]
    else:
        nodes = _sections(first, level)
    if has_heading:
        nodes.insert(0, Heading(1, title, _heading_label(content, scope, nodes)))
    return replace(document(title, content.author, nodes, medium), refers_to_export=SUPPLEMENT in said)


def _rivals(member: Solution, named: Sequence[tuple[str, Solution]]) -> tuple[tuple[str, Solution], ...]:
    same = tuple((name, each) for name, each in named if each.problem == member.problem)
    return same if len(same) > 1 else ()


def _scope(content: Content, name: str) -> str:
    """What every label of the document starts with."""
    return f"ic:{content.label or name}"


def _heading_label(content: Content, scope: str, body: Sequence[Node]) -> str:
    """Two fragments with different sections of one instance can stand in the same paper."""
    if content.sections == DEFAULT_SECTIONS or content.label:
        return scope
    label = f"{scope}:{'-'.join(content.sections or ())}"
    # A single section, such as the matrix, may have the name of its own object.
    return f"{label}:heading" if label in _labels(body) else label


def _labels(nodes: Iterable[Node]) -> tuple[str, ...]:
    each_nodes = ((getattr(node, "label", ""), *getattr(node, "aliases", ())) for node in nodes)
    return tuple(filter(None, chain.from_iterable(each_nodes)))


def _members(subjects: Sequence[Subject], level: int) -> Iterator[Node]:
    for subject in subjects:
        yield Heading(level, text(f"{subject.member}: {explain(subject).title}"), subject.prefix)
        twin = _twin(subject, subjects)
        yield from [_same_as(subject, twin)] if twin else _sections(subject, level + 1)


def _twin(subject: Subject, subjects: Sequence[Subject]) -> Subject | None:
    """The earlier member that a dual repeats in full, if its problem is its own dual."""
    family = as_neighbours(subject.problem)
    if not (family and family.dual and subject.may_abridge):
        return None
    name = subject.solution.name.replace("-dual", "")
    is_own_dual = 2 * family.after == family.messages
    earlier = takewhile(lambda each: each is not subject, subjects)
    return next((each for each in earlier if is_own_dual and each.solution.name == name), None)


def _same_as(subject: Subject, twin: Subject) -> Node:
    unsaid = replace(subject, said={}, left_out=[])
    sentence = f"Since $K - D = D$, the problem is its own dual, so the code and the proof of {twin.member} apply."
    return replace(say(sentence), aliases=_labels(_sections(unsaid, 1)))


def _title(first: Subject, content: Content, count: int) -> Text:
    if content.title:
        return (Words(content.title),)
    return text(
        "Index codes"
        if count > 1
        else f"{explain(first).title}, and its variants"
        if content.variants
        else explain(first).title
    )


def _sections(subject: Subject, level: int) -> list[Node]:
    nodes: list[Node] = [] if subject.bare or subject.shows("problem") else [say(problem.setting(subject))]
    for heading, names in _under_headings(subject.content.shown):
        body = reduce(_joined, (_section(subject, name) for name in names))
        if len(subject.content.shown) > 1:
            label, *aliases = (subject.label(f"section:{name}") for name in names)
            nodes += [Heading(level, text(heading), label, tuple(aliases)), *body]
        elif names == ["proof"]:
            nodes += body
        else:
            nodes = [*running_on(*nodes, body[0]), *body[1:]]
    return _with_left_out_labels(subject, nodes)


def _under_headings(names: Sequence[str]) -> list[tuple[str, list[str]]]:
    """Each heading with its sections. One that would do little but point to its figure or table shares a heading."""
    groups: list[tuple[str, list[str]]] = []
    for name in names:
        partner, shared_heading = SECTIONS[name].shares_heading or ("", "")
        if groups and groups[-1][1] == [partner]:
            groups[-1] = shared_heading, [partner, name]
        else:
            groups.append((SECTIONS[name].heading, [name]))
    return groups


def _with_left_out_labels(subject: Subject, nodes: list[Node]) -> list[Node]:
    """They go to a figure of the matrix or its blocks, or else to the text on the construction."""
    if not subject.left_out:
        return nodes
    labels = [getattr(node, "label", "") for node in nodes]
    figures = {labels[n]: n for n, node in enumerate(nodes) if isinstance(node, Figure)}
    place = figures.get(subject.label("matrix"), figures.get(subject.label("diagram")))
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


def _section(subject: Subject, name: str) -> list[Node]:
    return list(import_module(f"icreport.document.sections.{name}").section(subject))


def _overview(subjects: list[Subject], variants: Sequence[Variant], scope: str, count: int) -> Iterable[Node]:
    first = subjects[0]
    label = f"{scope}:summary"
    rows = [summary_row(subject.solution) for subject in subjects]
    members = {subject.solution.name: subject.member for subject in subjects}
    sentences = [f"Table~<ref {label}> summarizes the {phrases.plural('code', len(rows))} below."]
    for base in dict.fromkeys(variant.base for variant in variants):
        own = [variant for variant in variants if variant.base == base]
        found = [
            f"{members[each.solution.name]} is the {_KIND_IN_FULL.get(each.kind, each.kind)}"
            for each in own
            if each.solution
        ]
        sentences += [f"{members[base]} has these variants: {phrases.joined(found)}."] if found else []
        of_base = f" for {members[base]}" if count > 1 else ""
        sentences += [
            f"We give no {_KIND_IN_FULL.get(each.kind, each.kind)}{of_base}, since {each.obstacle}."
            for each in own
            if not each.solution
        ]
    kinds = {variant.kind for variant in variants}
    yield say(*sentences, *(sentence for kind, sentence in _VARIANT_DEFINITIONS.items() if kind in kinds))
    yield from summary_tables(rows, label, first.medium, overview=True, letters=first.content.letters)
