"""Sets each output of a result against its enclosure. Importing this needs python-flint."""

from collections.abc import Callable, Mapping
from decimal import Decimal
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

from flint import acb, arb

from hiprec._catalog.result import Result
from hiprec._numerics.angle import Angle
from hiprec._numerics.driver import starting_bits
from hiprec._numerics.rounding import ComplexDecimal, Rounded
from hiprec._special.bessel import all_forms
from hiprec._special.legendre.argument import is_end_point
from hiprec._witnesses.enclosures import legendre
from hiprec._witnesses.enclosures.balls import Ball, ball, half_squares, precision
from hiprec._witnesses.enclosures.bessel import enclose_bessel
from hiprec._witnesses.enclosures.cone_modes import enclose_mode
from hiprec._witnesses.enclosures.spheroidal import count_below

_MOST_EXTRA_BITS = 1 << 16


class Fault(NamedTuple):
    """Why there is no certificate."""

    reason: str
    is_contradiction: bool = False


def _unit(value: Decimal) -> Ball:
    return arb(10) ** int(value.as_tuple().exponent)


def _legendre(result: Result) -> Mapping[str, Ball]:
    inputs: Mapping[str, Any] = result.inputs
    name, order = result.quantity, inputs["order"]
    z, w = half_squares(inputs.get("theta", inputs.get("x")))
    function: Callable[[Fraction], Ball]
    if name == "legendre-q":
        function = partial(legendre.legendre_second_kind, inputs["degree"], x=inputs["x"])
    elif name == "ferrers-q":
        function = partial(legendre.ferrers_second_kind, inputs["degree"], z=z, w=w)
    else:
        degree = acb(-0.5, ball(inputs["tau"])) if "tau" in inputs else ball(inputs["degree"])
        function = partial(legendre.first_kind, degree, z=z, w=w)
    value, slope = legendre.with_slope(function, order, z, w)
    d_dx = slope / (2 * abs(z * w).sqrt())
    balls = [value, d_dx] if name.startswith("legendre") else [value, slope, -d_dx]
    if name == "ferrers-p":
        balls.append(legendre.degree_derivative(inputs["degree"], order, z, w))
    return dict(zip(result.decimals, balls, strict=True))


def _bessel(result: Result) -> Mapping[str, Ball]:
    inputs: Mapping[str, Any] = result.inputs
    order, x = inputs["order"], inputs["x"]
    return all_forms(acb, order, ball(x), *enclose_bessel(order, abs(x)))


def _cone_mode(result: Result) -> Mapping[str, Ball]:
    inputs: Mapping[str, Any] = result.inputs
    balls = enclose_mode(inputs["boundary"], inputs["order"], inputs["theta0"], inputs["index"])
    return dict(zip(result.decimals, balls or (), strict=False))


def _eigenvalue(result: Result) -> Mapping[str, Ball]:
    inputs: Mapping[str, Any] = result.inputs
    printed = result.decimals["eigenvalue"]
    assert isinstance(printed, Decimal)
    rank, parity = divmod(inputs["n"] - inputs["m"], 2)
    gamma = inputs["c"] ** 2 * (1 if inputs["shape"] == "prolate" else -1)
    low, high = ((ball(printed) + side * _unit(printed)).mid() for side in (-0.75, 0.75))
    below_low, below_high = (count_below(end, inputs["m"], parity, gamma) for end in (low, high))
    if below_low is None or below_high is None:
        return {}
    if below_low <= rank < below_high:
        return {"eigenvalue": low.union(high)}
    return {"eigenvalue": ball(printed) + 2 * _unit(printed)}  # Counted, and it is not there.


_ENCLOSURES = {
    "spherical-bessel": _bessel,
    "cone-mode": _cone_mode,
    "spheroidal-eigenvalue": _eigenvalue,
}


def _agrees(printed: Rounded, enclosure: Ball | None) -> bool | None:
    """Whether the true value is within one unit of the last place; None if the ball cannot say."""
    if enclosure is None or not enclosure.is_finite():
        return None
    parts = printed if isinstance(printed, ComplexDecimal) else (printed,)
    if not any(parts):  # An exact zero: algebra has proved it, and a ball can only refute it.
        return bool(enclosure.contains(0))
    distance, unit = abs(acb(enclosure) - acb(*map(ball, parts))), _unit(parts[0])
    if distance < unit:
        return True
    return False if distance > unit else None


def _is_limit(result: Result) -> bool:
    where = result.inputs.get("theta", result.inputs.get("x"))
    if result.quantity == "spherical-bessel":
        return not where
    return isinstance(where, Angle | Fraction) and is_end_point(where)


def find_fault(result: Result) -> Fault | None:
    """None if every output is proved."""
    if _is_limit(result):
        return Fault("at an end point the outputs are limits, which ball arithmetic cannot reach")
    enclose = _ENCLOSURES.get(result.quantity, _legendre)
    bits = start = 2 * starting_bits(result.digits, result.inputs.values()) + 64
    while bits <= start + _MOST_EXTRA_BITS:
        with precision(bits):
            balls = enclose(result)
            verdicts = {
                name: _agrees(printed, balls.get(name))
                for name, printed in result.decimals.items()
                if printed is not None
            }
        if wrong := [name for name, verdict in verdicts.items() if verdict is False]:
            return Fault(", ".join(wrong), is_contradiction=True)
        if all(verdicts.values()):
            return None
        bits *= 2
    return Fault(f"Arb's enclosures were still too wide at {bits // 2} bits")
