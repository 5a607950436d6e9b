"""A reference's value for one row, as an interval."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from hiprec._audit.model import Entry, Reference
from hiprec._audit.outcomes import Outcome, Outcomes
from hiprec._audit.scope import Point, Scope, evaluate
from hiprec._numerics.errors import InputError
from hiprec._numerics.formula import Formula, Name, Node, Operation
from hiprec._numerics.formula_functions import Value
from hiprec._numerics.intervals import (
    Interval,
    enclose,
    ends,
    established,
    interval_context,
    is_complex,
    leading_digits,
)
from hiprec._numerics.rounding import round_exact

# For each combination of a sweep: the row there, and the point of each call.
Plan: TypeAlias = list[tuple[Scope, dict[str, Point]]]


class Computed(NamedTuple):
    """A reference, or with no `value` the `reason` why there is none.

    With a value, `reason` says why it can be made no finer, if it cannot.
    """

    value: Interval | None
    shown: Decimal | None = None
    scale: Interval | None = None
    reason: str = ""
    remark: str = ""
    bad_input: bool = False


@dataclass(frozen=True, slots=True)
class Request:
    """A reference wanted for a row. `adjust` changes the inputs, to try another convention."""

    entry: Entry
    reference: Reference
    scope: Scope
    adjust: Callable[[Mapping[str, Any]], Mapping[str, Any]] | None = None

    def plan(self, digits: int) -> Plan:
        """The points that it takes; raises `InputError` for a bad row."""
        calls = self.reference.used_calls
        plan = []
        for scope in self.scope.over(self.entry.sweep):
            points = {name: scope.point(call, digits) for name, call in calls.items()}
            if self.adjust:
                inputs = dict(points[""].inputs)
                adjusted = calls[""].quantity.read({**inputs, **self.adjust(inputs)})
                points[""] = points[""]._replace(inputs=tuple(adjusted.items()))
            plan.append((scope, points))
        return plan


class _Unavailable(Exception):
    """An output that was refused, or does not exist at the point."""


def _value(
    formula: Formula, scope: Scope, outcomes: Mapping[str, Outcome], digits: int
) -> tuple[Interval, Decimal | None]:
    iv = interval_context(max([digits, *(outcome.digits for outcome in outcomes.values())]))

    def lookup(name: Name) -> Value:
        if name.kind == "column":
            return scope.number(name)
        outcome = outcomes[name.call]
        output = outcome.decimals.get(name.name)
        if output is None:
            absent = f"{name.name} does not exist at this point"
            raise _Unavailable(absent if outcome.decimals else outcome.refusal)
        return established(iv, output, outcome.digits)

    value = evaluate(iv, formula.root, lookup)
    if isinstance(value, Fraction):
        return enclose(iv, value), round_exact(value, digits)
    if is_complex(value):
        raise InputError(f"{formula.text} is complex here; take its re, im, abs or arg")
    return value, _as_computed(formula, outcomes) or leading_digits(value, digits)


def _as_computed(formula: Formula, outcomes: Mapping[str, Outcome]) -> Decimal | None:
    """An output, or a part of one, with the very digits that were established."""
    root: Node = formula.root
    part = "real"
    if isinstance(root, Operation) and root.function in ("re", "im"):
        part = "real" if root.function == "re" else "imag"
        root = root.operands[0]
    if not isinstance(root, Name) or root.kind != "output":
        return None
    return getattr(outcomes[root.call].decimals[root.name], part)


def compute(request: Request, plan: Plan, store: Outcomes, digits: int) -> Computed:
    """The reference from the outcomes of its plan."""
    reference, pick = request.reference, max if request.entry.take == "max" else min
    found = [(scope, {call: store[at] for call, at in points.items()}) for scope, points in plan]
    try:
        values = [_value(reference.value, scope, outcomes, digits) for scope, outcomes in found]
        best = pick(range(len(values)), key=lambda i: ends(values[i][0])[pick is min])
        scale = _value(reference.scale, *found[best], digits)[0] if reference.scale else None
    except _Unavailable as error:
        return Computed(None, reason=str(error))
    except InputError as error:
        return Computed(None, reason=str(error), bad_input=True)
    value, shown = values[best]
    remarks = []
    if len(values) > 1:
        bounds = [pick(side) for side in zip(*(ends(each) for each, _ in values), strict=True)]
        if tuple(bounds) != ends(value):
            value = value.ctx.mpf(bounds)
            shown = leading_digits(value, digits)
        place = ", ".join(f"{name} = {text}" for name, text in found[best][0].swept.items())
        remarks.append(f"{'largest' if pick is max else 'smallest'} at {place}")
    if any(outcome.out_of_range for outcome in found[best][1].values()):
        remarks.append("outside the approximation's stated range")
    refusals = (each.refusal for _, outcomes in found for each in outcomes.values())
    return Computed(value, shown, scale, next(filter(None, refusals), ""), "; ".join(remarks))
