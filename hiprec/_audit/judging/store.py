"""Computes each wanted output of each distinct point once, as finely as is asked or can be had."""

from collections.abc import Hashable, Mapping
from typing import Any, NamedTuple

from hiprec._catalog.registry import find_quantity
from hiprec._digits.rounding import Rounded
from hiprec._errors import AccuracyError, InputError
from hiprec._run.runner import Workers, evaluate_all, shared_work

_ATTEMPTS = 3


class Site(NamedTuple):
    """A quantity's name and a point that it has read: the key under which it is computed once."""

    quantity: str
    inputs: tuple[tuple[str, Any], ...]


class OutputValue(NamedTuple):
    """An output (None if it is absent or was refused), and why it has no more digits."""

    value: Rounded | None
    digits: int
    refusal: str = ""
    out_of_range: bool = False


# The digits and the outputs that are wanted at a site.
type Need = tuple[int, frozenset[str]]


def compute_site(task: tuple[Site, Need]) -> dict[str, OutputValue]:
    """The outputs at the digits asked for, or failing that at those that the refusal offers."""
    site, (wanted, outputs) = task
    quantity, digits, refusal = find_quantity(site.quantity), wanted, ""
    for _ in range(_ATTEMPTS):
        try:
            result = quantity.result_at(dict(site.inputs), digits, sorted(outputs))
        except InputError as error:
            return dict.fromkeys(outputs, OutputValue(None, 0, str(error)))
        except AccuracyError as error:
            refusal = refusal or str(error)
            digits = min(error.digits_reached, digits - 1)
            if digits < 1:
                break
        else:
            is_outside = result.in_range is False
            return {
                n: OutputValue(v, digits, refusal, is_outside) for n, v in result.decimals.items()
            }
    if len(outputs) > 1 and not quantity.is_costly:
        # One output that cannot be established, such as an unproved zero, must not cost the rest.
        return {n: compute_site((site, (wanted, frozenset([n]))))[n] for n in outputs}
    return dict.fromkeys(outputs, OutputValue(None, 0, refusal))


def _shared(task: tuple[Site, Need]) -> Hashable:
    return shared_work(task[0].quantity, dict(task[0].inputs))


class Store:
    """What has been computed so far."""

    def __init__(self, workers: Workers) -> None:
        self._workers = workers
        self._known: dict[Site, dict[str, OutputValue]] = {}

    def __getitem__(self, site: Site) -> Mapping[str, OutputValue]:
        return self._known[site]

    def _lacking(self, site: Site, need: Need) -> Need:
        known, (digits, outputs) = self._known.get(site), need
        if not known:
            return need
        return digits, outputs - {n for n, v in known.items() if v.digits >= digits or v.refusal}

    def require(self, wanted: Mapping[Site, Need]) -> None:
        """Compute the outputs that are not yet known so finely, and have not been refused."""
        lacking = ((site, self._lacking(site, need)) for site, need in wanted.items())
        tasks = [(site, need) for site, need in lacking if need[1]]
        results = evaluate_all(compute_site, tasks, self._workers, _shared)
        for (site, _), found in zip(tasks, results, strict=True):
            known = self._known.setdefault(site, {})
            for name, new in found.items():
                old = known.get(name, new)
                known[name] = old._replace(refusal=new.refusal) if old.digits > new.digits else new
