"""Single points that share nothing, at 30 digits, against python-flint and plain mpmath.

Plain mpmath runs once at 30 digits, and so says nothing of how many of them are right.
"""

from benchmarks.harness import Comparison, beside_release, run_python
from benchmarks.special_tables import FLINT, check_digits

_COUNT = 5000

# Doubles, which all three take exactly: a degree, an order, and a number between 0 and 1.
_POINTS = f"""
import random
draw = random.Random(1).randrange
points = [(draw(25600) / 256, draw(6), draw(1, 2**20) / 2**20) for _ in range({_COUNT})]
"""

_BESSEL = (
    "spherical_bessel(order=n, x=x, outputs='j').text('j')",
    "spherical(arb(x), 'j', n)",
    "mp.sqrt(mp.pi / (2 * x)) * mp.besselj(n + 0.5, x)",
)

# For each piece of work, its point and the call in hiprec, python-flint and mpmath.
_CALLS = {
    "spherical-bessel, whole orders": ("n, x = int(n), 100 * t", *_BESSEL),
    "spherical-bessel, real orders": ("x = 100 * t", *_BESSEL),
    "ferrers-p": (
        "x = 2 * t - 1",
        "ferrers_p(degree=n, order=m, x=x, outputs='p').text('p')",
        "arb(x).legendre_p(n, m)",
        "mp.legenp(n, m, x)",
    ),
    "legendre-q": (
        "x = 1 + 8 * t",
        "legendre_q(degree=n, order=m, x=x, outputs='q').text('q')",
        "acb(x).legendre_q(n, m, type=3).real",
        "mp.legenq(n, m, x, type=3).real",
    ),
}


def run() -> list[Comparison]:
    rows = []
    for name, (point, call, by_flint, by_mpmath) in _CALLS.items():
        work, loop = f"{_COUNT:,} scattered {name}", f"for n, m, t in points:\n {point}\n "
        program = f"import hiprec\n{_POINTS}{loop}print(hiprec.{call})"
        ours, released = beside_release(work, run_python, program)
        rows.append(released)
        peers = {
            "python-flint": f"{FLINT}{_POINTS}{loop}print(digits(lambda: {by_flint}))",
            "plain mpmath": f"import mpmath as mp\nmp.mp.dps = 30\n{_POINTS}{loop}"
            f"n, x = mp.mpf(n), mp.mpf(x)\n print({by_mpmath})",
        }
        for peer, program in peers.items():
            theirs = run_python(program)
            check_digits(work, ours.output.split(), theirs.output)
            rows.append(released._replace(peer=peer, peer_seconds=theirs.seconds))
    return rows
