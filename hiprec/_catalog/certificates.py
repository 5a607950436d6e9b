"""Proves the digits of a result, for the quantities where that can be done."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import TYPE_CHECKING, TypeVar

from hiprec._catalog import proofs
from hiprec._catalog.registry import instances_in, modules_of
from hiprec._catalog.result import Result
from hiprec._extras import has_extra, require_extra
from hiprec._numerics.errors import AccuracyError, InputError

if TYPE_CHECKING:
    from hiprec._catalog.proofs._proof import Proof

R = TypeVar("R", bound=Result)


class Contradiction(AccuracyError):
    """An enclosure excludes the digits that were computed: a fault in hiprec or in Arb."""


def _proofs() -> Iterator["Proof"]:
    from hiprec._catalog.proofs._proof import Proof

    return instances_in(modules_of(proofs), Proof)


@cache
def _proof_of(name: str) -> "Proof | None":
    return next((proof for proof in _proofs() if name in proof.quantities), None)


def certifiable() -> list[str]:
    """The names of the quantities that have a proof; none without python-flint."""
    return (
        [name for proof in _proofs() for name in proof.quantities] if has_extra("certify") else []
    )


def can_certify(name: str) -> bool:
    """Whether the quantity has a proof, and this machine can make one."""
    return has_extra("certify") and _proof_of(name) is not None


def check_available(name: str | None) -> None:
    """Refuse a machine that cannot make a proof, or a quantity (if one is named) that has none."""
    require_extra("certify", "a certificate")
    if name is not None:
        find_proof(name)


def find_proof(name: str) -> "Proof":
    proof = _proof_of(name)
    if proof is None:
        raise InputError(
            f"the digits of {name} cannot be proved, only estimated; those of "
            f"{', '.join(certifiable())} can"
        )
    return proof


def certified(result: R) -> R:
    """The same result with basis `certified`; one that is `exact` needs no enclosure."""
    check_available(result.quantity)
    if result.basis == "exact":
        return result
    if wrong := find_proof(result.quantity).contradicted(result):
        raise Contradiction(
            f"Arb contradicts the computed {', '.join(wrong)}; please report this point"
        )
    return replace(result, basis="certified")
