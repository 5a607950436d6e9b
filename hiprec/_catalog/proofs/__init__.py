"""Proofs, one file a family; `certificates` finds them by itself. Each needs python-flint."""
