"""What a proof is, and how it certifies the digits of a result. Only its use needs python-flint."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple

from hiprec._catalog.registry import all_quantities, checks_beside
from hiprec._catalog.result import Result
from hiprec._digits.driver import starting_bits
from hiprec._digits.value import RoundedValue
from hiprec._errors import AccuracyError, Contradiction, InputError
from hiprec._exact.complex_rational import ComplexRational
from hiprec._exact.layers import Layers, mapped
from hiprec._exact.points import close_point, holds_formula
from hiprec._installation import has_extra, require_extra
from hiprec._progress.phases import note_step
lazy from hiprec._witnesses.enclosures.balls import (
    Ball,
    Unprovable,
    agrees,
    ball,
    precision,
    spare_precision,
)

_MOST_EXTRA_BITS = 1 << 16
MODE_LABEL = "mode_label"
MODE_LABEL_DOC = "whether the mode of a complex c is proved to be that of n, as its digits are"

# Empirical: the cost of an enclosure grows with a degree or a size, and is small up to this.
_MODEST_INPUT = 200

type Balls = Mapping[str, Ball] | None
# Says whether an enclosure of so many bits may still be made.
type Permit = Callable[[int], bool]


class Unfinished(AccuracyError):
    """A proof was not permitted to go on."""


class Claim(NamedTuple):
    """What is to be proved: the outputs in `decimals`, which may be only some of them.

    `inputs` has a ball for each formula, and `exact` the formula itself.
    """

    quantity: str
    inputs: Mapping[str, Any]
    decimals: Mapping[str, Any]
    digits: int
    exact: Mapping[str, Any]


def _first_bits(result: Result) -> int:
    return 2 * starting_bits(result.digits, result.inputs.values()) + 64


@dataclass(frozen=True)
class Proof:
    """Encloses the outputs of some quantities, at Arb's present precision.

    Attributes:
        enclose: gives a ball for each output of a claim (`math.inf` with its sign for a pole), or
            None if it needs more precision. It raises `Unprovable` if none would help.
        formulas: the inputs that it can take as balls, which is how it gets one that was given as
            an irrational formula. Any other such input is refused.
        label: where a complex input leaves it open which mode a value belongs to, says whether
            that is proved too; elsewhere it gives no word.
    """

    quantities: tuple[str, ...]
    enclose: Callable[[Claim], Balls]
    formulas: tuple[str, ...] = ()
    label: Callable[[Claim], str] | None = None

    def _claim(self, result: Result) -> Claim:
        inputs = dict(result.inputs)
        for name, value in inputs.items():
            if holds_formula(value):
                if name not in self.formulas:
                    raise Unprovable(f"this proof needs a rational {name}, not a formula")
                with spare_precision():
                    inputs[name] = mapped(ball, value)
        return Claim(result.quantity, inputs, result.decimals, result.digits, result.inputs)

    def balls(self, result: Result) -> Balls:
        return self.enclose(self._claim(result))

    def labels(self, result: Result) -> dict[str, str]:
        """What a certificate adds to a result's labels."""
        with precision(_first_bits(result)):
            word = self.label(self._claim(result)) if self.label else ""
        return {MODE_LABEL: word} if word else {}

    def contradicted(self, result: Result, permit: Permit | None = None) -> list[str]:
        """The outputs that are proved wrong; none if every one is proved right."""
        decimals = {name: value for name, value in result.decimals.items() if value is not None}
        result = replace(result, decimals=decimals)
        printed = {name: RoundedValue(value, result.digits) for name, value in decimals.items()}
        bits = start = _first_bits(result)
        while bits <= start + _MOST_EXTRA_BITS:
            if permit and not permit(bits):
                raise Unfinished(f"the proof was stopped at {bits} bits")
            note_step(f"enclosure at {bits} bits")
            with precision(bits):
                balls = self.balls(result)
                if balls is not None:
                    if missing := [name for name in printed if name not in balls]:
                        raise Unprovable(f"no proof covers {', '.join(missing)} here")
                    verdicts = {name: agrees(printed[name], balls[name]) for name in printed}
                    wrong = [name for name, verdict in verdicts.items() if verdict is False]
                    if wrong or all(verdicts.values()):
                        return wrong
            bits *= 2
        raise Unprovable(f"Arb's enclosures were still too wide at {bits // 2} bits")


def proves(
    *quantities: str, formulas: tuple[str, ...] = (), label: Callable[[Claim], str] | None = None
) -> Callable[[Callable[[Claim], Balls]], Proof]:
    """Declare a function to be the `Proof` of the quantities of these names."""
    return lambda enclose: Proof(quantities, enclose, formulas, label)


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


def is_modest(result: Result) -> bool:
    """Whether an enclosure of few bits is quick here: no input is large, complex or a list."""
    return not any(
        isinstance(value, ComplexRational | Layers)
        or (isinstance(value, int | Fraction) and not -_MODEST_INPUT <= value <= _MODEST_INPUT)
        for value in close_point(result.inputs).values()
    )


def certified[R: Result](result: R, permit: Permit | None = None) -> R:
    """The same result with basis `certified`; one that is `exact` needs no enclosure."""
    check_available(result.quantity)
    if result.basis == "exact":
        return result
    proof = find_proof(result.quantity)
    if wrong := proof.contradicted(result, permit):
        raise Contradiction(
            f"Arb contradicts the computed {', '.join(wrong)}; please report this point"
        )
    return replace(result, basis="certified", labels={**result.labels, **proof.labels(result)})


def wholly_certified[R: Result](result: R, prove: Callable[[R], R] = certified) -> R | None:
    """The certified result, if all of it can be proved here; a contradiction is raised."""
    if not can_certify(result.quantity):
        return None
    try:
        proved = prove(result)
    except Contradiction:
        raise
    except AccuracyError, InputError:
        return None
    is_whole = proved.basis != "estimated" and proved.labels.get(MODE_LABEL, "proved") == "proved"
    return proved if is_whole else None
