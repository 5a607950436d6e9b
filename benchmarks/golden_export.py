"""The whole golden set with its proofs, on one core. This takes ten minutes.

The release has fewer cases, and fewer outputs of some, so the ratio errs against today's code.
"""

import tempfile

from benchmarks.harness import RELEASE, ROOT, Comparison, released, run_hiprec


def run() -> list[Comparison]:
    times = []
    for tree in (ROOT, released()):
        with tempfile.TemporaryDirectory() as folder:
            times.append(run_hiprec(f"golden export {folder} --jobs 1", tree=tree))
    ours, peer = times
    return [
        Comparison("golden export", f"commit {RELEASE}", ours.seconds, peer.seconds, ours.megabytes)
    ]
