"""A quantity's cases as flat columns, which every format but JSON shares."""

from collections.abc import Iterable
from typing import NamedTuple

from hiprec._digits.binary64 import to_float
from hiprec._exact.literals import number_text, to_complex, to_number
from hiprec._golden.model import Field, StoredCase, StoredQuantity


class InputNumber(NamedTuple):
    """A numeric input: its nearest double, whether that is all of it, and its exact text."""

    double: float
    is_exact: bool
    text: str


class Layout(NamedTuple):
    """The names that some case uses: the inputs, those split by kind, and the outputs' parts."""

    inputs: list[str]
    words: list[str]
    numbers: list[str]
    parts: list[str]


def _real_texts(name: str, kind: str, text: str) -> dict[str, str]:
    if kind == "angle":
        return {f"{name}_{text[-3:]}": text[:-3]}
    if not text.endswith("j"):
        return {name: text}
    value = to_complex(text)
    return {f"{name}_re": number_text(value.real), f"{name}_im": number_text(value.imag)}


def input_numbers(quantity: StoredQuantity, case: StoredCase) -> dict[str, InputNumber]:
    """The numeric inputs. An angle is `theta_deg` or `theta_rad`, a complex x `x_re` and `x_im`."""
    numbers = {}
    for name, kind, _ in quantity.inputs:
        if kind != "word" and name in case.inputs:
            for key, text in _real_texts(name, kind, case.inputs[name]).items():
                value = to_number(text)
                double = to_float(value)
                numbers[key] = InputNumber(double, value == double, text)
    return numbers


def exact_doubles(quantity: StoredQuantity, case: StoredCase) -> dict[str, str]:
    """The inputs that are exactly doubles, in hex."""
    numbers = input_numbers(quantity, case)
    return {key: number.double.hex() for key, number in numbers.items() if number.is_exact}


def layout_of(quantity: StoredQuantity) -> Layout:
    used = {name for case in quantity.cases for name in case.inputs}
    keys = {key for case in quantity.cases for key in input_numbers(quantity, case)}
    parts = {part for case in quantity.cases for part, _ in case.parts()}
    inputs = [field for field in quantity.inputs if field.name in used]

    def present(fields: Iterable[Field], suffixes: tuple[str, ...], found: set[str]) -> list[str]:
        names = (field.name + suffix for field in fields for suffix in suffixes)
        return [name for name in dict.fromkeys(names) if name in found]

    return Layout(
        inputs=[field.name for field in inputs],
        words=[field.name for field in inputs if field.kind == "word"],
        numbers=present(inputs, ("", "_re", "_im", "_deg", "_rad"), keys),
        parts=present(quantity.outputs, ("", "_re", "_im"), parts),
    )
