"""Legendre, Ferrers and conical functions."""
