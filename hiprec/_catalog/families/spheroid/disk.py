"""The former home of the disk's size."""

from hiprec._catalog.families.spheroid.quantities import DISK_KA

KA = DISK_KA
