"""Hypothesis strategies for the quantities' domains."""

# A signature can then be read where the extra that it names is not installed.
from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

lazy from hypothesis.strategies import SearchStrategy

from hiprec._catalog.quantity import Quantity
from hiprec._catalog.registry import find_quantity
from hiprec._catalog.result import Result
from hiprec._catalog.sampling import Sampler
from hiprec._errors import InputError, unknown_name
from hiprec._exact.complex_rational import ComplexRational
from hiprec._extras import require_extra
from hiprec.testing._calling import as_floats
from hiprec.testing._selection import golden_cases


def _outside_the_core(quantity: Quantity[Result], fixed: Mapping[str, Any]) -> list[str]:
    """The optional inputs that only cases outside the core give, unless `fixed` asks for them."""
    words: dict[str, Any] = {k: value for k, value in fixed.items() if isinstance(value, str)}
    try:
        usual = {name for case in golden_cases(quantity.name, **words) for name in case.inputs}
    except InputError:
        return []
    listed = {word.partition("=")[0] for case in quantity.cases for word in case.inputs.split()}
    wider = [spec.name for spec in quantity.inputs if spec.name in listed - usual]
    is_asked = any(fixed.get(name) is not None for name in wider)
    return [] if is_asked else [name for name in wider if name not in quantity.implicit]


def points(
    quantity: str,
    /,
    *,
    whole_domain: bool = False,
    doubles: bool = True,
    complex_points: bool = False,
    extended: bool = False,
    **fixed: Any,
) -> SearchStrategy[dict[str, Any]]:
    """A Hypothesis strategy for exact inputs in a quantity's domain, with its edges favoured.

    A point is a dict of keywords for the quantity's function in `hiprec`.

    Args:
        quantity: a name in the catalog.
        whole_domain: go beyond the typical range of each input, to where hiprec may take minutes.
        doubles: draw real inputs as `float`, and angles that `float` converts to radians without
            rounding. Otherwise they are any `Fraction` and `Angle`.
        complex_points: draw complex numbers too, where the quantity takes them.
        extended: draw the rarely given inputs too, such as `normalization` or `refractive_index`.
        fixed: inputs that stay as given; None keeps an optional one out.
    """
    require_extra("testing", "a strategy")
    from hypothesis import assume, strategies

    found = find_quantity(quantity)
    specs = {spec.name: spec for spec in found.inputs}
    exact = {}
    for name, value in fixed.items():
        if name not in specs:
            raise unknown_name(f"input of {found.name}", name, specs)
        if value is None and found.defaults.get(name, "") is not None:
            raise InputError(f"{name} cannot be left out of {found.name}; give it a value")
        exact[name] = None if value is None else specs[name].read(value)
    exact |= dict.fromkeys(() if extended else _outside_the_core(found, exact))

    @strategies.composite
    def valid_points(draw: strategies.DrawFn) -> dict[str, Any]:
        def below(count: int) -> int:
            return draw(strategies.integers(0, count - 1))

        point = Sampler(
            found, below, whole_domain, doubles, exact, complex_points, extended
        ).point()
        assume(point is not None)
        assert point is not None
        drawn = {
            k: v
            for k, v in point.items()
            if k not in exact and isinstance(v, Fraction | ComplexRational)
        }
        return point | as_floats(drawn) if doubles else point

    return valid_points()
