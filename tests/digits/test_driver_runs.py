"""Kernels built to mislead the driver, each of which needs one of its precautions."""

from decimal import Decimal
from fractions import Fraction

import pytest

from hiprec import AccuracyError
from hiprec._digits.driver import Estimate, establish, establish_truncated, starting_bits
from hiprec._errors import PrecisionShortfall
from hiprec._exact.angle import Angle
from hiprec._exact.complex_rational import ComplexRational


def noisy(ctx, lost):
    """1.25, with the error of a kernel that loses these many bits."""
    return 1.25 + ctx.ldexp(1, min(0, lost - ctx.prec)) * (1 + ctx.prec // 32 % 3)


@pytest.mark.parametrize("digits", [3, 12, 40])
@pytest.mark.parametrize("lost", [30, 60, 100, 300])
def test_rounding_errors_are_seen_at_any_precision(digits, lost):
    found = establish(lambda ctx: {"v": noisy(ctx, lost)}, digits, starting_bits(digits))
    assert found == ({"v": Decimal("1.25")}, False)


@pytest.mark.parametrize("before", [None, {"v": None}, {"v": 1}])
def test_a_run_with_nothing_to_compare_it_to_is_not_believed(before):
    def kernel(ctx):
        if ctx.prec > 64:
            return {"v": noisy(ctx, 80), "w": +ctx.pi}
        if before is None:
            raise PrecisionShortfall("too coarse")
        return {**before, "w": +ctx.pi}

    assert establish(kernel, 10, 64).values["v"] == Decimal("1.25")


@pytest.mark.parametrize("names", ["ab", "ba"])
@pytest.mark.parametrize("error", [0.3e-9, 1.1e-9])
def test_one_output_that_just_falls_short_refuses_them_all(names, error):
    def kernel(ctx):
        values = {"a": Estimate(ctx.pi**2, ctx.mpf(error)), "b": +ctx.e}
        return {name: values[name] for name in names}

    with pytest.raises(AccuracyError, match=" of a were") as refusal:
        establish(kernel, 10, 64)
    assert 7 <= refusal.value.digits_reached <= 9


def test_a_kernel_that_never_runs_has_reached_no_digit():
    with pytest.raises(AccuracyError) as refusal:
        establish(lambda ctx: {"v": ctx.one / 0}, 10, 64)
    assert refusal.value.digits_reached == 0


@pytest.mark.parametrize("gap", [100, 200])
def test_a_value_beside_a_tie_gets_further_runs(gap):
    def kernel(ctx):
        return {"up": 0.125 + ctx.ldexp(1, -gap), "down": 0.375 - ctx.ldexp(1, -gap), "e": +ctx.e}

    assert list(map(str, establish(kernel, 2, 64).values.values())) == ["0.13", "0.37", "2.7"]


def test_the_first_precision_covers_each_part_of_an_input_and_a_declared_loss():
    tiny, one = Fraction(1, 2**500), Fraction(1)
    for value in (tiny, Angle(one, tiny), Angle(tiny, one), ComplexRational(one, tiny)):
        assert starting_bits(5, [one, value, "soft"]) > 1016
    assert starting_bits(100, lost_bits=1000) > 1348


def test_a_truncation_that_comes_to_lose_bits_has_its_precision_settled_anew():
    def kernel(ctx, size):
        return {"v": noisy(ctx, 600) if size else ctx.mpf(3)}

    assert establish_truncated(kernel, range(5), 10, 64) == ({"v": Decimal("1.25")}, False)


@pytest.mark.parametrize("needed", [0, 400])
def test_no_two_runs_that_are_compared_share_a_precision(needed):
    runs = []

    def kernel(ctx, size):
        runs.append(ctx.prec)
        if size >= 30 and ctx.prec < needed:
            raise PrecisionShortfall("too coarse")
        return {"v": ctx.pi + ctx.ldexp(1, -size)}

    found = establish_truncated(kernel, [10, 20, 30, 50, 60], 10, 64)
    assert found.values["v"] == Decimal("3.141592654")
    assert runs[:3] == sorted(set(runs[:3])) and runs[-3:] == sorted(set(runs[-3:]))


def test_a_truncation_beside_a_tie_gets_further_sizes_while_there_are_any():
    def kernel(ctx, size):
        return {"v": 0.125 + ctx.ldexp(1, -30) - ctx.ldexp(1, -size)}

    assert establish_truncated(kernel, [12, 20, 28, 40, 50], 2, 64).values["v"] == Decimal("0.13")
    assert establish_truncated(kernel, [12, 20], 2, 64) == ({"v": Decimal("0.12")}, False)


def test_a_true_tie_does_not_use_up_the_sizes():
    sizes = iter(range(20))
    found = establish_truncated(lambda ctx, _: {"v": ctx.mpf(0.125)}, sizes, 2, 64)
    assert found == ({"v": Decimal("0.12")}, False) and next(sizes) < 6


def test_an_exact_result_needs_no_second_size():
    assert establish_truncated(lambda *_: {"v": 0}, [1], 5, 64) == ({"v": 0}, True)


@pytest.mark.parametrize("is_truncated", [False, True])
def test_one_exact_output_does_not_vouch_for_the_others(is_truncated):
    def kernel(ctx, size=None):
        return {"zero": 0, "v": noisy(ctx, 100)}

    if is_truncated:
        found = establish_truncated(kernel, range(3), 10, 64)
    else:
        found = establish(kernel, 10, 64)
    assert found == ({"zero": 0, "v": Decimal("1.25")}, False)


def test_a_true_tie_goes_to_even_after_a_few_runs():
    runs = []

    def kernel(ctx):
        runs.append(ctx.prec)
        return {"v": ctx.mpf(0.375)}

    assert establish(kernel, 2, 64).values["v"] == Decimal("0.38") and max(runs) < 512
