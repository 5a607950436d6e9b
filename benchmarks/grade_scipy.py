"""Grades SciPy's special functions on the golden set, and rewrites docs/findings/scipy.md.

Run as `python -m benchmarks.grade_scipy`. SciPy runs in subprocesses, since some inputs abort it.
"""

import argparse
import cmath
import platform
from pathlib import Path
from typing import NamedTuple

import scipy
from tabulate import tabulate

from benchmarks.scipy_subjects import SUBJECTS
from hiprec._files.writing.files import text_output
from hiprec._run.isolation import Lost, isolated_map
from hiprec.testing import Comparison, GoldenCase, compare, golden_cases

PAGE = Path(__file__).resolve().parent.parent / "docs" / "findings" / "scipy.md"
BEGIN, END = "<!-- figures: begin -->", "<!-- figures: end -->"
_SECONDS = 10
_GOOD_DIGITS, _POOR_DIGITS = 12, 6
ORDINARY = ("ordinary", "complex", "normalized", "cylinder")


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
    if any(cmath.isnan(each.value) for each in result):
        return Grade(case, None, "NaN")
    return Grade(case, max(result, key=lambda each: each.error))


def grade(name: str, directory: Path | None = None) -> list[Grade]:
    subject = SUBJECTS[name]
    cases = golden_cases(
        subject.quantity,
        where=lambda case: subject.takes(**case.floats),
        directory=directory,
        extended=True,
    )
    # A process a case: a call that corrupts the heap must not be charged to a later one.
    return [
        _grade(case, result)
        for case in cases
        for _, result in isolated_map(_compare, [(name, case)], _SECONDS)
    ]


def _counts(grades: list[Grade]) -> list[int]:
    digits = [each.worst.digits for each in grades if each.worst]
    return [
        sum(each >= _GOOD_DIGITS for each in digits),
        sum(_POOR_DIGITS <= each < _GOOD_DIGITS for each in digits),
        sum(each < _POOR_DIGITS for each in digits),
        *(sum(each.failure == failure for each in grades) for failure in ("NaN", "aborted")),
    ]


def _where(case: GoldenCase) -> str:
    inputs = {name: value for name, value in case.floats.items() if not isinstance(value, str)}
    return " ".join(f"{name}={value!r}".removesuffix(".0") for name, value in inputs.items())


def _worst_row(name: str, worst: Comparison) -> list[str]:
    right = complex(*(part.binary64 for part in worst.case.outputs[worst.output]))
    values = [f"{each if each.imag else each.real:.9g}" for each in (complex(worst.value), right)]
    return [f"`{name}`", f"`{worst.output}` at `{_where(worst.case)}`", *values]


def figures(grades: dict[str, list[Grade]]) -> str:
    """The Markdown between the page's two marks."""
    counts, worst, aborts = [], [], []
    for name, found in grades.items():
        ordinary = [each for each in found if each.case.tag in ORDINARY]
        hard = [each for each in found if each.case.tag not in ORDINARY]
        pairs = zip(_counts(ordinary), _counts(hard), strict=True)
        counts.append(
            [f"`{name}`", *(f"{one}+{other}" if one or other else "" for one, other in pairs)]
        )
        poor = [each.worst for each in ordinary if each.worst and each.worst.digits < _POOR_DIGITS]
        if poor:
            worst.append(_worst_row(name, max(poor, key=lambda each: each.error)))
        aborts += [f"- `{name}` at `{_where(g.case)}`" for g in found if g.failure == "aborted"]
    bands = [f"≥ {_GOOD_DIGITS} digits", f"{_POOR_DIGITS} to {_GOOD_DIGITS}", f"< {_POOR_DIGITS}"]
    return "\n\n".join(
        [
            f"SciPy {scipy.__version__} on {platform.system()} {platform.machine()}. "
            "Each count is of ordinary+hard cases.",
            tabulate(
                counts, ["Function", *bands, "NaN", "Aborted"], "github", disable_numparse=True
            ),
            f"The worst ordinary case of each function that falls below {_POOR_DIGITS} digits:",
            tabulate(
                worst, ["Function", "Case", "SciPy", "Right"], "github", disable_numparse=True
            ),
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
