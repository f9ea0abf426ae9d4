"""The DIMACS format of colouring and clique benchmarks: `p edge 5 5`, then a line `e 1 2` for each edge."""

import re

from icreport.errors import quoted
from icreport.readers.problems.named_graph import WEIGHTS_LEFT_OUT, NamedGraph, directedness, graph_form
from icreport.readers.problems.reading import Reading
from icreport.readers.source import Source

_PROBLEM_LINE = re.compile(r"^ *+p[ \t]++[a-z]++[ \t]++(\d{1,9})[ \t]++(\d{1,9})[ \t]*+$", re.MULTILINE)


def is_dimacs(source: Source) -> bool:
    return _PROBLEM_LINE.search(source.text) is not None


def read_dimacs(source: Source, named: str | None) -> list[Reading]:
    """A line `a 1 2` is an arc, as in the benchmarks for paths and flows."""
    lines = [(n, line) for n, line in source.lines() if not line.lstrip().startswith("c")]
    if not lines or not (counts := _PROBLEM_LINE.fullmatch(lines[0][1])):
        raise source.error(
            lines[0][0] if lines else 1, "after its comments, DIMACS starts with a line such as p edge 5 5"
        )
    graph = NamedGraph(source)
    graph.add_numbered_vertices(int(counts[1]))
    is_directed = directedness(source, any(line.split()[0] == "a" for _, line in lines), named)
    listed = 0
    for n, line in lines[1:]:
        kind, *words = line.split()
        if kind == "n" or len(words) == 3:
            graph.remark(WEIGHTS_LEFT_OUT)
        if kind == "n":
            continue
        ends = [int(word) for word in words[:2] if re.fullmatch("[0-9]{1,9}", word)]
        if kind not in ("e", "a") or len(ends) != 2 or len(words) > 3 or not graph.known.keys() >= set(ends):
            raise source.error(n, f"{quoted(line)} is no edge between two of the vertices 1 to {counts[1]}")
        graph.add_arc(ends[0], ends[1], both_ways=kind == "e" or not is_directed)
        listed += 1
    # Some benchmarks count or list each edge in both directions.
    arcs = sum(map(len, graph.known.values()))
    if int(counts[2]) != listed and 2 * int(counts[2]) != listed and not int(counts[2]) == arcs == 2 * listed:
        raise source.error(lines[0][0], f"this line promises {counts[2]} edges, and the file lists {listed}")
    return [graph.reading(graph_form("DIMACS", is_directed))]
