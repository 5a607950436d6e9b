"""The points of a soak."""

import itertools
import random
import shlex
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from hiprec._catalog.bracketing import holds_formula
from hiprec._catalog.inputs import Exact, input_text
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.result import Result
from hiprec._catalog.sampling import Sampler
from hiprec._errors import InputError
from hiprec._exact.angle import Angle
from hiprec._exact.literals import to_number
from hiprec._soak.spellings import irrational_point, resonant_sphere, spellings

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


def _trial(quantity: Quantity[Result], seed: int, number: int, ceiling: int) -> Trial:
    chance = random.Random(f"{seed} {quantity.name} {number}")
    point = Sampler(quantity, chance.randrange, complex_points=True, implicit=True).point()
    assert point is not None, "without fixed inputs, a changed case is always valid"
    grain = chance.choice((3, 17, 50))
    if quantity.name == "sphere-scattering" and not chance.randrange(_RESONANCE_ODDS):
        point, grain = resonant_sphere(chance)
    # Half of a stated limit leaves digits to compare with. Few digits are favoured, since the
    # working precision then has the least to spare.
    with suppress(Exception):  # It recurs in the worker, which reports it with the point.
        ceiling = min(ceiling, quantity.digit_limit(point) // 2)
    digits = 1 + int(ceiling * chance.random() ** 2)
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
    quantities: Sequence[Quantity[Result]], count: int, seed: int, ceiling: int
) -> Iterator[Trial]:
    """`count` trials of up to `ceiling` digits, of each quantity in turn.

    Those of one quantity do not depend on which others run.
    """
    rounds = ((quantity, number) for number in itertools.count() for quantity in quantities)
    for quantity, number in itertools.islice(rounds, count):
        yield _trial(quantity, seed, number, ceiling)
