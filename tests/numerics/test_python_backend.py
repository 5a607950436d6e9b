"""With MPMATH_NOGMPY set, mpmath computes on Python's integers while hiprec's loops use gmpy2's."""

import json
import os
import subprocess
import sys

import pytest

import hiprec
from hiprec._catalog.registry import all_quantities, find_quantity
from hiprec._tables.grid import read_assignments

# mpmath 1.4 refuses a mantissa of another backend, which 1.3 converts; here both refuse.
PROGRAM = """
import json, sys
import mpmath

lenient = mpmath.libmp.from_man_exp

def strict(mantissa, exponent, *rounding):
    assert type(mantissa) is int and type(exponent) is int, "a gmpy2 integer reached mpmath"
    return lenient(mantissa, exponent, *rounding)

for name, module in list(sys.modules.items()):
    if name.startswith("mpmath") and vars(module).get("from_man_exp") is lenient:
        module.from_man_exp = strict

import hiprec

assert mpmath.libmp.BACKEND == "python"
for name, point in json.loads(sys.argv[1]).items():
    print(hiprec.evaluate(name, **point).decimals)
"""
# One of each family of special functions.
SOME = ["ferrers-p", "conical-p", "spherical-bessel", "cone-overlap", "spheroidal-vector-wave"]


@pytest.mark.parametrize(
    "names",
    [
        pytest.param([*SOME, "disk-scattering"], id="some"),
        pytest.param([each.name for each in all_quantities()], id="all", marks=pytest.mark.slow),
    ],
)
def test_the_examples_have_the_same_digits(names):
    points = {name: read_assignments(find_quantity(name).example.split()) for name in names}
    child = subprocess.run(
        [sys.executable, "-c", PROGRAM, json.dumps(points)],
        env={**os.environ, "MPMATH_NOGMPY": "1"},
        capture_output=True,
        text=True,
    )
    assert child.returncode == 0, child.stderr
    expected = [str(hiprec.evaluate(name, **point).decimals) for name, point in points.items()]
    assert child.stdout.splitlines() == expected
