"""A plane wave on a sphere: the series of Rayleigh and Mie (docs/theory/sphere.md)."""
