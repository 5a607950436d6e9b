"""How work reports itself: its phases, its rows, its steps, and how long it expects to take."""

import sys
import time
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar
from functools import wraps
from typing import Any, NamedTuple

from hiprec._progress.line import is_seen
from hiprec._progress.ticker import PHASES, TICK_SECONDS, TICKER, Phase

# Less than a minute, since a forecast is rough.
_LONG_SECONDS = 45
_UNSEEN = nullcontext()

type Listener = Callable[[str], None]


class Listeners(NamedTuple):
    """Who is told in place of the line. A worker, whose parent has the line, is told both."""

    of_steps: Listener | None = None
    of_forecasts: Listener | None = None


_listeners = ContextVar("listeners", default=Listeners())  # noqa: B039
_stderr: Any = None
_is_seen = False


def _is_shown() -> bool:
    """Each stream is asked once, since a quick point would feel that system call."""
    global _stderr, _is_seen
    if sys.stderr is not _stderr:
        _stderr, _is_seen = sys.stderr, is_seen(sys.stderr)
    return _is_seen and not _listeners.get().of_steps


def phase(name: str) -> AbstractContextManager[object]:
    """A block that a terminal shows by this name, with a running clock, if it proves long."""
    return Phase(name) if _is_shown() else _UNSEEN


def during[**P, T](name: str) -> Callable[[Callable[P, T]], Callable[P, T]]:
    """Make each call of a function a phase."""

    def decorate(function: Callable[P, T]) -> Callable[P, T]:
        @wraps(function)
        def in_phase(*arguments: P.args, **keywords: P.kwargs) -> T:
            with phase(name):
                return function(*arguments, **keywords)

        return in_phase

    return decorate


def keep_clear(stream: Any) -> None:
    """Keep the line off what is about to be written; `csv` looks up `write` only once."""
    if PHASES:
        TICKER.line.guard(stream)
        TICKER.line.guard_pipe(stream)


def _counted[T](results: Iterable[T], count: int, done: int) -> Iterator[T]:
    rows = Phase("computing")
    rows.count, rows.done, rows.first, resumed = count, done, done, rows.start
    with rows:
        for result in results:
            rows.done, rows.step, rows.paused = rows.done + 1, "", time.monotonic()
            if rows.paused - resumed > TICK_SECONDS and [rows] == PHASES:
                TICKER.erase()  # The caller may be a prompt, which writes past every guard.
            yield result
            rows.paused, resumed = None, time.monotonic()
            TICKER.wake()


def with_progress[T](results: Iterable[T], count: int, done: int = 0) -> Iterator[T]:
    """The results, while the share that is done and the time that is left are shown."""
    return _counted(results, count, done) if _is_shown() else iter(results)


def note_step(step: str) -> None:
    """Say where the innermost phase has got to, as in "order 3 of 40"."""
    if listener := _listeners.get().of_steps:
        listener(step)
    for innermost in PHASES[-1:]:
        innermost.step = step


def steps[T](items: Iterable[T], what: str) -> Iterable[T]:
    """The items of a loop that may take seconds: `for m in steps(range(orders), "order")`."""
    return _reported(items, what) if PHASES or _listeners.get().of_steps else items


def _reported[T](items: Iterable[T], what: str) -> Iterator[T]:
    total = f" of {len(items)}" if isinstance(items, Collection) else ""
    for number, item in enumerate(items, 1):
        note_step(f"{what} {number}{total}")
        yield item


def note_forecast(forecast: str) -> None:
    """Without a listener it waits for the phase to prove long, which a cached body does not."""
    if listener := _listeners.get().of_forecasts:
        listener(forecast)
    else:
        for innermost in PHASES[-1:]:
            innermost.forecast = forecast


def is_heard() -> bool:
    """Whether a forecast would reach anybody, and so is worth some work."""
    return bool(PHASES or _listeners.get().of_forecasts)


def _roughly(seconds: float) -> str:
    for unit, length in (("days", 86_400), ("hours", 3600), ("minutes", 60)):
        if seconds >= 1.5 * length:
            count = round(seconds / length)
            return f"{round(count, 1 - len(str(count))):,} {unit}"
    return "a minute"


def expect(name: str, seconds: float) -> None:
    """Say so if a point of this quantity, taking roughly `seconds` on one core, will be long."""
    if seconds > _LONG_SECONDS:
        time_ = _roughly(min(seconds, 1e9))
        note_forecast(f"a point of {name} is expected to take about {time_} on one core")


@contextmanager
def watching(steps: Listener | None = None, forecasts: Listener | None = None) -> Iterator[None]:
    """Within the block these listeners are told of each step, and of each long point."""
    token = _listeners.set(Listeners(steps, forecasts))
    try:
        yield
    finally:
        _listeners.reset(token)
