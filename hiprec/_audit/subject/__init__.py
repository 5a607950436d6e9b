"""The first stage: the printed numbers, and what each is meant to be."""
