"""Evaluates many points: shared work, processes, Dask, progress and time caps."""
