"""The choice of truncations, and the error that two of them reveal.

A truncation has a `grade`: about the digits that it gives. The constants that turn a grade into
sizes are empirical, and no claim of accuracy rests on them. The error is measured, as ten times
the change from a truncation with fewer degrees, orders, nodes and bits.
"""

import math
from collections.abc import Callable, Collection
from typing import NamedTuple

from hiprec._cache import cache_large
from hiprec._context import BITS_PER_DIGIT
from hiprec._digits.driver import Estimate
from hiprec._exact.angle import Angle
from hiprec._exact.points import resolution
from hiprec._witnesses.enclosures.balls import Ball, ball, precision
from hiprec._witnesses.enclosures.converging import estimate_of
from hiprec._witnesses.measured import MOST_DIGITS, NoWitness, digits_held
from hiprec._witnesses.null_field.matrices import (
    NullField,
    NullFieldSizes,
    SpheroidalBody,
    entry_bytes,
)

# The grades between two truncations, the lowest grade, and the most pairs that are tried.
_STEP, _LOWEST_GRADE, _PAIRS = 3, 4, 4
_SAFETY = 10
# The largest truncation. The cache keeps four, which must stay under 2 GB.
_MOST_DEGREES, _MOST_NODES, _MOST_BYTES = 140, 600, 4e8
# The rows of a table often differ only in their angles, and then share the matrices.
_solver_of = cache_large(NullField)


class Observable(NamedTuple):
    """What is asked of each truncation, and what that needs.

    Attributes:
        outputs: of a solver and the orders to sum. The first is a sum of waves with nothing added
            to it, so that it shows whether the method has converged at all.
        angles: the polar angles of the plane waves that every order must couple to.
        order: the only order, if there is but one.
        degree: the highest degree that is asked for by name.
        decay: the digits that each degree gains, if the series converges only geometrically.
    """

    outputs: Callable[[NullField, range], dict[str, Ball]]
    angles: tuple[Angle, ...] = ()
    order: int | None = None
    degree: int = 0
    decay: float = math.inf


class _Truncation(NamedTuple):
    sizes: NullFieldSizes
    orders: range


def _last_needed(digits: float, *arguments: float) -> int:
    """The order at which a product of Bessel functions has fallen by so many digits (Debye)."""
    n = int(min(*arguments, _MOST_DEGREES))
    while digits > 0 and n <= _MOST_DEGREES:
        n += 1
        digits -= sum(math.acosh(max(1, n / (x + 1e-99))) for x in arguments) / math.log(10)
    return n


def _nodes(body: SpheroidalBody, ratio: float, top: int, digits: float, size: float) -> int:
    """Enough for the outgoing waves, which cancel, and for the poles of the regular ones."""
    if body.axial_squared > body.equatorial_squared:
        rate, share = math.acosh(math.pi / 2 / math.acos(1 / ratio)), 0.9
    else:
        rate, share = math.asinh(math.pi / 2 / math.acosh(ratio)), 1.35
    cancelling = top * (0.5 + share * math.log10(ratio)) + digits / 2 + size / 4
    return math.ceil(max(cancelling, (digits + 6 + size) / (1.65 * rate)))


def _sharpness(body: SpheroidalBody) -> float:
    """The digits to which the body may be tuned to a resonance. Coarser truncations all miss it.

    A wave of degree n up to the inner radius is trapped, and leaks as jₙ/yₙ outside; a surface
    wave on a negative permittivity may have any degree. Absorption widens every resonance, and
    short inputs cannot hit a narrow one.
    """
    axial, equatorial, material = body
    if not material.is_penetrable:
        return 0
    index, major = complex(material.index), math.sqrt(max(axial, equatorial))
    degrees = range(math.ceil(min(major * index.real, _MOST_DEGREES)) + 1)
    trapped = 2 * sum(math.acosh(max(1, n / major)) for n in degrees) / math.log(10)
    trapped += abs(math.log10(material.density))
    permittivity = (index / abs(index)) ** 2  # Its phase only.
    if material.is_electromagnetic and permittivity.real < 0:
        trapped = math.inf
    bits = resolution(axial / equatorial) / 2 + resolution(axial - equatorial) / 2
    bits += resolution(material.index) + resolution(material.density)
    return min(trapped, -math.log10(abs(permittivity.imag) + 1e-300), bits / BITS_PER_DIGIT)


def _truncation(
    body: SpheroidalBody, observable: Observable, grade: float, below: _Truncation | None = None
) -> _Truncation:
    """It exceeds the one `below` in every size, and by both parities of degree and of order."""
    material, (minor, major) = body.material, sorted(map(math.sqrt, body[:2]))
    index, radius = complex(material.index), math.sqrt(body.equatorial_squared)
    size, ratio = major * max(1, abs(index)), major / minor
    least_top = math.ceil(grade / observable.decay)
    grade = max(grade, _sharpness(body) + (_STEP if below else 0))
    # The extinction of a small body, and all that a faint one scatters, are small differences.
    contrast = abs(index - 1) + float(abs(material.density - 1)) if material.is_penetrable else 1
    digits = grade + 3 * max(0, -math.log10(major)) + max(0, -math.log10(contrast + 1e-99))
    top = max(_last_needed(digits - 2, size) + observable.degree, least_top)
    top = max(top, below.sizes.top + 2 if below else 0)
    if observable.order is not None:
        orders = range(observable.order, observable.order + 1)
    else:
        arguments = (radius * abs(math.sin(float(angle))) for angle in observable.angles)
        # A penetrable body may resonate in any order up to its radius in inner wavelengths.
        last = max(_last_needed(grade, *arguments), math.ceil(radius * index.real))
        orders = range(1 + min(top, max(last, below.orders[-1] + 2 if below else 0)))
    lost = top * math.log10(2 * ratio) + abs(index.imag) * (major - minor) + size / 2
    lost += 2 * sum(math.log10(max(1, 2 * n / major)) for n in range(observable.degree + 1))
    bits = math.ceil(BITS_PER_DIGIT * (digits + lost)) + 40
    nodes = max(_nodes(body, ratio, top, digits, size), below.sizes.nodes + 4 if below else 0)
    return _Truncation(NullFieldSizes(top, nodes, bits), orders)


def _seconds(body: SpheroidalBody, truncation: _Truncation) -> float:
    """A rough cost, by counts alone, so that every machine chooses alike."""
    (top, nodes, bits), material = truncation.sizes, body.material
    kinds, parts = 1 + material.is_electromagnetic, 2 if material.index.imag else 1
    traces = kinds * (1 + material.is_penetrable) * parts
    counts = [top + 1 - m for m in truncation.orders]
    held = sum((kinds * n) ** 2 for n in counts) * entry_bytes(bits)
    if top > _MOST_DEGREES or nodes > _MOST_NODES or held > _MOST_BYTES:
        return math.inf
    entries = nodes * (3 * top + sum(counts) * (1 + kinds * (traces + 2) / 3))
    products = sum((kinds * n) ** 2 * (traces * nodes + 2 * kinds * n) for n in counts)
    return (entries * 4e-6 + products * 2e-8) * (1 + bits / 400)


def _pair_seconds(body: SpheroidalBody, observable: Observable, grade: float) -> float:
    coarse = _truncation(body, observable, grade)
    fine = _truncation(body, observable, grade + _STEP, coarse)
    return _seconds(body, coarse) + _seconds(body, fine)


def affordable_digits(
    body: SpheroidalBody, observable: Observable, digits: int, seconds: float
) -> int:
    """About the most digits, up to those asked, that the time allows; 0 if too few."""
    grades = range(max(_LOWEST_GRADE, min(digits, MOST_DIGITS)), _LOWEST_GRADE - 1, -1)
    return next((g for g in grades if _pair_seconds(body, observable, g) <= seconds), 0)


def _evaluated(
    body: SpheroidalBody, observable: Observable, truncation: _Truncation
) -> dict[str, Ball]:
    with precision(truncation.sizes.bits):
        try:
            values = observable.outputs(_solver_of(body, truncation.sizes), truncation.orders)
        except ZeroDivisionError as error:
            raise NoWitness("the null-field equations are singular here") from error
        if not all(ball(each).is_finite() for each in values.values()):
            raise NoWitness("the null-field method has lost all its digits here")
    return values


def _estimate(coarse: Ball, fine: Ball, bits: int) -> Estimate:
    """The radius adds the rounding of the last sums, which both truncations might share."""
    with precision(bits):
        coarse, fine = ball(coarse), ball(fine)
        error = _SAFETY * abs(fine.mid() - coarse.mid()).upper() + fine.rad()
        return estimate_of(fine, error.upper(), bits)


def converged(
    body: SpheroidalBody,
    observable: Observable,
    wanted: Collection[str],
    digits: int,
    seconds: float,
) -> dict[str, Estimate]:
    """The outputs, refined until those `wanted` have nearly `digits`, or the time is spent."""
    grade: float = affordable_digits(body, observable, digits, seconds)
    if not grade:
        raise NoWitness(
            f"the body is too large or too thin for the null-field method in {seconds:g} s"
        )
    seconds -= _pair_seconds(body, observable, grade)
    for _ in range(_PAIRS):
        coarse = _truncation(body, observable, grade)
        fine = _truncation(body, observable, grade + _STEP, coarse)
        before, after = (_evaluated(body, observable, each) for each in (coarse, fine))
        values = {name: _estimate(before[name], after[name], fine.sizes.bits) for name in after}
        first = next(iter(values.values()))
        # An output that cannot be told from zero may be zero, and is not pursued.
        held = [digits_held(values[name]) for name in wanted if name in values]
        fewest = min(digits_held(first), *(each for each in held if each > 0), math.inf)
        lacking = min(digits, MOST_DIGITS) - 1 - fewest if first.error else 0
        grade += max(_STEP, math.ceil(lacking + 1))
        seconds -= _pair_seconds(body, observable, grade)
        if lacking <= 0 or seconds < 0:
            break
    if first.error > abs(first.value) / 100:
        raise NoWitness("the null-field method does not converge here")
    return values
