"""Says where the failures of a comparison lie: by tag, and in the domain."""

import statistics
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from hiprec._catalog.inputs import input_text
from hiprec._exact.complex_rational import ComplexRational
from hiprec.testing._cases import Comparison

# A comparison, and whether it fails.
type Graded = tuple[Comparison, bool]
# A condition on a point in words, the input that it concerns, and whether each comparison meets it.
type Region = tuple[str, str, list[bool]]

_MOST_THRESHOLDS = 100
_MOST_REGIONS = 3


def _count(graded: Sequence[Graded]) -> str:
    digits = [each.digits for each, fails in graded if fails]
    left = f", with a median of {statistics.median(digits):.1f} correct digits" if digits else ""
    return f"{len(digits)} of {len(graded)} fail{left}"


def by_tag(graded: Sequence[Graded]) -> Iterator[str]:
    groups: dict[str, list[Graded]] = {}
    for entry in graded:
        groups.setdefault(entry[0].case.tag, []).append(entry)
    if len(groups) > 1:
        yield "By tag:"
        for tag in sorted(groups, key=lambda tag: -sum(fails for _, fails in groups[tag])):
            yield f"  {tag}: {_count(groups[tag])}"


def _short(value: Any) -> str:
    text = input_text(value)
    unit = text[-3:] if text.endswith(("deg", "rad")) else ""
    return text if len(text) <= 20 or unit == "deg" else f"{float(value)!r}{unit}"


def _thresholds(name: str, label: str, values: Sequence[Any]) -> Iterator[Region]:
    ordered = sorted({value for value in values if value is not None})
    rank = {value: index for index, value in enumerate(ordered)}
    ranks = list(map(rank.get, values))
    for cut in range(1, len(ordered), len(ordered) // _MOST_THRESHOLDS + 1):
        above, below = _short(ordered[cut]), _short(ordered[cut - 1])
        yield f"{label} ≥ {above}", name, [k is not None and k >= cut for k in ranks]
        yield f"{label} ≤ {below}", name, [k is not None and k < cut for k in ranks]


def _regions(name: str, values: Sequence[Any]) -> Iterator[Region]:
    for word in dict.fromkeys(value for value in values if isinstance(value, str)):
        yield f"{name} is {word}", name, [value == word for value in values]
    yield f"{name} is given", name, [value is not None for value in values]
    yield f"{name} is complex", name, [isinstance(value, ComplexRational) for value in values]
    reals = [None if isinstance(value, str | ComplexRational) else value for value in values]
    yield from _thresholds(name, name, reals)
    numbers = [value if hasattr(value, "denominator") else None for value in reals]
    yield f"{name} is not whole", name, [v is not None and v.denominator > 1 for v in numbers]
    if any(value is not None and value < 0 for value in numbers):
        yield from _thresholds(name, f"|{name}|", [v and abs(v) for v in numbers])


def _contrast(graded: Sequence[Graded], inside: Sequence[bool]) -> float:
    """How much a split lowers Gini's impurity; negative if the failures lie mostly outside."""
    sides = [[f for (_, f), at in zip(graded, inside, strict=True) if at == s] for s in (1, 0)]
    if not all(sides):
        return 0
    gap = sum(sides[0]) / len(sides[0]) - sum(sides[1]) / len(sides[1])
    return gap * abs(gap) * len(sides[0]) * len(sides[1])


def where_they_fail(graded: Sequence[Graded], is_taken: Callable[[str], bool]) -> Iterator[str]:
    """The condition on one input that best parts the failures from the rest, then the next."""
    rest, lines = list(graded), list[str]()
    while len(lines) < _MOST_REGIONS and any(fails for _, fails in rest):
        points = [each.case.inputs for each, _ in rest]
        names = dict.fromkeys(name for point in points for name in point)
        regions = (r for name in names for r in _regions(name, [at.get(name) for at in points]))
        words, name, inside = max(regions, key=lambda region: _contrast(rest, region[2]))
        if _contrast(rest, inside) <= 0:
            break
        chosen = [entry for entry, at in zip(rest, inside, strict=True) if at]
        rest = [entry for entry, at in zip(rest, inside, strict=True) if not at]
        remark = "" if is_taken(name) else f" (the function does not take {name})"
        lines.append(f"  {'else ' * bool(lines)}where {words}: {_count(chosen)}{remark}")
    if lines:
        yield from ("In the domain:", *lines, f"  elsewhere: {_count(rest)}")
