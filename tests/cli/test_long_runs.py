import contextlib
import json
import os
import resource
import signal
import subprocess
import sys
import time
from pathlib import Path
from unittest.mock import Mock

import psutil
import pytest

import hiprec
from hiprec._cli.main import run
from tests.command import hiprec_command as command
from tests.command import hiprec_process

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses Linux's signals and devices")

TABLE = (
    "table cone-mode boundary=neumann order=2 theta0=100deg index=1..90 --digits 61 --format csv"
)


@pytest.fixture(scope="module")
def serial():
    return command(f"{TABLE} --jobs 1").out


def wait_for(condition):
    for _ in range(12_000):
        if condition():
            return
        time.sleep(0.005)
    raise AssertionError("it never happened")


def hear_interrupts():
    """A shell starts background jobs with Ctrl-C ignored, and children inherit that."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def under_way(output, jobs=1):
    """A run in a process of its own that has finished a few rows."""
    checkpoint = Path(f"{output}.checkpoint")
    process = hiprec_process(
        f"{TABLE} --output {output} --jobs {jobs}",
        start_new_session=True,
        preexec_fn=hear_interrupts,
    )
    wait_for(lambda: checkpoint.exists() and checkpoint.read_bytes().count(b"\n") > 3)
    return process, checkpoint


@pytest.mark.parametrize("jobs", ["--jobs 2", "", "--jobs 5"])
@pytest.mark.sampled(3)
def test_workers_give_the_same_bytes(serial, jobs):
    assert hiprec_process(f"{TABLE} {jobs}").communicate() == (serial, "")


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("how", "jobs"), [(signal.SIGINT, 1), (signal.SIGINT, 2), (signal.SIGKILL, 2)]
)
def test_an_interrupted_run_resumes_to_the_same_file(tmp_path, serial, how, jobs):
    output = tmp_path / "modes.csv"
    output.write_text("earlier")
    process, _ = under_way(output, jobs)
    (os.killpg if how == signal.SIGINT else os.kill)(process.pid, how)
    _, messages = process.communicate(timeout=60)  # Ends only when no worker holds the pipes.
    if how == signal.SIGINT:
        assert process.returncode == 130 and "--resume" in messages and "Traceback" not in messages
    assert output.read_text() == "earlier"
    resumed = command(f"{TABLE} --output {output} --resume --jobs 1")
    assert resumed.status == 0 and "after row 0 " not in resumed.err
    assert output.read_text() == serial and list(tmp_path.iterdir()) == [output]


def test_a_dead_worker_ends_the_run_cleanly(tmp_path):
    process, checkpoint = under_way(tmp_path / "modes.csv", jobs=2)
    psutil.Process(process.pid).children()[0].kill()
    _, messages = process.communicate(timeout=60)
    assert process.returncode == 4 and "worker process died" in messages and checkpoint.exists()


def test_damaged_foreign_and_busy_checkpoints_are_detected(tmp_path, serial):
    output = tmp_path / "modes.csv"
    process, checkpoint = under_way(output)
    process.send_signal(signal.SIGSTOP)
    assert "another run is writing" in command(f"{TABLE} --output {output}").err
    process.kill()
    process.communicate()
    whole = checkpoint.read_bytes()
    for other in (TABLE.replace("61", "62"), TABLE.replace("100deg", "101deg")):
        refused = command(f"{other} --output {output} --resume")
        assert refused.status == 2 and "another request" in refused.err
        assert checkpoint.read_bytes() == whole
    lines = whole.splitlines(keepends=True)
    for damaged in (lines[2][:-9], lines[2].replace(b"1", b"2") + lines[3]):
        checkpoint.write_bytes(lines[0] + lines[1] + damaged)
        resumed = command(f"{TABLE} --output {output} --resume --jobs 1")
        assert "after row 1 of 90; a torn record" in resumed.err and output.read_text() == serial


def test_rows_of_another_release_are_computed_again(tmp_path, monkeypatch):
    line = f"table legendre-q degree=0..3 x=2 --output {tmp_path}/q.csv"

    def interrupted_as(release):
        with monkeypatch.context() as patch:
            patch.setattr("hiprec._installation.__version__", release)
            patch.setattr("hiprec._tables.production.save", Mock(side_effect=KeyboardInterrupt))
            assert command(line).status == 130
        return command(f"{line} --resume").err

    assert "after row 4 of 4" in interrupted_as(hiprec.__version__)
    assert "after row 0 of 4; another release" in interrupted_as("9.9")


@pytest.mark.sampled(2)
@pytest.mark.parametrize("line", ["table ferrers-p degree=1..60 x=0.3", "list --manual"])
def test_a_full_disk_leaves_the_earlier_file_whole(tmp_path, line):
    output = tmp_path / "out.txt"
    output.write_text("earlier")
    process = hiprec_process(
        f"{line} --output {output}",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (4000, 4000)),
        env={**os.environ, "PYTHONDONTWRITEBYTECODE": "1"},
    )
    _, messages = process.communicate()
    assert process.returncode == 4 and "File too large" in messages and "Traceback" not in messages
    assert output.read_text() == "earlier" and not list(tmp_path.glob(".*"))


def test_a_full_standard_output_gets_one_line():
    with open("/dev/full", "w") as full:
        process = hiprec_process("eval ferrers-p degree=1 x=0.3", stdout=full)
        _, messages = process.communicate()
    assert (process.returncode, messages) == (
        4,
        "hiprec: could not finish: No space left on device\n",
    )


def test_an_interrupt_that_also_ends_the_reader_leaves_nothing_to_flush(monkeypatch):
    reader, writer = os.pipe()
    os.close(reader)
    monkeypatch.setattr("hiprec._cli.tabulate.stream", Mock(side_effect=KeyboardInterrupt))
    with open(writer, "w") as pipe, contextlib.redirect_stdout(pipe):  # Closing flushes it.
        print("a row")
        assert run(["table", "legendre-p", "degree=1", "x=2"]) == 130


@pytest.mark.parametrize("jobs", [1, 2])
def test_rows_stream_and_a_closed_pipe_ends_the_run(jobs):
    with hiprec_process(
        f"table legendre-p degree=1 x=2..9000000 --format csv --jobs {jobs}"
    ) as process:
        assert process.stdout.readline().startswith("degree,")
        assert process.stdout.readline().startswith("1,0,2,2.000")
        process.stdout.close()
        assert process.stderr.read() == "hiprec: the output pipe was closed\n"
    assert process.returncode == 141


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    "line",
    [
        "table ferrers-q degree=-1..300 x=0.5 --outputs q --digits 5 --format csv --plot {}",
        "audit tests/release/0.1.0/mine.toml --strict --plot {}",
        "eval ferrers-p degree=1",
        "table --no-such-option",
    ],
)
def test_a_pipe_closed_on_both_streams_gives_141_and_the_plot(tmp_path, line):
    reader, writer = os.pipe()
    os.close(reader)
    plot, root = tmp_path / "plot.svg", Path(__file__).parents[2]
    with hiprec_process(line.format(plot), stdout=writer, stderr=writer, cwd=root) as process:
        os.close(writer)
    assert process.returncode == 141 and plot.exists() == ("--plot" in line)


@contextlib.contextmanager
def cluster_of(workers, folder):
    from distributed import LocalCluster

    options = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_port": 0}
    options["scheduler_kwargs"] = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(
        n_workers=workers, threads_per_worker=1, local_directory=folder, **options
    ) as cluster:
        yield cluster


def under_way_on(address, output):
    checkpoint = Path(f"{output}.checkpoint")
    process = hiprec_process(f"{TABLE} --output {output} --scheduler {address}")
    wait_for(lambda: checkpoint.exists() and checkpoint.read_bytes().count(b"\n") > 3)
    return process


@pytest.mark.slow
def test_a_cluster_that_loses_a_worker_gives_the_same_bytes(tmp_path, serial):
    with cluster_of(2, tmp_path) as cluster:
        process = under_way_on(cluster.scheduler_address, output := tmp_path / "modes.csv")
        busy = max(cluster.scheduler.workers.values(), key=lambda worker: len(worker.processing))
        assert busy.processing
        os.kill(cluster.workers[busy.name].pid, signal.SIGKILL)
        process.communicate(timeout=120)
    assert process.returncode == 0 and output.read_text() == serial


def test_a_cluster_without_workers_says_so(tmp_path, monkeypatch):
    monkeypatch.setattr("hiprec._run.cluster._FIRST_WORKER_SECONDS", 0)
    with cluster_of(0, tmp_path) as cluster:
        finished = command(f"{TABLE} --scheduler {cluster.scheduler_address}")
    assert (finished.status, finished.out) == (4, "") and "has no workers" in finished.err


@pytest.mark.slow
def test_a_worker_of_another_release_is_refused(tmp_path, monkeypatch):
    with cluster_of(1, tmp_path) as cluster:
        monkeypatch.setattr("hiprec._installation.__version__", "9.9")
        finished = command(f"{TABLE} --scheduler {cluster.scheduler_address}")
    assert (finished.status, finished.out) == (2, "")
    assert f"has hiprec {hiprec.__version__}" in finished.err and "hiprec 9.9" in finished.err


@pytest.mark.slow
def test_a_lost_scheduler_gets_one_line_and_the_rows_are_kept(tmp_path):
    def dask(role, *arguments):
        line = [
            sys.executable,
            "-m",
            f"distributed.cli.dask_{role}",
            "--host=127.0.0.1",
            *arguments,
        ]
        line += ["--no-dashboard", "--dashboard-address=127.0.0.1:0", f"--scheduler-file={card}"]
        process = stack.enter_context(subprocess.Popen(line, stderr=subprocess.DEVNULL))
        stack.callback(process.kill)
        return process

    card = tmp_path / "scheduler.json"
    with contextlib.ExitStack() as stack:
        scheduler = dask("scheduler", "--port=0")
        dask("worker", "--no-nanny", "--nthreads=1", f"--local-directory={tmp_path}")
        wait_for(lambda: card.exists() and card.read_text().strip().endswith("}"))
        process = under_way_on(json.loads(card.read_text())["address"], tmp_path / "modes.csv")
        scheduler.kill()
        _, messages = process.communicate(timeout=120)
    kept, lost = messages.splitlines()
    assert process.returncode == 4 and "--resume continues" in kept and "was lost" in lost
