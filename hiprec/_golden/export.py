"""Writes a golden set."""

import os
from collections.abc import Collection, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path

from hiprec._catalog.conventions import versions
from hiprec._catalog.registry import all_quantities, find_quantity
from hiprec._files.writing.files import replacing
from hiprec._golden.c_header import c_header
from hiprec._golden.cases import Request, requests
from hiprec._golden.compute import compute_case, described, map_requests
from hiprec._golden.flat_files import csv_text, parquet_bytes, parquet_writer_version
from hiprec._golden.fortran_module import fortran_module
from hiprec._golden.json_file import json_text
from hiprec._golden.manifest import MANIFEST, manifest_text, read_manifest
from hiprec._golden.model import StoredCase, StoredQuantity
from hiprec._numerics.errors import AccuracyError, InputError
from hiprec._tables.runner import Workers

FORMATS = ("json", "csv", "c", "fortran", "parquet")


def _computed(request: Request) -> StoredCase:
    try:
        return compute_case(request)
    except AccuracyError as error:
        raise AccuracyError(f"{request.id}: {error}", error.digits_reached) from None


def compute_set(names: Collection[str], workers: Workers) -> list[StoredQuantity]:
    """The cases of the named quantities, or of all, in the catalog's order."""
    wanted = {find_quantity(name).name for name in names}
    chosen = [each for each in all_quantities() if not wanted or each.name in wanted]
    todo = [request for quantity in chosen for request in requests(quantity)]
    cases: dict[str, list[StoredCase]] = {}
    for case, request in zip(map_requests(_computed, todo, workers), todo, strict=True):
        cases.setdefault(request.quantity, []).append(case)
    return [described(find_quantity(name), found) for name, found in cases.items()]


def _versions(formats: Collection[str]) -> dict[str, str]:
    return versions() | ({"pyarrow": parquet_writer_version()} if "parquet" in formats else {})


def set_files(quantities: Sequence[StoredQuantity], formats: Collection[str]) -> dict[str, bytes]:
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
    return files | {MANIFEST: manifest_text(quantities, files, _versions(formats)).encode()}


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


def export(
    directory: Path, names: Collection[str], formats: Collection[str], workers: Workers
) -> list[StoredQuantity]:
    """Compute and write a set. What would keep it from being written is refused first."""
    _check_directory(directory)
    _versions(formats)
    quantities = compute_set(names, workers)
    write_files(directory, set_files(quantities, formats))
    return quantities
