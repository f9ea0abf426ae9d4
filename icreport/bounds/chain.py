"""A converse as one chain, from a multiple of h(∅) down to a number, where its steps can be put in such an order.

Each entropy that a step leaves is used up by a later step. The chain follows those terms from line to line.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import islice
from typing import NamedTuple

from icreport.bounds.converse import Converse
from icreport.bounds.images import Messages, Orbits, moved_step
from icreport.errors import InvalidCodeError
from icreport.problems.problem import Problem
from icreport.problems.structure import Permutation
from icreport.verifiers.bounds import closure, verify_converse
from icreport.verifiers.terms import RULES, Step

# A step of weight w is taken w times. Past this many, no chain would be short enough to print.
_MOST_MOVES = 60
_MOST_IMAGES_TRIED = 5_000


class Link(NamedTuple):
    """One line: the entropies of `terms`, each so many times, plus a constant.

    `reason` is a step's rule, or "decoding" by some `decoders`, or "symmetry" by a `permutation`. The constant
    includes the entropies of the sets that this line has `completed` to all the messages. It is given as a multiple of
    each message's size, in `rates`.
    """

    reason: str
    terms: tuple[tuple[Messages, int], ...]
    rates: tuple[int, ...]
    completed: int
    decoders: tuple[int, ...] = ()
    permutation: Permutation = ()

    @property
    def constant(self) -> int:
        return sum(self.rates)


class Chain(NamedTuple):
    """It starts from `scale` times h(∅)."""

    scale: int
    links: tuple[Link, ...]


@dataclass(eq=False)
class _Term:
    """One entropy on its way from the move that leaves it to the move that uses it up."""

    messages: Messages = frozenset()
    needed_as: Messages = frozenset()


@dataclass(eq=False)
class _Move:
    """One use of a step. A set that determines every message is a number, and has no term."""

    step: Step
    uses: list[_Term]
    leaves: list[_Term | None] = field(default_factory=list)


def as_chain(problem: Problem, converse: Converse) -> Chain | None:
    """The chain, verified with only the symmetries that it names. None if the steps form no chain."""
    if sum(step.weight for step in converse.steps) * converse.scale > _MOST_MOVES:
        return None
    orbits = Orbits(problem, converse.symmetries)
    start = [_Term() for _ in range(converse.scale)]
    if not (moves := _in_order(orbits, converse, start)):
        return None
    for move in reversed(moves):
        _choose_image(orbits, move)
    writer = _Writer(orbits, start)
    for line in _lines(moves):
        writer.take(line)
    steps = [move.step._replace(weight=Fraction(1, converse.scale)) for move in moves]
    verify_converse(problem, [link.permutation for link in writer.links if link.permutation], steps, converse.value)
    if writer.links[-1].terms or writer.links[-1].constant != converse.value * converse.scale:
        raise InvalidCodeError("the chain of inequalities does not end at the bound")
    return Chain(converse.scale, tuple(writer.links))


def _in_order(orbits: Orbits, converse: Converse, start: Sequence[_Term]) -> list[_Move] | None:
    """Take any step whose larger side is at hand, up to symmetry, until none is left."""
    waiting = [orbits.on_closed_sets(step) for step in converse.steps for _ in range(int(step.weight * converse.scale))]
    # Steps that add messages come first, since several of them can share a line.
    waiting.sort(key=lambda step: RULES.index(step.rule))
    at_hand = {orbits.key(frozenset()): list(start)}
    moves = []

    def is_ready(step: Step) -> bool:
        return all(len(at_hand.get(key, ())) >= count for key, count in Counter(map(orbits.key, step.larger)).items())

    while waiting:
        if not (step := next(filter(is_ready, waiting), None)):
            return None
        waiting.remove(step)
        move = _Move(step, [at_hand[orbits.key(each)].pop(0) for each in step.larger])
        for key in map(orbits.key, step.smaller):
            move.leaves.append(term := None if key == orbits.everything else _Term())
            at_hand.setdefault(key, []).extend([term] if term else [])
        moves.append(move)
    return moves


def _choose_image(orbits: Orbits, move: _Move) -> None:
    """Take the image of the step that leaves its sets as later moves need them, so that few lines need a symmetry."""
    wanted = [(messages, term) for messages, term in zip(move.step.smaller, move.leaves, strict=True) if term]
    targets = [orbits.closed(term.needed_as) for _, term in wanted]
    candidates = islice(orbits.images(*(orbits.closed(messages) for messages, _ in wanted)), _MOST_IMAGES_TRIED)
    best = max(candidates, key=lambda image: sum(a == b for a, b in zip(image.sets, targets, strict=True)))
    move.step = moved_step(move.step, best.permutation)
    for term, messages in zip(move.uses, move.step.larger, strict=True):
        term.needed_as = messages


def _lines(moves: Sequence[_Move]) -> list[list[_Move]]:
    """Moves share a line if none waits for another. A reader has to find a submodular pair, so that must be one."""
    lines: list[list[_Move]] = []
    for move in moves:
        line = lines[-1] if lines else []
        is_alike = line and line[0].step.rule == move.step.rule
        is_clear = move.step.rule != "submodular" or all(each.step.sets == move.step.sets for each in line)
        if is_alike and is_clear and not any(term in each.leaves for each in line for term in move.uses):
            line.append(move)
        else:
            lines.append([move])
    return lines


class _Writer:
    """The sum as it stands, and the lines that led to it."""

    def __init__(self, orbits: Orbits, start: Sequence[_Term]) -> None:
        self._orbits, self._terms = orbits, list(start)
        self._rates = Counter(dict.fromkeys(sorted(orbits.everything), 0))
        self.links: list[Link] = []

    def take(self, line: Sequence[_Move]) -> None:
        """Write the terms as these moves need them, make the moves, and let the receivers decode."""
        self._prepare([term for move in line for term in move.uses])
        for move in line:
            left = [term or _Term() for term in move.leaves]
            for term, messages in zip(left, move.step.smaller, strict=True):
                term.messages = messages
            place = min(map(self._terms.index, move.uses))
            self._terms = [term for term in self._terms if term not in move.uses]
            self._terms[place:place] = left
            self._rates.subtract(move.step.added_messages)
        self._write(line[0].step.rule)
        self._decode({term: self._orbits.closed(term.messages) for term in self._terms})

    def _prepare(self, terms: Sequence[_Term]) -> None:
        closed = self._orbits.closed
        for term in terms:
            start, end = closed(term.messages), closed(term.needed_as)
            if start != end:
                for each in terms:
                    if (closed(each.messages), closed(each.needed_as)) == (start, end):
                        each.messages = end
                self._write("symmetry", permutation=self._orbits.permutation(start, end))
        self._decode({term: term.needed_as for term in terms})

    def _decode(self, sets: dict[_Term, Messages]) -> None:
        """Replace sets by others with the same closure."""
        changed = {term: messages for term, messages in sets.items() if messages != term.messages}
        smaller = (min(term.messages, messages, key=len) for term, messages in changed.items())
        decoders = dict.fromkeys(k for messages in smaller for k in closure(self._orbits.problem, messages)[1])
        for term, messages in changed.items():
            term.messages = messages
        if changed:
            self._write("decoding", decoders=tuple(decoders))

    def _write(self, reason: str, decoders: tuple[int, ...] = (), permutation: Permutation = ()) -> None:
        everything = self._orbits.everything
        completed = sum(term.messages == everything for term in self._terms)
        self._rates.update(dict.fromkeys(everything, completed))
        self._terms = [term for term in self._terms if term.messages != everything]
        terms = tuple(Counter(term.messages for term in self._terms).items())
        self.links.append(Link(reason, terms, tuple(self._rates.values()), completed, decoders, permutation))
