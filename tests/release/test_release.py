"""What each release offered still works. Its own code wrote the files in its folder."""

import json
import pickle
import shutil
from pathlib import Path

import pytest

import hiprec
from hiprec._catalog.registry import find_quantity
from hiprec._tables.grid import read_assignments
from hiprec._tables.of_quantity import Checks
from hiprec._tables.plans import named_plan, quantity_plan
from hiprec._tables.production import document_of
from hiprec.testing import assert_agrees, golden_cases
from tests.command import hiprec_command as command
from tests.release import surface

RELEASE = Path(__file__).with_name("0.1.0")
SURFACES = {
    path.parent.name: json.loads(path.read_text())
    for path in sorted(RELEASE.parent.glob("*/surface.json"))
}
COLUMNS = json.loads((RELEASE / "columns.json").read_text())


def signature_breaks(old, new):
    """A call that was valid stays so, and means the same. Parameters may be added or widened."""
    for name, (kind, default) in old.items():
        now_kind, now_default = new.get(name, ("absent", ""))
        if kind != now_kind and now_kind != "POSITIONAL_OR_KEYWORD":
            yield f"{name} was {kind} and is {now_kind}"
        if default not in ("...", now_default) and now_default != "None":
            yield f"the default of {name} was {default} and is {now_default}"
    positional = [
        [n for n, (kind, _) in each.items() if "POSITIONAL" in kind] for each in (old, new)
    ]
    if positional[1][: len(positional[0])] != positional[0]:
        yield f"the positions were {positional[0]} and are {positional[1]}"
    for name, (kind, default) in new.items():
        if name not in old and default == "..." and not kind.startswith("VAR"):
            yield f"{name} is new and required"


def breaks(released, present):
    for name, old in released.items():
        if (new := present.get(name)) is None:
            yield f"{name} is gone"
        elif "parameters" in old:
            found = signature_breaks(old["parameters"], new["parameters"])
            yield from (f"{name}: {text}" for text in found)
        else:
            for key, members in old.items():
                if key not in new or not set(members) <= set(new[key]):
                    yield f"{name} has lost {key} {set(members) - set(new.get(key, ())) or ''}"


@pytest.mark.parametrize("version", ["0.1.0", "0.2.0"])
def test_names_arguments_commands_and_flags_are_kept(version):
    assert list(breaks(SURFACES[version], surface.names() | surface.commands())) == []


def test_a_loss_would_be_seen():
    changed = json.loads(json.dumps(SURFACES["0.1.0"]))
    del changed["hiprec.certify"], changed["hiprec table"]["--resume"]
    changed["hiprec.FerrersP"]["attributes"].remove("p")
    changed["hiprec.ferrers_p"]["parameters"] |= {
        "order": ["KEYWORD_ONLY", "1"],
        "sheet": ["KEYWORD_ONLY", "..."],
    }
    assert len(list(breaks(SURFACES["0.1.0"], changed))) == 5


def header(line):
    """The columns of a command's CSV. Those of a table are known before any row is computed."""
    verb, name, *assignments = [*line.split(), ""][: max(2, len(line.split()))]
    if verb == "table":
        plan = quantity_plan(name, read_assignments(assignments), None, None, Checks())
    elif verb == "regenerate":
        plan = named_plan(name, read_assignments(assignments), None, False)
    else:
        return command(f"{line} --format csv").out.splitlines()[0].split(",")
    return [column.name for column in document_of(plan, ()).columns]


@pytest.mark.parametrize("line", COLUMNS, ids=lambda line: "-".join(line.split()[:2]))
def test_csv_columns_are_kept_in_their_order(line, monkeypatch):
    monkeypatch.chdir(RELEASE)
    old, new = COLUMNS[line].split(","), header(line)
    assert [name for name in new if name in old] == old
    if line.startswith("table"):
        inputs = {spec.name for spec in find_quantity(line.split()[1]).accepted}
        assert not inputs & (set(new) - set(old)), "a new input belongs in `implicit`"


@pytest.mark.parametrize("suffix", ["csv", "json"])
def test_its_tables_are_read_as_points_and_audited(suffix):
    path = RELEASE / f"table.{suffix}"
    stored = command(f"audit {path} --quantity legendre-q --strict --format csv")
    assert stored.status == 0 and len(stored.rows()) == 8
    again = command(f"table legendre-q --points {path} --digits 12 --format csv")
    assert again.out == (RELEASE / "table.csv").read_text()


def test_its_descriptor_gives_the_same_verdicts():
    rows = command(f"audit {RELEASE}/mine.toml --format csv").rows()
    assert [row["verdict"] for row in rows] == ["correct", "wrong"]


def test_its_checkpoint_resumes_to_a_whole_file_of_this_release(tmp_path):
    line = "table legendre-q degree=0..3 x=2 --digits 12 --format csv"
    shutil.copy(RELEASE / "q.csv.checkpoint", tmp_path)
    resumed = command(f"{line} --output {tmp_path}/q.csv --resume")
    assert resumed.status == 0 and "after row 0 of 4; another release" in resumed.err
    assert (tmp_path / "q.csv").read_text() == command(line).out


def test_its_golden_set_verifies_and_serves_tests():
    verification = hiprec.verify_golden(RELEASE / "golden", sample=None)
    assert (verification.differences, verification.recomputed) == ((), 4)
    cases = golden_cases("ferrers-p", directory=RELEASE / "golden")
    assert_agrees(lambda **at: hiprec.ferrers_p(**at).p, cases, "p", rtol=1e-29, exact=True)


def test_its_pickled_results_open():
    stored = pickle.loads((RELEASE.with_name("0.2.0") / "result.pickle").read_bytes())
    assert stored == hiprec.evaluate(stored.quantity, digits=stored.digits, **stored.inputs)
