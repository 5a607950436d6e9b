"""Lets a long kernel say how far it is, without knowing who is watching."""

from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

type Watcher = Callable[[str], None]

_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


def steps[T](items: Iterable[T], what: str) -> Iterable[T]:
    """The items of a loop that may take seconds: `for m in steps(range(orders), "order")`."""
    watcher = _watcher.get()
    return items if watcher is None else _reported(items, what, watcher)


def _reported[T](items: Iterable[T], what: str, watcher: Watcher) -> Iterator[T]:
    total = f" of {len(items)}" if isinstance(items, Collection) else ""
    for number, item in enumerate(items, 1):
        watcher(f"{what} {number}{total}")
        yield item


@contextmanager
def watching(watcher: Watcher | None) -> Iterator[None]:
    """Within the block, `watcher` is told of each step, as in "order 3 of 40"."""
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)
