"""The former home of the Legendre polynomials."""

from hiprec._special.legendre.polynomials import pi_and_tau as pi_and_tau
from hiprec._special.legendre.polynomials import polynomials as polynomials
