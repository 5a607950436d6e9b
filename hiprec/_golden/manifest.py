"""The manifest, and the files of a golden set read through its checksums."""

import hashlib
import importlib
import json
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from hiprec._catalog.conventions import CONVENTIONS
from hiprec._errors import InputError, quoted
from hiprec._golden.data_files import read_json
from hiprec._golden.model import FORMAT_VERSION, StoredQuantity
from hiprec._installation import has_extra, reference_data, versions

MANIFEST = "manifest.json"
_FORMAT = "hiprec-golden-manifest"
_BINARY64 = "the true value rounded to nearest, ties to even; null where the digits leave it open"
_PLAIN_NAME = re.compile(r"[a-z0-9][a-z0-9_.-]{0,99}")


class Manifest(NamedTuple):
    """A stored set: who wrote it, how many cases each quantity has, and each file's SHA-256."""

    directory: Path
    versions: Mapping[str, str]
    quantities: Mapping[str, int]
    checksums: Mapping[str, str]

    def is_of(self, release: Mapping[str, str]) -> bool:
        return all(self.versions.get(name) == version for name, version in release.items())

    def read_file(self, name: str) -> bytes:
        """A file's content, if it is what was written."""
        path = self.directory / name
        if name not in self.checksums:
            raise InputError(f"{path}: the manifest does not list it")
        if not path.is_file():
            raise InputError(f"{path}: it is missing")
        content = path.read_bytes()
        if _checksum(content) != self.checksums[name]:
            raise InputError(f"{path}: its checksum differs from the manifest's")
        return content

    def read_quantity(self, name: str) -> StoredQuantity:
        file = f"{name}.json"
        content = self.read_file(file)
        try:
            quantity = read_json(content)
            if (quantity.name, len(quantity.cases)) != (name, self.quantities[name]):
                raise InputError(f"the manifest expects {self.quantities[name]} cases of {name}")
        except InputError as error:
            raise InputError(f"{self.directory / file}: {error}") from None
        return quantity


def proving_versions() -> dict[str, str]:
    """The release, and with it Arb's if that is here, since it decides which proofs succeed."""
    if not has_extra("certify"):
        return versions()
    return versions() | {"python-flint": importlib.import_module("flint").__version__}


def _checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def manifest_text(
    quantities: Sequence[StoredQuantity], files: Mapping[str, bytes], software: Mapping[str, str]
) -> str:
    """The manifest. It names no time, machine or path, so that an export can be repeated."""
    manifest = {
        "format": _FORMAT,
        "format_version": FORMAT_VERSION,
        "versions": software,
        "conventions": {**CONVENTIONS, "binary64": _BINARY64},
        "quantities": {quantity.name: len(quantity.cases) for quantity in quantities},
        "sha256": {name: _checksum(files[name]) for name in sorted(files)},
    }
    return json.dumps(manifest, indent=2) + "\n"


def read_manifest(directory: Path | None = None) -> Manifest:
    """The manifest of a folder, by default of the set that ships with the package."""
    directory = directory or reference_data() / "golden"
    path = directory / MANIFEST
    if not path.is_file():
        raise InputError(
            f"{directory} is not a golden set: it has no {MANIFEST}; "
            "give a folder that `hiprec golden export` wrote"
        )
    try:
        data = json.loads(path.read_bytes())
        if data["format"] != _FORMAT:
            raise InputError(f"its format is {quoted(data['format'])}")
        if data["format_version"] != FORMAT_VERSION:
            raise InputError(
                f"it has format version {quoted(data['format_version'])}, and this release reads "
                f"version {FORMAT_VERSION}"
            )
        manifest = Manifest(
            directory, {**data["versions"]}, {**data["quantities"]}, {**data["sha256"]}
        )
        if not manifest.quantities:
            raise InputError("it lists no quantity")
        for name in (*manifest.quantities, *manifest.checksums):
            if not _PLAIN_NAME.fullmatch(name):
                raise InputError(f"{quoted(name)} is not a plain file name")
    except (KeyError, RecursionError, TypeError, ValueError) as error:
        reason = f"it lacks {error}" if isinstance(error, KeyError) else error
        raise InputError(f"cannot read {path} as a golden manifest: {reason}") from None
    return manifest
