import csv
import dataclasses
import io
import os
import sys
import threading
import time
import warnings
from types import SimpleNamespace

import pytest

import hiprec
from hiprec._catalog.registry import find_quantity
from hiprec._files.writing.files import text_output
from hiprec._progress import expect, phase, steps, ticker, with_progress
from hiprec._run.runner import Workers, ordered_map
from tests.command import hiprec_command, hiprec_process


def on_screen(text):
    """The lines that a terminal is left with."""
    lines = []
    for line in text.split("\n"):
        left = ""
        for part in line.split("\r"):
            left = part + left[len(part) :]
        lines.append(left.rstrip())
    return lines


class Terminal(io.StringIO):
    def isatty(self):
        return True

    def wait_for(self, text):
        """Works on, without a word, until the text is drawn."""
        start = len(self.getvalue())
        for _ in range(10_000):
            if text in self.getvalue()[start:]:
                return
            time.sleep(0.002)
        raise AssertionError(f"{text!r} is not in {self.getvalue()[-300:]!r}")

    @property
    def lines(self):
        return on_screen(self.getvalue())


@pytest.fixture
def terminal(monkeypatch):
    """A function that attaches one, since pytest replaces the streams when a test begins."""
    monkeypatch.setattr(ticker, "DELAY_SECONDS", 0)
    monkeypatch.setattr(ticker, "TICK_SECONDS", 0.005)

    def attach():
        screen = Terminal()
        monkeypatch.setattr(sys, "stderr", screen)
        monkeypatch.setattr(sys, "stdout", screen)
        return screen

    yield attach
    for thread in threading.enumerate():
        if thread.name == "hiprec progress":
            thread.join(20)
            assert not thread.is_alive()


def slowed(monkeypatch, name, before, **changes):
    """Have a quantity's kernel call `before` first."""
    quantity = find_quantity(name)

    def kernel(ctx, **inputs):
        before()
        return {"q": ctx.mpf(1) / 3}

    stand_in = dataclasses.replace(quantity, **{"kernel": kernel, **changes})
    for module in ("_api", "_tables.of_quantity"):
        monkeypatch.setattr(f"hiprec.{module}.find_quantity", lambda _: stand_in)


def test_a_point_that_reports_nothing_is_shown_and_leaves_no_trace(terminal, monkeypatch):
    screen = terminal()
    slowed(monkeypatch, "legendre-q", lambda: screen.wait_for("computing [00:"))
    hiprec.evaluate("legendre-q", degree=1, x=2, outputs="q")
    assert screen.lines == [""]


def test_rows_show_the_time_left_then_the_phase_and_its_step(terminal):
    screen = terminal()

    def row(number):
        with phase("proving"):
            for _ in steps("a", "order"):
                screen.wait_for(f"| {number}/4 [")
                screen.wait_for("], proving, order 1 of 1")
        return number

    assert list(with_progress(map(row, range(2, 4)), 4, 2)) == [2, 3]
    assert " 75% |#######   | 3/4 [00:0" in screen.getvalue() and screen.lines == [""]


def test_output_and_warnings_are_never_garbled(terminal):
    screen = terminal()
    with phase("a phase with a long name"), text_output(None) as stream:
        writer = csv.writer(stream, lineterminator="\n")
        for write in (
            lambda: writer.writerow("ab"),
            lambda: print("c"),
            lambda: sys.stderr.write(warnings.formatwarning("d", Warning, "e", 1)),
        ):
            screen.wait_for("long name")
            write()
        screen.wait_for("long name")
        print("begun", end="")
        ticker.TICKER.tick()
        print(" and ended")
    assert screen.lines == ["a,b", "c", "e:1: Warning: d", "begun and ended", ""]


def test_the_line_is_erased_before_a_pipe_is_fed(terminal, monkeypatch):
    screen, (reader, writer) = terminal(), os.pipe()
    with open(reader) as theirs, open(writer, "w") as ours:
        monkeypatch.setattr(sys, "stdout", ours)
        with phase("writing"), text_output(None) as stream:
            stream.write("a row\n")
            screen.wait_for("writing")
            with ticker.TICKER._lock:  # Or it might be drawn again at once.
                stream.flush()
                assert screen.lines == [""] and theirs.readline() == "a row\n"


def test_the_line_outlives_a_fork_and_shows_the_steps_of_workers(terminal, tmp_path, monkeypatch):
    monkeypatch.setattr("hiprec._run.processes._STEP_SECONDS", 0)
    screen, seen = terminal(), tmp_path / "seen"
    watcher = threading.Thread(target=lambda: (screen.wait_for(", piece "), seen.touch()))
    rows = ordered_map(_step_until_seen, [seen, seen], 2, Workers(2))
    watcher.start()
    assert list(with_progress(rows, 2)) == [True, True]
    watcher.join()


def _step_until_seen(seen):
    return any(time.sleep(0.01) or seen.exists() for _ in steps(range(2000), "piece"))


def test_an_iterator_that_is_laid_aside_shows_nothing(terminal):
    screen = terminal()
    rows = hiprec.evaluate_many("legendre-q", [{"degree": 1, "x": 2}] * 3)
    next(rows)
    for thread in threading.enumerate():
        if thread.name == "hiprec progress":
            thread.join(20)
    assert screen.lines == [""] and "write" not in vars(screen) and len(list(rows)) == 2


def test_nothing_is_shown_where_nobody_looks(capsys):
    with phase("computing"):
        expect("legendre-q", 1000)
        assert not ticker.PHASES and steps("abc", "order") == "abc"
    assert capsys.readouterr().err == ""


FORECAST = "hiprec: a point of legendre-q is expected to take about 5 minutes on one core"


@pytest.mark.parametrize(
    ("line", "is_said"),
    [
        ("eval legendre-q degree=300 x=2", True),
        ("eval legendre-q degree=44 x=2", False),
        ("table legendre-q degree=1,300 x=2,3 --jobs 1", True),
        ("table legendre-q degree=1,300 x=2,3 --jobs 2", sys.platform == "linux"),
    ],
)
def test_a_long_point_is_announced_once(monkeypatch, line, is_said):
    slowed(monkeypatch, "legendre-q", list, seconds=lambda *_, degree, **__: float(degree))
    assert hiprec_command(f"{line} --outputs q").err.splitlines() == [FORECAST] * is_said


def test_python_announces_a_long_point_on_a_terminal(terminal, monkeypatch):
    screen = terminal()

    def work():
        screen.wait_for("computing")
        screen.wait_for("computing")

    slowed(monkeypatch, "legendre-q", work, seconds=lambda *_, **__: 300)
    hiprec.evaluate("legendre-q", degree=1, x=2, outputs="q")
    assert screen.lines == [FORECAST, ""]


@pytest.mark.skipif(sys.platform != "linux", reason="uses a pseudo-terminal")
def test_a_real_terminal_is_shown_the_time_left():
    screen, terminal = os.openpty()
    line = "table legendre-p degree=1 x=2..9000000 --jobs 1"
    with hiprec_process(line, stderr=terminal) as process:
        shown = b""
        while b"/8999999 [" not in shown and len(shown) < 10_000:
            shown += os.read(screen, 200)
        process.kill()
    os.close(screen)
    os.close(terminal)
    assert b"/8999999 [" in shown and b"<" in shown


@pytest.mark.parametrize(
    ("digits", "scale", "trials", "forecast"),
    [
        (10_000, 600, 1, "10 minutes"),
        (10_000, 100, 2, "2 minutes"),
        (10_000, 1, 1, ""),
        (1999, 10**6, 0, ""),
    ],
)
def test_trial_runs_foretell_thousands_of_digits(monkeypatch, digits, scale, trials, forecast):
    """On a clock by which a point of 10,000 digits takes `scale` seconds."""
    runs = []

    def kernel(ctx, **_):
        runs.append(ctx.prec)
        return {"q": ctx.mpf(1) / 3}

    def clock():
        return sum(scale / 2 * (bits / 33_250) ** (1.75 if bits < 2000 else 2.2) for bits in runs)

    slowed(monkeypatch, "legendre-q", list, kernel=kernel)
    monkeypatch.setattr("hiprec._catalog.pilot.time", SimpleNamespace(thread_time=clock))
    told = hiprec_command(f"eval legendre-q degree=1 x=2 --outputs q --digits {digits}").err
    assert told == (FORECAST.replace("5 minutes", forecast) + "\n") * bool(forecast)
    assert len(runs) == trials + 2
