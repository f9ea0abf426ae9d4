"""`icreport verify`: true exports pass, and each kind of forgery or damage is named."""

import copy
import json
import random
from pathlib import Path

import pytest

import icreport
from icreport import index_code
from tests.support import oracle, pages

PENTAGON = "(1|2,5),(2|1,3),(3|2,4),(4|3,5),(5|1,4)"
# A cycle of 19 is past the linear program, so its part rests on the theorem.
TWO_PARTS = oracle.notation([*oracle.known_sets(19, 1, U=1), {1, 21}, {20}])
INSTANCES = {
    "one-sided": {"K": 7, "D": 3},
    "permuted dual": {"K": 8, "D": 3, "dual": True, "permute": 3},
    "two-sided": {"K": 7, "U": 1, "D": 2},
    "shifted": {"K": 4, "D": 1, "shift": 1},
    "shifts": {"K": 6, "D": 2, "shift": [0, 1, 2, 3, 1, 0]},
    "in disguise": {"K": 21, "interference": "1,1", "code": "best"},
    "extension field": {"K": 4, "D": 1, "code": "mds", "field": 9},
    "searched": {"problem": PENTAGON},
    "converse": {"problem": PENTAGON, "code": "best"},
    "symmetric": {"problem": "IheA@GUAo", "code": "best"},
    "parts": {"problem": TWO_PARTS, "code": "best"},
    "groupcast": {"problem": "(1,2|3),(3|1),(3|2,5),(4|-)", "code": "best"},
    "given": {"K": 2, "D": 0, "matrix": [[1, 1], [1, -1]]},
}


def exported(name):
    return pages.export(index_code(**INSTANCES[name]))


def verified(cli, record):
    Path("a.json").write_text(json.dumps(record))
    return cli("verify a.json")


def changed(record, path, value):
    """A copy with the value at this path of keys, or without the last key if the value is `...`."""
    record = inner = copy.deepcopy(record)
    *outer, last = [int(key) if key.isdigit() else key for key in path.split(".")]
    for key in outer:
        inner = inner[key]
    if value is ...:
        del inner[last]
    else:
        inner[last] = value
    return record


@pytest.mark.parametrize("name", INSTANCES)
def test_our_exports_pass_without_a_search(cli, name, monkeypatch):
    record = exported(name)
    for solver in ("pysat.solvers.Solver", "highspy.Highs"):
        monkeypatch.setattr(solver, None)
    outcome = verified(cli, record)
    assert (outcome.status, outcome.out.splitlines()[-1][:8]) == (0, "Verified")


@pytest.mark.parametrize("name", ["one-sided", "two-sided", "shifted", "mds", "listed"])
def test_release_1s_exports_pass(name):
    assert icreport.verify(oracle.ROOT / f"tests/released/1/exports/{name}.json")


def test_it_says_what_rests_on_a_theorem_or_a_search(cli):
    assert "trusted" not in verified(cli, exported("converse")).out + verified(cli, exported("one-sided")).out
    assert "trusted: the capacity theorem of Maleki" in verified(cli, exported("two-sided")).out
    assert (
        "trusted: a search found no still shorter scalar linear code over GF(2)"
        in verified(cli, exported("searched")).out
    )
    assert len(icreport.verify("a.json").trusted) == 2


def test_every_member_of_a_collection_is_checked(cli):
    variants = pages.export(index_code(7, 3), variants=True)
    icreport.report([index_code(7, 3), index_code(5, 1)], variants=True).write("many.json")
    many = json.loads(Path("many.json").read_text())
    assert [verified(cli, each).out.count("the status optimal") for each in (variants, many)] == [4, 8]
    for record, path in ((variants, "variants.2.rate"), (many, "instances.7.rate")):
        assert verified(cli, changed(record, path, "1")).status == 1


@pytest.mark.parametrize(
    ("name", "path", "value", "claim"),
    [
        ("one-sided", "problem.D", 2, "which it does not know"),
        ("one-sided", "K", 8, "receiver 8 has no equation"),
        ("one-sided", "length", 3, "but 4 symbols are listed"),
        ("one-sided", "dimension", 2, "has no equation"),
        ("one-sided", "rate", "1/3", "the rate is 1/4"),
        ("one-sided", "lambda_chain", [2], "lambda_chain"),
        ("one-sided", "symbols.0.0.2", 2, "does not give message"),
        ("one-sided", "decoding.6", ..., "receiver 7 has no equation"),
        ("one-sided", "optimality.acyclic_set", [1, 2, 3, 4], "breaks at message"),
        ("one-sided", "optimality.acyclic_set", [3, 2, 1], "has 3 messages"),
        ("one-sided", "optimality.acyclic_set", ..., "has no evidence"),
        ("one-sided", "optimality.status", "unknown", "meets the lower bound"),
        ("two-sided", "optimality.lower_bound", "4", "gives the bound 3"),
        ("two-sided", "optimality.theorem", "Folklore", "no theorem that icreport knows"),
        ("searched", "optimality.theorem", "Maleki, Cadambe and Jafar, arXiv:1205.1483", "gives the bound 5/2"),
        ("shifts", "optimality.theorem", "Maleki, Cadambe and Jafar, arXiv:1205.1483", "does not have"),
        ("searched", "optimality.status", "optimal", "the lower bound is 2"),
        ("searched", "optimality.search.finished", False, "no search"),
        ("searched", "field", None, "does not give message"),
        ("shifted", "optimality.shorter", ..., "no shorter code"),
        ("shifted", "optimality.shorter.symbols.0.0.0", 2, "in the shorter code"),
        ("extension field", "modulus", [2, 0, 1], "does not define"),
        ("extension field", "modulus", [1, 0, 1], "does not give message"),
        ("extension field", "field", 3, "does not define"),
        ("extension field", "symbols.0.0.2", 10, "no element of GF(9)"),
        ("converse", "optimality.converse.steps.0.weight", "1/3", "do not add up"),
        ("symmetric", "optimality.converse.symmetries", [[2, 1, 3, 4, 5, 6, 7, 8, 9, 10]], "does not map"),
        ("parts", "optimality.lower_bound", "11", "add up to 21/2"),
        ("parts", "optimality.parts.1.messages", [19, 20], "share a message"),
    ],
)
def test_the_first_false_claim_is_named(cli, name, path, value, claim):
    outcome = verified(cli, changed(exported(name), path, value))
    assert (outcome.status, outcome.out.splitlines()[-1].startswith("False: ")) == (1, True)
    assert claim in icreport.verify("a.json").false_claim


def test_a_modulus_of_the_authors_own_is_used(cli):
    """In GF(9) with α² = −1, y = αx is undone by −α, whose digits are 0 and 2."""
    record = pages.export(index_code(1, 0)) | {"field": 9, "modulus": [1, 0, 1], "symbols": [[[1, 1, 3]]]}
    assert verified(cli, changed(record, "decoding.0.symbols", [[1, 6]])).status == 0


@pytest.mark.parametrize(
    "text",
    ["", "[]", "{}", '{"format": 2}', '{"format": 1, "instances": []}', '{"a": 1, "a": 2}', "[" * 10**5, "9" * 9999],
)
def test_other_files_are_no_exports(cli, text):
    Path("a.json").write_text(text)
    outcome = cli("verify a.json")
    assert (outcome.status, "a.json is no icreport export" in outcome.err) == (2, True)


def test_a_table_and_a_missing_file_are_refused(cli):
    cli("table -K 3 -o t.json")
    assert [cli(f"verify {name}").status for name in ("t.json", "none.json", ".")] == [2, 2, 2]


def paths_in(value, path=()):
    yield ".".join(path)
    members = value.items() if isinstance(value, dict) else enumerate(value[:2]) if isinstance(value, list) else ()
    for key, member in members:
        yield from paths_in(member, (*path, str(key)))


@pytest.mark.parametrize("name", ["shifted", "shifts", "extension field", "symmetric", "parts"])
def test_damage_anywhere_gets_a_verdict_and_no_crash(name, tmp_path):
    record, file, rng = exported(name), tmp_path / "a.json", random.Random(1)
    junk = [..., None, True, -1, 0, 10**12, 10**40, 1.5, "x", "1/0", [], [[]], [0], [-1, 10**9], {}]
    verdicts = set()
    for path in list(paths_in(record))[1:]:
        for value in rng.sample(junk, 6):
            file.write_text(json.dumps(changed(record, path, value)))
            try:
                verdicts.add(bool(icreport.verify(file)))
            except icreport.InputError:
                verdicts.add("refused")
    assert verdicts >= {False, "refused"}


def test_a_large_export_needs_no_list_of_what_each_receiver_knows(tmp_path, monkeypatch):
    (path,) = index_code(3000, 1111).report().write(tmp_path / "a.json")
    monkeypatch.setattr("icreport.problems.neighbours.Neighbours.known", None)
    assert icreport.verify(path)


@pytest.mark.parametrize(
    ("path", "value", "status", "words"),
    [
        ("inequalities.5.bound", 1, 1, "do not add up"),
        ("inequalities.5", ..., 1, "the corners are not"),
        ("inequalities.0.acyclic_set", [1, 2], 1, "breaks at message"),
        ("corners.0", ..., 1, "the corners are not"),
        ("corners.0.rates", ["1", "1"], 1, "the corners are not"),
        ("corners.0.symbols.0.1", ..., 1, "does not give message"),
        ("corners.0.decoding.0", ..., 1, "has no equation"),
        ("status", "bounds", 1, "the status is exact"),
        ("unwanted", [1], 1, "a receiver wants it"),
        ("corners", 3, 2, "corners"),
        ("inequalities.0.weights", None, 2, "weights"),
        ("corners.0.rates.0", "1/0", 2, "rates"),
    ],
)
def test_a_forged_region(cli, path, value, status, words):
    (written,) = icreport.region(problem=PENTAGON).write("true.json")
    outcome = verified(cli, changed(json.loads(written.read_text()), path, value))
    assert (outcome.status, words in outcome.out + outcome.err) == (status, True)


def test_an_acyclic_set_that_a_code_meets_needs_no_trust(cli):
    record = pages.export(index_code(problem="(1|2,3),(2|4,6),(3|1,5),(4|2,3,7),(5|4,6),(6|1,5,7),(7|3,6)"))
    assert record["optimality"]["acyclic_set_is_largest"]
    assert "trusted" not in verified(cli, record).out
