"""Single points that share nothing, at 30 digits, against python-flint and plain mpmath.

Plain mpmath runs once at 30 digits, and so says nothing of how many of them are right.
"""

from benchmarks.harness import Comparison, run_python
from benchmarks.special_tables import FLINT, check_digits

# Doubles, which all three take exactly: a degree, an order, and a number between 0 and 1.
_POINTS = """
import random
draw = random.Random(1).randrange
points = [(draw(25600) / 256, draw(6), draw(1, 4096) / 4096) for _ in range(500)]
"""

# For each quantity, x and the call in hiprec, python-flint and mpmath.
_CALLS = {
    "ferrers-p": (
        "2 * t - 1",
        "ferrers_p(degree=n, order=m, x=x, outputs='p').text('p')",
        "arb(x).legendre_p(n, m)",
        "mp.legenp(n, m, x)",
    ),
    "legendre-q": (
        "1 + 8 * t",
        "legendre_q(degree=n, order=m, x=x, outputs='q').text('q')",
        "acb(x).legendre_q(n, m, type=3).real",
        "mp.legenq(n, m, x, type=3).real",
    ),
    "spherical-bessel": (
        "100 * t",
        "spherical_bessel(order=n, x=x, outputs='j').text('j')",
        "spherical(arb(x), 'j', n)",
        "mp.sqrt(mp.pi / (2 * x)) * mp.besselj(n + 0.5, x)",
    ),
}


def run() -> list[Comparison]:
    rows = []
    for name, (x, call, by_flint, by_mpmath) in _CALLS.items():
        work, loop = f"500 scattered points of {name}", f"for n, m, t in points:\n x = {x}\n "
        ours = run_python(f"import hiprec\n{_POINTS}{loop}print(hiprec.{call})")
        peers = {
            "python-flint": f"{FLINT}{_POINTS}{loop}print(digits(lambda: {by_flint}))",
            "plain mpmath": f"import mpmath as mp\nmp.mp.dps = 30\n{_POINTS}{loop}"
            f"n, x = mp.mpf(n), mp.mpf(x)\n print({by_mpmath})",
        }
        for peer, program in peers.items():
            theirs = run_python(program)
            check_digits(work, ours.output.split(), theirs.output)
            rows.append(Comparison(work, peer, ours.seconds, theirs.seconds, ours.megabytes))
    return rows
