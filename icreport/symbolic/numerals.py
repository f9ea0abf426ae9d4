"""Numbers and signs in LaTeX. These need no sympy, so a summary table loads without it."""

from collections.abc import Iterable


def number(value: int) -> str:
    """Digits in groups of three, from five digits on."""
    return str(value) if abs(value) < 10_000 else f"{value:,}".replace(",", r"\,")


def signed(parts: Iterable[tuple[bool, str]], space: str = " ") -> str:
    """Join terms, each given with whether it is subtracted."""
    text = "".join(f"{space}{'-' if minus else '+'}{space}{part}" for minus, part in parts)
    return text.removeprefix(f"{space}+{space}").replace(" - ", "-", text.startswith(" - ")) or "0"
