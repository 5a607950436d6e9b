"""Maps a function over many items, in order, on as many workers as pay."""

import itertools
import os
import threading
import time
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any, NamedTuple
lazy from concurrent.futures import Executor

from hiprec._catalog.inputs import IntegerInput
from hiprec._catalog.registry import find_quantity
from hiprec._errors import InputError
from hiprec._progress import with_progress
from hiprec._progress.pieces import SPREADER, Pieces
lazy from hiprec._run.cluster import dask_cluster
lazy from hiprec._run.pools import ExecutorPool, in_order
lazy from hiprec._run.processes import ProcessPool, can_fork, outcome
lazy from hiprec._run.spreading import spread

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


# A class evaluates the types of its fields, which would import this one at once.
type _Executor = Executor


class Workers(NamedTuple):
    """Where to compute: on `executor` if given, else on `jobs` processes (None: as many as pay)."""

    jobs: int | None = 1
    executor: _Executor | None = None
    check: Callable[[], None] | None = None  # Raises if the executor can no longer finish.


def local_workers(jobs: int | None, executor: Executor | None) -> Workers:
    """With an executor, the default of one job sets no limit."""
    jobs = None if jobs is None else _JOBS.read(jobs)
    return Workers(None if executor and jobs == 1 else jobs, executor)


@contextmanager
def open_workers(
    jobs: int | None = 1, executor: Executor | None = None, scheduler: str | None = None
) -> Iterator[Workers]:
    """The workers that a public function's `jobs`, `executor` and `scheduler` stand for."""
    workers = local_workers(jobs, executor)
    if scheduler is None:
        yield workers
        return
    if executor is not None:
        raise InputError("give an executor or a scheduler, not both")
    with dask_cluster(scheduler) as (executor, check):
        yield local_workers(jobs, executor)._replace(check=check)


def _cores(workers: Workers) -> int:
    return workers.jobs or os.process_cpu_count() or 1


def on_cores[**P, U](
    workers: Workers, function: Callable[P, U], on_use: Callable[[], None] = lambda: None
) -> Callable[P, U]:
    """`function`, with the workers at the service of each `in_parallel` of its kernels."""
    if (cores := _cores(workers)) == 1:
        return function

    def spreader(pieces: Pieces) -> Iterator[Any]:
        on_use()
        return spread(cores, pieces)

    def spreading(*arguments: P.args, **keywords: P.kwargs) -> U:
        token = SPREADER.set(spreader)
        try:
            return function(*arguments, **keywords)
        finally:
            SPREADER.reset(token)

    return spreading


class CostlyBody(tuple[Any, ...]):
    """The shared work of a quantity that declares its time, since it may be long."""


def shared_work(quantity: str, point: Mapping[str, Any]) -> Hashable:
    """What points have in common when they share their costly work; None if none is shared."""
    found = find_quantity(quantity)
    if not found.shares:
        return None
    sizes = (spec.name for spec in found.physical_inputs if spec.name != "distance")
    shared = quantity, *map(point.get, found.shares), *map(point.get, sizes)
    return CostlyBody(shared) if found.seconds else shared


class _Answer(NamedTuple):
    results: list[Any]
    seconds: float


def _compute[T, U](function: Callable[[T], U], items: list[T]) -> _Answer:
    start = time.perf_counter()
    return _Answer([function(item) for item in items], time.perf_counter() - start)


class _Run[T, U]:
    def __init__(
        self, function: Callable[[T], U], items: Iterable[T], key: Callable[[T], Hashable] | None
    ) -> None:
        self.function, self.items, self.key = function, iter(items), key
        self.seconds_per_item = _TASK_SECONDS

    def is_one_body(self) -> bool:
        """Whether the next items all share one costly body."""
        window = list(itertools.islice(self.items, _WINDOW))
        self.items = itertools.chain(window, self.items)
        bodies = set(map(self.key, window)) if self.key else set()
        return len(bodies) == 1 and isinstance(bodies.pop(), CostlyBody)

    def while_short(self, count: int, workers: Workers) -> Iterator[U]:
        """Compute here, until what is left is worth more processes. They inherit the caches."""
        spent, cores, function = 0.0, _cores(workers), on_cores(workers, self.function)
        for done, item in enumerate(self.items, 1):
            start = time.perf_counter()
            result = function(item)
            spent += time.perf_counter() - start
            if INTERRUPTED.is_set():
                raise KeyboardInterrupt
            yield result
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
                shared = self.key(item) if self.key else None
                groups.setdefault(index if shared is None else shared, []).append((index, item))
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

    def results_of(self, items: list[T], answer: Any) -> list[U]:
        answer = answer if isinstance(answer, _Answer) else outcome(answer)
        self.seconds_per_item = (self.seconds_per_item + answer.seconds / len(items)) / 2
        return answer.results


def ordered_map[T, U](
    function: Callable[[T], U],
    items: Iterable[T],
    count: int,
    workers: Workers,
    key: Callable[[T], Hashable] | None = None,
) -> Iterator[U]:
    """`map(function, items)` for `count` items; those of equal `key` go to the same worker.

    An item whose key is None shares no work. The function, the items and the results must pickle.
    """
    run = _Run(function, items, key)
    task = partial(_compute, function)
    if workers.executor:
        size = 2 * (workers.jobs or 32)
        pool = ExecutorPool(task, size, workers.executor, workers.check)
        yield from in_order(pool, run.tasks(), run.results_of)
        return
    jobs = min(_cores(workers), count)
    here: Iterable[U] = ()
    if workers.jobs is None or jobs <= 1:
        here = run.while_short(count, workers)
    elif can_fork() and run.is_one_body():  # Each worker would otherwise solve it anew.
        here = itertools.islice(run.while_short(count, workers), 1)
    for result in here:
        count -= 1
        yield result
    if count and jobs > 1:
        yield from in_order(ProcessPool(task, jobs), run.tasks(), run.results_of)


def evaluate_all[T, U](
    function: Callable[[T], U],
    items: Sequence[T],
    workers: Workers,
    key: Callable[[T], Hashable],
) -> list[U]:
    """As `ordered_map`, with progress shown, for items that are all at hand.

    Those of equal `key` are taken together, so that even one worker does their shared work once.
    """
    groups: dict[Hashable, list[int]] = {}
    for index, item in enumerate(items):
        groups.setdefault(key(item), []).append(index)
    order = [*group for group in groups.values()]
    results = ordered_map(function, (items[k] for k in order), len(items), workers, key)
    found = dict(zip(order, with_progress(results, len(items)), strict=True))
    return [found[index] for index in range(len(items))]
