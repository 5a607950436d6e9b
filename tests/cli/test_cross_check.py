"""`--cross-check` and `cross_check=`: what the commands do with a witness's answer."""

from dataclasses import replace

import pytest

import hiprec
from hiprec._catalog import registry
from tests.command import hiprec_command as command
from tests.support import approx

SPHERE = "sphere-scattering boundary=soft --outputs sigma_over_pi_a2 --digits 8 --cross-check"


def test_the_witness_stands_beside_the_values():
    (row,) = (finished := command(f"eval {SPHERE} ka=1 --format csv")).rows()
    assert finished.status == 0 and int(row["confirmed_digits"]) >= 7
    assert f"= {row['witness_sigma_over_pi_a2']}\n" in command(f"eval {SPHERE} ka=1").out
    t = hiprec.table("sphere-scattering", boundary="soft", ka=[1], cross_check=True, digits=8)
    assert t.ok and t["confirmed_digits"][0] >= 7 and t["witness"][0] == row["witness"]
    assert t.to_numpy("witness_amplitude") == approx(t.to_numpy("amplitude"), rel=1e-7)


def test_a_contradiction_exits_1_and_shows_both_values(monkeypatch):
    sphere = registry.find_quantity("sphere-scattering")

    def kernel(ctx, **point):
        values = sphere.kernel(ctx, outputs=frozenset(["sigma_over_pi_a2"]), **point)
        return {
            "sigma_over_pi_a2": values["sigma_over_pi_a2"]
            * (1001 if point["ka"] == 1 else 1000)
            / 1000
        }

    monkeypatch.setitem(registry._found, sphere.name, replace(sphere, kernel=kernel))
    single, rows = command(f"eval {SPHERE} ka=1"), command(f"table {SPHERE} ka=1,0.5 --format csv")
    assert single.status == rows.status == 1 and "witness_sigma_over_pi_a2" in single.out
    bad, good = rows.rows()
    assert bad["error"] and bad["sigma_over_pi_a2"] and not good["error"]
    assert "1 of 2 rows failed" in rows.err


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("table ferrers-p degree=1 x=0 --cross-check", "certify"),
        (f"eval {SPHERE} ka=5000", "no witness serves at this point"),
        (f"eval {SPHERE} ka=1 --witness-seconds 0", "witness_seconds"),
        ("eval ferrers-p degree=1 x=0 --witness-seconds 5", "only to a cross-check"),
    ],
)
def test_where_no_witness_serves_that_is_said(line, message):
    finished = command(line)
    assert finished.status == 2 and message in finished.err
