"""One azimuthal harmonic e^{imφ} of the fields of ring sources and of plane waves.

A field is an array whose axes are component, point and source (or wave). The components are
(u, ∂u/∂ρ, ∂u/∂z) for a scalar wave, and E then Z₀H along (ρ, φ, z) for an electromagnetic one.
A scalar ring has three sources: a monopole, and dipoles along ρ and z. An electromagnetic ring has
six: electric, then magnetic, dipoles along ρ, φ and z.
"""

import numpy as np

from hiprec._witnesses.measured import Array


def ring_fields(
    means: Array, points: Array, rings: Array, k: complex, m: int, electromagnetic: bool
) -> Array:
    """The fields at `points` of the sources on `rings`, from the `ring_means` of order m."""
    g, gu, gs, a, au, a_s, b, bu, bs, buu, bus = means
    rho, radius = points.real[:, None], rings.real
    dr, dz = rho - radius, points.imag[:, None] - rings.imag
    toward, radial = dr * a + radius * au, dr * a - rho * au
    # The gradients of the ring's potential, and of the divergences of its dipoles along ρ and z.
    monopole = (toward, -1j * radius * a_s, dz * a)
    along_rho = (
        a - au + dr * dr * (b - bu) - rho * radius * buu,
        1j * (a_s - radius * (dr * bs - rho * bus)),
        dz * (dr * b - rho * bu),
    )
    along_z = (dz * (dr * b + radius * bu), -1j * radius * dz * bs, a + dz * dz * b)
    if not electromagnetic:
        gradients = ([monopole[i], along_rho[i], along_z[i]] for i in (0, 2))
        return np.array([np.hstack(row) for row in ([g, radial, dz * a], *gradients)])

    # For each direction q of the dipoles, with A the mean of qG: ∇ × A and ∇ × ∇ × A/k.
    sine, cosine, zero = 1j * dz * a_s, dz * (a - au), np.zeros_like(g)
    curls = (
        (-sine, cosine, 1j * rho * a_s),
        (-cosine, -sine, radial),
        (monopole[1], -toward, zero),
    )
    potentials = ((g - gu, 1j * gs, 0), (-1j * gs, g - gu, 0), (0, 0, g))
    # Dipoles along φ act through their charge im/ρ; their own derivatives would cancel.
    charges = (along_rho, [1j * m / radius * each for each in monopole], along_z)
    fields = np.empty((2, 3, len(points), 2, 3, len(rings)), complex)
    for q, i in np.ndindex(3, 3):
        double_curl = k * potentials[q][i] + charges[q][i] * (1 / k)
        fields[0, i, :, 0, q], fields[1, i, :, 0, q] = double_curl, -1j * k * curls[q][i]
        fields[0, i, :, 1, q], fields[1, i, :, 1, q] = curls[q][i], -1j * k * double_curl
    return fields.reshape(6, len(points), -1)


def bessel_j(x: Array, low: int, top: int) -> Array:
    """J_low(x) to J_top(x), from the ratios Jₙ/Jₙ₋₁, which are stable downward.

    The scale comes from J₀ + 2J₂ + 2J₄ + ... = 1, summed by Horner's rule.
    """
    largest = float(x.max())
    ratio, total, lowest, kept = np.zeros(x.shape), np.zeros(x.shape), np.ones(x.shape), []
    for n in range(int(max(top, largest) + 12 * largest ** (1 / 3) + 10), 0, -1):
        ratio = x / (2 * n - x * ratio + 1e-300)
        total = ratio * (total + (0 if n % 2 else 2))
        if n <= low:
            lowest = lowest * ratio
        elif n <= top:
            kept.append(ratio)
    return np.cumprod([lowest / (1 + total), *kept[::-1]], axis=0)


def plane_waves(points: Array, angles: Array, m: int, electromagnetic: bool) -> Array:
    """Harmonic m ≥ 0 of the unit waves that come from (θ, 0), for each θ of `angles`.

    Electromagnetic waves come twice: with E along θ̂, then with E along φ̂.
    """
    sin, cos = np.sin(angles), np.cos(angles)
    low = max(m - 1, 0)
    j = bessel_j(np.outer(points.real, sin), low, m + 1)
    delay = np.exp(-1j * np.outer(points.imag, cos))
    below, wave, above = ((-1j) ** (n % 4) * j[n - low] * delay for n in (abs(m - 1), m, m + 1))
    times_cos, times_sin = (below + above) / 2, (below - above) / 2j
    if not electromagnetic:
        return np.array([wave, -1j * sin * times_cos, -1j * cos * wave])
    along_theta = np.array([cos * times_cos, -cos * times_sin, -sin * wave])
    along_phi = np.array([times_sin, times_cos, 0 * wave])
    return np.block([[[along_theta, along_phi]], [[-along_phi, along_theta]]])


def far_fields(rings: Array, angles: Array, m: int, electromagnetic: bool) -> Array:
    """The amplitudes S (or S_θ, then S_φ) toward `angles`, a row each, of the sources on `rings`.

    By reciprocity, each is harmonic −m of the wave from that direction, taken at the source.
    """
    waves = plane_waves(rings, angles, m, electromagnetic)
    if not electromagnetic:
        return (waves * np.array([1, -1, -1])[:, None, None]).reshape(-1, len(angles)).T
    # Harmonic −m is the mirror image of harmonic m; a magnetic source radiates i times H.
    mirrored = waves * np.array([1, -1, 1, -1j, 1j, -1j])[:, None, None]
    return (mirrored.reshape(-1, 2 * len(angles)) * np.repeat([1, -1], len(angles))).T


def traces(fields: Array, normals: Array) -> Array:
    """Values on a surface: those that vanish if it is soft or conducting, and the rest.

    They are (u) and (∂u/∂n), or (E_t, E_φ, H_n) and (iH_φ, −iH_t, E_n), with t along the profile.
    H_n and E_n follow from the others, but a fit without them fails at low frequency.
    """
    n_rho, n_z = normals.real[:, None], normals.imag[:, None]
    if len(fields) == 3:
        return np.array([[fields[0]], [n_rho * fields[1] + n_z * fields[2]]])
    e_rho, e_phi, e_z, h_rho, h_phi, h_z = fields
    return np.array(
        [
            [n_z * e_rho - n_rho * e_z, e_phi, n_rho * h_rho + n_z * h_z],
            [1j * h_phi, 1j * n_rho * h_z - 1j * n_z * h_rho, n_rho * e_rho + n_z * e_z],
        ]
    )
