"""The T-matrix and the averages over orientations."""

from itertools import product

import pytest

import hiprec
from tests.scattering.spheroid.common import (
    ABSORBER,
    DIELECTRIC,
    FLUID,
    LOSSY_FLUID,
    ctx,
    is_vector,
    semi_axes,
    slow,
)
from tests.support import assert_close, number

BODY = {"c": "0.03", "axis_ratio": 2}
CONDUCTOR = {"boundary": "conductor"}


def entries(material, highest, **body):
    """Each entry with both degrees up to `highest`, by (m, wave, incident wave)."""
    kinds = ("electric", "magnetic") if is_vector(material) else (None,)
    for m in range(-highest, highest + 1):
        waves = list(product(range(max(abs(m), len(kinds) - 1), highest + 1), kinds))
        for (n, kind), (l, incident) in product(waves, waves):
            place = {"m": m, "n": n, "n_incident": l, "wave": kind, "wave_incident": incident}
            entry = hiprec.spheroid_t_matrix(**material, **body, **place, digits=8)
            yield m, (n, kind), (l, incident), number(ctx, entry.t)


def harmonic(n, m, kind, theta, phi):
    """Y; or the θ and φ components of X = −i r × ∇Y/√(n(n + 1)), or of r̂ × X."""
    theta, phi = ctx.radians(theta), ctx.radians(phi)
    y = ctx.spherharm(n, m, theta, phi)
    if not kind:
        return [y]
    raised = ctx.spherharm(n, m + 1, theta, phi) * ctx.expj(-phi) if m < n else 0
    slope = m * ctx.cot(theta) * y + ctx.sqrt((n - m) * (n + m + 1)) * raised
    x = [each / ctx.sqrt(n * (n + 1)) for each in (-m * y / ctx.sin(theta), -ctx.j * slope)]
    return x if kind == "magnetic" else [-x[1], x[0]]


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("material", "shape"),
    [
        slow(LOSSY_FLUID, "prolate"),
        ({"boundary": "hard"}, "oblate"),
        (CONDUCTOR, "prolate"),
        slow(ABSORBER, "oblate"),
    ],
)
def test_the_t_matrix_sums_to_the_amplitude(material, shape):
    """The wave from 40°, in `h` polarization, travels toward (140°, 180°) with E along θ̂."""
    total = ctx.zeros(1 + is_vector(material), 1)
    for m, (n, kind), (l, incident), t in entries(material, 3, **BODY, shape=shape):
        regular = 4 * ctx.pi * ctx.j ** (l - (incident == "electric"))
        regular *= ctx.conj(harmonic(l, m, incident, 140, 180)[0])
        outgoing = (-ctx.j) ** (n + (kind != "electric"))
        total += t * regular * outgoing * ctx.matrix(harmonic(n, m, kind, 110, 25))
    angles = {"incidence": "40deg", "theta": "110deg", "phi": "25deg"}
    far = hiprec.spheroid_scattering(**material, **BODY, shape=shape, **angles, digits=8)
    wanted = [far.amplitude_theta, far.amplitude_phi] if is_vector(material) else [far.amplitude]
    for found, each in zip(total, wanted, strict=True):
        assert_close(found, each, 7)


@pytest.mark.slow
@pytest.mark.parametrize("material", [CONDUCTOR, DIELECTRIC, FLUID])
def test_a_lossless_body_has_a_unitary_scattering_matrix(material):
    kinds = ("electric", "magnetic") if is_vector(material) else (None,)
    point = {**material, "c": 1, "axis_ratio": 4, "m": -1, "n_incident": 1, "digits": 14}
    column = [
        number(ctx, hiprec.spheroid_t_matrix(**point, n=n, wave=kind, wave_incident=kinds[0]).t)
        for n, kind in product(range(1, 10), kinds)
    ]
    assert_close(ctx.fsum(column, absolute=True, squared=True), -column[0].real, 11)


@pytest.mark.slow
@pytest.mark.parametrize("material", [ABSORBER, LOSSY_FLUID])
def test_the_averages_are_the_trace_and_the_norm_of_the_t_matrix(material):
    found = list(entries(material, 3, **BODY))
    trace = ctx.fsum(t for _, wave, incident, t in found if wave == incident)
    norm = ctx.fsum((t for *_, t in found), absolute=True, squared=True)
    area = (2 if is_vector(material) else 4) * ctx.pi / max(semi_axes(BODY)) ** 2
    mean = hiprec.spheroid_average(**material, **BODY, digits=8)
    assert_close(mean.extinction_over_a2, -area * trace.real, 7)
    assert_close(mean.total_sigma_over_a2, area * norm, 7)


@pytest.mark.parametrize(("shape", "loss"), [("prolate", "0.5"), slow("oblate", "1e-45")])
def test_a_small_body_averages_its_three_polarizabilities(shape, loss):
    body = {"shape": shape, "c": "1e-15", "axis_ratio": 5}
    (h, r), excess = semi_axes(body), ctx.mpc(2, loss) ** 2 - 1
    axial = ctx.elliprd(r * r / (h * h), r * r / (h * h), 1) * r * r / (3 * h * h)
    factors = axial, (1 - axial) / 2, (1 - axial) / 2
    volumes = [4 * ctx.pi / 3 * h * r * r * excess / (1 + each * excess) for each in factors]
    scattered = ctx.fsum(volumes, absolute=True, squared=True) / (18 * ctx.pi)
    extinct = scattered + ctx.fsum(each.imag for each in volumes) / 3
    mean = hiprec.spheroid_average("dielectric", **body, refractive_index=f"2+{loss}j", digits=12)
    assert_close(mean.total_sigma_over_a2, scattered / max(h, r) ** 2, 12)
    assert_close(mean.extinction_over_a2, extinct / max(h, r) ** 2, 12)


@pytest.mark.slow
def test_a_weak_entry_of_a_needle_has_its_digits():
    body = {"boundary": "soft", "c": 1, "axis_ratio": 1000, "m": 20, "n": 20, "n_incident": 20}
    entry = hiprec.spheroid_t_matrix(**body, digits=6)
    # The lowest spheroidal wave of so high an order is very nearly a spherical one.
    wave = hiprec.spheroid_coefficient(boundary="soft", c=1, axis_ratio=1000, m=20, n=20)
    assert_close(entry.t, -wave.a, 5)


def test_zeros_of_symmetry_are_exact():
    point = {**CONDUCTOR, **BODY, "n": 1, "wave": "electric"}
    for m, l, incident in ((1, 2, "electric"), (1, 1, "magnetic"), (0, 100, "magnetic")):
        entry = hiprec.spheroid_t_matrix(**point, m=m, n_incident=l, wave_incident=incident)
        assert (entry.t, entry.basis) == (0, "exact")
    assert hiprec.spheroid_average("dielectric", **BODY, refractive_index=1).basis == "exact"


@pytest.mark.parametrize(
    ("point", "reason"),
    [
        ({"wave": "electric"}, "scalar waves; leave out wave"),
        ({**CONDUCTOR, "wave": "electric"}, "needs wave_incident"),
        ({**CONDUCTOR, "wave": "electric", "wave_incident": "electric"}, "n below 1"),
        ({"m": -2, "n": 2}, "n_incident below 2"),
        ({"c": 60}, "ka of at most 60"),
    ],
)
def test_entries_that_do_not_exist_are_refused(point, reason):
    usual = {"boundary": "soft", **BODY, "m": 0, "n": 0, "n_incident": 1}
    with pytest.raises(hiprec.InputError, match=reason):
        hiprec.spheroid_t_matrix(**usual | point)
