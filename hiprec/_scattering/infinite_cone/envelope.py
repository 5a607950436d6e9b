"""The rough size of the terms, in doubles, from which every truncation is set.

A degree is given as s = ν + 1/2, with Re s, Im s ≥ 0. Each truncation follows the precision, so
the driver's comparison of two runs tests it too.
"""

import math

from hiprec._scattering.infinite_cone.problem import Problem
from hiprec._special.bessel.debye import debye_exponent
from hiprec._special.legendre.complex_degree import order_ratio

MOST_DEGREE = 4000


class Envelope:
    """Natural logarithms of the sizes of a problem's terms, which are about 0 at s = 0."""

    def __init__(self, problem: Problem, bits: int) -> None:
        self.problem = problem
        self.near, self.far = (None if x is None else float(x) for x in problem.radii)
        self._angles = float(problem.incidence), float(problem.theta), float(problem.theta0)
        self._detour = float(problem.detour)
        # Near the tip, symmetry can leave a component to modes as high as ν = 4.
        self.tolerance = min(0, self._radial(4.5)) - bits * math.log(2) - 8

    def _radial(self, s: complex) -> float:
        at_infinity = math.pi * s.imag / 2
        inner = at_infinity if self.near is None else debye_exponent(s, self.near)
        return inner + (at_infinity if self.far is None else abs(debye_exponent(s, self.far)))

    def size(self, s: complex) -> float:
        """Of the integrand, or on the real axis of a mode's term."""
        return self._radial(s) - self._detour * s.imag

    def excess(self, s: complex) -> float:
        """How far a term lies above the tolerance; derivatives bring in powers of s."""
        return self.size(s) + 2 * math.log1p(abs(s)) - self.tolerance

    def highest_degree(self) -> int | None:
        """The degree past which the modes are negligible; None if their series stalls."""
        return next((n for n in range(5, MOST_DEGREE) if self.excess(n) < 0), None)

    def orders_needed(self, s: complex, most: int) -> int:
        """How many orders matter at s, up to `most`."""
        if self.problem.is_axial:
            return 2
        excess = self.excess(s)
        for order in range(most):
            source, point, cone = (order_ratio(s, angle, order) for angle in self._angles)
            excess += math.log(max(source * point / cone**2, 1e-300))
            if excess < 0:
                # Symmetry can leave a component to the order 2.
                return min(order + 4, most)
        return most
