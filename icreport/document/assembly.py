"""The sections of one subject, joined under their headings."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from importlib import import_module
from itertools import chain

from icreport.document.contents import SECTIONS
from icreport.document.explanations.explanation import explain
from icreport.document.nodes import Display, Figure, Heading, Node, Paragraph, Table
from icreport.document.prose import running_on, say
from icreport.document.sections import problem
from icreport.document.subject import Subject
from icreport.document.text import text
from icreport.problems.neighbours import as_neighbours


def labels_of(nodes: Iterable[Node]) -> tuple[str, ...]:
    each_nodes = ((getattr(node, "label", ""), *getattr(node, "aliases", ())) for node in nodes)
    return tuple(filter(None, chain.from_iterable(each_nodes)))


def sections(subject: Subject, level: int) -> list[Node]:
    """`level` is that of the headings."""
    _leave_out_what_formulas_replace(subject)
    nodes: list[Node] = [] if subject.bare or subject.shows("problem") else [say(problem.setting(subject))]
    for heading, names, body in _bodies(subject):
        if len(subject.content.shown) > 1:
            label, *aliases = (subject.label(f"section:{name}") for name in names)
            own = explain(subject).construction_heading if names[0] == "construction" else ""
            if names == ["proof"] and subject.has_only_a_proof:
                own = "Code and broadcast rate"
            nodes += [Heading(level, text(own or heading), label, tuple(aliases)), *body]
        elif names == ["proof"]:
            nodes += body
        else:
            nodes = [*running_on(*nodes, body[0]), *body[1:]]
    return _with_left_out_labels(subject, nodes)


def _bodies(subject: Subject) -> list[tuple[str, list[str], list[Node]]]:
    """Each heading, with the names of its sections and their nodes."""
    groups: list[tuple[str, list[str], list[Node]]] = []
    for heading, names in _under_headings(subject.content.shown):
        body = section(subject, names[0])
        for name in names[1:]:
            # A section with words of its own for the shared heading also shares a paragraph, as does a brief example.
            _, shared_heading = SECTIONS[name].shares_heading or ("", "")
            added = section(subject, name)
            is_aside = subject.may_abridge and name == "receiver" and len(added) == 1
            body = _joined(body, added) if shared_heading or is_aside else [*body, *added]
        if subject.may_abridge and names[0] == "symbols" and _is_one_paragraph(subject, groups[-1][2]):
            # A construction of one paragraph leads straight into its symbols.
            _, earlier, lead = groups.pop()
            heading, names, body = "Code", [*earlier, *names], _joined(lead, body)
        groups.append((heading, names, body))
    return groups


def _is_one_paragraph(subject: Subject, construction: Sequence[Node]) -> bool:
    """The figure of a code that was given, and not constructed, does not make a section."""
    is_given = bool(explain(subject).construction_heading)
    return sum(not (is_given and isinstance(node, Figure)) for node in construction) == 1


def _leave_out_what_formulas_replace(subject: Subject) -> None:
    family = as_neighbours(subject.problem)
    if family and subject.forms.formulas_say_more:
        is_permuted = family.multiplier != 1
        subject.leave_out(
            "matrix", "diagram", *["original"] * family.dual, *["unpermuted"] * (family.dual and is_permuted)
        )
        subject.leave_out(*["permutation", "side-information"] * is_permuted)


def _under_headings(names: Sequence[str]) -> list[tuple[str, list[str]]]:
    """Each heading with its sections. One that would do little but point to its figure or table shares a heading."""
    groups: list[tuple[str, list[str]]] = []
    for name in names:
        partner, shared_heading = SECTIONS[name].shares_heading or ("", "")
        if groups and groups[-1][1][-1] == partner:
            groups[-1] = shared_heading or groups[-1][0], [*groups[-1][1], name]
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
    present = set(labels_of(nodes))
    aliases = (*holder.aliases, *(label for label in dict.fromkeys(subject.left_out) if label not in present))
    return [*nodes[:place], replace(holder, aliases=aliases), *nodes[place + 1 :]]


def _joined(first: list[Node], second: list[Node]) -> list[Node]:
    """The second section's opening continues the text of the first, ahead of the floats that end it."""
    if not second:
        return first
    end = max(n for n, node in enumerate(first, 1) if not isinstance(node, Figure | Table))
    lead = 2 if second[1:] and isinstance(second[1], Display) else 1
    # The text after that display would otherwise be stranded below the floats.
    lead += lead == 2 and any(isinstance(node, Paragraph) for node in second[2:3])
    return [*first[: end - 1], *running_on(first[end - 1], *second[:lead]), *first[end:], *second[lead:]]


def section(subject: Subject, name: str) -> list[Node]:
    return list(import_module(f"icreport.document.sections.{name}").section(subject))
