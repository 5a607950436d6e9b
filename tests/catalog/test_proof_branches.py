"""The proofs at points that take a branch of their own."""

import pytest

from tests.soundness import check_last_digit, result_at


@pytest.mark.parametrize(
    ("name", "point"),
    [
        ("sphere-scattering", "boundary=conductor wavelength=3m radius=0.4m theta=1rad phi=20deg"),
        ("cone-mode", "boundary=neumann order=0 theta0=100deg index=1"),
        ("ferrers-q", "degree=2.5 order=0.5 x=0.3"),
        ("spheroidal-angular", "m=1 n=2 c=1 theta=90deg"),
    ],
)
def test_true_digits_are_proved_and_wrong_ones_refuted(name, point):
    check_last_digit(result_at(name, point, 10))
