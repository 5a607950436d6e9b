"""Spherical Bessel functions, as in DLMF chapter 10."""
