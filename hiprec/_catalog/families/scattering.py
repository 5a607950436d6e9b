"""The inputs, outputs and conventions that the scattering quantities share.

Time enters as e^{−iωt}. A plane wave of unit amplitude and zero phase at the origin comes from
θ = 0, so it is e^{−ikz} and θ = 0 is backscatter; its electric field lies along x (φ = 0). Far
away the scattered field is S e^{ikr}/(kr), so that σ = 4π|S|²/k² and the total cross section is
4π Im S/k² with S taken forward. `_scattering/plane_wave.py` defines the wave off the axis.
"""

from fractions import Fraction
from typing import Annotated

from hiprec._catalog.families.polarization import POLARIZATION
from hiprec._catalog.inputs import AngleInput, ChoiceInput, ComplexInput, RealInput
from hiprec._catalog.result import ComplexOutput, Result
from hiprec._digits.driver import Values
from hiprec._exact.angle import Angle
from hiprec._exact.complex_rational import ExactNumber

BOUNDARY = ChoiceInput(
    "boundary",
    "a perfect conductor, or a hard (Neumann) or soft (Dirichlet) body in a scalar wave",
    ("conductor", "hard", "soft"),
)
THETA = AngleInput(
    "theta", "the polar angle of observation", "0deg", "180deg", "[]", ("0deg", "180deg")
)
PHI = AngleInput("phi", "the azimuth of observation", "-360deg", "360deg", "[]", ("0deg", "360deg"))
PART = ChoiceInput("part", "the whole field, or less the incident wave", ("total", "scattered"))
INCIDENCE = AngleInput(
    "incidence",
    "the polar angle from which the wave comes",
    "0deg",
    "180deg",
    "[]",
    ("0deg", "90deg"),
)
DENSITY_RATIO = RealInput(
    "density_ratio", "a fluid's density over that outside", "1e-12", "1e12", typical=("0.5", 3)
)
SPEED_RATIO = ComplexInput(
    "speed_ratio",
    "a fluid's speed of sound over that outside; a negative imaginary part absorbs",
    "1e-3",
    "1e6",
    typical=("0.7", 2),
    real_part=("1e-3", "1e6"),
    imag_part=("-1e6", 0),
    beyond="time enters as e^{−iωt}: a speed that absorbs has a negative imaginary part",
)
INDEX = ComplexInput(
    "refractive_index",
    "a dielectric's index over that outside; a positive imaginary part absorbs",
    "0.001",
    "1e6",
    typical=("0.5", 3),
    real_part=(0, "1e6"),
    imag_part=(0, "1e6"),
    beyond="time enters as e^{−iωt}: for an index written n − jk, give n + kj",
)

Boundary = Annotated[str, BOUNDARY]
Theta = Annotated[Angle, THETA]
ThetaOrBack = Annotated[Angle | None, THETA]
Phi = Annotated[Angle, PHI]
Part = Annotated[str, PART]
Incidence = Annotated[Angle, INCIDENCE]
Polarization = Annotated[str, POLARIZATION]
DensityRatio = Annotated[Fraction | None, DENSITY_RATIO]
SpeedRatio = Annotated[ExactNumber | None, SPEED_RATIO]
Index = Annotated[ExactNumber | None, INDEX]


class FarField(Result):
    """The amplitudes of a scattered field S e^{ikr}/(kr)."""

    amplitude = ComplexOutput("S; if that is a vector, its component along the incident E")
    amplitude_theta = ComplexOutput("the θ component of S, in an electromagnetic wave")
    amplitude_phi = ComplexOutput("the φ component of S, in an electromagnetic wave")


class NearField(Result):
    """The field at a point, for an incident wave of unit amplitude."""

    u = ComplexOutput("the field of a scalar wave, such as the pressure of sound")
    e_r = ComplexOutput("the r component of E, in an electromagnetic wave")
    e_theta = ComplexOutput("the θ component of E")
    e_phi = ComplexOutput("the φ component of E")
    h_r = ComplexOutput("the r component of H, times the impedance of free space")
    h_theta = ComplexOutput("the θ component of H, times the impedance of free space")
    h_phi = ComplexOutput("the φ component of H, times the impedance of free space")


def field_values(given: Values) -> Values:
    """The outputs of a `NearField`; those not given are absent."""
    return {**dict.fromkeys(NearField._outputs), **given}
