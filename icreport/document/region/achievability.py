"""Why every rate tuple that satisfies the inequalities is achievable."""

from collections.abc import Iterable, Iterator

from icreport.document import phrases
from icreport.document.nodes import Equation, Node, Paragraph
from icreport.document.prose import display, say
from icreport.document.region.topic import RegionTopic, point
from icreport.document.text import EndOfProof
from icreport.regions.nesting import Nest, added_messages, nested_form
from icreport.verifiers.polytope import Polytope

# A reader can find all the vertices of a polytope with so few dimensions.
_MOST_RATES_BY_HAND = 3
_CORNER = "a corner if no other vertex is at least as large in every rate."


def is_in_words(topic: RegionTopic) -> bool:
    """Whether the region needs no table of its corners. A paper may refer to a fragment's table as one."""
    has_recipe = _nest(topic) is not None and not (topic.content.caption or topic.medium.fragment)
    return _is_trivial(topic) or has_recipe


def _is_trivial(topic: RegionTopic) -> bool:
    return _needs_no_coding(topic) or _needs_one_sum(topic)


def _nest(topic: RegionTopic) -> Nest | None:
    region = topic.region
    is_large = topic.problem.messages > _MOST_RATES_BY_HAND
    if not is_large or region.status != "exact" or region.unwanted or _is_trivial(topic):
        return None
    nest = nested_form(topic.problem, [facet.inequality for facet in region.facets])
    return nest if isinstance(nest, Nest) else None


def nodes(topic: RegionTopic) -> Iterator[Node]:
    """The end of the proof, and any remark after it."""
    nest = _nest(topic)
    *steps, last = _by_nesting(topic, nest) if nest else [say(*_by_corners(topic))]
    assert isinstance(last, Paragraph)
    closing = Paragraph((*last.text, EndOfProof()))
    yield from steps
    if is_in_words(topic):
        yield topic.standing_for(closing, "corners")
        return
    yield closing
    if nest:
        yield say(f"Call a vertex of the region {_CORNER}", _pointer(topic))


def _by_nesting(topic: RegionTopic, nest: Nest) -> Iterator[Node]:
    """A reader can check this by hand, as they cannot a list of all the vertices."""

    def spelt(part: Nest | int) -> str:
        if isinstance(part, int):
            return topic.sub("R", part)
        inside = list(map(spelt, part.parts))
        return " + ".join(inside) if part.kind == "sum" else rf"\max({', '.join(inside)})"

    def sent(part: Nest | int) -> str:
        if isinstance(part, int):
            return topic.sub("x", part)
        inside = list(map(sent, part.parts))
        return f"[{', '.join(inside)}]" if part.kind == "sum" else r" \oplus ".join(inside)

    yield say("For achievability, note that the inequalities together say")
    yield display([Equation(spelt(nest), "1", relation=r"\le")])
    n, rate = topic.letter("n"), topic.sub("R", "k")
    yield say(
        f"Given a rational point of the region, choose ${n}$ so that each ${n}{rate}$ is an integer. Let"
        f" ${topic.sub('x', 'k')}$ be a string of ${n}{rate}$ bits, and broadcast the string"
    )
    yield display([Equation(topic.letter("y"), sent(nest))])
    yield say(
        r"Here brackets denote concatenation, and $\oplus$ denotes addition modulo~$2$ after padding with zeros to"
        " equal lengths.",
        _why_it_decodes(topic, nest),
        f"The length of ${topic.letter('y')}$ is ${n}$ times the left side of the inequality above, so we can pad it to"
        f" ${n}$ bits. Taking the closure gives the whole region.",
    )


def _why_it_decodes(topic: RegionTopic, nest: Nest) -> str:
    wanting: dict[tuple[int, ...], list[int]] = {}
    added = added_messages(nest)
    for receiver, wanted in topic.problem.demands():
        if added[wanted]:
            wanting.setdefault(added[wanted], []).append(receiver)

    def names(messages: Iterable[int]) -> str:
        return phrases.joined([f"${topic.sub('x', k)}$" for k in messages])

    clauses = []
    for known, receivers in wanting.items():
        who = list(dict.fromkeys(map(str, receivers)))
        subject = f"{phrases.plural('receiver', len(who))}~{phrases.joined(who)}"
        clauses.append(f"{subject} {'cancel' if who[1:] else 'cancels'} {names(known)}")
    listed = "; ".join(clauses) if any(" and " in each for each in clauses) else phrases.joined(clauses)
    alone = [k for k, others in sorted(added.items()) if not others]
    verb = "are" if alone[1:] else "is"
    uncoded = f" The {phrases.plural('message', len(alone))} {names(alone)} {verb} sent uncoded." if alone else ""
    return f"To decode, the receivers use their side information: {listed}.{uncoded}"


def _up_to_symmetry(topic: RegionTopic) -> str:
    if len(topic.corners) == len(topic.region.corners):
        return ""
    is_named = len(topic.facets) < len(topic.region.facets)
    return f", up to {'the symmetries' if is_named else topic.symmetries_in_words}"


def _pointer(topic: RegionTopic) -> str:
    """What the table of corners holds."""
    is_single = len(topic.corners) == 1
    corners = f"{'only corner' if is_single else 'corners'}{_up_to_symmetry(topic)}"
    which = "" if is_single else " for each" if topic.region.status == "exact" else " where we found one"
    fields = "" if any(each.code and each.code.field for each in topic.corners) else ", valid over every field"
    return f"{topic.table('corners')} lists the {corners}, with a linear code{which}{fields}."


def _needs_no_coding(topic: RegionTopic) -> bool:
    """Whether the region is that of time sharing among single messages. A user's caption asks for the table."""
    region = topic.region
    is_simplex = all(sum(map(bool, corner.rates)) == 1 for corner in region.corners)
    return is_simplex and region.status == "exact" and not topic.content.caption


def _needs_one_sum(topic: RegionTopic) -> bool:
    """Whether the region is a cube, whose far corner a plain sum achieves."""
    (_, code), *others = topic.region.corners
    is_sum = code is not None and len(code.symbols) == 1 and all(factor == 1 for *_, factor in code.symbols[0])
    return is_sum and not others and topic.region.status == "exact" and not topic.content.caption


def _by_corners(topic: RegionTopic) -> Iterator[str]:
    region = topic.region
    if _needs_no_coding(topic):
        yield (
            f"For achievability, send the {'wanted ' * bool(region.unwanted)}messages uncoded, with a fraction"
            f" ${topic.sub('R', 'k')}$ of the broadcast for ${topic.sub('x', 'k')}$."
        )
        return
    if _needs_one_sum(topic):
        n, wanted = topic.letter("n"), "wanted " * bool(region.unwanted)
        yield (
            f"For achievability, take rational rates in the region, and choose ${n}$ so that each {wanted}message"
            f" ${topic.sub('x', 'k')}$ has a whole number ${n}{topic.sub('R', 'k')}$ of bits. Pad these messages with"
            f" zeros to ${n}$ bits, and send their sum modulo~$2$. Each receiver knows every term but its own, so it"
            " can decode. Taking the closure gives the whole region."
        )
        return
    of_wanted = ", in the rates of the wanted messages," if region.unwanted else ""
    yield f"For achievability, call a vertex of the polytope~<eqref {topic.label('facets')}>{of_wanted} {_CORNER}"
    vertices = _vertices(topic)
    yield (
        f"The vertices are {vertices}." if vertices else "We enumerated the vertices by computer, in exact arithmetic."
    )
    yield _pointer(topic)
    rows = [row for corner in topic.corners if corner.code for row in corner.code.decodings]
    if any(not rate for corner in topic.corners for rate in corner.rates):
        yield "A message of rate~$0$ is empty, and needs no decoding."
    if all(len(row.symbols) == 1 for row in rows):
        yield "To decode, a receiver takes one symbol and subtracts the terms that it knows."
    else:
        yield "Each receiver subtracts the terms that it knows, and solves the remaining equations for what it wants."
    if region.status == "exact":
        yield "Each point of the polytope is dominated by a convex combination of corners, so time sharing suffices."
    else:
        yield "Time sharing achieves every point that is dominated by a convex combination of achievable ones."


def _vertices(topic: RegionTopic) -> str:
    """All of them in words, if a reader can find them by hand."""
    region, K = topic.region, topic.problem.messages
    if K > _MOST_RATES_BY_HAND or region.unwanted:
        return ""
    polytope = Polytope(K, K + 1)
    for facet in region.facets:
        polytope.cut(facet.inequality)
    found = {vertex for cut in range(len(region.facets)) for vertex in polytope.vertices_on(cut)}
    others = [f"${point(each)}$" for each in sorted(found, reverse=True) if sum(map(bool, each)) > 1]
    return phrases.joined([*others, f"the {phrases.spelt(K)} unit vectors", "the origin"])
