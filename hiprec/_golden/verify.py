"""Checks a stored golden set: its files, and its values against a new computation.

The stored set says what to check, so quantities, cases, inputs and outputs that the catalog has
gained since make no difference.
"""

import random
from collections.abc import Collection, Iterator
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal

from hiprec._catalog.conventions import versions
from hiprec._catalog.registry import find_quantity
from hiprec._errors import HiprecError, InputError, unknown_name
from hiprec._extras import has_extra
from hiprec._golden.cases import CaseOrder
from hiprec._golden.compute import compute_case, map_requests
from hiprec._golden.flat_files import csv_text
from hiprec._golden.manifest import Manifest, proving_versions
from hiprec._golden.model import StoredCase, StoredQuantity, Value
from hiprec._run.runner import Workers


def _are_neighbours(first: Decimal, second: Decimal) -> bool:
    """Whether two decimals are at most one unit of the coarser last place apart."""
    if not (first.is_finite() and second.is_finite()):
        return False
    place = max(int(each.as_tuple().exponent) for each in (first, second))
    wide = Context(Emax=MAX_EMAX, Emin=MIN_EMIN)
    return wide.subtract(first, second).copy_abs() <= Decimal((0, (1,), place))


def _agree(stored: Value, fresh: Value, same_release: bool) -> bool:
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


def _shown(value: Value | None) -> str:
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


def verify(
    manifest: Manifest, names: Collection[str], sample: int | None, seed: int, workers: Workers
) -> tuple[list[str], int]:
    """What differs, a line each, and how many cases were recomputed.

    Every file is checked, and `sample` cases (None: all) of the named quantities, or of all.
    """
    wanted = [name.replace("_", "-") for name in names]
    for name in wanted:
        if name not in manifest.quantities:
            raise unknown_name("quantity of this set", name, manifest.quantities)
    quantities, differences = _sound_quantities(manifest)
    chosen = [
        (quantity, case)
        for quantity in quantities
        if not wanted or quantity.name in wanted
        for case in _sample(quantity, sample, seed)
    ]
    same_release = manifest.is_of(versions())
    same_prover = has_extra("certify") and manifest.is_of(proving_versions())
    results = map_requests(_recomputed, [_request(*pair) for pair in chosen], workers)
    for fresh, (quantity, stored) in zip(results, chosen, strict=True):
        lines = _case_differences(quantity, stored, fresh, same_release, same_prover)
        differences += [f"{stored.id}: {line}" for line in lines]
    return differences, len(chosen)
