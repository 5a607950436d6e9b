"""Moved to `whole_degree`."""

from hiprec._special.legendre.whole_degree import pi_and_tau as pi_and_tau
from hiprec._special.legendre.whole_degree import polynomials as polynomials
