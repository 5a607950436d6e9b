"""Tools for the test suite of another implementation.

A function under test takes the quantity's inputs as keywords, and is given only those that its
signature names. A check that fails raises `AssertionError`; one that is misused, `InputError`.
"""

from hiprec.testing._agreement import Comparisons, assert_agrees, compare
from hiprec.testing._cases import Comparison, GoldenCase, GoldenValue
from hiprec.testing._identities import assert_orthogonal, assert_wronskian
from hiprec.testing._own_cases import cases_at
from hiprec.testing._selection import golden_cases, parametrize, points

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
