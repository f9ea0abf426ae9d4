"""McKay's graph6 and digraph6, as nauty writes them: one graph a line."""

import re
from itertools import product

from icreport import limits
from icreport.problems.listed import Receiver
from icreport.readers.problems.reading import Reading
from icreport.readers.problems.receivers import listed
from icreport.readers.source import Source

_LINE = re.compile(r"(?:>>(?:di)?graph6<<)?(&?)(~[?-~]{3}|[?-}])([?-~]*)")
# A character holds six arcs, so a file of the usual limit would take too long.
_MOST_CHARACTERS = 1_000_000


def _bits(text: str) -> str:
    return "".join(f"{ord(sign) - 63:06b}" for sign in text)


def _parts(line: str) -> tuple[bool, int, str] | None:
    """Whether the graph is directed, its order and its bits, if the line has just the length for those."""
    if not (found := _LINE.fullmatch(line.strip())):
        return None
    order = int(_bits(found[2].removeprefix("~")), 2)
    count = order * order if found[1] else order * (order - 1) // 2
    if not order or len(found[3]) != -(-count // 6):
        return None
    bits = _bits(found[3])
    return None if "1" in bits[count:] else (bool(found[1]), order, bits)


def is_graph6(text: str) -> bool:
    return _parts(text.lstrip().partition("\n")[0]) is not None


def read_graph6(source: Source, named: str | None) -> list[Reading]:
    lines = source.lines()
    limits.require(len(lines), limits.TABLE_ROWS, f"lines in {source.name}")
    limits.require(len(source.text), _MOST_CHARACTERS, f"characters of graph6 in {source.name}")
    problems = []
    for n, line in lines:
        if not (parts := _parts(line)):
            raise source.error(n, "this line is not graph6 or digraph6")
        directed, order, bits = parts
        limits.require(order, limits.LISTED_MESSAGES, "messages in a listed problem")
        vertices = range(1, order + 1)
        pairs = product(vertices, vertices) if directed else ((i, j) for j in vertices for i in range(1, j))
        known: dict[int, set[int]] = {k: set() for k in vertices}
        for (tail, head), bit in zip(pairs, bits, strict=False):
            if bit == "1":
                known[tail].add(head)
                known[head].update(() if directed else (tail,))
        problem = listed(source, n, [Receiver((k,), frozenset(known[k])) for k in vertices])
        problems.append(Reading(problem, "digraph6" if directed else "graph6", is_inferred=named != "graph6"))
    return problems
