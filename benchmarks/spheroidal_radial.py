"""Prolate radial points at 30 digits, with start-up; and what complex c and proofs cost.

The peer of like precision is Van Buren's `prolate_swf`, in quadruple precision. To have that row,
install gfortran and set PROLATE_SWF to the path of his `prolate_swf.f90`, from
github.com/MathieuandSpheroidalWaveFunctions/prolate_swf.
"""

import csv
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
from decimal import Decimal
from pathlib import Path

from benchmarks.harness import Comparison, Measurement, beside_release, run_hiprec, run_python

_POINTS = """
points = [
    (m, n, c, xi)
    for m in (0, 1)
    for n in range(m, m + 50)
    for c in (2, 40)
    for xi in ("1.005", "1.5")
]
"""

_HIPREC = """
import hiprec
for m, n, c, xi in points:
    point = hiprec.spheroidal_radial(m=m, n=n, c=c, xi=xi, digits=30)
    print(*map(point.text, ("r1", "dr1", "r2", "dr2")), sep=",")
"""

_SCIPY = """
from scipy.special import pro_rad1, pro_rad2
for m, n, c, xi in points:
    print(*pro_rad1(m, n, c, float(xi)), *pro_rad2(m, n, c, float(xi)), sep=",")
"""

# It gives all the degrees of one (m, c, ξ) in a call, as characteristics and powers of ten.
_PARAMETERS = """
module param
  integer, parameter :: knd = selected_real_kind(33)
  logical, parameter :: debug = .false., warn = .false., output = .false.
end module
"""
_FORTRAN = """
program points
  use prolate_swf
  real(knd) :: c(2) = [2, 40], above_one(2) = [0.005_knd, 0.5_knd], eta(1) = 0
  real(knd) :: r(50, 4, 2, 2), s(50, 1), ds(50, 1)
  integer :: e(50, 4, 2, 2), digits(50, 2, 2), se(50, 1), dse(50, 1), sd(50, 1), m, n, i, j, k
  do m = 0, 1
    do i = 1, 2
      do j = 1, 2
        call profcn(c(i), m, 50, 2, above_one(j), 0, 0, 1, eta, &
          r(:, 1, i, j), e(:, 1, i, j), r(:, 2, i, j), e(:, 2, i, j), &
          r(:, 3, i, j), e(:, 3, i, j), r(:, 4, i, j), e(:, 4, i, j), &
          digits(:, i, j), s, se, ds, dse, sd)
      end do
    end do
    print '(4(f0.33, "e", i0, ","), i0)', &
      ((((r(n, k, i, j), e(n, k, i, j), k = 1, 4), digits(n, i, j), j = 1, 2), i = 1, 2), n = 1, 50)
  end do
end program
"""
# Its figure for its digits is an estimate, and a value near a zero has fewer.
_SPARE_DIGITS = 4

_TABLE = "regenerate stratton-morse --format csv"


def _rows(measured: Measurement) -> list[list[str]]:
    return list(csv.reader(measured.output.splitlines()))


def _van_buren(work: str) -> list[Comparison]:
    if not (source := os.environ.get("PROLATE_SWF")):
        print("Van Buren's row is left out, since PROLATE_SWF is not set.", file=sys.stderr)
        return []
    if not Path(source).is_file():
        raise SystemExit(f"PROLATE_SWF is {source}, which is not a file; name prolate_swf.f90")
    if not shutil.which("gfortran"):
        raise SystemExit("PROLATE_SWF is set, but gfortran is not installed")
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "param.f90").write_text(_PARAMETERS, encoding="utf-8")
        Path(folder, "points.f90").write_text(_FORTRAN, encoding="utf-8")
        files = "param.f90", Path(source).resolve(), "points.f90"
        subprocess.run(["gfortran", "-w", "-O2", *files, "-o", "points"], cwd=folder, check=True)
        # The harness starts an interpreter, whose few milliseconds count against the peer.
        launch = f"import os; os.chdir({folder!r}); os.execv('points', ['points'])"
        turns = [[run_python(each) for each in (_POINTS + _HIPREC, launch)] for _ in range(7)]
    ours, peer = map(min, zip(*turns, strict=True))
    for values, (*others, digits) in zip(_rows(ours), _rows(peer), strict=True):
        errors = (abs(Decimal(b) / Decimal(a) - 1) for a, b in zip(values, others, strict=True))
        if max(errors) > Decimal(10) ** (_SPARE_DIGITS - min(30, int(digits))):
            raise RuntimeError(f"Van Buren's code gives {others}, and hiprec {values}")
    name = "Van Buren's prolate_swf, quadruple precision"
    return [Comparison(work, name, ours.seconds, peer.seconds, ours.megabytes)]


def _scipy() -> Comparison:
    """With so many points that importing SciPy does not decide the ratio."""
    points = _POINTS.replace("(2, 40)", "range(1, 41)")
    ours, peer = (run_python(points + each) for each in (_HIPREC, _SCIPY))
    pairs = zip(_rows(ours), _rows(peer), strict=True)
    # SciPy loses most of its digits at many of these points, but not at half of them.
    if not statistics.median(abs(float(b[0]) / float(a[0]) - 1) for a, b in pairs) < 1e-10:
        raise RuntimeError("SciPy's R1 is not hiprec's, so the comparison means nothing")
    work, name = "8,000 radial points, 30 digits", "SciPy pro_rad1 and pro_rad2, doubles"
    return Comparison(work, name, ours.seconds, peer.seconds, ours.megabytes)


def run() -> list[Comparison]:
    work = "400 radial points, 30 digits"
    peers = [*_van_buren(work), _scipy()]
    ours, released = beside_release(work, run_python, _POINTS + _HIPREC, repeats=7)
    absorbing = _POINTS.replace("(2, 40)", '("2+1j", "40+5j")')
    damped = run_python(absorbing + _HIPREC, repeats=3)
    proved = run_python(_POINTS + _HIPREC + "    hiprec.certify(point)\n", repeats=2)
    table, proved_table = (run_hiprec(_TABLE + option) for option in ("", " --certify"))
    return [
        released,
        *peers,
        *(
            Comparison(name, other, first.seconds, second.seconds, first.megabytes)
            for name, other, first, second in (
                (f"{work}, complex c", "the same, real c", damped, ours),
                (f"{work}, certified", "the same, estimated", proved, ours),
                ("stratton-morse, certified", "the same, estimated", proved_table, table),
            )
        ),
    ]
