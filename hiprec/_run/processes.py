"""Worker processes that each take one task at a time, and any of which may hang or die."""

import multiprocessing
import os
import signal
import sys
import threading
import time
import warnings
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import wait
from typing import Any, NamedTuple
lazy import fcntl

from hiprec._errors import HiprecError
from hiprec._progress.phases import note_forecast, note_step, watching
from hiprec._progress.pieces import SPREADER

# Windows can wait on 63 handles at once; the standard library's pools keep two in hand.
_MOST_ON_WINDOWS = 61
_STEP_SECONDS = 0.2
_UNGUARDED = (
    "a worker process could not start. Here each worker imports the main script anew, so the "
    'script must keep its work under `if __name__ == "__main__":` (or use jobs=1)'
)


class Death(NamedTuple):
    """In place of an answer: the worker's exit status, or None if its time on the clock ran out."""

    status: int | None

    @property
    def cause(self) -> str:
        if self.status is not None and self.status < 0:
            return signal.strsignal(-self.status) or f"signal {-self.status}"
        return f"exit status {self.status}"


class _Notice(NamedTuple):
    """What a worker says of its progress, and the function that takes that in its parent."""

    note: Callable[[str], None]
    text: str


def outcome(answer: Any) -> Any:
    """A worker's result. Its exception, or its death, is raised."""
    if isinstance(answer, Exception):
        raise answer
    if isinstance(answer, Death):
        raise HiprecError(f"a worker process died ({answer.cause}), perhaps for lack of memory")
    return answer


def _start_method() -> str:
    """Fork where it is safe, since that keeps modules and caches, unless "spawn" is chosen.

    A choice of "forkserver" cannot be told from Linux's default, which any library's lock sets.
    """
    chosen = multiprocessing.get_start_method(allow_none=True)
    if sys.platform == "linux" and chosen in (None, "forkserver"):
        return "fork"
    return chosen or "spawn"


def can_fork() -> bool:
    """Whether a worker would begin as a copy of this process. A daemon may have no workers."""
    return _start_method() == "fork" and not multiprocessing.current_process().daemon


def _end_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent is not None
    if sys.platform == "linux":
        # The parent's end closes a pipe, whose signal ends even a call that holds the GIL.
        signal.signal(signal.SIGIO, signal.SIG_DFL)
        fcntl.fcntl(parent.sentinel, fcntl.F_SETOWN, os.getpid())
        fcntl.fcntl(parent.sentinel, fcntl.F_SETFL, os.O_ASYNC)

    def watch() -> None:
        parent.join()
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _serve(function: Callable[[Any], Any], connection: Any, idle_seconds: float | None) -> None:
    """Answer tasks. Ctrl-C is left to the parent, whose end is ours, even in mid-task."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    _end_with_parent()
    multiprocessing.current_process().daemon = False  # So that it can cap a proof.
    SPREADER.set(None)  # The other cores have workers of their own.
    due = 0.0

    def pass_step(step: str) -> None:
        nonlocal due
        if (now := time.monotonic()) >= due:
            due = now + _STEP_SECONDS
            connection.send(_Notice(note_step, step))

    def pass_forecast(forecast: str) -> None:
        connection.send(_Notice(note_forecast, forecast))

    with watching(pass_step, pass_forecast), suppress(EOFError, ConnectionError):
        connection.send("ready")
        while idle_seconds is None or connection.poll(idle_seconds):
            task = connection.recv()
            due = time.monotonic() + _STEP_SECONDS
            try:
                answer = function(task)
            except Exception as error:
                answer = error
            connection.send(answer)


class _Worker:
    def __init__(self, function: Callable[[Any], Any], idle_seconds: float | None) -> None:
        context: Any = multiprocessing.get_context(_start_method())
        self.connection, theirs = context.Pipe()
        arguments = (function, theirs, idle_seconds)
        self.process = context.Process(target=_serve, args=arguments, daemon=True)
        try:
            # NumPy alone starts threads. What a worker uses is made safe by `register_at_fork`.
            with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
                self.process.start()
        except RuntimeError as error:
            if "bootstrapping" in str(error):
                sys.exit(1)  # This is a worker running an unguarded script; its parent will say so.
            raise
        theirs.close()
        self.is_ready = False

    def begin(self, tag: Any, task: Any, patience: float | None) -> None:
        self.tag, self.task = tag, task
        self.deadline: float | None = None
        if self.is_ready:
            self.deadline = None if patience is None else time.monotonic() + patience
            with suppress(ConnectionError):  # Its death shows when the answer is read.
                self.connection.send(task)

    def receive(self) -> Any:
        try:
            return self.connection.recv()
        except EOFError, OSError:
            self.process.join()
        if not self.is_ready and self.process.exitcode > 0:
            raise HiprecError(_UNGUARDED)
        return Death(self.process.exitcode)

    def close(self) -> None:
        self.process.kill()
        self.process.join()
        self.connection.close()


class ProcessPool:
    """Up to `size` workers for one function. A worker is kept, caches and all, until it dies.

    An answer is the function's result, the exception that it raised, or a `Death`. `patience` is
    the time on the clock that a task may take. A worker ends, with status 0, once it has had no
    task for `idle_seconds`.
    """

    def __init__(
        self,
        function: Callable[[Any], Any],
        size: int,
        patience: float | None = None,
        idle_seconds: float | None = None,
    ) -> None:
        self._function, self.patience, self._idle_seconds = function, patience, idle_seconds
        self.size = min(size, _MOST_ON_WINDOWS) if sys.platform == "win32" else size
        self._idle: list[_Worker] = []
        self._busy: list[_Worker] = []

    def submit(self, tag: Any, task: Any) -> None:
        self._busy.append(
            self._idle.pop() if self._idle else _Worker(self._function, self._idle_seconds)
        )
        self._busy[-1].begin(tag, task, self.patience)

    def collect(self) -> list[tuple[Any, Any]]:
        """Wait a while, and return the tag and the answer of each task that has ended."""
        deadlines = [worker.deadline for worker in self._busy if worker.deadline is not None]
        timeout = max(min(deadlines) - time.monotonic(), 0) if deadlines else None
        ready = wait([worker.connection for worker in self._busy], timeout)
        ended = []
        for worker in list(self._busy):
            if worker.connection in ready:
                answer = worker.receive()
            elif worker.deadline is not None and time.monotonic() >= worker.deadline:
                answer = Death(None)
            else:
                continue
            if isinstance(answer, _Notice):
                answer.note(answer.text)
                continue
            if isinstance(answer, Death):
                worker.close()
            elif worker.is_ready:
                self._idle.append(worker)
            else:
                worker.is_ready = True
                worker.begin(worker.tag, worker.task, self.patience)
                continue
            self._busy.remove(worker)
            ended.append((worker.tag, answer))
        return ended

    def close(self) -> None:
        for worker in (*self._idle, *self._busy):
            worker.close()
