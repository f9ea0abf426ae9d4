"""The literature that reports cite, and the last step of a document, which lists it."""

from icreport.document.nodes import Document, Node, References, texts
from icreport.document.options import Page
from icreport.document.text import Cite, Text, Words, text

ENTRIES = {
    "air": "M.~B. Vaddi and B.~S. Rajan, “Optimal scalar linear index codes for one-sided neighboring "
    "side-information problems,” in Proc. IEEE GLOBECOM Workshops, 2016.",
    "vector": "M.~B. Vaddi and B.~S. Rajan, “Optimal vector linear index codes for some symmetric side "
    "information problems,” arXiv:1511.00542, 2015.",
    "capacity": "H.~Maleki, V.~R. Cadambe and S.~A. Jafar, “Index coding—an interference alignment "
    "perspective,” arXiv:1205.1483, 2012.",
}
_SHORT_ENTRIES = {
    "air": ("Vaddi and Rajan", "2016"),
    "vector": ("Vaddi and Rajan", "arXiv:1511.00542"),
    "capacity": ("Maleki, Cadambe and Jafar", "arXiv:1205.1483"),
}


def in_line(cite: Cite) -> str:
    """Where there is no list of references, a citation stands in the sentence."""
    authors, place = _SHORT_ENTRIES[cite.source]
    return f"{authors} ({place})" if cite.as_noun else f"({authors}, {place})"


def document(title: Text, author: str | None, nodes: list[Node], page: Page) -> Document:
    """The nodes, then what they cite in the order of first citation. A fragment's host has its own list."""
    pieces = (piece for node in nodes for each in texts(node) for piece in each)
    cited = dict.fromkeys(piece.source for piece in pieces if isinstance(piece, Cite))
    if cited and not page.fragment:
        nodes = [*nodes, References(tuple((source, text(ENTRIES[source])) for source in cited))]
    return Document(title, (Words(author),) if author else (), tuple(nodes))
