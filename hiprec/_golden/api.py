"""`hiprec.export_golden` and `hiprec.verify_golden`."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
lazy from concurrent.futures import Executor

from hiprec._catalog.inputs import IntegerInput
from hiprec._files.writing.document import printable
from hiprec._golden.export import export
from hiprec._golden.manifest import read_manifest
from hiprec._golden.verify import verify
from hiprec._run.runner import open_workers

SAMPLE = 2
_SAMPLE_SIZE = IntegerInput("sample", "the cases of each quantity to recompute", 0)


@dataclass(frozen=True, repr=False)
class Verification:
    """What `verify_golden` found. It is true if the set is sound.

    Attributes:
        differences: a line for each file or value that is not as it should be.
        files: how many files were checked.
        recomputed: how many cases were computed again.
    """

    __module__ = "hiprec"

    differences: tuple[str, ...]
    files: int
    recomputed: int

    @property
    def ok(self) -> bool:
        return not self.differences

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        count = len(self.differences)
        total = (
            f"{self.files} files checked, {self.recomputed} cases recomputed, "
            f"{count or 'no'} difference{'s' * (count != 1)}"
        )
        return "\n".join([*map(printable, self.differences), total])


def _names(given: str | Iterable[str] | None) -> list[str]:
    return [given] if isinstance(given, str) else list(given or ())


def export_golden(
    folder: str | os.PathLike[str],
    *,
    quantities: str | Iterable[str] | None = None,
    formats: str | Iterable[str] | None = None,
    update: bool = False,
    jobs: int | None = 1,
    executor: Executor | None = None,
    scheduler: str | None = None,
) -> dict[str, int]:
    """Write a golden set, the same bytes every time, and return each quantity's count of cases.

    Args:
        folder: where it goes. An earlier set there is replaced only once this one is whole.
        quantities: names in the catalog; by default all, which takes minutes.
        formats: any of `c`, `fortran` and `parquet`, beside JSON and CSV.
        update: keep the set that is there. The `quantities` named are computed again; if none is
            named, only the cases that the set lacks are.
        jobs, executor, scheduler: where to compute, as for `table`.
    """
    with open_workers(jobs, executor, scheduler) as workers:
        written = export(Path(folder), _names(quantities), _names(formats), update, workers)
    return {quantity.name: len(quantity.cases) for quantity in written}


def verify_golden(
    folder: str | os.PathLike[str] | None = None,
    *,
    quantities: str | Iterable[str] | None = None,
    sample: int | None = SAMPLE,
    seed: int = 0,
    jobs: int | None = 1,
    executor: Executor | None = None,
    scheduler: str | None = None,
) -> Verification:
    """Check a golden set's checksums, and compute some of its cases again.

    Args:
        folder: a set from `export_golden`; by default the one that ships with the package.
        quantities: those whose cases are recomputed; by default all.
        sample: how many cases of each; None for every one.
        seed: chooses another sample.
        jobs, executor, scheduler: where to compute, as for `table`.

    >>> verify_golden(quantities="spherical-bessel", sample=1).ok
    True
    """
    manifest = read_manifest(None if folder is None else Path(folder))
    sample = None if sample is None else _SAMPLE_SIZE.read(sample)
    with open_workers(jobs, executor, scheduler) as workers:
        differences, count = verify(manifest, _names(quantities), sample, seed, workers)
    return Verification(tuple(differences), len(manifest.checksums), count)
