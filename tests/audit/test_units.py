"""Engineers' sheets, against the hard sphere's series summed by SciPy."""

import math

import numpy
import pytest
from scipy import special

import hiprec

WATER = {"boundary": "hard", "speed": "1500m/s"}


def cross_section(hertz, radius=0.01):
    k, n = 2 * math.pi * hertz / 1500, numpy.arange(30)
    dj, dy = (f(n, k * radius, True) for f in (special.spherical_jn, special.spherical_yn))
    return 4 * math.pi * abs(sum((-1) ** n * (2 * n + 1) * dj / (dj + 1j * dy)) / k) ** 2


SIGMA = cross_section(38e3)
RCS, TS = (f"{10 * math.log10(SIGMA / area):.6f}" for area in (1, 4 * math.pi))


@pytest.mark.parametrize(
    "rows",
    [
        [("Frequency (kHz)", "Radius (cm)", "Target strength (dB)"), (38, 1, TS)],
        [("f_khz", "a_mm", "ts_db"), (38, 10, TS)],
        [("Frequency / MHz", "radius in m", "TS [dB re 1 m²]"), ("0.038", "0.01", TS)],
        [("frequency", "radius", "RCS"), ("Hz", "mm", "dBsm"), (38000, 10, RCS)],
        [("frequency", "radius", "σ (m²)"), ("38 kHz", "1cm", f"{SIGMA:.8e}")],
        [("f (kHz)", "radius (m)", "ka", "RCS (dBsm)"), (38, "0.01", "1.59", RCS)],
    ],
)
def test_headers_with_units_need_no_formula(rows):
    audit = hiprec.audit(rows, "sphere-scattering", **WATER)
    assert (audit.ok, len(audit)) == (True, 1)


def test_a_size_beside_a_frequency_is_used_for_a_ratio():
    rows = [
        ("f (GHz)", "ka", "sigma_over_pi_a2"),
        (3, 2 * math.pi * 380 / 1500, SIGMA / math.pi * 1e4),
    ]
    assert hiprec.audit(rows, "sphere-scattering", boundary="hard", tolerance=1e-12).ok


def test_frequencies_across():
    rows = [("a (cm)", "12 kHz", "38kHz"), (1, f"{cross_section(12e3):.6e}", f"{SIGMA:.6e}")]
    audit = hiprec.audit(rows, "sphere-scattering", across="frequency", cells="sigma_m2", **WATER)
    assert audit.counts["correct"] == 2


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([("frequency", "radius_m", "ts_db"), (38, 1, TS)], "frequency=frequency_kHz"),
        ([("frequency (deg)", "radius_m", "ts_db"), (38, 1, TS)], "is in deg"),
        ([("f_khz", "ts_db"), (38, TS)], "give radius"),
    ],
)
def test_a_unit_or_length_is_never_guessed(rows, message):
    with pytest.raises(hiprec.InputError, match=message):
        hiprec.audit(rows, "sphere-scattering", **WATER)


def test_words_across():
    rows = [("f_khz", "hard"), (38, TS)], [("f_khz", "hard", "soft"), (38, TS, "-1.0")]
    inputs = {"radius": "1cm", "speed": "1500m/s", "across": "boundary", "cells": "ts_db"}
    counts = [hiprec.audit(each, "sphere-scattering", **inputs).counts for each in rows]
    assert [(each["correct"], each["wrong"]) for each in counts] == [(1, 0), (1, 1)]


def test_an_angle_that_varies_is_not_ignored():
    table = {"Angle_deg": [0, 10], "TS": [TS, "-50"], "run": [1, 2]}
    with pytest.raises(hiprec.InputError, match="perhaps --column angle_deg=theta"):
        hiprec.audit(table, "sphere-scattering", frequency="38kHz", radius="1cm", **WATER)


@pytest.mark.parametrize("header", ["sigma_m2", "rcs_dbsm"])
@pytest.mark.parametrize(
    ("tolerance", "passing", "failing"),
    [("10%", (0.901, 1.099), (0.899, 1.101)), ("3dB", (0.502, 1.994), (0.5, 1.996))],
)
def test_tolerances_mean_the_same_on_a_level_and_on_its_power(header, tolerance, passing, failing):
    values = [SIGMA * factor for factor in (*passing, *failing)]
    table = {header: values if header == "sigma_m2" else [10 * math.log10(v) for v in values]}
    inputs = {"frequency": "38kHz", "radius": "1cm", **WATER}
    audit = hiprec.audit(table, "sphere-scattering", tolerance=tolerance, **inputs)
    assert [row["verdict"] for row in audit] == ["correct"] * 2 + ["wrong"] * 2


def test_decibels_of_an_amplitude_are_twenty_logarithms():
    table = {"x": 1, "j": [math.sin(1) * factor for factor in (1.99, 2.0)]}
    audit = hiprec.audit(table, "spherical-bessel", order=0, tolerance="6dB")
    assert [row["verdict"] for row in audit] == ["correct", "wrong"]
    assert any("20 log10" in each for each in audit.assumptions)


def test_formula_inputs_in_cells_and_of_cells():
    digits = "0.569860099182513941741"  # sin(√3)/√3
    for table, x in (({"x": "{sqrt(3)}", "j": digits}, None), ({"s": 3, "j": digits}, "{sqrt(s)}")):
        assert hiprec.audit(table, "spherical-bessel", order=0, x=x).ok
