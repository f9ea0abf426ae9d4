"""An adjacency matrix in the Matrix Market format, as SciPy and MATLAB write it."""

import re
from collections.abc import Iterator

from icreport.errors import quoted
from icreport.readers.problems.named_graph import WEIGHTS_LEFT_OUT, NamedGraph, directedness, graph_form
from icreport.readers.problems.reading import Reading
from icreport.readers.source import Source
from icreport.readers.syntax.grid import Row, is_number

_BANNER = re.compile(
    r"\s*+%%MatrixMarket\s+matrix\s+(coordinate|array)\s+(pattern|(?:unsigned-)?integer|real|double)\s+(general|symmetric)\b",
    re.IGNORECASE,
)


def is_matrix_market(source: Source) -> bool:
    return source.text.lstrip()[:14].lower() == "%%matrixmarket"


def read_matrix_market(source: Source, named: str | None) -> list[Reading]:
    if not (banner := _BANNER.match(source.text)):
        raise source.error(1, "this must be a Matrix Market matrix of real numbers or a pattern, general or symmetric")
    layout, values, symmetry = (word.lower() for word in banner.groups())
    size, *rows = [Row(n, line.split()) for n, line in source.lines()] or [Row(1, [])]
    counts = [int(cell) if re.fullmatch("[0-9]{1,9}", cell) else -1 for cell in size.cells]
    if len(counts) != (3 if layout == "coordinate" else 2) or min(counts) < 0 or counts[0] != counts[1]:
        raise source.error(size.line, f"{quoted(' '.join(size.cells))} is not the size of a square matrix")
    graph, is_directed = NamedGraph(source), directedness(source, symmetry == "general", named)
    graph.add_numbered_vertices(counts[0])
    places = list(_array_places(counts[0], symmetry)) if layout == "array" else []
    if len(rows) != (promised := len(places) if layout == "array" else counts[2]):
        raise source.error(size.line, f"this line promises {promised} entries, and the file lists {len(rows)}")
    for n, (line, cells) in enumerate(rows):
        entry = [*(places[n] if places else ()), *cells, *(["1"] if values == "pattern" else [])]
        _add_entry(graph, line, entry, is_directed)
    return [graph.reading(graph_form("the Matrix Market format", is_directed))]


def _array_places(size: int, symmetry: str) -> Iterator[tuple[str, str]]:
    """An array goes column by column, and a symmetric one lists only its lower triangle."""
    for column in range(1, size + 1):
        for row in range(column if symmetry == "symmetric" else 1, size + 1):
            yield str(row), str(column)


def _add_entry(graph: NamedGraph, line: int, entry: list[str], is_directed: bool) -> None:
    ends = [int(cell) for cell in entry[:2] if re.fullmatch("[0-9]{1,9}", cell)]
    if len(entry) != 3 or len(ends) != 2 or not is_number(entry[2]) or not graph.known.keys() >= set(ends):
        raise graph.source.error(line, f"this is no entry of a matrix with {len(graph.known)} rows and columns")
    if (value := float(entry[2])) not in (0, 1):
        graph.remark(f"{WEIGHTS_LEFT_OUT}: every entry but 0 marks a known message")
    if value:
        graph.add_arc(ends[0], ends[1], both_ways=not is_directed)
