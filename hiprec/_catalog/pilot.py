"""Foretells the time of a point at thousands of digits, from trial runs at far fewer.

No formula could follow every regime of every special function, or the speed of the machine. The
constants are empirical, and the forecast is good to a factor of about 2.
"""

import time
from collections.abc import Callable

from mpmath.libmp import NoConvergence

from hiprec._context import Context, context
from hiprec._errors import AccuracyError

FEWEST_DIGITS = 2000
# The digits of each trial, and the power of the precision by which the time grows beyond them.
# Between the two, mpmath's gamma function spends seconds on a table that more digits do not use.
_TRIALS = ((300, 1.75), (1550, 2.2))
_LEAST_RATIO = 3
# Outside these seconds, the first trial settles whether a point is long.
_DOUBTFUL = (6, 300)
_RUNS = 2  # The driver makes at least so many.


def piloted_seconds(
    kernel: Callable[[Context], object], digits: int, bits_for: Callable[[int], int]
) -> float:
    """About the CPU time that `digits` digits take; 0 if that cannot be told.

    `bits_for(digits)` is the working precision.
    """
    seconds = 0.0
    for trial_digits, power in _TRIALS:
        bits = bits_for(trial_digits)
        if (ratio := bits_for(digits) / bits) < _LEAST_RATIO:
            break
        start = time.thread_time()
        try:
            kernel(context(bits))
        except AccuracyError, ZeroDivisionError, NoConvergence:
            continue  # The point needs more precision than this trial has.
        seconds = _RUNS * (time.thread_time() - start) * ratio**power
        if not _DOUBTFUL[0] < seconds < _DOUBTFUL[1]:
            break
    return seconds
