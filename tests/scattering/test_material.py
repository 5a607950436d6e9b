"""The material, which a value shares with its witness, and the margin for its resonances."""

from fractions import Fraction

from hiprec._context import context
from hiprec._exact.complex_rational import ComplexRational
from hiprec._scattering.material import CONDUCTOR, HARD, SOFT, material_of
from hiprec._scattering.spherical_waves import resonance_bits
from tests.support import oracle_context


def test_a_points_inputs_give_the_wavenumber_and_the_density_inside():
    fluid = material_of("fluid", density_ratio=Fraction(3), speed_ratio=Fraction(4, 5), ka=1)
    assert (fluid.index, fluid.density, fluid.components) == (Fraction(5, 4), 3, ("u",))
    glass = material_of("dielectric", refractive_index=Fraction(3, 2))
    assert (glass.index, glass.density, glass.lowest_degree) == (Fraction(3, 2), 1, 1)
    assert fluid.is_penetrable and not fluid.is_transparent and not CONDUCTOR.is_transparent
    assert material_of("dielectric", refractive_index=1).is_transparent


def test_what_vanishes_on_a_surface():
    assert CONDUCTOR.vanishing("r") == ("e_theta", "e_phi", "h_r")
    assert CONDUCTOR.vanishing("theta") == ("e_r", "e_phi", "h_theta")
    assert (SOFT.vanishing("r"), HARD.vanishing("r")) == (("u",), ())


def test_the_margin_follows_the_length_of_the_inputs_as_far_as_a_trapped_wave_can_grow():
    ctx, long = context(1024), Fraction(10**60 + 1, 10**60)
    slow, fast = (material_of("fluid", None, Fraction(1), Fraction(k, 4)) for k in (1, 5))
    assert resonance_bits(ctx, HARD, 10, long) == resonance_bits(ctx, fast, 10, long) == 0
    assert resonance_bits(ctx, slow, 10, Fraction(10)) < 16
    # The last trapped wave has the degree 41, and a coefficient of about jₙ/yₙ at ka.
    oracle = oracle_context(15)
    weakness = oracle.log(abs(oracle.bessely(41, 10) / oracle.besselj(41, 10)), 2)
    assert abs(resonance_bits(ctx, slow, 10, long) - weakness) < 3
    metal = material_of("dielectric", refractive_index=ComplexRational(Fraction(0), long))
    assert resonance_bits(ctx, metal, 1, Fraction(1)) > 400
