"""Numbers and signs in LaTeX. These need no sympy, so a summary table loads without it."""

from bisect import bisect
from collections import Counter
from collections.abc import Iterable, Mapping

# A term, and whether it is subtracted.
Part = tuple[bool, str]
# A smaller number is as short as a name for it.
LEAST_NAMED = 1000


def number(value: int) -> str:
    """Digits in groups of three, from five digits on."""
    return str(value) if abs(value) < 10_000 else f"{value:,}".replace(",", r"\,")


def signed(parts: Iterable[tuple[bool, str]], space: str = " ") -> str:
    """Join terms, each given with whether it is subtracted."""
    text = "".join(f"{space}{'-' if minus else '+'}{space}{part}" for minus, part in parts)
    return ("-" + text[3:] if text.startswith(" - ") else text.removeprefix(f"{space}+{space}")) or "0"


class Speller:
    """Writes a long number as a short sum of named ones, where it can. `used` collects the names that it needed."""

    def __init__(self, names: Mapping[str, int]) -> None:
        self.used: set[str] = set()
        named = [(name, value) for name, value in names.items() if value >= LEAST_NAMED]
        self._singles = [(sign * value, (sign < 0, name)) for sign in (1, -1) for name, value in named]
        self._sums: dict[int, tuple[Part, ...]] = {0: ()}
        for _ in range(2):
            for total, parts in list(self._sums.items()):
                for value, part in self._singles:
                    self._sums.setdefault(total + value, (*parts, part))
        self._totals = sorted(self._sums)

    def __call__(self, value: int) -> str:
        return signed(self.parts(value), space="")

    def parts(self, value: int) -> list[Part]:
        """Its terms, with a positive one first if the value is positive."""
        if value < 0:
            return [(not minus, name) for minus, name in self.parts(-value)]
        if value < LEAST_NAMED or not self._singles:
            return [(False, number(value))]
        found = []
        for third, more in ((0, ()), *((each, (part,)) for each, part in self._singles)):
            place = bisect(self._totals, value - third)
            for total in self._totals[max(place - 1, 0) : place + 1]:
                parts, rest = [*self._sums[total], *more], value - third - total
                if parts and abs(rest) < LEAST_NAMED:
                    found.append((len(parts) + min(abs(rest), 9) / 10, parts, rest))
        if not found:
            return [(False, number(value))]
        _, best, rest = min(found, key=lambda each: each[0])
        self.used.update(name for _, name in best)
        counted = sorted(Counter(best).items(), key=lambda each: (each[0][0], each[0][1].startswith("\\")))
        terms = [(minus, f"{times}{name}" if times > 1 else name) for (minus, name), times in counted]
        return [*terms, (rest < 0, str(abs(rest)))] if rest else terms
