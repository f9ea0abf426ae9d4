"""JSON and CSV. docs/formats.md describes both."""

import csv
import io
import json
from collections.abc import Iterable, Sequence

from icreport import limits
from icreport.algebra.fields import Extension
from icreport.codes.matrix_code import dense_rows
from icreport.codes.proved import ProvedCode
from icreport.noise.channels import CHANNELS
from icreport.noise.usage import symbol_usage
from icreport.problems.neighbours import as_neighbours
from icreport.problems.problem import Problem
from icreport.regions.inner import CornerCode
from icreport.regions.region import CapacityRegion
from icreport.solving.constructions import construction_of
from icreport.solving.optimality import Optimality
from icreport.solving.solution import Solution
from icreport.solving.summary import SummaryRow, exported

FORMAT = 1
_compact = json.JSONEncoder(separators=(",", ":"), check_circular=False, default=str).encode
# Lists under these keys get a line for each item, so that the file can be read and compared.
_LISTED = ("symbols", "decoding", "rows", "inequalities", "corners")

Record = dict[str, object]


def code_json(solutions: Sequence[Solution], variants: Sequence[Solution], channel: str | None) -> str:
    records = [
        _solution(solution) | (_channel(solution, channel) if channel else {}) for solution in (*solutions, *variants)
    ]
    if len(solutions) > 1:
        return _dumps({"format": FORMAT, "instances": records}) + "\n"
    return _dumps(records[0] | ({"variants": records[1:]} if variants else {})) + "\n"


def _dumps(record: Record) -> str:
    def value(key: str, content: object) -> str:
        if isinstance(content, list | tuple) and key in (*_LISTED, "instances", "variants"):
            spell = _compact if key in _LISTED else _dumps
            return "[\n  " + ",\n  ".join(map(spell, content)) + "]"
        return _compact(content)

    return "{" + ",\n ".join(f'"{key}": {value(key, content)}' for key, content in record.items()) + "}"


def _solution(solution: Solution) -> Record:
    solution.verify()
    code = solution.code
    record: Record = {"format": FORMAT, "name": solution.name, "K": code.problem.messages}
    record |= {"problem": _problem(solution.problem), "rate": code.rate}
    if code.lambda_chain is not None:
        record["lambda_chain"] = code.lambda_chain
    if solution.is_best:
        record |= {"construction": construction_of(code), **code.parameters}
    return record | _code(solution.proved) | {"optimality": _optimality(solution.optimality)} | _locality(solution)


def _locality(solution: Solution) -> Record:
    if not (claim := solution.locality):
        return {}
    return {"locality": {"most": claim.most, "least": claim.least}} | (
        {"demands_apart": claim.apart} if claim.apart else {}
    )


def _channel(solution: Solution, name: str) -> Record:
    """The last digits of a float differ between machines, so they are left off."""
    channel = CHANNELS[name]
    curves = [
        {"symbols": symbols, "equations": equations, "error": [float(f"{p:.12g}") for p in channel.curve(symbols)]}
        for fewest, most, equations in symbol_usage(solution.proved)
        for symbols in range(fewest, most + 1)
    ]
    return {"channel": {"name": name, channel.axis: list(channel.points), "curves": curves}}


def _problem(given: Problem) -> object:
    if problem := as_neighbours(given):
        return {
            "D": problem.after,
            "U": problem.before,
            "permute": problem.multiplier,
            "shift": problem.shifts,
        }
    return str(given)


def _code(proved: ProvedCode) -> Record:
    code, decodings = proved.code, proved.decodings
    record: Record = {
        "dimension": code.dimension,
        "length": code.length,
        "field": code.field and code.field.size,
    }
    if isinstance(code.arithmetic, Extension):
        record["modulus"] = code.arithmetic.modulus
    return record | {"symbols": proved.columns, "decoding": [row._asdict() for row in decodings]}


def _optimality(optimality: Optimality) -> Record:
    bound = optimality.bound
    record: Record = {"status": optimality.status, "lower_bound": bound.value, **bound.evidence}
    if optimality.searched:
        record["search"] = {"field": optimality.searched.size, "finished": optimality.finished}
    if optimality.shorter:
        record["shorter"] = _code(optimality.shorter)
    return record


def _csv(rows: Iterable[Iterable[object]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def checked_rows(proved: ProvedCode) -> tuple[tuple[int, ...], ...]:
    code = proved.code
    cells = code.problem.messages * code.dimension * code.length
    limits.require(cells, limits.DATA_CELLS, "entries of the dense matrix", "write .json, which is sparse")
    proved.verify()
    return dense_rows(code)


def matrix_csv(proved: ProvedCode) -> str:
    return _csv(checked_rows(proved))


def _summary_records(rows: Sequence[SummaryRow]) -> list[Record]:
    return [
        each | {"symbols_mean": each["symbols_mean"] and round(float(each["symbols_mean"]), 4)}
        for each in exported(rows)
    ]


def summary_json(rows: Sequence[SummaryRow]) -> str:
    return _dumps({"format": FORMAT, "rows": _summary_records(rows)}) + "\n"


def summary_csv(rows: Sequence[SummaryRow]) -> str:
    def cell(value: object) -> object:
        return " ".join(map(str, value)) if isinstance(value, tuple) else value

    records = _summary_records(rows)
    return _csv([records[0], *(map(cell, record.values()) for record in records)])


def region_json(name: str, region: CapacityRegion) -> str:
    problem = region.problem
    record: Record = {
        "format": FORMAT,
        "name": name,
        "K": problem.messages,
        "problem": _problem(problem),
        "status": region.status,
    }
    record |= {"unwanted": region.unwanted} if region.unwanted else {}
    record["inequalities"] = [inequality._asdict() | proof.evidence for inequality, proof in region.facets]
    record["corners"] = [{"rates": rates} | _corner_code(code) for rates, code in region.corners]
    return _dumps(record) + "\n"


def _corner_code(code: CornerCode | None) -> Record:
    if not code:
        return {"length": None, "field": None, "symbols": [], "decoding": []}
    decoding = [row._asdict() for row in code.decodings]
    return {
        "length": code.length,
        "field": code.field and code.field.size,
        "symbols": code.symbols,
        "decoding": decoding,
    }
