"""Single coefficients, and calculations cut at a fixed degree."""

from itertools import product

import pytest

import hiprec
from tests.scattering.spheroid.common import (
    DIELECTRIC,
    LOSSY_FLUID,
    MATERIALS,
    REPORT,
    ctx,
    each_material,
    frame,
    is_vector,
)
from tests.support import assert_close, number

BODY = {"shape": "oblate", "c": "0.125", "axis_ratio": 2}
ANGLES = {"incidence": "40deg", "theta": "110deg", "phi": "25deg", "digits": 10}


def angular(m, n, degrees):
    if n < m:
        return 0
    mode = {"shape": "oblate", "m": m, "n": n, "c": BODY["c"], "normalization": "unit"}
    return number(ctx, hiprec.spheroidal_angular(**mode, theta=f"{degrees}deg", digits=12).s)


@pytest.mark.parametrize("material", [each for each in MATERIALS if each is not DIELECTRIC])
def test_fixed_truncations_converge(material):
    def sigma(terms):
        return hiprec.spheroid_scattering(**material, **REPORT, terms=terms).sigma_over_a2

    assert abs(sigma(3) / sigma(None) - 1) > 0.03
    assert_close(sigma(28), sigma(None), 30)


def test_a_truncated_calculation_has_no_extinction():
    cut = hiprec.spheroid_scattering(**LOSSY_FLUID, **REPORT, terms=3, outputs="extinction_over_a2")
    assert cut.extinction_over_a2 is None


def test_three_terms_solve_the_reports_own_equations():
    """(102) to (109) as printed, with e^{+jωt}, from the public functions."""
    xi = 10 / ctx.sqrt(99)
    root, common = ctx.sqrt(xi**2 - 1), {"c": 2, "normalization": "stratton-morse"}

    def radial(m, l, kind):
        r = hiprec.spheroidal_radial(m=m, n=m + l, c=2, xi=ctx.nstr(xi, 40))
        return [
            ctx.mpc(a, b if kind == 4 else 0).conjugate() for a, b in ((r.r1, r.r2), (r.dr1, r.dr2))
        ]

    def tip(l):
        return number(ctx, hiprec.spheroidal_angular(m=0, n=l, eta=1, **common).s)

    matrix, side = ctx.zeros(6), ctx.zeros(6, 1)
    for l in range(20):
        (r1, dr1), (r4, dr4), (s4, ds4) = radial(0, l, 1), radial(0, l, 4), radial(1, l, 4)
        norm = hiprec.spheroidal_integrals(l=l, big_l=l, **common).i1
        incident = ctx.j / (2 * xi) * 2 * ctx.j**l * tip(l) / norm
        for row in range(3):
            i = hiprec.spheroidal_integrals(l=l, big_l=row, **common)
            side[row] += incident * root * dr1 * i.i1
            side[row + 3] += incident * (root**2 * dr1 * i.i3 + xi * r1 * i.i4)
            if l < 3:
                matrix[row, l], matrix[row, l + 3] = root * dr4 * i.i1, -s4 * i.i2
                matrix[row + 3, l] = root**2 * dr4 * i.i3 + xi * r4 * i.i4
                matrix[row + 3, l + 3] = root * (s4 * i.i6 - xi * ds4 * i.i5)
    solution = ctx.lu_solve(matrix, side)
    point = {"boundary": "conductor", **REPORT, "terms": 3}
    sigma = 4 * ctx.pi * abs(ctx.fsum(ctx.j**l * solution[l] * tip(l) for l in range(3))) ** 2
    assert_close(hiprec.spheroid_scattering(**point).sigma_over_a2, sigma, 26)
    ours = hiprec.spheroid_coefficient(**point, n=2, normalization="stratton-morse")
    assert_close(ours.alpha, -2 * xi * ctx.conj(solution[2]), 26)
    assert_close(ours.beta, -2 * xi * ctx.conj(solution[4]), 26)


@pytest.mark.sampled(2)
@each_material
def test_coefficients_sum_to_the_amplitude(material):
    def coefficient(**given):
        return hiprec.spheroid_coefficient(**BODY, **material, **given, digits=10)

    modes, phi = [(m, n) for n in range(5) for m in range(-1, n + 1)], ctx.radians(25)
    if not is_vector(material):
        total = ctx.fsum(
            -(4 if m else 2) * (-ctx.j) ** (l + n + 1) * coefficient(m=m, n=n, incident_n=l).a
            * angular(m, l, 40) * angular(m, n, 110) * ctx.cos(m * phi)
            for (m, n), l in product(modes, range(5))
            if 0 <= m <= l
        )  # fmt: skip
        assert_close(total, hiprec.spheroid_scattering(**BODY, **material, **ANGLES).amplitude, 9)
        return
    for polarization, turn in (("h", 0), ("e", ctx.pi / 2)):
        potential = ctx.zeros(3, 1)
        for m, n in modes:
            wave = {"incidence": "40deg", "polarization": polarization, "normalization": "unit"}
            each, (cos, sin) = coefficient(m=m, n=n, **wave), ctx.cos_sin(m * phi - turn)
            psi = angular(abs(m), n, 110) * (each.alpha or 0)
            v = angular(m + 1, n, 110) * (each.beta or 0) * ctx.sin((m + 1) * phi - turn)
            potential += ctx.matrix([psi * sin, psi * cos, v]) * (-ctx.j) ** (n + 1)
        far = hiprec.spheroid_scattering(**BODY, **material, **ANGLES, polarization=polarization)
        _, along_theta, along_phi = (ctx.fdot(axis, potential) for axis in frame(110, 25))
        assert_close(far.amplitude_theta, -ctx.j * along_phi, 6)
        assert_close(far.amplitude_phi, ctx.j * along_theta, 6)


@pytest.mark.slow
def test_a_weak_coefficient_has_all_its_digits():
    point = {"boundary": "conductor", **REPORT, "n": 30, "digits": 20}
    converged, cut = (hiprec.spheroid_coefficient(**point, terms=each) for each in (None, 50))
    assert_close(converged.alpha, cut.alpha, 20)
    assert_close(converged.beta, cut.beta, 20)
    with pytest.raises(hiprec.AccuracyError, match="can reach only 0"):
        hiprec.spheroid_coefficient(**{**point, "n": 500})
