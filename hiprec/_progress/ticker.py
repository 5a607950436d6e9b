"""The phases of work that are under way, and the thread that shows them while they last."""

import atexit
import os
import threading
import time
from contextlib import suppress
from typing import Self

from hiprec._progress.line import StatusLine

# A phase is shown once it has lasted this long.
DELAY_SECONDS = 0.5
TICK_SECONDS = 0.1
_IDLE_TICKS = 5
_BAR_WIDTH = 10
_MOST_BARRED = 1 << 62  # A larger count stands for one that is not known.


def _clock(seconds: float) -> str:
    minutes, second = divmod(int(seconds), 60)
    hours, minute = divmod(minutes, 60)
    return f"{hours}:" * bool(hours) + f"{minute:02}:{second:02}"


class Phase:
    """A stretch of work, under way for the length of a `with` block. One without a name is silent.

    Attributes:
        count, done: its rows and those that are finished, if it has rows.
        step: the latest of a kernel's steps.
        forecast: what is to be said once, if the phase proves long.
        paused: since when its caller has had control, as between the items of a generator.
    """

    count = done = first = 0
    step = forecast = ""
    paused: float | None = None
    has_forecast_said = False

    def __init__(self, name: str) -> None:
        self.name, self.start = name, time.monotonic()

    def __enter__(self) -> Self:
        PHASES.append(self)
        TICKER.wake()
        return self

    def __exit__(self, *_: object) -> None:
        if self in PHASES:  # A forked child has none of its parent's.
            PHASES.remove(self)
        if time.monotonic() - self.start >= DELAY_SECONDS:
            TICKER.erase()

    def text(self, now: float) -> str:
        spent, done, count = now - self.start, self.done, self.count
        if not 1 < count < _MOST_BARRED:
            return f"{self.name}{f' {done}' * bool(done)} [{_clock(spent)}]"
        left = _clock(spent * (count - done) / (done - self.first)) if done > self.first else "?"
        bar = ("#" * (_BAR_WIDTH * done // count)).ljust(_BAR_WIDTH)
        return f"{100 * done // count:3}% |{bar}| {done}/{count} [{_clock(spent)}<{left}]"


# The outermost is first.
PHASES: list[Phase] = []


def _status(phases: list[Phase], now: float) -> str:
    """The innermost phase that has proved long, after the rows that it is a part of."""
    long = [each for each in phases if now - each.start >= DELAY_SECONDS]
    if not long or not phases[-1].name:
        return ""
    inner = long[-1]
    rows = next((each for each in reversed(long) if each.count > 1), inner)
    return ", ".join(filter(None, [rows.text(now), inner.name * (inner is not rows), inner.step]))


class _Ticker:
    """A thread draws the line, so that no loop need remember to. It ends soon after the work."""

    def __init__(self) -> None:
        self.line = StatusLine()
        self._thread: threading.Thread | None = None
        self._lock, self._is_stopping = threading.RLock(), threading.Event()
        self._was_running = False

    def wake(self) -> None:
        with self._lock:
            if self._thread is None:
                thread = threading.Thread(target=self._run, name="hiprec progress", daemon=True)
                with suppress(RuntimeError):  # No thread can be had, and the work matters more.
                    thread.start()
                    self._thread = thread

    def erase(self) -> None:
        with self._lock:  # So that a tick which is under way cannot draw afterwards.
            self.line.erase()

    def tick(self) -> bool:
        """Bring the line up to date, and say whether any work is under way."""
        now = time.monotonic()
        phases = [each for each in PHASES[:] if now - (each.paused or now) < 2 * TICK_SECONDS]
        for each in phases:
            is_due = each.forecast and now - each.start >= DELAY_SECONDS
            if is_due and not phases[0].has_forecast_said:
                phases[0].has_forecast_said = True
                self.line.say(f"hiprec: {each.forecast}")
        if status := _status(phases, now):
            self.line.show(status)
        else:
            self.line.erase()
        return bool(phases)

    def _run(self) -> None:
        idle = 0
        while not self._is_stopping.wait(TICK_SECONDS):
            with self._lock:
                idle = 0 if self.tick() else idle + 1
                if idle >= _IDLE_TICKS:
                    self.line.release()
                    self._thread = None
                    return

    def stop(self) -> None:
        """Neither a forked child nor the last flush may meet a lock that the thread holds."""
        if thread := self._thread:
            self._was_running = True
            self._is_stopping.set()
            try:
                thread.join()
            finally:
                self._thread = None
                self._is_stopping.clear()

    def after_fork(self) -> None:
        if self._was_running:
            self._was_running = False
            self.wake()

    def in_child(self) -> None:
        PHASES.clear()
        self._thread, self._lock, self._was_running = None, threading.RLock(), False
        self.line.forget()


TICKER = _Ticker()
atexit.register(TICKER.stop)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=TICKER.stop, after_in_parent=TICKER.after_fork, after_in_child=TICKER.in_child
    )
