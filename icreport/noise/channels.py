"""The channels, and the probability that an equation is wrong."""

from collections.abc import Callable, Sequence
from math import erfc, expm1, log1p, log10, sqrt
from typing import Literal, NamedTuple

ChannelName = Literal["bsc", "awgn", "rayleigh"]


class Channel(NamedTuple):
    """`flip_probability` takes one of the `points` at which curves are given. An export lists those under `axis`."""

    axis: Literal["crossover", "snr_db"]
    points: Sequence[float]
    flip_probability: Callable[[float], float]

    def curve(self, symbols: int, energy: float = 1) -> list[float]:
        """`energy` scales that of each symbol, which a binary symmetric channel does not model."""
        gain = 10 * log10(energy) if self.axis == "snr_db" else 0
        return [equation_error(symbols, self.flip_probability(point + gain)) for point in self.points]


def _awgn(snr_db: float) -> float:
    return erfc(sqrt(10 ** (snr_db / 10))) / 2


def _rayleigh(snr_db: float) -> float:
    """This is (1 − √(γ/(1 + γ)))/2, without the subtraction that would lose its digits."""
    snr = 10 ** (snr_db / 10)
    return 1 / (2 * (1 + snr + sqrt(snr * (1 + snr))))


CHANNELS: dict[str, Channel] = {
    "bsc": Channel(
        "crossover", [*(float(f"{digit}e{power}") for power in range(-6, -1) for digit in (1, 2, 5)), 0.1], float
    ),
    "awgn": Channel("snr_db", range(15), _awgn),
    "rayleigh": Channel("snr_db", range(0, 41, 2), _rayleigh),
}


def equation_error(symbols: int, flip: float) -> float:
    """The probability that an odd number of so many symbols is flipped, accurate however small it is."""
    if flip >= 0.5:
        return (1 - (1 - 2 * flip) ** symbols) / 2
    return -expm1(symbols * log1p(-2 * flip)) / 2
