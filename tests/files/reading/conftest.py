"""The reader is tested through audits, which show what it took each cell for."""

import pytest
from scipy import special

import hiprec

# Each of @A to @F stands for j to eight places, at order 0 or 1 and x = 0.5, 1.5 or 2.5.
POINTS = dict(zip("ABCDEF", [(n, x) for x in (0.5, 1.5, 2.5) for n in (0, 1)], strict=True))


@pytest.fixture
def audit(tmp_path):
    """Audits content as a file, from Python."""

    def run(content, quantity="spherical-bessel", suffix="", **options):
        if isinstance(content, str):
            for letter, point in POINTS.items():
                content = content.replace(f"@{letter}", f"{special.spherical_jn(*point):.8f}")
        path = tmp_path / f"t{suffix}"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return hiprec.audit(path, quantity, **options)

    return run
