"""The public functions: what they refuse, and the conventions that the manual states."""

import pytest
from scipy import special

import hiprec
from tests.support import assert_close

MODE = {"m": 1, "n": 3, "c": 2}


@pytest.mark.parametrize(
    ("function", "inputs", "reason"),
    [
        ("radial", {"xi": "-0.5"}, r"xi = '-0.5' is not allowed.*prolate xi lies in \[1, 1e15\]"),
        ("radial", {"xi": "0.5"}, "not allowed for a prolate function"),
        ("radial", {"xi": "1e16"}, "1e15"),
        ("angular", {"eta": "1.0001"}, r"\[-1, 1\]"),
        ("angular", {}, "needs eta .* or theta"),
        ("angular", {"eta": 0, "theta": "90deg"}, "not both"),
        ("angular", {"eta": 0, "normalization": "hobson"}, "one of flammer"),
        ("eigenvalue", {"n": 0}, "n is the degree"),
        ("eigenvalue", {"n": 2002}, r"\[1, 2001\]"),
        ("eigenvalue", {"n": "2.5"}, "not an integer"),
        ("eigenvalue", {"m": -1}, r"\[0, 200\]"),
        ("eigenvalue", {"c": -1}, r"\[0, 2000\]"),
        ("coefficient", {"r": 10**6}, "5000"),
        ("joining_factor", {"c": 0}, "use c > 0"),
    ],
)
def test_bad_input_is_refused_with_the_reason(function, inputs, reason):
    with pytest.raises(hiprec.InputError, match=reason):
        getattr(hiprec, f"spheroidal_{function}")(**MODE | inputs)


@pytest.mark.parametrize(("shape", "prefix"), [("prolate", "pro"), ("oblate", "obl")])
@pytest.mark.parametrize(("m", "n"), [(0, 0), (1, 2), (1, 3), (2, 5)])
def test_the_defaults_are_scipys_conventions(shape, prefix, m, n):
    def scipy(name, *argument):
        return getattr(special, f"{prefix}_{name}")(m, n, 2, *argument)

    mode = {"shape": shape, "m": m, "n": n, "c": 2}
    s = hiprec.spheroidal_angular(**mode, eta=0.25)
    r = hiprec.spheroidal_radial(**mode, xi=2.5)
    ours = (hiprec.spheroidal_eigenvalue(**mode).eigenvalue, s.s, s.ds, r.r1, r.dr1, r.r2, r.dr2)
    theirs = (scipy("cv"), *scipy("ang1", 0.25), *scipy("rad1", 2.5), *scipy("rad2", 2.5))
    for value, expected in zip(ours, theirs, strict=True):
        assert_close(value, expected, 9)
