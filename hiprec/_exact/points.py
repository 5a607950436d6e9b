"""A point whose inputs may be formulas, and the rational points that stand in for it.

Kernels take only rationals, and they tell special cases by sums and differences: a degree that is
minus the order, a distance that is the radius. So two inputs whose sum or difference is rational
are *tied*: only the first is rounded, and the second keeps its exact offset from it.
"""

import itertools
import zlib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from hiprec._cache import cache_small
from hiprec._context import magnitude
from hiprec._errors import InputError
from hiprec._exact.angle import Angle, over_pi
from hiprec._exact.complex_rational import ComplexRational
from hiprec._exact.irrational import CLOSE_BITS, Irrational
from hiprec._exact.layers import Layers
from hiprec._exact.literals import angle_text

type Point = Mapping[str, Any]
type _Scalar = Fraction | Angle

# An offset that is this much finer than its two inputs is small by design, not by chance.
_UNUSUALLY_FINE = 16
# A stand-in is rounded to these bits more than are asked for, and then moved by fewer than
# `_MOST_STEPS` (the largest prime below 2^16) units of its last bit.
_EXTRA_BITS = 8
_MOST_STEPS = 65521
# Fewer than a close Fraction holds, so that a plain formula need not be evaluated again.
_PLANNING_BITS = CLOSE_BITS - 32


@dataclass(frozen=True)
class Product:
    """An input that is the product of others, and stays so when they are rounded."""

    first: Fraction
    second: Fraction


_COMPOUND = (Angle, ComplexRational, Layers, Product)


def _parts(value: Any) -> Iterable[Any]:
    return value.values if isinstance(value, Layers) else vars(value).values()


def holds_formula(value: Any) -> bool:
    """Whether an exact input, or a part of it, is irrational."""
    if type(value) in _COMPOUND:
        return any(map(holds_formula, _parts(value)))
    return type(value) is Irrational


def resolution(value: Any) -> int:
    """How finely an exact input is given, in bits; 0 for an integer input or a word.

    That of a complex number or a list is that of its finest part.
    """
    if type(value) is Fraction:
        return value.denominator.bit_length()
    if type(value) in _COMPOUND:
        return max(map(resolution, _parts(value)))
    return value.resolution if type(value) is Irrational else 0


class _Tie(NamedTuple):
    """An input is `sign` times its leader, plus `offset`."""

    leader: _Scalar
    sign: int
    offset: Any


def _offset(value: Any, leader: Any, sign: int) -> Fraction:
    """`value` − `sign`·`leader`; of angles, over π."""
    one, other = (over_pi(each) if isinstance(each, Angle) else each for each in (value, leader))
    try:
        return one - other if sign > 0 else one + other
    except InputError:
        # A result may jump at the tie, and no run could tell which side the point is on.
        texts = (angle_text(x) if isinstance(x, Angle) else str(x) for x in (value, leader))
        raise InputError(
            f"the {'difference' if sign > 0 else 'sum'} of {' and '.join(texts)} cannot be told "
            "from a rational; write one in terms of the other"
        ) from None


def _relations(values: Iterable[Any]) -> tuple[dict[_Scalar, _Tie], int]:
    """The ties among a point's irrational numbers and angles, and the finest of their offsets."""
    scalars = tuple(_scalars(values))
    return _find_relations(scalars, tuple(map(resolution, scalars)))


@cache_small
def _find_relations(
    scalars: tuple[_Scalar, ...], _resolutions: tuple[int, ...]
) -> tuple[dict[_Scalar, _Tie], int]:
    """The resolutions are part of the key, since equal values may be given more or less finely."""
    leaders = [each for each in scalars if not holds_formula(each)]
    ties, finest = {}, 0
    for value in dict.fromkeys(filter(holds_formula, scalars)):
        is_angle = type(value) is Angle
        if isinstance(value, Angle):
            finest = max(finest, resolution(over_pi(value)))
        alike = (each for each in leaders if type(each) is type(value))
        for leader, sign in itertools.product(alike, (1, -1)):
            offset = _offset(value, leader, sign)
            if not holds_formula(offset):
                ties[value] = _Tie(leader, sign, Angle(offset) if is_angle else offset)
                break
            # An offset is written with the numbers of both, which are counted already.
            if resolution(offset) > resolution(value) + resolution(leader) + _UNUSUALLY_FINE:
                finest = max(finest, resolution(offset))
        else:
            leaders.append(value)
    return ties, finest


def _scalars(values: Iterable[Any]) -> Iterator[_Scalar]:
    """The irrational numbers, and the angles that are irrational multiples of π."""
    for value in values:
        if isinstance(value, ComplexRational | Layers | Product):
            yield from _scalars(_parts(value))
        elif holds_formula(value) or (type(value) is Angle and value.radian_part):
            yield value


def resolving_bits(values: Iterable[Any]) -> int:
    """The precision below which two runs could round the same small part of a point away.

    It resolves each input and its square (1 − x for x = 1e-120, a degree of 2 + 1e-100), and all
    of them together, since they can be tuned together to the peak of a resonance.
    """
    values = list(values)
    each = list(map(resolution, values))
    bits = max(2 * max(each, default=0), sum(each))
    if any(map(holds_formula, values)):
        return max(bits, 2 * _relations(values)[1])
    return bits


def beside(value: Irrational, bits: int, above: bool) -> Fraction:
    """A Fraction just above or below the value, which holds about `bits` − 8 of its bits.

    How many of its last bits it is off depends on the formula alone. So two formulas do not meet
    by chance, and their difference too errs one way above and the other way below.
    """
    bits += _EXTRA_BITS
    # The close Fraction serves all but the longest numbers, at no cost. For those, neighbouring
    # precisions share one enclosure.
    needed = bits + _EXTRA_BITS
    is_close_enough = needed <= CLOSE_BITS + magnitude(value) + value.resolution
    near = value if is_close_enough else value.bounds(needed + -needed % CLOSE_BITS)[0]
    places = bits - magnitude(value)
    top, bottom = near.numerator << max(places, 0), near.denominator << max(-places, 0)
    steps = 3 + zlib.crc32(value.text.encode()) % _MOST_STEPS
    units = top // bottom + (steps if above else -steps)
    return Fraction(units << max(-places, 0), 1 << max(places, 0))


def rational_point(point: Point, bits: int, above: bool) -> dict[str, Any]:
    """The point with each formula rounded up or down to about `bits` bits, and its ties kept."""
    ties = _relations(point.values())[0]
    rounded: dict[_Scalar, Any] = {}

    def rational(value: Any) -> Any:
        if not holds_formula(value):
            return value
        if type(value) is Layers:
            return Layers(map(rational, value.values))
        if type(value) is Product:
            return rational(value.first) * rational(value.second)
        if value not in rounded:
            if tie := ties.get(value):
                rounded[value] = rational(tie.leader) * tie.sign + tie.offset
            elif type(value) is Irrational:
                rounded[value] = beside(value, bits, above)
            elif type(value) is Angle:
                rounded[value] = Angle(
                    *(
                        beside(x, bits, above) if holds_formula(x) else x
                        for x in vars(value).values()
                    )
                )
            else:
                return ComplexRational(rational(value.real), rational(value.imag))
        return rounded[value]

    return {name: rational(value) for name, value in point.items()}


def close_point(point: Point) -> Point:
    """The point with plain Fractions for its formulas: good for checks and plans, not digits."""
    if not any(map(holds_formula, point.values())):
        return point
    return rational_point(point, _PLANNING_BITS + resolving_bits(point.values()), True)
