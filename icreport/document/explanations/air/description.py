"""The blocks of an AIR matrix in words."""

from icreport.codes.air.matrix import AirMatrix, Block
from icreport.document import phrases
from icreport.symbolic.numerals import number

# A stack of identity matrices, then a strip of smaller ones, and then a stack at the end of that strip.
_MOST_DESCRIBED_BLOCKS = 3


def is_described(air: AirMatrix) -> bool:
    """Whether words give the whole matrix more easily than the general rule and a diagram."""
    return len(air.blocks) <= _MOST_DESCRIBED_BLOCKS


def _identities(copies: int, order: str, where: str = "") -> str:
    if copies == 1:
        return f"an identity matrix of order~${order}$"
    return f"{phrases.spelt(copies)} {where}identity matrices of order~${order}$"


def _contents(block: Block, where: str = "") -> str:
    if block.size == 1:
        return f"a {'column' if block.stacked else 'row'} of ones"
    return _identities(block.copies, number(block.size), where)


def _shaded_contents(air: AirMatrix, block: Block) -> str:
    """The identity matrix at the top is not shaded, though the text counts it among those of its order."""
    if block.size < air.columns or block.size == 1:
        return _contents(block)
    order = f"of order~${number(block.size)}$"
    if block.copies == 1:
        return f"a second identity matrix {order}"
    return f"{phrases.spelt(block.copies)} further identity matrices {order}"


def in_words(air: AirMatrix) -> str:
    """What follows the name of a matrix that `is_described`, up to a last full stop."""
    stack, *rest = air.blocks
    top = f"a stack of {_identities(stack.copies, 'N')}" if stack.copies > 1 else "the identity matrix of order~$N$"
    if not rest:
        return f", which is {top}"
    if not rest[1:]:
        return f", which consists of {top} above {_contents(rest[0])}{' placed side by side' * (rest[0].size > 1)}"
    start = f"It starts with {top}" if stack.copies > 1 else "Its first $N$ rows form the identity matrix"
    return (
        f". {start}. The remaining rows hold, from left to right,"
        f" {_contents(rest[0])} {'and then' if rest[1].size > 1 else 'and'} {_contents(rest[1], 'stacked ')}"
    )


def shading(air: AirMatrix, by_rows: bool) -> str:
    """What the tinted blocks hold. It starts in lower case, so that it can follow "In L,".

    It may go `by_rows` if the figure numbers them from 1.
    """
    blocks = air.paper_blocks[1:]
    if not (air.has_one_strip and by_rows):
        first, *later = blocks
        parts = [
            _contents(each) if each.size == 1 else f"{phrases.spelt(each.copies)} of order~${each.size}$"
            for each in later
        ]
        contents = phrases.joined([_shaded_contents(air, first), *parts])
        return f"the shaded {'blocks hold' if later else 'block holds'} {contents}"
    parts = []
    for block in blocks:
        top, bottom = block.top + 1, block.top + block.height
        rows = f"rows~{top} {'and' if bottom == top + 1 else 'to'}~{bottom} hold"
        parts.append(f"row~{top} consists of ones" if top == bottom else f"{rows} {_shaded_contents(air, block)}")
    return f"the shaded {phrases.joined(parts, serial=True)}"
