"""Forged statuses, for a problem whose lower bound is 2."""

from fractions import Fraction

import pytest

from icreport.algebra.fields import Field
from icreport.verifiers.status import CodeSize, verify_status
from tests.support.forgeries import refused

GF2, GF3 = Field(2), Field(3)
TIGHT, LONG, VECTOR = CodeSize(4, 2, None), CodeSize(3, 1, GF2), CodeSize(5, 2, GF2)


@pytest.mark.parametrize(
    ("status", "code", "shorter", "exhausted"),
    [
        ("optimal", TIGHT, None, None),
        ("unknown", LONG, None, None),
        ("not-optimal", LONG, VECTOR, None),
        ("shortest-linear", LONG, None, GF2),
        ("shortest-linear", LONG, VECTOR, GF2),
        ("shortest-linear", LONG, CodeSize(2, 1, GF3), GF2),
    ],
)
def test_a_status_that_follows(status, code, shorter, exhausted):
    assert verify_status(status, code, Fraction(2), shorter, exhausted) is None


@pytest.mark.parametrize(
    ("status", "code", "shorter", "exhausted", "reason"),
    [
        ("unknown", TIGHT, None, None, "the code meets the lower bound"),
        ("optimal", LONG, None, GF2, "the length per message is 3, and the lower bound is 2"),
        ("not-optimal", LONG, None, None, "no shorter code is given"),
        ("unknown", LONG, VECTOR, None, "a shorter code is given"),
        ("shortest-linear", VECTOR, None, GF2, "the code is not scalar"),
        ("shortest-linear", CodeSize(3, 1, None), None, None, "no search over the code's field ran to its end"),
        ("shortest-linear", LONG, None, GF3, "no search over the code's field ran to its end"),
        (
            "shortest-linear",
            LONG,
            CodeSize(2, 1, GF2),
            GF2,
            "the shorter code is scalar too, and holds over the same field",
        ),
        (
            "shortest-linear",
            LONG,
            CodeSize(2, 1, None),
            GF2,
            "the shorter code is scalar too, and holds over the same field",
        ),
    ],
)
def test_a_status_that_does_not_follow(status, code, shorter, exhausted, reason):
    with refused(f"the status '{status}' does not follow: {reason}"):
        verify_status(status, code, Fraction(2), shorter, exhausted)


def test_a_shorter_code_that_is_as_long():
    with refused("the shorter code has length 3 per message, which is not shorter"):
        verify_status("not-optimal", LONG, Fraction(2), CodeSize(6, 2, None), None)
