"""Whether a status follows from a verified code, a verified bound and what a search reported."""

from fractions import Fraction
from typing import NamedTuple

from icreport.algebra.fields import Field
from icreport.errors import InvalidCodeError, quoted


class CodeSize(NamedTuple):
    """A `field` of None means every field."""

    length: int
    dimension: int
    field: Field | None

    @property
    def per_message(self) -> Fraction:
        return Fraction(self.length, self.dimension)


def verify_status(
    status: str, code: CodeSize, bound: Fraction, shorter: CodeSize | None, exhausted: Field | None
) -> None:
    """`shorter` is another verified code. `exhausted` is the field over which a search ran to its end, if one did."""
    if shorter and shorter.per_message >= code.per_message:
        raise InvalidCodeError(f"the shorter code has length {shorter.per_message} per message, which is not shorter")
    if reason := _objection(status, code, bound, shorter, exhausted):
        raise InvalidCodeError(f"the status {quoted(status)} does not follow: {reason}")


def _objection(
    status: str, code: CodeSize, bound: Fraction, shorter: CodeSize | None, exhausted: Field | None
) -> str | None:
    if code.per_message == bound:
        return None if status == "optimal" else "the code meets the lower bound"
    if status == "not-optimal":
        return None if shorter else "no shorter code is given"
    if status == "unknown":
        return "a shorter code is given" if shorter else None
    if status != "shortest-linear":
        return f"the length per message is {code.per_message}, and the lower bound is {bound}"
    if code.dimension > 1:
        return "the code is not scalar"
    if not exhausted or exhausted != code.field:
        return "no search over the code's field ran to its end"
    if shorter and shorter.dimension == 1 and shorter.field in (None, code.field):
        return "the shorter code is scalar too, and holds over the same field"
    return None
