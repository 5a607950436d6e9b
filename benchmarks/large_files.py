"""A file of scattered j, as SciPy prints them: its points computed, and its numbers audited.

python-flint reads the same file, and computes each reference to 30 digits.
"""

import csv
import tempfile
from pathlib import Path

from benchmarks.harness import Comparison, beside_release, run_hiprec, run_python
from benchmarks.special_tables import FLINT, check_digits

_WRITE = """
import random
from scipy.special import spherical_jn
draw = random.Random(1)
print("order,x,j")
for _ in range({count}):
    n, x = draw.randrange(60), round(draw.uniform(0.1, 100), 6)
    print(f"{{n}},{{x}},{{spherical_jn(n, x):.9e}}")
"""

_FLINT = """
import csv
for row in csv.DictReader(open({path!r})):
    print(digits(lambda: spherical(arb(row["x"]), "j", int(row["order"]))))
"""


def _column(output: str, name: str) -> list[str]:
    return [row[name] for row in csv.DictReader(output.splitlines())]


def _rows(work: str, count: int, command: str, compared: str) -> list[Comparison]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "j.csv")
        path.write_text(run_python(_WRITE.format(count=count)).output, encoding="utf-8")
        command = f"{command} {path} --jobs 1 --format csv"
        ours, row = beside_release(work, run_hiprec, command, digits=lambda o: _column(o, compared))
        peer = run_python(FLINT + _FLINT.format(path=str(path)))
    if compared == "j":
        check_digits(work, _column(ours.output, "j"), peer.output)
    return [row, row._replace(peer="python-flint", peer_seconds=peer.seconds)]


def run() -> list[Comparison]:
    return [
        *_rows("a file of 5,000 points", 5000, "table spherical-bessel --outputs j --points", "j"),
        *_rows("an audit of 20,000 rows", 20_000, "audit --quantity spherical-bessel", "verdict"),
    ]
