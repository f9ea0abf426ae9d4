"""A document's nodes as its page takes them.

For our own styles, a few arrangements that all keep the rules of `floats.py` are rehearsed, and the best pages win.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, islice, product
from typing import NamedTuple

from icreport.document.nodes import (
    Barrier,
    Display,
    Document,
    Heading,
    Node,
    Paragraph,
    Proposition,
    References,
    Table,
)
from icreport.layout.fitting import SMALL_FIGURE_HEIGHT, fitted_to_page, scaled_figure, share_rows
from icreport.layout.floats import (
    Height,
    float_kind,
    hold_back_floats,
    is_float,
    is_long_display,
    may_float_before,
    starts_series,
    wide_tables_first,
    with_barriers,
    within_proofs,
)
from icreport.layout.heights import SHORT_LEAD_IN, height, title_height
from icreport.layout.page import OTHER_SPACINGS, Page
from icreport.layout.rehearsal import Item, Rehearsal

# What each choice costs in looks, where one more page costs 1. They were tuned by looking at rendered reports.
_CONTINUED_TABLE_PRICE = 2.5
_WIDE_TABLE_FIRST_PRICE = 0.4
_HELD_BACK_PRICE = 0.15
_BROKEN_PROOF_PRICE = 0.3
_DELAY_PRICE = 0.04
_STRAY_FLOATS_PRICE = 1
_PAST_HEADING_PRICES = {"table": 0.4, "figure": 0.25}
# This only breaks ties, for the plainer plan.
_SLIGHT_PRICE = 0.05
# The sizes at which a large matrix is tried.
_SCALES = (1, 0.9, 0.8)
# A tight page is the last resort, so there the matrices always shrink.
_TIGHT_SCALE = 0.85
# A longer document takes the first arrangement, since rehearsing it would be slow.
_MOST_REHEARSED_NODES = 120
# Up to so many nodes, so many floats are moved one by one, each by up to so many places.
_MOST_REFINED_NODES, _MOST_MOVED_FLOATS, _MOST_DELAY = 45, 3, 7
# A page's height leaves a margin, and the second of these gives its true one. Since all other heights are estimates,
# a plan has to be good at the first and the last too.
_HEIGHT_SHARES = (1, 1.025, 1.05)
# How much a page holds at each spacing, and what that costs. The normal one stays if it is good enough.
_ROOM = {"normal": 1, "snug": 1.05, "tight": 1.1, "loose": 0.95}
_SPACING_PRICES = {"snug": 0.1, "tight": 0.9, "loose": 0.1}
_GOOD_ENOUGH = 0.2
# A paragraph never breaks within its first two lines.
_TWO_LINES = 24
# A column that is estimated to be no fuller than this will not overflow.
_SAFE_SHARE = 0.96


def spaced_and_arranged(document: Document, page: Page) -> tuple[Page, list[Node]]:
    """The best spacing, unless the page has one. An estimate is no reason to depart from a publisher's class."""
    cost, nodes = _arranged(document, page)
    is_settled = page.spacing != "normal" or page.columns > 1 or cost < _GOOD_ENOUGH
    if is_settled or len(document.nodes) > _MOST_REFINED_NODES:
        return page, nodes
    choices = [(cost, page, nodes)]
    for spacing in OTHER_SPACINGS:
        spaced = replace(page, spacing=spacing)
        cost, nodes = _arranged(document, spaced)
        choices.append((cost + _SPACING_PRICES[spacing], spaced, nodes))
    return min(choices, key=lambda choice: choice[0])[1:]


def arranged(document: Document, page: Page) -> list[Node]:
    """The nodes as a page takes them: tables in parts, and floats in their places."""
    return _arranged(document, page)[1]


def _arranged(document: Document, page: Page) -> tuple[float, list[Node]]:
    """With what they cost in looks, where they were rehearsed."""
    heights: dict[int, tuple[Node, float]] = {}

    def height_of(node: Node) -> float:
        if id(node) not in heights:
            heights[id(node)] = node, height(node, page)
        return heights[id(node)][1]

    fitted = fitted_to_page(document.nodes, page, spread_tall_tables=False)
    if page.fragment or not page.floats:
        return 0, hold_back_floats(fitted, page, height_of) if page.floats else fitted
    if len(fitted) > _MOST_REHEARSED_NODES:
        return 0, with_barriers(hold_back_floats(fitted, page, height_of))
    title = title_height(document.title, document.author, page)

    def rehearsals(nodes: Sequence[Node]) -> list[Rehearsal]:
        items = list(_items(nodes, height_of))
        room = page.height * page.roominess * _ROOM[page.spacing]
        return [Rehearsal(items, share * room, page.columns, title) for share in _HEIGHT_SHARES]

    def cost(plan: _Plan) -> float:
        runs = [run.badness for run in rehearsals(plan.with_barriers())]
        return (max(runs) + sum(runs) / len(runs)) / 2 + plan.price

    bases = [fitted]
    if page.columns > 1 and not page.plain:
        bases.append(fitted_to_page(document.nodes, page, spread_tall_tables=True))
    plan = min((_best_plan(base, page, height_of, cost) for base in bases), key=cost)
    # Columns could not be levelled around a whole proof.
    if page.columns == 1:
        plan = min(_with_whole_proofs(plan), plan._replace(price=plan.price + _BROKEN_PROOF_PRICE), key=cost)
    return cost(plan), plan.with_barriers()


def needs_one_column(nodes: Sequence[Node], page: Page) -> bool:
    """Whether the document is one wide table, which would otherwise come after the references, or on a later page."""
    has_only_tables = all(isinstance(node, Paragraph | Table | References | Barrier) for node in nodes)
    return page.columns > 1 and has_only_tables and any(isinstance(node, Table) and node.wide for node in nodes)


def in_two_even_columns(document: Document, page: Page) -> tuple[list[Node], list[Node]] | None:
    """The two columns of a document that fits one page with room to spare, for an engine that does not level them."""
    nodes = share_rows(fitted_to_page(document.nodes, page, spread_tall_tables=False), page)
    if page.columns == 1 or any(getattr(node, "wide", False) for node in nodes):
        return None
    before = [0, *accumulate(height(node, page) for node in nodes)]
    starts = [n for n in range(1, len(nodes)) if may_float_before(nodes, n) or _may_start_column(*nodes[n - 1 : n + 1])]

    def taller_column(start: int) -> float:
        # Of two nearly even columns, the first should be the longer.
        return max(before[start], before[-1] - before[start] + _TWO_LINES)

    start = min(starts, key=taller_column, default=0)
    room = _SAFE_SHARE * (page.height * page.roominess - title_height(document.title, document.author, page))
    return (nodes[:start], nodes[start:]) if start and taller_column(start) <= room else None


def _may_start_column(before: Node, node: Node) -> bool:
    """Even where no float may stand."""
    is_new_thought = isinstance(node, Paragraph) and isinstance(before, Paragraph | Display)
    return (
        is_new_thought
        or isinstance(node, References)
        or (isinstance(node, Proposition) and not isinstance(before, Heading))
    )


class _Plan(NamedTuple):
    """`price` is what it costs in looks wherever the pages break. If `closed`, no float comes after the references."""

    nodes: list[Node]
    closed: bool
    price: float
    clear_proofs: bool = False

    def with_barriers(self) -> list[Node]:
        return with_barriers(self.nodes, self.closed, self.clear_proofs)


def _best_plan(nodes: Sequence[Node], page: Page, height_of: Height, cost: Callable[[_Plan], float]) -> _Plan:
    plan = min(_plans(nodes, page, height_of), key=cost)
    for _ in range(_MOST_MOVED_FLOATS if len(nodes) <= _MOST_REFINED_NODES else 0):
        if (better := min(_delays(plan), key=cost)) is plan:
            break
        plan = better
    return plan


def _plans(fitted: Sequence[Node], page: Page, height_of: Height) -> Iterator[_Plan]:
    seen: list[list[Node]] = []
    has_members = any(isinstance(node, Heading) and node.starts_member for node in fitted)
    # A barrier before the references costs nothing unless a float would come after them. A wide one would add a page.
    has_wide_float = page.columns > 1 and any(getattr(node, "wide", False) for node in fitted)
    should_close = has_members or not has_wide_float
    open_price = _STRAY_FLOATS_PRICE if should_close else _SLIGHT_PRICE * (page.columns + 1)
    scales = (_TIGHT_SCALE,) if page.spacing == "tight" else _SCALES
    for scale, row_height in product(scales, (SMALL_FIGURE_HEIGHT, page.height)):
        nodes = share_rows([scaled_figure(node, scale, page) for node in fitted], page, row_height)
        price = (
            1
            - scale
            + (_SLIGHT_PRICE if row_height == page.height else 0)
            + _CONTINUED_TABLE_PRICE * sum(map(starts_series, nodes))
        )
        held_back = hold_back_floats(nodes, page, height_of)
        early = [(wide_tables_first(each, page, height_of), _WIDE_TABLE_FIRST_PRICE) for each in (nodes, held_back)]
        for each, more in ((nodes, 0), (held_back, _HELD_BACK_PRICE), *early):
            if each not in seen:
                seen.append(each)
                yield _Plan(each, False, price + more + open_price)
                if should_close:
                    yield _Plan(each, True, price + more + _SLIGHT_PRICE)
                if has_wide_float or _may_clear_before_proofs(page):
                    yield _Plan(each, True, price + more, clear_proofs=True)


def _may_clear_before_proofs(page: Page) -> bool:
    """In two columns this may leave a gap, which a tight page cannot spare, and which a roomier engine widens."""
    return page.columns == 1 or (page.spacing != "tight" and page.roominess == 1)


def _with_whole_proofs(plan: _Plan) -> _Plan:
    """The paragraph that ends a proof, which is often all of it, stays on one page."""
    nodes = [replace(each, unbroken=each.ends_proof) if isinstance(each, Paragraph) else each for each in plan.nodes]
    return plan._replace(nodes=nodes)


def _delays(plan: _Plan) -> Iterator[_Plan]:
    """The plan itself, and each that comes from it by moving one float on, with those of its kind that it passes."""
    yield plan
    nodes = plan.nodes
    for start, node in enumerate(nodes):
        places = (n for n in range(start + 2, len(nodes) + 1) if may_float_before(nodes, n)) if is_float(node) else ()
        for delay, stop in enumerate(islice(places, _MOST_DELAY), 1):
            passed = sorted(nodes[start:stop], key=lambda each: is_float(each) and float_kind(each) == float_kind(node))
            # Under a later heading, a table would be taken for the one that the text there announces.
            headings = [each for each in passed if isinstance(each, Heading)]
            if any(each.starts_member for each in headings):
                break
            price = plan.price + _DELAY_PRICE * delay + _PAST_HEADING_PRICES[float_kind(node)] * len(headings)
            yield plan._replace(nodes=[*nodes[:start], *passed, *nodes[stop:]], price=price)


def _items(nodes: Sequence[Node], height_of: Height) -> Iterator[Item]:
    tied = 0.0  # A heading stays with its text, and a paragraph with a display after it.
    proofs = within_proofs(nodes)
    for n, (node, after) in enumerate(zip(nodes, (*nodes[1:], None), strict=True)):
        if isinstance(node, Barrier):
            yield Item("barrier", n)
        elif is_float(node):
            yield Item(float_kind(node), n, height_of(node), wide=getattr(node, "wide", False))
        elif isinstance(node, Heading | Proposition) or (
            isinstance(node, Paragraph) and isinstance(after, Display) and height_of(node) < SHORT_LEAD_IN
        ):
            tied += height_of(node)
        else:
            breaks = (isinstance(node, Paragraph) and not node.unbroken) or is_long_display(node)
            unbroken = tied + (min(_TWO_LINES, height_of(node)) if breaks else height_of(node))
            # The first paragraph of a proof carries its proposition, so a break before it is outside the proof.
            is_opening = isinstance(node, Paragraph) and node.starts_proof
            yield Item("text", n, tied + height_of(node), unbroken, in_proof=n in proofs, opens_proof=is_opening)
            tied = 0
