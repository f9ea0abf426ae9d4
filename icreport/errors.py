"""The errors that icreport raises on purpose. Each carries the command's exit status."""

import reprlib
from collections.abc import Iterable
from difflib import get_close_matches


class IcreportError(Exception):
    """The base of every error that icreport raises on purpose.

    >>> issubclass(icreport.LimitError, IcreportError)
    True
    """

    exit_status = 2


class InputError(IcreportError, ValueError):
    """A value, a file or a combination of options that cannot be used.

    >>> icreport.index_code(5, 5)
    Traceback (most recent call last):
    icreport.errors.InputError: D = 5 must be less than K = 5; use D <= 4
    """


class LimitError(InputError):
    """Input, or the output predicted for it, is past a stated limit.

    >>> icreport.index_code(10**13, 1)
    Traceback (most recent call last):
    icreport.errors.LimitError: K: 10,000,000,000,000, past the limit of 1,000,000,000,000
    """


class InvalidCodeError(IcreportError):
    """A code or a claim about it did not pass the verifier.

    >>> icreport.index_code(2, 0, matrix=[[1], [1]])  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    icreport.errors.InvalidCodeError: the matrix is a valid code over no field; ...
    """

    exit_status = 1


class OutputError(IcreportError):
    """The PDF engine or the disk failed.

    >>> report = icreport.index_code(2, 1).report()
    >>> report.write(report.write("a.csv")[0] / "b.csv")  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    icreport.errors.OutputError: cannot write ...
    """

    exit_status = 3


def quoted(value: object, width: int = 40) -> str:
    """A user's value for a message: short, on one line, and without control characters."""
    if isinstance(value, int) and value.bit_length() > 128:
        return "a number of more than 38 digits"
    text = repr(value) if isinstance(value, str) else reprlib.repr(value)
    return text if len(text) <= width else text[: width - 3] + "..."


def unknown_choice(what: str, value: object, choices: Iterable[str]) -> InputError:
    """The error for a word outside a fixed list, with the nearest word if one is near."""
    by_lower_case = {choice.lower(): choice for choice in choices}
    near = get_close_matches(value[:100].lower() if isinstance(value, str) else "", by_lower_case, n=1)
    if near:
        return InputError(f"unknown {what} {quoted(value)}; did you mean '{by_lower_case[near[0]]}'?")
    return InputError(f"unknown {what} {quoted(value)}; choose from {', '.join(by_lower_case.values())}")
