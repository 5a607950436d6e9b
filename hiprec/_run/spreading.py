"""Spreads the independent pieces of one point over forked workers, for `in_parallel`."""

import io
import itertools
import pickle
import time
from collections.abc import Iterator, Sequence
from typing import Any

from mpmath.ctx_mp import MPContext
from mpmath.ctx_mp_python import _mpc, _mpf

from hiprec._context import Context, context
from hiprec._progress.pieces import Pieces
from hiprec._run.pools import in_order
lazy from hiprec._run.processes import ProcessPool, can_fork, outcome

# Empirical: forking, and copying the results back, pays once this much work is left.
_WORTH_SECONDS = 0.3
_PROBE_SECONDS = 0.05


def _real(ctx: Context, parts: Any) -> Any:
    return ctx.make_mpf(parts)


def _complex(ctx: Context, parts: Any) -> Any:
    return ctx.make_mpc(parts)


class _Packer(pickle.Pickler):
    """mpmath's own pickles round to the global precision, or fail for a private context."""

    def __init__(self, stream: io.BytesIO, shared: Sequence[object]) -> None:
        super().__init__(stream, pickle.HIGHEST_PROTOCOL)
        if shared:
            places = {id(each): place for place, each in enumerate(shared)}
            self.persistent_id = lambda value: places.get(id(value))  # type: ignore[method-assign]

    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, _mpf):
            return _real, (value.context, value._mpf_)
        if isinstance(value, _mpc):
            return _complex, (value.context, value._mpc_)
        return (context, (value.prec,)) if isinstance(value, MPContext) else NotImplemented


def _packed(value: object, shared: Sequence[object]) -> bytes:
    _Packer(stream := io.BytesIO(), shared).dump(value)
    return stream.getvalue()


def _unpacked(data: bytes, shared: Sequence[object]) -> Any:
    unpickler = pickle.Unpickler(io.BytesIO(data))
    unpickler.persistent_load = shared.__getitem__  # type: ignore[method-assign]
    return unpickler.load()


def _on_workers(jobs: int, pieces: Pieces) -> Iterator[Any]:
    def compute(task: list[bytes]) -> bytes:
        return _packed(pieces.function(_unpacked(task[0], pieces.shared)), pieces.shared)

    packed = (_packed(item, pieces.shared) for item in pieces.items)
    tasks = ([entry] for entry in enumerate(packed))
    answers = in_order(ProcessPool(compute, jobs), tasks, lambda _, answer: [answer])
    try:
        for answer in answers:
            yield _unpacked(outcome(answer), pieces.shared)
    finally:
        answers.close()


def _while_short(pieces: Pieces) -> Iterator[Any]:
    """Compute here, until what is left is worth more processes."""
    spent = 0.0
    for done, item in enumerate(pieces.items, 1):
        start = time.perf_counter()
        result = pieces.function(item)
        spent += time.perf_counter() - start
        yield result
        # Of pieces without an end, a few times as many as were done are likely to be left.
        left = 4 * done if pieces.total is None else pieces.total - done
        is_worth = left > 1 and spent > _PROBE_SECONDS and left * spent > done * _WORTH_SECONDS
        if is_worth and can_fork():
            return


def spread(jobs: int, pieces: Pieces) -> Iterator[Any]:
    """The results of the pieces, in order, from up to `jobs` workers."""
    if not (pieces.are_long and pieces.total != 1 and can_fork()):
        yield from _while_short(pieces)
    for item in pieces.items:  # Only if any is left, since workers need modules of their own.
        yield from _on_workers(jobs, pieces._replace(items=itertools.chain([item], pieces.items)))
