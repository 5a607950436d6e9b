# Written by `python -m tools.exports`; do not edit.
# ruff: noqa: E501, I001
# fmt: off
from typing import Any, overload
from hiprec._catalog.inputs import AngleLike, ComplexLike, NumberLike, OutputNames
from hiprec._exact.layers import Layers
from hiprec._api import certify as certify, degrees as degrees, evaluate as evaluate, evaluate_many as evaluate_many, quantities as quantities, radians as radians
from hiprec._audit.api import Audit as Audit, AuditSummary as AuditSummary, audit as audit
from hiprec._calculus.in_mpmath import function as function
from hiprec._catalog.cross_checks import Contradicted as Contradicted, cross_check as cross_check
from hiprec._catalog.families.bessel.quantities import ModifiedSphericalBessel as ModifiedSphericalBessel, SphericalBessel as SphericalBessel, SphericalBesselZero as SphericalBesselZero
from hiprec._catalog.families.capped_cone.quantities import CappedConeCoefficient as CappedConeCoefficient, CappedConeField as CappedConeField, CappedConeScattering as CappedConeScattering
from hiprec._catalog.families.cone_modes.quantities import ConeMode as ConeMode, ConeOverlap as ConeOverlap
from hiprec._catalog.families.finite_cones.cone_sphere import ConeSphereOptics as ConeSphereOptics, CreepingWave as CreepingWave, TravellingWave as TravellingWave
from hiprec._catalog.families.finite_cones.flat_cone_currents import FlatConeCylindricalCurrent as FlatConeCylindricalCurrent, FlatConePhysicalOptics as FlatConePhysicalOptics
from hiprec._catalog.families.finite_cones.flat_cone_gtd import FlatConeGtd as FlatConeGtd, FlatConeNoseOn as FlatConeNoseOn, FlatConePattern as FlatConePattern
from hiprec._catalog.families.finite_cones.rayleigh import RayleighScattering as RayleighScattering
from hiprec._catalog.families.finite_cones.rays import FlatConeRays as FlatConeRays, WedgeDiffractionMatrix as WedgeDiffractionMatrix
from hiprec._catalog.families.infinite_cone.limits import InfiniteConeThin as InfiniteConeThin, InfiniteConeThinField as InfiniteConeThinField, InfiniteConeWide as InfiniteConeWide
from hiprec._catalog.families.infinite_cone.optics import InfiniteConePhysicalOptics as InfiniteConePhysicalOptics, InfiniteConeTransition as InfiniteConeTransition
from hiprec._catalog.families.infinite_cone.quantities import InfiniteConeField as InfiniteConeField, InfiniteConeScattering as InfiniteConeScattering
from hiprec._catalog.families.legendre.quantities import ConicalP as ConicalP, FerrersP as FerrersP, FerrersQ as FerrersQ, LegendreP as LegendreP, LegendreQ as LegendreQ
from hiprec._catalog.families.sphere.optics import SphereOptics as SphereOptics
from hiprec._catalog.families.sphere.quantities import SphereCoefficient as SphereCoefficient, SphereField as SphereField, SphereScattering as SphereScattering
from hiprec._catalog.families.spheroid.optics import SpheroidOptics as SpheroidOptics
from hiprec._catalog.families.spheroid.orientations import SpheroidAverage as SpheroidAverage, SpheroidTMatrix as SpheroidTMatrix
from hiprec._catalog.families.spheroid.quantities import DiskCoefficient as DiskCoefficient, DiskField as DiskField, DiskScattering as DiskScattering, SpheroidCoefficient as SpheroidCoefficient, SpheroidField as SpheroidField, SpheroidScattering as SpheroidScattering
from hiprec._catalog.families.spheroidal.angular import SpheroidalAngular as SpheroidalAngular, SpheroidalCoefficient as SpheroidalCoefficient, SpheroidalEigenvalue as SpheroidalEigenvalue, SpheroidalIntegrals as SpheroidalIntegrals
from hiprec._catalog.families.spheroidal.radial import SpheroidalConcentration as SpheroidalConcentration, SpheroidalJoiningFactor as SpheroidalJoiningFactor, SpheroidalRadial as SpheroidalRadial, SpheroidalVectorWave as SpheroidalVectorWave
from hiprec._golden.export import copy_golden as copy_golden, export_golden as export_golden
from hiprec._golden.verify import Verification as Verification, verify_golden as verify_golden
from hiprec._run.arrays import ResultArray as ResultArray
from hiprec._tables.api import ComputedTable as ComputedTable, WideTable as WideTable, regenerate as regenerate, table as table
@overload
def ferrers_p(degree: ComplexLike, order: NumberLike = 0, x: ComplexLike | None = None, *, theta: AngleLike | None = None, normalization: str = 'dlmf', digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> FerrersP:
    """Ferrers function of the first kind, P_ν^μ(x) for −1 ≤ x ≤ 1 or a complex x."""
@overload
def ferrers_p(degree: Any, order: Any = 0, x: Any = None, *, theta: Any = None, normalization: Any = 'dlmf', digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def ferrers_q(degree: ComplexLike, order: NumberLike = 0, x: ComplexLike | None = None, *, theta: AngleLike | None = None, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> FerrersQ:
    """Ferrers function of the second kind, Q_ν^μ(x) for −1 ≤ x ≤ 1 or a complex x."""
@overload
def ferrers_q(degree: Any, order: Any = 0, x: Any = None, *, theta: Any = None, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def legendre_p(degree: ComplexLike, order: NumberLike = 0, x: ComplexLike | None = None, *, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> LegendreP:
    """Legendre function of the first kind, P_ν^μ(x) for x ≥ 1 and its continuation to any x."""
@overload
def legendre_p(degree: Any, order: Any = 0, x: Any = None, *, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def legendre_q(degree: ComplexLike, order: NumberLike = 0, x: ComplexLike | None = None, *, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> LegendreQ:
    """Legendre function of the second kind, Q_ν^μ(x) for x ≥ 1 and its continuation to any x."""
@overload
def legendre_q(degree: Any, order: Any = 0, x: Any = None, *, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def conical_p(tau: NumberLike, order: NumberLike = 0, x: NumberLike | None = None, *, theta: AngleLike | None = None, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> ConicalP:
    """Conical (Mehler) function, P_{−1/2+iτ}^μ(x) for x ≥ −1."""
@overload
def conical_p(tau: Any, order: Any = 0, x: Any = None, *, theta: Any = None, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def spherical_bessel(order: NumberLike, x: ComplexLike, *, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> SphericalBessel:
    """Spherical Bessel, Hankel and Riccati-Bessel functions of real order."""
@overload
def spherical_bessel(order: Any, x: Any, *, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def modified_spherical_bessel(order: NumberLike, x: ComplexLike, *, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> ModifiedSphericalBessel:
    """Modified spherical Bessel functions of real order."""
@overload
def modified_spherical_bessel(order: Any, x: Any, *, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def spherical_bessel_zero(function: str, order: NumberLike, index: NumberLike, *, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> SphericalBesselZero:
    """A positive zero of a spherical Bessel function, or of its derivative or a Riccati one's."""
@overload
def spherical_bessel_zero(function: Any, order: Any, index: Any, *, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def cone_mode(boundary: str, order: NumberLike, theta0: AngleLike, index: NumberLike, *, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> ConeMode:
    """Degree, norm and boundary values of an angular mode of the region 0 ≤ θ ≤ θ₀."""
@overload
def cone_mode(boundary: Any, order: Any, theta0: Any, index: Any, *, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def cone_overlap(*, theta0: AngleLike, order: NumberLike = 1, first_kind: str = 'degree', first: NumberLike, second_kind: str = 'degree', second: NumberLike, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> ConeOverlap:
    """Overlap integrals over 0 ≤ θ ≤ θ₀ of two Ferrers functions P and R of one order m."""
@overload
def cone_overlap(*, theta0: Any, order: Any = 1, first_kind: Any = 'degree', first: Any, second_kind: Any = 'degree', second: Any, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def spheroidal_eigenvalue(m: NumberLike, n: NumberLike, c: ComplexLike, *, shape: str = 'prolate', digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> SpheroidalEigenvalue:
    """The separation constant λ_mn(c) of the spheroidal wave equation."""
@overload
def spheroidal_eigenvalue(m: Any, n: Any, c: Any, *, shape: Any = 'prolate', digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def spheroidal_coefficient(m: NumberLike, n: NumberLike, c: ComplexLike, r: NumberLike, *, shape: str = 'prolate', normalization: str = 'flammer', digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> SpheroidalCoefficient:
    """The coefficient d_r of P_(m+r)^m in the spheroidal angular function S_mn."""
@overload
def spheroidal_coefficient(m: Any, n: Any, c: Any, r: Any, *, shape: Any = 'prolate', normalization: Any = 'flammer', digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def spheroidal_angular(m: NumberLike, n: NumberLike, c: ComplexLike, eta: NumberLike | None = None, *, shape: str = 'prolate', normalization: str = 'flammer', theta: AngleLike | None = None, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> SpheroidalAngular:
    """The spheroidal angular function S_mn(c, η), its derivative and its norm."""
@overload
def spheroidal_angular(m: Any, n: Any, c: Any, eta: Any = None, *, shape: Any = 'prolate', normalization: Any = 'flammer', theta: Any = None, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def spheroidal_integrals(*, shape: str = 'prolate', l: NumberLike, big_l: NumberLike, c: ComplexLike, normalization: str = 'flammer', digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> SpheroidalIntegrals:
    """The integrals I₁ to I₆ of two spheroidal angular functions over [−1, 1]."""
@overload
def spheroidal_integrals(*, shape: Any = 'prolate', l: Any, big_l: Any, c: Any, normalization: Any = 'flammer', digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def spheroidal_radial(m: NumberLike, n: NumberLike, c: ComplexLike, xi: NumberLike, *, shape: str = 'prolate', digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> SpheroidalRadial:
    """The spheroidal radial functions of the four kinds, and their derivatives."""
@overload
def spheroidal_radial(m: Any, n: Any, c: Any, xi: Any, *, shape: Any = 'prolate', digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def spheroidal_joining_factor(m: NumberLike, n: NumberLike, c: ComplexLike, *, shape: str = 'prolate', normalization: str = 'flammer', digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> SpheroidalJoiningFactor:
    """The joining factors κ₁ and κ₂ between the spheroidal angular and radial functions."""
@overload
def spheroidal_joining_factor(m: Any, n: Any, c: Any, *, shape: Any = 'prolate', normalization: Any = 'flammer', digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def spheroidal_concentration(n: NumberLike, c: NumberLike, *, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> SpheroidalConcentration:
    """Slepian's concentration λ_n(c) of a prolate function, and its leakage 1 − λ_n(c)."""
@overload
def spheroidal_concentration(n: Any, c: Any, *, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def spheroidal_vector_wave(*, shape: str = 'prolate', pilot: str, kind: NumberLike = 1, parity: str = 'even', m: NumberLike, n: NumberLike, c: ComplexLike, xi: NumberLike, eta: NumberLike, phi: AngleLike = '0deg', normalization: str = 'flammer', digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> SpheroidalVectorWave:
    """The spheroidal vector wave functions M and N, along the unit vectors of η, ξ and φ."""
@overload
def spheroidal_vector_wave(*, shape: Any = 'prolate', pilot: Any, kind: Any = 1, parity: Any = 'even', m: Any, n: Any, c: Any, xi: Any, eta: Any, phi: Any = '0deg', normalization: Any = 'flammer', digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def sphere_scattering(boundary: str, ka: NumberLike | None = None, *, theta: AngleLike = '0deg', phi: AngleLike = '0deg', refractive_index: ComplexLike | None = None, density_ratio: NumberLike | None = None, speed_ratio: ComplexLike | None = None, shear_ratio: ComplexLike | None = None, core: str | Layers | None = None, core_ratio: NumberLike | Layers | None = None, core_refractive_index: ComplexLike | Layers | None = None, core_density_ratio: NumberLike | Layers | None = None, core_speed_ratio: ComplexLike | Layers | None = None, core_shear_ratio: ComplexLike | Layers | None = None, frequency: str | None = None, wavelength: str | None = None, speed: str | None = None, radius: str | None = None, core_radius: str | Layers | None = None, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> SphereScattering:
    """Far-field amplitude and cross sections of a sphere, homogeneous or layered."""
@overload
def sphere_scattering(boundary: Any, ka: Any = None, *, theta: Any = '0deg', phi: Any = '0deg', refractive_index: Any = None, density_ratio: Any = None, speed_ratio: Any = None, shear_ratio: Any = None, core: Any = None, core_ratio: Any = None, core_refractive_index: Any = None, core_density_ratio: Any = None, core_speed_ratio: Any = None, core_shear_ratio: Any = None, frequency: Any = None, wavelength: Any = None, speed: Any = None, radius: Any = None, core_radius: Any = None, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def sphere_coefficient(*, boundary: str, ka: NumberLike | None = None, n: NumberLike, refractive_index: ComplexLike | None = None, density_ratio: NumberLike | None = None, speed_ratio: ComplexLike | None = None, shear_ratio: ComplexLike | None = None, core: str | Layers | None = None, core_ratio: NumberLike | Layers | None = None, core_refractive_index: ComplexLike | Layers | None = None, core_density_ratio: NumberLike | Layers | None = None, core_speed_ratio: ComplexLike | Layers | None = None, core_shear_ratio: ComplexLike | Layers | None = None, frequency: str | None = None, wavelength: str | None = None, speed: str | None = None, radius: str | None = None, core_radius: str | Layers | None = None, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> SphereCoefficient:
    """A coefficient of the wave that a sphere scatters."""
@overload
def sphere_coefficient(*, boundary: Any, ka: Any = None, n: Any, refractive_index: Any = None, density_ratio: Any = None, speed_ratio: Any = None, shear_ratio: Any = None, core: Any = None, core_ratio: Any = None, core_refractive_index: Any = None, core_density_ratio: Any = None, core_speed_ratio: Any = None, core_shear_ratio: Any = None, frequency: Any = None, wavelength: Any = None, speed: Any = None, radius: Any = None, core_radius: Any = None, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def sphere_field(*, boundary: str, ka: NumberLike | None = None, kr: NumberLike | None = None, theta: AngleLike = '0deg', phi: AngleLike = '0deg', part: str = 'total', refractive_index: ComplexLike | None = None, density_ratio: NumberLike | None = None, speed_ratio: ComplexLike | None = None, shear_ratio: ComplexLike | None = None, core: str | Layers | None = None, core_ratio: NumberLike | Layers | None = None, core_refractive_index: ComplexLike | Layers | None = None, core_density_ratio: NumberLike | Layers | None = None, core_speed_ratio: ComplexLike | Layers | None = None, core_shear_ratio: ComplexLike | Layers | None = None, frequency: str | None = None, wavelength: str | None = None, speed: str | None = None, radius: str | None = None, core_radius: str | Layers | None = None, distance: str | None = None, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> SphereField:
    """The field at a point on or outside a sphere in a plane wave, or in any penetrable layer."""
@overload
def sphere_field(*, boundary: Any, ka: Any = None, kr: Any = None, theta: Any = '0deg', phi: Any = '0deg', part: Any = 'total', refractive_index: Any = None, density_ratio: Any = None, speed_ratio: Any = None, shear_ratio: Any = None, core: Any = None, core_ratio: Any = None, core_refractive_index: Any = None, core_density_ratio: Any = None, core_speed_ratio: Any = None, core_shear_ratio: Any = None, frequency: Any = None, wavelength: Any = None, speed: Any = None, radius: Any = None, core_radius: Any = None, distance: Any = None, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def sphere_optics(ka: NumberLike | None = None, refractive_index: ComplexLike | None = None, *, scattering_angle: AngleLike = '0deg', medium_index: NumberLike = 1, core: str | Layers | None = None, core_ratio: NumberLike | Layers | None = None, core_refractive_index: ComplexLike | Layers | None = None, frequency: str | None = None, wavelength: str | None = None, speed: str | None = None, radius: str | None = None, core_radius: str | Layers | None = None, diameter: str | None = None, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> SphereOptics:
    """Mie's amplitudes S₁ and S₂, efficiencies and asymmetry, of a homogeneous or layered sphere."""
@overload
def sphere_optics(ka: Any = None, refractive_index: Any = None, *, scattering_angle: Any = '0deg', medium_index: Any = 1, core: Any = None, core_ratio: Any = None, core_refractive_index: Any = None, frequency: Any = None, wavelength: Any = None, speed: Any = None, radius: Any = None, core_radius: Any = None, diameter: Any = None, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def spheroid_scattering(boundary: str, c: NumberLike | None = None, axis_ratio: NumberLike | None = None, *, incidence: AngleLike = '0deg', theta: AngleLike | None = None, phi: AngleLike = '0deg', terms: NumberLike | None = None, shape: str = 'prolate', polarization: str = 'h', density_ratio: NumberLike | None = None, speed_ratio: ComplexLike | None = None, refractive_index: ComplexLike | None = None, frequency: str | None = None, wavelength: str | None = None, speed: str | None = None, semi_major: str | None = None, semi_minor: str | None = None, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> SpheroidScattering:
    """Far-field amplitude and cross sections of a spheroid of any homogeneous material."""
@overload
def spheroid_scattering(boundary: Any, c: Any = None, axis_ratio: Any = None, *, incidence: Any = '0deg', theta: Any = None, phi: Any = '0deg', terms: Any = None, shape: Any = 'prolate', polarization: Any = 'h', density_ratio: Any = None, speed_ratio: Any = None, refractive_index: Any = None, frequency: Any = None, wavelength: Any = None, speed: Any = None, semi_major: Any = None, semi_minor: Any = None, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def spheroid_coefficient(*, boundary: str, c: NumberLike | None = None, axis_ratio: NumberLike | None = None, m: NumberLike = 0, n: NumberLike, normalization: str = 'flammer', terms: NumberLike | None = None, shape: str = 'prolate', incidence: AngleLike = '0deg', polarization: str = 'h', density_ratio: NumberLike | None = None, speed_ratio: ComplexLike | None = None, incident_n: NumberLike | None = None, refractive_index: ComplexLike | None = None, frequency: str | None = None, wavelength: str | None = None, speed: str | None = None, semi_major: str | None = None, semi_minor: str | None = None, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> SpheroidCoefficient:
    """A coefficient of the wave that a spheroid scatters."""
@overload
def spheroid_coefficient(*, boundary: Any, c: Any = None, axis_ratio: Any = None, m: Any = 0, n: Any, normalization: Any = 'flammer', terms: Any = None, shape: Any = 'prolate', incidence: Any = '0deg', polarization: Any = 'h', density_ratio: Any = None, speed_ratio: Any = None, incident_n: Any = None, refractive_index: Any = None, frequency: Any = None, wavelength: Any = None, speed: Any = None, semi_major: Any = None, semi_minor: Any = None, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def spheroid_field(*, boundary: str, c: NumberLike | None = None, axis_ratio: NumberLike | None = None, incidence: AngleLike = '0deg', kr: NumberLike | None = None, theta: AngleLike = '0deg', phi: AngleLike = '0deg', part: str = 'total', shape: str = 'prolate', polarization: str = 'h', density_ratio: NumberLike | None = None, speed_ratio: ComplexLike | None = None, refractive_index: ComplexLike | None = None, frequency: str | None = None, wavelength: str | None = None, speed: str | None = None, semi_major: str | None = None, semi_minor: str | None = None, distance: str | None = None, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> SpheroidField:
    """The field at a point on or outside a spheroid in a plane wave, or inside a penetrable one."""
@overload
def spheroid_field(*, boundary: Any, c: Any = None, axis_ratio: Any = None, incidence: Any = '0deg', kr: Any = None, theta: Any = '0deg', phi: Any = '0deg', part: Any = 'total', shape: Any = 'prolate', polarization: Any = 'h', density_ratio: Any = None, speed_ratio: Any = None, refractive_index: Any = None, frequency: Any = None, wavelength: Any = None, speed: Any = None, semi_major: Any = None, semi_minor: Any = None, distance: Any = None, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def disk_scattering(boundary: str, ka: NumberLike | None = None, *, incidence: AngleLike = '0deg', polarization: str = 'h', theta: AngleLike | None = None, phi: AngleLike = '0deg', frequency: str | None = None, wavelength: str | None = None, speed: str | None = None, radius: str | None = None, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> DiskScattering:
    """Far-field amplitude and cross sections of a conducting, hard or soft disk."""
@overload
def disk_scattering(boundary: Any, ka: Any = None, *, incidence: Any = '0deg', polarization: Any = 'h', theta: Any = None, phi: Any = '0deg', frequency: Any = None, wavelength: Any = None, speed: Any = None, radius: Any = None, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def disk_coefficient(*, boundary: str, ka: NumberLike | None = None, m: NumberLike = 0, n: NumberLike, incidence: AngleLike = '0deg', polarization: str = 'h', normalization: str = 'flammer', frequency: str | None = None, wavelength: str | None = None, speed: str | None = None, radius: str | None = None, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> DiskCoefficient:
    """A coefficient of the wave that a disk scatters."""
@overload
def disk_coefficient(*, boundary: Any, ka: Any = None, m: Any = 0, n: Any, incidence: Any = '0deg', polarization: Any = 'h', normalization: Any = 'flammer', frequency: Any = None, wavelength: Any = None, speed: Any = None, radius: Any = None, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def disk_field(*, boundary: str, ka: NumberLike | None = None, incidence: AngleLike = '0deg', polarization: str = 'h', kr: NumberLike | None = None, theta: AngleLike = '0deg', phi: AngleLike = '0deg', part: str = 'total', frequency: str | None = None, wavelength: str | None = None, speed: str | None = None, radius: str | None = None, distance: str | None = None, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> DiskField:
    """The field at a point on or near a disk in a plane wave."""
@overload
def disk_field(*, boundary: Any, ka: Any = None, incidence: Any = '0deg', polarization: Any = 'h', kr: Any = None, theta: Any = '0deg', phi: Any = '0deg', part: Any = 'total', frequency: Any = None, wavelength: Any = None, speed: Any = None, radius: Any = None, distance: Any = None, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def spheroid_geometrical_optics(*, boundary: str = 'conductor', c: NumberLike | None = None, axis_ratio: NumberLike | None = None, incidence: AngleLike = '0deg', shape: str = 'prolate', polarization: str | None = None, frequency: str | None = None, wavelength: str | None = None, speed: str | None = None, semi_major: str | None = None, semi_minor: str | None = None, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> SpheroidOptics:
    """Backscatter from a spheroid by geometrical optics."""
@overload
def spheroid_geometrical_optics(*, boundary: Any = 'conductor', c: Any = None, axis_ratio: Any = None, incidence: Any = '0deg', shape: Any = 'prolate', polarization: Any = None, frequency: Any = None, wavelength: Any = None, speed: Any = None, semi_major: Any = None, semi_minor: Any = None, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def spheroid_physical_optics(*, boundary: str = 'conductor', c: NumberLike | None = None, axis_ratio: NumberLike | None = None, incidence: AngleLike = '0deg', shape: str = 'prolate', polarization: str | None = None, frequency: str | None = None, wavelength: str | None = None, speed: str | None = None, semi_major: str | None = None, semi_minor: str | None = None, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> SpheroidOptics:
    """Backscatter from a spheroid by physical optics."""
@overload
def spheroid_physical_optics(*, boundary: Any = 'conductor', c: Any = None, axis_ratio: Any = None, incidence: Any = '0deg', shape: Any = 'prolate', polarization: Any = None, frequency: Any = None, wavelength: Any = None, speed: Any = None, semi_major: Any = None, semi_minor: Any = None, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def spheroid_average(boundary: str, c: NumberLike | None = None, axis_ratio: NumberLike | None = None, *, shape: str = 'prolate', refractive_index: ComplexLike | None = None, density_ratio: NumberLike | None = None, speed_ratio: ComplexLike | None = None, frequency: str | None = None, wavelength: str | None = None, speed: str | None = None, semi_major: str | None = None, semi_minor: str | None = None, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> SpheroidAverage:
    """The cross sections of a spheroid, averaged over all its orientations."""
@overload
def spheroid_average(boundary: Any, c: Any = None, axis_ratio: Any = None, *, shape: Any = 'prolate', refractive_index: Any = None, density_ratio: Any = None, speed_ratio: Any = None, frequency: Any = None, wavelength: Any = None, speed: Any = None, semi_major: Any = None, semi_minor: Any = None, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def spheroid_t_matrix(*, boundary: str, c: NumberLike | None = None, axis_ratio: NumberLike | None = None, m: NumberLike, n: NumberLike, n_incident: NumberLike, wave: str | None = None, wave_incident: str | None = None, shape: str = 'prolate', refractive_index: ComplexLike | None = None, density_ratio: NumberLike | None = None, speed_ratio: ComplexLike | None = None, frequency: str | None = None, wavelength: str | None = None, speed: str | None = None, semi_major: str | None = None, semi_minor: str | None = None, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> SpheroidTMatrix:
    """An entry of a spheroid's T-matrix, which turns regular spherical waves into outgoing ones."""
@overload
def spheroid_t_matrix(*, boundary: Any, c: Any = None, axis_ratio: Any = None, m: Any, n: Any, n_incident: Any, wave: Any = None, wave_incident: Any = None, shape: Any = 'prolate', refractive_index: Any = None, density_ratio: Any = None, speed_ratio: Any = None, frequency: Any = None, wavelength: Any = None, speed: Any = None, semi_major: Any = None, semi_minor: Any = None, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def capped_cone_scattering(theta0: AngleLike, kb: NumberLike | None = None, *, boundary: str = 'conductor', incidence: AngleLike = '0deg', polarization: str = 'h', theta: AngleLike | None = None, phi: AngleLike = '0deg', n0: NumberLike | None = None, s0: NumberLike | None = None, method: str | None = None, iterations: NumberLike | None = None, relaxation: NumberLike | None = None, frequency: str | None = None, wavelength: str | None = None, speed: str | None = None, radius: str | None = None, slant_length: str | None = None, digits: int = 10, outputs: OutputNames | None = None, jobs: int | None = 1) -> CappedConeScattering:
    """Far-field amplitude and cross sections of a cone with a spherical cap."""
@overload
def capped_cone_scattering(theta0: Any, kb: Any = None, *, boundary: Any = 'conductor', incidence: Any = '0deg', polarization: Any = 'h', theta: Any = None, phi: Any = '0deg', n0: Any = None, s0: Any = None, method: Any = None, iterations: Any = None, relaxation: Any = None, frequency: Any = None, wavelength: Any = None, speed: Any = None, radius: Any = None, slant_length: Any = None, digits: Any = 10, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def capped_cone_coefficient(*, theta0: AngleLike, kb: NumberLike | None = None, boundary: str = 'conductor', incidence: AngleLike = '0deg', polarization: str = 'h', m: NumberLike | None = None, n: NumberLike, n0: NumberLike | None = None, s0: NumberLike | None = None, frequency: str | None = None, wavelength: str | None = None, speed: str | None = None, radius: str | None = None, slant_length: str | None = None, digits: int = 10, outputs: OutputNames | None = None, jobs: int | None = 1) -> CappedConeCoefficient:
    """The coefficients of order m and degree n of the fields about a cone with a spherical cap."""
@overload
def capped_cone_coefficient(*, theta0: Any, kb: Any = None, boundary: Any = 'conductor', incidence: Any = '0deg', polarization: Any = 'h', m: Any = None, n: Any, n0: Any = None, s0: Any = None, frequency: Any = None, wavelength: Any = None, speed: Any = None, radius: Any = None, slant_length: Any = None, digits: Any = 10, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def capped_cone_field(*, theta0: AngleLike, kb: NumberLike | None = None, boundary: str = 'conductor', incidence: AngleLike = '0deg', polarization: str = 'h', kr: NumberLike | None = None, theta: AngleLike = '0deg', phi: AngleLike = '0deg', part: str = 'total', frequency: str | None = None, wavelength: str | None = None, speed: str | None = None, radius: str | None = None, slant_length: str | None = None, distance: str | None = None, digits: int = 10, outputs: OutputNames | None = None, jobs: int | None = 1) -> CappedConeField:
    """The field at a point on or outside a cone with a spherical cap."""
@overload
def capped_cone_field(*, theta0: Any, kb: Any = None, boundary: Any = 'conductor', incidence: Any = '0deg', polarization: Any = 'h', kr: Any = None, theta: Any = '0deg', phi: Any = '0deg', part: Any = 'total', frequency: Any = None, wavelength: Any = None, speed: Any = None, radius: Any = None, slant_length: Any = None, distance: Any = None, digits: Any = 10, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def infinite_cone_scattering(*, boundary: str, theta0: AngleLike, incidence: AngleLike = '0deg', theta: AngleLike | None = None, phi: AngleLike = '0deg', polarization: str | None = None, frequency: str | None = None, wavelength: str | None = None, speed: str | None = None, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> InfiniteConeScattering:
    """Far-field amplitude and cross section of the tip of a semi-infinite cone."""
@overload
def infinite_cone_scattering(*, boundary: Any, theta0: Any, incidence: Any = '0deg', theta: Any = None, phi: Any = '0deg', polarization: Any = None, frequency: Any = None, wavelength: Any = None, speed: Any = None, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def infinite_cone_field(*, boundary: str, theta0: AngleLike, kr: NumberLike | None = None, theta: AngleLike = '0deg', phi: AngleLike = '0deg', incidence: AngleLike = '0deg', polarization: str | None = None, source_kr: NumberLike | None = None, dipole: str | None = None, moment: str | None = None, part: str = 'total', frequency: str | None = None, wavelength: str | None = None, speed: str | None = None, distance: str | None = None, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> InfiniteConeField:
    """The field about a semi-infinite cone of a plane wave, a point source or a dipole."""
@overload
def infinite_cone_field(*, boundary: Any, theta0: Any, kr: Any = None, theta: Any = '0deg', phi: Any = '0deg', incidence: Any = '0deg', polarization: Any = None, source_kr: Any = None, dipole: Any = None, moment: Any = None, part: Any = 'total', frequency: Any = None, wavelength: Any = None, speed: Any = None, distance: Any = None, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def infinite_cone_thin(*, boundary: str, theta0: AngleLike, incidence: AngleLike = '0deg', theta: AngleLike | None = None, phi: AngleLike = '0deg', polarization: str | None = None, form: str = 'first-order', frequency: str | None = None, wavelength: str | None = None, speed: str | None = None, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> InfiniteConeThin:
    """The thin-cone approximations to `infinite-cone-scattering`."""
@overload
def infinite_cone_thin(*, boundary: Any, theta0: Any, incidence: Any = '0deg', theta: Any = None, phi: Any = '0deg', polarization: Any = None, form: Any = 'first-order', frequency: Any = None, wavelength: Any = None, speed: Any = None, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def infinite_cone_wide(*, boundary: str, theta0: AngleLike, form: str = 'first-order', frequency: str | None = None, wavelength: str | None = None, speed: str | None = None, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> InfiniteConeWide:
    """The wide-cone approximations to the nose-on backscatter of `infinite-cone-scattering`."""
@overload
def infinite_cone_wide(*, boundary: Any, theta0: Any, form: Any = 'first-order', frequency: Any = None, wavelength: Any = None, speed: Any = None, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def infinite_cone_thin_field(*, theta0: AngleLike, kr: NumberLike, incidence: AngleLike = '0deg', theta: AngleLike = '0deg', phi: AngleLike = '0deg', digits: int = 15, outputs: OutputNames | None = None, jobs: int | None = 1) -> InfiniteConeThinField:
    """Felsen's field of a thin hard semi-infinite cone in a plane wave, at any distance."""
@overload
def infinite_cone_thin_field(*, theta0: Any, kr: Any, incidence: Any = '0deg', theta: Any = '0deg', phi: Any = '0deg', digits: Any = 15, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def infinite_cone_physical_optics(*, theta0: AngleLike, theta: AngleLike = '0deg', phi: AngleLike = '0deg', frequency: str | None = None, wavelength: str | None = None, speed: str | None = None, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> InfiniteConePhysicalOptics:
    """Physical optics for the tip of a conducting semi-infinite cone in an axial plane wave."""
@overload
def infinite_cone_physical_optics(*, theta0: Any, theta: Any = '0deg', phi: Any = '0deg', frequency: Any = None, wavelength: Any = None, speed: Any = None, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def infinite_cone_transition(*, boundary: str, theta0: AngleLike, kz: NumberLike, form: str = 'uniform', digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> InfiniteConeTransition:
    """Felsen's scattered field on the axis of a wide semi-infinite cone in an axial plane wave."""
@overload
def infinite_cone_transition(*, boundary: Any, theta0: Any, kz: Any, form: Any = 'uniform', digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def cone_sphere_optics(*, half_angle: AngleLike, kb: NumberLike | None = None, kink: AngleLike = '0deg', form: str = 'tip-and-join', incidence: AngleLike = '0deg', polarization: str | None = None, frequency: str | None = None, wavelength: str | None = None, speed: str | None = None, radius: str | None = None, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> ConeSphereOptics:
    """Backscatter from a conducting cone closed by a sphere of radius b, by physical optics."""
@overload
def cone_sphere_optics(*, half_angle: Any, kb: Any = None, kink: Any = '0deg', form: Any = 'tip-and-join', incidence: Any = '0deg', polarization: Any = None, frequency: Any = None, wavelength: Any = None, speed: Any = None, radius: Any = None, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def creeping_wave(*, ka: NumberLike | None = None, terms: NumberLike = 2, wave: str = 'hard', frequency: str | None = None, wavelength: str | None = None, speed: str | None = None, radius: str | None = None, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> CreepingWave:
    """Backscatter by the wave that creeps round the back of a conducting sphere of radius a."""
@overload
def creeping_wave(*, ka: Any = None, terms: Any = 2, wave: Any = 'hard', frequency: Any = None, wavelength: Any = None, speed: Any = None, radius: Any = None, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def travelling_wave(*, kl: NumberLike, incidence: AngleLike, reflection: NumberLike = 1, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> TravellingWave:
    """Backscatter by the wave that runs along a thin body of length ℓ and is reflected at its end."""
@overload
def travelling_wave(*, kl: Any, incidence: Any, reflection: Any = 1, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def flat_cone_physical_optics(*, half_angle: AngleLike, ka: NumberLike | None = None, incidence: AngleLike = '0deg', form: str = 'integral', polarization: str | None = None, frequency: str | None = None, wavelength: str | None = None, speed: str | None = None, radius: str | None = None, slant_length: str | None = None, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> FlatConePhysicalOptics:
    """Backscatter from a conducting flat-based cone by physical optics, in either polarization."""
@overload
def flat_cone_physical_optics(*, half_angle: Any, ka: Any = None, incidence: Any = '0deg', form: Any = 'integral', polarization: Any = None, frequency: Any = None, wavelength: Any = None, speed: Any = None, radius: Any = None, slant_length: Any = None, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def flat_cone_cylindrical_current(*, half_angle: AngleLike, ka: NumberLike | None = None, incidence: AngleLike, polarization: str = 'e', form: str = 'series', frequency: str | None = None, wavelength: str | None = None, speed: str | None = None, radius: str | None = None, slant_length: str | None = None, digits: int = 15, outputs: OutputNames | None = None, jobs: int | None = 1) -> FlatConeCylindricalCurrent:
    """Backscatter from the side of a conducting cone by Dawson and Turner's cylindrical currents."""
@overload
def flat_cone_cylindrical_current(*, half_angle: Any, ka: Any = None, incidence: Any, polarization: Any = 'e', form: Any = 'series', frequency: Any = None, wavelength: Any = None, speed: Any = None, radius: Any = None, slant_length: Any = None, digits: Any = 15, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def flat_cone_gtd(*, half_angle: AngleLike, ka: NumberLike | None = None, incidence: AngleLike = '0deg', polarization: str = 'e', terms: NumberLike = 2, form: str = 'matched', tip: str = 'no', variant: str = 'published', frequency: str | None = None, wavelength: str | None = None, speed: str | None = None, radius: str | None = None, slant_length: str | None = None, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> FlatConeGtd:
    """Backscatter from a conducting flat-based cone by the geometrical theory of diffraction."""
@overload
def flat_cone_gtd(*, half_angle: Any, ka: Any = None, incidence: Any = '0deg', polarization: Any = 'e', terms: Any = 2, form: Any = 'matched', tip: Any = 'no', variant: Any = 'published', frequency: Any = None, wavelength: Any = None, speed: Any = None, radius: Any = None, slant_length: Any = None, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def flat_cone_pattern(*, half_angle: AngleLike, ka: NumberLike | None = None, incidence: AngleLike = '0deg', polarization: str = 'e', terms: NumberLike = 2, variant: str = 'published', frequency: str | None = None, wavelength: str | None = None, speed: str | None = None, radius: str | None = None, slant_length: str | None = None, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> FlatConePattern:
    """Backscatter from a conducting flat-based cone at any incidence, both flashes included."""
@overload
def flat_cone_pattern(*, half_angle: Any, ka: Any = None, incidence: Any = '0deg', polarization: Any = 'e', terms: Any = 2, variant: Any = 'published', frequency: Any = None, wavelength: Any = None, speed: Any = None, radius: Any = None, slant_length: Any = None, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def flat_cone_nose_on(*, half_angle: AngleLike, ka: NumberLike | None = None, frequency: str | None = None, wavelength: str | None = None, speed: str | None = None, radius: str | None = None, slant_length: str | None = None, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> FlatConeNoseOn:
    """Nose-on backscatter from a conducting flat-based cone of any angle, by Crispin's rule."""
@overload
def flat_cone_nose_on(*, half_angle: Any, ka: Any = None, frequency: Any = None, wavelength: Any = None, speed: Any = None, radius: Any = None, slant_length: Any = None, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def rayleigh_scattering(*, ka: NumberLike | None = None, body: str = 'cone', half_angle: AngleLike | None = None, axis_ratio: NumberLike | None = None, boundary: str = 'conductor', frequency: str | None = None, wavelength: str | None = None, speed: str | None = None, radius: str | None = None, slant_length: str | None = None, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> RayleighScattering:
    """Backscatter along the axis of a small cone, spheroid or sphere."""
@overload
def rayleigh_scattering(*, ka: Any = None, body: Any = 'cone', half_angle: Any = None, axis_ratio: Any = None, boundary: Any = 'conductor', frequency: Any = None, wavelength: Any = None, speed: Any = None, radius: Any = None, slant_length: Any = None, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def wedge_diffraction_matrix(*, half_angle: AngleLike, alpha: AngleLike, theta: AngleLike, beta: AngleLike = '90deg', delta: AngleLike = '0deg', digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> WedgeDiffractionMatrix:
    """The matrix Δ that turns the field incident on a conducting wedge into the diffracted one."""
@overload
def wedge_diffraction_matrix(*, half_angle: Any, alpha: Any, theta: Any, beta: Any = '90deg', delta: Any = '0deg', digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
@overload
def flat_cone_rays(*, half_angle: AngleLike, incidence: AngleLike, digits: int = 30, outputs: OutputNames | None = None, jobs: int | None = 1) -> FlatConeRays:
    """Where the rays of `flat-cone-gtd` meet the rim of a cone of radius a, and how they spread."""
@overload
def flat_cone_rays(*, half_angle: Any, incidence: Any, digits: Any = 30, outputs: Any = None, jobs: Any = 1) -> ResultArray: ...
