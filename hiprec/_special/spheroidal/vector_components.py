"""The vector wave functions at a point, in mpmath; `vector_waves` holds their algebra."""

from fractions import Fraction

from hiprec._context import Context, raised, real
from hiprec._exact.angle import Angle, cos, sin
from hiprec._special.spheroidal.angular import angular
from hiprec._special.spheroidal.expansion import eigenvalue
from hiprec._special.spheroidal.mode import Mode
from hiprec._special.spheroidal.radial import radial, regular_radial
from hiprec._special.spheroidal.vector_waves import NIL, Number, WavePoint, of_kind, vector_waves


def wave_components(
    ctx: Context,
    mode: Mode,
    point: tuple[Fraction, Fraction, Angle],
    pilot: str,
    kind: int,
    is_sine: bool,
    normalization: str,
) -> dict[str, Number]:
    """The components of M and N at the point (ξ, η, φ), for the radial function of this kind."""
    ctx, (xi, eta, phi) = raised(ctx, 32), point
    squares = xi * xi - mode.sign, 1 - eta * eta, xi * xi - mode.sign * eta * eta
    numbers = [real(ctx, each) or NIL for each in (mode.c, xi, eta)]
    outer, inner, metric = (ctx.sqrt(real(ctx, each)) or NIL for each in squares)

    def cos_sin(multiple: int) -> tuple[Number, Number]:
        return cos(ctx, phi * multiple) or NIL, sin(ctx, phi * multiple) or NIL

    at = WavePoint(mode.sign, numbers[0], numbers[1], numbers[2], outer, inner, metric, cos_sin)
    functions = regular_radial(ctx, mode, xi) if kind == 1 else radial(ctx, mode, xi, sharing=True)
    reduced = angular(ctx, mode, eta, normalization, reduced=True)
    radials = of_kind(kind, functions, ctx.j)
    return vector_waves(at, pilot, mode.m, is_sine, eigenvalue(ctx, mode), radials, reduced)
