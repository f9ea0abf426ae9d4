"""The order of text and floats, such that no float lands before its text or inside another object.

For our own styles, a few arrangements that all keep those rules are rehearsed, and the one with the best pages wins.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import islice, product
from typing import Literal, NamedTuple

from icreport.document.nodes import (
    Barrier,
    Display,
    Document,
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
from icreport.document.options import Page
from icreport.document.paging.displays import display
from icreport.document.paging.heights import LEAST_CAPTION_WIDTH, SHORT_LEAD_IN, height, title_height
from icreport.document.paging.rehearsal import Item, Rehearsal
from icreport.document.paging.tables import table_parts

_SMALL_FIGURE_HEIGHT = 190
# Waiting for a float of up to this share of a page leaves no more than that share empty.
_SMALL_SHARE = 0.3
# A float of up to this share of a page has text below it.
_SHARE_WITH_TEXT = 0.77
# A matrix takes both columns sooner than shrink below this share of its size.
_LEAST_SCALE, _LEAST_SCALE_WITH_SCRIPT = 0.75, 0.86
# A taller display may break across pages, since it could leave too much of one empty.
_UNBROKEN_HEIGHT = 125
# A table that continues costs as much as this many pages.
_SERIES_PRICE = 2.5
_MOST_REHEARSED_NODES = 120
# Past this many nodes no single float is tried in other places, and up to this many places are tried for one.
_MOST_REFINED_NODES, _MOST_DELAY = 45, 7
# A page's height leaves a margin, and the second of these gives its true one. Since all other heights are estimates,
# a plan has to be good at the first and the last too.
_HEIGHT_SHARES = (1, 1.025, 1.05)

Height = Callable[[Node], float]


def arranged(document: Document, page: Page) -> list[Node]:
    """The nodes as a page takes them: tables in parts, and floats in their places."""
    heights: dict[int, tuple[Node, float]] = {}

    def tall(node: Node) -> float:
        if id(node) not in heights:
            heights[id(node)] = node, height(node, page)
        return heights[id(node)][1]

    fitted = _fitted(document.nodes, page, spread_tall_tables=False)
    if page.fragment or not page.floats:
        return _held_back(fitted, page, tall) if page.floats else fitted
    if len(fitted) > _MOST_REHEARSED_NODES:
        return _with_barriers(_held_back(fitted, page, tall))
    title = title_height(document.title, document.author, page)

    def rehearsals(nodes: Sequence[Node]) -> list[Rehearsal]:
        items = list(_items(nodes, page, tall))
        return [Rehearsal(items, share * page.height, page.columns, title) for share in _HEIGHT_SHARES]

    def cost(plan: _Plan) -> float:
        runs = [run.badness for run in rehearsals(plan.with_barriers())]
        return (max(runs) + sum(runs) / len(runs)) / 2 + plan.price

    bases = [fitted]
    if page.columns > 1 and not page.plain:
        bases.append(_fitted(document.nodes, page, spread_tall_tables=True))
    best = []
    for base in bases:
        plan = min(_plans(base, page, tall), key=cost)
        for _ in range(3 if len(base) <= _MOST_REFINED_NODES else 0):
            if (better := min(_delays(plan), key=cost)) is plan:
                break
            plan = better
        best.append(plan)
    plan = min(best, key=cost)
    nodes = plan.with_barriers()
    # A few lines can be levelled only if they may break before the references.
    if (
        page.columns > 1
        and isinstance(nodes[-1], References)
        and all(run.ends_below_floats for run in rehearsals(nodes))
    ):
        nodes[-1] = replace(nodes[-1], tied=False)
    return nodes


class _Plan(NamedTuple):
    """`price` is what it costs in looks wherever the pages break. If `closed`, no float comes after the references."""

    nodes: list[Node]
    closed: bool
    price: float
    clear_proofs: bool = False

    def with_barriers(self) -> list[Node]:
        return _with_barriers(self.nodes, self.closed, self.clear_proofs)


def _plans(fitted: Sequence[Node], page: Page, tall: Height) -> Iterator[_Plan]:
    seen: list[list[Node]] = []
    for scale, row_height in product((1, 0.9, 0.8), (_SMALL_FIGURE_HEIGHT, page.height)):
        nodes = share_rows([_scaled(node, scale, page) for node in fitted], page, row_height)
        price = 1 - scale + (0.05 if row_height == page.height else 0) + _SERIES_PRICE * sum(map(_starts_series, nodes))
        held_back = _held_back(nodes, page, tall)
        early = [(_wide_tables_first(each, page, tall), 0.4) for each in (nodes, held_back)]
        for each, more in ((nodes, 0), (held_back, 0.15), *early):
            if each not in seen:
                seen.append(each)
                yield from (_Plan(each, False, price + more + 0.05 * page.columns), _Plan(each, True, price + more))
                yield _Plan(each, True, price + more + 0.05, clear_proofs=True)


def _delays(plan: _Plan) -> Iterator[_Plan]:
    """The plan itself, and each that comes from it by moving one float on, with those of its kind that it passes."""
    yield plan
    nodes = plan.nodes
    for start, node in enumerate(nodes):
        places = (n for n in range(start + 2, len(nodes) + 1) if _is_boundary(nodes, n)) if _floats(node) else ()
        for delay, stop in enumerate(islice(places, _MOST_DELAY), 1):
            passed = sorted(nodes[start:stop], key=lambda each: _floats(each) and _kind(each) == _kind(node))
            yield plan._replace(nodes=[*nodes[:start], *passed, *nodes[stop:]], price=plan.price + 0.04 * delay)


def _is_boundary(nodes: Sequence[Node], n: int) -> bool:
    """Whether a float may stand before node n."""
    before, after = nodes[n - 1], nodes[n] if n < len(nodes) else None
    continued = isinstance(after, Table) and after.part > 1
    in_sentence = isinstance(after, Display) or (isinstance(before, Display) and isinstance(after, Paragraph))
    at_edge = isinstance(before, Heading | References) or isinstance(after, References | Proposition)
    return not (at_edge or continued or in_sentence or n in _within_proofs(nodes))


def _within_proofs(nodes: Sequence[Node]) -> set[int]:
    """The numbers of the nodes that follow a proposition, up to the end of its proof."""
    within, is_open = set(), False
    for n, node in enumerate(nodes):
        if is_open:
            within.add(n)
        is_open = isinstance(node, Proposition) or (is_open and not (isinstance(node, Paragraph) and node.ends_proof))
    return within


def _kind(node: Node) -> Literal["table", "figure"]:
    return "table" if isinstance(node, Table) else "figure"


def _fitted(nodes: Sequence[Node], page: Page, spread_tall_tables: bool) -> list[Node]:
    fitted: list[Node] = []
    for node in nodes:
        if isinstance(node, Table):
            fitted += table_parts(node, page, spread_tall_tables)
        elif isinstance(node, Figure):
            drawing = node.drawing
            scale = min(_LEAST_SCALE, page.height / drawing.height) if drawing.matrices else 1
            least = min(scale * drawing.width, page.spread)
            fitted.append(replace(node, wide=node.floats and least > page.column))
        elif isinstance(node, Equations):
            fitted.append(replace(node, breakable=display(node, page.width).height > _UNBROKEN_HEIGHT))
        else:
            fitted.append(node)
    return fitted


def _scaled(node: Node, scale: float, page: Page) -> Node:
    if scale < 1 and isinstance(node, Figure) and node.floats and node.drawing.height > _SMALL_SHARE * page.height:
        entries = (entry for matrix in node.drawing.matrices for row in matrix.rows for entry in row)
        if any("^" in matrix.name for matrix in node.drawing.matrices):
            scale = max(scale, _LEAST_SCALE_WITH_SCRIPT)
        # Exponents among the entries are too small to shrink any further.
        return replace(node, scale=scale) if node.drawing.matrices and "^" not in "".join(entries) else node
    return node


def share_rows(nodes: Sequence[Node], page: Page, most_height: float = _SMALL_FIGURE_HEIGHT) -> list[Node]:
    """Figures of one instance go side by side while they fit, in the place of the last of them."""
    result: list[Node] = []
    row: list[Figure] = []
    place = 0
    for node in nodes:
        if isinstance(node, Figure):
            may_share = node.floats and node.drawing.height <= most_height
            needed = sum(max(f.scale * f.drawing.width, LEAST_CAPTION_WIDTH) + 20 for f in (*row, node)) - 20
            if may_share and row and needed <= page.width and _scope(row[0]) == _scope(node):
                del result[place]
                row.append(node)
                node = FigureRow(tuple(row))
            else:
                row = [node] if may_share else []
            place = len(result)
        result.append(node)
    return result


def _scope(figure: Figure) -> str:
    return figure.label.rpartition(":")[0]


def _is_figure(node: Node) -> bool:
    return isinstance(node, Figure | FigureRow)


def _starts_series(node: Node) -> bool:
    return isinstance(node, Table) and node.part == 1 < node.parts


def _is_long_display(node: Node) -> bool:
    return isinstance(node, Equations) and node.breakable


def _floats(node: Node) -> bool:
    return isinstance(node, Table | FigureRow) or (isinstance(node, Figure) and node.floats)


def _held_back(nodes: Sequence[Node], page: Page, tall: Height) -> list[Node]:
    """A large float that could still be waiting when a long display starts is held back until its end."""
    result: list[Node] = []
    settled, proofs = 0, _within_proofs(nodes)
    for number, node in enumerate(nodes):
        result.append(node)
        if not _is_long_display(node) or number in proofs:
            continue
        start, text_below = len(result), 0.0
        for n in range(len(result) - 2, settled - 1, -1):
            wide = getattr(result[n], "wide", False)
            if not _floats(result[n]):
                text_below += tall(result[n])
            elif (wide or tall(result[n]) > _SMALL_SHARE * page.height) and text_below < page.height * (1 + wide):
                start = n
        result[start:] = sorted(result[start:], key=_floats)
        settled = len(result)
    return result


def _wide_tables_first(nodes: Sequence[Node], page: Page, tall: Height) -> list[Node]:
    """A wide table waits for the next page, so it may be given before the long display that opens its section."""
    result = list(nodes)
    for n, node in enumerate(nodes):
        if isinstance(node, Table) and node.wide and node.parts == 1 and tall(node) < _SHARE_WITH_TEXT * page.height:
            start = max((m for m in range(n) if isinstance(result[m], Heading)), default=0)
            passed = result[start:n]
            is_near = sum(tall(each) for each in passed if not _floats(each)) < page.height
            if (
                start
                and is_near
                and any(map(_is_long_display, passed))
                and not any(isinstance(each, Table) for each in passed)
            ):
                result.insert(_lead_in(result[: start + 1]), result.pop(n))
    return result


def _with_barriers(nodes: Sequence[Node], closed: bool = False, clear_proofs: bool = False) -> list[Node]:
    """Floats are all placed before what they must not interrupt or overtake and, if `closed`, before the end."""
    result: list[Node] = []
    waiting: list[Node] = []
    proofs = _within_proofs(nodes)
    for n, node in enumerate(nodes):
        continued = any(isinstance(each, Table) and each.parts > 1 for each in waiting)
        in_place = isinstance(node, Figure) and not node.floats
        # A barrier cannot stand inside a proof, so one before its proposition serves its displays too.
        is_guarded = (_is_long_display(node) and n not in proofs) or (clear_proofs and isinstance(node, Proposition))
        if waiting and (is_guarded or in_place or (closed and isinstance(node, References))):
            result.insert(_lead_in(result), Barrier())
            waiting = []
        elif (continued and _is_figure(node)) or (_starts_series(node) and any(map(_is_figure, waiting))):
            result.append(Barrier())
            waiting = []
        result.append(node)
        if _floats(node):
            waiting.append(node)
    return result


def _lead_in(nodes: Sequence[Node]) -> int:
    """Where the last paragraph starts, with its headings, the displays within it and any proposition that it proves."""
    start = len(nodes) - isinstance(nodes[-1], Paragraph)
    while start > 1 and isinstance(nodes[start - 1], Display) and isinstance(nodes[start - 2], Paragraph):
        start -= 2
    proofs = _within_proofs(nodes)
    while start in proofs or (start and isinstance(nodes[start - 1], Heading)):
        start -= 1
    return start


def _items(nodes: Sequence[Node], page: Page, tall: Height) -> Iterator[Item]:
    tied = 0.0  # A heading stays with its text, and a paragraph with a display or the references after it.
    proofs = _within_proofs(nodes)
    for n, (node, after) in enumerate(zip(nodes, (*nodes[1:], None), strict=True)):
        if isinstance(node, Barrier):
            yield Item("barrier", n)
        elif _floats(node):
            yield Item(_kind(node), n, tall(node), wide=getattr(node, "wide", False))
        elif isinstance(node, Heading | Proposition) or (
            isinstance(node, Paragraph)
            and (isinstance(after, References) or (isinstance(after, Display) and tall(node) < SHORT_LEAD_IN))
        ):
            tied += tall(node)
        else:
            breaks = (
                isinstance(node, Paragraph) and not (node.ends_proof and page.keeps_proofs_whole)
            ) or _is_long_display(node)
            unbroken = tied + (min(24, tall(node)) if breaks else tall(node))
            # The first paragraph of a proof carries its proposition, so a break before it is outside the proof.
            is_opening = isinstance(node, Paragraph) and node.starts_proof
            yield Item("text", n, tied + tall(node), unbroken, in_proof=n in proofs, opens_proof=is_opening)
            tied = 0
