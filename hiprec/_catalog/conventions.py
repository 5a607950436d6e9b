"""The conventions that a stored file records beside its numbers."""

CONVENTIONS = {
    "digits": "each value is within one unit of its last digit; a complex one relative to its "
    "modulus",
    "legendre": "DLMF chapter 14, Condon-Shortley phase included",
    "cone_modes": "index counts from 1 over the degrees above -1/2; the norm is the integral of "
    "sin(theta) P^2 from 0 to theta0",
    "spheroidal": "degree n >= m; Flammer's eigenvalue and radial functions",
    "time": "exp(-i omega t)",
    "far_field": "the wave comes from theta = 0 and scatters as amplitude exp(ikr)/(kr)",
}
