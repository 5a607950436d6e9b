"""What a witness in doubles reports."""

from typing import Any, NamedTuple

from hiprec._numerics.errors import InputError


class Measured(NamedTuple):
    """A number, or an array of components, and an estimate from above of the error of each."""

    value: Any
    error: float


class NoWitness(InputError):
    """No witness can serve at this point; the message says why."""
