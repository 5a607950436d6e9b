"""What the peers compute. It runs in their Python, which may be older, and never imports hiprec.

`python answers.py NAME` reads a JSON list of keyword arguments for the function NAME, and writes
the list of its results. A complex number travels as text.
"""

import json
import sys


def miepython_sphere(x, m, degrees):
    import miepython
    import numpy as np

    m = complex(m).conjugate()
    answer = dict(
        zip(("q_ext", "q_sca", "q_back", "asymmetry"), miepython.efficiencies_mx(m, x), strict=True)
    )
    # It uses exp(+iωt), so its amplitudes are the conjugates of Bohren and Huffman's.
    s1, s2 = np.conj(miepython.S1_S2(m, x, np.cos(np.radians(degrees)), norm="wiscombe"))
    return answer | {"s1": s1[0], "s2": s2[0]}


def _treams_sphere(radii, indices, degree):
    """The lists run from the outside in, and treams' from the inside out."""
    import treams

    materials = [treams.Material(complex(each) ** 2) for each in (*indices[::-1], 1)]
    return treams.TMatrix.sphere(degree, 1, radii[::-1], materials, poltype="parity")


def treams_sphere(radii, indices, degree):
    """For k = 1. In treams' parity basis, polarization 1 is electric and 0 is magnetic."""
    t = _treams_sphere(radii, indices, degree)
    entries = {
        f"{'ba'[kind]}{n}": -t[at, at]
        for at, (_, n, m, kind) in enumerate(t.basis)
        if m == 0 and n <= 3
    }
    return entries | {"extinction": t.xs_ext_avg, "scattering": t.xs_sca_avg}


def treams_scattered(entries, degree, incidence, polarization, r, theta, phi):
    """Cartesian E of the wave that a T-matrix scatters, for k = 1 and hiprec's plane wave."""
    import numpy as np
    import treams

    basis = treams.SphericalWaveBasis.default(degree)
    t = np.zeros((len(basis), len(basis)), complex)
    for m, n, kind, n_incident, kind_incident, value in entries:
        at = basis.index((0, n, m, kind)), basis.index((0, n_incident, m, kind_incident))
        t[at] = complex(value)
    space = {"k0": 1, "material": treams.Material(), "poltype": "parity"}
    t = treams.TMatrix(t, basis=basis, **space)
    sine, cosine = np.sin(incidence), np.cos(incidence)
    field = [0, 1, 0] if polarization == "e" else [cosine, 0, -sine]
    wave = treams.plane_wave([-sine, 0, -cosine], field, **space)
    point = r * np.array([np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)])
    field = np.asarray((t @ wave.expand(basis)).efield(point)).ravel()
    return dict(zip("xyz", field, strict=True)) | {
        "extinction": t.xs_ext_avg,
        "scattering": t.xs_sca_avg,
    }


def echosms_target(name, **changes):
    """The target strength of one of echoSMs' reference targets, and its parameters."""
    import echosms

    targets = echosms.ReferenceModels()
    model = {"es": echosms.ESModel, "mss": echosms.MSSModel}
    model = model[targets.specification(name)["benchmark_model"]]()
    parameters = targets.parameters(name) | changes
    numbers = {key: value for key, value in parameters.items() if isinstance(value, int | float)}
    return numbers | {"ts": model.calculate_ts_single(**parameters)}


if __name__ == "__main__":
    function = globals()[sys.argv[1]]
    answers = [function(**question) for question in json.load(sys.stdin)]
    json.dump([{key: repr(complex(v)) for key, v in each.items()} for each in answers], sys.stdout)
