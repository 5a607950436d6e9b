"""A catalog of a few cheap cases, which reach the states that a double can have."""

from dataclasses import replace

from hiprec._catalog import registry
from hiprec._catalog.definition import Case
from hiprec._golden import export

CASES = {
    "legendre-p": (
        "degree=2 x=0x1.0000000000001p+0",  # dp_dx = 3x is a tie.
        "degree=3 x=0x1p+1000",
        "degree=0.5 order=1 x=1",
        "degree=2 x=1.5-0.25j",
    ),
    "legendre-q": ("degree=3 order=0.5 x=1.5", "degree=0 x=0x1.8p+1023", "degree=2 x=0x1p+1000"),
    "spherical-bessel": ("order=1 x=0", "order=1 x=0x1p-44", "order=2 x=0.1"),
    "cone-mode": (
        "boundary=dirichlet order=1 theta0=165deg index=1",
        "boundary=neumann order=1 theta0=2.875rad index=2",
    ),
    "flat-cone-gtd": ("half_angle=15deg ka=1/3", "half_angle=15deg ka=20"),
}


def small_quantities():
    return [
        replace(registry.find_quantity(name), cases=tuple(Case("ordinary", t) for t in texts))
        for name, texts in CASES.items()
    ]


def install(monkeypatch, quantities):
    """Make these the whole catalog, as a release with other quantities would have it."""
    monkeypatch.setattr(registry, "_found", {})
    monkeypatch.setattr(registry, "quantities_near", lambda _: iter(quantities))
    for module in (registry, export):
        monkeypatch.setattr(module, "all_quantities", lambda: iter(quantities))
