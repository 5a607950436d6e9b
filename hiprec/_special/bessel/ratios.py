"""Moved to `high_order`."""

from hiprec._special.bessel.high_order import evanescent_slope as evanescent_slope
from hiprec._special.bessel.high_order import regular_slope as regular_slope
from hiprec._special.bessel.high_order import series_shape as series_shape
