"""Writes a document of text cells as text, CSV, JSON, Markdown or LaTeX."""
