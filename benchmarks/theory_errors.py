"""The errors of the approximate theories, by their witnesses: `python -m benchmarks.theory_errors`.

An error is the relative root mean square of the complex amplitude's error over a set of points.
"""

import itertools
from collections.abc import Iterable
from typing import Any

import numpy as np

import hiprec

# The theories' errors are a percent or more, so a coarse fit is enough.
_DIGITS, _AXIAL_SECONDS, _OBLIQUE_SECONDS = 4, 0.7, 8
_RAYS = {"one term": {"terms": 1}, "published": {}, "corrected": {"variant": "corrected"}}
Point = dict[str, Any]


def _amplitudes(
    theory: Any, points: Iterable[Point], output: str = "amplitude", **more: Any
) -> Any:
    return np.array([complex(getattr(theory(**p, **more, digits=_DIGITS), output)) for p in points])


def _full_wave(theory: Any, points: list[Point]) -> Any:
    def witnessed(**point: Any) -> Any:
        seconds = _OBLIQUE_SECONDS if "incidence" in point else _AXIAL_SECONDS
        return hiprec.cross_check(theory(**point), seconds=seconds)

    return _amplitudes(witnessed, points, "witness_amplitude")


def _show(title: str, truth: Any, amplitudes: dict[str, Any], remark: str = "") -> None:
    errors = {
        name: np.linalg.norm(s - truth) / np.linalg.norm(truth) for name, s in amplitudes.items()
    }
    print(
        f"{title}:", ", ".join(f"{name} {e:.1%}" for name, e in errors.items()) + remark, flush=True
    )


def _rays(points: list[Point]) -> dict[str, Any]:
    return {name: _amplitudes(hiprec.flat_cone_gtd, points, **how) for name, how in _RAYS.items()}


def nose_on() -> None:
    sizes = np.arange(6, 12.1, 0.5)
    for angle in (15, 45, 60, 90):
        points = [{"half_angle": f"{angle}deg", "ka": ka} for ka in sizes.tolist()]
        truth, theories = _full_wave(hiprec.flat_cone_gtd, points), _rays(points)
        theories["optics"] = _amplitudes(hiprec.flat_cone_physical_optics, points)
        theories["Crispin"] = _amplitudes(hiprec.flat_cone_nose_on, points)
        tip = 0
        if angle < 90:
            exact = hiprec.infinite_cone_scattering(
                boundary="conductor", theta0=f"{180 - angle}deg", digits=4
            )
            tip = complex(exact.amplitude) * np.exp(-2j * sizes / np.tan(np.radians(angle)))
        second = _amplitudes(hiprec.flat_cone_gtd, points, "second_order")
        shares = np.linalg.lstsq(np.c_[theories["one term"], second], truth - tip, rcond=None)[0]
        ripple = f"; ripple over the published {abs(shares[1]):.2f}"
        ripple += f" at {np.angle(shares[1], True):.0f} deg"
        _show(f"flat cone {angle} deg, nose-on, ka 6 to 12", truth, theories, ripple)


def patterns() -> None:
    def points(angle: int, ka: str, incidences: Iterable[int], polarization: str) -> list[Point]:
        cone = {"half_angle": f"{angle}deg", "ka": ka, "polarization": polarization}
        return [{**cone, "incidence": f"{each}deg"} for each in incidences]

    for (angle, ka), side in itertools.product(
        ((45, "9.641"), (15, "11.527"), (15, "9.641")), "eh"
    ):
        near = points(angle, ka, range(0, 31, 2), side)
        _show(
            f"flat cone {angle} deg, ka {ka}, 0 to 30 deg, {side}",
            _full_wave(hiprec.flat_cone_gtd, near),
            _rays(near),
        )
    for side in "eh":
        for name, incidences in (("0 to 180", range(0, 181, 3)), ("72 to 78", range(72, 79))):
            some = points(15, "9.641", incidences, side)
            plain = [{key: p[key] for key in p if key != "polarization"} for p in some]
            theories = {
                "pattern": _amplitudes(hiprec.flat_cone_pattern, some),
                "optics": _amplitudes(hiprec.flat_cone_physical_optics, plain),
            }
            if len(some) < 10:
                theories["cylinders"] = _amplitudes(hiprec.flat_cone_cylindrical_current, some)
            _show(
                f"flat cone 15 deg, ka 9.641, {name} deg, {side}",
                _full_wave(hiprec.flat_cone_pattern, some),
                theories,
            )


def smooth_bodies() -> None:
    points: list[Point] = [{"half_angle": "15deg", "kb": kb} for kb in range(5, 13)]
    forms = ("tip-and-join", "integral", "keller", "with-creeping-wave")
    theories = {form: _amplitudes(hiprec.cone_sphere_optics, points, form=form) for form in forms}
    _show("cone-sphere 15 deg, kb 5 to 12", _full_wave(hiprec.cone_sphere_optics, points), theories)
    for ratio, sizes in ((10, range(2, 7)), (2, range(20, 25))):
        points = [{"c": c, "axis_ratio": ratio} for c in sizes]
        optics = {
            "geometrical": hiprec.spheroid_geometrical_optics,
            "physical": hiprec.spheroid_physical_optics,
        }
        theories = {name: _amplitudes(theory, points) for name, theory in optics.items()}
        _show(
            f"spheroid {ratio}:1, c {sizes[0]} to {sizes[-1]}",
            _full_wave(optics["physical"], points),
            theories,
        )


def small_bodies() -> None:
    """Here the error is the signed one in σ, at each shape."""
    shapes = {
        "cone": ("half_angle", ("7.5deg", "15deg", "30deg", "45deg", "60deg", "90deg")),
        "spheroid": ("axis_ratio", ("0.1", "0.3", "0.5", "1", "2", "3", "10")),
    }
    for (body, (name, values)), boundary in itertools.product(
        shapes.items(), ("conductor", "hard")
    ):
        errors = []
        for value in values:
            point = {"body": body, "boundary": boundary, "ka": "0.001", name: value}
            checked: Any = hiprec.cross_check(
                hiprec.rayleigh_scattering(**point, digits=5), seconds=2
            )
            errors.append(f"{value} {float(checked.error_sigma_over_pi_a2):+.1%}")
        print(f"Rayleigh, {boundary} {body}:", ", ".join(errors), flush=True)


if __name__ == "__main__":
    for measure in (small_bodies, smooth_bodies, nose_on, patterns):
        measure()
