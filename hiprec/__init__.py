"""Special functions and exact scattering solutions for cones and spheroids, to any precision.

Each quantity of the catalog is a function here, such as `ferrers_p`; `quantities()` names them.
`table` and `regenerate` make tables, `audit` judges printed numbers, and `export_golden` writes
values for testing other code. `function` serves inside mpmath's calculus. Everything is imported
when it is first used.
"""

import sys as _sys
import typing as _typing

from hiprec._catalog.inputs import AngleLike as AngleLike
from hiprec._catalog.inputs import ComplexLike as ComplexLike
from hiprec._catalog.inputs import NumberLike as NumberLike
from hiprec._catalog.inputs import OutputNames as OutputNames
from hiprec._catalog.result import Result as Result
from hiprec._errors import AccuracyError as AccuracyError
from hiprec._errors import HiprecError as HiprecError
from hiprec._errors import InputError as InputError
from hiprec._exact.angle import Angle as Angle
from hiprec._exact.layers import Layers as Layers
from hiprec._version import __version__ as __version__

# Results that were pickled by releases 0.1.0 and 0.2.0 look for their parts in these places.
for _name in ("angle", "complex_rational", "formula", "irrational", "measure"):
    _sys.modules[f"hiprec._numerics.{_name}"] = _sys.modules[f"hiprec._exact.{_name}"]
_sys.modules["hiprec._numerics.rounding"] = _sys.modules["hiprec._digits.rounding"]

_AT_HAND = (
    *("AccuracyError", "Angle", "AngleLike", "ComplexLike", "HiprecError", "InputError"),
    *("Layers", "NumberLike", "OutputNames", "Result", "__version__"),
)
_IMPORTED_ON_USE = {
    "_api": ("certify", "degrees", "evaluate", "evaluate_many", "quantities", "radians"),
    "_audit.api": ("Audit", "AuditSummary", "audit"),
    "_calculus.in_mpmath": ("function",),
    "_run.arrays": ("ResultArray",),
    "_catalog.cross_checks": ("Contradicted", "cross_check"),
    "_golden.export": ("copy_golden", "export_golden"),
    "_golden.verify": ("Verification", "verify_golden"),
    "_tables.api": ("ComputedTable", "WideTable", "regenerate", "table"),
}

if _typing.TYPE_CHECKING:
    from hiprec._exports import *  # noqa: F403
else:

    def _find(name):
        from importlib import import_module

        if name in ("symbolic", "testing"):
            return import_module(f"hiprec.{name}")
        for module, names in _IMPORTED_ON_USE.items():
            if name in names:
                return getattr(import_module(f"hiprec.{module}"), name)
        from hiprec._catalog.registry import all_quantities, quantities_near
        from hiprec._functions import public_function

        if name == "__all__":
            names = {*_AT_HAND}.union(*_IMPORTED_ON_USE.values())
            for quantity in all_quantities():
                names |= {quantity.name.replace("-", "_"), quantity.result.__name__}
            return sorted(names)
        for quantity in quantities_near(name):
            if name == quantity.name.replace("-", "_"):
                return public_function(quantity)
            if name == quantity.result.__name__:
                return quantity.result
        return None

    def __getattr__(name):
        is_private = name.startswith("_") and name != "__all__"
        found = None if is_private else _find(name)
        if found is None:
            raise AttributeError(f"module 'hiprec' has no attribute {name!r}")
        globals()[name] = found
        return found

    def __dir__():
        return __getattr__("__all__")
