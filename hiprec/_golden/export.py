"""Writes a golden set, computed anew or copied from a stored one."""

import importlib
import os
from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
lazy from concurrent.futures import Executor

from hiprec._catalog.quantity import Quantity
from hiprec._catalog.registry import all_quantities, find_quantity
from hiprec._catalog.result import Result
from hiprec._errors import AccuracyError, InputError, unknown_name
from hiprec._files.writing.files import replacing
from hiprec._golden.cases import (
    CaseOrder,
    as_names,
    compute_case,
    described,
    map_requests,
    requests,
)
from hiprec._golden.compiled import c_header, fortran_module
from hiprec._golden.data_files import csv_text, json_text, parquet_bytes
from hiprec._golden.manifest import MANIFEST, manifest_text, proving_versions, read_manifest
from hiprec._golden.model import StoredCase, StoredQuantity
from hiprec._installation import require_extra, versions
from hiprec._progress import during
from hiprec._run.pools import release_text
from hiprec._run.runner import Workers, open_workers

FORMATS = ("json", "csv", "c", "fortran", "parquet")
_FORMAT_OF_SUFFIX = {".h": "c", ".f90": "fortran", ".parquet": "parquet"}


def _computed(request: CaseOrder) -> StoredCase:
    try:
        return compute_case(request)
    except AccuracyError as error:
        raise AccuracyError(f"{request.id}: {error}", error.digits_reached) from None


def _reusable(quantity: Quantity[Result], stored: StoredQuantity | None) -> dict[str, StoredCase]:
    is_alike = stored and [field.name for field in stored.outputs] == list(quantity.outputs)
    return {case.id: case for case in stored.cases} if stored and is_alike else {}


def compute_set(
    names: Collection[str], workers: Workers, earlier: Mapping[str, StoredQuantity]
) -> list[StoredQuantity]:
    """The named quantities (or all) and those of an `earlier` set, in the catalog's order.

    Named ones are computed whole. When none is named, only what `earlier` lacks is computed.
    """
    wanted = {find_quantity(name).name for name in names}
    chosen = [each for each in all_quantities() if not wanted or each.name in wanted]
    listed = {quantity.name: requests(quantity) for quantity in chosen}
    cases: dict[str, StoredCase] = {}
    for quantity in () if wanted else chosen:
        held = _reusable(quantity, earlier.get(quantity.name))
        for request in listed[quantity.name]:
            case = held.get(request.id)
            if case and (case.inputs, case.digits) == (request.inputs, request.digits):
                cases[request.id] = case._replace(tag=request.tag)
    todo = [request for each in listed.values() for request in each if request.id not in cases]
    cases |= {case.id: case for case in map_requests(_computed, todo, workers)}
    fresh = {q.name: described(q, [cases[r.id] for r in listed[q.name]]) for q in chosen}
    found = {**earlier, **{name: each for name, each in fresh.items() if each.cases}}
    return [found[each.name] for each in all_quantities() if each.name in found]


def _versions(formats: Collection[str], of_values: Mapping[str, str]) -> dict[str, str]:
    """The software on which the bytes depend: that which computed the values, and PyArrow."""
    found = {name: version for name, version in of_values.items() if name != "pyarrow"}
    if "parquet" in formats:
        require_extra("parquet", "a Parquet file")
        found["pyarrow"] = importlib.import_module("pyarrow").__version__
    return found


def set_files(
    quantities: Sequence[StoredQuantity], formats: Collection[str], software: Mapping[str, str]
) -> dict[str, bytes]:
    """Each file's content, the manifest last. JSON and CSV are always among them."""
    files = {}
    for quantity in quantities:
        files[f"{quantity.name}.json"] = json_text(quantity).encode()
        files[f"{quantity.name}.csv"] = csv_text(quantity).encode()
        if "parquet" in formats:
            files[f"{quantity.name}.parquet"] = parquet_bytes(quantity)
    if "c" in formats:
        files["hiprec_golden.h"] = c_header(quantities).encode()
    if "fortran" in formats:
        files["hiprec_golden.f90"] = fortran_module(quantities).encode()
    return files | {MANIFEST: manifest_text(quantities, files, software).encode()}


def _formats(formats: str | Iterable[str] | None) -> set[str]:
    chosen = set(as_names(formats))
    if unknown := chosen.difference(FORMATS):
        raise unknown_name("format of a golden set", min(unknown), FORMATS)
    return chosen


def _check_directory(directory: Path) -> None:
    existing = next(path for path in (directory, *directory.absolute().parents) if path.exists())
    if not existing.is_dir():
        raise InputError(f"cannot write into {directory}: {existing} is not a folder")
    if not os.access(existing, os.W_OK):
        raise InputError(f"cannot write into {directory}: permission denied")
    if (directory / MANIFEST).exists():
        read_manifest(directory)  # Refuses to replace a manifest of some other kind.


def _stale_files(directory: Path, kept: Collection[str]) -> list[Path]:
    """The files of an earlier export that this one does not replace and nobody has changed."""
    stale = []
    with suppress(InputError):
        earlier = read_manifest(directory)
        for name in earlier.checksums.keys() - kept:
            with suppress(InputError):
                earlier.read_file(name)
                stale.append(directory / name)
    return stale


def write_files(directory: Path, files: dict[str, bytes]) -> None:
    """Write every file before any takes its place, so a failure leaves an earlier set whole."""
    stale = _stale_files(directory, files)
    directory.mkdir(parents=True, exist_ok=True)
    with ExitStack() as stack:
        for name in reversed(files):
            stack.enter_context(replacing(directory / name)).write_bytes(files[name])
    for path in stale:
        path.unlink()


def _earlier_set(directory: Path) -> tuple[dict[str, StoredQuantity], set[str]]:
    """The quantities and the formats of the set that is to be updated."""
    if not (directory / MANIFEST).exists():
        return {}, set()
    manifest = read_manifest(directory)
    if not manifest.is_of(versions()):
        raise InputError(
            f"{directory} was written by {release_text(manifest.versions)}, and values of "
            "different releases are never mixed; export it anew instead of updating it"
        )
    formats = {_FORMAT_OF_SUFFIX.get(Path(name).suffix, "csv") for name in manifest.checksums}
    return {name: manifest.read_quantity(name) for name in manifest.quantities}, formats


@during("exporting")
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
    directory, chosen = Path(folder), _formats(formats)
    # What would keep the set from being written is refused before it is computed.
    _check_directory(directory)
    earlier, earlier_formats = _earlier_set(directory) if update else ({}, set())
    chosen |= earlier_formats
    software = _versions(chosen, proving_versions())
    with open_workers(jobs, executor, scheduler) as workers:
        written = compute_set(as_names(quantities), workers, earlier)
    write_files(directory, set_files(written, chosen, software))
    return {quantity.name: len(quantity.cases) for quantity in written}


@during("copying")
def copy_golden(
    folder: str | os.PathLike[str],
    *,
    source: str | os.PathLike[str] | None = None,
    quantities: str | Iterable[str] | None = None,
    formats: str | Iterable[str] | None = None,
) -> dict[str, int]:
    """Write a stored golden set again, in other formats, and return the counts of its cases.

    Nothing is computed. The source's checksums are checked, and the copy's manifest names the
    release that computed the values.

    Args:
        folder, quantities, formats: as for `export_golden`.
        source: the folder of the stored set; by default the set that ships with the package.
    """
    directory, chosen = Path(folder), _formats(formats)
    stored = read_manifest(None if source is None else Path(source))
    if directory.resolve() == stored.directory.resolve():
        raise InputError(f"{directory} is the set that is copied; name another folder")
    _check_directory(directory)
    wanted = set(as_names(quantities))
    if unknown := wanted.difference(stored.quantities):
        raise unknown_name("quantity of the stored set", min(unknown), stored.quantities)
    written = [stored.read_quantity(n) for n in stored.quantities if not wanted or n in wanted]
    write_files(directory, set_files(written, chosen, _versions(chosen, stored.versions)))
    return {quantity.name: len(quantity.cases) for quantity in written}
