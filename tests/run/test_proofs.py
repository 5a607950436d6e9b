import json
import os
import signal
import subprocess
import sys
import time
from unittest.mock import Mock

import psutil
import pytest

import hiprec
from hiprec._catalog.certificates import Proof
from hiprec._errors import Contradiction
from hiprec._run import isolation, proofs
from hiprec._run.isolation import isolated_call
from tests.command import hiprec_command

pytest.importorskip("flint")
pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs fork")

LATE = "the proof was not finished in 0.02 s"
TABLE = "table legendre-q degree=1,301,302,2 x=2 --outputs q --digits 8 --certify"


@pytest.fixture
def endless(monkeypatch):
    """Proofs at a degree above 300 never return to Python."""
    balls = Proof.balls

    def stuck(proof, result):
        if result.inputs.get("degree", 0) > 300:
            sum(range(1 << 62))
        return balls(proof, result)

    monkeypatch.setattr(Proof, "balls", stuck)


def q(degree):
    return hiprec.legendre_q(degree, x=2, outputs="q", digits=8)


def test_a_proof_that_is_cut_short_is_estimated_and_can_be_made_later(endless, monkeypatch):
    with pytest.warns(RuntimeWarning, match=LATE):
        late = hiprec.certify(q(301), seconds=0.02)
    assert (late.basis, late.unproved, late.decimals) == ("estimated", LATE, q(301).decimals)
    with pytest.warns(RuntimeWarning, match=LATE):
        assert list(hiprec.certify(q([301, 1]), seconds=0.02).basis) == ["estimated", "certified"]
    monkeypatch.undo()
    proved = hiprec.certify(late)
    assert proved.basis == "certified" and not proved.labels


def test_a_modest_proof_needs_no_process(monkeypatch):
    monkeypatch.setattr(proofs, "isolated_call", None)
    assert hiprec.certify(q(200)).basis == "certified"


def test_a_contradiction_comes_through_from_the_worker():
    right = q(400)
    wrong = type(right)(right.quantity, right.inputs, q(401).decimals, 8, "estimated")
    with pytest.raises(Contradiction):
        hiprec.certify(wrong)


def test_without_fork_the_time_is_checked_between_enclosures(monkeypatch):
    monkeypatch.setattr("hiprec._run.processes._start_method", lambda: "spawn")
    assert hiprec.certify(q(301)).basis == "certified"
    monkeypatch.setattr(Proof, "balls", lambda *_: sum(range(3_000_000)) and None)
    with pytest.warns(RuntimeWarning, match="not finished"):
        assert hiprec.certify(q(301), seconds=0.001).basis == "estimated"


def test_a_proof_is_made_here_if_no_process_can_be_had(monkeypatch):
    monkeypatch.setattr(os, "fork", Mock(side_effect=BlockingIOError))
    assert hiprec.certify(q(301)).basis == "certified"


def test_a_worker_that_dies_proves_nothing(monkeypatch):
    monkeypatch.setattr(Proof, "balls", lambda *_: os.kill(os.getpid(), signal.SIGKILL))
    with pytest.warns(RuntimeWarning, match="the process died"):
        assert hiprec.certify(q(301)).basis == "estimated"


def pid(_):
    return os.getpid()


def test_the_worker_is_kept_until_it_has_been_idle(monkeypatch):
    assert isolated_call(pid, None, 5) == isolated_call(pid, None, 5) != os.getpid()
    isolation.dismiss_worker()
    monkeypatch.setattr(isolation, "_IDLE_SECONDS", 0.2)
    first = isolated_call(pid, None, 5)
    os.waitid(os.P_PID, first, os.WEXITED | os.WNOWAIT)
    second = isolated_call(pid, None, 5)
    assert isinstance(second, int) and second != first


@pytest.mark.parametrize("format_", ["text", "json", "csv"])
def test_eval_says_why(endless, format_):
    line = "eval legendre-q degree=301 x=2 --outputs q --certify --proof-seconds 0.02"
    done = hiprec_command(f"{line} --format {format_}")
    assert done.status == 3 and "estimated" in done.out and "certified" not in done.out
    assert done.err.count(LATE) == 1 and (LATE in done.out) == (format_ != "csv")


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_table_claims_only_the_proofs_that_were_made(endless, jobs):
    done = hiprec_command(f"{TABLE} --proof-seconds 0.02 --format csv --jobs {jobs}")
    bases = [row["basis"] for row in done.rows()]
    assert done.status == 3 and bases == ["certified", "estimated", "estimated", "certified"]
    assert f"rows 2 to 3 (of 4) are only estimated: {LATE}" in done.err


def test_a_resumed_table_remembers_its_lapses(endless, tmp_path, monkeypatch):
    line = f"{TABLE} --output {tmp_path}/q.json --jobs 1"
    with monkeypatch.context() as patch:
        patch.setattr("hiprec._tables.production.save", Mock(side_effect=KeyboardInterrupt))
        assert hiprec_command(f"{line} --proof-seconds 0.02").status == 130
    assert hiprec_command(f"{line} --resume").status == 3
    stored = json.loads((tmp_path / "q.json").read_text())
    assert '"basis": "certified"' not in json.dumps({**stored, "rows": None})
    assert any(LATE in note for note in stored["notes"])


def test_a_lapse_does_not_replace_a_stored_proof(tmp_path, request):
    line = f"{TABLE} --output {tmp_path}/q.csv --jobs 1"
    assert hiprec_command(line).status == 0
    proved = (tmp_path / "q.csv").read_text()
    request.getfixturevalue("endless")
    isolation.dismiss_worker()
    refused = hiprec_command(f"{line} --proof-seconds 0.02")
    assert "holds 8 certified digits" in refused.err and (tmp_path / "q.csv").read_text() == proved
    (tmp_path / "q.csv").unlink()
    assert [hiprec_command(f"{line} --proof-seconds 0.02").status for _ in range(2)] == [3, 3]


def test_a_named_table_is_not_called_certified(monkeypatch):
    attempt = proofs.Prover._attempt
    monkeypatch.setattr(
        proofs.Prover,
        "_attempt",
        lambda prover, each: LATE if each.inputs.get("index") == 2 else attempt(prover, each),
    )
    with pytest.warns(RuntimeWarning, match=r"row 2 \(of 2\)"):
        table = hiprec.regenerate("appendix-b", rows=2, digits=8, certify=True, proof_seconds=9)
    assert "8 significant digits, estimated" in str(table) and "certified" not in str(table)


def test_the_rows_of_a_mode_share_the_proof_of_its_eigenvalue_or_its_lapse(monkeypatch):
    attempt = Mock(side_effect=lambda each: LATE if "eigenvalue" in each.decimals else each)
    monkeypatch.setattr(proofs.Prover, "_attempt", attempt)
    size = {"c": 1, "max_degree": 0, "terms": 3, "digits": 7}
    with pytest.warns(RuntimeWarning, match=r"rows 1 to (\d+) \(of \1\)"):
        table = hiprec.regenerate("stratton-morse", **size, certify=True, proof_seconds=8)
    assert attempt.call_count == len(table) + 1


@pytest.mark.slow
def test_a_golden_case_is_never_stored_or_passed_with_a_lapse(monkeypatch, tmp_path):
    name = "modified-spherical-bessel"
    monkeypatch.setattr(proofs.Prover, "_attempt", lambda prover, _: f"late at {prover.seconds:g}")
    assert "late at 86400" in hiprec.verify_golden(quantities=name, sample=3).differences[0]
    with pytest.raises(hiprec.AccuracyError, match="late at 86400"):
        hiprec.export_golden(tmp_path, quantities=name)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("options", "told"),
    [("--proof-seconds 5", "only with --certify")]
    + [(f"--certify --proof-seconds {bad}", "proof_seconds") for bad in ("0", "-1", "nan", "inf")],
)
def test_bad_seconds_are_refused(options, told):
    for line in ("eval legendre-q degree=1 x=2", "regenerate appendix-b"):
        refused = hiprec_command(f"{line} {options}")
        assert refused.status == 2 and told in refused.err


@pytest.mark.slow
def test_a_proof_that_holds_the_gil_ends_with_a_killed_program():
    code = "from hiprec._run.isolation import isolated_call as call; call(sum, range(1 << 62), 60)"
    with subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE) as process:
        while not any(c.cpu_times().user > 0.3 for c in psutil.Process(process.pid).children()):
            time.sleep(0.05)
        process.kill()
        process.communicate(timeout=20)  # Ends only when no worker holds the pipes.
    assert process.returncode == -signal.SIGKILL
