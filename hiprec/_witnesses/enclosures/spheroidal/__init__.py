"""Enclosures of the spheroidal functions. docs/theory/bounds.md derives every bound.

The kernels give a guess at the eigenvalue and at the number of terms, and nothing rests on either.
Where a sign or a bound is unsure, a function returns a ball that is not finite.
"""
