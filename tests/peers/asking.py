"""Puts questions to a peer, in the Python that HIPREC_PEERS names or else in this one."""

import json
import os
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest

PYTHON = os.environ.get("HIPREC_PEERS") or sys.executable


@cache
def _is_installed(package):
    program = f"import importlib.util; print(importlib.util.find_spec({package!r}) is not None)"
    return subprocess.check_output([PYTHON, "-I", "-c", program], text=True).strip() == "True"


def ask(function, questions):
    """The results of a function of answers.py, whose name begins with that of its peer."""
    package = function.partition("_")[0]
    if not _is_installed(package):
        pytest.skip(f"{PYTHON} has no {package}; see docs/findings/peers.md")
    command = [PYTHON, "-I", Path(__file__).with_name("answers.py"), function]
    answers = json.loads(subprocess.check_output(command, input=json.dumps(questions), text=True))
    return [{name: complex(value) for name, value in each.items()} for each in answers]
