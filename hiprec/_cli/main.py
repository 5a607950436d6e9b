"""The `hiprec` command: finds the subcommand, and turns every failure into a message."""

import gc
import importlib
import os
import signal
import sys
import warnings
from collections.abc import Sequence
from typing import Any, NoReturn

import click

from hiprec._cli.options import MESSAGES_LOST, abandon, tell
from hiprec._errors import HiprecError, unknown_name
from hiprec._progress import phase, watching
from hiprec._run.runner import INTERRUPTED
from hiprec._tables.records import FAILED, status_of
from hiprec._version import __version__

# A command's module is imported only when it is run, which keeps `eval` quick to start.
_COMMANDS = {
    "list": "listing:list_",
    "eval": "evaluate:eval_",
    "table": "tabulate:table",
    "regenerate": "tabulate:regenerate",
    "audit": "audit:audit",
    "golden": "golden:golden",
    "soak": "soak:soak",
}
_INTERRUPTED, _PIPE_CLOSED = 130, 141
# Python searches for garbage far more often, which takes a fifteenth of a large audit.
_OBJECTS_BETWEEN_SEARCHES = 50_000


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command:
        if cmd_name not in _COMMANDS:
            raise unknown_name("command", cmd_name, _COMMANDS)
        module, _, attribute = _COMMANDS[cmd_name].partition(":")
        return getattr(importlib.import_module(f"hiprec._cli.{module}"), attribute)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="hiprec")
def _hiprec() -> None:
    """Special functions and exact scattering for cones and spheroids, to any number of digits.

    Exit status: 0 done, 1 a checked value is bad, 2 bad input, 3 accuracy not reached,
    4 could not finish.
    """


def _status(arguments: Sequence[str]) -> int:
    forecasts: set[str] = set()

    def tell_first(forecast: str) -> None:
        if not forecasts:
            tell(forecast)
        forecasts.add(forecast)

    try:
        with (
            watching(forecasts=tell_first),
            phase("working"),
            _hiprec.make_context("hiprec", list(arguments)) as ctx,
        ):
            status = _hiprec.invoke(ctx)
        sys.stdout.flush()
        return status if isinstance(status, int) else 0
    except click.exceptions.Exit as request:
        return request.exit_code
    except click.ClickException as error:
        error.show()
        return error.exit_code
    except HiprecError as error:
        tell(str(error))
        return status_of(error)
    except KeyboardInterrupt:
        abandon(sys.stdout)  # Ctrl-C also ends the reader of a pipe.
        tell("interrupted")
        return _INTERRUPTED
    except BrokenPipeError:
        abandon(sys.stdout)
        tell("the output pipe was closed")
        return _PIPE_CLOSED
    except OSError as error:
        abandon(sys.stdout)
        tell(
            f"could not finish: {error.strerror or error}"
            + f" ({error.filename})" * bool(error.filename)
        )
        return FAILED
    except Exception as error:
        if INTERRUPTED.is_set():
            tell("interrupted")
            return _INTERRUPTED
        if os.environ.get("HIPREC_TRACEBACK"):
            raise
        tell(f"internal error: {error!r}; set HIPREC_TRACEBACK=1 for the details, and report it")
        return FAILED


def run(arguments: Sequence[str]) -> int:
    """Run a command line and return its exit status."""
    try:
        status = _status(arguments)
    except BrokenPipeError:
        status = _PIPE_CLOSED
    abandon(sys.stderr)
    return _PIPE_CLOSED if MESSAGES_LOST.is_set() and status != _INTERRUPTED else status


def _interrupt(*_: Any) -> NoReturn:
    INTERRUPTED.set()
    raise KeyboardInterrupt


def main() -> NoReturn:
    # Work is shared among processes; threads inside NumPy would only compete with them.
    for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ.setdefault(variable, "1")
    for number in (signal.SIGINT, signal.SIGTERM):
        if signal.getsignal(number) is not signal.SIG_IGN:
            signal.signal(number, _interrupt)
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")
    warnings.showwarning = lambda message, *_, **__: tell(str(message))
    gc.freeze()  # What is imported by now lives to the end, and need never be searched for garbage.
    gc.set_threshold(_OBJECTS_BETWEEN_SEARCHES)
    status = run(sys.argv[1:])
    gc.freeze()  # The last search, through all that a large audit holds, would take silent seconds.
    sys.exit(status)
