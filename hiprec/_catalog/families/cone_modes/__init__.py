"""The modes of a cone, and their overlaps."""
