"""The part of the proposition, and of its proof, on how few symbols an equation can use."""

from icreport.document import phrases
from icreport.document.subject import Subject
from icreport.problems.neighbours import as_neighbours
from icreport.symbolic.numerals import number
from icreport.verifiers.locality import most_sharing_a_symbol

# More demands than this are left to the export.
_MOST_LISTED = 30


def claim(subject: Subject) -> str:
    if not (locality := subject.solution.locality):
        return ""
    most = phrases.counted(locality.most, "code symbol")
    if locality.most == 1:
        return f"With this code, every wanted message is decoded from {most}."
    if locality.most == locality.least == subject.code.length == 2:
        return "Every valid scalar linear code of this length, over any field, needs both symbols for some message."
    sentence = f"With this code, every wanted message is decoded from at most {most}"
    if locality.least == 1:
        return f"{sentence}."
    field = phrases.over(subject.code.field) if locality.least > 2 else "over any field"
    needed = f"at least {phrases.counted(locality.least, 'symbol')}"
    return f"{sentence}, and every valid scalar linear code of this length {field} needs {needed} for some message."


def argument(subject: Subject) -> str:
    locality, length = subject.solution.locality, subject.code.length
    if not locality or locality.least == 1:
        return ""
    if locality.least > 2:
        return (
            f"An exhaustive search {phrases.over(subject.code.field)}, by the SAT solver CaDiCaL, found no scalar"
            " linear code of this length in which every equation has at most"
            f" {phrases.counted(locality.least - 1, 'symbol')}."
        )
    opening = (
        "Finally, suppose that in some scalar linear code of this length, every message is decoded from a single"
        " symbol. Two receivers can decode different messages from the same symbol only if each knows the other’s"
        " message."
    )
    sharing = most_sharing_a_symbol(subject.problem)
    if sharing and sharing * length < subject.problem.messages:
        return f"{opening} {_spacing(subject, sharing)}"
    if locality.apart:
        return f"{opening} This holds for no two of {_apart(subject)}, so they need ${length + 1}$ symbols."
    return (
        f"{opening} An exhaustive search, by the SAT solver CaDiCaL, found no way to divide the demands into "
        f"${length}$ groups of this kind."
    )


def _spacing(subject: Subject, sharing: int) -> str:
    problem = as_neighbours(subject.problem)
    assert problem
    if min(problem.before, problem.after):
        fewer = "U" if problem.before <= problem.after else "D"
        reason = f"Their cyclic distance is then at most ${fewer}$, so at most ${fewer} + 1$ receivers share a symbol."
    elif sharing == 1 and problem.before + problem.after == 1:
        reason = "No two receivers here know each other’s messages, so each symbol serves at most one receiver."
    elif sharing == 1:
        is_as_stated = problem == subject.problem and problem.after and not (problem.dual or problem.by_interference)
        known = "D" if is_as_stated else "(K - N)"
        reason = (
            f"Each of the two messages then comes at most ${known.strip('()')}$ places after the other in the"
            f" cyclic order, which is impossible since $2{known} < K$. So each symbol serves at most one"
            " receiver."
        )
    else:
        lacked = "a message next to" if subject.code.length == 2 else "the $N - 1$ messages on one side of"
        reason = (
            f"Since a receiver lacks {lacked} its own, the cyclic distance between two such"
            " receivers is at least~$N$. So a symbol serves at most "
            rf"$\lfloor K/N \rfloor = {number(sharing)}$ receivers."
        )
    return (
        f"{reason} Then at most ${number(sharing * subject.code.length)}$ of the $K$ receivers can decode, a"
        " contradiction."
    )


def _apart(subject: Subject) -> str:
    assert subject.solution.locality
    apart = subject.solution.locality.apart
    if subject.problem.is_graph and len(apart) == subject.problem.messages:
        return "the receivers"
    if len(apart) > _MOST_LISTED:
        return f"the ${len(apart)}$ demands that {subject.supplement()} lists"
    if subject.problem.is_graph:
        return phrases.joined([f"${subject.sub('R', receiver)}$" for receiver, _ in apart])
    return "the demands " + phrases.joined([f"${subject.sub('x', m)}$ at ${subject.sub('R', k)}$" for k, m in apart])
