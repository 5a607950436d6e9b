"""Judges printed numbers against computed references, and says why they differ.

An audit passes through four rooms in order, and none imports from a later one: `subject`,
`judging`, `causes` and `report`.
"""
