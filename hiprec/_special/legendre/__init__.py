"""Legendre, Ferrers and conical functions, as in DLMF chapter 14.

Degrees and arguments are exact and may be complex; orders are exact and real. A function comes
with its derivative, the pair accurate relative to the local amplitude of the oscillation.
"""
