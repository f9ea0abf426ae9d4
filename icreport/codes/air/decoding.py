"""Decoding with an AIR matrix, by a walk through its row-column forest and with no elimination.

docs/mathematics.md derives the pivots and the ranges.
"""

from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal

from icreport import limits
from icreport.codes.air.matrix import AirMatrix
from icreport.codes.linear_code import Usage


def walk(air: AirMatrix, row: int, last: int, most: int = limits.RECEIVER_SYMBOLS) -> list[tuple[int, int]]:
    """The signed columns whose sum is 1 in `row` and 0 in the rest of the window that ends at `last`.

    They come in the order in which a reader would cancel unknown rows. More than `most` are refused.
    """
    pivot = _pivots(air, last)
    window = air.window(last)
    combination = []
    waiting = deque([(row, 1)])
    while waiting:
        here, sign = waiting.popleft()
        column = pivot(here)
        combination.append((column, sign))
        for run in air.column_between(column, window):
            needed = len(combination) + len(waiting) + len(run) - (here in run)
            if needed > most:
                limits.require(needed, most, "symbols that one receiver adds up", "use the closed forms")
            waiting.extend((other, -sign) for other in run if other != here)
    return combination


def _pivots(air: AirMatrix, last: int) -> Callable[[int], int]:
    """The one way to pair each row of a window with a column in which it has a one."""
    rows, columns, sizes = air.rows, air.columns, air.remainders
    if last >= columns:
        return lambda row: (row - 1) % columns + 1
    corner = columns - last
    level = next(t for t, size in enumerate(sizes) if size <= corner)
    size, outer = sizes[level], sizes[level - 1]

    def pivot(row: int) -> int:
        if row <= last:
            return row
        up = rows - row  # In the corner, rows count up from the bottom and columns back from the right.
        if level % 2:
            back = up - size if up >= size else corner - size + (up + outer - corner) % size
        else:
            back = up + size if up < corner - size else (up - outer) % size
        return columns - back

    return pivot


@dataclass(frozen=True)
class ReceiverRange:
    """Receivers of the one-sided problem that decode alike, by way of block number `block`.

    They use a `single` symbol, a `pair` from a block of identities side by side, or a `fan` around
    one column of a stacked block.
    """

    kind: Literal["pair", "fan", "single"]
    first: int
    last: int
    block: int


def receiver_ranges(air: AirMatrix) -> list[ReceiverRange]:
    """Non-empty ranges that cover the receivers in order, at most one for each block."""
    sizes = (*air.remainders, 0)
    ranges = []
    first = 1
    for number, block in enumerate(air.blocks[1:], 1):
        last = air.columns - block.size - sizes[number + 1]
        if first <= last:
            ranges.append(ReceiverRange("fan" if block.stacked else "pair", first, last, number))
            first = last + 1
    return [*ranges, ReceiverRange("single", first, air.rows, 0)]


def symbol_use(air: AirMatrix) -> tuple[int, int]:
    """The most symbols that a receiver of the one-sided problem uses, and the total over all of them."""
    most = total = 0
    for group in receiver_ranges(air):
        if group.kind == "fan":
            block, *deeper = air.blocks[group.block :]
            copies = block.copies
            total += block.size * copies * (copies + 3) // 2 + copies * sum(b.size * b.copies for b in deeper)
            # The last column is the heaviest: it meets every stacked block, and a last block of either kind.
            lower = sum(len(run) for run in air.column(air.columns) if run.start > block.top)
            most = max(most, 1 + lower)
        else:
            each = 2 if group.kind == "pair" else 1
            total += each * (group.last - group.first + 1)
            most = max(most, each)
    return most, total


def usage(air: AirMatrix) -> Iterator[Usage]:
    """How many receivers of the one-sided problem use each number of symbols."""
    for group in receiver_ranges(air):
        if group.kind != "fan":
            symbols = 2 if group.kind == "pair" else 1
            yield Usage(symbols, symbols, group.last - group.first + 1)
            continue
        # A fan has its column's symbol, one for each copy of the block from its own on, and one for each deeper one.
        block, *deeper = air.blocks[group.block :]
        columns, ones_below = block.size, 0
        for lower in deeper:
            if lower.stacked:
                ones_below += lower.copies
            else:
                yield Usage(3 + ones_below, 2 + ones_below + block.copies, lower.width)
                columns -= lower.width
        yield Usage(2 + ones_below, 1 + ones_below + block.copies, columns)


def spread(first: int, last: int, count: int) -> list[int]:
    """At most `count` evenly spaced integers from `first` to `last`, with both ends."""
    if last - first < count:
        return list(range(first, last + 1))
    return [first + (last - first) * step // (count - 1) for step in range(count)]
