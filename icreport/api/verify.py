"""Checking an export again, from the file alone: only the verifiers run, and no search."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain
from math import isclose
from typing import Any, NamedTuple

from icreport import files, limits, progress, values
from icreport.algebra.fields import Arithmetic, Extension, arithmetic, defines_field, integer_arithmetic
from icreport.bounds.bound import THEOREM, two_sided_model
from icreport.codes.air.matrix import AirMatrix
from icreport.errors import InvalidCodeError, quoted
from icreport.noise.channels import CHANNELS
from icreport.noise.usage import binary_symbols
from icreport.problems.problem import Problem
from icreport.problems.structure import restricted
from icreport.readers.export import (
    ClaimedBound,
    ClaimedChannel,
    ClaimedCode,
    ClaimedLocality,
    ClaimedRegion,
    Claims,
    read_export,
)
from icreport.values import StrPath
from icreport.verifiers.bounds import verify_acyclic, verify_converse, verify_parts, verify_two_sided_bound
from icreport.verifiers.codes import verify_code
from icreport.verifiers.locality import verify_locality
from icreport.verifiers.region import verify_corner_code, verify_corners, verify_inequality, verify_region_status
from icreport.verifiers.status import verify_status


class _Finding(NamedTuple):
    """A claim that was `checked` here, or else one that rests on someone's word."""

    words: str
    checked: bool = True


@dataclass(frozen=True)
class Verification:
    """What `verify` found. It is true if every claim holds, and prints as the command does.

    `false_claim` is the first claim that fails, or None. `trusted` lists the claims that rest on a cited theorem
    or on the word of a search.

    >>> verify(*icreport.index_code(5, 2).report().write("code.json"))
    <Verification: Verified.>
    """

    false_claim: str | None
    trusted: tuple[str, ...]
    _lines: tuple[str, ...]

    def __bool__(self) -> bool:
        return self.false_claim is None

    def __str__(self) -> str:
        return "\n".join(self._lines)

    def __repr__(self) -> str:
        return f"<Verification: {self._lines[-1]}>"

    def _repr_pretty_(self, printer: Any, _is_cycle: bool) -> None:
        """A notebook shows every line."""
        printer.text(str(self))


def verify(path: StrPath) -> Verification:
    """Check a JSON export from the file alone: its problem, each decoding equation, its bound and its status.

    Args:
        path: An export of any release, with one code, its variants, a collection or a capacity region.

    Returns:
        A `Verification`, which is false if the file makes a false claim.

    Raises:
        InputError: The file cannot be read, or is no export.

    >>> (path,) = icreport.index_code(5, 2).report().write("code.json")
    >>> bool(verify(path))
    True
    >>> _ = path.write_text(path.read_text().replace('"lower_bound":"3"', '"lower_bound":"4"'))
    >>> verify(path).false_claim
    'K5-D2: the acyclic set has 3 messages, and the lower bound is 4'
    """
    lines, trusted = [], []
    for claims in read_export(values.path("path", path)):
        name = files.shown(claims.name[:100])
        lines.append(name)
        try:
            with progress.task(f"verifying {name}"):
                for finding in _region_findings(claims) if isinstance(claims, ClaimedRegion) else _findings(claims):
                    lines.append(f"  {'checked' if finding.checked else 'trusted'}: {finding.words}")
                    trusted += [] if finding.checked else [f"{name}: {finding.words}"]
        except InvalidCodeError as error:
            return Verification(f"{name}: {error}", tuple(trusted), (*lines, f"False: {name}: {error}."))
    closing = "Verified, apart from what is marked as trusted." if trusted else "Verified."
    return Verification(None, tuple(trusted), (*lines, closing))


def _findings(claims: Claims) -> Iterator[_Finding]:
    problem, size = claims.problem, claims.code.size
    yield _Finding(f"the problem is well formed: messages {problem.messages}, receivers {problem.receivers}")
    yield _checked_code(problem, claims.code, "the code")
    if claims.rate != 1 / size.per_message:
        raise InvalidCodeError(f"the rate is {1 / size.per_message}, and not {claims.rate}")
    if claims.lambda_chain is not None and claims.lambda_chain != _remainders(problem.messages, size.length):
        raise InvalidCodeError("lambda_chain does not list the remainders of Euclid's algorithm")
    # No acyclic set is larger than a code is long, so then no search has to be trusted for that.
    is_met = claims.bound.value == (claims.shorter or claims.code).size.per_message
    bound = replace(claims.bound, is_largest=False) if is_met else claims.bound
    yield from _checked_bound(problem, bound, "the lower bound")
    if claims.shorter:
        try:
            yield _checked_code(problem, claims.shorter, "the shorter code")
        except InvalidCodeError as error:
            raise InvalidCodeError(f"in the shorter code, {error}") from None
    shorter = claims.shorter.size if claims.shorter else None
    verify_status(claims.status, size, claims.bound.value, shorter, claims.exhausted)
    if claims.exhausted:
        yield _Finding(f"a search found no still shorter scalar linear code over {claims.exhausted}", checked=False)
    yield _Finding(f"the status {claims.status} follows from the above")
    if claims.locality:
        yield from _checked_locality(problem, claims.code, claims.locality)
    if claims.channel:
        yield _checked_channel(claims.code, claims.channel)


def _region_findings(region: ClaimedRegion) -> Iterator[_Finding]:
    problem = region.problem
    yield _Finding(f"the problem is well formed: messages {problem.messages}, receivers {problem.receivers}")
    if set(region.unwanted) & {message for _, message in problem.demands()}:
        raise InvalidCodeError("a message is listed as unwanted, but a receiver wants it")
    for each in region.inequalities:
        verify_inequality(problem, *each)
    yield _Finding(f"every achievable rate tuple satisfies each listed inequality ({len(region.inequalities)} in all)")
    verify_corners(problem, [each.inequality for each in region.inequalities], [rates for rates, _ in region.corners])
    yield _Finding(f"none of them is redundant, and they have just the listed corners ({len(region.corners)} in all)")
    coded = [(rates, code) for rates, code in region.corners if code]
    for rates, code in coded:
        _require_few_terms(code)
        verify_corner_code(problem, rates, code.size.length, code.symbols, code.decoding, _arithmetic(code))
    yield _Finding(f"every receiver decodes in the codes of {len(coded)} corners")
    verify_region_status(region.status, [code.size.length if code else None for _, code in region.corners])
    yield _Finding(f"the status {region.status} follows from the above")


def _checked_locality(problem: Problem, code: ClaimedCode, claim: ClaimedLocality) -> Iterator[_Finding]:
    if code.size.dimension > 1:
        raise InvalidCodeError("the claim on locality is for a scalar code")
    proved = verify_locality(problem, code.size.length, code.decoding, *claim)
    yield _Finding(
        f"symbols in the longest equation: {claim.most}; in any scalar linear code of this length, at least {proved}"
    )
    if proved < claim.least:
        yield _Finding(f"a search found none over this field with fewer than {claim.least}", checked=False)


def _checked_channel(code: ClaimedCode, claim: ClaimedChannel) -> _Finding:
    if code.modulus or (code.size.field and code.size.field.characteristic != 2):
        raise InvalidCodeError("the code has error curves, but cannot be sent in binary")
    counts = Counter(binary_symbols(row.symbols) for row in code.decoding)
    if sorted(counts.items()) != sorted(curve[:2] for curve in claim.curves):
        raise InvalidCodeError("the error curves do not count the equations by their symbols")
    channel = CHANNELS[claim.name]._replace(points=claim.points)
    for symbols, _, errors in claim.curves:
        if len(errors) != len(claim.points) or not all(map(isclose, errors, channel.curve(symbols))):
            raise InvalidCodeError(f"the error curve for {symbols} symbols does not follow the formula")
    return _Finding(f"the error curves follow from the equations, on the channel {claim.name}")


def _remainders(messages: int, length: int) -> tuple[int, ...] | None:
    return AirMatrix(messages, length).chain if length <= messages else None


def _checked_code(problem: Problem, code: ClaimedCode, name: str) -> _Finding:
    length, dimension, field = code.size
    if len(code.symbols) != length:
        raise InvalidCodeError(f"the length is {length}, but {len(code.symbols)} symbols are listed")
    _require_few_terms(code)
    verify_code(problem, dimension, code.symbols, code.decoding, _arithmetic(code))
    where = f"over {field or 'every field'}"
    return _Finding(
        f"all {len(code.decoding):,} decoding equations of {name} hold {where}; "
        f"its length per message is {code.size.per_message}"
    )


def _require_few_terms(code: ClaimedCode) -> None:
    """A small file could use one long symbol in every equation, so the work is counted before it is done."""
    used = (j for row in code.decoding for j, _ in row.symbols if 1 <= j <= len(code.symbols))
    limits.require(sum(len(code.symbols[j - 1]) for j in used), limits.EXPORT_TERMS, "terms to expand")


def _arithmetic(code: ClaimedCode) -> Arithmetic:
    field = code.size.field
    if code.modulus is None:
        return integer_arithmetic(field)
    if not field or field.degree == 1 or not defines_field(code.modulus, field):
        raise InvalidCodeError(f"the modulus {quoted(list(code.modulus))} does not define the code's field")
    terms = chain(*code.symbols, *(row.symbols + row.known for row in code.decoding))
    if any(abs(term[-1]) >= field.size for term in terms):
        raise InvalidCodeError(f"a coefficient is no element of {field}")
    usual = arithmetic(field)
    return usual if isinstance(usual, Extension) and usual.modulus == code.modulus else Extension(field, code.modulus)


def _checked_bound(problem: Problem, bound: ClaimedBound, name: str) -> Iterator[_Finding]:
    """Every kind of evidence that is given has to hold."""
    if all(evidence is None for evidence in (bound.acyclic_set, bound.converse, bound.theorem, bound.parts)):
        raise InvalidCodeError(f"{name} {bound.value} has no evidence")
    if bound.acyclic_set is not None:
        verify_acyclic(problem, bound.acyclic_set)
        if len(bound.acyclic_set) != bound.value:
            raise InvalidCodeError(
                f"the acyclic set has {len(bound.acyclic_set)} messages, and {name} is {bound.value}"
            )
        yield _Finding(f"an acyclic set gives {name} {bound.value}")
        if bound.is_largest:
            yield _Finding("a search found no larger acyclic set, which the status does not need", checked=False)
    if bound.converse is not None:
        limits.require(problem.messages, limits.LISTED_MESSAGES, "messages in a converse")
        verify_converse(problem, *bound.converse, bound.value)
        yield _Finding(f"{len(bound.converse[1])} entropy inequalities add up to {name} {bound.value}")
    if bound.theorem is not None:
        yield from _checked_theorem(problem, bound, name)
    if bound.parts is not None:
        yield from _checked_parts(problem, bound)


def _checked_theorem(problem: Problem, bound: ClaimedBound, name: str) -> Iterator[_Finding]:
    if bound.theorem != THEOREM:
        raise InvalidCodeError(f"{name} cites {quoted(bound.theorem)}, which is no theorem that icreport knows")
    model = two_sided_model(problem)
    verify_two_sided_bound(model.before, model.after, problem.messages, bound.value)
    yield _Finding(f"the cited theorem applies, and its formula gives {name} {bound.value}")
    if bound.converse is None:
        yield _Finding(f"the capacity theorem of {THEOREM}", checked=False)


def _checked_parts(problem: Problem, bound: ClaimedBound) -> Iterator[_Finding]:
    parts = bound.parts or []
    limits.require(problem.messages, limits.LISTED_MESSAGES, "messages in a problem with parts")
    verify_parts(problem, [messages for messages, _ in parts])
    for number, (messages, own) in enumerate(parts, 1):
        yield from _checked_bound(restricted(problem, messages), own, f"part {number}'s bound")
    if (total := sum(own.value for _, own in parts)) != bound.value:
        raise InvalidCodeError(f"the bounds of the parts add up to {total}, and not {bound.value}")
    yield _Finding(f"no part knows a later one, so their bounds add up to the lower bound {bound.value}")
