"""The geometry is found again by following neighbouring rays, with Keller's law alone."""

import pytest

import hiprec
from tests.support import assert_close, oracle_context

mp = oracle_context(60)
STEP = mp.mpf("1e-20")


def geometry(half_angle, incidence):
    return hiprec.flat_cone_rays(half_angle=f"{half_angle}deg", incidence=f"{incidence}deg")


def dot(u, v):
    return (u.T * v)[0]


def rim(azimuth):
    return mp.matrix([mp.cos(azimuth), mp.sin(azimuth), 0])


def chord(azimuth, source):
    """The heading of the ray that the rim sends across the base, and where it lands."""
    turn = mp.acos(-dot(source, rim(azimuth + mp.pi / 2)))
    return rim(azimuth + mp.pi / 2 + turn), azimuth + 2 * turn


def caustic(ray, azimuth):
    """How far behind its start the ray from `azimuth` is met by its neighbours on the rim."""
    (before, d0), (after, d1) = ray(azimuth - STEP), ray(azimuth + STEP)
    heading, shift = (d0 + d1) / 2, rim(after) - rim(before)
    across = shift - heading * dot(shift, heading)
    return dot(across, across) / dot(across, d1 - d0)


def toward(source, azimuth, arriving):
    """The ray of the rim's cone of diffraction that points most nearly to the source."""
    tangent = rim(azimuth + mp.pi / 2)
    along, rest = dot(arriving, tangent), source - tangent * dot(source, tangent)
    return azimuth, tangent * along + rest * mp.sqrt(1 - along**2) / mp.norm(rest)


@pytest.mark.parametrize("incidence", [10, 40])
def test_caustics_and_divergences_are_those_of_neighbouring_rays(incidence):
    found, phi = geometry(45, incidence), mp.radians(incidence)
    source = mp.matrix([0, mp.sin(phi), mp.cos(phi)])

    def once(azimuth):
        return toward(source, azimuth, -source)

    def crossing(azimuth):
        return azimuth, chord(azimuth, source)[0]

    def twice(azimuth):
        heading, landing = chord(azimuth, source)
        return toward(source, landing, heading)

    assert_close(found.rho_i1r, caustic(once, mp.pi / 2), 28)
    assert_close(found.rho_i2r, caustic(once, -mp.pi / 2), 28)
    migrating = -mp.radians(mp.convert(found.migrating_azimuth_deg))
    for path, start in (("12", mp.pi / 2), ("21", -mp.pi / 2), ("34", migrating)):
        assert mp.norm(twice(start)[1] - source) < 1e-28
        assert_close(getattr(found, f"rho_i{path}"), caustic(crossing, start), 27)
        assert_close(getattr(found, f"rho_{path}r"), caustic(twice, start), 27)
        # The tube's signed width where it lands over that where it starts, times the chord.
        landing = chord(start, source)[1]
        spread = (chord(start + STEP, source)[1] - landing) / STEP
        ratio = -spread * mp.norm(rim(landing) - rim(start))
        divergence = getattr(found, f"divergence_i{path}")
        assert_close(divergence, (1 if ratio > 0 else -1j) / mp.sqrt(abs(ratio)), 18)


@pytest.mark.parametrize(("half_angle", "incidence"), [(15, 20), (15, 89), (60, 61)])
def test_the_wave_grazes_the_side_at_the_shadow_boundary(half_angle, incidence):
    gamma, phi = mp.radians(half_angle), mp.radians(incidence)
    azimuth = -mp.radians(mp.convert(geometry(half_angle, incidence).shadow_azimuth_deg))
    normal = rim(azimuth) * mp.cos(gamma) + mp.matrix([0, 0, mp.sin(gamma)])
    assert abs(dot(normal, mp.matrix([0, mp.sin(phi), mp.cos(phi)]))) < 1e-29


def test_rays_in_shadow_are_absent_and_caustics_are_exact():
    present = [
        {name for name, value in geometry(15, incidence).decimals.items() if value is not None}
        for incidence in (14, 15, 30, 31)
    ]
    assert [len(names) for names in present] == [12, 13, 6, 2]
    assert present[3] == {"rho_i1r", "shadow_azimuth_deg"}
    assert geometry(15, 0).rho_i2r == -mp.inf
    focused = geometry(45, 30)
    assert focused.text("rho_12r") == "0" and focused.divergence_i12 is None
