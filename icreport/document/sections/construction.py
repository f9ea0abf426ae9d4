"""How the code arises. Each construction has its own words for that."""

from collections.abc import Iterator

from icreport.document.explanations.explanation import explain
from icreport.document.nodes import Node
from icreport.document.subject import Subject


def section(subject: Subject) -> Iterator[Node]:
    return explain(subject).construction()
