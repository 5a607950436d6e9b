"""The proofs at points that take a branch of their own."""

import pytest

from tests.soundness import check_last_digit, result_at


@pytest.mark.parametrize(
    ("name", "point"),
    [
        ("sphere-scattering", "boundary=conductor wavelength=3m radius=0.4m theta=1rad phi=20deg"),
        (
            "sphere-field",
            "boundary=dielectric refractive_index=1.5 ka=1 kr=0.5 theta=1rad phi=1rad",
        ),
        ("sphere-field", "boundary=fluid density_ratio=2 speed_ratio=1.5 ka=1 kr=0.5 theta=1rad"),
        ("sphere-coefficient", "boundary=dielectric refractive_index=1.5 ka=1 n=2"),
        ("ferrers-p", "degree=150.3 order=1.25 x=0.3"),
        ("cone-mode", "boundary=neumann order=0 theta0=100deg index=1"),
        ("ferrers-q", "degree=2.5 order=0.5 x=0.3"),
        ("spheroidal-angular", "m=1 n=2 c=1 theta=90deg"),
    ],
)
def test_true_digits_are_proved_and_wrong_ones_refuted(name, point):
    check_last_digit(result_at(name, point, 10))
