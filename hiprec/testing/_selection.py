"""Chooses where to test: golden cases to iterate over, or random points from Hypothesis."""

# A signature can then be read where the extra that it names is not installed.
from __future__ import annotations

import os
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import Any

lazy import pytest
lazy from hypothesis import reject, strategies
lazy from hypothesis.strategies import SearchStrategy

from hiprec._catalog.inputs import AngleInput, ChoiceInput, ComplexInput, Input, IntegerInput
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.registry import find_quantity
from hiprec._catalog.result import Result
from hiprec._catalog.sampling import Sampler
from hiprec._errors import InputError, unknown_name
from hiprec._exact.complex_rational import ComplexRational
from hiprec._exact.layers import mapped
from hiprec._golden.manifest import read_manifest
from hiprec._golden.model import LISTED, Field, StoredQuantity
from hiprec._installation import require_extra
from hiprec.testing._calling import as_float
from hiprec.testing._cases import GoldenCase, golden_case


@cache
def _core_ids() -> frozenset[str]:
    lines = Path(__file__).with_name("core_cases.txt").read_text(encoding="utf-8").splitlines()
    listed = (line.split() for line in lines if not line.startswith("#"))
    return frozenset(f"{name}-{each}" for name, *hashes in listed for each in hashes)


def _plain(case: GoldenCase, named: Collection[str]) -> GoldenCase:
    """A core case without the outputs on request, or the rarely given inputs at their defaults."""
    quantity = find_quantity(case.quantity)
    unsaid = set(quantity.implicit).difference(named)
    return replace(
        case,
        inputs={k: v for k, v in case.inputs.items() if k not in unsaid},
        outputs={k: v for k, v in case.outputs.items() if not quantity.outputs[k].on_request},
    )


def _spec(described: Field) -> Input:
    name, kind, doc = described
    if kind == "word":
        return ChoiceInput(name, doc, (), is_listed=True)
    if kind == LISTED:
        return ComplexInput(name, doc, is_listed=True)
    return {"integer": IntegerInput, "angle": AngleInput}.get(kind, ComplexInput)(name, doc)


def _matching(quantity: StoredQuantity, inputs: Mapping[str, Any]) -> list[GoldenCase]:
    specs = {each.name: _spec(each) for each in quantity.inputs}
    wanted = {}
    for name, value in inputs.items():
        if name not in specs:
            raise unknown_name(f"input of {quantity.name}", name, specs)
        wanted[name] = None if value is None else specs[name].convert(value)
    cases = (
        golden_case(quantity.name, {k: specs[k].convert(v) for k, v in case.inputs.items()}, case)
        for case in quantity.cases
    )
    return [c for c in cases if all(c.inputs.get(key) == value for key, value in wanted.items())]


def golden_cases(
    quantity: str | None = None,
    /,
    *,
    tags: str | Collection[str] | None = None,
    where: Callable[[GoldenCase], bool] | None = None,
    directory: str | os.PathLike[str] | None = None,
    extended: bool = False,
    **inputs: Any,
) -> tuple[GoldenCase, ...]:
    """The stored cases of a quantity, or of all. A selection that leaves none is an error.

    Only a quantity's core cases are given, which every release keeps, so a test that loops over
    them never meets a new domain. The others come if `extended` is true, if `tags` names a tag
    that only they have, or if no core case has the `inputs`.

    Args:
        quantity: a name in the catalog.
        tags: keep the cases with this tag, or with one of these.
        where: keep the cases for which this is true.
        directory: a set from `hiprec golden export`, in place of the one that ships.
        extended: give the cases of the wider domains too, such as complex or penetrable ones.
        inputs: keep the cases with these inputs; None keeps those that leave one out.
    """
    manifest = read_manifest(None if directory is None else Path(directory))
    names = list(manifest.quantities) if quantity is None else [quantity.replace("_", "-")]
    if names[0] not in manifest.quantities:
        raise unknown_name("quantity", names[0], manifest.quantities)
    stored = [manifest.read_quantity(name) for name in names]
    cases = [case for each in stored for case in _matching(each, inputs)]
    known = sorted({case.tag for each in stored for case in each.cases})
    wanted = known if tags is None else [tags] if isinstance(tags, str) else tags
    for tag in wanted:
        if tag not in known:
            raise unknown_name("tag", tag, known)
    cases = [case for case in cases if case.tag in wanted]
    core = _core_ids()
    core_tags = {case.tag for each in stored for case in each.cases if case.id in core}
    if not extended and any(case.id in core for case in cases):
        asked = set() if tags is None else set(wanted) - core_tags
        cases = [case for case in cases if case.id in core or case.tag in asked]
        cases = cases if asked else [_plain(case, inputs) for case in cases]
    chosen = tuple(case for case in cases if not where or where(case))
    if not chosen:
        raise InputError(f"no golden case of {quantity or 'any quantity'} is selected")
    return chosen


def parametrize(cases: str | Iterable[GoldenCase], name: str = "case") -> Any:
    """A pytest mark that runs a test once a case, under its id; a name means its core cases."""
    chosen = as_cases(cases)
    return pytest.mark.parametrize(name, chosen, ids=[case.id for case in chosen])


def as_cases(cases: str | GoldenCase | Iterable[GoldenCase]) -> tuple[GoldenCase, ...]:
    if isinstance(cases, str):
        return golden_cases(cases)
    chosen = (cases,) if isinstance(cases, GoldenCase) else tuple(cases)
    if not chosen:
        raise InputError("no case was given, so nothing would be checked")
    return chosen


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


def _as_double(value: Any) -> Any:
    return as_float(value) if isinstance(value, Fraction | ComplexRational) else value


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

        sampler = Sampler(found, below, whole_domain, doubles, exact, complex_points, extended)
        point = sampler.point() or reject()
        return {
            k: mapped(_as_double, v) if doubles and k not in exact else v for k, v in point.items()
        }

    return valid_points()
