"""Moved to `quantities`."""

from hiprec._catalog.families.cone_modes.quantities import INDEX as INDEX
from hiprec._catalog.families.cone_modes.quantities import THETA0 as THETA0
