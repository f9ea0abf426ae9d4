import csv
import inspect
import json
import typing
from fractions import Fraction

import numpy as np
import pytest
import sympy

import icreport
from icreport import InputError, LimitError, index_code, table
from tests.support import oracle


def test_the_public_names_are_these():
    functions = "air_matrix build check index_code multipliers region report table verify __version__"
    classes = "IndexCode Region Report Table Verdict Verification"
    errors = "IcreportError InputError InvalidCodeError LimitError OutputError"
    assert set(icreport.__all__) == {*functions.split(), *classes.split(), *errors.split()}


def test_json_is_format_1(tmp_path):
    (path,) = index_code(3, 1).report().write(tmp_path / "a.json")
    data = json.loads(path.read_text())
    assert [data[key] for key in ("format", "K", "dimension", "length", "field")] == [1, 3, 1, 2, None]
    assert data["symbols"] == [[[1, 1, 1], [3, 1, 1]], [[2, 1, 1], [3, 1, 1]]]
    first = {"receiver": 1, "message": 1, "component": 1, "symbols": [[1, 1], [2, -1]], "known": [[2, 1, 1]]}
    assert data["decoding"][0] == first
    assert data["optimality"].items() >= {"status": "optimal", "lower_bound": "2"}.items()


def test_variants_and_collections_export_each_code(tmp_path):
    (path,) = index_code(7, 3).report(variants=True).write(tmp_path / "a.json")
    known = [oracle.known_sets(7, 3, dual=True), oracle.known_sets(7, 3, permute=2), oracle.known_sets(7, 4, U=1)]
    for variant, sets in zip(json.loads(path.read_text())["variants"], known, strict=True):
        oracle.assert_export_decodes(variant, sets)
    icreport.report([index_code(3, 1), index_code(5, 1, U=1)]).write(path)
    assert [each["optimality"]["lower_bound"] for each in json.loads(path.read_text())["instances"]] == ["2", "5/2"]


@pytest.mark.parametrize("variant", [{}, {"U": 2}, {"permute": 3}, {"shift": 2}])
def test_the_equations_hold_in_sympy(variant):
    code, y = index_code(11, 4, **variant), sympy.IndexedBase("y")
    sent = {y[j]: value for j, value in enumerate(code.symbols, 1)}
    assert len(code.equations) == 11 * code.dimension
    assert all(sympy.expand(each.rhs.xreplace(sent)) == each.lhs for each in code.equations)
    assert [code.symbol(j) for j in range(1, code.length + 1)] == code.symbols


@pytest.mark.parametrize("field", [None, 2, 7, 4, 9])
@pytest.mark.parametrize("variant", [{}, {"U": 2}, {"dual": True}, {"shift": 3}])
@pytest.mark.parametrize("payload", [(), (3,)])
def test_random_messages_make_the_round_trip(field, variant, payload):
    code = index_code(13, 5, field=field, **variant)
    shape = (13, *([code.dimension] if code.dimension > 1 else []), *payload)
    messages = np.random.default_rng(0).integers(0, field or 256, shape, dtype=np.uint8)
    sent = code.encode(messages)
    if field in (None, 2, 7):
        expected = np.tensordot(code.array, messages.reshape(-1, *payload).astype(int), (0, 0))
        assert np.array_equal(sent, expected % field if field else expected)
    for k, knows in enumerate(oracle.known_sets(13, 5, **variant), 1):
        assert np.array_equal(code.decode(k, sent, {m: messages[m - 1] for m in knows}), messages[k - 1])


@pytest.mark.parametrize(
    "messages",
    [[2**70, -1, 2**63], [-1, 2**63 + 1, 3], [0.5, 1.25, -2.0], [Fraction(1, 3), 1, 2], sympy.symbols("a:c")],
)
def test_other_kinds_of_value_stay_exact(messages):
    code = index_code(3, 1)
    assert code.decode(1, code.encode(messages), {2: messages[1]}) == messages[0]


@pytest.mark.parametrize("messages", [b"\x05\x07\x09", sympy.Matrix([[5, 7, 9]]), sympy.Matrix([5, 7, 9])])
def test_bytes_and_sympy_vectors_are_messages(messages):
    assert index_code(3, 1).encode(messages).tolist() == [14, 16]


def test_a_problem_that_skips_messages_gets_a_warning(cli):
    assert "reach 23, but no receiver wants or knows 19 of" in cli("show --problem (1|23),(2|3),(3|1)").err
    assert cli("show --problem (1|2,3),(2|3),(3|1)").err == ""


def test_one_piece_of_a_huge_code_needs_no_other():
    code = index_code(10**9, 370_000_001)
    assert str(code.symbol(1)) == "x[1] + x[630000000]"
    assert str(code.equation(10**9).rhs) == "-x[370000001] + y[370000001]"
    with pytest.raises(LimitError):
        _ = code.matrix


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda code: code.encode([1, 2]), "shape"),
        (lambda code: code.encode("abc"), "shape"),
        (lambda code: code.decode(1, [1, 2], {}), "needs message 2"),
        (lambda code: code.decode(4, [1, 2], {}), "receiver 4 is out of range"),
        (lambda code: code.equation(1, message=2), "already knows"),
        (lambda code: code.symbol(0), "use 1 to 2"),
        (lambda code: code.report(stlye="ieee"), "did you mean 'style'"),
        (lambda code: code.report().write(), "needs a path"),
        (lambda code: icreport.report([code, code]), "listed twice"),
        (lambda _: index_code(3, 1, field=3).encode([0.5, 1, 1]), "integers"),
        (lambda _: index_code(3, 1, field=2).encode([200, 1, 1]), "from 0 to 1"),
        (lambda code: code.encode([1, None, 3]), "must hold numbers"),
        (lambda _: icreport.check("[1 0; 0 1]", 2, 0), "name of a file"),
        (lambda _: index_code(3.0, 1), "whole number"),
        (lambda _: index_code(True, 0), "whole number"),
        (lambda _: index_code(3, 1, code="mds").lambda_chain, "only code"),
        (lambda _: icreport.air_matrix(2, 3), "m >= n"),
    ],
)
def test_misuse_is_an_input_error(call, words):
    with pytest.raises(InputError, match=words):
        call(index_code(3, 1))


def test_a_table_skips_what_does_not_exist(tmp_path):
    made = table("3..4", [2, 3], U=range(2))
    assert [(row["K"], row["D"], row["U"]) for row in made.rows] == [(3, 2, 0), (4, 2, 0), (4, 2, 1), (4, 3, 0)]
    as_csv, as_json = table(44, 17).write(tmp_path / "a.csv", tmp_path / "a.json")
    row = next(csv.DictReader(as_csv.read_text().splitlines()))
    assert [row[key] for key in ("lambda_chain", "length", "rate", "capacity", "nonzero")] == [
        *("10 7 3 1", "27", "1/27", "1/27", "70")
    ]
    assert json.loads(as_json.read_text())["rows"][0]["lambda_chain"] == [10, 7, 3, 1]


def test_everything_public_has_an_example():
    public = {name: getattr(icreport, name) for name in icreport.__all__ if name != "__version__"}
    for kind in (icreport.IndexCode, icreport.Report, icreport.Table, icreport.Region, icreport.Verdict):
        public |= {name: getattr(kind, name) for name in dir(kind) if not name.startswith("_")}
    assert [name for name, each in public.items() if ">>>" not in (each.__doc__ or "")] == []


def test_the_public_functions_have_typed_signatures():
    def positional(function):
        return [name for name, each in inspect.signature(function).parameters.items() if each.kind != each.KEYWORD_ONLY]

    functions = (icreport.index_code, icreport.check, icreport.table, icreport.report)
    assert list(map(positional, functions)) == [["K", "D"], ["matrix", "K", "D"], ["K", "D"], ["codes"]]
    assert typing.get_type_hints(icreport.index_code)["dual"] is bool
    assert inspect.signature(icreport.report).parameters["style"].default == "article"
    assert icreport.report(codes=[icreport.index_code(2, 1)], title="A").latex()


def test_every_public_function_explains_its_parameters_its_result_and_its_errors():
    functions = [getattr(icreport, name) for name in icreport.__all__]
    for kind in filter(inspect.isclass, list(functions)):
        functions += [getattr(kind, name) for name in dir(kind) if not name.startswith("_")]
    for function in filter(inspect.isfunction, functions):
        signature, text = inspect.signature(function), inspect.getdoc(function)
        due = [f"\n    {name}: " for name in signature.parameters if name != "self"] + ["\nRaises:"]
        due += [] if signature.return_annotation is None else ["\nReturns:"]
        assert [each for each in due if each not in text] == [], function


@pytest.mark.parametrize("name", ["runs/--final-copy.csv", "a -K 3.csv", "--code air"])
def test_a_users_text_is_never_respelled(name):
    with pytest.raises(InputError) as error:
        icreport.check(name, K=3, D=1)
    assert name in str(error.value)


def test_each_front_end_spells_an_option_in_its_own_way(cli, tmp_path):
    (tmp_path / "icreport.toml").write_text(
        'format = 1\n[[output]]\npath = "--a-b-c.tex"\nK = 9\nD = 1\ncode = "mds"\nfield = 2'
    )
    assert (
        "--code mds needs a field of at least K = 9 elements, not 2; try --field 11"
        in cli("show -K 9 -D 1 --code mds --field 2").err
    )
    assert (
        '(--a-b-c.tex): code = "mds" needs a field of at least K = 9 elements, not 2; try field = 11'
        in cli("build").err
    )
    with pytest.raises(InputError, match=r'^code="mds" needs .* try field=11$'):
        index_code(9, 1, code="mds", field=2)
