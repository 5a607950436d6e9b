"""Tables of Ferrers and spherical Bessel functions at 30 digits, along the degree.

python-flint computes them point by point, doubling its precision until a ball holds 30 digits.
"""

import csv
from decimal import Decimal

from benchmarks.harness import Comparison, beside_release, run_hiprec, run_python

FLINT = """
from flint import acb, arb, ctx, fmpq
def digits(function):
    ctx.prec = 128
    while (value := function()).rel_accuracy_bits() < 105:
        ctx.prec *= 2
    return value.str(30, radius=False)
def spherical(x, kind, order):
    return (arb.pi() / (2 * x)).sqrt() * getattr(x, "bessel_" + kind)(order + 0.5)
"""

_TABLES = {
    "5,000 Ferrers functions": (
        "ferrers-p order=3 x=0.05..0.95:0.1 degree=3..502 --outputs p",
        """
for k in range(1, 20, 2):
    for n in range(3, 503):
        print(digits(lambda: arb(fmpq(k, 20)).legendre_p(n, 3)))
""",
    ),
    "4,000 spherical Bessel j and y": (
        "spherical-bessel x=7..70:7 order=0..399 --outputs j,y",
        """
for x in range(7, 71, 7):
    for n in range(400):
        for kind in "jy":
            print(digits(lambda: spherical(arb(x), kind, n)))
""",
    ),
}


def check_digits(work: str, ours: list[str], peer: str) -> None:
    """A comparison means nothing unless the peer found the same values."""
    for one, other in zip(ours, peer.split(), strict=True):
        if abs(Decimal(one) - Decimal(other)) > abs(Decimal(one)) * Decimal("1e-26"):
            raise RuntimeError(f"{work}: the peer found {other} for {one}")


def run() -> list[Comparison]:
    rows = []
    for work, (table, program) in _TABLES.items():
        ours, row = beside_release(work, run_hiprec, f"table {table} --jobs 1 --format csv")
        names = table.rpartition(" ")[2].split(",")
        cells = [line[name] for line in csv.DictReader(ours.output.splitlines()) for name in names]
        peer = run_python(FLINT + program)
        check_digits(work, cells, peer.output)
        rows += [row, row._replace(peer="python-flint, point by point", peer_seconds=peer.seconds)]
    return rows
