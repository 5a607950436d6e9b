"""Proves the digits of a result, for the quantities where that can be done."""

from dataclasses import replace
from functools import cache

from hiprec._catalog.registry import all_quantities, checks_beside
from hiprec._catalog.result import Result
from hiprec._errors import AccuracyError, InputError
from hiprec._extras import has_extra, require_extra
lazy from hiprec._catalog.proof import Proof


class Contradiction(AccuracyError):
    """An enclosure excludes the digits that were computed: a fault in hiprec or in Arb."""


@cache
def _proof_of(name: str) -> Proof | None:
    return next((p for p in checks_beside(name, "proof", Proof) if name in p.quantities), None)


def certifiable() -> list[str]:
    """The names of the quantities that have a proof; none without python-flint."""
    return [quantity.name for quantity in all_quantities() if can_certify(quantity.name)]


def can_certify(name: str) -> bool:
    """Whether the quantity has a proof, and this machine can make one."""
    return has_extra("certify") and _proof_of(name) is not None


def check_available(name: str | None) -> None:
    """Refuse a machine that cannot make a proof, or a quantity (if one is named) that has none."""
    require_extra("certify", "a certificate")
    if name is not None:
        find_proof(name)


def find_proof(name: str) -> Proof:
    proof = _proof_of(name)
    if proof is None:
        raise InputError(
            f"the digits of {name} cannot be proved, only estimated; those of "
            f"{', '.join(certifiable())} can"
        )
    return proof


def certified[R: Result](result: R) -> R:
    """The same result with basis `certified`; one that is `exact` needs no enclosure."""
    check_available(result.quantity)
    if result.basis == "exact":
        return result
    if wrong := find_proof(result.quantity).contradicted(result):
        raise Contradiction(
            f"Arb contradicts the computed {', '.join(wrong)}; please report this point"
        )
    return replace(result, basis="certified")
