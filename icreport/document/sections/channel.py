"""How often each equation goes wrong on a noisy channel, with the curves."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import floor, gcd, log10

from icreport.codes.linear_code import Usage
from icreport.document import phrases
from icreport.document.drawing import Curve, Plot
from icreport.document.explanations.explanation import explain
from icreport.document.figures.palette import line_color
from icreport.document.figures.plot import plot_drawing
from icreport.document.nodes import Column, Equation, Figure, Node, Paragraph, Table
from icreport.document.prose import display, running_on, say
from icreport.document.sections.channel_curves import Curves, Line, channel_of, curves, share_of_uncoded, values_of
from icreport.document.subject import Subject
from icreport.document.text import Text, text
from icreport.noise.usage import symbol_usage
from icreport.problems.neighbours import as_neighbours
from icreport.symbolic.numerals import number

_NAMES = {"bsc": "a binary symmetric channel", "awgn": "a Gaussian channel", "rayleigh": "a Rayleigh fading channel"}
_OTHER_WAYS = "This holds for the stated equations; a receiver that can decode in several ways may do better."
# Up to so many numbers of symbols get a line of the table each. Beyond that, a line serves a range.
_MOST_LISTED = 12
# So few need no table.
_MOST_IN_WORDS = 4
# A table of values stands in for the plot, and takes every so many of its points.
_TABULATED_STEP = 3


def section(subject: Subject) -> Iterator[Node]:
    usage = symbol_usage(subject.proved)
    shown = curves(subject)
    if _needs_no_count(subject) and subject.content.channel == "bsc" and not subject.medium.fragment:
        # The plot would be that of p against itself.
        saving = f"Uncoded transmission has the same error probability, but needs {_times_as_many(subject)} symbols."
        *model, last = running_on(*_model(subject), say(saving * (share_of_uncoded(subject) < 1)))
        assert isinstance(last, Paragraph)
        yield from (*model, subject.standing_for(last, "channel"))
        return
    if not subject.bare:
        *model, last = _model(subject)
        yield from model
        if values_of(usage) > (_MOST_IN_WORDS if subject.may_abridge else 1):
            counts = f"{subject.table('usage')} counts the decoding equations for each ${subject.letter('w')}$."
            yield from running_on(last, say(counts, _pointer(subject, usage, shown)))
            yield _usage_table(subject, usage)
        else:
            counted = say(_counts(subject, usage), _pointer(subject, usage, shown))
            yield from running_on(last, subject.standing_for(counted, *["usage"] * (values_of(usage) > 1)))
    if not subject.rivals or subject.solution is subject.rivals[-1][1]:
        yield _plot(subject, shown) if subject.medium.plots else _values(subject, shown)


def _needs_no_count(subject: Subject) -> bool:
    """Whether every equation reads one symbol, so that a whole report has no use for the letter w."""
    return subject.may_abridge and not subject.member and symbol_usage(subject.proved)[-1].most == 1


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


def _counts(subject: Subject, usage: Sequence[Usage]) -> str:
    w = subject.letter("w")
    if _needs_no_count(subject):
        return ""
    if values_of(usage) > 1:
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


def _pointer(subject: Subject, usage: Sequence[Usage], shown: Curves) -> str:
    w, P = subject.letter("w"), subject.letter("P")
    where = f"{'Fig.' if subject.medium.plots else 'Table'}~<ref {_label(subject)}>"
    if subject.rivals:
        others = phrases.plural("code", len(shown.own) - 1)
        return f"{where} compares the worst equation with that of the other {others}."
    if shown.air_code:
        ours, theirs = (f"${P}_{{{line.symbols}}}$" for line in shown.lines)
        return (
            f"{where} compares the worst case of this code, {ours}, with that of the {explain(subject).spell_air()}"
            f" code of~<work decoding>, which is~{theirs}."
        )
    counts = [f"${number(line.symbols)}$" for line in reversed(shown.own) if line.symbols]
    what = f"${P}_{{{w}}}$" + f" for ${w} = {phrases.joined(counts)[1:]}" * (len(counts) < values_of(usage))
    if len(counts) == 1 < values_of(usage):
        what = f"the worst case, ${P}_{{{number(usage[-1].most)}}}$"
    what += ", and the mean over all equations" * (len(counts) < len(shown.own))
    shows = f"{where} shows {'this probability' if _needs_no_count(subject) else what}."
    return f"{shows} {_against_uncoded(subject, shown.own[0], shown.uncoded)}" if shown.uncoded else shows


def _times_as_many(subject: Subject) -> str:
    """How many more symbols uncoded transmission takes."""
    factor = 1 / share_of_uncoded(subject)
    if factor.denominator > 1:
        return f"${phrases.ratio(factor)}$ times as many"
    return "twice as many" if factor == 2 else f"{phrases.spelt(factor.numerator)} times as many"


def _against_uncoded(subject: Subject, worst: Line, uncoded: Line) -> str:
    share, gamma = share_of_uncoded(subject), subject.letter("gamma")
    opening = f"It also shows uncoded transmission, which needs {_times_as_many(subject)} symbols"
    if subject.content.channel == "bsc":
        return f"{opening}, but has error probability~${subject.letter('p')}$."
    scaled = f"{number(share.numerator) if share.numerator > 1 else ''}{gamma}/{number(share.denominator)}"
    verdict = _which_is_better(subject, worst, uncoded)
    return f"{opening}. At the same total energy, each uncoded symbol has the SNR~${scaled}$. {verdict}".strip()


def _which_is_better(subject: Subject, worst: Line, uncoded: Line) -> str:
    """It speaks only of the points that are shown."""
    wins = [ours < theirs for ours, theirs in zip(worst.values, uncoded.values, strict=True)]
    ours = f"${subject.letter('p')}$" if _needs_no_count(subject) else f"${subject.sub('P', worst.symbols or 1)}$"
    theirs = "the error probability of uncoded transmission"
    if all(wins):
        return f"At every SNR shown, {ours} is below {theirs}."
    if not any(wins):
        return f"At every SNR shown, {ours} is above {theirs}, which is the price of a shorter broadcast."
    if wins != sorted(wins):
        return ""
    points, n = channel_of(subject).points, wins.index(True)
    return f"Somewhere between ${points[n - 1]}$ and ${points[n]}$~dB, {ours} falls below {theirs}."


def _label(subject: Subject) -> str:
    """The comparison belongs to the last of the codes."""
    if subject.rivals and not subject.bare:
        return f"{subject.prefix.removesuffix(subject.solution.name)}{subject.rivals[-1][1].name}:channel"
    return subject.label("channel")


def _usage_table(subject: Subject, usage: Sequence[Usage]) -> Table:
    w = subject.letter("w")
    if values_of(usage) <= _MOST_LISTED:
        usage = [Usage(n, n, each.equations) for each in usage for n in range(each.fewest, each.most + 1)]
    caption = subject.caption("", f"Number of decoding equations that add ${w}$ symbols,")
    if len(usage) == values_of(usage) and subject.may_abridge and subject.medium.fits_one_row(len(usage) + 2):
        across = (Column(text(f"${w}$"), "left"), *(Column(text(f"${number(each.most)}$"), "right") for each in usage))
        counts = (text("Equations"), *(text(f"${number(each.equations)}$") for each in usage))
        return Table(across, (counts,), caption, subject.label("usage"))
    rows = [
        (text(f"${number(fewest)}$" + f" to ${number(most)}$" * (most > fewest)), text(f"${number(equations)}$"))
        for fewest, most, equations in usage
    ]
    note = text(f"For a range, the count is that for each ${w}$ in it.") if len(usage) < values_of(usage) else ()
    columns = (Column(text(f"${w}$"), "right"), Column(text("Equations"), "right"))
    return Table(columns, tuple(rows), caption, subject.label("usage"), note, most_panels=3)


def _caption(subject: Subject, shown: Curves) -> Text:
    channel, w = _NAMES[str(subject.content.channel)], subject.letter("w")
    whose = "the worst decoding equation of each code" if subject.rivals or shown.air_code else "a decoding equation"
    note = f"Here ${w}$ is the number of binary code symbols in the equation."
    if shown.uncoded:
        whose, note = "a decoded bit", f"Here ${w}$ is the number of code symbols used to decode the bit."
    elif len(shown.own) > 1 and not subject.rivals:
        whose, note = f"a decoding equation that adds ${w}$ code symbols", ""
    if _needs_no_count(subject):
        whose, note = "each wanted bit", ""
    if shown.uncoded and subject.content.channel != "bsc":
        note += " Uncoded transmission has the same total energy as the code."
    if subject.bare and subject.content.channel != "bsc":
        note += " The symbols are sent by binary phase-shift keying, and decided one by one."
    owner = replace(subject, member="") if subject.rivals else subject
    return owner.caption("channel", f"Error probability of {whose} on {channel},", note, of_code=False)


def _axis_label(subject: Subject, shown: Curves) -> str:
    if subject.content.channel == "bsc":
        return rf"\text{{Crossover probability }} {subject.letter('p')}"
    mean = "Mean " * (subject.content.channel == "rayleigh")
    if shown.uncoded:
        # The symbols of that curve have a lower SNR.
        return rf"\text{{{mean}SNR }} {subject.letter('gamma')} \text{{ (dB)}}"
    return rf"\text{{{mean}SNR per code symbol (dB)}}"


def _plot(subject: Subject, shown: Curves) -> Figure:
    channel = channel_of(subject)
    drawn = tuple(
        Curve(line.name, tuple(zip(channel.points, line.values, strict=True)), line_color(n, subject.content.color))
        for n, line in enumerate(shown.lines)
    )
    lowest = min(y for curve in drawn for _, y in curve.points)
    is_bsc = channel.axis == "crossover"
    plot = Plot(
        x_label=_axis_label(subject, shown),
        y_label=r"\text{Error probability}",
        x_range=(channel.points[0], channel.points[-1]),
        x_is_logarithmic=is_bsc,
        y_decades=(floor(log10(lowest) + 1e-9), 0),
        curves=drawn,
        legend_on_left=not is_bsc,
        has_legend=len(drawn) > 1 or not subject.may_abridge,
    )
    return Figure(plot_drawing(plot), _caption(subject, shown), _label(subject))


def _values(subject: Subject, shown: Curves) -> Table:
    """For a medium without drawings."""
    channel = channel_of(subject)
    is_bsc = channel.axis == "crossover"
    columns = [Column(text(f"${subject.letter('p')}$" if is_bsc else "SNR (dB)"), "right")]
    columns += [Column(text(f"${line.name}$"), "left") for line in shown.lines]
    cells = [[_scientific(point) if is_bsc else f"{point:g}" for point in channel.points]]
    cells += [list(map(_scientific, line.values)) for line in shown.lines]
    rows = [tuple(text(f"${cell}$") for cell in row) for row in zip(*cells, strict=True)]
    return Table(tuple(columns), tuple(rows[::_TABULATED_STEP]), _caption(subject, shown), _label(subject))


def _scientific(value: float) -> str:
    digits, power = f"{value:.2e}".split("e")
    return rf"{digits} \times 10^{{{int(power)}}}"
