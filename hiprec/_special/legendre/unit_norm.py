"""Moved to `whole_degree`."""

from hiprec._special.legendre.whole_degree import Profile as Profile
from hiprec._special.legendre.whole_degree import unit_legendre as unit_legendre
