"""Several instances in one document: the summary that opens it, and each member under its heading."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from icreport import progress
from icreport.codes.air.code import AirCode
from icreport.document import phrases
from icreport.document.assembly import labels_of, sections
from icreport.document.explanations.explanation import explain
from icreport.document.nodes import Equation, Heading, Node
from icreport.document.prose import display, running_on, say
from icreport.document.sections import problem
from icreport.document.subject import Subject
from icreport.document.summary import summary_tables
from icreport.document.text import text
from icreport.problems.neighbours import as_neighbours
from icreport.solving.solution import Solution
from icreport.solving.summary import summary_row
from icreport.solving.variants import Variant
from icreport.symbolic.printer import sum_latex

_VERSIONS = {
    "dual": "its dual",
    "permuted": "a version with permuted messages",
    "two-sided": "a two-sided version with one more known message on each side",
}


def is_repetition(variant: Variant) -> bool:
    """Whether it is the dual of a problem that is its own dual."""
    family = as_neighbours(variant.solution.problem)
    return family is not None and variant.kind == "dual" and 2 * family.after == family.messages


def names(solutions: Sequence[Solution], variants: Sequence[Variant]) -> list[str]:
    """The variants of one problem go by their roles, and all other members by numbers."""
    if not _are_of_one_problem(variants) or len(solutions) > len(variants) + 1:
        return [f"Instance~{n}" for n in range(1, len(solutions) + 1)]
    kinds = {each.solution.name: each.kind for each in variants}
    return [f"the {kinds.get(each.name, 'original')} problem" for each in solutions]


def _are_of_one_problem(variants: Sequence[Variant]) -> bool:
    return len({each.base for each in variants}) == 1


def _role(subject: Subject) -> str:
    """Such as "dual", or nothing for a numbered member."""
    return subject.member.split()[1] if subject.member.startswith("the ") else ""


def overview(subjects: Sequence[Subject], variants: Sequence[Variant], scope: str) -> Iterator[Node]:
    """A subject that is no `member` repeats another, so it gets no section."""
    label, members = f"{scope}:summary", [each for each in subjects if each.member]
    first, by_name = members[0], {each.solution.name: each.member for each in subjects}
    sentences = [f"Table~<ref {label}> summarizes the {phrases.counted(len(members), 'instance')} treated below."]
    if _role(first):
        versions = [_VERSIONS[_role(each)] for each in members[1:]]
        treated = phrases.joined(["an index coding problem", *versions], serial=True)
        sentences = [f"We give codes for {treated}. Table~<ref {label}> summarizes the results."]
    for base in dict.fromkeys(variant.base for variant in variants):
        own = [variant for variant in variants if variant.base == base]
        found = [each for each in own if by_name[each.solution.name]]
        if found and not _role(first):
            clauses = [f"{_VERSIONS[each.kind]} ({by_name[each.solution.name]})" for each in found]
            sentences.append(f"The variants of {by_name[base]} are {phrases.joined(clauses)}.")
        if len(found) < len(own) and not _role(first):
            sentences.append(f"{by_name[base]} is its own dual, since $K - D = D$.")
        elif len(found) < len(own):
            progress.notice(f"{base} is its own dual, so the report has no section on the dual")
    unsaid = [label for each in subjects if not each.member for label in (each.prefix, *_all_labels(each))]
    yield replace(say(*sentences), aliases=tuple(unsaid))
    names = [_role(each) or str(n) for n, each in enumerate(members, 1)]
    rows = [summary_row(each.solution) for each in members]
    yield from summary_tables(
        rows, label, first.medium, names=names, letters=first.content.letters, defines_rate=not first.shows("proof")
    )


def members(subjects: Sequence[Subject], variants: Sequence[Variant], level: int) -> Iterator[Node]:
    by_name = {each.solution.name: each for each in subjects}
    originals = {each.solution.name: by_name[each.base] for each in variants if each.kind == "permuted"}
    for subject in (each for each in subjects if each.member):
        title = subject.member.capitalize() if _role(subject) else f"{subject.member}: {explain(subject).title}"
        heading = Heading(level, text(title), subject.prefix, starts_member=True)
        if not (variants and subject.may_abridge):
            yield from (heading, *sections(subject, level + 1))
            continue
        original = originals.get(subject.solution.name)
        labels = dict.fromkeys([*_all_labels(subject), subject.label("diagram")])
        is_renamed = original is not None and _only_renames(subject, original)
        if original and is_renamed:
            nodes = list(_renamed(subject, original))
        else:
            nodes = [_one_sum(subject)] if _is_one_sum(subject) else sections(subject, level + 1)
        # A variant is too short for headings of its own.
        body = [node for node in nodes if not isinstance(node, Heading)]
        present = set(labels_of(body))
        yield from (replace(heading, aliases=tuple(each for each in labels if each not in present)), *body)


def _all_labels(subject: Subject) -> tuple[str, ...]:
    """Those of the subject's sections in full, since a paper may refer to any of them."""
    return labels_of(sections(replace(subject, said={}, left_out=[]), 1))


def _asks_for_more(subject: Subject) -> bool:
    return subject.shows("receiver") or subject.shows("channel")


def _is_one_sum(subject: Subject) -> bool:
    """Whether it is a variant in which each receiver knows all the other messages."""
    is_variant = _role(subject) in ("dual", "two-sided") and isinstance(subject.code, AirCode)
    return is_variant and subject.code.length == subject.code.dimension == 1 and not _asks_for_more(subject)


def _one_sum(subject: Subject) -> Node:
    return say(
        problem.setting(subject),
        "Each receiver knows all the messages except its own, so the sum of all the messages is a valid code.",
        f"No code is shorter than one message, and hence {problem.rate_claim(subject)}." * subject.shows("proof"),
    )


def _only_renames(subject: Subject, original: Subject) -> bool:
    """Whether all that is asked for follows from the original by renaming the messages."""
    return not _asks_for_more(subject) and type(subject.code) is type(original.code)


def _renamed(subject: Subject, original: Subject) -> Iterator[Node]:
    """A permuted problem needs no argument of its own."""
    x, renamed = subject.sub("x", "k"), subject.sub("x", r"\pi(k)")
    opening = [
        problem.setting(subject),
        f"This is {original.member} with each ${x}$ renamed ${renamed}$.",
    ]
    carried = ["The decoding"] * subject.shows("decoding")
    carried += [f"Proposition~<ref {original.label('proposition')}>"] * subject.shows("proof")
    closing = ""
    if carried:
        rate = f", so {problem.rate_claim(subject, subject.amount)}" if subject.shows("proof") else ""
        verb = "carry" if carried[1:] else "carries"
        closing = f"{phrases.joined(carried)} {verb} over under this renaming{rate}."
    symbols = original.symbols_place
    if not subject.forms.symbols:
        yield say(*opening, f"The same renaming in~{symbols} gives its code.", closing)
    elif sorted(map(sorted, subject.proved.columns)) == sorted(map(sorted, original.proved.columns)):
        yield say(
            *opening, f"The renaming leaves the set of sums in~{symbols} unchanged, and the same code serves.", closing
        )
    else:
        messages, columns = subject.expressions.messages, enumerate(subject.proved.columns, 1)
        yield say(*opening, f"The same renaming in~{symbols} gives the code symbols")
        yield display(
            [Equation(subject.sub("y", j), sum_latex(messages(each))) for j, each in columns], subject.label("symbols")
        )
        yield from running_on(say(closing))
