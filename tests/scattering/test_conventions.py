"""Each entry of the manual's table of conventions, run as a user would against a literal series."""

import re
from functools import cache
from pathlib import Path

import pytest

import hiprec
from tests.scattering.mie import mie
from tests.support import oracle_context

PAGE = Path(__file__).parents[2] / "docs" / "theory" / "conventions.md"
ROWS = [
    (field, theirs, re.findall("`(.*?)`", ours))
    for field, theirs, ours in re.findall(
        r"^\| (Optics|Radar|Sonar) \| (.*) \| (.*) \|$", PAGE.read_text(encoding="utf-8"), re.M
    )
]
ctx = oracle_context(30)
RADIUS, WAVELENGTH = ctx.mpf("0.02"), ctx.mpf("0.05")
K = 2 * ctx.pi / WAVELENGTH
SIZE = {"radius": "2cm", "wavelength": "5cm"}


def optics():
    sphere = mie(3, 1.5 + 0.25j, 20, 17)
    (s1, s2), back = sphere.amplitudes(ctx.cospi(ctx.mpf(40) / 180)), sphere.amplitudes(-1)[0]
    extinction, scattering = sphere.extinction(), sphere.moment(0)
    values = {
        "$S_1$ of Bohren": s1,
        "$S_2$ of Bohren": s2,
        "$S_1$ of van de Hulst": s1.conjugate(),
        "Extinction": extinction,
        "Scattering": scattering,
        "Absorption": extinction - scattering,
        "Backscatter": 4 * abs(back / 3) ** 2,
        "Phase function": 2 * (abs(s1 / 3) ** 2 + abs(s2 / 3) ** 2) / scattering,
    }
    return {"boundary": "dielectric"}, {"x": 3, "n": 1.5, "k": 0.25, "angle": 40}, values


def radar():
    sphere = mie(K * RADIUS, ctx.sqrt(4 + 1j), 20, 16)
    s1, s2 = sphere.amplitudes(-ctx.cospi(ctx.mpf(50) / 180))
    back = sphere.amplitudes(-1)[0] / (-1j * K)
    values = {
        "Radar cross section in m²": 4 * ctx.pi * abs(s2 / K) ** 2,
        "Radar cross section in dBsm": 10 * ctx.log10(4 * ctx.pi * abs(s1 / K) ** 2),
        "Monostatic cross section": 4 * ctx.pi * abs(back / WAVELENGTH) ** 2,
        "Monostatic field": back.conjugate(),
    }
    return {"boundary": "dielectric", **SIZE}, {"eps1": 4, "eps2": 1, "bistatic": 50}, values


def sonar():
    """Anderson's fluid sphere, whose wavenumber inside is (k/h)(1 + iδ)."""
    g, h, delta = 2, 1.5, 0.125
    x, index, length = K * RADIUS, ctx.mpc(1, delta) / h, 0

    def spherical(bessel, n, z):
        value, above = (bessel(n + step, z) / ctx.sqrt(z) for step in (0.5, 1.5))
        return value, n * value / z - above

    for n in range(16):
        inner, d_inner = spherical(ctx.besselj, n, index * x)
        outer = (spherical(each, n, x) for each in (ctx.besselj, ctx.hankel1))
        regular, outgoing = (g * inner * slope - index * d_inner * f for f, slope in outer)
        length += 1j / K * (-1) ** n * (2 * n + 1) * regular / outgoing
    values = {
        "Scattering length": length,
        "Form function": 2 * length / RADIUS,
        "Backscattering": abs(length) ** 2,
        "Target strength": 20 * ctx.log10(abs(length)),
    }
    return {"boundary": "fluid", **SIZE}, {"g": g, "h": h, "delta": delta, "a": RADIUS}, values


FIELDS = {"Optics": cache(optics), "Radar": cache(radar), "Sonar": cache(sonar)}


def test_the_table_has_a_row_for_each_value():
    formulas = [field for field, _, ours in ROWS if "=" not in ours[0]]
    assert formulas == [field for field, case in FIELDS.items() for _ in case()[2]]


@pytest.mark.parametrize(("field", "theirs", "ours"), [r for r in ROWS if "=" not in r[2][0]])
def test_a_formula_gives_their_number_from_their_inputs(field, theirs, ours):
    given, cells, values = FIELDS[field]()
    (value,) = (value for name, value in values.items() if theirs.startswith(name))
    inputs = [each[0] for name, _, each in ROWS if name == field and "=" in each[0]]
    given = given | dict(text.split("=") for text in (*inputs, *ours[1:]))
    row = {**cells, "wavenumber": K, "v": value}
    row = {name: ctx.nstr(ctx.convert(cell), 18).strip("()") for name, cell in row.items()}
    report = hiprec.audit(
        [row], "sphere-scattering", columns={"v": ours[0]}, tolerance="1e-12", **given
    )
    assert {each["verdict"] for each in report} == {"correct"}, str(report)
