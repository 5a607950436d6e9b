"""Tested on √z cot √z, the flux over the value at x = 1 of sin(x√z)."""

import pytest

from hiprec._errors import AccuracyError
from hiprec._numerics.herglotz import Interpolant, Sample, choose_nodes
from hiprec._numerics.herglotz_roots import poles, zeros
from tests.support import assert_close, oracle_context

BITS = 400
POLES = [(1, 1), (8, 4)]  # Weights and places.
ctx = oracle_context(120)
POINTS = [*(k * k + 0.5 for k in range(12)), *(-round(1.5**k) for k in range(1, 50))]


def exact(z):
    return ctx.re(ctx.sqrt(z) * ctx.cot(ctx.sqrt(z)))


def sample(z):
    z = ctx.mpf(z)
    g = exact(z)
    return Sample(z, g, (g * g - g + z) / (2 * z))


def value(g, z):
    top, bottom, _ = g.at(ctx, ctx.convert(z))
    return top / bottom


def places(roots):
    return [root.z for root in roots]


@pytest.fixture(scope="module")
def g():
    samples = [sample(z) for z in POINTS]
    chosen = choose_nodes(samples, [40] * len(samples), BITS)
    return Interpolant([samples[i] for i in sorted(chosen)], BITS)


def test_few_nodes_give_the_accuracy_asked_at_all_samples(g):
    assert g.node_count < 0.9 * len(POINTS)
    for z in POINTS:
        # The error is about the squared norm of the misfit, and ‖u‖² is −g′.
        assert_close(value(g, z), exact(z), 11, scale=abs(z) * sample(z).descent)


def test_it_is_galerkins_method():
    """The twin: stiffness and mass matrices of sinh(τx)/sinh τ, by quadrature."""
    taus, z, low = (1, 3, 7), 5, oracle_context(30)

    def entry(a, b):
        def integrand(x):
            return a * b * low.cosh(a * x) * low.cosh(b * x) - z * low.sinh(a * x) * low.sinh(b * x)

        return low.quad(integrand, [0, 1]) / (low.sinh(a) * low.sinh(b))

    expected = 1 / sum(low.lu_solve([[entry(a, b) for b in taus] for a in taus], [1, 1, 1]))
    assert_close(value(Interpolant([sample(-tau * tau) for tau in taus], BITS), z), expected, 24)


def test_poles_and_zeros_interlace_and_begin_with_the_true_ones(g):
    below, above = places(zeros(ctx, [g], 200)), places(poles(ctx, g, 200))
    merged = sorted(below + above)
    assert merged[::2] == below and merged[1::2] == above
    for k, root in enumerate(merged[:6], 1):
        assert_close(root, (k * ctx.pi / 2) ** 2, 12)
    for root in below:
        assert abs(value(g, root)) < 1e-55 * ctx.sqrt(root)


def test_a_shared_pole_is_a_zero_of_the_sum(g):
    expected = sorted(places(zeros(ctx, [g], 200) + poles(ctx, g, 200)))
    for root, other in zip(places(zeros(ctx, [g, g], 200)), expected, strict=True):
        assert_close(root, other, 58)


@pytest.mark.parametrize("accuracy", [100, 200, 250, 300])
def test_a_root_brings_what_an_evaluation_there_gives(g, accuracy):
    other = Interpolant([sample(-k * k) for k in (1, 3, 9, 27)], BITS)
    for root in zeros(ctx, [g, other], accuracy):
        for (p, q, squared_norm), each in zip(root.evaluations, (g, other), strict=True):
            true = each.at(ctx, root.z)
            assert abs(squared_norm / true.squared_norm - 1) < 2 ** -(accuracy // 2)
            size = abs(true.p) + abs(true.q) * ctx.sqrt(root.z)
            assert abs(p - true.p) + abs(q - true.q) * ctx.sqrt(root.z) < size * 2**-accuracy


def test_samples_of_no_decreasing_function_are_refused():
    first, second = sample(-1), sample(-4)
    with pytest.raises(AccuracyError, match="not consistent"):
        Interpolant([first, second._replace(descent=second.descent / 2)], BITS)


def test_a_sample_on_a_pole_of_the_reduction_waits_for_another_node():
    """The chord from z = 0 to z = 3 has the slope at 0, which makes g₂(3) infinite."""

    def rational(z):
        terms = [(weight, pole - ctx.mpf(z)) for weight, pole in POLES]
        return Sample(
            ctx.mpf(z),
            -z - sum(w / gap for w, gap in terms),
            1 + sum(w / gap**2 for w, gap in terms),
        )

    g = Interpolant([rational(z) for z in (0, 3, -2)], BITS)
    assert_close(value(g, 7), rational(7).value, 40)
