"""Tools for the test suite of another implementation.

A function under test takes the quantity's inputs as keywords, and is given only those that its
signature names. A check that fails raises `AssertionError`; one that is misused, `InputError`.
"""

from hiprec.testing._agreement import Comparisons, assert_agrees, compare
from hiprec.testing._cases import GoldenCase, GoldenValue
from hiprec.testing._measuring import Comparison
from hiprec.testing._orthogonality import assert_orthogonal
from hiprec.testing._own_cases import cases_at
from hiprec.testing._selection import golden_cases, parametrize
from hiprec.testing._strategies import points
from hiprec.testing._wronskian import assert_wronskian

__all__ = [
    "Comparison",
    "Comparisons",
    "GoldenCase",
    "GoldenValue",
    "assert_agrees",
    "assert_orthogonal",
    "assert_wronskian",
    "cases_at",
    "compare",
    "golden_cases",
    "parametrize",
    "points",
]
