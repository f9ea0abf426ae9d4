"""How a message names an option. The command has flags, a manifest has keys, and Python has arguments."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass


@dataclass(frozen=True)
class OptionName:
    """An option in a message, perhaps with a value. It prints as the front end in use spells it.

    >>> f"use {OptionName('problem_format', 'arcs')}"
    'use problem_format="arcs"'
    >>> with spelling_options(as_flag):
    ...     f"use {OptionName('problem_format', 'arcs')}"
    'use --problem-format arcs'
    """

    name: str
    value: int | str | None = None

    def __str__(self) -> str:
        return _SPELLING.get()(self)


def as_flag(option: OptionName) -> str:
    flag = f"-{option.name}" if len(option.name) == 1 else f"--{option.name.replace('_', '-')}"
    return flag if option.value is None else f"{flag} {option.value}"


def as_key(option: OptionName) -> str:
    return _assignment(option.name.replace("_", "-"), " = ", option.value)


def as_argument(option: OptionName) -> str:
    return _assignment(option.name, "=", option.value)


def _assignment(name: str, sign: str, value: int | str | None) -> str:
    if value is None:
        return name
    return f'{name}{sign}"{value}"' if isinstance(value, str) else f"{name}{sign}{value}"


_SPELLING: ContextVar[Callable[[OptionName], str]] = ContextVar("spelling of options", default=as_argument)


@contextmanager
def spelling_options(spelling: Callable[[OptionName], str]) -> Iterator[None]:
    """A front end does its work inside this, so that every message made there speaks its language."""
    earlier = _SPELLING.set(spelling)
    try:
        yield
    finally:
        _SPELLING.reset(earlier)
