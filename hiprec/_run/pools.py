"""Keeps a pool of workers busy and puts their answers back in order."""

import itertools
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping
from typing import Any, Protocol
lazy from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait

from hiprec._errors import InputError
from hiprec._installation import versions

# Workers stop running ahead of a slow item once this many results wait behind it.
_MOST_WAITING = 8192
_CHECK_SECONDS = 1


class Pool(Protocol):
    """Takes up to `size` tasks at a time."""

    size: int

    def submit(self, tag: Any, task: Any) -> None: ...
    def collect(self) -> list[tuple[Any, Any]]: ...
    def close(self) -> None: ...


def release_text(release: Mapping[str, str]) -> str:
    return ", ".join(f"{name} {version}" for name, version in release.items())


def another_release(worker: str, theirs: str, ours: Mapping[str, str]) -> InputError:
    return InputError(
        f"{worker} has {theirs}, and this program {release_text(ours)}; rows of different "
        "releases are never mixed, so install the same one there"
    )


def _in_release[T, U](release: Mapping[str, str], function: Callable[[T], U], task: T) -> U:
    if versions() != release:
        raise another_release("a worker", release_text(versions()), release)
    return function(task)


class ExecutorPool:
    """Any executor, whose workers may be elsewhere. `check` is called while nothing arrives."""

    def __init__(
        self,
        function: Callable[[Any], Any],
        size: int,
        executor: Executor,
        check: Callable[[], None] | None = None,
    ) -> None:
        self._function, self.size, self._executor, self._check = function, size, executor, check
        self._pending: dict[Future[Any], Any] = {}

    def submit(self, tag: Any, task: Any) -> None:
        self._pending[self._executor.submit(_in_release, versions(), self._function, task)] = tag

    def collect(self) -> list[tuple[Any, Any]]:
        done = wait(self._pending, _CHECK_SECONDS, FIRST_COMPLETED).done
        if self._check and not done:
            self._check()
        return [(self._pending.pop(future), future.result()) for future in done]

    def close(self) -> None:
        for future in self._pending:
            future.cancel()


def in_order[T, U](
    pool: Pool,
    tasks: Iterator[list[tuple[int, T]]],
    results_of: Callable[[list[T], Any], Iterable[U]],
) -> Generator[U]:
    """The results of items numbered from 0, and then the pool is closed.

    A task is a list of numbered items, and `results_of(items, answer)` gives a result for each.
    """
    finished: dict[int, U] = {}
    position = out = 0
    try:
        while True:
            room = pool.size - out if len(finished) < _MOST_WAITING or not out else 0
            for task in itertools.islice(tasks, room):
                pool.submit(task, [item for _, item in task])
                out += 1
            while position in finished:
                yield finished.pop(position)
                position += 1
            if not out:
                return
            for task, answer in pool.collect():
                results = results_of([item for _, item in task], answer)
                finished.update(zip((index for index, _ in task), results, strict=True))
                out -= 1
    finally:
        pool.close()
