"""Writes hiprec/_exports.pyi, which shows editors and type checkers what is imported on use.

Run as `python -m tools.exports`.
"""

import inspect
from pathlib import Path

import hiprec
from hiprec._catalog.registry import all_quantities
from hiprec._functions import signature

PATH = Path(hiprec.__file__).with_name("_exports.pyi")
_HEADER = """\
# Written by `python -m tools.exports`; do not edit.
# ruff: noqa: E501, I001
# fmt: off
from typing import Any, overload
from hiprec._catalog.inputs import AngleLike, ComplexLike, NumberLike, OutputNames
from hiprec._exact.layers import Layers
"""


def _definition(name: str, public: inspect.Signature, returns: str, typed: bool) -> str:
    words = []
    for each in public.parameters.values():
        if each.kind is each.KEYWORD_ONLY and "*" not in words:
            words.append("*")
        default = "" if each.default is each.empty else f" = {each.default!r}"
        words.append(f"{each.name}: {each.annotation if typed else 'Any'}{default}")
    return f"@overload\ndef {name}({', '.join(words)}) -> {returns}:"


def stub() -> str:
    """Two signatures for each quantity: at one point, and over arrays."""
    exported = {f"hiprec.{module}": set(names) for module, names in hiprec._IMPORTED_ON_USE.items()}
    functions = []
    for quantity in all_quantities():
        name, public = quantity.name.replace("-", "_"), signature(quantity)
        exported.setdefault(quantity.kernel.__module__, set()).add(quantity.result.__name__)
        functions.append(_definition(name, public, quantity.result.__name__, True))
        functions.append(f'    """{quantity.summary}"""')
        functions.append(_definition(name, public, "ResultArray", False) + " ...")
    imports = [
        f"from {module} import {', '.join(f'{name} as {name}' for name in sorted(names))}"
        for module, names in sorted(exported.items())
    ]
    return _HEADER + "\n".join([*imports, *functions]) + "\n"


if __name__ == "__main__":
    PATH.write_text(stub(), encoding="utf-8")
