import pytest


@pytest.fixture(
    scope="module", params=["conductor", "hard", pytest.param("soft", marks=pytest.mark.slow)]
)
def boundary(request):
    """Its scope runs one body's tests together, so that they share its factorization."""
    return request.param
