"""The first room: the printed numbers, and what each is meant to be."""
