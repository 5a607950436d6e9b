"""A solver that is merely inaccurate is given no convention and no factor as its cause."""

import itertools

import numpy
import pytest

import hiprec
from tests.audit.solvers import mie, noisy, soft_sphere

FORMS = {
    "amplitude": lambda s, ka: s,
    "re(amplitude)": lambda s, ka: s.real,
    "sigma_over_pi_a2": lambda s, ka: 4 * abs(s) ** 2 / ka**2,
    "db(sigma_over_pi_a2)": lambda s, ka: 10 * numpy.log10(4 * abs(s) ** 2 / ka**2),
}
# Each takes the exact pattern at a ka, that ka, the size of the fault, and random numbers.
FAULTS = {
    "noise": lambda s, ka, size, rng: noisy(s(ka), size, rng.integers(10**6)),
    "dispersion": lambda s, ka, size, rng: s(ka * (1 + size * rng.choice([-0.5, 0.5]))),
    "gain": lambda s, ka, size, rng: (
        noisy(s(ka), size / 5, rng.integers(10**6)) * (1 + size * numpy.exp(7j * rng.random()))
    ),
    "unrelated": lambda s, ka, size, rng: (
        abs(s(ka)).mean() * (rng.normal(size=(len(s(ka)), 2)) @ [1, 1j])
    ),
}


def trial(fault, form, size, seed, spoil=lambda s: s, tolerance=None):
    """What is said of a sphere of random size, at a tolerance that its errors pass."""
    rng = numpy.random.default_rng(seed)
    ka = round(float(numpy.exp(rng.uniform(-1, 2))), 2)
    angles = numpy.linspace(0, 180, rng.choice([4, 7, 13, 37]))
    body, pattern = {"boundary": "soft"}, lambda x: soft_sphere(x, angles)
    if rng.random() < 0.5:
        body = {"boundary": "dielectric", "refractive_index": "1.5", "phi": "90deg"}
        pattern = lambda x: 1j * mie(x, 1.5, 180 - angles)[0]  # noqa: E731
    values = FORMS[form](spoil(FAULTS[fault](pattern, ka, size, rng)), ka)
    found = hiprec.audit(
        {"theta_deg": angles, "v": values},
        "sphere-scattering",
        columns={"v": form},
        ka=str(ka),
        tolerance=tolerance or size / 3,
        **body,
    )
    return " ".join(found.remarks)


def alarms(seeds):
    cases = list(itertools.product(FAULTS, FORMS, (0.03, 0.1, 0.3), range(seeds)))
    said = {case: trial(*case[:3], seed) for seed, case in enumerate(cases, 10_000)}
    assert sum("wrong" in each for each in said.values()) > 0.8 * len(cases)
    return {case: text for case, text in said.items() if "Explained" in text}


@pytest.mark.sampled(3)
@pytest.mark.parametrize(("fault", "form"), list(zip(FAULTS, FORMS, strict=True)))
def test_an_inaccurate_solver_is_given_no_cause(fault, form):
    said = trial(fault, form, 0.3, seed=1)
    assert "wrong" in said
    assert "Explained" not in said


@pytest.mark.slow
def test_the_rate_of_false_alarms():
    """Of 960 solvers; the guide to auditing gives the count."""
    assert len(found := alarms(20)) <= 2, found


@pytest.mark.slow
def test_the_rate_at_which_causes_are_found():
    """Of 200 solvers with 2% of noise, at a tolerance of 5%."""
    spoilers = {
        "--conjugate`": numpy.conj,
        "add `--from-forward`": lambda s: s[::-1],
        "a factor of i;": lambda s: 1j * s,
        "4π": lambda s: 4 * numpy.pi * s,
    }
    cases = enumerate(itertools.product(spoilers.items(), range(50)))
    said = [(n, trial("noise", "amplitude", 0.02, k, f, "5%")) for k, ((n, f), _) in cases]
    missed = [text for name, text in said if name not in text]
    assert len(missed) <= 1, missed


@pytest.mark.slow
@pytest.mark.parametrize("gains", [(2, 1.25, 1.0625), (1.06, 1.03, 1.015)])
def test_the_gain_of_one_mesh_is_no_factor(gains):
    angles = numpy.arange(0, 181, 30)
    values = numpy.concatenate([soft_sphere(2.6, angles) * gain for gain in gains])
    table = {"cells": numpy.repeat([4, 8, 16], 7), "theta_deg": [*angles] * 3, "amplitude": values}
    given = {"boundary": "soft", "ka": "2.6", "tolerance": "5%", "group_by": "cells"}
    assert "Explained" not in " ".join(hiprec.audit(table, "sphere-scattering", **given).remarks)
