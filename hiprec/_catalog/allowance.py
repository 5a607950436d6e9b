"""The time that a proof or a witness is allowed."""

from typing import Any

from hiprec._catalog.inputs import RealInput

USUAL_SECONDS = 60
MOST_SECONDS = 86_400


def read_seconds(name: str, given: Any) -> float:
    """The seconds that the argument of this name allows; the usual ones for None."""
    if given is None:
        return USUAL_SECONDS
    return float(RealInput(name, "the time allowed", 0, MOST_SECONDS, "(]").read(given))
