"""Lets a kernel use more cores for the independent pieces of one point, where they can be had."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextvars import ContextVar
from typing import Any, NamedTuple

from hiprec._progress.phases import steps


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
