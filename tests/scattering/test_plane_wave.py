from fractions import Fraction

import pytest

from hiprec._context import context
from hiprec._exact.angle import from_degrees
from hiprec._scattering.plane_wave import PlaneWave
from tests.support import assert_close

ctx = context(128)


def frame(theta, phi):
    """The unit vectors along r, θ and φ, in Cartesian components."""
    (ct, st), (cp, sp) = (ctx.cos_sin(ctx.radians(each)) for each in (theta, phi))
    return (st * cp, st * sp, ct), (ct * cp, ct * sp, -st), (-sp, cp, 0)


@pytest.mark.parametrize("polarization", "he")
@pytest.mark.parametrize(("theta", "phi"), [(70, 25), (110, 180), (10, 0)])
def test_the_wave_agrees_with_its_cartesian_form(polarization, theta, phi):
    source, axes = frame(40, 0), frame(theta, phi)
    e = source[1 if polarization == "h" else 2]
    h = [e[i - 2] * source[0][i - 1] - e[i - 1] * source[0][i - 2] for i in range(3)]  # E × r̂₀
    wave, toward = PlaneWave(from_degrees(40), polarization), map(from_degrees, (theta, phi))
    theta, phi = toward
    field = wave.field(ctx, Fraction(3), theta, phi).spherical(ctx, theta)
    phase = ctx.expj(-3 * ctx.fdot(source[0], axes[0]))
    expected = [ctx.fdot(vector, axis) * phase for vector in (e, h) for axis in axes]
    for value, wanted in zip(field.values(), expected, strict=True):
        assert_close(value, wanted, 30, scale=1)
    along = 2 * ctx.fdot(e, axes[1]) + 3j * ctx.fdot(e, axes[2])
    s_phi = 3j if ctx.fdot(e, axes[2]) else 0
    assert_close(wave.amplitudes(ctx, (2, s_phi), theta, phi).amplitude, along, 30, scale=1)


def test_a_far_field_normal_to_the_incident_one_has_an_exact_zero():
    toward = from_degrees(130), from_degrees(0)
    amplitude = PlaneWave(from_degrees(40)).amplitudes(ctx, (ctx.one, 0), *toward).amplitude
    assert (amplitude, type(amplitude)) == (0, int)
