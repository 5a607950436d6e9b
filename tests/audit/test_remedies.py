"""Each cause is found at a loose tolerance, and the option that it names removes it."""

import shlex

import numpy
import pytest
from scipy import special

import hiprec
from tests.audit.solvers import ANGLES, as_advised, audited, mie, noisy, soft_sphere, write

SOFT = "--quantity sphere-scattering boundary=soft ka=2.6 --tolerance 5%"
S = noisy(soft_sphere(2.6, ANGLES), 0.02)
SIGMA = noisy(4 * abs(soft_sphere(2.6, ANGLES)) ** 2 / 2.6**2, 0.02)
LOSSY = "--quantity sphere-scattering boundary=dielectric ka=3 --tolerance 5%"
S1, S2 = (noisy(each, 0.01) for each in mie(3, 1.5 + 0.2j, 180 - ANGLES))
KA = numpy.linspace(0.5, 6, 12)
BACK = noisy(numpy.array([soft_sphere(ka, [0])[0] for ka in KA]), 0.02)
KHZ = KA * 1500 / (2 * numpy.pi * 0.05) / 1000
FISH = "--quantity sphere-scattering boundary=soft radius=5cm speed=1500m/s"
N, M = (each.ravel() for each in numpy.meshgrid(range(3, 8), range(3)))


def parts(s):
    return {"theta_deg": ANGLES, "amplitude_re": s.real, "amplitude_im": s.imag}


def polar(s):
    return {"theta_deg": ANGLES, "size": abs(s), "phase": numpy.angle(s, deg=True)}


def legendre(p):
    return {"degree": N, "order": M, "p": p}, "--quantity ferrers-p x=0.3 --tolerance 1e-6"


POLAR = f"{SOFT} --column size=abs(amplitude) --column phase=degrees(arg(amplitude))"
CASES = {
    "add `--conjugate`": (parts(S.conj()), SOFT),
    "leave out `--conjugate`": (parts(S), f"{SOFT} --conjugate"),
    "add `--from-forward`": (parts(S[::-1]), SOFT),
    "leave out `--from-forward`": (parts(S), f"{SOFT} --from-forward"),
    "a factor of i;": (parts(1j * S), SOFT),
    "a factor of −i;": (polar(-1j * S), POLAR),
    "a factor of −1;": ({"theta_deg": ANGLES, "amplitude": -S}, SOFT),
    "these are 4π times the reference": (
        polar(4 * numpy.pi * noisy(soft_sphere(2.6, ANGLES), 0.002)),
        POLAR,
    ),
    "these are 1/(ka) times": ({"ka": KA, "amplitude": BACK / KA}, SOFT.replace("ka=2.6", "")),
    "these are 1/k times": (
        {"frequency_kHz": KHZ, "amplitude": BACK / KA * 0.05},
        f"{FISH} --tolerance 5%",
    ),
    "(2*pi*{frequency}/1500)": (
        {
            "frequency": [f"{f:.9g}kHz" if f < 15 else f"{f / 1000:.9g}MHz" for f in KHZ],
            "amplitude": BACK / KA * 0.05,
        },
        f"{FISH} --tolerance 5%",
    ),
    "/1500*0.05)": ({"frequency_kHz": KHZ, "amplitude": BACK / KA}, f"{FISH} --tolerance 5%"),
    "2 times the power": (
        {
            "frequency_kHz": KHZ,
            "ts_db": 10 * numpy.log10(2 * abs(BACK / KA * 0.05) ** 2),
        },
        f"{FISH} --tolerance 0.5dB",
    ),
    "these are 0.037": (parts(0.037 * S), SOFT),
    "exp(+iωt), with an angle theta that is measured from forward, with a factor of i, with": (
        parts(1j * S[::-1].conj() / (4 * numpy.pi)),
        SOFT,
    ),
    "from forward; add": (
        {"theta": [f"{each}deg" for each in ANGLES], "sigma_over_pi_a2": SIGMA[::-1]},
        SOFT,
    ),
    "use `refractive_index=1.5-0.2j` instead": (
        {"theta_deg": ANGLES, "amplitude_theta": (-1j * S2).conj()},
        f"{LOSSY} refractive_index=1.5+0.2j",
    ),
    "amplitude_theta=conj(amplitude_theta)": (
        {"theta_deg": ANGLES, "refractive_index": 1.5 + 0.2j, "amplitude_theta": (-1j * S2).conj()},
        LOSSY,
    ),
    "the other polarization: these are the values at phi=90deg": (
        {"theta_deg": ANGLES, "sigma_over_pi_a2": 4 * abs(S1) ** 2 / 9},
        f"{LOSSY} refractive_index=1.5+0.2j",
    ),
    "these are amplitude_theta": (
        {"theta_deg": ANGLES, "amplitude": S2[::-1]},
        f"{LOSSY} refractive_index=1.5+0.2j",
    ),
    "Condon-Shortley": legendre((-1.0) ** M * special.lpmv(M, N, 0.3)),
    "degree + 1": legendre(special.lpmv(M, N + 1, 0.3)),
    "the opposite sign of the order": legendre(special.lpmv(-M, N, 0.3)),
    "normalization=unit, with": legendre(
        (-1.0) ** M * special.assoc_legendre_p(N, M, 0.3, norm=True)[0]
    ),
    "p/sqrt({degree}+0.5)": legendre(
        special.lpmv(M, N, 0.3) * numpy.sqrt(special.factorial(N - M) / special.factorial(N + M))
    ),
    "j=conj(j)": (
        {"x": KA + 0.4j, "j": special.spherical_jn(1, KA + 0.4j).conj()},
        "--quantity spherical-bessel order=1 --tolerance 1e-7",
    ),
    "normalization=spherical-harmonic`": legendre(
        special.sph_harm_y(N, M, numpy.acos(0.3), 0).real
    ),
    "add `n='{n+m}'`": (
        {"m": M, "n": N, "eigenvalue": special.pro_cv(M, N + M, 2)},
        "--quantity spheroidal-eigenvalue c=2 --tolerance 1e-8",
    ),
    "these are −1.2345 times": legendre(-1.2345 * special.lpmv(M, N, 0.3)),
    "the reference plus 0.25": legendre(special.lpmv(M, N, 0.3) + 0.25),
    "the cylinder function": (
        {"x": KA, "j": special.jv(1.5, KA)},
        "--quantity spherical-bessel order=1 --tolerance 1e-8",
    ),
    "use `order=2` instead": (
        {"x": KA, "j": special.spherical_jn(2, KA)},
        "--quantity spherical-bessel order=1 --tolerance 1e-8",
    ),
}


def check_advice(arguments, expected):
    status, said = audited(arguments)
    assert (status, expected in said) == (1, True), said
    status, after = audited(as_advised(arguments, said))
    assert status == 0, (said, after)


QUICK = (
    "add `--conjugate`",
    "a factor of −i;",
    "1/k",
    "with a factor of i",
    "degree + 1",
    "harmonic",
    "{frequency}",
    "0.05)",
    "0.5)",
    "conj(j)",
)


@pytest.mark.sampled(4)
@pytest.mark.parametrize(
    "expected",
    [
        pytest.param(name, marks=() if any(each in name for each in QUICK) else pytest.mark.slow)
        for name in CASES
    ],
)
def test_the_option_that_is_named_removes_the_cause(tmp_path, expected):
    columns, arguments = CASES[expected]
    check_advice([write(tmp_path / "t.csv", **columns), *shlex.split(arguments)], expected)


CONE = {"half_angle": "15deg", "ka": 9}
INCIDENCES = [f"{each}deg" for each in range(25, 66, 5)]


def cone(polarization):
    made = hiprec.table("flat-cone-gtd", incidence=INCIDENCES, polarization=polarization, **CONE)
    return noisy(made.to_numpy("sigma_over_pi_a2"), 0.02)


@pytest.mark.parametrize(
    ("given", "column", "expected"),
    [
        ([], {}, "add `polarization=h`"),
        (["polarization=VV"], {}, "use `polarization=h` instead"),
        ([], {"polarization": "VV"}, "add `polarization=h --column polarization=`"),
    ],
)
def test_the_other_polarization(tmp_path, given, column, expected):
    path = write(tmp_path / "t.csv", incidence=INCIDENCES, sigma_over_pi_a2=cone("h"), **column)
    arguments = shlex.split("--quantity flat-cone-gtd half_angle=15deg ka=9 --tolerance 5%")
    check_advice([path, *arguments, *given], expected)


@pytest.mark.slow
def test_an_incidence_from_the_other_end(tmp_path):
    angles = [180 - int(each[:-3]) for each in INCIDENCES]
    path = write(tmp_path / "t.csv", incidence_deg=angles, sigma_over_pi_a2=cone("e"))
    arguments = shlex.split("--quantity flat-cone-gtd half_angle=15deg ka=9 --tolerance 5%")
    check_advice([path, *arguments], "incidence that is measured from forward")
    assert "flat-cone-gtd is an approximation" in audited([path, *arguments])[1]


def test_exchanged_polarizations_are_judged_in_two_runs(tmp_path):
    sigma = [*cone("h"), *cone("e")]
    columns = {"incidence": INCIDENCES * 2, "polarization": ["VV"] * 9 + ["HH"] * 9}
    arguments = [write(tmp_path / "t.csv", **columns, sigma_over_pi_a2=sigma)]
    arguments += shlex.split("--quantity flat-cone-gtd half_angle=15deg ka=9 --tolerance 5%")
    options, where = "polarization=h --column polarization=", "--where polarization=VV"
    assert f"are exchanged; add `{options}` with `{where}`" in audited(arguments)[1]
    assert audited([*arguments, *options.split(), *where.split()])[0] == 0


def test_a_mantissa_and_its_power_of_ten(tmp_path):
    values = 4 * numpy.pi * special.spherical_jn(2, KA)
    powers = numpy.floor(numpy.log10(abs(values)))
    path = write(tmp_path / "t.csv", x=KA, digits=values / 10**powers, power=powers)
    arguments = [
        path,
        *shlex.split("--quantity spherical-bessel order=2 --tolerance 1e-6 --column"),
    ]
    assert "use `--column '2,3=4*pi*j'` instead" in audited([*arguments, "2,3=j"])[1]
    assert audited([*arguments, "2,3=4*pi*j"])[0] == 0


def test_a_two_way_table(tmp_path):
    columns = {str(n): 4 * numpy.pi * special.spherical_jn(n, KA) for n in range(3)}
    arguments = "--quantity spherical-bessel --across order --cells j --tolerance 1e-6"
    check_advice([write(tmp_path / "t.csv", x=KA, **columns), *arguments.split()], "4π")


@pytest.mark.slow
def test_a_coarse_mesh_hides_no_cause():
    exact = soft_sphere(2.6, ANGLES)
    meshes = [noisy(exact, size, seed).conj() for seed, size in enumerate((0.9, 0.7, 0.01))]
    table = {"theta_deg": numpy.tile(ANGLES, 3), "amplitude": numpy.concatenate(meshes)}
    found = hiprec.audit(table, "sphere-scattering", boundary="soft", ka="2.6", tolerance="2%")
    assert "add `--conjugate`, and " in found.remarks[0]
    assert "all are correct" not in found.remarks[0]


def test_an_option_that_would_spoil_another_column_says_so(tmp_path):
    path = write(tmp_path / "t.csv", **parts(S[::-1]), sigma_over_pi_a2=SIGMA)
    said = audited([path, *SOFT.split()])[1]
    assert "add `--from-forward` in a run without sigma_over_pi_a2" in said


@pytest.mark.parametrize(
    ("values", "old", "new"),
    [
        (special.spherical_jn(N + 1, 2), 'inputs.order = "{n}"', 'inputs.order = "{n+1}"'),
        (special.spherical_jn(N, 2) / 2, 'value = "j"', 'value = "j/2"'),
    ],
)
def test_a_descriptor_is_told_what_to_say(audit_descriptor, values, old, new):
    body = '[[column]]\nname = "v"\nquantity = "spherical-bessel"\nvalue = "j"\n'
    body += 'inputs.x = 2\ninputs.order = "{n}"\ntolerance = 1e-9'
    data = "n,v\n" + "\n".join(f"{n},{v:.12e}" for n, v in zip(N, values, strict=True))
    assert f"in the descriptor say `{new}`" in audit_descriptor(body, data=data).err
    assert audit_descriptor(body.replace(old, new), "--strict", data=data).status == 0


def test_an_input_spoils_no_column_that_does_not_take_it(tmp_path):
    path = tmp_path / "t.csv"
    given = {"max_degree": 1, "c": "1", "digits": 6}
    hiprec.regenerate("spheroidal-functions", normalization="unit", output=path, **given)
    said = " ".join(hiprec.audit(path, "spheroidal-functions").remarks)
    assert "`normalization=unit`" in said
    assert "in a run without" not in said
