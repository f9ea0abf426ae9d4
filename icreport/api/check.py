"""Whether a user's matrix is a valid code, and over which fields."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

from icreport.api.instance import CheckOptions, CodeOptions, instance
from icreport.codes.matrix_code import MatrixCode
from icreport.codes.validity import Failure, Fields, failures, first_failures, is_quick, valid_fields
from icreport.errors import InputError
from icreport.option_names import OptionName
from icreport.options import options_as_arguments
from icreport.symbolic.numerals import signed


@dataclass(frozen=True)
class Verdict:
    """What `check` found. `valid` is for the field asked about, or else for every field. `reasons` are by receiver.

    >>> check([[1], [1]], K=2, D=0, field=2)
    <Verdict: Not valid over GF(2).>
    """

    valid: bool
    reasons: dict[int, str]
    _text: str
    _fields: Callable[[], Fields] = field(compare=False)

    @property
    def fields(self) -> str:
        """Where the code is valid, in words. For a large matrix this can take far longer than one field did.

        >>> check([[2]], K=1, D=0).fields
        'every field except characteristic 2'
        """
        return str(self._fields())

    def __bool__(self) -> bool:
        return self.valid

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"<Verdict: {self._text.splitlines()[0]}>"

    def _repr_pretty_(self, printer: Any, _is_cycle: bool) -> None:
        """A notebook shows the reasons too."""
        printer.text(str(self))


@options_as_arguments(CheckOptions)
def check(chosen: CheckOptions) -> Verdict:
    """Say over which fields your code is valid, and why each receiver fails where it is not.

    Args:
        K: The number of messages. Receiver k wants message k.
        D: How many messages after its own each receiver knows, counting round the circle.
        U: How many messages before its own it knows too.
        dual: Take the dual problem, in which each receiver knows the next K - D.
        permute: Rename message k as `permute` times k, modulo K. It must be coprime to K.
        shift: How many messages lie between a receiver's own and those that it knows: one number, or a list of K.
        interference: Instead of D, a pair (u, t): a receiver lacks only the u before its own and the t after it.
        problem: Instead of K and D, any problem: text such as "(1|2,3),(2|3),(3|-)", a path, a list or a dictionary of
            what each receiver knows, an adjacency matrix, or a networkx graph.
        problem_format: How to read a `problem` that could mean several things, such as "arcs", "edges" or "lists".
        matrix: Your own code, as a path, a sympy or numpy matrix, or a list of rows. It has one row for each message.
        symbols: Your own code as its sums, such as "x1+x2, x2+x3", a path, or a list of sympy expressions.
        field: The size of the one field to test. By default, all fields are.

    Returns:
        A `Verdict`, which is true if every receiver can decode.

    Raises:
        InputError: The code or the problem cannot be read, or they do not fit each other.

    >>> verdict = check([[1, 1], [1, -1]], problem="(1|-),(2|-)")
    >>> verdict.valid, verdict.fields
    (False, 'every field except characteristic 2')
    >>> verdict.reasons[1]
    'in characteristic 2, row 1 = row 2'
    """
    request = instance(CodeOptions.from_values(vars(chosen)))
    if request.given is None:
        raise InputError(f"check needs {OptionName('matrix')} or {OptionName('symbols')}")
    code = MatrixCode(request.problem, request.given.rows)
    asked, fields = request.given.field, cache(lambda: valid_fields(code))
    reasons: dict[int, str] = {}
    found = failures(code, asked.characteristic) if asked else first_failures(code, fields())
    for failure in found:
        reasons.setdefault(failure.receiver, _reason(failure, code.dimension))
    valid = not reasons if asked else fields().every
    lines = [f"{'Valid' if valid else 'Not valid'} over {asked}."] if asked else []
    if not asked or is_quick(code):
        verdict = "is a valid code" if fields().generic or fields().exceptions else "is not a valid code: it works"
        lines.append(f"The {len(code.rows)} x {code.length} matrix {verdict} {fields().where}.")
    lines += [f"Receiver {k} cannot decode: {reason}." for k, reason in reasons.items()]
    if found and len(code.rows) == code.length:
        turned = replace(code, rows=tuple(zip(*code.rows, strict=True)))
        if not any(failures(turned, p) for p in sorted({each.characteristic for each in found})):
            lines.append("Its transpose has none of these faults: y = xL needs one row for each message.")
    return Verdict(valid, reasons, "\n".join(lines), fields)


def _reason(failure: Failure, dimension: int) -> str:
    """The interference rows whose combination equals the receiver's own."""

    def row(message: int, component: int, factor: int) -> tuple[bool, str]:
        name = f"row {message}" if dimension == 1 else f"row ({message},{component})"
        return factor < 0, name if abs(factor) == 1 else f"{abs(factor)}*{name}"

    own = row(failure.message, failure.component, failure.multiple)[1]
    relation = f"{own} = {signed(row(*term) for term in failure.rows)}"
    return f"in characteristic {failure.characteristic}, {relation}" if failure.characteristic else relation
