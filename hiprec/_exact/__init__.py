"""Exact numbers, angles and measures, and the formulas that spell them."""
