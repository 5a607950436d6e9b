"""The refusal of a witness. It stands alone so that catching it does not import NumPy."""

from hiprec._errors import InputError


class NoWitness(InputError):
    """No witness can serve at this point; the message says why."""
