"""The three-term recurrence of the coefficients d_r (DLMF 30.8.3, 30.8.4), in fixed point.

With k = m + r, γ = ±c² and λ = n(n + 1) + γμ, and cleared of denominators, it reads

    above·d_(r+2) + below·d_(r−2) = scale·(λ/γ − diagonal)·d_r.

The unknown μ stays between 0 and 1 however small c is.
"""

from functools import lru_cache
from typing import NamedTuple

from gmpy2 import bit_length, mpz

from hiprec._cache import cache_sized
from hiprec._special.spheroidal.mode import Mode
from hiprec._special.spheroidal.series import Integer, Terms, shared_length

SLACK_BITS = 32  # Fixed point has this many more, since 1/γ is small when c is large.
HEADROOM_BITS = 96  # A coefficient may be this much longer than the precision.


class RecurrenceRows(NamedTuple):
    """The equations of a run of degrees, column by column. All the modes of one c share them."""

    inverse: Integer  # 1/γ, in fixed point like the diagonal.
    diagonal: list[Integer]
    scale: list[Integer]
    above: list[Integer]
    below: list[Integer]

    def level(self, mode: Mode, shift: Integer) -> Integer:
        """λ/γ in fixed point, from μ·2^bits."""
        return (shift << SLACK_BITS) + mode.n * (mode.n + 1) * self.inverse


@lru_cache(maxsize=64)
def _integers(m: int, degrees: range) -> tuple[list[Integer], ...]:
    return (
        [mpz((2 * k - 3) * (2 * k - 1) * (2 * k + 3) * (2 * k + 5)) for k in degrees],
        # A factor vanishes in the row that leads from d/ρ to d, where it stands for ρ itself.
        [mpz((k + m + 2 or 1) * (k + m + 1 or 1) * (2 * k - 3) * (2 * k - 1)) for k in degrees],
        [mpz((k - m) * (k - m - 1) * (2 * k + 3) * (2 * k + 5)) for k in degrees],
    )


@cache_sized
def _equations(
    m: int, first: int, step: int, top: int, bottom: int, bits: int, count: int
) -> RecurrenceRows:
    one, degrees = mpz(1) << bits + SLACK_BITS, range(first, first + step * count, step)
    inverse = one * bottom // top
    diagonal = [
        inverse * (level := k * (k + 1)) + one * (2 * level - 2 * m * m - 1) // (4 * level - 3)
        for k in degrees
    ]
    return RecurrenceRows(inverse, diagonal, *_integers(m, degrees))


def equations(mode: Mode, bits: int, first: int, step: int, count: int) -> RecurrenceRows:
    """At least `count` equations, of the degrees k = first, first + step, ..."""
    top, bottom = mode.c.as_integer_ratio()
    gamma = mode.sign * top * top, bottom * bottom
    return _equations(mode.m, first, step, *gamma, bits, shared_length(count))


def sweep(system: RecurrenceRows, level: Integer, bits: int, rows: slice, upward: bool) -> Terms:
    """Solve each of the `rows` in turn for its next coefficient, starting from 0 and 1.

    The result starts at that 1, and so has one term more.
    """
    point, longest = bits + SLACK_BITS, bits + HEADROOM_BITS
    ahead, behind = (system.above, system.below) if upward else (system.below, system.above)
    previous, current, exponent = mpz(0), mpz(1) << bits, -bits
    mantissas, exponents = [current], [exponent]
    columns = system.diagonal[rows], system.scale[rows], ahead[rows], behind[rows]
    for diagonal, scale, forward, back in zip(*columns, strict=True):
        product = ((level - diagonal) * current >> point) * scale
        previous, current = current, (product - back * previous) // forward
        if not bits <= bit_length(current) <= longest:
            excess = bit_length(current) - bits - 8
            exponent += excess
            if excess > 0:
                previous, current = previous >> excess, current >> excess
            else:
                previous, current = previous << -excess, current << -excess
        mantissas.append(current)
        exponents.append(exponent)
    return Terms(mantissas, exponents)


def leading_to(terms: Terms, target: Terms, bits: int) -> Terms:
    """`terms` scaled so that their last is the first of `target`, followed by the rest of that."""
    top, bottom = target.mantissas[0], terms.mantissas[-1]
    point = bits + SLACK_BITS
    lift = point + bit_length(bottom) - bit_length(top)
    ratio = (top << lift) // bottom if lift > 0 else top // (bottom << -lift)
    change = target.exponents[0] - terms.exponents[-1] + point - lift
    return Terms(
        [mantissa * ratio >> point for mantissa in terms.mantissas[:-1]] + target.mantissas,
        [exponent + change for exponent in terms.exponents[:-1]] + target.exponents,
    )
