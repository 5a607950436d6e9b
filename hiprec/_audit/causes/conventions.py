"""The other conventions under which a column may have been computed, and the one that fits."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any, NamedTuple

from hiprec._audit.causes.patterns import SHARE, Pattern, many_gross
from hiprec._audit.judging.references import Request, compute_all
from hiprec._audit.judging.store import Store
from hiprec._audit.model.findings import Discrepancy
from hiprec._audit.model.subject import Reference
from hiprec._catalog.inputs import ChoiceInput, IntegerInput
from hiprec._context import LOCK, Context, Real, context, real
from hiprec._errors import InputError
from hiprec._exact.formula import Formula, parse_formula
from hiprec._exact.intervals import is_bounded, middle

type Inputs = Mapping[str, Any]
type Factor = Callable[[Context, Inputs], Real]
_DIGITS = 8
_SAMPLE = 16
_FIRST_LOOK = 3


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


def _chosen(name: str, choice: str) -> Convention:
    description = f"another {name}: these are the values at {name}={choice}"
    return Convention(description, adjust=lambda _: {name: choice})


def shifted(name: str, step: int) -> Convention:
    sum_text = f"{name} {'+' if step > 0 else '−'} {abs(step)}"
    return Convention(
        f"an index shifted by one: these are the values at {sum_text}",
        adjust=lambda at: {name: None if at[name] is None else at[name] + step},
    )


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


def _candidates(reference: Reference) -> Iterator[Convention]:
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


def _spread(numbers: Sequence[Discrepancy], count: int) -> list[Discrepancy]:
    size = min(count, len(numbers))
    return [numbers[(2 * i + 1) * len(numbers) // (2 * size)] for i in range(size)]


def _values(
    convention: Convention, numbers: Sequence[Discrepancy], store: Store
) -> Iterator[Real | None]:
    """What each number would be under the convention."""
    entry = numbers[0].cell.entry
    reference = replace(entry.references[0], value=convention.value or entry.references[0].value)
    values: list[Real | None] = [number.reference for number in numbers]
    if convention.adjust or convention.value:
        requests = [
            Request(entry, reference, n.cell.inputs, min(_DIGITS, n.digits + 2), convention.adjust)
            for n in numbers
        ]
        found = (each.value for each in compute_all(requests, store))
        values = [middle(v) if v is not None and is_bounded(v) else None for v in found]
    call = reference.used_calls.get("")
    for number, value in zip(numbers, values, strict=True):
        if convention.factor and value is not None:
            with LOCK:
                try:
                    inputs = number.cell.inputs.point(call.quantity, call.inputs) if call else {}
                    value = value * convention.factor(context(128), inputs)
                except InputError, ArithmeticError:
                    value = None
        yield value


def fitting(convention: Convention, numbers: Sequence[Discrepancy], store: Store) -> int:
    """How many of the numbers would be right under the convention."""
    pairs = zip(numbers, _values(convention, numbers, store), strict=True) if numbers else ()
    return sum(value is not None and number.fits(value) for number, value in pairs)


def _holds(
    convention: Convention, gross: Sequence[Discrepancy], rest: Sequence[Discrepancy], store: Store
) -> bool:
    """Whether it mends the gross errors without spoiling the other rows, on samples of each."""
    first = _spread(gross, _FIRST_LOOK)
    if 2 * fitting(convention, first, store) < len(first):
        return False
    samples = _spread(gross, _SAMPLE), _spread(rest, _SAMPLE)
    return all(fitting(convention, each, store) >= SHARE * len(each) for each in samples)


def other_convention(column: Sequence[Discrepancy], store: Store) -> list[Pattern]:
    """The convention under which a column with many gross errors would be right."""
    gross = many_gross(column)
    others = set(column).difference(gross)
    rest = [number for number in column if number in others]
    for each in _candidates(gross[0].cell.entry.references[0]) if gross else ():
        if _holds(each, gross, rest, store):
            return [Pattern(f"explained by {each.description}", each.description, gross)]
    return []
