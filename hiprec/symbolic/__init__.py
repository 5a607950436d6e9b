"""Exact results as SymPy expressions: small-c spheroidal series and Legendre product integrals."""

from hiprec.symbolic._spheroidal import (
    LegendreIntegrals,
    c,
    coefficient_series,
    eigenvalue_series,
    legendre_integrals,
)

__all__ = [
    "LegendreIntegrals",
    "c",
    "coefficient_series",
    "eigenvalue_series",
    "legendre_integrals",
]
