"""How many equations of a binary code add up each number of symbols."""

from collections import Counter
from collections.abc import Iterable
from itertools import pairwise

from icreport import limits
from icreport.algebra.fields import Extension
from icreport.codes.linear_code import LinearCode, Usage
from icreport.codes.proved import ProvedCode
from icreport.errors import InputError, LimitError
from icreport.option_names import OptionName
from icreport.verifiers.terms import SymbolTerm


def require_binary(code: LinearCode) -> None:
    """A code with integer coefficients, for every field or for characteristic 2, can be sent as bits."""
    if code.field and (code.field.characteristic != 2 or isinstance(code.arithmetic, Extension)):
        raise InputError(
            f"error probabilities are for a code that can be sent in binary, and this one is over {code.field}; "
            f"try {OptionName('field', 2)}"
        )


def binary_symbols(combination: Iterable[SymbolTerm]) -> int:
    """In binary, an even coefficient drops its symbol."""
    return sum(factor % 2 for _, factor in combination)


def symbol_usage(proved: ProvedCode) -> list[Usage]:
    """In rising order, and with no number of symbols twice. It comes from the equations, or else from closed forms."""
    code = proved.code
    require_binary(code)
    if not proved.proved_in_full and (counted := code.counted_usage):
        return _merged(counted)
    if proved.terms > limits.DATA_TERMS:
        raise LimitError("this code has too many equations to count their symbols, and no formula for that")
    counts = Counter(binary_symbols(row.symbols) for row in proved.decodings)
    return _merged([Usage(symbols, symbols, equations) for symbols, equations in counts.items()])


def _merged(usages: Iterable[Usage]) -> list[Usage]:
    changes: Counter[int] = Counter()
    for fewest, most, equations in usages:
        changes[fewest] += equations
        changes[most + 1] -= equations
    merged, equations = [], 0
    for start, stop in pairwise(sorted(symbols for symbols, change in changes.items() if change)):
        equations += changes[start]
        merged += [Usage(start, stop - 1, equations)] if equations else []
    return merged
