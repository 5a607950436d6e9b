"""Declares a quantity by its kernel, whose signature names each input once."""

import inspect
from collections.abc import Callable, Collection, Iterator
from fractions import Fraction
from pathlib import Path
from typing import Any, get_args

from hiprec._catalog.definition import ListedCases
from hiprec._catalog.inputs import input_text
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.result import Result
from hiprec._digits.driver import Values

# The type of a kernel's parameter `outputs`.
type Wanted = Collection[str]


def _as_written(default: Any) -> Any:
    if isinstance(default, int | Fraction) and default.denominator == 1:
        return int(default)
    return None if default is None else input_text(default)


def _parameters(kernel: Callable[..., Values]) -> Iterator[inspect.Parameter]:
    for parameter in inspect.signature(kernel).parameters.values():
        if parameter.kind is not parameter.VAR_KEYWORD:
            yield parameter
            continue
        for group in get_args(parameter.annotation):
            for name, annotation in group.__annotations__.items():
                yield inspect.Parameter(
                    name, parameter.KEYWORD_ONLY, default=None, annotation=annotation
                )


def quantity[R: Result](
    result: type[R],
    *,
    source: str,
    example: str,
    digits: int = 30,
    **options: Any,
) -> Callable[[Callable[..., Values]], Quantity[R]]:
    """Make a kernel a quantity of its name, with its docstring as the definition.

    Each parameter written `name: Annotated[ExactType, INPUT] = exact default` is an input; the
    default None makes it optional. So is each key of the TypedDict in `**group: Unpack[Group]`.
    `digits` is the default accuracy, and `options` are the further attributes of a `Quantity`.
    """

    def declare(kernel: Callable[..., Values]) -> Quantity[R]:
        name = kernel.__name__.replace("_", "-")
        inputs, defaults = [], {}
        for parameter in _parameters(kernel):
            for spec in getattr(parameter.annotation, "__metadata__", ()):
                if spec.name != parameter.name:
                    raise TypeError(f"{name} gives its {parameter.name} the input {spec.name}")
                inputs.append(spec)
                if parameter.default is not parameter.empty:
                    defaults[spec.name] = _as_written(parameter.default)
        result.__module__ = "hiprec"
        result.__doc__ = result.__doc__ or f"The result of `{kernel.__name__}`."
        declared = Quantity(
            name,
            inspect.cleandoc(kernel.__doc__ or ""),
            tuple(inputs),
            {**defaults, "digits": digits},
            result,
            kernel,
            source,
            example,
            ListedCases(
                Path(inspect.getfile(inspect.unwrap(kernel))).parent / f"points/{name}.txt"
            ),
            **options,
        )
        result._quantities[name] = declared
        return declared

    return declare
