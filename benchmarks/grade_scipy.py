"""Grades SciPy's special functions on the golden set, and rewrites the figures in docs/findings/scipy.md.

Run as `python -m benchmarks.grade_scipy`. SciPy runs in subprocesses, since some inputs abort it.
"""

import argparse
import math
import platform
import statistics
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import scipy
from scipy import special
from tabulate import tabulate

from hiprec._files.writing.files import text_output
from hiprec._soak.isolation import Lost, isolated_map
from hiprec.testing import Comparison, GoldenCase, compare, golden_cases

PAGE = Path(__file__).resolve().parent.parent / "docs" / "findings" / "scipy.md"
BEGIN, END = "<!-- figures: begin -->", "<!-- figures: end -->"
_SECONDS = 10
_GOOD_DIGITS, _POOR_DIGITS = 12, 6


class Subject(NamedTuple):
    """A SciPy function, the outputs that it returns, and which inputs it is documented to take."""

    quantity: str
    outputs: tuple[str, ...]
    call: Callable[..., Any]
    takes: Callable[..., bool]


def _spherical(name: str, outputs: tuple[str, str]) -> Subject:
    function = getattr(special, name)
    return Subject(
        "spherical-bessel",
        outputs,
        lambda order, x: [function(int(order), x, derivative) for derivative in (False, True)],
        lambda order, x: order >= 0 and order.is_integer(),
    )


def _spheroidal(prefix: str, wanted: str) -> dict[str, Subject]:
    cv, ang1, rad1, rad2 = (getattr(special, prefix + n) for n in ("cv", "ang1", "rad1", "rad2"))

    def takes_angular(shape: str, eta: float, normalization: str, **_: Any) -> bool:
        return shape == wanted and abs(eta) < 1 and normalization == "flammer"

    def radial(function: Callable[..., Any], outputs: tuple[str, str]) -> Subject:
        return Subject(
            "spheroidal-radial",
            outputs,
            lambda m, n, c, xi: function(m, n, c, xi),
            lambda shape, xi, **_: shape == wanted and (xi > 1 or shape == "oblate"),
        )

    return {
        prefix + "cv": Subject(
            "spheroidal-eigenvalue",
            ("eigenvalue",),
            lambda m, n, c: cv(m, n, c),
            lambda shape, **_: shape == wanted,
        ),
        prefix + "ang1": Subject(
            "spheroidal-angular",
            ("s", "ds"),
            lambda m, n, c, eta: ang1(m, n, c, eta),
            takes_angular,
        ),
        prefix + "rad1": radial(rad1, ("r1", "dr1")),
        prefix + "rad2": radial(rad2, ("r2", "dr2")),
    }


SUBJECTS = {
    "lpmv": Subject(
        "ferrers-p",
        ("p",),
        lambda degree, order, x: special.lpmv(order, degree, x),
        lambda order, x=None, **_: x is not None and order.is_integer(),
    ),
    "spherical_jn": _spherical("spherical_jn", ("j", "dj")),
    "spherical_yn": _spherical("spherical_yn", ("y", "dy")),
    **_spheroidal("pro_", "prolate"),
    **_spheroidal("obl_", "oblate"),
}


class Grade(NamedTuple):
    """The worst of a case's outputs, or why there is none: `NaN` or `aborted`."""

    case: GoldenCase
    worst: Comparison | None
    failure: str = ""


def _compare(task: tuple[str, GoldenCase]) -> list[Comparison]:
    subject = SUBJECTS[task[0]]
    return compare(subject.call, task[1], subject.outputs)


def _grade(case: GoldenCase, result: list[Comparison] | Lost) -> Grade:
    if isinstance(result, Lost):
        return Grade(case, None, "aborted")
    for each in result:
        if isinstance(each.value, Exception):
            raise each.value
    if any(math.isnan(each.value) for each in result):
        return Grade(case, None, "NaN")
    return Grade(case, max(result, key=lambda each: each.error))


def grade(name: str, directory: Path | None = None) -> list[Grade]:
    subject = SUBJECTS[name]
    cases = golden_cases(
        subject.quantity, where=lambda case: subject.takes(**case.floats), directory=directory
    )
    # A process a case: a call that corrupts the heap must not be charged to a later one.
    return [
        _grade(case, result)
        for case in cases
        for _, result in isolated_map(_compare, [(name, case)], _SECONDS)
    ]


def _counts(grades: list[Grade]) -> list[object]:
    digits = [each.worst.digits for each in grades if each.worst]
    return [
        len(grades),
        sum(each >= _GOOD_DIGITS for each in digits),
        sum(_POOR_DIGITS <= each < _GOOD_DIGITS for each in digits),
        sum(each < _POOR_DIGITS for each in digits),
        *(sum(each.failure == failure for each in grades) for failure in ("NaN", "aborted")),
        # Beyond a double's 16 digits there is only luck, or an exact zero.
        f"{min(statistics.median(digits), 16):.1f}" if digits else "",
    ]


def _where(case: GoldenCase) -> str:
    inputs = {name: value for name, value in case.floats.items() if not isinstance(value, str)}
    return " ".join(f"{name}={value!r}".removesuffix(".0") for name, value in inputs.items())


def _worst_row(name: str, ordinary: list[Grade]) -> list[str]:
    worst = max((each.worst for each in ordinary if each.worst), key=lambda each: each.error)
    right = worst.case.outputs[worst.output][0].binary64
    values = [repr(float(worst.value)), repr(right), f"{worst.digits:.1f}"]
    return [f"`{name}`", f"`{_where(worst.case)}`", f"`{worst.output}`", *values]


def figures(grades: dict[str, list[Grade]]) -> str:
    """The Markdown between the page's two marks."""
    counts, worst, aborts = [], [], []
    for name, found in grades.items():
        ordinary = [each for each in found if each.case.tag == "ordinary"]
        hard = [each for each in found if each.case.tag != "ordinary"]
        counts += [[f"`{name}`", "ordinary", *_counts(ordinary)], ["", "hard", *_counts(hard)]]
        if any(each.worst for each in ordinary):
            worst.append(_worst_row(name, ordinary))
        aborts += [f"- `{name}` at `{_where(g.case)}`" for g in found if g.failure == "aborted"]
    bands = [f"≥ {_GOOD_DIGITS} digits", f"{_POOR_DIGITS} to {_GOOD_DIGITS}", f"< {_POOR_DIGITS}"]
    count_heads = ["Function", "Cases", "Count", *bands, "NaN", "Aborted", "Median digits"]
    worst_heads = ["Function", "Inputs", "Output", "SciPy", "Correctly rounded", "Digits"]
    return "\n\n".join(
        [
            f"SciPy {scipy.__version__} on {platform.system()} {platform.machine()}.",
            tabulate(counts, count_heads, "github", disable_numparse=True),
            "The worst ordinary case of each function:",
            tabulate(worst, worst_heads, "github", disable_numparse=True),
            f"Calls that ended the process, or ran past {_SECONDS} s:{'' if aborts else ' none.'}",
            "\n".join(aborts),
        ]
    ).rstrip()


def rewrite(page: Path, text: str) -> None:
    before, _, rest = page.read_text(encoding="utf-8").partition(BEGIN)
    _, end, after = rest.partition(END)
    if not end:
        raise SystemExit(f"{page} lacks the marks {BEGIN} and {END}")
    with text_output(page) as stream:
        stream.write(f"{before}{BEGIN}\n\n{text}\n\n{END}{after}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--directory", type=Path, help="a golden set other than the shipped one")
    parser.add_argument("--page", type=Path, default=PAGE, help="the page to rewrite")
    arguments = parser.parse_args()
    text = figures({name: grade(name, arguments.directory) for name in SUBJECTS})
    rewrite(arguments.page, text)
    print(text)


if __name__ == "__main__":
    main()
