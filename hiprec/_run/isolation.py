"""Maps a function over items in worker processes, with a cap on each item's time and memory."""

import signal
import sys
from collections.abc import Callable, Generator, Iterable
from functools import partial
from typing import NamedTuple
lazy import resource

from hiprec._run.pools import in_order
from hiprec._run.processes import Death, ProcessPool

_MOST_BYTES = 8 << 30
_HAS_CPU_TIMER = hasattr(signal, "setitimer")
# A cap in CPU time gives the same verdict on a busy machine; the clock then only ends a deadlock.
_CLOCK_FACTOR = 30 if _HAS_CPU_TIMER else 1
_SPARE_SECONDS = 10


class Lost(NamedTuple):
    """In place of a result: the worker ran out of time, or died for the reason given."""

    timed_out: bool
    reason: str


def _limit_resources() -> None:
    if sys.platform == "linux":
        soft, hard = resource.getrlimit(resource.RLIMIT_AS)
        if soft == resource.RLIM_INFINITY:
            resource.setrlimit(resource.RLIMIT_AS, (_MOST_BYTES, hard))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def _end_after(seconds: float) -> None:
    """The timer's default action ends the process, even inside one long integer operation."""
    if _HAS_CPU_TIMER:
        signal.signal(signal.SIGPROF, signal.SIG_DFL)
        signal.setitimer(signal.ITIMER_PROF, seconds)


def _capped[T, U](function: Callable[[T], U], seconds: float, items: list[T]) -> U:
    _limit_resources()
    _end_after(seconds)
    try:
        return function(*items)
    finally:
        _end_after(0)


def _result[U](answer: U | Exception | Death, seconds: float) -> U | Lost:
    if isinstance(answer, Exception):
        return Lost(False, repr(answer))
    if not isinstance(answer, Death):
        return answer
    if answer.status is None or (_HAS_CPU_TIMER and answer.status == -signal.SIGPROF):
        return Lost(True, f"no result in {seconds:g} s")
    return Lost(False, f"the process died ({answer.cause})")


def isolated_map[T, U](
    function: Callable[[T], U], items: Iterable[T], seconds: float, jobs: int = 1
) -> Generator[tuple[T, U | Lost]]:
    """Each item with its result, in order; an item gets `seconds` of CPU time."""
    patience = _CLOCK_FACTOR * seconds + _SPARE_SECONDS
    pool = ProcessPool(partial(_capped, function, seconds), jobs, patience)
    tasks = ([entry] for entry in enumerate(items))
    yield from in_order(pool, tasks, lambda task, answer: [(task[0], _result(answer, seconds))])
