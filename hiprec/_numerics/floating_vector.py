"""Vectors in floating point, so that a formula written for one number serves many at once.

Operators act entry by entry, and take integers and mpmath's numbers as they would a constant
vector. Every entry keeps at least the context's precision, and so does each part of a complex one.
The entries of a real vector are integers that share one exponent, set by the smallest of them. So
the vector is far faster than a list of mpmath's numbers as long as its entries are alike in size.
"""

from collections.abc import Iterable, Sequence
from operator import add, mul, neg, sub
from typing import Any

from gmpy2 import bit_length, mpz

from hiprec._context import Complex, Context, Real
from hiprec._numerics.fixed_loops import Integer, to_real
from hiprec._numerics.fixed_vector import dot, longest, shifted

# A vector of either kind, or a number that stands for a constant one.
type Entries = Any

_GUARD_BITS = 8
# Rounding costs as much as carrying so many needless bits through the next step (empirical).
_SLACK_BITS = 512


def _shortest(mantissas: list[Integer]) -> int:
    """The bits of the smallest that is not 0."""
    return min(map(bit_length, filter(None, mantissas)), default=0)


def _is_complex(value: Entries) -> bool:
    return type(value) is ComplexVector or hasattr(value, "_mpc_")


class RealVector:
    """The numbers `mantissas`·2^`exponent`."""

    __slots__ = ("ctx", "exponent", "mantissas")
    imag = 0

    def __init__(self, ctx: Context, mantissas: list[Integer], exponent: int = 0) -> None:
        self.ctx, self.mantissas, self.exponent = ctx, mantissas, exponent

    @classmethod
    def of(cls, ctx: Context, numbers: Sequence[Real]) -> RealVector:
        """From mpmath's numbers, exactly."""
        exponent = min((each.exp for each in numbers if each), default=0)
        return cls(ctx, [mpz(each.to_fixed(-exponent)) for each in numbers], exponent)

    @classmethod
    def of_integers(cls, ctx: Context, integers: Iterable[int]) -> RealVector:
        return cls(ctx, list(map(mpz, integers)))

    @property
    def real(self) -> RealVector:
        return self

    def conjugate(self) -> RealVector:
        return self

    def __bool__(self) -> bool:
        return any(self.mantissas)

    def _like(self, other: Entries) -> RealVector:
        """A real operand as a vector of this length."""
        if type(other) is RealVector:
            return other
        if type(other) is int:
            return RealVector(self.ctx, [mpz(other)] * len(self.mantissas))
        sign, mantissa, exponent, _ = other._mpf_
        constant = mpz(-mantissa if sign else mantissa)
        return RealVector(self.ctx, [constant] * len(self.mantissas), exponent)

    def rounded(self) -> RealVector:
        """Without the bits that no entry needs."""
        drop = max(0, _shortest(self.mantissas) - self.ctx.prec - _GUARD_BITS)
        return RealVector(self.ctx, shifted(self.mantissas, -drop), self.exponent + drop)

    def _combined(self, operation: Any, other: RealVector) -> RealVector:
        """The sum or the difference of two vectors that are not 0."""
        coarse, unit = self, other.exponent
        if self.exponent < unit:
            coarse, unit = other, self.exponent
        if coarse.exponent - unit > _SLACK_BITS:  # Most bits of the finer one may not matter.
            last_bit = coarse.exponent + _shortest(coarse.mantissas) - self.ctx.prec - _GUARD_BITS
            unit = max(unit, min(last_bit, coarse.exponent))
        left, right = (shifted(x.mantissas, x.exponent - unit) for x in (self, other))
        return RealVector(self.ctx, list(map(operation, left, right)), unit)

    def __neg__(self) -> RealVector:
        return RealVector(self.ctx, list(map(neg, self.mantissas)), self.exponent)

    def __add__(self, other: Entries) -> Entries:
        if _is_complex(other):
            return ComplexVector(self + other.real, self._like(other.imag))
        if not other:
            return self
        return self._combined(add, self._like(other)) if self else self._like(other)

    def __sub__(self, other: Entries) -> Entries:
        if self and other and not _is_complex(other):
            return self._combined(sub, self._like(other))
        return self + -other

    def __rsub__(self, other: Entries) -> Entries:
        return -self + other

    def __mul__(self, other: Entries) -> Entries:
        if _is_complex(other):
            return ComplexVector(self * other.real, self * other.imag)
        factor = self._like(other)
        if not (self and factor):
            return self._like(0)
        is_power_of_two = type(other) is not RealVector and factor.mantissas[0] == 1
        if is_power_of_two:
            return RealVector(self.ctx, self.mantissas, self.exponent + factor.exponent)
        products = list(map(mul, self.mantissas, factor.mantissas))
        product = RealVector(self.ctx, products, self.exponent + factor.exponent)
        # Rounding only saves time, so the first entry may decide for all.
        is_short = 0 < products[0].bit_length() < self.ctx.prec + _SLACK_BITS
        return product if is_short else product.rounded()

    __radd__, __rmul__ = __add__, __mul__

    def __rtruediv__(self, other: Entries) -> Entries:
        lift = longest(self.mantissas) + self.ctx.prec + _GUARD_BITS
        one = mpz(1) << lift
        inverses = [one // each for each in self.mantissas]
        return RealVector(self.ctx, inverses, -lift - self.exponent) * other

    def __truediv__(self, other: Entries) -> Entries:
        return self * (1 / (self._like(other) if type(other) is int else other))

    def sum(self) -> Real:
        """The sum of the entries, rounded once."""
        return to_real(self.ctx, sum(self.mantissas), self.exponent)

    def dot(self, other: RealVector) -> Real:
        """The sum of the products, rounded once."""
        return to_real(
            self.ctx, dot(self.mantissas, other.mantissas), self.exponent + other.exponent
        )

    def product(self) -> Real:
        kept = self.ctx.prec + _GUARD_BITS + len(self.mantissas).bit_length()
        mantissa, exponent = mpz(1), self.exponent * len(self.mantissas)
        for each in self.mantissas:
            mantissa *= each
            if (drop := mantissa.bit_length() - kept) > 0:
                mantissa, exponent = mantissa >> drop, exponent + drop
        return to_real(self.ctx, mantissa, exponent)

    def numbers(self) -> list[Real]:
        return [to_real(self.ctx, each, self.exponent) for each in self.mantissas]

    def __getitem__(self, stretch: slice) -> RealVector:
        return RealVector(self.ctx, self.mantissas[stretch], self.exponent)


class ComplexVector:
    """The numbers `real` + i `imag`."""

    __slots__ = ("imag", "real")

    def __init__(self, real: RealVector, imag: RealVector) -> None:
        self.real, self.imag = real, imag

    def conjugate(self) -> ComplexVector:
        return ComplexVector(self.real, -self.imag)

    def __bool__(self) -> bool:
        return bool(self.real or self.imag)

    def __neg__(self) -> ComplexVector:
        return ComplexVector(-self.real, -self.imag)

    def __add__(self, other: Entries) -> ComplexVector:
        return ComplexVector(self.real + other.real, self.imag + other.imag)

    def __sub__(self, other: Entries) -> ComplexVector:
        return ComplexVector(self.real - other.real, self.imag - other.imag)

    def __rsub__(self, other: Entries) -> ComplexVector:
        return -self + other

    def __mul__(self, other: Entries) -> ComplexVector:
        x, y, u, v = self.real, self.imag, other.real, other.imag
        return ComplexVector(x * u - y * v, x * v + y * u) if v else ComplexVector(x * u, y * u)

    __radd__, __rmul__ = __add__, __mul__

    def __rtruediv__(self, other: Entries) -> ComplexVector:
        return self.conjugate() * other * (1 / squared_modulus(self))

    def __truediv__(self, other: Entries) -> Entries:
        if type(other) is ComplexVector:
            return other.__rtruediv__(self)
        return self * (1 / (self.real._like(other) if type(other) is int else other))

    def sum(self) -> Complex:
        return self.real.ctx.mpc(self.real.sum(), self.imag.sum())

    def numbers(self) -> list[Complex]:
        return list(map(self.real.ctx.mpc, self.real.numbers(), self.imag.numbers()))

    def __getitem__(self, stretch: slice) -> ComplexVector:
        return ComplexVector(self.real[stretch], self.imag[stretch])


def squared_modulus(value: Entries) -> Entries:
    return value.real * value.real + value.imag * value.imag


def total(ctx: Context, vectors: Iterable[Entries]) -> Complex:
    """The sum of all the entries of some vectors, among which 0 may stand for one."""
    return ctx.fsum([each.sum() for each in vectors if type(each) is not int])
