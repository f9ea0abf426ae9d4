"""What a user would write without icreport: build the matrix, print it, and solve each receiver's system.

Usage: python -m benchmarks.scripts sympy|galois|flint K D
"""

import sys
from collections.abc import Callable

import numpy as np
import sympy
from numpy.typing import NDArray

Array = NDArray[np.int64]


def air(m: int, n: int) -> Array:
    copies, rest = divmod(m, n)
    return np.vstack([np.eye(n, dtype=np.int64)] * copies + ([air(n, rest).T] if rest else []))


def with_sympy(rows: Array, target: Array) -> list[int]:
    return [int(value) for value in sympy.Matrix(rows).solve(sympy.Matrix(target))]


def with_galois(rows: Array, target: Array) -> list[int]:
    import galois

    return [int(value) for value in np.linalg.solve(galois.GF2(rows), galois.GF2(target))]


def with_flint(rows: Array, target: Array) -> list[int]:
    from flint import nmod_mat

    solution = nmod_mat(rows.tolist(), 2).solve(nmod_mat(target[:, None].tolist(), 2))
    return [int(value) for value in solution.entries()]


SOLVERS: dict[str, Callable[[Array, Array], list[int]]] = {
    "sympy": with_sympy,
    "galois": with_galois,
    "flint": with_flint,
}


def main(solver: str, K: int, D: int) -> None:
    N = K - D
    L = air(K, N)
    print(sympy.latex(sympy.Matrix(L)))
    y = sympy.symbols(f"y1:{N + 1}")
    last = np.eye(N, dtype=np.int64)[-1]
    for k in range(K):
        unknown = np.arange(k - N + 1, k + 1) % K
        factors = SOLVERS[solver](L[unknown], last)
        print(sympy.latex(sympy.Add(*(factor * symbol for factor, symbol in zip(factors, y, strict=True) if factor))))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))
