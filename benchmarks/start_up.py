"""One easy point from the command line, against merely importing mpmath, and against 0.1.0."""

from benchmarks.harness import Comparison, beside_release, run_hiprec, run_python


def run() -> list[Comparison]:
    work, command = "eval of one easy point", "eval ferrers-p degree=2 order=1 x=0.5 --format csv"
    ours, beside = beside_release(work, run_hiprec, command, repeats=10)
    peer = run_python("import mpmath", repeats=10)
    return [Comparison(work, "import mpmath", ours.seconds, peer.seconds, ours.megabytes), beside]
