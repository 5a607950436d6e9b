"""Exact scattering by the spherically capped cone."""
