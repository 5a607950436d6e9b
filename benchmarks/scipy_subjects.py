"""The SciPy functions that are graded, each with the golden cases that it is documented to take."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from scipy import special


class Subject(NamedTuple):
    """A SciPy function, the outputs that it returns, and which inputs it is documented to take."""

    quantity: str
    outputs: tuple[str, ...]
    call: Callable[..., Any]
    takes: Callable[..., bool]


def _spherical(name: str, outputs: tuple[str, str], kind: type = float) -> Subject:
    function = getattr(special, name)
    return Subject(
        "spherical-bessel",
        outputs,
        lambda order, x: [function(int(order), x, derivative) for derivative in (False, True)],
        lambda order, x: order >= 0 and order.is_integer() and isinstance(x, kind),
    )


def _is_whole(*values: Any) -> bool:
    return all(isinstance(each, float) and each.is_integer() for each in values)


def _harmonic(wanted: str, call: Callable[..., Any], kind: type = float) -> Subject:
    """A function of an integer degree and order, in one normalization."""

    def takes(
        degree: Any, order: float, x: Any = None, normalization: str = "dlmf", **_: Any
    ) -> bool:
        is_harmonic = _is_whole(degree, order) and abs(order) <= degree
        return is_harmonic and isinstance(x, kind) and normalization == wanted

    return Subject(
        "ferrers-p", ("p",), lambda degree, order, x: call(int(degree), int(order), x), takes
    )


def _associated(n: int, m: int, x: Any, **options: Any) -> Any:
    return special.assoc_legendre_p(n, m, x, **options).item()


def _cylinder_zero(function: str, order: float, index: int) -> float:
    return (special.jn_zeros if function == "j" else special.yn_zeros)(int(order + 0.5), index)[-1]


def _spheroidal(prefix: str, wanted: str) -> dict[str, Subject]:
    cv, ang1, rad1, rad2 = (getattr(special, prefix + n) for n in ("cv", "ang1", "rad1", "rad2"))

    def takes_angular(shape: str, normalization: str, eta: float = 1, **_: Any) -> bool:
        return shape == wanted and abs(eta) < 1 and normalization == "flammer"

    def radial(function: Callable[..., Any], outputs: tuple[str, str]) -> Subject:
        return Subject(
            "spheroidal-radial",
            outputs,
            lambda m, n, c, xi: function(m, n, c, xi),
            lambda shape, xi, **_: shape == wanted and (xi > 1 or shape == "oblate"),
        )

    return {
        prefix + "cv": Subject(
            "spheroidal-eigenvalue",
            ("eigenvalue",),
            lambda m, n, c: cv(m, n, c),
            lambda shape, **_: shape == wanted,
        ),
        prefix + "ang1": Subject(
            "spheroidal-angular",
            ("s", "ds"),
            lambda m, n, c, eta: ang1(m, n, c, eta),
            takes_angular,
        ),
        prefix + "rad1": radial(rad1, ("r1", "dr1")),
        prefix + "rad2": radial(rad2, ("r2", "dr2")),
    }


SUBJECTS = {
    "lpmv": Subject(
        "ferrers-p",
        ("p",),
        lambda degree, order, x: special.lpmv(order, degree, x),
        lambda degree, order, x=None, normalization="dlmf", **_: (
            isinstance(x, float)
            and not degree.imag
            and _is_whole(order)
            and normalization == "dlmf"
        ),
    ),
    "assoc_legendre_p": _harmonic("dlmf", _associated),
    "assoc_legendre_p(norm)": _harmonic("unit", partial(_associated, norm=True)),
    "assoc_legendre_p(complex)": _harmonic("dlmf", _associated, complex),
    "lqmn": Subject(
        "legendre-q",
        ("q", "dq_dx"),
        lambda degree, order, x: [
            each[-1, -1] for each in special.lqmn(int(order), int(degree), x)
        ],
        lambda degree, order, x: (
            _is_whole(degree, order) and min(degree, order) >= 0 and abs(x) > 1
        ),
    ),
    "spherical_jn": _spherical("spherical_jn", ("j", "dj")),
    "spherical_yn": _spherical("spherical_yn", ("y", "dy")),
    "spherical_jn(complex)": _spherical("spherical_jn", ("j", "dj"), complex),
    "spherical_yn(complex)": _spherical("spherical_yn", ("y", "dy"), complex),
    "jn_zeros,yn_zeros": Subject(
        "spherical-bessel-zero",
        ("x",),
        _cylinder_zero,
        lambda function, order, **_: function in ("j", "y") and _is_whole(order + 0.5),
    ),
    **_spheroidal("pro_", "prolate"),
    **_spheroidal("obl_", "oblate"),
}
