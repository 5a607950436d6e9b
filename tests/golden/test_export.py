import csv
import json
import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pyarrow.parquet
import pytest

import hiprec
from hiprec._catalog.definition import Case
from hiprec._cli.main import run
from hiprec._golden import export as exporting
from hiprec._golden.manifest import read_manifest
from hiprec._golden.model import STATES
from hiprec.testing import assert_agrees, golden_cases
from tests.golden.small_catalog import CASES, install, small_quantities


def contents(directory):
    return {path.name: path.read_bytes() for path in directory.iterdir()}


def export(directory, *arguments):
    return run(["golden", "export", str(directory), "--jobs=1", *arguments])


def test_the_small_set_reaches_the_states(small_set):
    manifest = read_manifest(small_set)
    cases = [case for name in CASES for case in manifest.read_quantity(name).cases]
    reached = {value.state for case in cases for _, value in case.parts()}
    assert reached == set(STATES) - {"too-few-digits"}


def test_the_same_bytes_from_another_process_with_two_jobs(tmp_path):
    arguments = ["--quantity=spheroidal-joining-factor", "--quantity=modified-spherical-bessel"]
    arguments += ["--format=c", "--format=fortran", "--format=parquet"]
    assert export(tmp_path / "first", *arguments) == 0
    subprocess.run(
        [
            sys.executable,
            "-m",
            "hiprec",
            "golden",
            "export",
            "second",
            "--jobs=2",
            *arguments[::-1],
        ],
        check=True,
        cwd=tmp_path,
        env={**os.environ, "PYTHONHASHSEED": "7", "PYTHONPATH": os.pathsep.join(sys.path)},
    )
    assert len(contents(tmp_path / "first")) == 9
    assert contents(tmp_path / "first") == contents(tmp_path / "second")


@pytest.mark.parametrize("name", CASES)
def test_csv_and_parquet_hold_what_json_does(small_set, name):
    cases = json.loads((small_set / f"{name}.json").read_text())["cases"]
    rows = list(csv.DictReader((small_set / f"{name}.csv").read_text().splitlines()))
    records = pyarrow.parquet.read_table(small_set / f"{name}.parquet").to_pylist()
    for case, row, record in zip(cases, rows, records, strict=True):
        expected = {"id": case["id"], "tag": case["tag"], **case["inputs"]}
        doubles = dict(case["inputs_binary64"])
        for output, value in case["outputs"].items():
            parts = {f"{output}_{k}": v for k, v in value.items()} if "re" in value else None
            for key, part in (parts or {output: value}).items():
                expected |= {key: part["decimal"], f"{key}_state": part["state"]}
                doubles[key] = part["binary64"]
        assert expected.items() <= row.items()
        assert expected.items() <= record.items()
        assert record["digits"] == int(row["digits"]) == case["digits"]
        for key in (key for key in row if key.endswith("_binary64")):
            text = doubles.get(key.removesuffix("_binary64"))
            assert row[key] == (text or "")
            assert text == (None if record[key] is None else record[key].hex())


def test_only_exact_inputs_are_given_as_doubles(small_set):
    def doubles(name):
        cases = json.loads((small_set / f"{name}.json").read_text())["cases"]
        return [case["inputs_binary64"] for case in cases]

    assert "x" not in doubles("spherical-bessel")[2]
    degrees, radians = doubles("cone-mode")
    assert float.fromhex(degrees["theta0_deg"]) == 165
    assert float.fromhex(radians["theta0_rad"]) == 2.875


def test_a_complex_case_is_in_two_parts_and_the_real_ones_keep_their_columns(small_set):
    *reals, row = csv.DictReader((small_set / "legendre-p.csv").read_text().splitlines())
    assert all(real["p"] and real["x_binary64"] and not real["p_re"] for real in reals)
    x, p = (
        complex(*(float.fromhex(row[f"{name}_{part}_binary64"]) for part in ("re", "im")))
        for name in "xp"
    )
    assert (row["x"], row["p"], x, p) == ("1.5-0.25j", "", 1.5 - 0.25j, (3 * x * x - 1) / 2)
    cases = golden_cases("legendre-p", directory=small_set, x=x)
    assert_agrees(lambda x: (3 * x * x - 1) / 2, cases, "p", ulps=0.5)


def test_a_new_export_removes_only_its_own_stale_files(own_set, monkeypatch):
    install(monkeypatch, small_quantities())
    (own_set / "notes.txt").write_text("mine")
    (own_set / "hiprec_golden.h").write_text("edited")
    assert export(own_set, "--quantity=cone-mode") == 0
    kept = {"notes.txt", "hiprec_golden.h", "cone-mode.json", "cone-mode.csv", "manifest.json"}
    assert set(contents(own_set)) == kept


def test_a_case_that_fails_leaves_the_earlier_set(own_set, monkeypatch, capsys):
    before = contents(own_set)
    first, *others = small_quantities()
    broken = replace(first, kernel=lambda ctx, **_: dict.fromkeys(first.outputs, ctx.zero))
    install(monkeypatch, [*others, broken])
    assert export(own_set) == 3
    assert "legendre-p-" in capsys.readouterr().err
    assert contents(own_set) == before


def test_a_full_disk_leaves_the_earlier_set(own_set, monkeypatch):
    before, write = contents(own_set), Path.write_bytes
    install(monkeypatch, small_quantities())

    def full(path, content):
        if "legendre-p.json" in path.name:
            raise OSError(28, "No space left on device")
        return write(path, content)

    monkeypatch.setattr(Path, "write_bytes", full)
    assert export(own_set) == 4
    assert contents(own_set) == before


def test_refusals_come_before_any_work(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr("hiprec._golden.export.compute_case", None)
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    (tmp_path / "manifest.json").write_text('{"name": "a web page"}')
    for directory, arguments, message in [
        (tmp_path / "manifest.json" / "below", [], "is not a folder"),
        (tmp_path, [], "as a golden manifest"),
        (tmp_path / "new", ["--quantity=ferrers"], "did you mean"),
        (tmp_path / "new", ["--format=parquet"], "`parquet` extra"),
    ]:
        assert export(directory, *arguments) == 2
        assert message in capsys.readouterr().err
    assert contents(tmp_path) == {"manifest.json": b'{"name": "a web page"}'}


def bases(directory, name):
    return {case.basis for case in read_manifest(directory).read_quantity(name).cases}


def test_a_case_is_certified_where_a_proof_succeeds(small_set, tmp_path, monkeypatch):
    assert bases(small_set, "cone-mode") == {"certified"}
    assert bases(small_set, "flat-cone-gtd") == {"estimated"}
    install(monkeypatch, small_quantities())
    monkeypatch.setitem(sys.modules, "flint", None)
    assert hiprec.export_golden(tmp_path, quantities="cone-mode") == {"cone-mode": 2}
    assert bases(tmp_path, "cone-mode") == {"estimated"}
    assert hiprec.verify_golden(small_set, quantities=["cone-mode"]).ok


def test_an_update_computes_only_what_it_must_and_gives_the_bytes_of_an_export(
    small_set, own_set, monkeypatch
):
    first, *others = small_quantities()
    computed, compute = [], exporting.compute_case
    monkeypatch.setattr(exporting, "compute_case", lambda r: computed.append(r.id) or compute(r))
    install(
        monkeypatch, [replace(first, cases=(*first.cases, Case("new", "degree=1 x=2"))), *others]
    )
    assert export(own_set, "--update") == 0
    assert len(computed) == 1 and read_manifest(own_set).quantities[first.name] == 5
    install(monkeypatch, [first, *others])
    assert export(own_set, "--update", f"--quantity={first.name}") == 0
    assert len(computed) == 5 and contents(own_set) == contents(small_set)


def test_a_set_of_another_release_is_not_updated(own_set, monkeypatch):
    monkeypatch.setattr("hiprec._installation.__version__", "9.9")
    with pytest.raises(hiprec.InputError, match="never mixed"):
        hiprec.export_golden(own_set, quantities="cone-mode", update=True)


def test_a_copy_is_the_export_without_the_computing(small_set, tmp_path, monkeypatch):
    monkeypatch.setattr(exporting, "compute_case", None)
    formats = ["--format=c", "--format=fortran", "--format=parquet"]
    assert run(["golden", "copy", str(tmp_path), f"--source={small_set}", *formats]) == 0
    assert contents(tmp_path) == contents(small_set)


def test_a_copy_names_the_release_that_computed_it(tmp_path):
    old = Path(__file__).parents[1] / "release" / "0.1.0" / "golden"
    counts = hiprec.copy_golden(tmp_path, source=old, quantities="ferrers-p", formats="c")
    assert counts == {"ferrers-p": read_manifest(old).quantities["ferrers-p"]}
    assert read_manifest(tmp_path).versions["hiprec"] == "0.1.0"
    assert contents(tmp_path)["ferrers-p.json"] == contents(old)["ferrers-p.json"]


def test_the_shipped_set_is_copied_by_default(tmp_path):
    hiprec.copy_golden(tmp_path, quantities="legendre-q", formats="fortran")
    assert contents(tmp_path)["legendre-q.json"] == read_manifest().read_file("legendre-q.json")
    assert b"hiprec_legendre_q" in contents(tmp_path)["hiprec_golden.f90"]


def test_a_copy_refuses_a_changed_set_its_own_folder_and_a_missing_quantity(own_set, tmp_path):
    with pytest.raises(hiprec.InputError, match="name another folder"):
        hiprec.copy_golden(own_set, source=own_set, quantities="ferrers-p")
    with pytest.raises(hiprec.InputError, match="unknown quantity of the stored set"):
        hiprec.copy_golden(tmp_path / "copy", source=own_set, quantities="disk-field")
    (own_set / f"{next(iter(CASES))}.json").write_text("{}")
    with pytest.raises(hiprec.InputError, match="checksum"):
        hiprec.copy_golden(tmp_path / "copy", source=own_set)
    assert not (tmp_path / "copy").exists()
