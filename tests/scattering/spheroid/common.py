"""What the tests of the spheroid and of the disk share."""

from fractions import Fraction

import pytest
from hypothesis import Phase, settings
from hypothesis import strategies as st

from tests.support import oracle_context

ctx = oracle_context(60)
SHAPES = ("prolate", "oblate")
REPORT = {"c": 2, "axis_ratio": 10}
TOWARD = {"theta": "70deg", "phi": "25deg"}
FLUID = {"boundary": "fluid", "density_ratio": "1.5", "speed_ratio": "0.6"}
LOSSY_FLUID = {**FLUID, "speed_ratio": "0.6-0.2j"}
DIELECTRIC = {"boundary": "dielectric", "refractive_index": "1.5"}
ABSORBER = {"boundary": "dielectric", "refractive_index": "2+0.5j"}
MATERIALS = [{"boundary": each} for each in ("conductor", "hard", "soft")] + [FLUID, DIELECTRIC]
COMPONENTS = ("e_r", "e_theta", "e_phi", "h_r", "h_theta", "h_phi")

few = settings(max_examples=settings().max_examples // 10, phases=[Phase.generate])
each_material = pytest.mark.parametrize("material", MATERIALS, ids=lambda each: each["boundary"])
bodies = st.fixed_dictionaries(
    {
        "shape": st.sampled_from(SHAPES),
        "c": st.integers(1, 6).map(lambda n: Fraction(n, 10)),
        "axis_ratio": st.sampled_from(["4", "1.5", "10", "100"]),
    }
)
# Hypothesis starts from the simplest value, which should not be a direction of symmetry.
degrees = st.integers(0, 180).map(lambda n: (n + 37) % 181)
polarizations = st.sampled_from("he")


def is_vector(material):
    return material["boundary"] in ("conductor", "dielectric")


def slow(*values):
    return pytest.param(*values, marks=pytest.mark.slow)


def frame(theta, phi):
    """The unit vectors along r, θ and φ, for angles in degrees."""
    (ct, st), (cp, sp) = (ctx.cos_sin(ctx.radians(each)) for each in (theta, phi))
    return (st * cp, st * sp, ct), (ct * cp, ct * sp, -st), (-sp, cp, 0)


def semi_axes(body):
    """k times the semi-axes along z and across it."""
    q = ctx.mpf(body["axis_ratio"])
    b = ctx.mpf(str(float(body["c"]))) / ctx.sqrt(q * q - 1)
    return (q * b, b) if body.get("shape", "prolate") == "prolate" else (b, q * b)
