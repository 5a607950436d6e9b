"""The 102 modes of Appendix B at 50 digits, with their norms.

The peers are given the root to two decimals, as a table would supply it; hiprec also has to find
and number each root, and writes the whole of both tables.
"""

import csv
from decimal import Decimal

from benchmarks.harness import Comparison, beside_release, run_hiprec, run_python

_SAMPLED_ROWS = (7, 20, 32, 45)

_MPMATH = """
import mpmath as mp
mp.mp.dps = 50
theta0 = mp.pi * 11 / 12
x = mp.cos(theta0)
p = lambda nu, x=x: mp.legenp(nu, 1, x)
slope = lambda nu: nu * p(nu + 1) - (nu + 1) * x * p(nu)
for is_dirichlet, guess in {modes}:
    nu = mp.findroot(p if is_dirichlet else slope, (mp.mpf(guess), mp.mpf(guess) + 0.01))
    norm = mp.quad(lambda t: mp.sin(t) * p(nu, mp.cos(t)) ** 2, [0, theta0])
    print(nu, norm)
"""

_FLINT = """
from flint import acb, arb, ctx
ctx.prec = 400
theta0 = arb.pi() * 11 / 12
x, sine = acb(theta0.cos()), theta0.sin()
p = lambda nu: x.legendre_p(nu, 1).real
slope = lambda nu: (nu * p(nu + 1) - (nu + 1) * x.real * p(nu)) / sine
h = arb(2) ** -100
for is_dirichlet, guess in {modes}:
    f, g = (p, slope) if is_dirichlet else (slope, p)
    a, b = arb(guess).mid(), (arb(guess) + 0.01).mid()
    f_a = f(a)
    while abs(b - a) > 1e-52:
        f_b = f(b)
        a, f_a, b = b, f_b, (b - f_b * (b - a) / (f_b - f_a)).mid()
    norm = abs(sine * g(b) * (f(b + h) - f(b - h)) / (2 * h * (2 * b + 1)))
    print(b.str(50, radius=False), norm.str(50, radius=False))
"""


def _peer(program, rows):
    """The peer's time; its degrees must be hiprec's, or the comparison means nothing."""
    degrees = [(name == "mu", row[name]) for row in rows for name in ("mu", "nu")]
    modes = [(is_dirichlet, f"{Decimal(degree):.2f}") for is_dirichlet, degree in degrees]
    peer = run_python(program.format(modes=modes))
    for (_, degree), line in zip(degrees, peer.output.splitlines(), strict=True):
        if abs(Decimal(degree) - Decimal(line.split()[0])) > Decimal("1e-45"):
            raise RuntimeError(f"the peer found {line} for {degree}")
    return peer.seconds


def run() -> list[Comparison]:
    command = "regenerate appendix-b --digits 50 --jobs 1 --format csv"
    ours, row = beside_release("Appendix B, 50 digits", run_hiprec, command, repeats=3)
    rows = list(csv.DictReader(ours.output.splitlines()))
    sample = [rows[n - 1] for n in _SAMPLED_ROWS]
    peers = {
        "mpmath findroot and quad (8 modes, scaled)": _peer(_MPMATH, sample)
        * len(rows)
        / len(sample),
        "secant search on python-flint": _peer(_FLINT, rows),
    }
    return [row, *(row._replace(peer=peer, peer_seconds=time) for peer, time in peers.items())]
