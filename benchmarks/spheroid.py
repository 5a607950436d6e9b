"""Spheroids and disks: one oblique point against the release, a pattern's further points against
its first, and near fields against far.

No other program gives these digits. The first row times whole processes. The others leave out
start-up, so each of their programs reports its own CPU time.
"""

from benchmarks.harness import Comparison, beside_release, run_python

_OBLIQUE = """
import hiprec
point = hiprec.spheroid_scattering("conductor", c=10, axis_ratio=4, incidence="45deg")
print(*map(point.text, ("amplitude", "sigma_over_a2", "total_sigma_over_a2")))
"""
_TIMER = """
import time, hiprec, numpy
hiprec.spheroid_scattering(boundary="conductor", c="0.1", axis_ratio=2, digits=3)

def timed(function, points):
    start = time.process_time()
    for point in points:
        function(**point)
    print((time.process_time() - start) / len(points))
"""
_BODIES = {
    "conducting prolate spheroid, c = 10, a/b = 4": (
        "spheroid",
        {"boundary": "conductor", "c": 10, "axis_ratio": 4},
    ),
    "hard oblate spheroid, c = 5, a/b = 4": (
        "spheroid",
        {"boundary": "hard", "shape": "oblate", "c": 5, "axis_ratio": 4},
    ),
    "fluid prolate spheroid, c = 3, a/b = 7": (
        "spheroid",
        {"boundary": "fluid", "c": 3, "axis_ratio": 7, "density_ratio": 2, "speed_ratio": "0.5"},
    ),
    "dielectric prolate spheroid, c = 2, a/b = 2": (
        "spheroid",
        {"boundary": "dielectric", "c": 2, "axis_ratio": 2, "refractive_index": "1.5"},
    ),
    "conducting disk, ka = 5": ("disk", {"boundary": "conductor", "ka": 5}),
}
# Points about a hundredth of the body's width from its surface.
_CLOSE = (
    ("2.61", "90deg"),
    ("1.32", "10deg"),
    ("0.44", "90deg"),
    ("1.18", "90deg"),
    ("3", "88deg"),
)


def _times(*calls: tuple[str, list[dict[str, object]]]) -> tuple[list[float], float]:
    """The mean seconds of each call's points, in one fresh interpreter; and its peak memory."""
    lines = (f"timed(hiprec.{function}, {points!r})" for function, points in calls)
    measured = run_python("\n".join([_TIMER, *lines]))
    return [float(line) for line in measured.output.split()], measured.megabytes


def run() -> list[Comparison]:
    work = "conducting prolate spheroid, c = 10, a/b = 4, oblique"
    rows = [beside_release(work, run_python, _OBLIQUE, repeats=3)[1]]
    for (name, (kind, body)), (kr, theta) in zip(_BODIES.items(), _CLOSE, strict=True):
        first = {**body, "incidence": "45deg"}
        pattern = [
            {**body, "incidence": f"{degrees}deg", "polarization": polarization}
            for degrees in range(5, 90, 9)
            for polarization in ("he" if body["boundary"] in ("conductor", "dielectric") else "h")
        ]
        (far, further), megabytes = _times(
            (f"{kind}_scattering", [first]), (f"{kind}_scattering", pattern)
        )
        work = f"each further point of a monostatic pattern, {name}"
        rows.append(Comparison(work, "the first oblique point", further, far, megabytes))
        (near,), megabytes = _times((f"{kind}_field", [{**first, "kr": kr, "theta": theta}]))
        work = f"the field close to the surface, {name}"
        rows.append(Comparison(work, "the far field", near, far, megabytes))
    return rows
