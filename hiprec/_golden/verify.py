"""Checks a stored golden set: its files, and its values against a new computation.

The stored set says what to check, so quantities, cases, inputs and outputs that the catalog has
gained since make no difference.
"""

import os
import random
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from pathlib import Path
lazy from concurrent.futures import Executor

from hiprec._catalog.inputs import IntegerInput
from hiprec._catalog.registry import find_quantity
from hiprec._errors import HiprecError, InputError, unknown_name
from hiprec._exact.numerals import place_of
from hiprec._files.writing.document import printable
from hiprec._golden.cases import CaseOrder, as_names, compute_case, map_requests
from hiprec._golden.data_files import csv_text
from hiprec._golden.manifest import Manifest, proving_versions, read_manifest
from hiprec._golden.model import StoredCase, StoredQuantity, StoredValue
from hiprec._installation import has_extra, versions
from hiprec._progress import during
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


def _are_neighbours(first: Decimal, second: Decimal) -> bool:
    """Whether two decimals are at most one unit of the coarser last place apart."""
    if not (first.is_finite() and second.is_finite()):
        return False
    unit = Decimal((0, (1,), max(place_of(first), place_of(second))))
    return Context(Emax=MAX_EMAX, Emin=MIN_EMIN).subtract(first, second).copy_abs() <= unit


def _agree(stored: StoredValue, fresh: StoredValue, same_release: bool) -> bool:
    """Another release may round a last digit the other way, or decide a double that was open."""
    if same_release:
        return stored == fresh
    first, second = Decimal(stored.decimal), Decimal(fresh.decimal)
    is_open = None in (stored.binary64, fresh.binary64)
    if not is_open and (stored.binary64, stored.state) != (fresh.binary64, fresh.state):
        return False
    # An exact value is written short, and has no last digit to be off by.
    is_exact = any(each.state in ("zero", "pole") for each in (stored, fresh))
    is_same_place = abs(first.adjusted() - second.adjusted()) == 1 or first.same_quantum(second)
    return first == second or (not is_exact and is_same_place and _are_neighbours(first, second))


def _shown(value: StoredValue | None) -> str:
    return f"{value.decimal} ({value.binary64 or 'no double'}, {value.state})" if value else "none"


def _case_differences(
    quantity: StoredQuantity,
    stored: StoredCase,
    fresh: StoredCase | str,
    same_release: bool,
    same_prover: bool,
) -> Iterator[str]:
    if isinstance(fresh, str):
        yield f"it cannot be recomputed: {fresh}"
        return
    if stored.id != fresh.id:
        yield f"its inputs are those of {fresh.id}"
    if stored.in_range != fresh.in_range:
        yield f"in_range is stored as {stored.in_range} and recomputed as {fresh.in_range}"
    if same_release:
        is_unproved_here = (stored.basis, fresh.basis) == ("certified", "estimated")
        if stored.basis != fresh.basis and (same_prover or not is_unproved_here):
            yield f"its basis is stored as {stored.basis} and recomputed as {fresh.basis}"
        for name, *_ in quantity.outputs:
            if name in fresh.outputs and name not in stored.outputs:
                yield f"{name} is stored as absent, and is not"
    parts = dict(fresh.parts())
    for name, (real, *imag) in fresh.outputs.items():
        if imag and imag[0].state == "zero":  # An earlier release may have stored it as real.
            parts[name] = real
    for name, value in stored.parts():
        if name not in parts or not _agree(value, parts[name], same_release):
            yield f"{name} is stored as {_shown(value)} and recomputed as {_shown(parts.get(name))}"


def _recomputed(request: CaseOrder) -> StoredCase | str:
    try:
        return compute_case(request)
    except HiprecError as error:
        return str(error)


def _sound_quantities(manifest: Manifest) -> tuple[list[StoredQuantity], list[str]]:
    """The quantities that can be read, and what is wrong with any file."""
    quantities, faults = [], []
    for name in manifest.checksums:
        try:
            manifest.read_file(name)
        except InputError as error:
            faults.append(str(error))
    for name in manifest.quantities:
        try:
            quantity = manifest.read_quantity(name)
            find_quantity(name)
            quantities.append(quantity)
            if manifest.read_file(f"{name}.csv") != csv_text(quantity).encode():
                faults.append(f"{manifest.directory / name}.csv: it differs from {name}.json")
        except InputError as error:
            faults.append(str(error))
    return quantities, list(dict.fromkeys(faults))


def _sample(quantity: StoredQuantity, count: int | None, seed: int) -> list[StoredCase]:
    cases = list(quantity.cases)
    if count is None or count >= len(cases):
        return cases
    return random.Random(f"{seed} {quantity.name}").sample(cases, count)


def _request(quantity: StoredQuantity, case: StoredCase) -> CaseOrder:
    """Outputs that the quantity has gained are not computed, and only a claimed proof is tried."""
    known = find_quantity(quantity.name).outputs
    outputs = tuple(field.name for field in quantity.outputs if field.name in known)
    is_proved = case.basis == "certified"
    return CaseOrder(quantity.name, case.id, case.tag, case.inputs, case.digits, outputs, is_proved)


@during("verifying")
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
    wanted = [name.replace("_", "-") for name in as_names(quantities)]
    for name in wanted:
        if name not in manifest.quantities:
            raise unknown_name("quantity of this set", name, manifest.quantities)
    stored_set, differences = _sound_quantities(manifest)
    chosen = [
        (quantity, case)
        for quantity in stored_set
        if not wanted or quantity.name in wanted
        for case in _sample(quantity, sample, seed)
    ]
    same_release = manifest.is_of(versions())
    same_prover = has_extra("certify") and manifest.is_of(proving_versions())
    with open_workers(jobs, executor, scheduler) as workers:
        results = map_requests(_recomputed, [_request(*pair) for pair in chosen], workers)
    for fresh, (quantity, stored) in zip(results, chosen, strict=True):
        lines = _case_differences(quantity, stored, fresh, same_release, same_prover)
        differences += [f"{stored.id}: {line}" for line in lines]
    return Verification(tuple(differences), len(manifest.checksums), len(chosen))
