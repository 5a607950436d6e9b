"""Which spheroidal function is meant."""

from fractions import Fraction
from typing import NamedTuple

from hiprec._context import Rational, Real, exact

SHAPES = ("prolate", "oblate")


class Mode(NamedTuple):
    """The order m, the degree n ≥ m and the size parameter c ≥ 0.

    `sign` is 1 for prolate and −1 for oblate. With γ = sign·c², the angular equation is
    ((1 − η²)S′)′ + (λ − γη² − m²/(1 − η²))S = 0.
    """

    sign: int
    m: int
    n: int
    c: Fraction

    def __hash__(self) -> int:
        # Modes key the caches of hot loops, and hashing a Fraction inverts its denominator.
        return hash((self.sign, self.m, self.n, self.c.as_integer_ratio()))

    @property
    def size(self) -> float:
        """c as a double, for guesses."""
        top, bottom = self.c.as_integer_ratio()
        return top / bottom

    @property
    def gamma(self) -> Fraction:
        return self.sign * self.c**2

    @property
    def parity(self) -> int:
        """The parity of n − m, which is that of S and of every r with a coefficient d_r."""
        return (self.n - self.m) % 2

    @property
    def rank(self) -> int:
        """How many modes of the same order and parity lie below this one."""
        return (self.n - self.m) // 2

    def degree(self, index: int) -> int:
        """The degree m + r of the Legendre function in a term of the series, counted from 0."""
        return self.m + self.parity + 2 * index


def mode_of(shape: str, m: int, n: int, c: Rational | Real) -> Mode:
    """The mode of a shape named in `SHAPES`; an mpf c stands for its exact value."""
    return Mode((1, -1)[SHAPES.index(shape)], m, n, exact(c))
