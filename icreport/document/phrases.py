"""Small pieces of wording that have to read right for none, one, two and many."""

from collections.abc import Callable, Sequence
from fractions import Fraction

from icreport.algebra.fields import Field
from icreport.symbolic.numerals import number

_NUMBER_WORDS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")


def spelt(amount: int) -> str:
    """A number within a sentence: a word up to nine."""
    if amount < len(_NUMBER_WORDS):
        return _NUMBER_WORDS[amount]
    return str(amount) if amount < 10_000 else f"${number(amount)}$"


def counted(amount: int, noun: str, several: str = "") -> str:
    """Such as "two symbols" and "27 symbols"."""
    return f"{spelt(amount)} {plural(noun, amount, several)}"


def following(count: int, noun: str) -> str:
    """Such as "the next message" or "the next two messages"."""
    return f"the next {counted(count, noun) if count > 1 else noun}"


def plural(noun: str, count: int, several: str = "") -> str:
    return noun if count == 1 else several or f"{noun}s"


def joined(parts: Sequence[str], serial: bool = False, last: str = "and") -> str:
    """A list in words. Parts that hold an "and" of their own read better with a `serial` comma."""
    before_last = f"{',' if serial and len(parts) > 1 else ''} {last} "
    return before_last.join(filter(None, [", ".join(parts[:-1]), parts[-1]]))


def ratio(value: Fraction | int) -> str:
    return number(value.numerator) + (f"/{number(value.denominator)}" if value.denominator > 1 else "")


def decimal(value: Fraction) -> str:
    """A mean, to two places. A half rounds up, as it does by hand."""
    whole, hundredths = divmod(int(value * 100 + Fraction(1, 2)), 100)
    return f"{number(whole)}.{hundredths:02}"


def average(value: Fraction) -> str:
    """A mean within a sentence, which says if it is rounded."""
    if value.denominator == 1:
        return spelt(value.numerator)
    if decimal(value).endswith(".00"):
        return f"just {'over' if value > round(value) else 'under'} {spelt(round(value))}"
    return f"${decimal(value).rstrip('0')}$" if (100 * value).denominator == 1 else f"about ${decimal(value)}$"


def offset(variable: str, amount: int) -> str:
    return f"{variable}{'+' if amount > 0 else '-'}{number(abs(amount))}" if amount else variable


def elided(items: Sequence[str], count: int) -> str:
    """A list of `count` things, of which `items` holds all, or the first few and the last."""
    return ", ".join(items if len(items) == count else [*items[:-1], r"\dots", items[-1]])


def ends(values: range, leading: int = 1) -> list[int]:
    """The values that `elided` needs."""
    return [*values[:leading], values[-1]] if values[leading + 2 :] else list(values)


def size(rows: int, columns: int, spell: Callable[[int], str] = number) -> str:
    return rf"{spell(rows)} \times {spell(columns)}"


def between(variable: str, first: int, last: int, spell: Callable[[int], str] = number) -> str:
    return f"{variable} = {spell(first)}" if first == last else rf"{spell(first)} \le {variable} \le {spell(last)}"


def index_set(indices: Sequence[int]) -> str:
    """A long run of neighbours is elided."""
    ordered = sorted(indices)
    is_run = len(ordered) > 4 and ordered[-1] - ordered[0] == len(ordered) - 1
    if is_run:
        return f"{{{ordered[0]},~…,~{ordered[-1]}}}"
    # A long set may break, but not next to a brace.
    commas = [",~" if len(ordered) < 5 or n in (0, len(ordered) - 2) else ", " for n in range(len(ordered) - 1)]
    return "{" + "".join(f"{index}{comma}" for index, comma in zip(ordered, [*commas, ""], strict=False)) + "}"


def polynomial(coefficients: Sequence[int], variable: str) -> str:
    """The constant comes first in `coefficients`, and last in print."""
    powers = ["", variable, *(f"{variable}^{{{n}}}" for n in range(2, len(coefficients)))]
    terms = [f"{c if c > 1 or not power else ''}{power}" for c, power in zip(coefficients, powers, strict=True) if c]
    return " + ".join(reversed(terms))


def field_name(field: Field) -> str:
    return rf"$\mathrm{{GF}}({number(field.size)})$"


def over(field: Field | None) -> str:
    return f"over {field_name(field)}" if field else "over every field"


def receivers(problem: str) -> str:
    """The field's notation, with spaces at which a line may break."""
    return problem.replace("),(", ") (").replace(",", ", ").replace("-", "–")
