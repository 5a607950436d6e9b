"""Proofs with a cap on their time.

One call of Arb may take hours, and cannot be interrupted, so a proof is made in a process that can
be ended. That would slow a quick proof, so one that cannot be long is tried here first.
"""

import math
import time
from contextlib import suppress
from dataclasses import replace

from hiprec._catalog.allowance import USUAL_SECONDS
from hiprec._catalog.certificates import Unfinished, certified, check_available, is_modest
from hiprec._catalog.result import Result
from hiprec._progress import phase
lazy from hiprec._run.isolation import Lost, isolated_call
lazy from hiprec._run.processes import can_fork

UNPROVED = "unproved"
# Empirical: at a modest point, one enclosure of so many bits takes a second or two at most.
_MODEST_BITS = 1500
_MODEST_SECONDS = 0.1


def _proved_here[R: Result](result: R, seconds: float, most_bits: float) -> R | None:
    """None if the proof needs more time or more bits, as is asked before each enclosure."""
    deadline = time.thread_time() + seconds
    with suppress(Unfinished):
        return certified(result, lambda bits: bits <= most_bits and time.thread_time() <= deadline)
    return None


def _proved_apart[R: Result](result: R, seconds: float) -> R | Lost | None:
    """None if no process can be forked."""
    if not can_fork():
        return None
    # A subclass need not pickle.
    plain = Result(result.quantity, result.inputs, result.decimals, result.digits, "estimated")
    try:
        answer = isolated_call(certified, plain, seconds)
    except OSError:
        return None
    if isinstance(answer, Lost):
        return answer
    return replace(result, basis=answer.basis, labels={**result.labels, **answer.labels})


class Prover:
    """Certifies results, each within `seconds` of CPU time.

    A result whose proof is cut short comes back `estimated`. Its label `unproved` says why, and so
    does the prover's `lapse`.
    """

    def __init__(self, seconds: float = USUAL_SECONDS) -> None:
        self.seconds, self.lapse = seconds, ""

    def __call__[R: Result](self, result: R) -> R:
        if UNPROVED in result.labels:
            labels = {name: word for name, word in result.labels.items() if name != UNPROVED}
            result = replace(result, labels=labels)
        with phase("proving"):
            proved = self._attempt(result)
        if not isinstance(proved, str):
            return proved
        self.lapse = proved
        return replace(result, basis="estimated", labels={**result.labels, UNPROVED: proved})

    def _attempt[R: Result](self, result: R) -> R | str:
        """The certified result, or why there is none."""
        seconds = self.seconds
        check_available(result.quantity)  # This loads the proof, off its clock and before a fork.
        if result.basis == "exact":
            return certified(result)
        brief = min(seconds, _MODEST_SECONDS)
        if is_modest(result) and (proved := _proved_here(result, brief, _MODEST_BITS)):
            return proved
        answer = _proved_apart(result, seconds) or _proved_here(result, seconds, math.inf)
        if isinstance(answer, Result):
            return answer
        if answer is None or answer.timed_out:
            return f"the proof was not finished in {seconds:g} s"
        return f"the proof was not finished: {answer.reason}"
