"""The other way to find a shortest binary code: try every subspace. It is here to be timed against SAT."""

from collections.abc import Iterator
from itertools import combinations, product


def _bases(K: int, length: int) -> Iterator[tuple[int, ...]]:
    """One basis of bit masks, in reduced echelon form, for each subspace of this dimension."""
    for pivots in combinations(range(K), length):
        choices = []
        for pivot in pivots:
            vectors = [1 << pivot]
            for free in set(range(pivot + 1, K)).difference(pivots):
                vectors += [vector | 1 << free for vector in vectors]
            choices.append(vectors)
        yield from product(*choices)


def shortest_length(unknown: list[int], least: int) -> int:
    """`unknown[k]` masks the messages that receiver k lacks, and `least` is a lower bound."""
    for length in range(least, len(unknown)):
        for basis in _bases(len(unknown), length):
            span = [0]
            for vector in basis:
                span += [other ^ vector for other in span]
            if all(any(vector & mask == 1 << k for vector in span) for k, mask in enumerate(unknown)):
                return length
    return len(unknown)
