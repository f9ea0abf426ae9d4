"""A table in the parts that a page can hold: long cells over several rows, and short rows side by side."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, chain, repeat, zip_longest
from math import ceil

from icreport.document.measure import width
from icreport.document.nodes import Row, Table, has_sums
from icreport.layout.lines import cell_lines, cell_width, least_width
from icreport.layout.page import Page

_COLUMN_GAP, _PANEL_GAP = 9, 19
# A table of more lines than this is worth two panels, or both columns of our own page.
_TALL_LINES = 26
_LEAST_PANEL_FORMULA = 150
_LEAST_LAST_ROWS = 4
_RULES_AND_HEADER = 45
_FLOWING_PANEL_DEPTH, _FLOWING_ROW_WIDTH = 36, 2500
SUM_STRETCH = 1.45
# The first part of a continued table leaves room for text, so that it need not wait for a page of floats.
_FIRST_PART_SHARE = 0.76

# The lines of one row.
Lines = Sequence[Row]


def column_widths(table: Table, size: int) -> list[float]:
    """Each with the gap after it."""
    headings = [[column.heading_top for column in table.columns], [column.heading for column in table.columns]]
    columns = zip(*headings, *table.rows, strict=True)
    return [max(cell_width(cell, size) for cell in set(cells)) + _COLUMN_GAP for cells in columns]


def column_groups(widths: Sequence[float], keys: int, room: float) -> list[list[int]]:
    """The columns of each part of a table that is too wide for `room`. Every part repeats the first `keys`."""
    groups = [list(range(keys))]
    for index in range(keys, len(widths)):
        if len(groups[-1]) > keys and sum(widths[i] for i in (*groups[-1], index)) > room:
            groups.append(list(range(keys)))
        groups[-1].append(index)
    return groups


def table_parts(table: Table, page: Page, spread_if_tall: bool) -> list[Table]:
    """Only the last part has the note."""
    whole = _Fitting(table, page)
    groups = column_groups(whole.least_widths, table.keys, page.spread + _COLUMN_GAP)
    slices = [whole] if len(groups) == 1 else [_Fitting(_only(table, group), page) for group in groups]
    parts = [part for each in slices for part in each.parts(spread_if_tall)]
    return [
        replace(
            part,
            note=table.note if n == len(parts) else (),
            part=n,
            parts=len(parts),
        )
        for n, part in enumerate(parts, 1)
    ]


def flowing(table: Table, page: Page) -> Table:
    """One table for templates that break its cells and its pages themselves. A row there has to fit a page."""
    fitting = _Fitting(table, page)
    plan = fitting.plan(page.width, may_wrap=False)
    if plan.panels > 1 and plan.depth <= _FLOWING_PANEL_DEPTH:
        return _side_by_side(table, _levelled(plan.rows, plan.panels, plan.depth))
    return replace(table, rows=tuple(line for row in fitting.lines(_FLOWING_ROW_WIDTH) for line in row))


def _side_by_side(table: Table, panels: Sequence[Sequence[Row]]) -> Table:
    plain = [replace(column, wraps=False) for column in table.columns]
    columns = plain + [replace(plain[0], starts_panel=True), *plain[1:]] * (len(panels) - 1)
    rows = tuple(sum(line, ()) for line in zip_longest(*panels, fillvalue=((),) * len(plain)))
    return replace(table, columns=tuple(columns), rows=rows, most_panels=1)


def _only(table: Table, group: Sequence[int]) -> Table:
    rows = tuple(tuple(row[n] for n in group) for row in table.rows)
    return replace(table, columns=tuple(table.columns[n] for n in group), rows=rows)


@dataclass(frozen=True)
class _Plan:
    rows: Sequence[Lines]
    panels: int
    width: float

    @property
    def depth(self) -> int:
        return ceil(sum(map(len, self.rows)) / self.panels)


@dataclass(frozen=True)
class _Fitting:
    table: Table
    page: Page

    @cached_property
    def widths(self) -> list[float]:
        return column_widths(self.table, self.page.table_size)

    @cached_property
    def wrapping(self) -> int | None:
        return next((n for n, column in enumerate(self.table.columns) if column.wraps), None)

    @cached_property
    def least_widths(self) -> list[float]:
        n, widths = self.wrapping, list(self.widths)
        if n is not None and sum(widths) > self.page.width:
            cells = {self.table.columns[n].heading, *(row[n] for row in self.table.rows)}
            widths[n] = min(widths[n], max(least_width(cell, self.page.table_size) for cell in cells) + _COLUMN_GAP)
        return widths

    @cached_property
    def pitch(self) -> float:
        return self.page.row_height * (SUM_STRETCH if has_sums(self.table) else 1)

    @cached_property
    def words_height(self) -> float:
        """That of the caption, the note and any second line of headings."""
        page, table = self.page, self.table
        words = 14 * ceil(width(table.caption) / page.width) + 10 * ceil(width(table.note, 8) / page.width)
        return words + page.row_height * any(column.heading_top for column in table.columns)

    @cached_property
    def capacity(self) -> int:
        """How many lines a page holds."""
        room = (self.page.table_height or self.page.height) - _RULES_AND_HEADER - self.words_height
        return max(int(room / self.pitch), 2 * _LEAST_LAST_ROWS)

    def parts(self, spread_if_tall: bool) -> Iterator[Table]:
        page, plan = self.page, self.plan(self.page.width)
        too_wide = sum(self.least_widths) - _COLUMN_GAP > page.width
        if page.spread > page.width and (too_wide or (plan.depth > _TALL_LINES and spread_if_tall)):
            spread = self.plan(page.spread)
            plan = spread if too_wide or spread.depth < 0.7 * plan.depth else plan
        capacity = self.capacity
        for panels in _cut(plan, capacity, capacity if page.fragment else int(_FIRST_PART_SHARE * capacity) - 2):
            part = _side_by_side(self.table, panels)
            height = len(part.rows) * self.pitch + _RULES_AND_HEADER + self.words_height
            yield replace(part, wide=plan.width > page.column, height=height)

    def plan(self, room: float, may_wrap: bool = True) -> _Plan:
        table, natural = self.table, sum(self.widths) - _COLUMN_GAP
        fitting = int((room + _PANEL_GAP) // (natural + _PANEL_GAP))
        panels = min(fitting, table.most_panels, ceil(len(table.rows) / 4))
        # A last panel that is mostly empty would look lopsided.
        while panels > 2 and 2 * (len(table.rows) - (panels - 1) * (depth := ceil(len(table.rows) / panels))) < depth:
            panels -= 1
        if panels > 1:
            return _Plan([[row] for row in table.rows], panels, panels * (natural + _PANEL_GAP) - _PANEL_GAP)
        if not may_wrap:
            return _Plan([[row] for row in table.rows], 1, natural)
        single, half = _Plan(self.lines(room), 1, min(natural, room)), (room - _PANEL_GAP) / 2
        if table.most_panels > 1 and len(table.rows) > _TALL_LINES and (unequal := self._unequal_panels(room)):
            return unequal
        if table.most_panels > 1 and single.depth > _TALL_LINES and self._free(half) >= _LEAST_PANEL_FORMULA:
            double = _Plan(self.lines(half), 2, room)
            if sum(self.least_widths) - _COLUMN_GAP <= half or natural <= self.page.width:
                return double if double.depth < 0.75 * single.depth else single
        return single

    def _unequal_panels(self, room: float) -> _Plan | None:
        """Short rows in one half of the table may leave the other half room to break no line."""
        rows, depth = self.table.rows, ceil(len(self.table.rows) / 2)
        if depth > self.capacity:
            return None
        halves = (replace(self.table, rows=half) for half in (rows[:depth], rows[depth:]))
        total = _PANEL_GAP + sum(sum(column_widths(half, self.page.table_size)) - _COLUMN_GAP for half in halves)
        return _Plan([[row] for row in rows], 2, total) if total <= room else None

    def _free(self, room: float) -> float:
        """What the other columns leave for the one that wraps."""
        return 0 if self.wrapping is None else room - sum(self.widths) + self.widths[self.wrapping]

    def lines(self, room: float) -> list[Lines]:
        n = self.wrapping
        if n is None or sum(self.widths) - _COLUMN_GAP <= room:
            return [[row] for row in self.table.rows]
        blank: Row = ((),) * len(self.widths)

        def broken(row: Row) -> Lines:
            cells = cell_lines(row[n], self._free(room), self.page.table_size)
            return [
                (*each[:n], cell, *each[n + 1 :])
                for each, cell in zip(chain([row], repeat(blank)), cells, strict=False)
            ]

        return list(map(broken, self.table.rows))


def _cut(plan: _Plan, capacity: int, first_capacity: int) -> Iterator[list[list[Row]]]:
    """The panels of each part. A row stays whole unless it is taller than a page."""
    rows = [row[start : start + first_capacity] for row in plan.rows for start in range(0, len(row), first_capacity)]
    depth = first_capacity
    while rows:
        if last := _levelled(rows, plan.panels, capacity):
            yield last
            return
        spare = min(_LEAST_LAST_ROWS * plan.panels, len(rows) // 2)
        taken = sum(map(len, _filled(rows[: len(rows) - spare], plan.panels, depth)))
        yield _levelled(rows[:taken], plan.panels, depth)
        rows, depth = rows[taken:], capacity


def _filled(rows: Sequence[Lines], panels: int, depth: int) -> list[Sequence[Lines]]:
    """As many of the rows as go into these panels."""
    filled: list[Sequence[Lines]] = []
    start = 0
    while start < len(rows) and len(filled) < panels:
        count = sum(total <= depth for total in accumulate(map(len, rows[start : start + depth])))
        filled.append(rows[start : start + count])
        start += count
    return filled


def _levelled(rows: Sequence[Lines], panels: int, capacity: int) -> list[list[Row]]:
    """All the rows in panels of about equal depth, or nothing if they do not fit."""
    for depth in range(ceil(sum(map(len, rows)) / panels), capacity + 1):
        filled = _filled(rows, panels, depth)
        if sum(map(len, filled)) == len(rows):
            return [[line for row in panel for line in row] for panel in filled]
    return []
