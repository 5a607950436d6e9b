"""Judges printed numbers against computed references, and says why they differ.

A file is read, and passes once through `subject`, `judging`, `causes` and `report`. Each stage
takes the result of the one before, as `model` defines it; none goes back to the file. To try a
cause, `causes` computes and judges further references with the tools of `judging`.
"""
