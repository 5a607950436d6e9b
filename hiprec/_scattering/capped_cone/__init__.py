"""A plane wave on the conducting, hard or soft cone θ ≥ θ₀, r ≤ b, after Schultz et al. (1964).

The sphere r = b parts the interior, where the modes are the cone's, from the exterior, where they
are the sphere's. `matching` joins the two, one azimuthal order at a time, for any set of `modes`:
`historical` gives it the first few true ones, and `converged` those of a compressed model
(`resolution`, `compressed`) that reaches far enough up the spectrum to resolve the rim.
`far_zone` and `near_zone` read the results. docs/theory/capped-cone.md derives it all.
"""
