import gc
import os
import sys
from collections import Counter

import pytest
from hypothesis import HealthCheck, settings

# The tests run in several processes, whose BLAS threads would only spin against each other.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# Otherwise each process that a test starts would compile the package again.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
# The kernels make millions of numbers and few cycles, and each collection visits every test.
gc.set_threshold(50_000)

_COMMON = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("quick", max_examples=20, derandomize=True, **_COMMON)
settings.register_profile("thorough", max_examples=500, **_COMMON)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Applies the marker `sampled` to the cases that are not slow already."""
    seen = Counter()
    for item in items:
        marker = item.get_closest_marker("sampled")
        if marker and not item.get_closest_marker("slow"):
            if seen[item.function] % marker.args[0]:
                item.add_marker(pytest.mark.slow)
            seen[item.function] += 1


@pytest.fixture(autouse=True)
def _terminal_of_100_columns(monkeypatch):
    monkeypatch.setenv("COLUMNS", "100")


@pytest.fixture(autouse=True)
def _own_proof_worker():
    """A kept worker would not see the next test's patches, and would keep this one's."""
    yield
    if isolation := sys.modules.get("hiprec._run.isolation"):
        isolation.dismiss_worker()
