"""Moved to `certificates`."""

from hiprec._catalog.certificates import Balls as Balls
from hiprec._catalog.certificates import Claim as Claim
from hiprec._catalog.certificates import proves as proves
