"""Clauses that say: a scalar linear code of this length over GF(p) serves this problem."""

from collections.abc import Sequence
from itertools import combinations, product

from icreport.codes.matrix_code import Rows
from icreport.problems.problem import Problem

# A field element as p literals, of which the one at its value is true.
Element = Sequence[int]
_TRUE = 1


def predicted_clauses(problem: Problem, prime: int, length: int) -> int:
    products = sum(
        len(problem.wanted(k)) * (problem.messages - len(problem.known(k))) for k in range(1, problem.receivers + 1)
    )
    return products * length * 3 * prime**2


class CodeFormula:
    """Each demand gets a decoding vector that has product 1 with its row and 0 with interfering rows.

    A change of basis is used up: the rows of an acyclic set, which are independent in every valid
    code, are fixed to unit vectors, and the other columns are in reduced echelon form.
    """

    def __init__(self, problem: Problem, prime: int, length: int, acyclic: Sequence[int]) -> None:
        self.prime = prime
        self.clauses: list[list[int]] = [[_TRUE]]
        self.decoding_vectors: list[list[Element]] = []
        self._variables = _TRUE
        self._zero, self._one = self._constant(0), self._constant(1)
        units = {message: column for column, message in enumerate(acyclic)}
        wanted = {message for _, message in problem.demands()}
        self.row_elements = {
            message: [self._element() for _ in range(length)] for message in sorted(wanted - units.keys())
        }
        self._require_echelon_form(range(len(acyclic), length))
        self._messages, self._length = problem.messages, length
        for message, column in units.items():
            self.row_elements[message] = [self._one if j == column else self._zero for j in range(length)]
        for receiver, message in problem.demands():
            # A message that nobody wants has a zero row, and so never interferes.
            self._require_decoding(message, [m for m in problem.unknown(receiver) if m in wanted], units)

    def rows(self, model: Sequence[int]) -> Rows:
        """The matrix in a satisfying assignment, without any columns that it left empty."""
        true = set(model)
        blank = [self._zero] * self._length
        rows = [
            [next((value for value, literal in enumerate(entry) if literal in true), 0) for entry in row]
            for row in (self.row_elements.get(message, blank) for message in range(1, self._messages + 1))
        ]
        columns = sorted((column for column in zip(*rows, strict=True) if any(column)), reverse=True)
        return tuple(zip(*columns, strict=True))

    def _require_decoding(self, message: int, unknown: Sequence[int], units: dict[int, int]) -> None:
        values = {other: self._one if other == message else self._zero for other in unknown}
        fixed = {units[other]: value for other, value in values.items() if other in units}
        vector = [fixed.get(j) or self._element() for j in range(self._length)]
        self.decoding_vectors.append(vector)
        for other, value in values.items():
            if other not in units:
                total = self._zero
                for entry, factor in zip(self.row_elements[other], vector, strict=True):
                    total = self._sum(total, self._product(entry, factor))
                self.clauses.append([total[value is self._one]])

    def _require_echelon_form(self, columns: range) -> None:
        started = dict.fromkeys(columns, -_TRUE)
        for row in self.row_elements.values():
            before = dict(started)
            for j in columns:
                started[j] = self._variable()
                zero = row[j][0]
                self.clauses += [
                    [-before[j], started[j]],
                    [zero, started[j]],
                    [-started[j], before[j], -zero],
                ]
                if j - 1 in before:
                    self.clauses.append([-started[j], before[j - 1]])
                # The first row that is not zero in column j is the unit vector there.
                self.clauses += [[before[j], zero, entry[i == j]] for i, entry in enumerate(row)]

    def _variable(self) -> int:
        self._variables += 1
        return self._variables

    def _constant(self, value: int) -> Element:
        return [_TRUE if each == value else -_TRUE for each in range(self.prime)]

    def _element(self) -> Element:
        if self.prime == 2:
            bit = self._variable()
            return [-bit, bit]
        literals = [self._variable() for _ in range(self.prime)]
        self.clauses += [literals, *([-a, -b] for a, b in combinations(literals, 2))]
        return literals

    def _product(self, entry: Element, factor: Element) -> Element:
        if factor is self._zero or factor is self._one:
            return entry if factor is self._one else self._zero
        result = self._element()
        self.clauses += [[-entry[0], result[0]], [-factor[0], result[0]]]
        for a, b in product(range(1, self.prime), repeat=2):
            self.clauses.append([-entry[a], -factor[b], result[a * b % self.prime]])
        return result

    def _sum(self, left: Element, right: Element) -> Element:
        if left is self._zero or right is self._zero:
            return right if left is self._zero else left
        result = self._element()
        for a, b in product(range(self.prime), repeat=2):
            self.clauses.append([-left[a], -right[b], result[(a + b) % self.prime]])
        return result
