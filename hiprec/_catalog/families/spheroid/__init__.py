"""Scattering by spheroids and the disk."""
