"""Moved to `high_order`."""

from hiprec._special.bessel.high_order import debye_exponent as debye_exponent
from hiprec._special.bessel.high_order import decay as decay
from hiprec._special.bessel.high_order import steps_to_decay as steps_to_decay
