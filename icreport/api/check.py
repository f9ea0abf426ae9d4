"""Whether a user's matrix is a valid code, and over which fields."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from icreport.api.instance import instance
from icreport.api.values import StrPath
from icreport.coding.matrix_code import MatrixCode
from icreport.coding.validity import Failure, failures, valid_fields
from icreport.errors import InputError
from icreport.symbolic.numerals import signed


@dataclass(frozen=True)
class Verdict:
    """`valid` is for the field asked about, or else for every field. `reasons` are by failing receiver."""

    valid: bool
    fields: str
    reasons: dict[int, str]
    _text: str

    def __bool__(self) -> bool:
        return self.valid

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"<Verdict: {self._text.splitlines()[0]}>"


def check(
    matrix: object,
    K: int | None = None,
    D: int | None = None,
    *,
    U: int = 0,
    dual: bool = False,
    permute: int = 1,
    shift: int | Sequence[int] = 0,
    problem: StrPath | None = None,
    field: int | None = None,
) -> Verdict:
    """Check a matrix, given as a path, a sympy or numpy matrix or a list of rows, by the paper's Lemma 1.

    >>> verdict = check([[1, 1], [1, -1]], problem="(1|-),(2|-)")
    >>> verdict.valid, verdict.fields
    (False, 'every field except characteristic 2')
    >>> verdict.reasons[1]
    'in characteristic 2, row 1 = row 2'
    """
    request = instance(K, D, U, dual, permute, shift, problem, None, matrix, field)
    if request.matrix is None:
        raise InputError("check needs a --matrix")
    code = MatrixCode(request.problem, request.matrix.rows)
    fields, asked = valid_fields(code), request.field
    characteristics = [asked.characteristic] if asked else fields.exceptions if fields.generic else [0]
    reasons: dict[int, str] = {}
    for failure in failures(code, characteristics):
        reasons.setdefault(failure.receiver, _reason(failure, code.dimension))
    valid = not reasons if asked else fields.every
    lines = [f"{'Valid' if valid else 'Not valid'} over {asked}."] if asked else []
    lines.append(f"The {len(code.rows)} x {code.length} matrix is a valid code {fields.where}.")
    lines += [f"Receiver {k} cannot decode: {reason}." for k, reason in reasons.items()]
    if not valid and len(code.rows) == code.length:
        turned = replace(code, rows=tuple(zip(*code.rows, strict=True)))
        if not failures(turned, characteristics):
            lines.append("Its transpose has none of these faults: y = xL needs one row for each message.")
    return Verdict(valid, str(fields), reasons, "\n".join(lines))


def _reason(failure: Failure, dimension: int) -> str:
    """The interference rows whose combination equals the receiver's own."""

    def row(message: int, component: int, factor: int) -> tuple[bool, str]:
        name = f"row {message}" if dimension == 1 else f"row ({message},{component})"
        return factor < 0, name if abs(factor) == 1 else f"{abs(factor)}*{name}"

    own = row(failure.message, failure.component, failure.multiple)[1]
    relation = f"{own} = {signed(row(*term) for term in failure.rows)}"
    return f"in characteristic {failure.characteristic}, {relation}" if failure.characteristic else relation
