import math
import os
import sys

import pytest

from benchmarks import grade_scipy
from benchmarks.grade_scipy import BEGIN, END, ORDINARY, SUBJECTS, figures, grade, rewrite
from hiprec.testing import compare, golden_cases


@pytest.mark.parametrize("name", SUBJECTS)
def test_scipy_is_called_in_the_right_convention(name):
    """A wrong call would leave hardly a digit, where the parameters are small and it is sound."""
    subject = SUBJECTS[name]

    def is_mild(case):
        sizes = [abs(value) for value in case.floats.values() if not isinstance(value, str)]
        return case.tag in ORDINARY and subject.takes(**case.floats) and max(sizes) <= 10

    cases = golden_cases(subject.quantity, where=is_mild, extended=True)
    digits = sorted(each.digits for each in compare(subject.call, cases, subject.outputs))
    assert len(digits) >= 4
    assert digits[3 * len(digits) // 4] > 8


@pytest.mark.skipif(sys.platform != "linux", reason="a planted fault must be inherited")
def test_an_abort_and_a_nan_are_counted_apart(monkeypatch, tmp_path):
    real = SUBJECTS["pro_cv"]

    def call(m, n, c):
        return os._exit(1) if c == 2 else math.nan if c == 0 else real.call(m, n, c)

    def takes(shape, m, n, c):
        return shape == "prolate" and (m, n, c) in {(0, 0, 2), (0, 0, 0), (2, 7, 12.5)}

    monkeypatch.setitem(grade_scipy.SUBJECTS, "pro_cv", real._replace(call=call, takes=takes))
    grades = grade("pro_cv")
    assert sorted(each.failure for each in grades) == ["", "NaN", "aborted"]
    page = tmp_path / "page.md"
    page.write_text(f"before\n{BEGIN}\nold\n{END}\nafter\n")
    rewrite(page, figures({"pro_cv": grades}))
    text = page.read_text(encoding="utf-8")
    assert "- `pro_cv` at `m=0 n=0 c=2`" in text
    assert "old" not in text
    assert text.startswith("before\n") and text.endswith("after\n")
