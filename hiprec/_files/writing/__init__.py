"""Writes documents of text cells in every format, and draws plots."""
