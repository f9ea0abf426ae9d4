"""A JSON object whose values are checked as they are taken."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeVar

from icreport import limits
from icreport.algebra.fields import Field, finite_field
from icreport.errors import InputError, quoted

_FRACTION = re.compile(r"-?\d{1,300}(/[1-9]\d{0,300})?", re.ASCII)
_KINDS = {int: "a whole number", str: "text", bool: "true or false", list: "a list", dict: "an object"}
Kind = TypeVar("Kind")


@dataclass(frozen=True)
class JsonRecord:
    """A JSON object. `place` leads up to a key in messages."""

    values: dict[str, Any]
    place: str

    def error(self, key: str, fault: str) -> InputError:
        return InputError(f"{self.place}{key} {fault}")

    def has(self, key: str) -> bool:
        return self.values.get(key) is not None

    def get(self, key: str, kind: type[Kind]) -> Kind:
        if key not in self.values:
            raise self.error(key, "is missing")
        if type(value := self.values[key]) is not kind:
            raise self.error(key, f"must be {_KINDS[kind]}, not {quoted(value)}")
        return value

    def count(self, key: str) -> int:
        if not 1 <= (value := self.get(key, int)) <= limits.FIELD_SIZE:
            raise self.error(key, f"must be a positive number within the limits, not {quoted(value)}")
        return value

    def fraction(self, key: str) -> Fraction:
        return self._as_fraction(key, self.get(key, str))

    def fractions(self, key: str) -> tuple[Fraction, ...]:
        return tuple(self._as_fraction(key, text) for text in self.get(key, list))

    def _as_fraction(self, key: str, text: object) -> Fraction:
        if not isinstance(text, str) or not _FRACTION.fullmatch(text):
            raise self.error(key, f'must be a number such as "4" or "5/2", not {quoted(text)}')
        return Fraction(text)

    def field(self, key: str) -> Field:
        try:
            return finite_field(self.count(key))
        except InputError:
            raise self.error(
                key, f"is {quoted(self.values.get(key))}, the size of no field within the limits"
            ) from None

    def numbers(self, key: str) -> tuple[int, ...]:
        return self.lists_in(key, [self.get(key, list)])[0]

    def reals(self, key: str, least: float, most: float) -> list[float]:
        if not all(type(value) in (int, float) and least <= value <= most for value in self.get(key, list)):
            raise self.error(key, f"must list numbers from {least} to {most}")
        return self.get(key, list)

    def lists(self, key: str, length: int | None = None) -> list[Any]:
        return self.lists_in(key, self.get(key, list), length)

    def lists_in(self, key: str, items: object, length: int | None = None) -> list[tuple[int, ...]]:
        """The items as tuples of whole numbers, each of this length if one is given."""
        if type(items) is not list:
            raise self.error(key, f"holds {quoted(items)} where a list belongs")
        for item in items:
            if type(item) is not list or length not in (None, len(item)) or not set(map(type, item)) <= {int}:
                what = f"{length} whole numbers" if length else "whole numbers"
                raise self.error(key, f"holds {quoted(item)} where a list of {what} belongs")
        return list(map(tuple, items))

    def record(self, key: str) -> "JsonRecord":
        return JsonRecord(self.get(key, dict), f"{self.place}{key}.")

    def records(self, key: str) -> Iterator["JsonRecord"]:
        for n, item in enumerate(self.get(key, list)):
            if type(item) is not dict:
                raise self.error(f"{key}[{n}]", f"must be an object, not {quoted(item)}")
            yield JsonRecord(item, f"{self.place}{key}[{n}].")
