"""A golden set as it is stored, and as flat columns. Reading it needs no catalog."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple, get_args

from hiprec._digits.binary64 import State, to_float
from hiprec._exact.literals import number_text, to_complex, to_number

FORMAT_VERSION = 1
# The kind of an input or output that is complex at some cases only.
EITHER = "real-or-complex"
# The kind of an input that has a real or complex number for each layer, with semicolons between.
LISTED = "list"

STATES: tuple[State, ...] = get_args(State)


class StoredValue(NamedTuple):
    """A real number, and its nearest double in hex, or None where the digits leave that open."""

    decimal: str
    binary64: str | None
    state: State


class Field(NamedTuple):
    """An input (`word`, `integer`, `real`, `angle`, `list`) or output (`real`, `complex`).

    Both may be of the kind `EITHER`.
    """

    name: str
    kind: str
    description: str


class StoredCase(NamedTuple):
    """One point. An output is one value, or a real and an imaginary part; or it is left out."""

    id: str
    tag: str
    inputs: Mapping[str, str]
    outputs: Mapping[str, tuple[StoredValue, ...]]
    digits: int
    basis: str
    in_range: bool | None

    def parts(self) -> Iterator[tuple[str, StoredValue]]:
        """The outputs as real numbers, a complex one as `name_re` and `name_im`."""
        for name, values in self.outputs.items():
            names = (f"{name}_re", f"{name}_im") if len(values) == 2 else (name,)
            yield from zip(names, values, strict=True)


class StoredQuantity(NamedTuple):
    """The cases of one quantity, with what it takes to understand them."""

    name: str
    summary: str
    definition: str
    source: str
    inputs: tuple[Field, ...]
    outputs: tuple[Field, ...]
    cases: tuple[StoredCase, ...]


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
    if kind == LISTED:
        each = (_real_texts(f"{name}_{i}", EITHER, x) for i, x in enumerate(text.split(";"), 1))
        return {key: part for entry in each for key, part in entry.items()}
    if not text.endswith("j"):
        return {name: text}
    value = to_complex(text)
    return {f"{name}_re": number_text(value.real), f"{name}_im": number_text(value.imag)}


def input_numbers(quantity: StoredQuantity, case: StoredCase) -> dict[str, InputNumber]:
    """The numeric inputs. An angle is `theta_deg` or `theta_rad`, a complex x `x_re` and `x_im`.

    The entries of a list x are `x_1`, `x_2` and so on.
    """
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

    def stems(field: Field) -> list[str]:
        if field.kind != LISTED:
            return [field.name]
        most = max(case.inputs.get(field.name, "").count(";") for case in quantity.cases)
        return [f"{field.name}_{i + 1}" for i in range(most + 1)]

    def present(fields: Iterable[Field], suffixes: tuple[str, ...], found: set[str]) -> list[str]:
        names = (stem + suffix for field in fields for stem in stems(field) for suffix in suffixes)
        return [name for name in dict.fromkeys(names) if name in found]

    return Layout(
        inputs=[field.name for field in inputs],
        words=[field.name for field in inputs if field.kind == "word"],
        numbers=present(inputs, ("", "_re", "_im", "_deg", "_rad"), keys),
        parts=present(quantity.outputs, ("", "_re", "_im"), parts),
    )
