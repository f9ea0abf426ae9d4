"""Expected values, computed straight from the definitions and without icreport."""

from collections import Counter
from fractions import Fraction
from itertools import combinations, product
from operator import ge, mul
from pathlib import Path

import flint
import pytest

ROOT = Path(__file__).parents[2]


def shared(name):
    path = ROOT.parent / "shared" / name
    if not path.exists():
        pytest.skip(f"needs the reference file {name}, which is not part of the project")
    return path


def air(m, n):
    copies, rest = divmod(m, n)
    identity = [[int(row == column) for column in range(n)] for row in range(n)]
    return identity * copies + ([list(row) for row in zip(*air(n, rest), strict=True)] if rest else [])


def known_sets(K, D, U=0, dual=False, permute=1, shift=0):
    """What each receiver knows, in the order of the receivers."""
    D = K - D if dual else D
    shifts = [shift] * K if isinstance(shift, int) else shift
    known = {}
    for k, t in enumerate(shifts, 1):
        places = [*range(k - U, k), *range(k + t + 1, k + t + D + 1)]
        known[(permute * k - 1) % K + 1] = {(permute * place - 1) % K + 1 for place in places}
    return [known[k] for k in range(1, K + 1)]


def assert_export_decodes(export, known, wants=None):
    """Expand each equation of a JSON export, over the integers or its prime field."""
    wants = wants or [[k] for k in range(1, len(known) + 1)]
    components = range(1, export["dimension"] + 1)
    due = [(k, m, i) for k, messages in enumerate(wants, 1) for m in messages for i in components]
    assert [(row["receiver"], row["message"], row["component"]) for row in export["decoding"]] == due
    for row in export["decoding"]:
        assert {message for message, _, _ in row["known"]} <= known[row["receiver"] - 1]
        sent = [(m, i, factor * c) for j, factor in row["symbols"] for m, i, c in export["symbols"][j - 1]]
        total = {(row["message"], row["component"]): -1}
        for m, i, c in [*sent, *row["known"]]:
            total[m, i] = total.get((m, i), 0) + c
        assert not any(value % export["field"] if export["field"] else value for value in total.values())


def rank(rows, prime):
    rows, found = [list(row) for row in rows], 0
    while rows:
        row = rows.pop()
        column = next((j for j, entry in enumerate(row) if entry % prime), None)
        if column is not None:
            found += 1
            rows = [[a * row[column] - b * other[column] for a, b in zip(other, row, strict=True)] for other in rows]
            rows = [[entry % prime for entry in other] for other in rows]
    return found


def failing_receivers(rows, known, prime):
    """Lemma 1: those whose own row lies in the span of their interference."""
    failing = []
    for k, knows in enumerate(known, 1):
        others = [row for m, row in enumerate(rows, 1) if m != k and m not in knows]
        if rank([*others, rows[k - 1]], prime) == rank(others, prime):
            failing.append(k)
    return failing


def minrank(known, prime):
    """The least rank over all matrices that fit the side information."""
    K = len(known)
    options = [
        list(product(*([1] if m == k else range(prime) if m in knows else [0] for m in range(1, K + 1))))
        for k, knows in enumerate(known, 1)
    ]
    return min(rank(rows, prime) for rows in product(*options))


def is_acyclic(messages, known):
    left = set(messages)
    while sinks := {k for k in left if not known[k - 1] & left}:
        left -= sinks
    return not left


def largest_acyclic(known):
    everyone = range(1, len(known) + 1)
    return max(n for n in everyone if any(is_acyclic(each, known) for each in combinations(everyone, n)))


def notation(known):
    return ",".join(f"({k}|{','.join(map(str, sorted(knows))) or '-'})" for k, knows in enumerate(known, 1))


def assert_bound_holds(export, known, wants=None):
    """Check an export's lower bound, by the rules in docs/capacity.md."""
    K, evidence = export["K"], export["optimality"]
    receivers = [
        (frozenset(w), frozenset(a)) for w, a in zip(wants or [[k + 1] for k in range(len(known))], known, strict=True)
    ]
    if "acyclic_set" in evidence:
        order = evidence["acyclic_set"]
        assert len(set(order)) == len(order) == int(evidence["lower_bound"])
        assert all(any(m in w and not a & set(order[n:]) for w, a in receivers) for n, m in enumerate(order))
        return
    maps = [dict(enumerate(images, 1)) for images in evidence["converse"]["symmetries"]]
    for image in maps:
        assert Counter(tuple(frozenset(map(image.get, side)) for side in each) for each in receivers) == Counter(
            receivers
        )

    def orbit(messages):
        held = frozenset(messages)
        while more := frozenset().union(*(w for w, a in receivers if a <= held)) - held:
            held |= more
        found = {held}
        while more := {frozenset(map(image.get, each)) for each in found for image in maps} - found:
            found |= more
        return frozenset(found)

    total, constant = Counter({orbit([]): -1}), Fraction(evidence["lower_bound"])
    for step in evidence["converse"]["steps"]:
        (A, B), weight = map(set, step["sets"]), Fraction(step["weight"])
        assert weight > 0
        assert step["rule"] == "submodular" or A <= B
        terms = {
            "extend": [(A, 1), (B, -1)],
            "monotone": [(B, 1), (A, -1)],
            "submodular": [(A, 1), (B, 1), (A | B, -1), (A & B, -1)],
        }
        for messages, sign in terms[step["rule"]]:
            total[orbit(messages)] += sign * weight
        constant += weight * len(B - A) if step["rule"] == "extend" else 0
    constant += K * total.pop(orbit(range(1, K + 1)), 0)
    assert (constant, any(total.values())) == (0, False)


def vertices(inequalities, K):
    """Solve every choice of K constraints, and keep the points that satisfy the others."""
    constraints, found = [*inequalities, *((tuple(-int(j == k) for j in range(K)), 0) for k in range(K))], set()
    for chosen in combinations(constraints, K):
        matrix = flint.fmpq_mat([list(weights) for weights, _ in chosen])
        if matrix.det():
            solved = matrix.solve(flint.fmpq_mat([[bound] for _, bound in chosen]))
            point = tuple(Fraction(str(each)) for each in solved.entries())
            if all(sum(map(mul, weights, point)) <= bound for weights, bound in constraints):
                found.add(point)
    return found


def undominated(points):
    return {low for low in points if not any(high != low and all(map(ge, high, low)) for high in points)}
