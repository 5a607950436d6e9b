"""Times programs in fresh interpreters, so that start-up counts and no cache is warm."""

import atexit
import compileall
import io
import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import NamedTuple

RELEASE = "f73852e"
ROOT = Path(__file__).resolve().parent.parent


class Measurement(NamedTuple):
    """CPU seconds (children included), wall seconds, peak memory, and what was printed."""

    seconds: float
    wall_seconds: float
    megabytes: float
    output: str


class Comparison(NamedTuple):
    """One piece of work, done by hiprec and by a peer in the same run."""

    work: str
    peer: str
    seconds: float
    peer_seconds: float
    megabytes: float


@cache
def released() -> Path:
    """A temporary folder that holds the released commit, taken from the git history."""
    command = ["git", "-C", str(ROOT), "archive", "--format=zip", RELEASE]
    archive = subprocess.run(command, capture_output=True, check=False)
    if archive.returncode:
        raise SystemExit(f"commit {RELEASE} is a peer, so this needs a clone with its history")
    folder = Path(tempfile.mkdtemp(prefix="hiprec-released-"))
    atexit.register(shutil.rmtree, folder)
    zipfile.ZipFile(io.BytesIO(archive.stdout)).extractall(folder)
    compileall.compile_dir(folder / "hiprec", quiet=1)
    return folder


def measure(arguments: list[str], repeats: int = 1, tree: Path = ROOT) -> Measurement:
    """The quickest of `repeats` runs of the interpreter, which imports hiprec from `tree`."""
    environment = {**os.environ, "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)  # An installed package is compiled once.
    environment["PYTHONPATH"] = str(tree)
    runs = []
    for _ in range(repeats):
        start = os.times().elapsed
        with subprocess.Popen(
            [sys.executable, "-P", *arguments],
            stdout=subprocess.PIPE,
            encoding="utf-8",
            env=environment,
        ) as process:
            output = process.stdout.read()
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            raise RuntimeError(f"{arguments} ended with status {process.returncode}")
        megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
        wall = os.times().elapsed - start
        runs.append(Measurement(usage.ru_utime + usage.ru_stime, wall, megabytes, output))
    return min(runs)


def run_hiprec(command: str, repeats: int = 1, tree: Path = ROOT) -> Measurement:
    """A hiprec command line, split at spaces."""
    return measure(["-m", "hiprec", *command.split()], repeats, tree)


def run_python(code: str, repeats: int = 1, tree: Path = ROOT) -> Measurement:
    return measure(["-c", code], repeats, tree)


def beside_release(
    work: str,
    run: Callable[[str, int, Path], Measurement],
    program: str,
    repeats: int = 1,
    digits: Callable[[str], object] = str,
) -> tuple[Measurement, Comparison]:
    """A program run by `run_hiprec` or `run_python`, here and in the released commit.

    `digits` picks from what is printed the part that must be the same in both.
    """
    # They take turns, so that a change in the machine's speed falls on both.
    turns = [[run(program, 1, tree) for tree in (ROOT, released())] for _ in range(repeats)]
    ours, peer = map(min, zip(*turns, strict=True))
    if digits(ours.output) != digits(peer.output):
        raise RuntimeError(f"{work}: commit {RELEASE} prints other digits")
    return ours, Comparison(work, f"commit {RELEASE}", ours.seconds, peer.seconds, ours.megabytes)
