"""Counts spheroidal eigenvalues by Sturm's method on the infinite matrix of DLMF 30.16.1."""

from fractions import Fraction

import flint

from hiprec._witnesses.enclosures.balls import Ball, ball, within


def count_below(level: Ball, m: int, parity: int, gamma: Fraction) -> int | None:
    """The eigenvalues of this order and parity below `level`; None if a pivot's sign is unsure.

    `gamma` is c² (prolate) or −c² (oblate). The count is that of the negative pivots. The rows left
    out form a block no smaller than l(l + 1) − c², with l their first degree; once that exceeds
    the level by D, they have no negative pivot and lower the last one kept by at most b²/D, where
    b is the entry that couples the two.
    """
    g = ball(gamma)
    reach = int((abs(level) + 2 * abs(g)).sqrt().upper().ceil().unique_fmpz())
    last = max(m, reach) + flint.ctx.prec // 2
    count, lowering, l = 0, ball(0), m + parity
    while True:
        cosine_squared = ball(Fraction(2 * l * (l + 1) - 2 * m * m - 1, (2 * l - 1) * (2 * l + 3)))
        pivot = l * (l + 1) + g * cosine_squared - level - lowering
        top = (l - m + 1) * (l - m + 2) * (l + m + 1) * (l + m + 2)
        coupling = g * g * top / ((2 * l + 1) * (2 * l + 3) ** 2 * (2 * l + 5))
        l += 2
        if l > last:
            pivot += within(coupling / (l * (l + 1) - abs(g) - level))
        if not (pivot > 0 or pivot < 0):
            return None
        count += bool(pivot < 0)
        if l > last:
            return count
        lowering = coupling / pivot
