"""A file passes through reading, subject, judging, causes and report once, in that order."""

import re
import sys
from pathlib import Path

import pytest

from tests.command import hiprec_command

PACKAGE = Path(__file__).parents[2] / "hiprec"
READING, SUBJECT, JUDGING, CAUSES, REPORT = range(5)
# The first and the last stage in which a module may run; the first pattern that fits it counts.
SPANS = {
    r"_files/reading/(source|code/.*|cells/(?!rows).*)": (READING, READING),
    r"_files/reading/layout/(body|choice|header|headings|skipped)": (READING, READING),
    r"_audit/subject/(own_file|numbers)": (SUBJECT, SUBJECT),
    r"_files/reading/.*|_audit/subject/.*": (READING, SUBJECT),
    r"_audit/judging/.*": (JUDGING, CAUSES),
    r"_audit/causes/.*": (CAUSES, CAUSES),
    r"_audit/report/.*": (REPORT, REPORT),
}
SINES = "x,j\n0.5,0.958851\n1.5,0.646997\n2.5,0.239389\n3.5,-0.10O224\n"
DESCRIPTOR = """format = 1
title = "T"
data = "t.csv"
quantity = "spherical-bessel"
inputs = { order = 0, x = "{x}" }
column = [{ name = "j", value = "j", cause.other = { meaning = "y", value = "y" } }]
plot = [{ x = "2*x", columns = ["j"], curve = { x = "1..3" } }]
"""


def spans_entered(line):
    """The module and the span of each function of a stage that the command calls, in order."""
    entered = []

    def note(code, _):
        found = re.fullmatch(r".*/hiprec/(.*)\.py", Path(code.co_filename).as_posix())
        span = found and next((s for p, s in SPANS.items() if re.fullmatch(p, found[1])), None)
        if not span or code.co_name == "<module>":
            return sys.monitoring.DISABLE
        return entered.append((f"{found[1]}:{code.co_name}", *span))

    monitoring, tool = sys.monitoring, sys.monitoring.PROFILER_ID
    events = monitoring.events.PY_START, monitoring.events.PY_RESUME
    monitoring.use_tool_id(tool, "stages")
    try:
        for event in events:
            monitoring.register_callback(tool, event, note)
        monitoring.set_events(tool, sum(events))
        assert hiprec_command(f"audit {line} --jobs 1").status in (0, 1)
    finally:
        monitoring.free_tool_id(tool)
    return entered


@pytest.mark.parametrize(
    "line",
    [
        "t.csv --quantity spherical-bessel order=0 --output t.html",
        "t.csv --quantity spherical-bessel order=1 --tolerance 4ulp --format json",
        "t.py --quantity spherical-bessel order=0 x={2*h} --format csv",
        "t.toml --plot t.svg",
    ],
)
def test_no_stage_runs_once_a_later_one_has_begun(line, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("hiprec._audit.api.draw", lambda *_: None)
    files = {"t.csv": SINES, "t.toml": DESCRIPTOR, "t.py": "h = [0.5, 1]\nj = [0.8415, 0.4564]\n"}
    for name, text in files.items():
        Path(name).write_text(text, encoding="utf-8")
    hiprec_command(f"audit {line} --jobs 1")  # What is imported lazily is loaded by now.
    reached, late = [READING], []
    for function, first, last in spans_entered(line):
        reached += [first] * (first > reached[-1])
        late += [function] * (last < reached[-1])
    assert (reached, late) == ([READING, SUBJECT, JUDGING, CAUSES, REPORT], [])


@pytest.mark.parametrize(
    ("layer", "order"),
    [
        ("_audit", "model subject judging causes report result api"),
        ("_files.reading", "source cells code layout table columns points"),
    ],
)
def test_no_part_imports_a_later_one(layer, order):
    folder, order = PACKAGE.joinpath(*layer.split(".")), order.split()
    for place, part in enumerate(order):
        paths = list((folder / part).glob("*.py")) or [folder / f"{part}.py"]
        text = "".join(path.read_text(encoding="utf-8") for path in paths)
        assert not set(re.findall(rf"from hiprec\.{layer}\.(\w+)", text)) & set(order[place + 1 :])


@pytest.mark.parametrize("part", ["model", "judging", "causes", "report"])
def test_nothing_after_the_subject_imports_the_reader(part):
    paths = list((PACKAGE / "_audit" / part).glob("*.py"))
    text = "".join(path.read_text(encoding="utf-8") for path in paths)
    assert paths
    assert not re.findall(r"hiprec\._files\.reading|hiprec\._audit\.subject", text)
