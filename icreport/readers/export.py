"""A JSON export as the claims that it makes. This checks only its shape: whether the claims hold is for verifiers."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

from icreport import files, limits
from icreport.algebra.fields import Field
from icreport.errors import InputError, quoted
from icreport.noise.channels import CHANNELS
from icreport.problems.listed import ListedProblem, Receiver
from icreport.problems.neighbours import neighbours
from icreport.problems.problem import Problem
from icreport.readers.syntax.json_record import JsonRecord
from icreport.readers.syntax.json_text import json_object
from icreport.verifiers.polytope import Inequality, Rates
from icreport.verifiers.status import CodeSize
from icreport.verifiers.terms import Decoding, Step, Term

_FORMAT = 1
_MOST_DECIBELS = 200
_STATUSES = ("optimal", "shortest-linear", "not-optimal", "unknown")
_INDICES = r"\d{1,9}(?:,\d{1,9})*+"
_RECEIVER = re.compile(rf"\(({_INDICES})\|({_INDICES}|-)\)")


@dataclass(frozen=True)
class ClaimedCode:
    """With a `modulus`, coefficients are elements of an extension field, and otherwise they are integers."""

    size: CodeSize
    modulus: tuple[int, ...] | None
    symbols: list[list[Term]]
    decoding: list[Decoding]


@dataclass(frozen=True)
class ClaimedBound:
    """Each kind of evidence is None where the file has none. `converse` is its symmetries and its steps."""

    value: Fraction
    acyclic_set: tuple[int, ...] | None
    is_largest: bool
    theorem: str | None
    converse: tuple[list[tuple[int, ...]], list[Step]] | None
    parts: list[tuple[tuple[int, ...], "ClaimedBound"]] | None


class ClaimedLocality(NamedTuple):
    most: int
    least: int
    apart: list[tuple[int, int]]


class ClaimedChannel(NamedTuple):
    """Each curve is a number of symbols, the count of equations that use so many, and an error for each point."""

    name: str
    points: list[float]
    curves: list[tuple[int, int, list[float]]]


@dataclass(frozen=True)
class Claims:
    """All that an export says of one instance. `exhausted` is the field of a search that ran to its end."""

    name: str
    problem: Problem
    code: ClaimedCode
    rate: Fraction
    lambda_chain: tuple[int, ...] | None
    bound: ClaimedBound
    status: str
    exhausted: Field | None
    shorter: ClaimedCode | None
    locality: ClaimedLocality | None
    channel: ClaimedChannel | None


class ClaimedInequality(NamedTuple):
    inequality: Inequality
    acyclic_set: tuple[int, ...] | None
    steps: list[Step] | None


class ClaimedRegion(NamedTuple):
    """Each corner has its rates, and its code if one is given."""

    name: str
    problem: Problem
    status: str
    inequalities: list[ClaimedInequality]
    corners: list[tuple[Rates, ClaimedCode | None]]
    unwanted: tuple[int, ...]


def read_export(path: Path) -> Sequence[Claims | ClaimedRegion]:
    """The claims on each instance in the file: one code, a code with its variants, a collection, or a region."""
    opening = f"{files.shown(path)} is no icreport export: "
    whole = JsonRecord(json_object(files.read_text(path, most_bytes=limits.EXPORT_BYTES), opening), opening)
    if whole.get("format", int) != _FORMAT:
        raise whole.error("format", f"is {quoted(whole.values['format'])}, and this icreport reads format {_FORMAT}")
    if whole.has("rows"):
        raise InputError(f"{files.shown(path)} is a summary table, which holds no code; export one with `report`")
    if whole.has("inequalities") or whole.has("corners"):
        return [_region(whole)]
    records = [] if whole.has("instances") and not whole.has("symbols") else [whole]
    records += _members(whole)
    if not records:
        raise whole.error("instances", "is empty")
    return list(map(_claims, records))


def _members(record: JsonRecord) -> list[JsonRecord]:
    members = [each for key in ("instances", "variants") if record.has(key) for each in record.records(key)]
    for member in members:
        if nested := next(filter(member.has, ("instances", "variants")), None):
            raise member.error(nested, "cannot stand inside another instance")
    return members


def _claims(record: JsonRecord) -> Claims:
    problem, optimality = _problem(record), record.record("optimality")
    if (status := optimality.get("status", str)) not in _STATUSES:
        raise optimality.error("status", f"is {quoted(status)}, and not one of {', '.join(_STATUSES)}")
    search = optimality.record("search") if optimality.has("search") else None
    return Claims(
        name=record.get("name", str),
        problem=problem,
        code=_code(record),
        rate=record.fraction("rate"),
        lambda_chain=record.numbers("lambda_chain") if record.has("lambda_chain") else None,
        bound=_bound(optimality, may_have_parts=True),
        status=status,
        exhausted=search.field("field") if search and search.get("finished", bool) else None,
        shorter=_code(optimality.record("shorter")) if optimality.has("shorter") else None,
        locality=_locality(record) if record.has("locality") else None,
        channel=_channel(record.record("channel")) if record.has("channel") else None,
    )


def _locality(record: JsonRecord) -> ClaimedLocality:
    claim, apart = record.record("locality"), record.lists("demands_apart", 2) if record.has("demands_apart") else []
    return ClaimedLocality(claim.count("most"), claim.count("least"), apart)


def _channel(record: JsonRecord) -> ClaimedChannel:
    if (name := record.get("name", str)) not in CHANNELS:
        raise record.error("name", f"is {quoted(name)}, and not one of {', '.join(CHANNELS)}")
    axis = CHANNELS[name].axis
    points = record.reals(axis, *((0, 1) if axis == "crossover" else (-_MOST_DECIBELS, _MOST_DECIBELS)))
    curves = [
        (each.count("symbols"), each.count("equations"), each.reals("error", 0, 1)) for each in record.records("curves")
    ]
    return ClaimedChannel(name, points, curves)


def _problem(record: JsonRecord) -> Problem:
    K = record.count("K")
    if isinstance(text := record.values.get("problem"), str):
        members = _receivers(record, text)
        try:
            return ListedProblem(K, members)
        except InputError as error:
            raise record.error("problem", f"is none on {K} messages: {error}") from None
    given = record.record("problem")
    D, U, permute = (given.get(key, int) for key in ("D", "U", "permute"))
    shift = given.numbers("shift") if isinstance(given.values.get("shift"), list) else given.get("shift", int)
    try:
        return neighbours(K, D, U, permute=permute, shift=shift)
    except (InputError, ValueError) as error:
        raise record.error("problem", f"is none: {str(error)[:200]}") from None


def _receivers(record: JsonRecord, text: str) -> tuple[Receiver, ...]:
    found = list(_RECEIVER.finditer(text))
    if not found or ",".join(each[0] for each in found) != text:
        raise record.error("problem", f"must list receivers as in (1|2,3),(2|-), not {quoted(text)}")
    sides = [[[int(index) for index in re.findall(r"\d+", side)] for side in each.groups()] for each in found]
    return tuple(Receiver(tuple(sorted(set(wants))), frozenset(knows)) for wants, knows in sides)


def _code(record: JsonRecord, has_dimension: bool = True) -> ClaimedCode:
    if "field" not in record.values:
        raise record.error("field", "is missing")
    field = record.field("field") if record.has("field") else None
    symbols: list[Any] = [record.lists_in("symbols", symbol, 3) for symbol in record.get("symbols", list)]
    decoding = [
        Decoding(
            row.get("receiver", int),
            row.get("message", int),
            row.get("component", int),
            tuple(row.lists("symbols", 2)),
            tuple(row.lists("known", 3)),
        )
        for row in record.records("decoding")
    ]
    size = CodeSize(record.count("length"), record.count("dimension") if has_dimension else 1, field)
    return ClaimedCode(size, record.numbers("modulus") if record.has("modulus") else None, symbols, decoding)


def _bound(record: JsonRecord, may_have_parts: bool) -> ClaimedBound:
    parts = None
    if record.has("parts"):
        if not may_have_parts:
            raise record.error("parts", "cannot stand inside another part")
        parts = [(part.numbers("messages"), _bound(part, may_have_parts=False)) for part in record.records("parts")]
    return ClaimedBound(
        value=record.fraction("lower_bound"),
        acyclic_set=record.numbers("acyclic_set") if record.has("acyclic_set") else None,
        is_largest=record.has("acyclic_set_is_largest") and record.get("acyclic_set_is_largest", bool),
        theorem=record.get("theorem", str) if record.has("theorem") else None,
        converse=_converse(record.record("converse")) if record.has("converse") else None,
        parts=parts,
    )


def _converse(record: JsonRecord) -> tuple[list[tuple[int, ...]], list[Step]]:
    steps = []
    for step in record.records("steps"):
        if len(sets := step.lists("sets")) != 2:
            raise step.error("sets", "must hold two sets")
        steps.append(Step(step.get("rule", str), (frozenset(sets[0]), frozenset(sets[1])), step.fraction("weight")))
    return record.lists("symmetries"), steps


def _region(record: JsonRecord) -> ClaimedRegion:
    problem = _problem(record)
    limits.require(problem.messages, limits.REGION_MESSAGES, "messages in a capacity region")
    limits.require(len(record.get("inequalities", list)), limits.REGION_INEQUALITIES, "inequalities of the region")
    inequalities = [
        ClaimedInequality(
            Inequality(each.numbers("weights"), each.count("bound")),
            each.numbers("acyclic_set") if each.has("acyclic_set") else None,
            _converse(each.record("converse"))[1] if each.has("converse") else None,
        )
        for each in record.records("inequalities")
    ]
    corners = [
        (each.fractions("rates"), _code(each, has_dimension=False) if each.has("length") else None)
        for each in record.records("corners")
    ]
    unwanted = record.numbers("unwanted") if record.has("unwanted") else ()
    return ClaimedRegion(record.get("name", str), problem, record.get("status", str), inequalities, corners, unwanted)
