"""Which error curves a plot holds, and their values."""

from collections.abc import Sequence
from fractions import Fraction
from math import log10
from statistics import fmean
from typing import NamedTuple

from icreport.codes.air.code import AirCode
from icreport.codes.linear_code import Usage
from icreport.codes.proved import ProvedCode
from icreport.document.explanations.explanation import explanation_of
from icreport.document.figures.plot import MOST_CURVES
from icreport.document.subject import Subject
from icreport.noise.channels import CHANNELS, Channel
from icreport.noise.usage import symbol_usage
from icreport.problems.neighbours import as_neighbours
from icreport.symbolic.numerals import number

# The mean is drawn for up to so many different numbers of symbols.
_MOST_AVERAGED = 1000
# Curves can be told apart if this share of the axis lies between them.
_LEAST_GAP = 0.027


class Line(NamedTuple):
    """`name` is for the legend. The mean over all equations has no one number of `symbols`."""

    name: str
    symbols: int | None
    values: list[float]


class Curves(NamedTuple):
    """A whole report sets the code's `own` curves against at most one other way to serve the receivers."""

    own: list[Line]
    air_code: Line | None = None
    uncoded: Line | None = None

    @property
    def lines(self) -> list[Line]:
        return [*self.own, *filter(None, (self.air_code, self.uncoded))]


def channel_of(subject: Subject) -> Channel:
    return CHANNELS[str(subject.content.channel)]


def values_of(usage: Sequence[Usage]) -> int:
    """How many different numbers of symbols the equations use."""
    return sum(each.most - each.fewest + 1 for each in usage)


def share_of_uncoded(subject: Subject) -> Fraction:
    """The size of the broadcast, divided by that of the wanted messages."""
    problem = subject.problem
    wanted = problem.messages if as_neighbours(problem) else len({message for _, message in problem.demands()})
    return subject.code.length_per_message / wanted


def curves(subject: Subject) -> Curves:
    usage = symbol_usage(subject.proved)
    if subject.rivals:
        return Curves(_worst_of_each_code(subject))
    if not subject.may_abridge or values_of(usage) > _MOST_AVERAGED:
        return Curves([_line(subject, symbols) for symbols in _spread(usage)])
    worst = _line(subject, usage[-1].most, "This code")
    if air_code := _worst_of_the_air_code(subject, usage[-1].most):
        return Curves([worst], air_code=air_code)
    uncoded, own = _uncoded(subject, worst), [worst]
    if values_of(usage) > 1:
        mean = Line(r"\text{This code, mean}", None, _mean(subject, usage))
        for line in (mean, _line(subject, usage[0].fewest, "This code")):
            if all(_are_apart(line, other) for other in Curves(own, uncoded=uncoded).lines):
                own.append(line)
    elif worst.symbols == 1:
        own = [worst._replace(name=r"\text{This code}")]
    return Curves(own, uncoded=uncoded)


def _line(subject: Subject, symbols: int, code: str = "") -> Line:
    name = rf"\text{{{code}, }} " * bool(code) + f"{subject.letter('w')} = {number(symbols)}"
    return Line(name, symbols, channel_of(subject).curve(symbols))


def _mean(subject: Subject, usage: Sequence[Usage]) -> list[float]:
    counts = {n: each.equations for each in usage for n in range(each.fewest, each.most + 1)}
    at_each_point = zip(*map(channel_of(subject).curve, counts), strict=True)
    return [fmean(values, list(counts.values())) for values in at_each_point]


def _are_apart(one: Line, other: Line) -> bool:
    lowest = min(one.values)
    return abs(log10(min(other.values) / lowest)) >= -_LEAST_GAP * log10(lowest)


def _uncoded(subject: Subject, worst: Line) -> Line | None:
    """The wanted messages sent as they are, with the energy of the whole broadcast shared among them."""
    share = share_of_uncoded(subject)
    values = channel_of(subject).curve(1, energy=float(share))
    return Line(r"\text{Uncoded}", 1, values) if share < 1 and values != worst.values else None


def _worst_of_the_air_code(subject: Subject, ours: int) -> Line | None:
    """The longest equation of Vaddi and Rajan's code, if this code was chosen for shorter ones and has them."""
    family = as_neighbours(subject.problem)
    if not (subject.solution.locality and family) or family.before or family.shifted:
        return None
    proved = ProvedCode(AirCode(family))
    proved.verify()
    theirs = symbol_usage(proved)[-1].most
    return _line(subject, theirs, "AIR code") if theirs > ours else None


def _spread(usage: Sequence[Usage]) -> list[int]:
    """Curves for nearby numbers of symbols run together, so those of a long series rise by about equal factors."""
    if values_of(usage) <= MOST_CURVES:
        chosen = {n for each in usage for n in range(each.fewest, each.most + 1)}
    else:
        least, largest = usage[0].fewest, usage[-1].most
        targets = [round(least * (largest / least) ** (n / (MOST_CURVES - 1))) for n in range(MOST_CURVES - 1)]
        chosen = {
            largest,
            *(next(max(each.fewest, target) for each in usage if each.most >= target) for target in targets),
        }
    return sorted(chosen, reverse=True)


def _worst_of_each_code(subject: Subject) -> list[Line]:
    names = [explanation_of(each.code).short_name for _, each in subject.rivals]
    if "" in names or len(set(names)) < len(names):
        names = [
            f"Code {n}" if subject.bare else member.replace("~", " ") for n, (member, _) in enumerate(subject.rivals, 1)
        ]
    worst = [symbol_usage(each.proved)[-1].most for _, each in subject.rivals]
    return [_line(subject, symbols, name) for name, symbols in zip(names, worst, strict=True)]
