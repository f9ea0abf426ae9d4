"""What the tests of the verifiers share: small problems, and a refusal in its exact words."""

import re
from contextlib import contextmanager

import pytest

from icreport.errors import InvalidCodeError
from icreport.problems.listed import ListedProblem, Receiver


def problem(text, messages=None):
    """From the notation (1|2,3),(2|-), without the readers."""
    sides = [
        [list(map(int, re.findall(r"\d+", side))) for side in each] for each in re.findall(r"\((.*?)\|(.*?)\)", text)
    ]
    members = tuple(Receiver(tuple(wants), frozenset(knows)) for wants, knows in sides)
    return ListedProblem(messages or max(map(int, re.findall(r"\d+", text))), members)


PENTAGON = problem("(1|2,5),(2|1,3),(3|2,4),(4|3,5),(5|1,4)")


@contextmanager
def refused(words):
    """The exact words show that the intended check stopped the forgery, and no other."""
    with pytest.raises(InvalidCodeError) as error:
        yield
    assert str(error.value) == words
