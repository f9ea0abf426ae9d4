"""A problem as it was read, and what its user is told about that."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from icreport.errors import quoted
from icreport.option_names import OptionName
from icreport.problems.listed import ListedProblem
from icreport.readers.source import Source

RAISED_BY_ONE = "the indices count from 0, and were raised by one"
# A warning quotes this many characters of prose.
_QUOTED_CHARACTERS = 300


@dataclass(frozen=True)
class Reading:
    """`form` follows "read as". It `is_inferred` if neither the text nor the user named it.

    `remarks` say what else was inferred or left out.
    """

    problem: ListedProblem
    form: str
    remarks: tuple[str, ...] = ()
    is_inferred: bool = False

    def remarking(self, *remarks: str) -> "Reading":
        return replace(self, remarks=(*self.remarks, *filter(None, remarks)))


def passed_over(words: str) -> str:
    """The remark on prose. It is quoted, since only its author can tell whether it changes the meaning."""
    return f"passed over the words {quoted(' '.join(words.split()), _QUOTED_CHARACTERS)}" if words.strip() else ""


def arcs_of(problem: ListedProblem) -> list[tuple[int, int]]:
    return [(k, known) for k, member in enumerate(problem.members, 1) for known in member.knows]


def with_doubts(reading: Reading, may_list_edges_once: bool) -> Reading:
    """A problem that hardly anyone would pose is a sign that the text meant something else."""
    problem, arcs = reading.problem, arcs_of(reading.problem)
    if problem.messages > 1 and not arcs:
        return reading.remarking("nobody knows anything")
    directions = {"forward" if tail < head else "backward" for tail, head in arcs}
    if may_list_edges_once and problem.is_graph and len(arcs) > 1 and len(directions) == 1:
        return reading.remarking(
            f"every arc points {directions.pop()}, so no code can save anything; "
            f"if each edge is listed once, give {OptionName('problem_format', 'edges')}"
        )
    return reading


def announce(source: Source, readings: Sequence[Reading], is_file: bool) -> None:
    """One line says what was understood, and each distinct remark gets another."""
    if is_file or any(each.is_inferred for each in readings):
        forms = " and as ".join(dict.fromkeys(each.form for each in readings))
        problems = [each.problem for each in readings]
        sizes = [
            _span("message", [each.messages for each in problems]),
            _span("receiver", [each.receivers for each in problems]),
            _span("arc", [sum(len(member.knows) for member in each.members) for each in problems]),
        ]
        count = f"{len(problems):,} problems with " if len(problems) > 1 else ""
        source.note(f"read as {forms}: {count}{', '.join(sizes)}")
    for remark in dict.fromkeys(remark for each in readings for remark in each.remarks):
        source.note(remark)


def _span(noun: str, counts: list[int]) -> str:
    least, most = min(counts), max(counts)
    return f"{least} to {most} {noun}s" if least < most else f"{most} {noun}{'s' * (most != 1)}"
