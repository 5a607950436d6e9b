"""Lets long work say how far it is and use more cores, without knowing who watches or provides."""

from hiprec._progress.phases import during, expect, is_heard, phase, steps, watching, with_progress
from hiprec._progress.pieces import in_parallel

__all__ = [
    "during",
    "expect",
    "in_parallel",
    "is_heard",
    "phase",
    "steps",
    "watching",
    "with_progress",
]
