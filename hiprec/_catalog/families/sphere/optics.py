"""A dielectric sphere in the conventions of Bohren and Huffman (docs/theory/sphere-optics.md)."""

from fractions import Fraction
from typing import Annotated, Any, Unpack

from hiprec._catalog import physical
from hiprec._catalog.declaration import Wanted, quantity
from hiprec._catalog.definition import Draw
from hiprec._catalog.families import scattering
from hiprec._catalog.families.sphere import terms
from hiprec._catalog.families.sphere.drafts import random_makeup
from hiprec._catalog.inputs import AngleInput, PhysicalInput, RealInput
from hiprec._catalog.result import ComplexOutput, RealOutput, Result
from hiprec._context import Context, real
from hiprec._digits.driver import Values
from hiprec._errors import InputError
from hiprec._exact.angle import RIGHT, STRAIGHT, ZERO, Angle
from hiprec._exact.complex_rational import ComplexRational, ExactNumber
from hiprec._exact.layers import entries, mapped
from hiprec._exact.literals import to_complex
from hiprec._exact.measure import LENGTH
from hiprec._exact.points import Point
from hiprec._scattering.plane_wave import weighted
from hiprec._scattering.sphere import fields
from hiprec._scattering.sphere.body import Sphere

_INDICES = ("refractive_index", "core_refractive_index")
_MAKEUP = ("refractive_index", *terms.DielectricCores.__annotations__)


class _HostIndex(RealInput):
    def _convert(self, value: Any) -> Fraction:
        index = to_complex(value)
        if isinstance(index, ComplexRational):
            raise InputError(
                "the host may not absorb, since the power that crosses a surface about the sphere "
                "would then depend on the surface, and the efficiencies have no agreed meaning"
            )
        return index


_HOST = _HostIndex(
    "medium_index",
    "the index of the host; with it, wavelength and every index are relative to a vacuum",
    "0.01",
    100,
    typical=(1, 2),
)
_ANGLE = AngleInput(
    "scattering_angle", "the angle from forward", "0deg", "180deg", "[]", ("0deg", "180deg")
)
_DIAMETER = PhysicalInput("diameter", "twice the radius, in place of it", LENGTH)


def sphere_in_host(point: Point) -> Sphere:
    """The sphere of a point, with every index over the host's."""
    makeup = {name: point.get(name) for name in _MAKEUP}
    for name in _INDICES:
        makeup[name] = mapped(lambda index: index / point["medium_index"], point.get(name))
        if not all(map(scattering.INDEX.allows, entries(makeup[name]))):
            raise InputError(f"{name} over medium_index must be {scattering.INDEX.domain}")
    return terms.sphere_of(point["ka"], "dielectric", **makeup)


def _check(**point: Any) -> None:
    sphere_in_host(point)


def _draft(draw: Draw) -> Point:
    makeup = random_makeup(draw, is_light=True)
    return {name: makeup[name] for name in _MAKEUP}


def _measure(vacuum_k: Fraction, point: Point) -> tuple[Fraction | None, dict[str, Any]]:
    speed = point.get("speed") or physical.LIGHT_SPEED
    if point["medium_index"] != 1 and speed.si != physical.LIGHT_SPEED.si:
        raise InputError("speed and medium_index both give the wave's speed; leave out one")
    if physical.one_of(point, "radius", "diameter") == "diameter":
        point = {**point, "radius": point["diameter"] * Fraction(1, 2)}
    return terms.BODY.measure(vacuum_k * point["medium_index"], point)


class SphereOptics(Result):
    s1 = ComplexOutput("S₁, for an electric field normal to the plane of scattering")
    s2 = ComplexOutput("S₂, for an electric field in that plane")
    q_ext = RealOutput("the cross section of extinction over πa²", power=True)
    q_sca = RealOutput("that of scattering", power=True)
    q_abs = RealOutput("that of absorption", power=True)
    q_back = RealOutput("that of a radar's backscatter, 4|S₁(180°)|²/(ka)²", power=True)
    asymmetry = RealOutput("g, the mean cosine of the scattering angle, if anything is scattered")


@quantity(
    SphereOptics,
    source="Bohren and Huffman (1983), chapter 4",
    example="ka=1 refractive_index=1.5 scattering_angle=30deg",
    positional=("ka", "refractive_index"),
    body=terms.BODY._replace(lengths=(*terms.BODY.lengths, _DIAMETER), measure=_measure),
    check=_check,
    most_digits=lambda **point: terms.most_digits(sphere_in_host(point)),
    seconds=lambda digits, _, **point: terms.series_seconds(sphere_in_host(point), digits),
    shares=("ka", "medium_index", *_MAKEUP),
    draft=_draft,
    implicit=("medium_index",),
    symbols={
        "ka": ("x", "size parameter"),
        "refractive_index": ("m", "n"),
        "refractive_index_re": ("m'", "n'", "m′", "n′"),
        "refractive_index_im": ("k", "kappa", "m''", "n''", 'm"', 'n"', "m″", "n″"),
        "medium_index": ("n_medium", "m_medium", "n_med", "n_env", "n_host", "refmed"),
        "scattering_angle": ("angle", "theta"),
        "cos(scattering_angle)": ("mu", "cos(angle)", "cos(theta)"),
        "q_sca": ("Qscat",),
        "q_back": ("Qb", "Qbk"),
        "asymmetry": ("g", "gsca", "asy", "<cos>"),
    },
)
def sphere_optics(
    ctx: Context,
    *,
    ka: terms.Ka,
    refractive_index: Annotated[ExactNumber, scattering.INDEX],
    scattering_angle: Annotated[Angle, _ANGLE] = ZERO,
    medium_index: Annotated[Fraction, _HOST] = Fraction(1),
    outputs: Wanted = (),
    **cores: Unpack[terms.DielectricCores],
) -> Values:
    """Mie's amplitudes S₁ and S₂, efficiencies and asymmetry, of a homogeneous or layered sphere.

    The conventions are those of Bohren and Huffman: time enters as e^{−iωt}, an index that absorbs
    is n + ik, and the scattered field is S e^{ikr}/(−ikr), so that Q_ext = 4 Re S(0)/(ka)². ka is
    their size parameter x, with the wavenumber of the host: 2πa medium_index/wavelength.

    >>> sphere_optics(1, "1.5+1j", scattering_angle="30deg", digits=10).text("s1")
    '0.5657019612-0.1871996934j'
    """
    sphere, theta = sphere_in_host({**locals(), **cores}), STRAIGHT - scattering_angle
    scale, values = real(ctx, 4 / ka**2), dict[str, Any]()
    if "s1" in outputs:
        values["s1"] = weighted(fields.amplitudes(ctx, sphere, theta, RIGHT).amplitude, -ctx.j)
    if "s2" in outputs:
        values["s2"] = weighted(fields.amplitudes(ctx, sphere, theta, ZERO).amplitude_theta, ctx.j)
    if "q_back" in outputs:
        values["q_back"] = weighted(fields.amplitudes(ctx, sphere, ZERO, ZERO).intensity(), scale)
    if values.keys() == set(outputs):
        return values
    scattered, absorbed = fields.powers(ctx, sphere)
    if "asymmetry" in outputs:
        is_defined = not sphere.is_transparent
        values["asymmetry"] = fields.forward_moment(ctx, sphere) / scattered if is_defined else None
    powers = {"q_ext": scattered + absorbed, "q_sca": scattered, "q_abs": absorbed}
    return values | {name: weighted(power, scale) for name, power in powers.items()}
