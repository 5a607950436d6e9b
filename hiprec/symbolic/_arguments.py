"""Checks on the arguments of the symbolic functions."""

from hiprec._errors import InputError, quoted, unknown_name
from hiprec._exact.literals import to_number


def integer(name: str, value: object, low: int, high: int) -> int:
    """`value` as an integer from `low` to `high`."""
    try:
        number = to_number(value)
    except InputError:
        number = None
    if number is None or number.denominator != 1 or not low <= number <= high:
        raise InputError(
            f"{name} = {quoted(value)} is not allowed; use an integer in [{low}, {high}]"
        )
    return int(number)


def choice(name: str, value: object, allowed: tuple[str, ...]) -> str:
    """`value` as one of the words `allowed`."""
    word = str(value).strip().lower()
    if word not in allowed:
        raise unknown_name(name, word, allowed)
    return word
