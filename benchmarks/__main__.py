"""Runs the benchmarks, or those named, and prints a Markdown table: `python -m benchmarks`."""

import importlib
import sys
from pathlib import Path

from tabulate import tabulate

from benchmarks.harness import Comparison


def find_benchmarks() -> list[str]:
    """The modules here that define `run`. None is imported: a child's peak memory counts ours."""
    paths = sorted(Path(__file__).parent.glob("[a-z]*.py"))
    return [path.stem for path in paths if "\ndef run(" in path.read_text(encoding="utf-8")]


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
    rows = [
        _row(each) for name in names for each in importlib.import_module(f"benchmarks.{name}").run()
    ]
    headers = ["Work", "Peer", "hiprec (s)", "Peer (s)", "Ratio", "Peak MB"]
    print(tabulate(rows, headers, "github", disable_numparse=True))


if __name__ == "__main__":
    main()
