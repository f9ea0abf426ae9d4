"""The table of the formats of a problem. Detection, `--problem-format`, the help and the errors all come from it."""

from collections.abc import Callable
from typing import NamedTuple

from icreport.readers.problems.dimacs import is_dimacs, read_dimacs
from icreport.readers.problems.dot import is_dot, read_dot
from icreport.readers.problems.graph6 import is_graph6, read_graph6
from icreport.readers.problems.graphml import is_graphml, read_graphml
from icreport.readers.problems.matrix_market import is_matrix_market, read_matrix_market
from icreport.readers.problems.node_link import is_node_link, read_node_link
from icreport.readers.problems.reading import Reading
from icreport.readers.problems.written import read_written
from icreport.readers.source import Source


class Format(NamedTuple):
    """`read` also gets the name that the user gave, if any.

    A format that no text declares has no `recognises`. Those share a reader, which weighs them against each other.
    """

    name: str
    read: Callable[[Source, str | None], list[Reading]]
    recognises: Callable[[Source], bool] | None = None


FORMATS = {
    each.name: each
    for each in (
        Format("arcs", read_written),
        Format("edges", read_written),
        Format("lists", read_written),
        Format("adjacency", read_written),
        Format("table", read_written),
        Format("graph6", read_graph6, lambda source: is_graph6(source.text)),
        Format("matrix-market", read_matrix_market, is_matrix_market),
        Format("graphml", read_graphml, is_graphml),
        Format("node-link", read_node_link, is_node_link),
        Format("dot", read_dot, is_dot),
        Format("dimacs", read_dimacs, is_dimacs),
    )
}


def read_in_any_format(source: Source, named: str | None) -> list[Reading]:
    """A text that declares its format is read in it. `arcs` or `edges` then says only how to take its pairs."""
    if named and FORMATS[named].recognises:
        return FORMATS[named].read(source, named)
    declared = next((each for each in FORMATS.values() if each.recognises and each.recognises(source)), None)
    return (declared.read if declared else read_written)(source, named)
