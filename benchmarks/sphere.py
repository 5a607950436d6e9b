"""The extinction of a dielectric sphere at ka = 10,000 to 30 digits, clear and absorbing.

The peer is Bohren and Huffman's loop on gmpy2's complex numbers, run once at 128 bits. Its
extinction must agree to 28 digits.
"""

from decimal import Decimal

from benchmarks.harness import Comparison, beside_release, run_hiprec, run_python

_GMPY2 = """
import gmpy2
from gmpy2 import mpc, mpfr
gmpy2.get_context().precision = 128
x, m = mpfr(10_000), mpc("{index}")
last, z = int(x + 13 * x ** (1 / 3)), m * x
d = [mpc(0)]  # The logarithmic derivative of the Riccati-Bessel function at z, from above.
for n in range(int(abs(z) + 13 * abs(z) ** (1 / 3)), 0, -1):
    ratio = n / z
    d.append(ratio - 1 / (d[-1] + ratio))
d.reverse()
sine, cosine = gmpy2.sin_cos(x)
below, xi, total = mpc(cosine, sine), mpc(sine, -cosine), 0
for n in range(1, last):
    below, xi = xi, (2 * n - 1) / x * xi - below
    for factor in (d[n] / m + n / x, d[n] * m + n / x):
        total += (2 * n + 1) * ((factor * xi.real - below.real) / (factor * xi - below)).real
print(2 * total / x**2)
"""


def _compare(index: str) -> list[Comparison]:
    work = f"Sphere of index {index}, ka = 10,000, extinction"
    command = (
        f"eval sphere-scattering boundary=dielectric ka=10000 refractive_index={index} "
        "--outputs extinction_over_pi_a2"
    )
    ours, release = beside_release(work, run_hiprec, command, 3, lambda text: text.split()[2])
    loop = run_python(_GMPY2.format(index=index), repeats=3)
    if abs(Decimal(ours.output.split()[2]) - Decimal(loop.output)) > Decimal("2e-28"):
        raise RuntimeError(f"the peer found {loop.output} for {ours.output}")
    peer = "a plain loop on gmpy2"
    return [release, Comparison(work, peer, ours.seconds, loop.seconds, ours.megabytes)]


def run() -> list[Comparison]:
    return [*_compare("1.5"), *_compare("1.5+0.01j")]
