"""Rigorous enclosures in Arb's ball arithmetic, at its present precision.

They prove digits that were computed without them. Importing any module here needs python-flint.
"""
