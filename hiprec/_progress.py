"""Lets long work say how far it is and use more cores, without knowing who watches or provides."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, NamedTuple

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


def expect(name: str, seconds: float) -> None:
    """Say that a point of this quantity is about to take roughly so long on one core."""


class Pieces(NamedTuple):
    """What `in_parallel` is asked for. `total` is None where the pieces have no known end."""

    function: Callable[[Any], Any]
    items: Iterator[Any]
    total: int | None
    shared: Sequence[object]
    are_long: bool


# Set by whoever has cores to spare; it gives the results of the pieces, in order.
SPREADER: ContextVar[Callable[[Pieces], Iterator[Any]] | None] = ContextVar("spread", default=None)


def in_parallel[T, U](
    function: Callable[[T], U],
    pieces: Iterable[T],
    what: str,
    shared: Sequence[object] = (),
    are_long: bool = False,
) -> Iterator[U]:
    """`map(function, steps(pieces, what))`, on several cores once that proves to pay.

    The first pieces are computed here, unless all are known to be long. The others may go to
    forked workers, which see all that exists by then, so `function` may be a closure. Whatever
    it changes or caches there is lost: only its result comes back, by pickle, with mpmath's
    numbers and contexts intact. The objects in `shared` are not copied, and come back as
    themselves.

    The pieces may be endless. Workers run ahead until the iterator is dropped, and an exception
    is raised only when its piece is reached.
    """
    items, spread = iter(steps(pieces, what)), SPREADER.get()
    if spread is None:
        return map(function, items)
    total = len(pieces) if isinstance(pieces, Collection) else None
    return spread(Pieces(function, items, total, shared, are_long))
