"""Shows how far long work is, on a terminal's standard error or in a notebook."""

import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

lazy from tqdm import tqdm

from hiprec._progress import watching

_DELAY_SECONDS = 0.5
_REFRESH_SECONDS = 0.1


def _is_watched() -> bool:
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


class _Bar:
    """A bar that is made, and its library imported, only once the work has proved long."""

    def __init__(self, count: int, done: int) -> None:
        self._count, self._first, self.done = count, done, done
        self._start = time.monotonic()
        self._due = self._start + _DELAY_SECONDS
        self._bar: Any = None

    def show(self, step: str = "") -> None:
        if (now := time.monotonic()) < self._due:
            return
        self._due = now + _REFRESH_SECONDS
        if self._bar is None:
            tqdm.monitor_interval = 0  # Its monitor thread would be forked into the workers.
            self._bar = tqdm(
                total=self._count,
                initial=self._first,
                unit="row",
                leave=False,
                delay=_DELAY_SECONDS,
                mininterval=0,
                miniters=0,
                smoothing=0,
                bar_format="computing [{elapsed}{postfix}]" if self._count == 1 else None,
            )
            self._bar.start_t -= now - self._start
        self._bar.set_postfix_str(step, refresh=False)
        self._bar.update(self.done - self._bar.n)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()


def _shown[T](results: Iterable[T], bar: _Bar) -> Iterator[T]:
    remaining = iter(results)
    try:
        while True:
            with watching(bar.show):
                try:
                    result = next(remaining)
                except StopIteration:
                    return
            bar.done += 1
            bar.show()
            yield result
    finally:
        bar.close()


def with_progress[T](results: Iterable[T], count: int, done: int = 0) -> Iterable[T]:
    """The results, while the share done, the time left and the kernel's own steps are shown."""
    return _shown(results, _Bar(count, done)) if _is_watched() else results


@contextmanager
def point_progress() -> Iterator[None]:
    """Show the steps of the one point that the block computes."""
    bar = _Bar(1, 0)
    try:
        with watching(bar.show if _is_watched() else None):
            yield
    finally:
        bar.close()
