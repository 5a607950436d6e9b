"""Runs the benchmarks, or those named, and prints a Markdown table: `python -m benchmarks`."""

import importlib
import pkgutil
import sys
from collections.abc import Callable

from tabulate import tabulate

import benchmarks
from benchmarks.harness import Comparison


def find_benchmarks() -> dict[str, Callable[[], list[Comparison]]]:
    """The function `run` of every module here that has one."""
    names = (each.name for each in pkgutil.iter_modules(benchmarks.__path__))
    modules = {n: importlib.import_module(f"benchmarks.{n}") for n in names if n[0] != "_"}
    return {name: module.run for name, module in modules.items() if hasattr(module, "run")}


def _row(each: Comparison) -> list[str]:
    ratio = each.peer_seconds / each.seconds
    verdict = f"{ratio:.1f} times faster" if ratio > 1 else f"{1 / ratio:.1f} times its time"
    times = (f"{seconds:.2f}" for seconds in (each.seconds, each.peer_seconds))
    return [each.work, each.peer, *times, verdict, f"{each.megabytes:.0f}"]


def main() -> None:
    known = find_benchmarks()
    names = sys.argv[1:] or known
    if unknown := set(names) - set(known):
        sys.exit(f"unknown benchmark {', '.join(unknown)}; choose from {', '.join(known)}")
    rows = [_row(each) for name in names for each in known[name]()]
    headers = ["Work", "Peer", "hiprec (s)", "Peer (s)", "Ratio", "Peak MB"]
    print(tabulate(rows, headers, "github", disable_numparse=True))


if __name__ == "__main__":
    main()
