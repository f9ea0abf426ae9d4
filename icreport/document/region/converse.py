"""Why every achievable rate tuple satisfies the inequalities."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from icreport.bounds.converse import Converse
from icreport.document import phrases
from icreport.document.nodes import Node
from icreport.document.prose import say
from icreport.document.region.topic import RegionTopic
from icreport.document.sections.entropy import EntropyProof, define_submodularity
from icreport.regions.outer import Facet
from icreport.symbolic.numerals import Part

# Further proofs by entropies are left to the export, since each takes up to a column.
_MOST_PRINTED = 6
# The proof repeats up to so many inequalities of the proposition, beside their acyclic sets.
_MOST_REPEATED = 2


@dataclass(frozen=True)
class _RateProof(EntropyProof):
    """The proof of inequality number `number`, in which message k has the size R_k."""

    subject: RegionTopic
    number: int = 1

    def _label(self, name: str) -> str:
        return self.subject.label(name if self.number == 1 else f"{name}:{self.number}")

    def _size(self, multiples: Sequence[int]) -> list[Part]:
        return self.subject.rate_terms(multiples)

    @property
    def _summarised_result(self) -> str:
        return self._result


def nodes(topic: RegionTopic) -> Iterator[Node]:
    """Paragraphs and displays, with any tables among them."""
    by_entropies = [each for each in topic.facets if isinstance(each.proof, Converse)]
    yield say(_acyclic(topic, [each for each in topic.facets if each not in by_entropies], are_all=not by_entropies))
    for number, (inequality, proof) in enumerate(by_entropies[:_MOST_PRINTED], 1):
        assert isinstance(proof, Converse)
        statement = rf"${topic.left_side(inequality.weights)} \le {inequality.bound}$"
        opening = f"For {statement}, {_define_entropy(topic)}" if number == 1 else f"Next take {statement}."
        closing = rf"Since ${topic.letter('h')}(\emptyset) \le 1$, the inequality follows."
        yield from _RateProof(topic, topic.problem, proof, number=number).nodes(opening, closing)
    if rest := by_entropies[_MOST_PRINTED:]:
        yield say(
            f"The same properties give the remaining {phrases.plural('inequality', len(rest), 'inequalities')}, by the"
            f" steps that {topic.supplement()} lists."
        )


def _acyclic(topic: RegionTopic, facets: Sequence[Facet], are_all: bool) -> str:
    if not facets:
        return ""
    if are_all and all(len(each.proof.order) == 1 for each in facets):
        x, R = topic.sub("x", "k"), topic.sub("R", "k")
        return (
            rf"For the converse, the broadcast and the other messages determine a wanted message ${x}$, so ${R} \le 1$."
        )
    lists = [f"$({', '.join(topic.sub('x', message) for message in each.proof.order)})$" for each in facets]
    sums = [rf"${topic.left_side(each.inequality.weights)} \le 1$" for each in facets]
    which = phrases.joined(sums)
    if len(facets) > _MOST_REPEATED:
        which = "the inequalities" if are_all else "the inequalities whose right side is $1$"
        which += ", for $k = 1$" if topic.rotates else ""
    return (
        "For the converse, list some messages so that each is wanted by a receiver that knows none of the later ones. "
        "Given all the messages outside the list, the broadcast determines the listed ones in turn~<cite minrank>. "
        "So the rates in the list add up to at most~$1$. "
        f"The {phrases.plural('list', len(lists))} {phrases.joined(lists)} "
        f"{'are' if lists[1:] else 'is'} of this kind, and {'give' if lists[1:] else 'gives'} {which}."
    )


def _define_entropy(topic: RegionTopic) -> str:
    h, S = topic.letter("h"), topic.letter("S")
    larger = rf"{h}({S} \cup \{{k\}})"
    return (
        f"let ${h}({S})$ be the joint entropy of the broadcast and the messages with indices in ${S}$, divided by the "
        rf"number of bits in the broadcast~<cite program>. {define_submodularity(topic)} "
        rf"Moreover, ${h}(\emptyset) \le 1$. "
        rf"Adding a message gives ${larger} \le {h}({S}) + {topic.sub('R', 'k')}$. If ${S}$ contains the side"
        r" information "
        f"of a receiver that wants ${topic.sub('x', 'k')}$, that receiver decodes, and ${larger} = {h}({S})$. For "
        f"the set of all messages, ${h}$ is the sum of the rates."
    )
