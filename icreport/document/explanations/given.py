"""A matrix that the user gave."""

from collections.abc import Iterator

from icreport.codes.air.code import AirCode
from icreport.codes.proved import ProvedCode
from icreport.codes.validity import failures
from icreport.document import phrases
from icreport.document.explanations.explanation import Explanation
from icreport.document.nodes import Node
from icreport.document.prose import say
from icreport.problems.neighbours import as_neighbours

_MOST_NAMED_PRIMES, _MOST_EXPLAINED_PRIMES = 12, 3


class Explained(Explanation):
    short_name = "Given code"
    origin = "a given matrix"
    construction_heading = "The code"

    def construction(self) -> Iterator[Node]:
        yield say(self.define_code(by_matrix=True))

    def leaves_out_matrix(self) -> bool:
        return False

    def define_code(self, by_matrix: bool = False) -> str:
        is_first = not self.subject.has_defined("code")
        sentence = super().define_code(by_matrix)
        if not is_first or not self.subject.solution.as_typed:
            return sentence
        # The proposition says where the code is valid, if there is one.
        if self.subject.shows("proof"):
            return (
                f"{sentence} The coefficients are integers, so the code is defined over every field, and we ask over"
                " which fields it is valid."
            )
        return f"{sentence} The coefficients are integers, and the code is valid {self.validity}."

    @property
    def _primes(self) -> list[str] | None:
        """The characteristics that set the fields apart, if the code is stated for all its fields and they are few."""
        fields = self.subject.solution.fields
        if not self.subject.solution.as_typed or not fields or fields.undecided:
            return None
        return [f"${prime}$" for prime in fields.exceptions] if len(fields.exceptions) <= _MOST_NAMED_PRIMES else None

    @property
    def validity(self) -> str:
        fields, primes = self.subject.solution.fields, self._primes
        if not fields or primes is None:
            return super().validity
        if not primes:
            return "over every field"
        return (
            "over every field whose characteristic is"
            f" {'not ' if fields.generic else ''}{phrases.joined(primes, last='or')}"
        )

    @property
    def exact_validity(self) -> str:
        fields, primes = self.subject.solution.fields, self._primes
        if not (fields and fields.generic and primes and len(primes) <= _MOST_EXPLAINED_PRIMES):
            return ""
        others = (
            f"neither {primes[0]} nor {primes[1]}" if len(primes) == 2 else f"not {phrases.joined(primes, last='or')}"
        )
        return f"over exactly those fields whose characteristic is {others}"

    def failures(self) -> Iterator[str]:
        subject, solution = self.subject, self.subject.solution
        if not (solution.as_typed and solution.fields and solution.fields.generic and self._primes):
            return
        for prime in solution.fields.exceptions[:_MOST_EXPLAINED_PRIMES]:
            failure = failures(solution.as_typed, prime)[0]
            own, *others = (
                f"${subject.message(*each[:2])}$" for each in [(failure.message, failure.component), *failure.rows]
            )
            reason = f"{own} drops out of every symbol"
            if others:
                relation = "a linear combination of the rows" if others[1:] else "proportional to the row"
                lacked = phrases.joined(others)
                unknown = f"knows none of {lacked}" if others[1:] else f"does not know {lacked}"
                unknown = f"knows neither {others[0]} nor {others[1]}" if len(others) == 2 else unknown
                reason = f"it {unknown}, and the row of {own} in the encoding matrix is then {relation} of {lacked}"
            yield (
                f"In characteristic ${prime}$, receiver ${subject.sub('R', failure.receiver)}$ cannot decode, since"
                f" {reason}."
            )

    def alternative(self) -> str:
        """A reader should not blame the problem for a restriction that belongs to the code."""
        family = as_neighbours(self.subject.problem)
        if not (family and any(self.failures())):
            return ""
        if (code := AirCode(family)).length_per_message != self.subject.code.length_per_message:
            return ""
        ProvedCode(code).verify()
        return (
            "The restriction on the field comes from the coefficients and not from the problem, since the code"
            f" of~<work {'vector' if code.dimension > 1 else 'decoding'}> has the same length and is valid"
            " over every field."
        )

    def other_fields(self) -> str:
        fields = self.subject.solution.fields
        if not fields or self._primes is None:
            return ""
        if not fields.generic and len(fields.exceptions) == 1:
            return "The same equations hold over every field of that characteristic."
        return (
            "Over any field, a receiver can decode exactly when the rank of the rows that it lacks in the encoding "
            "matrix drops without the row that it wants. Computing these ranks exactly gives the stated fields."
        )
