"""The points of a soak, among them sharp resonances, and the ways to spell each."""

import itertools
import random
import shlex
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from decimal import Context
from fractions import Fraction
from typing import Any, NamedTuple

from hiprec._catalog.inputs import Exact, input_text
from hiprec._catalog.physical import derived_inputs
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.result import Result
from hiprec._catalog.sampling import Sampler
from hiprec._context import BITS_PER_DIGIT, LOCK, context
from hiprec._errors import InputError
from hiprec._exact.angle import Angle, over_pi
from hiprec._exact.formula import MAX_FORMULA_LENGTH
from hiprec._exact.irrational import pi
from hiprec._exact.layers import Layers, mapped
from hiprec._exact.literals import to_number
from hiprec._exact.measure import Measure
from hiprec._exact.points import holds_formula

# One point in this many is spelled in two ways, and one sphere in this many is at a resonance.
_SPELLING_ODDS, _RESONANCE_ODDS = 4, 8


class Trial(NamedTuple):
    """A point, the digits to ask of it, and perhaps another spelling, which must give the same."""

    quantity: str
    inputs: Mapping[str, str]
    digits: int
    respelled: Mapping[str, str] | None = None

    @property
    def command(self) -> str:
        inputs = [f"{name}={text}" for name, text in self.inputs.items()]
        return shlex.join(["hiprec", "eval", self.quantity, *inputs, "--digits", str(self.digits)])


def _short_text(value: Exact) -> str:
    """A long binary fraction is a quarter as long in hex."""
    text = input_text(value)
    if len(text) > 24 and isinstance(value, Fraction | Angle) and not holds_formula(value):
        unit = text[-3:] if text.endswith(("deg", "rad")) else ""
        number = to_number(text.removesuffix(unit))
        if number.denominator.bit_count() == 1:
            top = number.numerator
            twos = (top & -top).bit_length() - 1
            return f"{top >> twos:#x}p{twos + 1 - number.denominator.bit_length():+d}{unit}"
    return text


def _trial(
    quantity: Quantity[Result], seed: int, number: int, floor: int, ceiling: int, short: bool
) -> Trial:
    chance = random.Random(f"{seed} {quantity.name} {number}")
    sampler = Sampler(quantity, chance.randrange, complex_points=True, implicit=True, short=short)
    point = sampler.point()
    assert point is not None, "without fixed inputs, a changed case is always valid"
    grain = 3 if short else chance.choice((3, 17, 50))
    if quantity.name == "sphere-scattering" and not (chance.randrange(_RESONANCE_ODDS) or short):
        point, grain = resonant_sphere(chance)
    # Half of a stated limit leaves digits to compare with. Few digits are favoured, since the
    # working precision then has the least to spare.
    with suppress(Exception):  # It recurs in the worker, which reports it with the point.
        ceiling = min(ceiling, quantity.digit_limit(point) // 2)
    floor = max(1, min(floor, ceiling))
    digits = floor + int((ceiling - floor + 1) * chance.random() ** 2)
    if not chance.randrange(_SPELLING_ODDS):
        with suppress(InputError):  # The point may have left the domain.
            moved = irrational_point(point, grain) if chance.randrange(2) else point
            quantity.read(moved)
            first, second = chance.sample(spellings(quantity, moved, chance), 2)
            return Trial(quantity.name, first, digits, second)
    inputs = {
        spec.name: _short_text(point[spec.name]) for spec in quantity.inputs if spec.name in point
    }
    return Trial(quantity.name, inputs, digits)


def trials(
    quantities: Sequence[Quantity[Result]],
    count: int,
    seed: int,
    ceiling: int,
    floor: int = 1,
    short: bool = False,
) -> Iterator[Trial]:
    """`count` trials of `floor` to `ceiling` digits, of each quantity in turn.

    Those of one quantity do not depend on which others run.
    """
    rounds = ((quantity, number) for number in itertools.count() for quantity in quantities)
    for quantity, number in itertools.islice(rounds, count):
        yield _trial(quantity, seed, number, floor, ceiling, short)


type Spelling = dict[str, str]

# Each is the number that stands for {}, though no arithmetic on rationals shows it.
_DISGUISES = ("({})*(sin(1)^2+cos(1)^2)", "({})*sqrt(3)*sqrt(12)/6", "({})+2*asin(1)-pi")


def _written(point: Mapping[str, Any]) -> Spelling:
    return {name: input_text(value) for name, value in point.items()}


def _disguised(value: Any, chance: random.Random) -> str:
    if isinstance(value, Layers):  # One entry is enough, since a formula is slow to simplify.
        at = chance.randrange(len(value.values))
        texts = (
            _disguised(v, chance) if i == at else input_text(v) for i, v in enumerate(value.values)
        )
        return ";".join(texts)
    number, unit = (over_pi(value) * pi(), "rad") if isinstance(value, Angle) else (value, "")
    if isinstance(number, int | Fraction):
        formula = chance.choice(_DISGUISES).format(input_text(number).strip("{}"))
        if len(formula) <= MAX_FORMULA_LENGTH:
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
            metres = _metres(point[size] / per_metre[size])
            spelling = _written({**rest, length.name: metres})
            if length.name == "radius" and spelling.pop("core_ratio", ""):
                spelling["core_radius"] = input_text(mapped(metres.__mul__, point["core_ratio"]))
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

    return {name: mapped(moved, value) for name, value in point.items()}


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
