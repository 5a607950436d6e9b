"""What a partial wave carries across a spherical surface: its *state* there.

A state lists the radial factors of what is continuous at an interface, as pairs of a force and the
motion on which it works. With lengths in units of 1/k, and ′ for d/dr:

    fluid       (p, p′/ρ)                  pressure and radial displacement
    magnetic    (f, f′)                    the tangential E goes as f
    electric    (f, (rf)′/(m²r) − f/r)     the tangential H goes as f
    solid       (−σ_rr, u_r, −σ_rθ, n(n + 1) u_θ)

Here ρ is the density and m the index, so that outside the sphere every state is (f, f′). A solid
has a longitudinal and a shear wave (Faran 1951), but no shear wave or tangential pair at degree 0.

The degree n, and all that depends on it, is a floating vector over a *run* of consecutive degrees.
Degree 0 is a run by itself.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction

from hiprec._context import Context
from hiprec._exact.complex_rational import ExactNumber, number
from hiprec._numerics.expansions import Pair
from hiprec._numerics.floating_vector import Entries
from hiprec._scattering.material import CONDUCTOR, HARD, Material

type State = Sequence[Entries]
# From the degree, and a Bessel function and its derivative for each wavenumber of a material, the
# state of each of its waves.
type StatesOf = Callable[[Entries, Sequence[Pair]], list[State]]

# A solid slides freely over a fluid or a void.
SLIP: State = (0, 0, 0, 1)


def reaction(a: State, b: State) -> Entries:
    """The work of a's forces on b's motions, less that of b's on a's.

    By reciprocity r² times this is the same at every radius, for two waves of one degree. So it is
    0 for two that are regular at the centre, or that both meet the condition on a core.
    """
    normal = a[0] * b[1] - a[1] * b[0]
    return normal + a[2] * b[3] - a[3] * b[2] if len(a) > 2 else normal


def combination(weights: Sequence[Entries], states: Sequence[State]) -> State:
    if len(states) == 1:
        return tuple([weights[0] * each for each in states[0]])
    return tuple([weights[0] * a + weights[1] * b for a, b in zip(*states, strict=True)])


def _scalar(ctx: Context, of_value: ExactNumber, of_slope: ExactNumber) -> StatesOf:
    """The state (z, `of_value` z + `of_slope` z′) of the radial factor z(mr)."""
    alpha, beta = number(ctx, of_value), number(ctx, of_slope)

    def states(n: Entries, radials: Sequence[Pair]) -> list[State]:
        z, slope = radials[0]
        return [(z, z * alpha + slope * beta)]

    return states


def _elastic(ctx: Context, solid: Material, radius: Fraction) -> StatesOf:
    """ρu is ∇(z(mr) Pₙ) in the longitudinal wave, and ∇ × ∇ × (r z(κr) Pₙ r̂) in the shear wave."""
    kappa = solid.shear_index
    exact = solid.index, kappa, 1 / radius, 2 / (kappa * kappa * radius), solid.density
    m, kappa, over_r, rigidity, density = (number(ctx, each) for each in exact)

    def states(n: Entries, radials: Sequence[Pair]) -> list[State]:
        degree = n * (n + 1)
        (z, slope), (w, shear_slope) = radials
        z_r, dz, w_r, dw = z * over_r, m * slope, w * over_r, kappa * shear_slope
        pressure = z - rigidity * (degree * z_r - 2 * dz)
        if not n:
            return [(pressure, dz / density)]
        return [
            (pressure, dz / density, rigidity * (z_r - dz), degree * z_r / density),
            (
                degree * rigidity * (w_r - dw),
                degree * w_r / density,
                w - rigidity * ((degree - 1) * w_r - dw),
                degree * (w_r + dw) / density,
            ),
        ]

    return states


def _constant(*states: State) -> StatesOf:
    return lambda n, radials: list(states)


def states_in(ctx: Context, material: Material, radius: Fraction) -> list[StatesOf]:
    """The states of a penetrable material, for sound or for the electric and the magnetic wave."""
    m = material.index
    if material.is_solid:
        return [_elastic(ctx, material, radius)]
    if material.is_electromagnetic:
        inverse = Fraction(1) / m
        return [_scalar(ctx, (inverse * inverse - 1) / radius, inverse), _scalar(ctx, 0, m)]
    return [_scalar(ctx, 0, m / Fraction(material.density))]


def states_on(ctx: Context, core: Material, radius: Fraction) -> list[StatesOf]:
    """The states that an impenetrable core allows. A solid is welded to a hard one."""
    one, zero = ctx.one, ctx.zero
    free = _constant((zero, one))
    if core == CONDUCTOR:
        return [_constant((number(ctx, radius), -one)), free]
    return [_constant((one, zero, 0, 0), (0, 0, one, 0)) if core == HARD else free]
