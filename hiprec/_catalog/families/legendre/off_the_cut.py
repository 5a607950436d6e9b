"""Moved to `quantities`."""

from hiprec._catalog.families.legendre.quantities import LegendreP as LegendreP
