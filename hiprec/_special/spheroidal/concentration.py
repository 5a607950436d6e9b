"""Slepian's λ_n(c): the share of its energy that a bandlimited S_0n has inside [−1, 1]."""

from hiprec._context import Context, Real, context, real
from hiprec._special.spheroidal.estimates import series_length
from hiprec._special.spheroidal.expansion import expansion
from hiprec._special.spheroidal.mode import Mode
from hiprec._special.spheroidal.normalization import confinement_bits, no_growth
from hiprec._special.spheroidal.series import with_enough_bits
from hiprec._special.spheroidal.weights import equator_weights


def concentration(ctx: Context, mode: Mode, complement: bool = False) -> Real:
    """λ_n = (2c/π) R₁(1)², or 1 − λ_n, for a prolate mode of order 0 and c > 0.

    S is its own Fourier transform, which at η = 0 gives R₁(1) = d₀/S(0), or c d₁/(3S′(0)) for odd
    n. Neither cancels, so only the subtraction from 1 needs more bits.
    """

    def attempt(bits: int) -> tuple[Real, int]:
        work, count = context(bits), series_length(mode, bits, no_growth)
        d, c = expansion(mode, bits, count), real(work, mode.c)
        equator = d.dot(work, equator_weights(mode, bits, count))
        r1 = d.number(work, 0) / equator.value * (c / 3) ** mode.parity
        value = 2 * c / work.pi * r1**2
        if not complement:
            return value, equator.lost_bits()
        return 1 - value, equator.lost_bits() - work.mag(1 - value) if value != 1 else bits

    return ctx.mpf(with_enough_bits(ctx, 2 * confinement_bits(mode) * complement, attempt))
