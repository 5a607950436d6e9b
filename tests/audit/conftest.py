import shlex

import pytest

from tests.command import Finished, hiprec_command


class Run(Finished):
    def column(self, name):
        return [row[name] for row in self.rows()]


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
