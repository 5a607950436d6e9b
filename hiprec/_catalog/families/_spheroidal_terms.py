"""The inputs that the spheroidal quantities share."""

from typing import Any

from hiprec._catalog.inputs import ChoiceInput, IntegerInput, RealInput
from hiprec._numerics.errors import InputError
from hiprec._special.spheroidal.mode import SHAPES
from hiprec._special.spheroidal.normalization import NORMALIZATIONS

MOST_ORDER = 200
MOST_INDEX = 2000

SHAPE = ChoiceInput("shape", "the kind of spheroid", SHAPES)
M = IntegerInput("m", "the order", 0, MOST_ORDER, typical=(0, 8))
N = IntegerInput("n", "the degree, at least m", 0, MOST_ORDER + MOST_INDEX, typical=(0, 60))
C = RealInput("c", "the wavenumber times the semifocal distance", 0, 2000, typical=(0, 60))
NORMALIZATION = ChoiceInput("normalization", "what fixes the size and sign of S", NORMALIZATIONS)
MODE_NAMES = ("shape", "m", "n", "c")


def check_mode(*, m: int, n: int, **_: Any) -> None:
    if not m <= n <= m + MOST_INDEX:
        raise InputError(
            f"n = {n} is not allowed with m = {m}; n is the degree, not n − m: "
            f"use an integer in [{m}, {m + MOST_INDEX}]"
        )
