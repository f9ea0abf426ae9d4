"""K edges in cyclic order on N + 1 vertices, of which any N adjacent ones form a spanning tree.

Euclid's algorithm on K and N builds them from a star, by doubling edges and by putting a new vertex on edges.
"""

from collections import deque
from dataclasses import dataclass
from typing import NamedTuple


@dataclass(eq=False)
class Piece:
    """An edge between two vertices or, once it has `parts`, what that edge grew into: two pieces in series or not."""

    tail: int
    head: int
    parts: tuple["Piece", ...] = ()
    in_series: bool = False


class TreeWindows(NamedTuple):
    """`star` holds the pieces that grew from the edges of the star, whose centre is vertex 0."""

    edges: list[Piece]
    star: list[Piece]


def reductions(K: int, N: int) -> list[tuple[int, int]]:
    """The pairs that (K, N) is built from, from itself down to the star, where K = N."""
    pairs = [(K, N)]
    while K > N:
        known = K - N
        K, N = (K - N, N) if known >= N else (K - known, N - known)
        pairs.append((K, N))
    return pairs


def tree_windows(messages: int, length: int) -> TreeWindows:
    *steps, (_, rays) = reductions(messages, length)
    star = [Piece(0, vertex) for vertex in range(1, rays + 1)]
    edges, vertices = deque(star), rays + 1
    for K, N in reversed(steps):
        is_doubling = K - N >= N
        grown = [edges.popleft() for _ in range(min(N, K - N))]
        for piece in grown:
            if is_doubling:
                piece.parts = Piece(piece.tail, piece.head), Piece(piece.tail, piece.head)
            else:
                piece.parts, piece.in_series = (Piece(piece.tail, vertices), Piece(vertices, piece.head)), True
                vertices += 1
        edges.extendleft(reversed([piece.parts[side] for side in (0, 1) for piece in grown]))
    return TreeWindows(list(edges), star)
