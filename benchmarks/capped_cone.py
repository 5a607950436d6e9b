"""The capped cone at 165° and kb = 10 to 10 digits: nose-on, oblique and near, and all of Table 1.

An oblique point and the field beside the surface are set against the nose-on far field, and the
further points of a monostatic pattern against its first. Oblique points at kb = 6 and 10 are also
set against the release.

Nose-on, the peer solves the report's equations in python-flint with 11k interior and 12k exterior
modes of each kind, and extrapolates in k. It is given the values of k that just reach 10 digits;
hiprec also has to establish its digits. For the table, the peer's time is that of its modes, found
once, and of 50 such solves, though the higher kb would need more.
"""

import csv
from decimal import Decimal

from benchmarks.harness import Comparison, Measurement, beside_release, run_hiprec, run_python

_FLINT = """
import time
from flint import acb, acb_mat, arb, arb_mat, ctx
ctx.prec = 128
KS, x, theta0 = range(5, 23), arb(10), arb.pi() * 11 / 12
sine, cosine = theta0.sin_cos()

def exactly(f):
    def sharp(*arguments):
        ctx.prec = 192
        while (value := f(*arguments)).rel_accuracy_bits() < 128 and ctx.prec < 3000:
            ctx.prec *= 2
        ctx.prec = 128
        return value.mid()
    return sharp

p = exactly(lambda nu: acb(cosine.mid()).legendre_p(nu, 1).real)
flux = lambda nu: nu * p((nu + 1).mid()) - (nu + 1) * cosine * p(nu)
j = exactly(lambda nu: x.bessel_j(nu + 0.5))
h = exactly(lambda nu: acb(x.bessel_j(nu + 0.5), x.bessel_y(nu + 0.5)))
slope = lambda z, nu: z((nu - 1).mid()) / z(nu) - nu / x

def modes(f, g, first):
    found = []
    for index in range(11 * KS[-1]):
        b = (found[-1][0] + 1.05 if found else arb(first)).mid()
        a = (b + 0.01).mid()
        f_a = f(a)
        while abs(b - a) > 1e-24:
            f_b = f(b)
            a, f_a, b = b, f_b, (b - f_b * (b - a) / (f_b - f_a)).mid()
        step = arb(2) ** -40
        rate = (f((b + step).mid()) - f((b - step).mid())) / (2 * step)
        found.append((b, b * (b + 1), abs(g(b) * (2 * b + 1) / rate).sqrt().mid()))
    return found

neumann, dirichlet, sphere = modes(flux, p, 0.97), modes(p, flux, 1.03), []
for n in map(arb, range(1, 12 * KS[-1] + 1)):
    scale = ((n + 0.5) / (n * (n + 1))).sqrt()
    sphere.append((n, n * (n + 1), scale * p(n), scale * flux(n)))
print(time.process_time())

te = [[(N / L).sqrt() * F * v / (N - L) for _, N, v in neumann] for _, L, _, F in sphere]
mixed = [[P * v / (L * N).sqrt() for _, N, v in neumann] for _, L, P, _ in sphere]
tm = [[(L / M).sqrt() * P * d / (L - M) for _, M, d in dirichlet] for _, L, P, _ in sphere]
y_in = [slope(j, nu) for nu, _, _ in neumann], [-1 / slope(j, mu) for mu, _, _ in dirichlet]
y_out = [slope(h, n) for n, *_ in sphere]
y_out = y_out, [-1 / y for y in y_out]
root = (2 * x / arb.pi()).sqrt()
gamma = [acb(0, -1) ** n * (4 * n + 2).sqrt() for n, *_ in sphere]
sources = [g * root / (acb(0, x * x) * h(n)) for g, (n, *_) in zip(gamma, sphere)]
sources = sources, [-acb(0, 1) * s * y for s, y in zip(sources, y_out[1])]
mie = sum((-1) ** (n + 1) * (n + 0.5) * j(arb(n)) / h(arb(n))
          * (slope(j, arb(n)) / y_out[0][n - 1] - 1) for n in range(1, 60)) * acb(0, 1)

def amplitude(k):
    inner, outer = 11 * k, 12 * k
    rows = [row[:inner] + [0] * inner for row in te[:outer]]
    rows += [a[:inner] + b[:inner] for a, b in zip(mixed[:outer], tm)]
    ys, source = y_out[0][:outer] + y_out[1][:outer], sources[0][:outer] + sources[1][:outer]
    inward = acb_mat(arb_mat(rows).transpose()).mid()
    matrix = -inward * acb_mat([[y * c for c in row] for y, row in zip(ys, rows)]).mid()
    for i, y in enumerate(y_in[0][:inner] + y_in[1][:inner]):
        matrix[i, i] += y
    right = inward * acb_mat([[s] for s in source])
    v = matrix.mid().solve(right.mid(), algorithm="approx")
    return mie + (right.transpose() * v)[0, 0] * x * x / 4  # By reciprocity.

values = [amplitude(k) for k in KS]
ctx.prec = 512
powers = [0, arb(4) / 3, *(arb(n) / 3 for n in range(6, 4 + len(KS)))]
fit = acb_mat([[arb(k) ** -power for power in powers] for k in KS])
limit = fit.solve(acb_mat([[value.mid()] for value in values]))[0, 0]
print((abs(2 * limit / (x * sine)) ** 2).str(14, radius=False))
"""
_PATTERN = """
import time
import numpy
from hiprec import capped_cone_scattering

def seconds(degrees, polarization):
    start = time.process_time()
    capped_cone_scattering("165deg", 10, incidence=f"{degrees}deg", polarization=polarization)
    return time.process_time() - start

first, *further = (seconds(degrees, p) for degrees in range(15, 180, 10) for p in "he")
print(first, sum(further) / len(further))
"""
_BODY = "theta0=165deg kb=10 --format csv"
_BESIDE = {"side": "kr=5 theta=164.999999deg", "cap": "kr=10.000001 theta=172deg"}


def _oblique(kb: int) -> tuple[Measurement, Comparison]:
    command = f"eval capped-cone-scattering theta0=165deg kb={kb} incidence=40deg --format csv"
    return beside_release(f"Capped cone, kb = {kb}, oblique", run_hiprec, f"{command} --jobs 1")


def _beyond_nose_on(nose_on: Measurement, oblique: Measurement) -> list[Comparison]:
    pattern = run_python(_PATTERN)
    first, further = map(float, pattern.output.split())
    runs = {"oblique": oblique}
    for name, place in _BESIDE.items():
        command = f"eval capped-cone-field {_BODY} {place} phi=30deg --jobs 1"
        runs[f"field beside the {name}"] = run_hiprec(command)
    rows = [
        Comparison(
            f"Capped cone, {work}",
            "its nose-on far field",
            run.seconds,
            nose_on.seconds,
            run.megabytes,
        )
        for work, run in runs.items()
    ]
    work = "Capped cone, each further angle or polarization"
    return [*rows, Comparison(work, "the first", further, first, pattern.megabytes)]


def run() -> list[Comparison]:
    point = run_hiprec(f"eval capped-cone-scattering {_BODY}", repeats=3)
    table = run_hiprec("regenerate table-1 --jobs 1 --format csv")
    peer = run_python(_FLINT)
    modes, sigma = peer.output.split()
    (row,) = csv.DictReader(point.output.splitlines())
    if abs(Decimal(sigma) - Decimal(row["sigma_over_pi_a2"])) > Decimal("1e-10"):
        raise RuntimeError(f"the peer found {sigma} for {row['sigma_over_pi_a2']}")
    (_, small), (oblique, large) = map(_oblique, (6, 10))
    name, fifty = "extrapolated python-flint solves", 50 * peer.seconds - 49 * float(modes)
    return [
        Comparison("Capped cone, 10 digits", name, point.seconds, peer.seconds, point.megabytes),
        Comparison("Table 1, 10 digits", f"{name} (scaled)", table.seconds, fifty, table.megabytes),
        small,
        large,
        *_beyond_nose_on(point, oblique),
    ]
