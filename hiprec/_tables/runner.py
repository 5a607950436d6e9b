"""Maps a function over many items, in order, on as many workers as pay."""

import itertools
import os
import sys
import threading
import time
from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeVar

from hiprec._catalog.inputs import IntegerInput
from hiprec._numerics.errors import InputError

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

T = TypeVar("T")
U = TypeVar("U")

_JOBS = IntegerInput("jobs", "worker processes", 1, 1024)

# Empirical: starting workers pays once this much work is left, and a task of this length makes
# the cost of sending it negligible while the workers still end together.
_WORTH_SECONDS = 0.6
_PROBE_SECONDS = 0.15
_TASK_SECONDS = 0.1
# Items that share work are brought together within a window, which bounds the memory.
_WINDOW = 2048
_SHARED_TASK_FACTOR = 16

# Set by the command line on Ctrl-C. mpmath has bare `except` clauses that swallow the exception or
# turn it into another, and the item that was hit must not pass for a result.
INTERRUPTED = threading.Event()


class Workers(NamedTuple):
    """Where to compute: on `executor` if given, else on `jobs` processes (None: as many as pay)."""

    jobs: int | None = 1
    executor: "Executor | None" = None


@contextmanager
def open_workers(
    jobs: int | None = 1, executor: "Executor | None" = None, scheduler: str | None = None
) -> Iterator[Workers]:
    """The workers that a public function's `jobs`, `executor` and `scheduler` stand for."""
    jobs = None if jobs is None else _JOBS.read(jobs)
    if executor is None and scheduler is None:
        yield Workers(jobs)
        return
    jobs = None if jobs == 1 else jobs
    if scheduler is None:
        yield Workers(jobs, executor)
        return
    if executor is not None:
        raise InputError("give an executor or a scheduler, not both")
    from hiprec._tables.executors import dask_cluster

    with dask_cluster(scheduler) as cluster:
        yield Workers(jobs, cluster)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _compute(function: Callable[[T], U], items: list[T]) -> tuple[list[U], float]:
    start = time.perf_counter()
    return [function(item) for item in items], time.perf_counter() - start


class _Run(Generic[T, U]):
    def __init__(
        self, function: Callable[[T], U], items: Iterable[T], key: Callable[[T], Hashable] | None
    ) -> None:
        self.function, self.items, self.key = function, iter(items), key
        self.seconds_per_item = _TASK_SECONDS

    def while_short(self, count: int, cores: int) -> Iterator[U]:
        """Compute here, until what is left is worth more processes."""
        spent = 0.0
        for done, item in enumerate(self.items, 1):
            (result,), seconds = _compute(self.function, [item])
            if INTERRUPTED.is_set():
                raise KeyboardInterrupt
            yield result
            spent += seconds
            self.seconds_per_item = spent / done
            left = count - done
            is_worth = left > 1 and left * self.seconds_per_item > _WORTH_SECONDS
            if cores > 1 and spent > _PROBE_SECONDS and is_worth:
                return

    def tasks(self) -> Iterator[list[tuple[int, T]]]:
        numbered = enumerate(self.items)
        while window := list(itertools.islice(numbered, _WINDOW)):
            groups: dict[Hashable, list[tuple[int, T]]] = {}
            for index, item in window:
                groups.setdefault(self.key(item) if self.key else index, []).append((index, item))
            task: list[tuple[int, T]] = []
            for group in groups.values():
                for entry in group:
                    task.append(entry)
                    factor = 1 if entry is group[-1] else _SHARED_TASK_FACTOR
                    if len(task) * self.seconds_per_item >= factor * _TASK_SECONDS:
                        yield task
                        task = []
            if task:
                yield task

    def on(self, executor: "Executor", in_flight: int) -> Iterator[U]:
        from concurrent.futures import FIRST_COMPLETED, wait

        tasks = self.tasks()
        pending: dict[Future[tuple[list[U], float]], list[int]] = {}
        finished: dict[int, U] = {}
        position = 0
        try:
            while True:
                # Stop running ahead of a slow item, so that waiting results cannot pile up.
                room = in_flight - len(pending) if len(finished) < 4 * _WINDOW else 0
                for task in itertools.islice(tasks, room):
                    future = executor.submit(_compute, self.function, [item for _, item in task])
                    pending[future] = [index for index, _ in task]
                if not pending:
                    return
                for future in wait(pending, return_when=FIRST_COMPLETED).done:
                    results, seconds = future.result()
                    finished.update(zip(pending.pop(future), results, strict=True))
                    self.seconds_per_item = (self.seconds_per_item + seconds / len(results)) / 2
                while position in finished:
                    yield finished.pop(position)
                    position += 1
        finally:
            for future in pending:
                future.cancel()


def ordered_map(
    function: Callable[[T], U],
    items: Iterable[T],
    count: int,
    workers: Workers,
    key: Callable[[T], Hashable] | None = None,
) -> Iterator[U]:
    """`map(function, items)` for `count` items; those of equal `key` go to the same worker.

    The function, the items and the results must pickle.
    """
    run = _Run(function, items, key)
    if workers.executor:
        yield from run.on(workers.executor, 2 * (workers.jobs or 32))
        return
    jobs = min(workers.jobs or _cores(), count)
    if workers.jobs is None or jobs <= 1:
        for result in run.while_short(count, jobs):
            count -= 1
            yield result
    if count and jobs > 1:
        from hiprec._tables.executors import local_processes

        with local_processes(jobs) as executor:
            yield from run.on(executor, 2 * jobs)


def with_progress(results: Iterable[U], count: int, done: int = 0) -> Iterable[U]:
    """Show the share done and the time left on standard error, if that is a terminal."""
    if count < 2 or not sys.stderr.isatty():
        return results
    from tqdm import tqdm

    bar: Any = tqdm
    bar.monitor_interval = 0  # Its monitor thread would be forked into the workers.
    return bar(
        results,
        total=count,
        initial=done,
        unit="row",
        delay=0.5,
        leave=False,
        smoothing=0.05,
        miniters=1,
    )
