"""The workers of a running Dask scheduler, which hands a lost worker's tasks to the others."""

import logging
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import contextmanager, suppress
from typing import Any

from hiprec._errors import HiprecError, InputError, quoted
from hiprec._installation import require_extra, versions
from hiprec._run.pools import another_release, release_text

_CONNECT_SECONDS = 10
# How long a cluster may be without workers: at the start, and while it replaces lost ones.
_FIRST_WORKER_SECONDS = 5
_NEW_WORKER_SECONDS = 60
_NOISY = ("distributed", "tornado", "asyncio")


@contextmanager
def _quiet_logs() -> Iterator[None]:
    """Dask logs a traceback for each attempt to reach a lost scheduler; we say it in one line."""
    known = {*_NOISY, *logging.root.manager.loggerDict}
    loggers = [logging.getLogger(name) for name in known if name.partition(".")[0] in _NOISY]
    levels = [logger.level for logger in loggers]
    try:
        for logger in loggers:
            logger.setLevel(logging.CRITICAL + 1)
        yield
    finally:
        for logger, level in zip(loggers, levels, strict=True):
            logger.setLevel(level)


class _Cluster:
    def __init__(self, client: Any, address: str) -> None:
        self._client, self._name = client, f"the Dask scheduler at {quoted(address)}"

    def _ask(self, question: Callable[[], Any]) -> Any:
        if self._client.status == "running":
            with suppress(Exception):
                return question()
        raise HiprecError(f"the connection to {self._name} was lost") from None

    def wait_for_a_worker(self, seconds: float = _NEW_WORKER_SECONDS) -> None:
        deadline = time.monotonic() + seconds
        while not self._ask(self._client.nthreads):
            if time.monotonic() > deadline:
                raise HiprecError(
                    f"{self._name} has no workers (waited {seconds} s); start some with "
                    "`dask worker ADDRESS`"
                )
            time.sleep(0.2)

    def check_releases(self) -> None:
        answers = self._ask(lambda: self._client.run(versions, on_error="return"))
        for worker, theirs in answers.items():
            if isinstance(theirs, OSError) or theirs == versions():
                continue  # One that cannot be reached is gone, and computes nothing.
            has = release_text(theirs) if isinstance(theirs, dict) else "no hiprec that works"
            raise another_release(f"the worker {worker}", has, versions())


@contextmanager
def dask_cluster(address: str) -> Iterator[tuple[Executor, Callable[[], None]]]:
    """An executor, and a check that raises if the cluster can no longer finish the work."""
    require_extra("cluster", "a scheduler")
    # Not a lazy import, since Dask must have made its loggers before they can be silenced.
    from distributed import Client, KilledWorker

    with _quiet_logs():
        try:
            client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(f"no Dask scheduler answers at {quoted(address)}: {error}") from None
        cluster = _Cluster(client, address)
        try:
            cluster.wait_for_a_worker(_FIRST_WORKER_SECONDS)
            cluster.check_releases()
            yield client.get_executor(pure=False), cluster.wait_for_a_worker
        except KilledWorker as error:
            raise HiprecError("one task killed several workers of the cluster") from error
        except HiprecError, BrokenPipeError:
            raise
        except Exception:
            # A lost scheduler, or a worker of another release that joined late, has many guises.
            cluster.check_releases()
            raise
        finally:
            with suppress(Exception):
                client.close(timeout=2)
