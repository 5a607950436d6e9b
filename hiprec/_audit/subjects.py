"""Decides what a request to audit means: a shipped table, a descriptor, or a file."""

from collections.abc import Mapping
from pathlib import Path

from hiprec._audit.descriptor import published, read_descriptor
from hiprec._audit.model import Subject
from hiprec._audit.own_file import describe_file
from hiprec._catalog.registry import find_quantity
from hiprec._files.reading.options import ReadOptions
from hiprec._numerics.errors import InputError, quoted, unknown_name


def find_subject(
    target: str,
    quantity: str | None,
    descriptor: Path | None,
    constants: Mapping[str, str],
    options: ReadOptions,
) -> Subject:
    if quantity is not None and descriptor:
        raise InputError("give either --quantity or --descriptor, not both")
    if quantity is not None:
        return describe_file(target, find_quantity(quantity), constants, options)
    shipped = published()
    own = shipped.get(target.replace("_", "-").lower())
    if own is None and target.lower().endswith(".toml"):
        own = Path(target)
    if not descriptor and not own:
        if target != "-" and not set(target) & set("./\\"):
            error = unknown_name("published table", target, shipped)
            raise InputError(f"{error}; a file needs --quantity or --descriptor")
        raise InputError(
            f"say what {quoted(target)} holds, with --quantity (`hiprec list` names them) or "
            "--descriptor"
        )
    if constants:
        raise InputError(f"{next(iter(constants))}=...: a descriptor gives all the inputs itself")
    if descriptor:
        return read_descriptor(shipped.get(str(descriptor), descriptor), options, target)
    assert own
    return read_descriptor(own, options)
