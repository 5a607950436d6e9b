"""Describes the public surface of the hiprec that is installed, without computing a value.

To record a release, run `python tests/release/surface.py > tests/release/VERSION/surface.json`
with that release's interpreter.
"""

import importlib
import inspect
import json

import click

from hiprec._cli.main import _hiprec


def _parameters(function):
    """Each parameter's kind and default; a default of "..." marks one that is required."""
    return {
        each.name: [each.kind.name, "..." if each.default is each.empty else str(each.default)]
        for each in inspect.signature(function).parameters.values()
    }


def _member(value):
    if inspect.isclass(value):
        names = {*dir(value), *getattr(value, "__dataclass_fields__", ())}
        return {"attributes": sorted(name for name in names if not name.startswith("_"))}
    return {"parameters": _parameters(value)} if inspect.isfunction(value) else {}


def names():
    modules = map(importlib.import_module, ("hiprec", "hiprec.symbolic", "hiprec.testing"))
    return {
        f"{module.__name__}.{name}": _member(getattr(module, name))
        for module in modules
        for name in module.__all__
    }


def commands(command=_hiprec, path="hiprec"):
    """Each command's flags, with their choices."""
    context = click.Context(command)
    options = (each for each in command.params if isinstance(each, click.Option))
    flags = {flag: list(getattr(o.type, "choices", ())) for o in options for flag in o.opts}
    found = {path: flags}
    for name in command.list_commands(context) if isinstance(command, click.Group) else ():
        found |= commands(command.get_command(context, name), f"{path} {name}")
    return found


if __name__ == "__main__":
    entries = (f"{json.dumps(k)}: {json.dumps(v)}" for k, v in (names() | commands()).items())
    print("{\n" + ",\n".join(entries) + "\n}")
