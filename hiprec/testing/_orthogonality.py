"""Checks that a family of angular functions is orthogonal, with the right norms."""

import itertools
import math
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from hiprec._catalog.inputs import IntegerInput, NumberLike
from hiprec._catalog.registry import find_quantity
from hiprec._context import BITS_PER_DIGIT, LOCK, Context, Real, exact, real
from hiprec._errors import unknown_name
from hiprec._exact.angle import cos
from hiprec._exact.literals import to_number
from hiprec._numerics.quadrature import rule_on
from hiprec.testing._calling import RTOL, Caller, as_number, checking_context

_COUNT = IntegerInput("count", "how many functions", 2, 100)
_WHOLE_ORDER = IntegerInput("order", "the order m", 0, 1000)
_NODE_COUNTS = (32, 64, 128, 256, 512, 1024)


class _Member(NamedTuple):
    label: str
    inputs: Mapping[str, Any]
    norm: Fraction


class _Family(NamedTuple):
    """Functions that are orthogonal in `variable` on [`low`, 1]."""

    members: Sequence[_Member]
    variable: str
    low: Real = -1


def _evaluate(ctx: Context, quantity: str, inputs: Mapping[str, Any]) -> Any:
    return find_quantity(quantity).evaluate(digits=int(ctx.prec / BITS_PER_DIGIT), **inputs)


def _ferrers(ctx: Context, count: int, given: Mapping[str, Any]) -> _Family:
    """DLMF 14.17.6."""
    m = _WHOLE_ORDER.read(given.get("order", 0))
    members = [
        _Member(
            f"degree={n}",
            {"degree": Fraction(n), "order": Fraction(m)},
            Fraction(2 * math.perm(n + m, 2 * m), 2 * n + 1),
        )
        for n in range(m, m + count)
    ]
    return _Family(members, "x")


def _cone(ctx: Context, count: int, given: Mapping[str, Any]) -> _Family:
    modes = [_evaluate(ctx, "cone-mode", {**given, "index": k + 1}) for k in range(count)]
    members = [
        _Member(
            f"index={mode.inputs['index']}",
            {**mode.inputs, "degree": to_number(mode.text("degree"))},
            to_number(mode.text("norm")),
        )
        for mode in modes
    ]
    with LOCK:
        return _Family(members, "x", cos(ctx, modes[0].inputs["theta0"]))


def _spheroidal(ctx: Context, count: int, given: Mapping[str, Any]) -> _Family:
    m = _WHOLE_ORDER.convert(given.get("m", 0))
    results = [
        _evaluate(ctx, "spheroidal-angular", {**given, "n": n, "eta": 0})
        for n in range(m, m + count)
    ]
    members = [_Member(f"n={r.inputs['n']}", r.inputs, to_number(r.text("norm"))) for r in results]
    return _Family(members, "eta")


_FAMILIES = {
    "ferrers-p": (_ferrers, ("order",)),
    "cone-mode": (_cone, ("boundary", "order", "theta0")),
    "spheroidal-angular": (_spheroidal, ("shape", "m", "c", "normalization")),
}


def _faults(
    ctx: Context, family: _Family, call: Callable[..., Any], nodes: int, norms: bool
) -> dict[str, Real]:
    """The overlap of each pair over the root of their norms, and each norm's relative error."""
    with LOCK:
        rule = rule_on(ctx, family.low, 1, nodes)
    returned = [
        [call({**member.inputs, family.variable: exact(x)}) for x, _ in rule]
        for member in family.members
    ]
    faults = {}
    with LOCK:
        roots = [ctx.sqrt(weight) for _, weight in rule]
        rows = [
            [r * as_number(ctx, v) for r, v in zip(roots, row, strict=True)] for row in returned
        ]
        squares = [abs(ctx.fdot(row, row, conjugate=True)) for row in rows]
        for j, k in itertools.combinations(range(len(rows)), 2):
            overlap, scale = ctx.fdot(rows[j], rows[k], conjugate=True), squares[j] * squares[k]
            name = f"the overlap of {family.members[j].label} and {family.members[k].label}"
            faults[name] = abs(overlap) / ctx.sqrt(scale) if scale else ctx.inf
        for member, square in zip(family.members, squares, strict=True) if norms else ():
            faults[f"the norm of {member.label}"] = abs(square / real(ctx, member.norm) - 1)
        return {name: fault if ctx.isfinite(fault) else ctx.inf for name, fault in faults.items()}


def assert_orthogonal(
    quantity: str,
    function: Callable[..., Any],
    /,
    *,
    count: int = 5,
    rtol: NumberLike = 1e-10,
    norms: bool = True,
    exact: bool = False,
    **inputs: Any,
) -> None:
    """Assert, by Gauss-Legendre quadrature, that the first functions of a family are orthogonal.

    Args:
        quantity: `ferrers-p` (give `order`), `cone-mode` (`boundary`, `order`, `theta0`) or
            `spheroidal-angular` (`shape`, `m`, `c`, `normalization`).
        function: returns P from `degree`, `order` and `x`, or S from the spheroidal inputs. For a
            cone, the degree is hiprec's; a function may take `index` and find its own instead.
        count: how many functions, from the lowest degree.
        rtol: the overlap allowed, relative to the root of the two norms, and the error of a norm.
        norms: whether to check the norms too.
        exact: pass the inputs as `Fraction` and `Angle`, not as doubles.
    """
    __tracebackhide__ = True
    name = quantity.replace("_", "-")
    if name not in _FAMILIES:
        raise unknown_name("orthogonal family", quantity, _FAMILIES)
    build, allowed = _FAMILIES[name]
    for key in inputs.keys() - allowed:
        raise unknown_name(f"input of the {name} family", key, allowed)
    limit = RTOL.read(rtol)
    ctx = checking_context(limit)
    family = build(ctx, _COUNT.read(count), inputs)
    earlier: dict[str, Real] = {}
    for nodes in _NODE_COUNTS:
        faults = _faults(ctx, family, Caller(function, exact), nodes, norms)
        fault, worst = max((fault, key) for key, fault in faults.items())
        if fault <= real(ctx, limit):
            return
        is_settled = ctx.isinf(fault) or abs(earlier.get(worst, 0) - fault) < fault / 100
        if is_settled:
            break
        earlier = faults
    doubt = (
        "" if is_settled else f"; it still changes at {nodes} nodes, from noise or too few nodes"
    )
    raise AssertionError(
        f"{worst} is off by {ctx.nstr(fault, 2)}, which is not within rtol={float(limit):g}{doubt}"
    )
