"""Exact scattering by a sphere."""
