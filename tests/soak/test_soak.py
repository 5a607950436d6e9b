import csv
import os
import shlex
import sys
from dataclasses import replace
from decimal import Decimal

import pytest

from hiprec import AccuracyError
from hiprec._catalog import registry
from hiprec._cli.main import run
from hiprec._soak import judging
from hiprec._soak.judging import Tally, TrialReport, run_trial
from hiprec._soak.trials import Trial, trials
from hiprec._tables.grid import read_assignments

LEGENDRE = registry.find_quantity("legendre-p")
needs_fork = pytest.mark.skipif(sys.platform != "linux", reason="a planted fault must be inherited")


def test_trials_depend_on_the_seed_and_the_quantity_alone():
    bessel = registry.find_quantity("spherical-bessel")
    alone = list(trials([LEGENDRE], 40, 3, 50))
    assert alone == list(trials([bessel, LEGENDRE], 80, 3, 50))[1::2]
    assert alone != list(trials([LEGENDRE], 40, 4, 50))
    for trial in alone:
        assert read_assignments(shlex.split(trial.command)[3:-2]) == trial.inputs
        assert LEGENDRE.read(trial.inputs)


def test_a_stated_limit_leaves_digits_to_compare_with():
    limited = replace(LEGENDRE, most_digits=lambda **_: 16)
    assert {trial.digits for trial in trials([limited], 80, 0, 50)} == set(range(1, 9))


@pytest.fixture
def soak(capsys):
    def soak(*arguments):
        status = run(
            ["soak", "legendre-p", "--count=4", "--seed=1", "--jobs=1", "--format=csv", *arguments]
        )
        table, points = capsys.readouterr()
        counts = list(csv.DictReader(table.splitlines()))[-1]
        found = {key: int(text) for key, text in list(counts.items())[2:] if int(text or 0)}
        return status, found, points.splitlines()

    return soak


def test_a_sound_quantity(soak):
    status, counts, points = soak()
    assert (status, counts["agreed"], points) == (0, 4, [])
    assert counts["certified"] > 0


def spin(ctx, **_):
    while True:
        pass


def refuse(ctx, **_):
    raise AccuracyError("no")


def truncated_by_the_digits(ctx, *, size, **_):
    """Two runs agree on a value that is wrong, until more digits are asked for."""
    return dict.fromkeys(LEGENDRE.outputs, 0) | {"p": ctx.pi * size}


@needs_fork
@pytest.mark.parametrize(
    ("changes", "status", "verdict", "remark"),
    [
        (
            {"kernel": truncated_by_the_digits, "sizes": lambda digits, **_: [digits] * 4},
            1,
            "disagreed",
            "disagreed: p = ",
        ),
        (
            {"kernel": lambda ctx, **_: dict.fromkeys(LEGENDRE.outputs, +ctx.pi)},
            1,
            "disagreed",
            "Arb",
        ),
        ({"kernel": lambda ctx, **_: [][0]}, 1, "crashed", "IndexError"),
        ({"kernel": lambda ctx, **_: os._exit(1)}, 1, "crashed", "the process died"),
        ({"most_digits": lambda **_: 1 // 0}, 1, "crashed", "ZeroDivisionError"),
        ({"kernel": refuse}, 0, "refused", "refused: no"),
        ({"kernel": spin}, 0, "timed_out", "no result in 0.2 s"),
    ],
)
def test_a_planted_fault_is_found(soak, monkeypatch, changes, status, verdict, remark):
    monkeypatch.setitem(registry._found, "legendre-p", replace(LEGENDRE, **changes))
    if "sizes" in changes:  # This fault is for the run with more digits to find.
        monkeypatch.setattr("hiprec._catalog.certificates.can_certify", lambda _: False)
    seconds = "--seconds=0.2" if verdict == "timed_out" else "--seconds=60"
    found = soak(seconds, "--show=refused", "--show=timed-out")
    assert found[:2] == (status, {verdict: 4})
    assert len(found[2]) == 4
    assert all(line.startswith("hiprec eval legendre-p ") and remark in line for line in found[2])


def test_some_trials_are_spelled_twice_and_some_are_on_a_resonance():
    drawn = list(trials([registry.find_quantity("sphere-scattering")], 40, 0, 50))
    texts = [at for trial in drawn if trial.respelled for at in (trial.inputs, trial.respelled)]
    assert any("radius" in at for at in texts) and any("pi" in at.get("ka", "") for at in texts)
    assert any(
        trial.inputs.get("density_ratio") == "1" and len(trial.inputs["ka"]) > 30 for trial in drawn
    )


def test_short_inputs_are_never_tuned_to_a_resonance(monkeypatch):
    monkeypatch.setattr("hiprec._soak.trials._RESONANCE_ODDS", 1)
    drawn = trials([registry.find_quantity("sphere-scattering")], 4, 0, 50, short=True)
    assert any("theta" in each.inputs for each in drawn)  # A resonant sphere is given none.


@pytest.mark.parametrize(
    ("other", "verdict"), [("{sqrt(9)}", "agreed"), ("3.001", "disagreed"), ("three", "disagreed")]
)
def test_a_spelling_that_changes_the_outcome_is_a_fault(other, verdict):
    trial = Trial("legendre-p", {"degree": "2.5", "x": "3"}, 9, {"degree": "5/2", "x": other})
    assert run_trial(60, trial).verdict == verdict


TIP = Trial("infinite-cone-scattering", {"boundary": "soft", "theta0": "150deg"}, 6)


def soak_of(monkeypatch, *points):
    monkeypatch.setattr("hiprec._cli.soak.trials", lambda *_: iter(points))
    return run(["soak", *(each.quantity for each in points), f"--count={len(points)}", "--jobs=1"])


def test_the_count_and_the_slowest_points(monkeypatch, capsys):
    proved = Trial("legendre-p", {"degree": "2.5", "x": "3"}, 9)
    alone, refused = (Trial("creeping-wave", {"ka": ka}, 9) for ka in ("5", "-5"))
    assert soak_of(monkeypatch, proved, TIP, TIP._replace(digits=13), alone, refused) == 0
    table, messages = (" ".join(each.split()) for each in capsys.readouterr())
    assert (
        "Of 5 points, 1 were proved, 2 confirmed by a witness, 1 only compared with themselves, "
        "1 not judged, and 0 faulty. Witnesses confirmed 6 to "
    ) in table
    assert messages.count("slowest") == 3
    assert "s: hiprec eval infinite-cone-scattering boundary=soft " in messages


def test_the_digits_that_witnesses_confirmed_are_counted_by_quantity():
    tally, other = Tally(), TIP._replace(quantity="disk-field")
    for trial, digits in ((TIP, 9), (TIP, 4), (other, 20), (TIP, 6)):
        tally.add(trial, TrialReport("agreed", evidence="confirmed", digits=digits))
    tally.add(other._replace(quantity="disk-coefficient"), TrialReport("agreed", evidence="zero"))
    assert [row[-5:] for row in tally.document("").rows] == [
        ["3", "0", "4", "6", "9"],
        ["1", "0", "20", "20", "20"],
        ["0", "1", "", "", ""],
        ["4", "1", "4", "6", "20"],
    ]
    assert "4 confirmed by a witness, 1 were zeros that it did not contradict, 0 only" in (
        tally.summary()
    )


@pytest.mark.parametrize(("n", "evidence", "digits"), [("1", "zero", 0), ("2", "confirmed", 5)])
def test_an_exact_zero_is_not_counted_as_confirmed_digits(n, evidence, digits):
    body = {"boundary": "soft", "c": "0.5", "axis_ratio": "2"}
    trial = Trial("spheroid-t-matrix", {**body, "m": "0", "n": n, "n_incident": "0"}, 5)
    report = run_trial(60, trial)
    assert (report.verdict, report.evidence, report.digits) == ("agreed", evidence, digits)


def planted(monkeypatch, change):
    """The soak's results get `change(decimals, digits)` laid over their outputs."""
    sound = judging._evaluated

    def spoiled(quantity, inputs, digits):
        result = sound(quantity, inputs, digits)
        return replace(result, decimals={**result.decimals, **change(result.decimals, digits)})

    monkeypatch.setattr(judging, "_evaluated", spoiled)


def test_an_output_that_the_witness_leaves_out_is_compared_with_more_digits(monkeypatch):
    planted(monkeypatch, lambda _, digits: {"beta": Decimal(1 / digits).quantize(Decimal("0.001"))})
    body = {"boundary": "conductor", "c": "0.1", "axis_ratio": "2", "incidence": "30deg"}
    report = run_trial(60, Trial("spheroid-coefficient", {**body, "m": "-1", "n": "1"}, 3))
    assert (report.verdict, report.detail[:12]) == ("disagreed", "beta = 0.333")


def test_a_false_zero_behind_a_caveat_is_not_counted_as_a_zero(monkeypatch):
    planted(monkeypatch, lambda decimals, _: dict.fromkeys(decimals, Decimal(0)))
    truncated = {"boundary": "conductor", "c": "0.1", "axis_ratio": "2", "n": "1", "terms": "3"}
    report = run_trial(60, Trial("spheroid-coefficient", truncated, 3))
    assert (report.verdict, report.evidence) == ("agreed", None)


def test_short_inputs_and_a_least_count_of_digits():
    def drawn(short):
        return list(trials([registry.find_quantity("spheroid-scattering")], 30, 0, 24, 20, short))

    def longest(some):
        return max(
            len(text) for each in some if not each.respelled for text in each.inputs.values()
        )

    short = drawn(True)
    assert longest(short) < 30 < longest(drawn(False))
    assert {20, 24} <= {each.digits for each in short} - {7, 15} <= set(range(20, 25))
    materials = [each.inputs["boundary"] for each in short]
    assert min(map(materials.count, ("dielectric", "fluid"))) >= 3


@needs_fork
def test_a_wrong_formula_that_every_precision_repeats_is_found_by_the_witness(monkeypatch, capsys):
    sound = registry.find_quantity(TIP.quantity)

    def doubled(ctx, **point):
        return {name: value and 2 * value for name, value in sound.kernel(ctx, **point).items()}

    monkeypatch.setitem(registry._found, sound.name, replace(sound, kernel=doubled))
    assert soak_of(monkeypatch, TIP) == 1
    assert "# disagreed: with --cross-check" in capsys.readouterr().out


def test_the_total_time_is_limited(capsys):
    assert run(["soak", "legendre-p", "--count=100000000", "--minutes=0.003", "--jobs=1"]) == 0
    assert "the time was up after" in capsys.readouterr().err


def test_a_printed_point_runs(soak):
    for line in soak("--show=agreed")[2]:
        assert run(shlex.split(line, comments=True)[1:]) == 0


def test_an_interrupted_soak_shows_its_counts(monkeypatch, capsys):
    def interrupted(trials, *_):
        yield next(trials), TrialReport("agreed")
        raise KeyboardInterrupt

    monkeypatch.setattr("hiprec._cli.soak.judgements", interrupted)
    assert run(["soak", "legendre-p"]) == 130
    assert "Of 1 points, 0 were proved" in capsys.readouterr().err


@pytest.mark.parametrize(
    "argument",
    [
        "nothing",
        "--minutes=0",
        "--minutes=nan",
        "--seconds=0",
        "--seconds=nan",
        "--count=0",
        "--fewest-digits=51",
    ],
)
def test_bad_input(argument):
    assert run(["soak", argument]) == 2
