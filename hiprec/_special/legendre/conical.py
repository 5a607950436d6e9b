"""The former home of `conical_p`."""

from hiprec._special.legendre.ferrers import conical_p as conical_p
