"""Points at which spelling could matter, and the ways to write them."""

import random
from collections.abc import Iterator, Mapping
from contextlib import suppress
from decimal import Context
from fractions import Fraction
from typing import Any

from hiprec._catalog.inputs import input_text
from hiprec._catalog.physical import derived_inputs
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.result import Result
from hiprec._context import BITS_PER_DIGIT, LOCK, context
from hiprec._errors import InputError
from hiprec._exact.angle import Angle, over_pi
from hiprec._exact.formula import MAX_LENGTH
from hiprec._exact.irrational import pi
from hiprec._exact.literals import to_number
from hiprec._exact.measure import Measure

type Spelling = dict[str, str]

# Each is the number that stands for {}, though no arithmetic on rationals shows it.
_DISGUISES = ("({})*(sin(1)^2+cos(1)^2)", "({})*sqrt(3)*sqrt(12)/6", "({})+2*asin(1)-pi")


def _written(point: Mapping[str, Any]) -> Spelling:
    return {name: input_text(value) for name, value in point.items()}


def _disguised(value: Any, chance: random.Random) -> str:
    number, unit = (over_pi(value) * pi(), "rad") if isinstance(value, Angle) else (value, "")
    if isinstance(number, int | Fraction):
        formula = chance.choice(_DISGUISES).format(input_text(number).strip("{}"))
        if len(formula) <= MAX_LENGTH:
            return f"{{{formula}}}{unit}"
    return input_text(value)


def _physical(quantity: Quantity[Result], point: Mapping[str, Any]) -> Iterator[Spelling]:
    """The point at a wavelength of 2 m, where k is π, by each length that can give its size."""
    if not (body := quantity.body) or not body.lengths:
        return
    size = body.replaces[0]
    rest = {name: value for name, value in point.items() if name not in (size, "kr")}
    rest["wavelength"] = _metres(2)
    if "kr" in point:
        rest["distance"] = _metres(point["kr"] / pi())
    for length in body.lengths:
        with suppress(InputError):  # The length does not serve here, or its formula is too long.
            per_metre = derived_inputs(
                body, {**quantity.read(point), **rest, length.name: _metres(1)}
            )
            spelling = _written({**rest, length.name: _metres(point[size] / per_metre[size])})
            quantity.read(spelling)
            yield spelling


def _metres(length: Fraction | int) -> Measure:
    return Measure(to_number(length), "m")


def spellings(
    quantity: Quantity[Result], point: Mapping[str, Any], chance: random.Random
) -> list[Spelling]:
    """Texts of exactly this point: the plain one, one of formulas, and those of physical sizes."""
    disguised = {name: _disguised(value, chance) for name, value in point.items()}
    return [_written(point), disguised, *_physical(quantity, point)]


def irrational_point(point: Mapping[str, Any], digits: int) -> dict[str, Any]:
    """A point beside this one, at which each fraction is π times a decimal of so many digits.

    Whole numbers stay, and inputs that were equal, or opposite, stay so.
    """

    def moved(value: Any) -> Any:
        if type(value) is not Fraction or value.denominator == 1:
            return value
        return Fraction(Context(prec=digits).divide(*(value / pi()).as_integer_ratio())) * pi()

    return {name: moved(value) for name, value in point.items()}


def resonant_sphere(chance: random.Random) -> tuple[dict[str, Any], int]:
    """A penetrable sphere on the peak of a sharp resonance, and the digits that ka takes.

    The wave of degree n resonates where m jₙ′(mx) yₙ(x) = jₙ(mx) yₙ′(x), for x = ka and the index
    m. The peak is about jₙ(x)/yₙ(x) wide.
    """
    m, n = chance.randint(6, 12), chance.randint(20, 40)
    with LOCK:
        ctx = context(640)
        v = n + ctx.mpf(0.5)

        def mismatch(x: Any) -> Any:
            inner = m * ctx.besselj(v - 1, m * x) / ctx.besselj(v, m * x)
            return inner - ctx.bessely(v - 1, x) / ctx.bessely(v, x)

        start = context(64).besseljzero(n - 0.5, 1) / m
        x = ctx.findroot(mismatch, (ctx.mpf(start), start * (1 - ctx.mpf(1e-6))))
        digits = 6 - int(ctx.mag(ctx.besselj(v, x) / ctx.bessely(v, x)) / BITS_PER_DIGIT)
        ka = Fraction(ctx.nstr(x, digits))
    fluid = {"boundary": "fluid", "density_ratio": Fraction(1), "speed_ratio": Fraction(1, m)}
    dielectric = {"boundary": "dielectric", "refractive_index": Fraction(m)}
    return {**chance.choice((dielectric, fluid)), "ka": ka}, digits
