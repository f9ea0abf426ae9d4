"""A problem's symmetries, and an order of its messages that depends little on their names."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from icreport.problems.listed import ListedProblem, Receiver
from icreport.problems.problem import Problem
from icreport.problems.structure import Permutation, receivers_of, restricted

# A symmetry that takes longer to find is done without, which only makes the linear program larger.
_MOST_MATCHING_STEPS = 200_000


class _Graph(NamedTuple):
    """Vertex k − 1 is message k. Unless each message has one receiver, further vertices are the receivers."""

    colours: list[int]
    arcs: list[tuple[int, int]]


def _graph(problem: Problem) -> _Graph:
    K, members = problem.messages, receivers_of(problem)
    if sorted(each.wants for each in members) != [(k,) for k in range(1, K + 1)]:
        arcs = {(K + n, m - 1) for n, each in enumerate(members) for m in each.wants}
        arcs |= {(m - 1, K + n) for n, each in enumerate(members) for m in each.knows}
        return _Graph([0] * K + [-1] * len(members), sorted(arcs))
    arcs = {(each.wants[0] - 1, m - 1) for each in members for m in each.knows}
    # The complement has the same symmetries, and a sparse graph is quicker to match.
    if 2 * len(arcs) > K * K:
        arcs = {(a, b) for a in range(K) for b in range(K) if a != b} - arcs
    return _Graph([0] * K, sorted(arcs))


def _refined(graph: _Graph, marked: Sequence[int]) -> list[int]:
    """Colours that every symmetry keeps which fixes the marked messages: alike vertices have alike neighbours."""
    colours = list(graph.colours)
    for colour, message in enumerate(marked, 1):
        colours[message - 1] = colour
    while True:
        around: list[list[tuple[int, int]]] = [[] for _ in colours]
        for tail, head in graph.arcs:
            around[tail].append((1, colours[head]))
            around[head].append((0, colours[tail]))
        kinds = [(colour, tuple(sorted(each))) for colour, each in zip(colours, around, strict=True)]
        rank = {kind: n for n, kind in enumerate(sorted(set(kinds)))}
        if len(rank) == len(set(colours)):
            return [rank[kind] for kind in kinds]
        colours = [rank[kind] for kind in kinds]


def symmetries(problem: Problem) -> list[Permutation]:
    """Generators: for each message from the last, those that fix all earlier ones and take it somewhere new."""
    graph, K = _graph(problem), problem.messages
    found: list[Permutation] = []
    for moved in range(K - 1, 0, -1):
        fixed = range(1, moved)
        colours = _refined(graph, fixed)
        for image in range(moved + 1, K + 1):
            if colours[image - 1] == colours[moved - 1] and image not in _orbit(moved, found):
                match = _matching(graph, _refined(graph, [*fixed, moved]), _refined(graph, [*fixed, image]))
                found += [tuple(match[k] + 1 for k in range(K))] if match else []
    return found


def _matching(graph: _Graph, here: list[int], there: list[int]) -> dict[int, int] | None:
    """A symmetry of the graph that turns the first colouring into the second."""
    import rustworkx

    if Counter(here) != Counter(there):
        return None
    copies = rustworkx.PyDiGraph(), rustworkx.PyDiGraph()
    for copy, colours in zip(copies, (here, there), strict=True):
        copy.add_nodes_from(colours)
        copy.add_edges_from_no_data(graph.arcs)
    matches = rustworkx.vf2_mapping(*copies, node_matcher=int.__eq__, id_order=False, call_limit=_MOST_MATCHING_STEPS)
    return next(map(dict, matches), None)


def _orbit(message: int, generators: Sequence[Permutation]) -> list[int]:
    orbit = [message]
    for member in orbit:
        orbit += sorted({images[member - 1] for images in generators}.difference(orbit))
    return orbit


def canonical_order(problem: Problem) -> list[int]:
    """The messages by their colours. Of several that are alike, the first is marked, which refines the colours."""
    graph, messages = _graph(problem), range(1, problem.messages + 1)
    marked: list[int] = []
    while True:
        colours = _refined(graph, marked)[: problem.messages]
        sizes = Counter(colours)
        order = sorted(messages, key=lambda m: colours[m - 1])
        if not (alike := [m for m in order if sizes[colours[m - 1]] > 1]):
            return order
        marked.append(alike[0])


def renumbered(problem: Problem, order: Sequence[int]) -> ListedProblem:
    """Message `order[k - 1]` becomes message k, and the receivers are sorted to match."""
    members = (Receiver(tuple(sorted(each.wants)), each.knows) for each in restricted(problem, order).members)
    return ListedProblem(problem.messages, tuple(sorted(members, key=lambda each: (each.wants, sorted(each.knows)))))
