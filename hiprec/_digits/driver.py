"""The precision driver: the one place where digits are established or refused.

A kernel maps a context to named values, each of which is one of:

- an `mpf` or `mpc`, believed only as far as two runs agree. A computed zero, infinity or NaN is
  never believed, since cancellation produces them at any precision;
- an `Estimate`, whose own error bound is added to the disagreement;
- an `Enclosed`, whose bound is derived and covers every error, so that it needs no second run;
- an `int` or `Fraction`, or `math.inf` with a sign, known exactly;
- None, for an output that does not exist at this point.
"""

import math
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from mpmath.libmp import NoConvergence

from hiprec._context import BITS_PER_DIGIT, LOCK, STEP_BITS, Complex, Context, Real, context, real
from hiprec._digits.rounding import Bounded, Rounded, bounded, round_bounded, round_exact
from hiprec._errors import AccuracyError, PrecisionShortfall
from hiprec._exact.points import resolving_bits

MAX_DIGITS = 10_000
_GUARD_BITS = 24
# Further runs spent on a value that is accurate enough but lies beside a rounding boundary.
_TIE_RUNS = 3
_EXACT_TYPES = frozenset({type(None), bool, int, Fraction, float})

type Values = Mapping[str, Any]


class Estimate(NamedTuple):
    """A value with a bound on an error that more precision would not reveal (truncation)."""

    value: Real | Complex
    error: Real


class Enclosed(Estimate):
    """A value with a bound on all of its error, rounding too."""


class Established(NamedTuple):
    """Rounded outputs, and whether all were known exactly."""

    values: dict[str, Rounded | None]
    exact: bool


class _Verdict(NamedTuple):
    values: dict[str, Rounded | None]
    within_unit: bool
    correct: bool
    digits: int  # Of the worst output, which `worst` names.
    worst: str


def _is_exact(value: object) -> bool:
    if isinstance(value, float) and not math.isinf(value):
        raise TypeError("a kernel returned a double, which may never supply a digit")
    return type(value) in _EXACT_TYPES


def _with_error(earlier: Any, later: Any, own_error: bool) -> Bounded | None:
    """The later value with its error bound, or None if nothing can be said of it."""
    if type(earlier) in _EXACT_TYPES:
        return None
    value, error = later if isinstance(later, Estimate) else (later, 0)
    before = earlier.value if isinstance(earlier, Estimate) else earlier
    return bounded(value, real(value.context, error) if own_error and error else 0, before)


def _judge(earlier: Values, later: Values, digits: int, own_error: bool = True) -> _Verdict:
    values: dict[str, Rounded | None] = {}
    within_unit = correct = bool(later)
    reached, worst = (MAX_DIGITS * 100 if later else 0), "the result"
    for name, value in later.items():
        if _is_exact(value):
            values[name] = None if value is None else round_exact(value, digits)
            continue
        estimate = _with_error(earlier.get(name), value, own_error)
        earned = estimate.earned_digits() if estimate else 0
        if earned < reached:
            reached, worst = earned, name
        if estimate and earned >= digits - 2 and estimate.error < estimate.modulus:
            rounding = round_bounded(estimate, digits)
            values[name] = rounding.value
            within_unit &= rounding.within_unit
            correct &= rounding.correct
        else:
            within_unit = correct = False
    return _Verdict(values, within_unit, correct, reached, worst)


def _run(kernel: Callable[[Context], Values], bits: int) -> Values:
    try:
        return kernel(context(bits))
    except PrecisionShortfall, ZeroDivisionError:
        return {}
    except NoConvergence as error:
        raise AccuracyError(f"a series did not converge; 0 digits reached ({error})") from error


def _refusal(verdict: _Verdict, digits: int, limit: str) -> AccuracyError:
    reached = min(verdict.digits, digits - 1)
    hint = "" if reached else " (it may be an exact zero that could not be proved)"
    return AccuracyError(
        f"{digits} digits were asked for but only {reached} of {verdict.worst} were reached "
        f"within {limit}{hint}",
        reached,
    )


def starting_bits(digits: int, inputs: Iterable[object] = (), lost_bits: int = 0) -> int:
    """The first working precision, which holds the digits and resolves the inputs."""
    bits = max(int(digits * BITS_PER_DIGIT), resolving_bits(inputs))
    return context(bits + _GUARD_BITS + lost_bits).prec


def _settle(
    kernel: Callable[[Context], Values], digits: int, bits: int, cap: int, final: bool
) -> tuple[Values, _Verdict, int]:
    """Raise the precision until two runs agree; return the later, and the earlier's precision.

    One run is enough if its values are exact, or enclosed finely enough to be rounded.
    Unless `final`, only rounding errors are judged, and rounding boundaries are ignored.
    """
    earlier = _run(kernel, bits)
    if earlier and all(type(each) is Enclosed or _is_exact(each) for each in earlier.values()):
        verdict = _judge(earlier, earlier, digits)
        if verdict.correct:
            return earlier, verdict, bits
    tie_runs = _TIE_RUNS if final else 0
    while True:
        later = _run(kernel, bits + STEP_BITS)
        verdict = _judge(earlier, later, digits, own_error=final)
        if verdict.correct or (verdict.within_unit and (not tie_runs or bits >= cap)):
            return later, verdict, bits
        if bits >= cap:
            raise _refusal(verdict, digits, f"the cap of {bits} bits of working precision")
        if verdict.within_unit:
            tie_runs -= 1
            step = 2 * STEP_BITS
        elif verdict.digits > 1:
            step = int((digits - verdict.digits) * BITS_PER_DIGIT) + _GUARD_BITS
        else:
            step = bits
        step = context(min(bits + max(step, STEP_BITS), cap)).prec - bits
        bits += step
        earlier = later if step == STEP_BITS else _run(kernel, bits)


def _cap(bits: int) -> int:
    return 4 * bits + 4096


def establish(kernel: Callable[[Context], Values], digits: int, bits: int) -> Established:
    """Establish `digits` digits of a kernel whose truncations follow its context's precision."""
    with LOCK:
        values, verdict, _ = _settle(kernel, digits, bits, _cap(bits), final=True)
    return Established(verdict.values, all(map(_is_exact, values.values())))


def establish_truncated(
    kernel: Callable[[Context, int], Values], sizes: Iterable[int], digits: int, bits: int
) -> Established:
    """Establish `digits` digits of a kernel that also takes a truncation.

    The precision is settled at the first size. Each later run raises the size and changes the
    precision, so its distance from the run before shows both errors; when that distance stops
    shrinking the precision is settled anew. Each of `sizes` must at least halve the truncation
    error of the one before, or the kernel must return an `Estimate` of what is left.
    """
    cap = _cap(bits)
    earlier: Values = {}
    best: _Verdict | None = None
    size, tie_runs = 0, _TIE_RUNS - 1
    with LOCK:
        for size in sizes:

            def at_size(ctx: Context, size: int = size) -> Values:
                return kernel(ctx, size)

            if not earlier:
                earlier, verdict, bits = _settle(at_size, digits + 3, bits, cap, final=False)
                if all(map(_is_exact, earlier.values())):
                    return Established(_judge(earlier, earlier, digits).values, True)
                bits += STEP_BITS
                continue
            bits += STEP_BITS
            later = _run(at_size, bits)
            verdict = _judge(earlier, later, digits)
            if not later or (best and not verdict.within_unit and verdict.digits <= best.digits):
                later, _, bits = _settle(at_size, digits + 3, bits, max(cap, bits), final=False)
                bits += STEP_BITS
                verdict = _judge(earlier, later, digits)
            if verdict.correct or (verdict.within_unit and not tie_runs):
                return Established(verdict.values, False)
            tie_runs -= verdict.within_unit
            earlier, best = later, verdict
    if best and best.within_unit:
        return Established(best.values, False)
    raise _refusal(
        best or _Verdict({}, False, False, 0, "the result"),
        digits,
        f"the largest truncation allowed ({size})",
    )
