"""The other conventions under which a column of a quantity may have been computed."""

from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from hiprec._audit.model.subject import Reference
from hiprec._catalog.inputs import ChoiceInput, IntegerInput
from hiprec._context import Context, Real, real
from hiprec._errors import InputError
from hiprec._exact.formula import Formula, parse_formula

type Inputs = Mapping[str, Any]
type Factor = Callable[[Context, Inputs], Real]


class Convention(NamedTuple):
    """A factor on the reference, a change of its inputs, or another formula for it."""

    description: str
    factor: Factor | None = None
    adjust: Callable[[Inputs], Inputs] | None = None
    value: Formula | None = None


def _real(ctx: Context, value: Any) -> Real:
    if not isinstance(value, int | Fraction):
        raise InputError("this convention is one of real inputs")
    return real(ctx, value)


def _condon_shortley(ctx: Context, inputs: Inputs) -> Real:
    return ctx.mpf(-1 if _real(ctx, inputs["order" if "order" in inputs else "m"]) % 2 == 1 else 1)


def _factorial_ratio(ctx: Context, inputs: Inputs) -> Real:
    nu, mu = _real(ctx, inputs["degree"]), _real(ctx, inputs["order"])
    return ctx.sqrt(abs(ctx.gammaprod([nu - mu + 1], [nu + mu + 1])))


def _factors(quantity: str) -> Iterator[Convention]:
    """The normalizations that the quantity does not offer among its own inputs."""
    if quantity == "ferrers-p":
        yield Convention("another normalization: √((ν − μ)!/(ν + μ)!)", _factorial_ratio)
    if quantity == "legendre-q":
        yield Convention(
            "another normalization: Olver's, divided by Γ(ν + μ + 1)",
            lambda ctx, at: ctx.rgamma(_real(ctx, at["degree"] + at["order"] + 1)),
        )
    if quantity == "spherical-bessel":
        yield Convention(
            "the cylinder function of order + 1/2, which is √(2x/π) times as large",
            lambda ctx, at: ctx.sqrt(abs(2 * _real(ctx, at["x"]) / ctx.pi)),
        )


def shifted(name: str, step: int) -> Convention:
    sum_text = f"{name} {'+' if step > 0 else '−'} {abs(step)}"
    return Convention(
        f"an index shifted by one: these are the values at {sum_text}",
        adjust=lambda at: {name: None if at[name] is None else at[name] + step},
    )


def _chosen(name: str, choice: str) -> Convention:
    description = f"another {name}: these are the values at {name}={choice}"
    return Convention(description, adjust=lambda _: {name: choice})


def _other_inputs(reference: Reference) -> Iterator[Convention]:
    inputs = reference.calls[""].quantity.inputs
    names = {spec.name for spec in inputs}
    for spec in inputs:
        if isinstance(spec, ChoiceInput):
            yield from (_chosen(spec.name, choice) for choice in spec.choices)
    if {"m", "n"} <= names:
        description = "l = n − m given for n: these are the values at n + m"
        yield Convention(description, adjust=lambda at: {"n": at["n"] + at["m"]})
    for spec in inputs:
        if isinstance(spec, IntegerInput) or spec.name in ("degree", "order"):
            yield from (shifted(spec.name, step) for step in (1, -1))
    if "order" in names:
        yield Convention(
            "the opposite sign of the order", adjust=lambda at: {"order": -at["order"]}
        )


def _other_outputs(reference: Reference) -> Iterator[Convention]:
    own, part = reference.nature.plain or (None, "")
    if own and not part:
        for name, output in reference.calls[""].outputs.items():
            if name != own.name and not output.is_complex:
                yield Convention(f"another output: these are {name}", value=parse_formula(name))


def _with_phase(convention: Convention) -> Convention:
    inner = convention.factor or (lambda ctx, inputs: 1)
    return convention._replace(
        description=f"{convention.description}, with the other Condon-Shortley sign (−1)^m",
        factor=lambda ctx, inputs: inner(ctx, inputs) * _condon_shortley(ctx, inputs),
    )


def conventions_for(reference: Reference) -> Iterator[Convention]:
    """The candidates, simplest first. A costly quantity is not computed again for them."""
    if reference.nature.is_odd_in_phase:
        description = "complex conjugation, as from the time convention exp(+iωt)"
        yield Convention(description, lambda ctx, inputs: ctx.mpf(-1))
    if "" not in reference.used_calls:
        return
    quantity = reference.calls[""].quantity
    names = {spec.name for spec in quantity.inputs}
    has_phase = "m" in names or ("order" in names and "bessel" not in quantity.name)
    if has_phase:
        yield Convention("the other Condon-Shortley sign, (−1)^m", _condon_shortley)
    candidates = [*_other_outputs(reference), *_factors(quantity.name)]
    candidates += () if reference.is_costly else _other_inputs(reference)
    yield from candidates
    yield from map(_with_phase, candidates if has_phase else ())
