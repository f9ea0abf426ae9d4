"""Sets of messages under a problem's symmetries, each with the permutation that leads to it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from icreport.problems.problem import Problem
from icreport.problems.structure import Permutation
from icreport.verifiers.bounds import closure
from icreport.verifiers.terms import Step

Messages = frozenset[int]


class Image(NamedTuple):
    """`sets` are what `permutation` makes of the sets that the search started from."""

    sets: tuple[Messages, ...]
    permutation: Permutation


def moved(messages: Messages, permutation: Permutation) -> Messages:
    return frozenset(permutation[m - 1] for m in messages)


def moved_step(step: Step, permutation: Permutation) -> Step:
    A, B = step.sets
    return step._replace(sets=(moved(A, permutation), moved(B, permutation)))


def images(sets: Sequence[Messages], generators: Sequence[Permutation], messages: int) -> Iterator[Image]:
    """Every image of these sets together: the sets themselves first, and then by ever more generators."""
    waiting = [Image(tuple(sets), tuple(range(1, messages + 1)))]
    seen = {tuple(sets)}
    for image in waiting:
        yield image
        for generator in generators:
            following = tuple(moved(each, generator) for each in image.sets)
            if following not in seen:
                seen.add(following)
                waiting.append(Image(following, tuple(generator[m - 1] for m in image.permutation)))


class Orbits:
    """Two sets have the same entropy if a symmetry maps the closure of one to that of the other."""

    def __init__(self, problem: Problem, generators: Sequence[Permutation]) -> None:
        self.problem, self.generators = problem, generators
        self.everything = frozenset(range(1, problem.messages + 1))
        self._keys: dict[Messages, Messages] = {}

    def closed(self, messages: Messages) -> Messages:
        return closure(self.problem, messages)[0]

    def images(self, *sets: Messages) -> Iterator[Image]:
        return images(sets, self.generators, self.problem.messages)

    def key(self, messages: Messages) -> Messages:
        """The closure of the first set of its orbit that was asked about."""
        if (closed := self.closed(messages)) not in self._keys:
            self._keys |= {image.sets[0]: closed for image in self.images(closed)}
        return self._keys[closed]

    def permutation(self, start: Messages, end: Messages) -> Permutation:
        """A symmetry between two closed sets of one orbit."""
        return next(image.permutation for image in self.images(start) if image.sets[0] == end)

    def on_closed_sets(self, step: Step) -> Step:
        """The same inequality with closed sets on its larger side, if it can be written so."""
        A, B = step.sets
        sets = {
            "extend": (self.closed(A), self.closed(A) | B),
            "monotone": (A, self.closed(B)),
            "submodular": (self.closed(A), self.closed(B)),
        }
        closed = step._replace(sets=sets[step.rule])
        same_sets = list(map(self.closed, closed.smaller)) == list(map(self.closed, step.smaller))
        return closed if same_sets and closed.added == step.added else step
