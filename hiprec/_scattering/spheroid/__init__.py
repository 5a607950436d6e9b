"""Exact scattering by spheroids and the disk, after Schultz (1950). Lengths are in units of 1/k."""
