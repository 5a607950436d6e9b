"""The caches hit, and what they keep stays within the budget."""

import random
import sys
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import numpy as np
import pytest

from hiprec import _cache
from hiprec._cache import IN_USE, SMALL_ENTRIES, cache_large, cache_sized, cache_small, weight
from hiprec._context import context

BUDGET = 1 << 20
CACHES = [cache_small, cache_sized, cache_large]


@pytest.fixture(autouse=True)
def small_budget(monkeypatch):
    monkeypatch.setattr(_cache, "BUDGET_BYTES", BUDGET)
    monkeypatch.setattr(_cache, "_budget", _cache._Budget())


def counted(cache, make):
    calls = []
    return cache(lambda key: calls.append(key) or make()), calls


def held_after(work):
    tracemalloc.start()
    try:
        return work(), tracemalloc.get_traced_memory()[0]
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("cache", CACHES)
def test_equal_arguments_hit_and_others_miss(cache):
    power = cache(lambda base, exponent=1: [base**exponent])
    assert power(2, exponent=3) is power(2, exponent=3)
    assert power(2) is power(2)
    assert [power(2), power(2, exponent=3), power(2, exponent=4), power(3)] == [[2], [8], [16], [3]]


def test_small_results_are_bounded_in_number():
    compute, calls = counted(cache_small, int)
    for key in [*range(SMALL_ENTRIES + 1), 1, 0]:
        compute(key)
    assert calls == [*range(SMALL_ENTRIES + 1), 0]


def test_a_result_that_was_used_again_outlives_one_that_was_not():
    compute, calls = counted(cache_sized, lambda: bytes(BUDGET * 2 // 5))
    for key in "abacab":
        compute(key)
    assert calls == list("abcb")


@pytest.mark.parametrize(("cache", "count"), [(cache_sized, 1), (cache_large, IN_USE)])
def test_results_in_use_are_kept_though_they_outweigh_the_budget(cache, count):
    compute, calls = counted(cache, lambda: bytes(2 * BUDGET))
    for key in 3 * [*range(count)]:
        compute(key)
    assert calls == [*range(count)]


def test_functions_share_one_budget_and_growth_counts():
    sized, grown = cache_sized(lambda key: bytes(20_000)), cache_large(lambda key: [])

    def work():
        for key in range(300):
            grown(key)
        for key in range(300):
            sized(key)
            grown(key).append(bytes(20_000))

    assert BUDGET / 2 < held_after(work)[1] < 1.2 * BUDGET


@pytest.mark.parametrize(
    "make",
    [
        lambda: [3 ** (20 * n) for n in range(500)],
        lambda: [float(n) for n in range(5000)],
        lambda: {n: (np.ones((30, 30)).T, np.ones(n)) for n in range(200)},
        lambda: [SimpleNamespace(own=bytes(99), shared=s) for s in [bytes(99_999)] * 500],
    ],
)
def test_a_weight_is_near_the_memory_allocated(make):
    value, held = held_after(make)
    assert 0.7 < weight(value, set()) / held < 1.5


def test_a_number_weighs_its_digits_and_not_its_context():
    ctx = context(80_000)
    assert 30_000 < weight((ctx, ctx.one / 3, ctx.mpc(1, 2) / 7), set()) < 32_000


@pytest.mark.parametrize("cache", CACHES[1:])
def test_threads_get_their_own_results_and_keep_the_accounts(cache):
    compute = cache(lambda key: (key, bytes(BUDGET // 8)))
    keys, interval = random.Random(1).choices(range(20), k=3000), sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(4) as pool:
            assert [key for key, _ in pool.map(compute, keys)] == keys
    finally:
        sys.setswitchinterval(interval)
    assert 0 < sum(_cache._budget.weights.values()) == _cache._budget.total <= BUDGET
