"""What is installed: the versions, the optional libraries, and the data that ships."""

import importlib.util
from pathlib import Path

import gmpy2
import mpmath

from hiprec._errors import InputError
from hiprec._version import __version__

# For each extra: the module that it brings, and the library's name.
_EXTRAS = {
    "plot": ("matplotlib", "Matplotlib"),
    "certify": ("flint", "python-flint"),
    "cluster": ("distributed", "Dask"),
    "parquet": ("pyarrow", "PyArrow"),
    "pandas": ("pandas", "pandas"),
    "matlab": ("scipy", "SciPy"),
    "testing": ("hypothesis", "Hypothesis"),
}


def has_extra(extra: str) -> bool:
    return importlib.util.find_spec(_EXTRAS[extra][0]) is not None


def require_extra(extra: str, purpose: str) -> None:
    """Refuse `purpose` ("a plot") where the extra is not installed. Nothing is imported."""
    if not has_extra(extra):
        raise InputError(
            f"{purpose} needs {_EXTRAS[extra][1]}, from the `{extra}` extra: "
            f"run pip install '.[{extra}]' in a clone of hiprec"
        )


def reference_data() -> Path:
    """The `reference_data` folder: inside an installed package, or beside it in a checkout."""
    package = Path(__file__).resolve().parent
    installed = package / "reference_data"
    return installed if installed.is_dir() else package.parent / "reference_data"


def versions() -> dict[str, str]:
    return {"hiprec": __version__, "mpmath": mpmath.__version__, "gmpy2": gmpy2.version()}
