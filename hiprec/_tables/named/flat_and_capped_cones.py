"""The claim of Schultz et al. (1964), section 8, that flat and capped cones scatter alike."""

import math
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from functools import partial

from hiprec._catalog.cross_checks import cross_check
from hiprec._catalog.families.capped_cone.terms import KB, THETA0
from hiprec._catalog.inputs import input_text
from hiprec._context import LOCK, context, exact, real
from hiprec._exact.angle import STRAIGHT, Angle, sin
from hiprec._tables.grid import Grid
from hiprec._tables.model import Column, NamedTable, Plot, Point, Row, Table
from hiprec._tables.of_quantity import evaluate_point

_COLUMNS = (
    Column("kb", "k times the slant height"),
    Column("ka", "k times the radius of the rim"),
    Column("capped", "σ/πa² of the spherically capped cone, exactly"),
    Column("flat", "σ/πa² of the cone with a flat base on the same rim, by ring sources"),
    Column("difference_db", "10 log₁₀(flat/capped)"),
)


def _row(theta0: Angle, point: Point, digits: int) -> Row:
    outputs = ["ka", "sigma_over_pi_a2"]
    cone = evaluate_point(
        "capped-cone-scattering", {"theta0": theta0, **point}, digits, outputs=outputs
    )
    with LOCK:
        ctx = context(128)
        ka = exact(real(ctx, point["kb"]) * sin(ctx, theta0))
    shape = {"half_angle": STRAIGHT - theta0, "ka": ka}
    # Any theory of the flat cone will do: only its witness is used.
    theory = evaluate_point("flat-cone-physical-optics", shape, digits, outputs=outputs[1:])
    evidence, capped = cross_check(theory).evidence, cone.decimals["sigma_over_pi_a2"]
    flat, held = evidence["witness_sigma_over_pi_a2"], min(evidence["witness_digits"], digits)
    row = {"ka": cone.decimals["ka"], "capped": capped, "flat": flat}
    if held > 1 and isinstance(capped, Decimal):
        row["flat"] = Decimal(f"{flat:.{held - 1}e}")
        # Each σ errs by under 10^(1 − held) of itself, which is 4.4 times that in decibels.
        row["difference_db"] = Decimal(
            f"{10 * math.log10(float(flat) / float(capped)):.{held - 2}f}"
        )
    return row


def _build(*, theta0: Angle, kb: Sequence[Fraction]) -> Table:
    return Table(
        title=f"σ/πa² of the cone θ₀ = {input_text(theta0)}, nose-on, capped and flat-based",
        columns=_COLUMNS,
        points=Grid({"kb": kb}),
        row=partial(_row, theta0),
        notes=(
            "The flat cone has no exact solution. Its column comes from a witness in doubles, and "
            "shows only the digits that the witness holds, at most about 7.",
        ),
        plots=(
            Plot("ka", ("capped", "flat"), "σ/πa²", y_scale="linear", x_scale="linear"),
            Plot(
                "ka",
                ("difference_db",),
                "flat over capped (dB)",
                y_scale="linear",
                x_scale="linear",
            ),
        ),
    )


FLAT_AND_CAPPED_CONES = NamedTable(
    name="flat-and-capped-cones",
    summary="Nose-on backscatter of a cone with a spherical cap and with a flat base.",
    build=_build,
    options=(THETA0, KB),
    defaults={"theta0": "165deg", "kb": "0.5..20:0.5"},
    swept=("kb",),
    digits=4,
    is_costly=True,
)
