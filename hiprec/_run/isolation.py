"""Calls functions in worker processes, with a cap on each call's time."""

import os
import signal
import sys
from collections.abc import Callable, Generator, Iterable
from functools import partial
from typing import NamedTuple
lazy import resource

from hiprec._context import LOCK
from hiprec._run.pools import in_order
from hiprec._run.processes import Death, ProcessPool

_MOST_BYTES = 8 << 30
_HAS_CPU_TIMER = hasattr(signal, "setitimer")
# A cap in CPU time gives the same verdict on a busy machine; the clock then only ends a deadlock.
_CLOCK_FACTOR = 30 if _HAS_CPU_TIMER else 1
_SPARE_SECONDS = 10
# The worker of single calls waits this long for another. It holds copies of its parent's files.
_IDLE_SECONDS = 1
# The timer takes less for none at all.
_LEAST_SECONDS = 1e-6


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


def _capped[T, U](task: tuple[Callable[[T], U], T, float]) -> U:
    function, item, seconds = task
    _end_after(max(seconds, _LEAST_SECONDS))
    try:
        return function(item)
    finally:
        _end_after(0)


def _confined[T, U](function: Callable[[T], U], seconds: float, items: list[T]) -> U:
    _limit_resources()
    return _capped((function, items[0], seconds))


def _result[U](answer: U | Exception | Death, seconds: float) -> U | Lost:
    if isinstance(answer, Exception):
        return Lost(False, repr(answer))
    if not isinstance(answer, Death):
        return answer
    if answer.status is None or (_HAS_CPU_TIMER and answer.status == -signal.SIGPROF):
        return Lost(True, f"no result in {seconds:g} s")
    return Lost(False, f"the process died ({answer.cause})")


def _patience(seconds: float) -> float:
    return _CLOCK_FACTOR * seconds + _SPARE_SECONDS


def isolated_map[T, U](
    function: Callable[[T], U], items: Iterable[T], seconds: float, jobs: int = 1
) -> Generator[tuple[T, U | Lost]]:
    """Each item with its result, in order; an item gets `seconds` of CPU time, and 8 GB."""
    pool = ProcessPool(partial(_confined, function, seconds), jobs, _patience(seconds))
    tasks = ([entry] for entry in enumerate(items))
    yield from in_order(pool, tasks, lambda task, answer: [(task[0], _result(answer, seconds))])


# By process, since a forked child must not use its parent's.
_kept: dict[int, ProcessPool] = {}


def dismiss_worker() -> None:
    """End the worker that `isolated_call` has kept, if there is one."""
    if pool := _kept.pop(os.getpid(), None):
        pool.close()


def isolated_call[T, U](function: Callable[[T], U], item: T, seconds: float) -> U | Lost:
    """`function(item)`, within `seconds` of CPU time. An exception is raised as itself.

    Calls that follow closely share one worker, and so its caches and the cost of starting it.
    """
    with LOCK:
        pool = _kept.setdefault(os.getpid(), ProcessPool(_capped, 1, None, _IDLE_SECONDS))
        pool.patience = _patience(seconds)
        try:
            for _ in range(2):  # The worker may have tired of waiting.
                pool.submit(None, (function, item, seconds))
                while not (ended := pool.collect()):
                    pass
                answer = ended[0][1]
                if not (isinstance(answer, Death) and answer.status == 0):
                    break
        except BaseException:
            dismiss_worker()
            raise
    if isinstance(answer, Exception) and not isinstance(answer, MemoryError):
        raise answer
    return _result(answer, seconds)
