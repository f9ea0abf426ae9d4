"""The search for a scalar linear code of a given length whose equations use few symbols."""

from collections.abc import Sequence
from itertools import combinations, pairwise

from icreport.algebra.fields import Field
from icreport.codes.local.chosen import ChosenEquationsCode, Demand
from icreport.problems.problem import Problem
from icreport.search.attempt import within_budget
from icreport.search.encoding import CodeFormula, Element, predicted_clauses
from icreport.search.sat import Budget, satisfy
from icreport.verifiers.locality import can_share_a_symbol

_MOST_STEPS_FOR_A_SET_APART = 20_000

# A code, False if there is none, or None if that stays open.
Found = ChosenEquationsCode | bool | None


def demands_apart(problem: Problem, enough: int) -> list[Demand]:
    """Demands of which no two can be read from one symbol: `enough` of them, or as many as a short search finds."""
    demands = list(problem.demands())
    apart = [
        sum(1 << n for n, other in enumerate(demands) if not can_share_a_symbol(problem, each, other))
        for each in demands
    ]
    best: tuple[int, ...] = ()
    stack = [((1 << len(demands)) - 1, best)]
    for _ in range(_MOST_STEPS_FOR_A_SET_APART):
        if not stack or len(best) == enough:
            break
        free, chosen = stack.pop()
        best = max(best, chosen, key=len)
        if len(chosen) + free.bit_count() > len(best):
            n = free.bit_length() - 1
            stack += [(free ^ 1 << n, chosen), (free & apart[n], (*chosen, n))]
    return sorted(demands[n] for n in best)


def with_one_symbol(
    problem: Problem, field: Field, length: int, apart: Sequence[Demand], budget: Budget, most_steps: int
) -> Found:
    """Give each demand a symbol, the sum of the messages of all that have it. The field plays no part."""
    clauses = length * len(list(problem.demands())) ** 2 // 2
    return within_budget(_colouring, (problem, field, length, apart), clauses, budget, most_steps)


def _colouring(
    problem: Problem, field: Field, length: int, apart: Sequence[Demand], budget: Budget
) -> tuple[Found, Budget]:
    has = {demand: range(n * length + 1, (n + 1) * length + 1) for n, demand in enumerate(problem.demands())}
    clauses = [list(literals) for literals in has.values()] + [[has[demand][j]] for j, demand in enumerate(apart)]
    for first, second in combinations(has, 2):
        if not can_share_a_symbol(problem, first, second):
            clauses += [[-a, -b] for a, b in zip(has[first], has[second], strict=True)]
    model, used = satisfy(clauses, budget)
    if not model:
        return None if model is None else False, used
    true = set(model)
    symbol = {
        demand: next(j for j, literal in enumerate(literals, 1) if literal in true) for demand, literals in has.items()
    }
    sums = [{message: 1 for (_, message), own in symbol.items() if own == j} for j in range(1, length + 1)]
    return ChosenEquationsCode.of(problem, field, sums, {demand: [(j, 1)] for demand, j in symbol.items()}), used


def with_few_symbols(problem: Problem, field: Field, length: int, most: int, budget: Budget, most_steps: int) -> Found:
    clauses = predicted_clauses(problem, field.size, length)
    return within_budget(_sparse_decoding, (problem, field, length, most), clauses, budget, most_steps)


def _sparse_decoding(problem: Problem, field: Field, length: int, most: int, budget: Budget) -> tuple[Found, Budget]:
    formula = _SparseFormula(problem, field.size, length, most)
    model, used = satisfy(formula.clauses, budget)
    if not model:
        return None if model is None else False, used
    true = set(model)

    def nonzero(vector: Sequence[Element]) -> dict[int, int]:
        values = (next(value for value, literal in enumerate(entry) if literal in true) for entry in vector)
        return {j: value for j, value in enumerate(values, 1) if value}

    rows = {message: nonzero(row) for message, row in formula.row_elements.items()}
    symbols = [{message: row[j] for message, row in rows.items() if j in row} for j in range(1, length + 1)]
    equations = (list(nonzero(vector).items()) for vector in formula.decoding_vectors)
    return ChosenEquationsCode.of(problem, field, symbols, dict(zip(problem.demands(), equations, strict=True))), used


class _SparseFormula(CodeFormula):
    """The basis now matters, so no row is fixed. Only the order of the symbols is free to be used up."""

    def __init__(self, problem: Problem, prime: int, length: int, most: int) -> None:
        super().__init__(problem, prime, length, acyclic=())
        for vector in self.decoding_vectors:
            self._require_at_most(most, [-entry[0] for entry in vector])
        self._require_first_uses_in_order()

    def _require_echelon_form(self, columns: range) -> None:
        pass

    def _require_at_most(self, most: int, literals: Sequence[int]) -> None:
        """A running count: variable n of a step is true if more than n of the literals so far are."""
        before = [self._variable() for _ in range(most)]
        for literal in literals:
            after = [self._variable() for _ in range(most)]
            self.clauses += [[-literal, after[0]], [-literal, -before[-1]]]
            self.clauses += [[-old, new] for old, new in zip(before, after, strict=True)]
            self.clauses += [[-literal, -old, new] for old, new in zip(before, after[1:], strict=False)]
            before = after

    def _require_first_uses_in_order(self) -> None:
        """No symbol is used by an earlier demand than the symbol before it."""
        columns = list(zip(*self.decoding_vectors, strict=True))
        for earlier, later in pairwise(columns):
            self.clauses += [[entry[0], *(-each[0] for each in earlier[: n + 1])] for n, entry in enumerate(later)]
