"""The path in the plane of s = ν + 1/2, and the trapezoidal rule along it.

The hyperbola s = cosh(u + iβ)/2 passes to the left of every pole, and its arms leave at the angles
±β. The integrand is analytic for 0 < β < π, so the rule converges geometrically; but at large kr
it swells away from the real axis, and β is chosen to balance the two.
"""

import cmath
import math
from typing import NamedTuple

from hiprec._context import Complex, Context
from hiprec._scattering.infinite_cone.problem import Problem
from hiprec._special.bessel.high_order import debye_exponent
from hiprec._special.legendre.complex_degree import order_ratio

_MOST_DEGREE = 4000
_SAMPLES = [k / 8 for k in range(8 * 30)]  # Of u; they reach |s| = 1e12.
_OPENINGS = (0.9, 0.75, 0.6, 0.45, 0.3, 0.2, 0.12, 0.06)


class Envelope:
    """The rough size of a problem's terms, as natural logarithms that are about 0 at s = 0.

    Here Re s, Im s ≥ 0. Every truncation is set from it and follows the precision, so the driver's
    comparison of two runs tests the truncations too.
    """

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
        return next((n for n in range(5, _MOST_DEGREE) if self.excess(n) < 0), None)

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


class Path(NamedTuple):
    """The upper arm, with nodes at u = (k + 1/2) `step` for k below `nodes`."""

    opening: float | None  # β; None for exactly π/2, the line of the conical functions.
    step: float
    nodes: int
    swell: float  # The logarithm of the largest term.

    def rough_node(self, k: int) -> complex:
        return _point((k + 0.5) * self.step, self.opening or math.pi / 2)

    def node(self, ctx: Context, k: int) -> tuple[Complex, Complex]:
        """A node s and its weight ds."""
        u = ctx.mpf(self.step) * (k + 0.5)
        if self.opening is None:
            return ctx.j * ctx.sinh(u) / 2, ctx.j * ctx.cosh(u) * self.step / 2
        w = ctx.mpc(u, self.opening)
        return ctx.cosh(w) / 2, ctx.sinh(w) * self.step / 2


def _point(u: float, opening: float) -> complex:
    return cmath.cosh(complex(u, opening)) / 2


def _swell(envelope: Envelope, opening: float) -> float:
    return max(0, *(envelope.size(_point(u, opening)) for u in _SAMPLES))


def _path(envelope: Envelope, opening: float | None, step: float) -> Path | None:
    angle = opening or math.pi / 2
    last = next(u for u in reversed(_SAMPLES) if envelope.excess(_point(u, angle)) > 0)
    if last == _SAMPLES[-1]:
        return None
    return Path(opening, step, math.ceil((last + _SAMPLES[1]) / step), _swell(envelope, angle))


def choose_path(envelope: Envelope) -> Path | None:
    """The path with the fewest nodes, or None if the integrand decays along none."""
    depth = -envelope.tolerance
    if envelope.near is None:
        return _path(envelope, None, math.pi**2 / depth)
    edges = {edge: _swell(envelope, edge) for edge in (1.5, 1.35, 1.2, 1.05, *_OPENINGS)}
    paths = []
    for opening in _OPENINGS:
        # Each edge of the strip gives an error of its largest term times exp(−2π width/step).
        upper = max((edge - opening) / (swell + depth) for edge, swell in edges.items())
        paths.append(_path(envelope, opening, 2 * math.pi * min(upper, opening / depth)))
    return min(filter(None, paths), key=lambda path: path.nodes, default=None)
