"""Spherical Bessel functions and their zeros."""
