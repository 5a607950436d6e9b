import math
import re
import tomllib
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hiprec import AccuracyError
from hiprec._audit.subject.descriptor import published, read_descriptor
from hiprec._catalog.quantity import Quantity
from hiprec._files.reading.options import ReadOptions
from tests.support import approx

BESSEL = 'quantity = "spherical-bessel"\ninputs = { order = 0, x = "{x}" }\n'
J = '[[column]]\nname = "j"\nvalue = "j"\n'
NUMBER = '[[number]]\nname = "a"\nprinted = "1"\n'


@pytest.fixture
def evaluations(monkeypatch):
    """The digits of each evaluation; those above `most` are refused."""

    class Log(list):
        most = 10_000

    log, evaluate = Log(), Quantity.result_at

    def logged(self, point, digits, outputs):
        log.append(digits)
        if digits > log.most:
            raise AccuracyError(f"only {log.most} digits here", log.most)
        return evaluate(self, point, digits, outputs)

    monkeypatch.setattr(Quantity, "result_at", logged)
    return log


def test_ragged_rows_raw_text_and_a_second_reference(audit_descriptor):
    body = BESSEL + J + 'raw = "was"\nbeside.next.inputs = { order = "{n + 1}" }\n'
    body += '[[column]]\nname = "Half (x)"\nvalue = "{x} / 2"\n'
    rows = audit_descriptor(body, data='x,n,j,was,half (x)\n1,0,0.3012,"0,3012",\n3,0,,,1.5').rows()
    assert [(row["row"], row["column"], row["verdict"]) for row in rows] == [
        ("1", "j", "wrong"),
        ("2", "Half (x)", "correct"),
    ]
    assert (rows[0]["next_verdict"], rows[0]["raw"]) == ("correct", "0,3012")
    assert float(rows[0]["next_reference"]) == approx(math.sin(1) - math.cos(1), rel=1e-6)


def test_ratio_and_irrational_input(audit_descriptor):
    body = """[[number]]
        name = "ratio"
        printed = "1.41421 35623 73095 04880 16887"
        quantity = "spherical-bessel"
        inputs = { order = 0, x = "{pi/4}" }
        with.other.inputs = { x = "{pi/2}" }
        value = "j / other.j"
    """
    assert audit_descriptor(body).column("verdict") == ["correct"]


def test_cancellation_in_a_formula_is_paid_for(audit_descriptor):
    body = (
        NUMBER.replace('"1"', '"1.6667e-21"') + BESSEL.replace("{x}", "1e-10") + 'value = "1 - j"'
    )
    (row,) = audit_descriptor(body).rows()
    assert (row["verdict"], row["error_units"]) == ("correct", "0.33")


def test_bound_over_a_sweep(audit_descriptor):
    body = NUMBER.replace('"1"', '"-0.2"') + BESSEL
    (row,) = audit_descriptor(body + 'value = "j"\nclaim = "at-least"\nsweep.x = "1..9:0.5"').rows()
    assert row["verdict"] == "last-place"
    assert row["note"] == "a lower bound; smallest at x = 4.5"
    assert float(row["reference"]) == approx(math.sin(4.5) / 4.5, rel=1e-5)


def test_each_point_is_computed_once_to_the_digits_needed(audit_descriptor, evaluations):
    body = BESSEL + J + J.replace('"j"', '"y"')
    result = audit_descriptor(body, data="x,j,y\n1,0.8415,-0.54030231\n1.0,0.841,-0.540")
    assert result.column("verdict") == ["correct"] * 4
    assert evaluations == [11]


def test_near_tie_gets_more_digits(audit_descriptor, evaluations):
    # sin(1) = 0.84147098480789650665..., so this error is 0.5000000035 units.
    body = (
        NUMBER.replace('"1"', '"0.8"') + BESSEL.replace("{x}", "1") + 'value = "j + 0.0085290155"'
    )
    assert audit_descriptor(body).column("verdict") == ["last-place"]
    assert len(evaluations) > 1


def test_refused_reference_decides_what_it_can(audit_descriptor, evaluations):
    evaluations.most = 5
    data = "x,j\n1,0.841\n1,0.84147098\n1,0.85147098"
    result = audit_descriptor(BESSEL + J, data=data)
    assert result.column("verdict") == ["correct", "undecided", "wrong"]
    assert result.rows()[1]["note"] == "only 5 digits here"
    assert result.column("reference") == ["0.84147"] * 3
    evaluations.most = 0
    assert audit_descriptor(BESSEL + J, "--strict", data=data).status == 3


def test_max_digits(audit_descriptor, evaluations):
    result = audit_descriptor(BESSEL + J + "max_digits = 4", data="x,j\n1,0.84147098")
    assert (result.column("verdict"), evaluations) == (["undecided"], [4])


def test_descriptor_on_another_file(hiprec):
    files = {"d_toml": 'format = 1\ntitle = "T"\n' + BESSEL + J, "o_csv": "x;sinc\n1,0;0,8415"}
    arguments = "o.csv", "--descriptor", "d.toml", "--column", "sinc=j", "--strict"
    assert hiprec("audit", *arguments, **files).status == 0


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("", "no [[column]]"),
        ("titel = 1", "did you mean title"),
        ("[[column]", "not valid TOML"),
        ("[column]", "write it as [[column]]"),
        ("notes = 3\n" + BESSEL + J, "list of strings"),
        (BESSEL + J + J, "two entries"),
        (BESSEL + J + "vlaue = 1", "[[column]] 1: unknown key 'vlaue'"),
        (BESSEL + J.replace('value = "j"', 'value = "jj"'), "unknown output"),
        (BESSEL + J.replace('value = "j"', 'value = "a.j"'), "unknown with"),
        (BESSEL + J.replace('name = "j"', 'name = "k"'), "no column 'k'"),
        (BESSEL.replace("order = 0, ", "") + J, "needs order"),
        (BESSEL.replace("order", "ordre") + J, "unknown input"),
        (BESSEL.replace("0", "true") + J, "text or a number"),
        (BESSEL.replace("0", "1e99") + J, "not allowed"),
        (BESSEL.replace("{x}", "{x") + J, "do not pair"),
        (J, "needs a quantity"),
        (BESSEL + J + 'claim = "about"', "not one of"),
        (BESSEL + J + 'sweep.x = "1..2"', "take"),
        (BESSEL + J + 'sweep.t = "1..2"\ntake = "max"', "nothing uses {t}"),
        (BESSEL + J + 'sweep.x = "1..99999"\ntake = "max"', "limit"),
        (BESSEL + J + NUMBER + 'value = "j"', "must be swept"),
        (BESSEL + J + '[[plot]]\nx = "x"\ncolumns = ["k"]', "unknown [[column]]"),
        (BESSEL + J + '[[plot]]\nx = "x"\ncolumns = ["j"]\ncurve.t = "1"', "grids for just x"),
        ('read.decimal = "dot?"\n' + BESSEL + J, "decimal mark"),
    ],
)
def test_faults_are_named_before_anything_is_computed(audit_descriptor, evaluations, body, message):
    result = audit_descriptor(body, data="x,j\n1,0.8415")
    assert (result.status, result.out, evaluations) == (2, "", [])
    assert message in result.err


_KEYS = (
    "name printed raw quantity inputs inputs.x value with.a with.a.inputs beside.b beside.b.value"
)
_KEYS += " claim sweep sweep.x take tolerance max_digits meaning"
_VALUES = ['"j"', '"a.j"', '"{x}"', '"1..3"', '"max"', '""', "1", "-1", "0.5", "nan", "[]", "{}"]
_VALUES += ['"at-most"', '"ferrers-p"', "true", "1979-05-27", "[{}]", "{ order = 1 }"]


@settings(max_examples=settings().max_examples * 3)
@given(st.dictionaries(st.sampled_from(_KEYS.split()), st.sampled_from(_VALUES), max_size=3))
def test_any_entry_gives_a_report_or_a_message(audit_descriptor, keys):
    entry = {"name": '"j"', "value": '"j"'} | keys
    body = BESSEL + "[[column]]\n" + "".join(f"{key} = {text}\n" for key, text in entry.items())
    result = audit_descriptor(body, data="x,j\n1,0.8415")
    assert (result.status, len(result.rows())) in ((0, 1), (2, 0))
    assert result.err


def test_later_format_is_refused(hiprec):
    assert "format = 1" in hiprec("audit", "d.toml", d_toml="format = 2\nnew = 1").err


@pytest.mark.parametrize("name", published())
def test_shipped_descriptors_are_valid_and_cited(name):
    assert read_descriptor(published()[name], ReadOptions())[0].citation


def test_examples_of_the_manual_are_valid(tmp_path):
    page = (Path(__file__).parents[2] / "docs" / "guides" / "descriptors.md").read_text(
        encoding="utf-8"
    )
    (tmp_path / "t.csv").write_text("n,mu,mu_raw,kb,n0,s0,sigma\n1,1,,1,9,9,1")
    examples = re.findall(r"```toml\n(.*?)```", page, re.DOTALL)
    assert len(examples) >= 4
    for example in examples:
        parsed = tomllib.loads(example)
        head = "" if "format" in parsed else 'format = 1\ntitle = "T"\n'
        (tmp_path / "d.toml").write_text(head + example, encoding="utf-8")
        data = str(tmp_path / "t.csv") if "column" in parsed else None
        assert read_descriptor(tmp_path / "d.toml", ReadOptions(), data)[0].entries


def test_a_descriptor_does_not_drop_a_mark(audit_descriptor):
    body = 'quantity = "spherical-bessel"\ninputs = { order = 0, x = "{x}" }\n'
    result = audit_descriptor(
        body + 'column = [{ name = "j", value = "j" }]', data="x,j (%)\n1,84.15"
    )
    assert result.column("verdict") == ["undecided"] and "column_2" in result.err


@pytest.mark.parametrize("option", ["a=-j", "a=j*", "x=-x"])
def test_a_formula_is_not_taken_for_a_name(audit_descriptor, option):
    result = audit_descriptor(BESSEL + J, "--column", option, data="x,a,j\n1,-0.8415,0.8415")
    assert result.status == 2 and "not the formula" in result.err


def test_a_prime_is_part_of_a_name_and_a_minus_in_a_header_is_not(audit_descriptor):
    body = 'quantity = "spherical-bessel"\ninputs = { order = 0, x = "{x}" }\n'
    primed = body + 'column = [{ name = "j_prime", value = "dj" }]'
    result = audit_descriptor(primed, "--column", "a=j'", data="x,a\n1,-0.3012")
    assert result.column("verdict") == ["correct"]
    negated = audit_descriptor(
        body + 'column = [{ name = "j", value = "j" }]', data="x,-j\n1,-0.8415"
    )
    assert negated.column("verdict") == ["undecided"]
