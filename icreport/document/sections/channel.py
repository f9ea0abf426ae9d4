"""How often each equation goes wrong on a noisy channel, with the curves."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import floor, gcd, log10
from statistics import fmean

from icreport.codes.air.code import AirCode
from icreport.codes.linear_code import Usage
from icreport.codes.proved import ProvedCode
from icreport.document import phrases
from icreport.document.drawing import Curve, Plot
from icreport.document.explanations.explanation import explain, explanation_of
from icreport.document.figures.palette import line_color
from icreport.document.figures.plot import MOST_CURVES, plot_drawing
from icreport.document.nodes import Column, Equation, Figure, Node, Paragraph, Table
from icreport.document.prose import display, running_on, say
from icreport.document.subject import Subject
from icreport.document.text import Text, text
from icreport.noise.channels import CHANNELS, Channel
from icreport.noise.usage import symbol_usage
from icreport.problems.neighbours import as_neighbours
from icreport.symbolic.numerals import number

_NAMES = {"bsc": "a binary symmetric channel", "awgn": "a Gaussian channel", "rayleigh": "a Rayleigh fading channel"}
_OTHER_WAYS = "This holds for the stated equations; a receiver that can decode in several ways may do better."
# Up to so many numbers of symbols get a line of the table each. Beyond that, a line serves a range.
_MOST_LISTED = 12
# The mean is drawn for up to so many different numbers of symbols.
_MOST_AVERAGED = 1000
# Curves can be told apart if this share of the axis lies between them.
_LEAST_GAP = 0.027
# So few need no table.
_MOST_IN_WORDS = 4
# A table of values stands in for the plot, and takes every so many of its points.
_TABULATED_STEP = 3

# A name for the legend, and the number of symbols.
Line = tuple[str, int]


def section(subject: Subject) -> Iterator[Node]:
    usage = symbol_usage(subject.proved)
    lines = _lines(subject, usage)
    if _needs_no_count(subject) and subject.content.channel == "bsc" and not subject.medium.fragment:
        # The plot would be that of p against itself.
        *model, last = _model(subject)
        assert isinstance(last, Paragraph)
        yield from (*model, subject.standing_for(last, "channel"))
        return
    if not subject.bare:
        *model, last = _model(subject)
        yield from model
        if _values_of(usage) > (_MOST_IN_WORDS if subject.may_abridge else 1):
            counts = f"{subject.table('usage')} counts the decoding equations for each ${subject.letter('w')}$."
            yield from running_on(last, say(counts, _pointer(subject, usage, lines)))
            yield _usage_table(subject, usage)
        else:
            counted = say(_counts(subject, usage), _pointer(subject, usage, lines))
            yield from running_on(last, subject.standing_for(counted, *["usage"] * (_values_of(usage) > 1)))
    if not subject.rivals or subject.solution is subject.rivals[-1][1]:
        yield _plot(subject, lines) if subject.medium.plots else _values(subject, lines)


def _channel(subject: Subject) -> Channel:
    return CHANNELS[str(subject.content.channel)]


def _needs_no_count(subject: Subject) -> bool:
    """Whether every equation reads one symbol, so that a whole report has no use for the letter w."""
    return subject.may_abridge and not subject.member and symbol_usage(subject.proved)[-1].most == 1


def _lines(subject: Subject, usage: Sequence[Usage]) -> list[Line]:
    """The curves to draw, besides any mean."""
    if subject.rivals:
        return _worst_of_each_code(subject)
    if not _may_average(subject):
        return _some_of_one_code(subject, usage)
    if theirs := _worst_of_the_air_code(subject):
        return _named(subject, theirs, usage[-1].most)
    return _apart_from_the_mean(subject) or _named(subject, usage[-1].most, usage[0].fewest)


def _named(subject: Subject, *counts: int) -> list[Line]:
    return [(f"{subject.letter('w')} = {number(symbols)}", symbols) for symbols in counts]


def _worst_of_the_air_code(subject: Subject) -> int | None:
    """The most symbols in an equation of Vaddi and Rajan's code, if this code was chosen to need fewer and does."""
    family = as_neighbours(subject.problem)
    if not (subject.solution.locality and family) or family.before or family.shifted:
        return None
    proved = ProvedCode(AirCode(family))
    proved.verify()
    theirs = symbol_usage(proved)[-1].most
    return theirs if theirs > symbol_usage(subject.proved)[-1].most else None


def _may_average(subject: Subject) -> bool:
    return subject.may_abridge and not subject.rivals and 1 < _values_of(symbol_usage(subject.proved)) <= _MOST_AVERAGED


def _has_mean(subject: Subject) -> bool:
    """Whether the plot is about the mean over all equations, which is the one curve that is this code's own."""
    return _may_average(subject) and not _worst_of_the_air_code(subject) and bool(_apart_from_the_mean(subject))


def _mean(subject: Subject) -> list[float]:
    counts = {n: each.equations for each in symbol_usage(subject.proved) for n in range(each.fewest, each.most + 1)}
    return [fmean(values, list(counts.values())) for values in zip(*map(_channel(subject).curve, counts), strict=True)]


def _apart_from_the_mean(subject: Subject) -> list[Line]:
    """The worst and the best equation, unless its curve would run into that of the mean."""
    lowest, usage = min(_mean(subject)), symbol_usage(subject.proved)
    gaps = {n: abs(log10(min(_channel(subject).curve(n)) / lowest)) for n in (usage[-1].most, usage[0].fewest)}
    return _named(subject, *(n for n, gap in gaps.items() if gap >= -_LEAST_GAP * log10(lowest)))


def _curves(subject: Subject, lines: Sequence[Line]) -> list[tuple[str, list[float]]]:
    mean = [(r"\text{Mean}", _mean(subject))] if _has_mean(subject) else []
    return [*mean, *((name, _channel(subject).curve(symbols)) for name, symbols in lines)]


def _model(subject: Subject) -> Iterator[Node]:
    code, w, p, P = explain(subject).define_code(), *map(subject.letter, "wpP")
    if not subject.is_first_to_say("channel"):
        yield say(code, f"The channel is that of {subject.said['channel']}.")
        return
    unit = "components" if subject.code.dimension > 1 else "messages"
    opening = [
        code,
        f"Now let the broadcast be noisy, and the side information free of errors. We take the {unit} to be bits, so"
        " all sums are modulo~$2$.",
    ]
    sentence, probability = _transmission(subject)
    if probability:
        # A short paragraph stays with its display.
        how, _, lead = sentence.rpartition(". ")
        yield from (say(*opening, f"{how}."), say(lead), display([Equation(p, probability)]))
    unsaid = [] if probability else [*opening, sentence]
    unsaid += [r"Here $\mathrm{erfc}$ is the complementary error function."] * ("erfc" in probability)
    if _needs_no_count(subject):
        result = f"Each wanted bit is decoded from one code symbol, so it is wrong with this same probability~${p}$."
        yield subject.standing_for(say(*unsaid, result), "error")
        return
    yield say(
        *unsaid,
        "A decoding equation gives a wanted bit as a sum of code symbols and known bits."
        if not subject.has_defined("table of equations")
        else "",
        f"An equation with ${w}$ code symbols fails exactly when an odd number of them are wrong, which happens with"
        " probability",
    )
    yield display([Equation(f"{P}_{{{w}}}", rf"\frac{{1 - (1 - 2{p})^{{{w}}}}}{{2}}")], subject.label("error"))
    yield say(
        f"The probability ${P}_{{{w}}}$ grows with ${w}$ for $0 < {p} < 1/2$, so fewer symbols mean fewer"
        " errors~<cite errors>.",
        "" if _decodes_in_one_way(subject) else _OTHER_WAYS,
    )


def _decodes_in_one_way(subject: Subject) -> bool:
    """In a one-sided problem the rows that a receiver lacks are independent, so in a shortest code they are a basis."""
    family, code = as_neighbours(subject.problem), subject.code
    if not family or family.before or family.shifted:
        return False
    return code.length_per_message == family.messages - family.after


def _transmission(subject: Subject) -> tuple[str, str]:
    """How a symbol is sent, and any formula for its error probability, which ends that sentence."""
    p, gamma, name = subject.letter("p"), subject.letter("gamma"), subject.content.channel
    if name == "bsc":
        return (
            f"A binary symmetric channel flips each code symbol independently, with crossover probability ${p}$.",
            "",
        )
    if name == "awgn":
        channel, knows, mean = "with additive white Gaussian noise", "", ""
        formula = rf"\frac{{\mathrm{{erfc}}(\sqrt{{{gamma}}})}}{{2}}"
    else:
        channel = "with Gaussian noise and independent Rayleigh fading"
        knows, mean = "knows the fading coefficients, and ", "mean "
        formula = rf"\frac{{1 - \sqrt{{{gamma}/(1 + {gamma})}}}}{{2}}"
    return (
        f"Each code symbol is sent by binary phase-shift keying over a channel {channel}. A receiver {knows}makes a"
        f" hard decision on each symbol. Let ${gamma}$ be the {mean}signal-to-noise ratio (SNR), which is the"
        f" {mean}received energy per code symbol divided by the one-sided noise spectral density. Decision errors are"
        " independent, and each occurs with probability"
    ), formula


def _values_of(usage: Sequence[Usage]) -> int:
    return sum(each.most - each.fewest + 1 for each in usage)


def _counts(subject: Subject, usage: Sequence[Usage]) -> str:
    w = subject.letter("w")
    if _needs_no_count(subject):
        return ""
    if _values_of(usage) > 1:
        counts = [(n, each.equations) for each in usage for n in range(each.fewest, each.most + 1)]
        parts = [f"{phrases.spelt(each)} use{'s' * (each == 1)} {phrases.spelt(n)}" for n, each in counts]
        parts[0] += f" code {phrases.plural('symbol', counts[0][0])}"
        common = gcd(*(each for _, each in counts))
        P, total = subject.letter("P"), sum(each for _, each in counts) // common
        terms = " + ".join(f"{number(each // common) if each > common else ''}{P}_{{{n}}}" for n, each in counts)
        return (
            f"Of the decoding equations of this code, {phrases.joined(parts, serial=True)}. Their mean error"
            f" probability is $({terms})/{number(total)}$."
        )
    return f"Every decoding equation of this code has ${w} = {number(usage[0].most)}$."


def _pointer(subject: Subject, usage: Sequence[Usage], lines: Sequence[Line]) -> str:
    w, P = subject.letter("w"), subject.letter("P")
    where = f"{'Fig.' if subject.medium.plots else 'Table'}~<ref {_label(subject)}>"
    if subject.rivals:
        return f"{where} compares the worst equation with that of the other {phrases.plural('code', len(lines) - 1)}."
    axis = f"${subject.letter('p')}$" if subject.content.channel == "bsc" else "the SNR"
    if _has_mean(subject):
        p = f" = {subject.letter('p')}"
        others = [f"${P}_{{{number(symbols)}}}{p * (symbols == 1)}$" for _, symbols in reversed(lines)]
        mean = "this mean" if _values_of(usage) <= _MOST_IN_WORDS else f"the mean of ${P}_{{{w}}}$ over all equations"
        return f"{where} shows {mean}, together with {phrases.joined(others)}."
    if _may_average(subject):
        upper, lower = (f"${P}_{{{number(symbols)}}}$" for _, symbols in lines)
        if _worst_of_the_air_code(subject):
            return (
                f"{where} compares the worst case of this code, {lower}, with that of the code of~<work decoding>,"
                f" which has the same length and the worst case~{upper}."
            )
        return f"{where} shows {lower} and {upper}, between which the mean lies."
    which = (
        ""
        if len(lines) == _values_of(usage)
        else f", for ${w} = {phrases.joined([f'${number(symbols)}$' for _, symbols in reversed(lines)])[1:]}"
    )
    if _needs_no_count(subject):
        shows = f"{where} shows it{'' if subject.content.channel == 'bsc' else f' against {axis}'}."
        return f"{shows} {_another_basis(subject)}" if lines[1:] else shows
    return f"{where} shows ${P}_{{{w}}}$ against {axis}{which}."


def _another_basis(subject: Subject) -> str:
    """The code that the second curve belongs to."""
    p, last = subject.letter("p"), f"${subject.sub('y', 'N')}$"
    return (
        f"The choice of symbols matters here. If we sent the sum of all $N$ symbols in place of {last}, the code would"
        f" still be valid. But a receiver would have to add $N$ symbols to get {last} back, and would err with"
        f" probability $(1 - (1 - 2{p})^{{N}})/2$, which is shown too."
    )


def _label(subject: Subject) -> str:
    """The comparison belongs to the last of the codes."""
    if subject.rivals and not subject.bare:
        return f"{subject.prefix.removesuffix(subject.solution.name)}{subject.rivals[-1][1].name}:channel"
    return subject.label("channel")


def _usage_table(subject: Subject, usage: Sequence[Usage]) -> Table:
    w = subject.letter("w")
    if _values_of(usage) <= _MOST_LISTED:
        usage = [Usage(n, n, each.equations) for each in usage for n in range(each.fewest, each.most + 1)]
    caption = subject.caption("", f"Number of decoding equations that add ${w}$ symbols,")
    if len(usage) == _values_of(usage) and subject.may_abridge and subject.medium.fits_one_row(len(usage) + 2):
        across = (Column(text(f"${w}$"), "left"), *(Column(text(f"${number(each.most)}$"), "right") for each in usage))
        counts = (text("Equations"), *(text(f"${number(each.equations)}$") for each in usage))
        return Table(across, (counts,), caption, subject.label("usage"))
    rows = [
        (text(f"${number(fewest)}$" + f" to ${number(most)}$" * (most > fewest)), text(f"${number(equations)}$"))
        for fewest, most, equations in usage
    ]
    note = text(f"For a range, the count is that for each ${w}$ in it.") if len(usage) < _values_of(usage) else ()
    columns = (Column(text(f"${w}$"), "right"), Column(text("Equations"), "right"))
    return Table(columns, tuple(rows), caption, subject.label("usage"), note, most_panels=3)


def _some_of_one_code(subject: Subject, usage: Sequence[Usage]) -> list[Line]:
    """Curves for nearby numbers of symbols run together, so those of a long series rise by about equal factors."""
    if _needs_no_count(subject):
        # One curve would only be that of the channel, so the worst that an equation could do stands beside it.
        N = subject.code.length
        return [
            (r"\text{This code}", 1),
            *[(rf"\text{{Sum of {phrases.counted(N, 'symbol')}}}", N)] * (1 < N <= _MOST_AVERAGED),
        ]
    if _values_of(usage) <= MOST_CURVES:
        chosen = {n for each in usage for n in range(each.fewest, each.most + 1)}
    else:
        least, largest = usage[0].fewest, usage[-1].most
        targets = [round(least * (largest / least) ** (n / (MOST_CURVES - 1))) for n in range(MOST_CURVES - 1)]
        chosen = {
            largest,
            *(next(max(each.fewest, target) for each in usage if each.most >= target) for target in targets),
        }
    return _named(subject, *sorted(chosen, reverse=True))


def _worst_of_each_code(subject: Subject) -> list[Line]:
    names = [explanation_of(each.code).short_name for _, each in subject.rivals]
    if "" in names or len(set(names)) < len(names):
        names = [
            f"Code {n}" if subject.bare else member.replace("~", " ") for n, (member, _) in enumerate(subject.rivals, 1)
        ]
    worst = [symbol_usage(each.proved)[-1].most for _, each in subject.rivals]
    return [
        (rf"\text{{{name}, }} {subject.letter('w')} = {number(n)}", n) for name, n in zip(names, worst, strict=True)
    ]


def _caption(subject: Subject, lines: Sequence[Line]) -> Text:
    channel, w = _NAMES[str(subject.content.channel)], subject.letter("w")
    whose = "the worst decoding equation of each code" if subject.rivals else "a decoding equation"
    note = f"Here ${w}$ is the number of binary code symbols that it adds."
    if _needs_no_count(subject):
        whose, note = (
            "each wanted bit",
            f"Also shown is that of a sum of {phrases.counted(lines[-1][1], 'symbol')}." * (len(lines) > 1),
        )
    elif len(lines) > 1 and not subject.rivals:
        whose, note = f"a decoding equation that adds ${w}$ code symbols", ""
    if _has_mean(subject):
        whose = "the decoding equations"
        added = phrases.counted(lines[0][1], "code symbol") if len(lines) == 1 else f"${w}$ code symbols"
        note = f"Also shown is the error probability of an equation that uses {added}."
    if subject.bare and subject.content.channel != "bsc":
        note += " The symbols are sent by binary phase-shift keying, and decided one by one."
    owner = replace(subject, member="") if subject.rivals else subject
    return owner.caption(
        "channel",
        f"{'Mean error' if _has_mean(subject) else 'Error'} probability of {whose} on {channel},",
        note,
        of_code=False,
    )


def _axis_label(subject: Subject) -> str:
    if subject.content.channel == "bsc":
        return rf"\text{{Crossover probability }} {subject.letter('p')}"
    return rf"\text{{{'Mean ' * (subject.content.channel == 'rayleigh')}SNR per code symbol (dB)}}"


def _plot(subject: Subject, lines: Sequence[Line]) -> Figure:
    channel = _channel(subject)
    curves = tuple(
        Curve(name, tuple(zip(channel.points, values, strict=True)), line_color(n, subject.content.color))
        for n, (name, values) in enumerate(_curves(subject, lines))
    )
    lowest = min(y for curve in curves for _, y in curve.points)
    is_bsc = channel.axis == "crossover"
    plot = Plot(
        x_label=_axis_label(subject),
        y_label=r"\text{Error probability}",
        x_range=(channel.points[0], channel.points[-1]),
        x_is_logarithmic=is_bsc,
        y_decades=(floor(log10(lowest) + 1e-9), 0),
        curves=curves,
        legend_on_left=not is_bsc,
        has_legend=len(curves) > 1 or not subject.may_abridge,
    )
    return Figure(plot_drawing(plot), _caption(subject, lines), _label(subject))


def _values(subject: Subject, lines: Sequence[Line]) -> Table:
    """For a medium without drawings."""
    channel = _channel(subject)
    is_bsc = channel.axis == "crossover"
    columns = [Column(text(f"${subject.letter('p')}$" if is_bsc else "SNR (dB)"), "right")]
    curves = _curves(subject, lines)
    columns += [Column(text(f"${name}$"), "left") for name, _ in curves]
    cells = [[_scientific(point) if is_bsc else f"{point:g}" for point in channel.points]]
    cells += [list(map(_scientific, values)) for _, values in curves]
    rows = [tuple(text(f"${cell}$") for cell in row) for row in zip(*cells, strict=True)]
    return Table(tuple(columns), tuple(rows[::_TABULATED_STEP]), _caption(subject, lines), _label(subject))


def _scientific(value: float) -> str:
    digits, power = f"{value:.2e}".split("e")
    return rf"{digits} \times 10^{{{int(power)}}}"
