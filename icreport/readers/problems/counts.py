"""Lines of counts above a list of pairs or neighbours, as programming contests and many scripts write them."""

import re
from collections.abc import Sequence

from icreport import limits
from icreport.readers.source import Source
from icreport.readers.syntax.grid import Row

_IF_NOT = "if that is part of the graph, move it further down"


def without_counts(source: Source, rows: Sequence[Row]) -> tuple[Sequence[Row], str]:
    """The rows of the graph, with one for each vertex that only the counts tell of; and the remark on that."""
    has_two_lone_numbers = len(rows) > 2 and len(rows[0].cells) == len(rows[1].cells) == 1
    for lines in (2, 1) if has_two_lone_numbers else (1,):
        stated, rest = _whole_numbers([cell for row in rows[:lines] for cell in row.cells]), rows[lines:]
        indices = _whole_numbers(
            [cell for row in rest for cell in (row.cells[:2] if _has_weights(rest) else row.cells)]
        )
        if not stated or not indices:
            continue
        first = 0 if 0 in indices else 1
        needed = max(indices) + 1 - first
        if (count := _vertex_count(source, rows[0].line, stated, rest, needed)) is not None:
            limits.require(count, limits.LISTED_MESSAGES, "messages in a listed problem")
            isolated = [Row(rows[0].line, [str(k + first)]) for k in range(needed, count)]
            where = f"lines {rows[0].line} and {rows[1].line} were" if lines == 2 else f"line {rows[0].line} was"
            return [*rest, *isolated], f"{where} read as counts, for {count} vertices; {_IF_NOT}"
        if lines == 1 and len(stated) == 2 and stated[0] == needed < stated[1]:
            return rows, f"line {rows[0].line} could be counts, but {len(rest)} lines follow it, so it was read as data"
    return rows, ""


def _has_weights(rows: Sequence[Row]) -> bool:
    return all(len(row.cells) == 3 for row in rows)


def _whole_numbers(cells: Sequence[str]) -> list[int]:
    """Nothing unless every cell is one."""
    return list(map(int, cells)) if all(re.fullmatch("[0-9]{1,9}", cell) for cell in cells) else []


def _vertex_count(source: Source, line: int, stated: list[int], rest: Sequence[Row], needed: int) -> int | None:
    """None unless the stated numbers count the vertices, the edges or both. The rest has `needed` vertices."""
    edges = {len(rest), sum(len(row.cells) - 1 for row in rest)}
    match stated:
        case [vertices, count] if vertices >= needed and count in edges:
            return vertices
        case [rows, columns, count] if rows == columns >= needed and count in edges:
            return rows
        case [count] if count == needed:
            return count
        case [count] if count > needed and all(len(row.cells) > 1 for row in rest):
            if count == len(rest):
                raise source.error(
                    line, f"{count} could count the vertices or the edges; write both, as in {needed} {count}"
                )
            return count
    return None
