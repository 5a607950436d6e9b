"""The semi-infinite cone, exact and approximate."""
