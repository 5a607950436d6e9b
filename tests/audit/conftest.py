import shlex

import pytest
from scipy import special

import hiprec as package
from tests.command import Finished, hiprec_command


class Run(Finished):
    def column(self, name):
        return [row[name] for row in self.rows()]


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
        return package.audit(path, quantity, **options)

    return run


@pytest.fixture
def hiprec(tmp_path, monkeypatch):
    """Runs the command in a scratch folder, after writing the files given as keywords."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HIPREC_TRACEBACK", "1")

    def command(*arguments, **files):
        for name, text in files.items():
            (tmp_path / name.replace("_", ".")).write_text(text, encoding="utf-8")
        return Run(*hiprec_command(shlex.join([*arguments, "--jobs", "1"])))

    return command


@pytest.fixture
def audit_file(hiprec):
    """Audits text as a file against a quantity, in CSV unless the arguments say otherwise."""

    def command(text, quantity, *arguments):
        return hiprec(
            "audit", "t.csv", "--format", "csv", "--quantity", quantity, *arguments, t_csv=text
        )

    return command


@pytest.fixture
def audit_descriptor(hiprec):
    def command(body, *arguments, data=None):
        head = 'format = 1\ntitle = "T"\n' + ('data = "t.csv"\n' if data else "")
        files = {"t_toml": head + body} | ({"t_csv": data} if data else {})
        return hiprec("audit", "t.toml", "--format", "csv", *arguments, **files)

    return command
