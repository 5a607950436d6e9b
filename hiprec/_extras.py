"""The optional dependencies, and what to say when one is missing."""

import importlib.util

from hiprec._errors import InputError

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
