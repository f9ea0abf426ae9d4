"""The order of text and floats, such that no float lands before its text or inside another object."""

from collections.abc import Callable, Sequence
from typing import Literal

from icreport.document.nodes import (
    Barrier,
    Display,
    Equations,
    Figure,
    FigureRow,
    Heading,
    Node,
    Paragraph,
    Proposition,
    References,
    Table,
)
from icreport.layout.page import Page

# Waiting for a float of up to this share of a page leaves no more than that share empty.
SMALL_SHARE = 0.3
# A float of up to this share of a page has text below it.
_SHARE_WITH_TEXT = 0.77
Height = Callable[[Node], float]


def may_float_before(nodes: Sequence[Node], n: int) -> bool:
    """Whether a float may stand before node n."""
    before, after = nodes[n - 1], nodes[n] if n < len(nodes) else None
    continued = isinstance(after, Table) and after.part > 1
    in_sentence = isinstance(after, Display) or (isinstance(before, Display) and isinstance(after, Paragraph))
    at_edge = isinstance(before, Heading | References) or isinstance(after, References | Proposition)
    return not (at_edge or continued or in_sentence or n in within_proofs(nodes))


def within_proofs(nodes: Sequence[Node]) -> set[int]:
    """The numbers of the nodes that follow a proposition, up to the end of its proof."""
    within, is_open = set(), False
    for n, node in enumerate(nodes):
        if is_open:
            within.add(n)
        is_open = isinstance(node, Proposition) or (is_open and not (isinstance(node, Paragraph) and node.ends_proof))
    return within


def float_kind(node: Node) -> Literal["table", "figure"]:
    return "table" if isinstance(node, Table) else "figure"


def _is_figure(node: Node) -> bool:
    return isinstance(node, Figure | FigureRow)


def starts_series(node: Node) -> bool:
    return isinstance(node, Table) and node.part == 1 < node.parts


def is_long_display(node: Node) -> bool:
    return isinstance(node, Equations) and node.breakable


def is_float(node: Node) -> bool:
    return isinstance(node, Table | FigureRow) or (isinstance(node, Figure) and node.floats)


def hold_back_floats(nodes: Sequence[Node], page: Page, height_of: Height) -> list[Node]:
    """A large float that could still be waiting when a long display starts is held back until its end."""
    result: list[Node] = []
    settled, proofs = 0, within_proofs(nodes)
    for number, node in enumerate(nodes):
        result.append(node)
        if not is_long_display(node) or number in proofs:
            continue
        start, text_below = len(result), 0.0
        for n in range(len(result) - 2, settled - 1, -1):
            wide = getattr(result[n], "wide", False)
            if not is_float(result[n]):
                text_below += height_of(result[n])
            elif (wide or height_of(result[n]) > SMALL_SHARE * page.height) and text_below < page.height * (1 + wide):
                start = n
        result[start:] = sorted(result[start:], key=is_float)
        settled = len(result)
    return result


def wide_tables_first(nodes: Sequence[Node], page: Page, height_of: Height) -> list[Node]:
    """A wide table waits for the next page, so it may be given before the long display that opens its section."""
    result = list(nodes)
    for n, node in enumerate(nodes):
        if (
            isinstance(node, Table)
            and node.wide
            and node.parts == 1
            and height_of(node) < _SHARE_WITH_TEXT * page.height
        ):
            start = max((m for m in range(n) if isinstance(result[m], Heading)), default=0)
            passed = result[start:n]
            is_near = sum(height_of(each) for each in passed if not is_float(each)) < page.height
            if (
                start
                and is_near
                and any(map(is_long_display, passed))
                and not any(isinstance(each, Table) for each in passed)
            ):
                result.insert(_lead_in(result[: start + 1]), result.pop(n))
    return result


def with_barriers(nodes: Sequence[Node], closed: bool = False, clear_proofs: bool = False) -> list[Node]:
    """Floats are all placed before what they must not interrupt or overtake.

    If `closed`, they are also placed before the next member of a collection, and before the references.
    """
    result: list[Node] = []
    waiting: list[Node] = []
    proofs = within_proofs(nodes)
    for n, node in enumerate(nodes):
        continued = any(isinstance(each, Table) and each.parts > 1 for each in waiting)
        in_place = isinstance(node, Figure) and not node.floats
        # A barrier cannot stand inside a proof, so one before its proposition serves its displays too.
        is_guarded = (is_long_display(node) and n not in proofs) or (clear_proofs and isinstance(node, Proposition))
        is_new_part = isinstance(node, References) or (isinstance(node, Heading) and node.starts_member)
        if waiting and closed and is_new_part:
            result.append(Barrier())
            waiting = []
        elif waiting and (is_guarded or in_place):
            result.insert(_lead_in(result), Barrier())
            waiting = []
        elif (continued and _is_figure(node)) or (starts_series(node) and any(map(_is_figure, waiting))):
            result.append(Barrier())
            waiting = []
        result.append(node)
        if is_float(node):
            waiting.append(node)
    return result


def _lead_in(nodes: Sequence[Node]) -> int:
    """Where the last paragraph starts, with its headings, the displays within it and any proposition that it proves."""
    start = len(nodes) - isinstance(nodes[-1], Paragraph)
    while start > 1 and isinstance(nodes[start - 1], Display) and isinstance(nodes[start - 2], Paragraph):
        start -= 2
    proofs = within_proofs(nodes)
    while start in proofs or (start and isinstance(nodes[start - 1], Heading)):
        start -= 1
    return start
