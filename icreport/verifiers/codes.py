"""Whether a code decodes: every equation is expanded."""

from collections.abc import Callable, Iterable, Sequence

from icreport.algebra.fields import Arithmetic
from icreport.errors import InvalidCodeError
from icreport.problems.neighbours import Neighbours
from icreport.problems.problem import Problem
from icreport.verifiers.terms import Decoding, Term

Column = Callable[[int], Iterable[Term]]
_COMPARED_MESSAGES = 100_000
_AROUND_A_PLACE = range(-1000, 1000)


def verify_identity(problem: Problem, column: Column, row: Decoding, numbers: Arithmetic) -> None:
    """Expand the right-hand side: it must be the wanted component, and use only known messages."""
    total: dict[tuple[int, int], int] = {}
    for message, component, coefficient in row.known:
        if not (1 <= message <= problem.messages and problem.knows(row.receiver, message)):
            raise InvalidCodeError(f"receiver {row.receiver} uses message {message}, which it does not know")
        total[message, component] = numbers.add(total.get((message, component), 0), coefficient)
    for j, factor in row.symbols:
        for message, component, coefficient in column(j):
            product = numbers.multiply(factor, coefficient)
            total[message, component] = numbers.add(total.get((message, component), 0), product)
    if {key: value for key, value in total.items() if value} != {(row.message, row.component): 1}:
        raise InvalidCodeError(f"the equation of receiver {row.receiver} does not give message {row.message}")


def verify_code(
    problem: Problem,
    dimension: int | Sequence[int],
    columns: Sequence[Sequence[Term]],
    rows: Sequence[Decoding],
    numbers: Arithmetic,
) -> None:
    """Every wanted component must have an equation, and every equation must hold.

    `dimension` counts the components of every message, or lists those of each.
    """

    def components(message: int) -> range:
        return range(1, (dimension if isinstance(dimension, int) else dimension[message - 1]) + 1)

    for j, column in enumerate(columns, 1):
        for message, component, _ in column:
            if not (1 <= message <= problem.messages and component in components(message)):
                raise InvalidCodeError(f"symbol {j} holds component {component} of message {message}, but none exists")
    covered = {(row.receiver, row.message, row.component) for row in rows}
    for receiver, message in problem.demands():
        if any((receiver, message, i) not in covered for i in components(message)):
            raise InvalidCodeError(f"receiver {receiver} has no equation for message {message}")
    for row in rows:
        if not 1 <= row.receiver <= problem.receivers:
            raise InvalidCodeError(f"there is an equation for receiver {row.receiver}, but none exists")
        if not all(1 <= j <= len(columns) for j, _ in row.symbols):
            raise InvalidCodeError(f"receiver {row.receiver} uses a symbol that is not sent")
        verify_identity(problem, lambda j: columns[j - 1], row, numbers)


def verify_same_problem(stated: Problem, other: Problem) -> None:
    """A code that was made for the `other` problem must be one for the problem as it was `stated`."""
    if (other.messages, other.receivers) != (stated.messages, stated.receivers):
        raise InvalidCodeError("the code is for another number of messages or receivers")
    # If a rotation preserves both problems, then receiver 1 speaks for all.
    receivers = [1] if _rotates(stated) and _rotates(other) else range(1, stated.receivers + 1)
    for k in receivers:
        wants_differ = set(stated.wanted(k)) != set(other.wanted(k))
        if wants_differ or any(stated.knows(k, m) != other.knows(k, m) for m in _compared(stated.messages)):
            raise InvalidCodeError("the code is for another problem")


def _rotates(problem: Problem) -> bool:
    return isinstance(problem, Neighbours) and isinstance(problem.shifts, int)


def _compared(messages: int) -> Iterable[int]:
    """All the messages or, if they are too many, those around the start and the middle of the circle."""
    if messages <= _COMPARED_MESSAGES:
        return range(1, messages + 1)
    return ((place + offset) % messages + 1 for place in (0, messages // 2) for offset in _AROUND_A_PLACE)
