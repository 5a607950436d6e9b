"""The executors that the runner is given: local processes, or a Dask cluster."""

import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor
from contextlib import contextmanager
from typing import Any

from hiprec._extras import require_extra
from hiprec._numerics.errors import HiprecError, InputError, quoted

_CONNECT_SECONDS = 10


def _start_worker(stop: Any) -> None:
    """Leave Ctrl-C to the parent, and end when it says so or is killed, even in mid-task."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    parent = os.getppid()

    def watch() -> None:
        while not stop.value and os.getppid() == parent:
            time.sleep(0.1)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def local_processes(jobs: int) -> Iterator[Executor]:
    # A forked worker starts with the modules and caches that the parent has already filled.
    method = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    stop = method.RawValue("b", 0)
    with ProcessPoolExecutor(jobs, method, _start_worker, (stop,)) as executor:
        try:
            yield executor
        except BaseException as error:
            stop.value = 1
            if isinstance(error, BrokenExecutor):
                raise HiprecError("a worker process died (killed, or out of memory)") from error
            raise


@contextmanager
def dask_cluster(address: str) -> Iterator[Executor]:
    """The workers of a running Dask scheduler, which hands a lost worker's tasks to the others."""
    require_extra("cluster", "a scheduler")
    from distributed import Client, KilledWorker

    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"no Dask scheduler answers at {quoted(address)}: {error}") from None
    with client:
        try:
            yield client.get_executor(pure=False)
        except KilledWorker as error:
            raise HiprecError("one task killed several workers of the cluster") from error
