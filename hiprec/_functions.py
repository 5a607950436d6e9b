"""The public Python function of a quantity: its signature, its help, and its arguments."""

import inspect
import operator
import textwrap
from collections.abc import Callable, Iterator
from functools import cache, reduce
from typing import Any

from hiprec._catalog.inputs import AngleLike, ComplexLike, Input, NumberLike, OutputNames
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.result import Result
from hiprec._exact.layers import Layers
from hiprec._run.arrays import evaluate_broadcast

Parameter = inspect.Parameter

_TYPES: dict[str, Any] = {
    **{"NumberLike": NumberLike, "ComplexLike": ComplexLike, "AngleLike": AngleLike},
    **{"OutputNames": OutputNames, "str": str, "int": int, "Layers": Layers, "None": None},
}
_OPTIONS = {
    "digits": "the correct significant digits of each output",
    "outputs": "the names of those to compute; the usual ones, if left out",
    "jobs": "worker processes, for an array or a costly point; None means all cores, when the "
    "work is worth it",
}


def _type(annotation: str) -> Any:
    return reduce(operator.or_, map(_TYPES.__getitem__, annotation.split(" | ")))


def _parameters(quantity: Quantity[Result]) -> Iterator[Parameter]:
    specs = {spec.name: spec for spec in quantity.accepted}
    replaceable = {*quantity.body.replaces, "kr"} if quantity.body else set()
    follows_default = False
    for name in dict.fromkeys([*quantity.positional, *specs]):
        is_positional = name in quantity.positional
        may_be_left_out = name in replaceable or specs[name] in quantity.physical_inputs
        needs_default = may_be_left_out or (is_positional and follows_default)
        default = quantity.defaults.get(name, None if needs_default else Parameter.empty)
        follows_default |= default is not Parameter.empty
        yield Parameter(
            name,
            Parameter.POSITIONAL_OR_KEYWORD if is_positional else Parameter.KEYWORD_ONLY,
            default=default,
            annotation=specs[name].python_type
            + " | Layers" * specs[name].is_listed
            + " | None" * (default is None),
        )
    yield Parameter(
        "digits", Parameter.KEYWORD_ONLY, default=quantity.default_digits, annotation="int"
    )
    yield Parameter(
        "outputs", Parameter.KEYWORD_ONLY, default=None, annotation="OutputNames | None"
    )
    yield Parameter("jobs", Parameter.KEYWORD_ONLY, default=1, annotation="int | None")


def signature(quantity: Quantity[Result]) -> inspect.Signature:
    """The public signature. Its annotations are names that `hiprec` exports."""
    return inspect.Signature(list(_parameters(quantity)), return_annotation=quantity.result)


def _section(title: str, entries: dict[str, str]) -> list[str]:
    lines = [
        textwrap.fill(f"{name}: {text}.", 92, initial_indent=" " * 4, subsequent_indent=" " * 8)
        for name, text in entries.items()
    ]
    return ["\n".join([f"{title}:", *lines])] if lines else []


def _described(specs: tuple[Input, ...]) -> dict[str, str]:
    return {spec.name: f"{spec.doc}; {spec.domain}" for spec in specs}


def help_text(quantity: Quantity[Result]) -> str:
    """The definition, each argument with its domain, each output, and the example."""
    outputs = {
        name: output.doc + output.remarks
        for name, output in quantity.outputs_for(["frequency"]).items()
    }
    outputs |= {name: label.doc for name, label in quantity.labels.items()}
    replaced = " and ".join(quantity.body.replaces) if quantity.body else ""
    theory = quantity.approximation
    notes = [
        "Any input may be an array or a list: they broadcast, and the result is a `ResultArray`.",
        *([f"An approximation ({theory.theory}). Range: {theory.stated_range}."] if theory else []),
        f"Source: {quantity.source}.",
    ]
    return "\n\n".join(
        [
            quantity.summary,
            quantity.definition,
            *_section("Arguments", _described(quantity.inputs) | _OPTIONS),
            *_section(
                "Physical arguments" + (replaced and f", in place of {replaced}"),
                _described(quantity.physical_inputs),
            ),
            *_section(f"Returns a `{quantity.result.__name__}`, with the attributes", outputs),
            "\n".join(textwrap.fill(note, 96) for note in notes),
            "".join(quantity.doc.partition(">>>")[1:]),
        ]
    )


@cache
def public_function(quantity: Quantity[Result]) -> Callable[..., Any]:
    """The function that `hiprec` exports for a quantity."""
    public, name = signature(quantity), quantity.name.replace("-", "_")
    known = set(public.parameters)
    required = {name for name, each in public.parameters.items() if each.default is each.empty}

    def function(*arguments: Any, **keywords: Any) -> Any:
        named = keywords
        if arguments:  # `bind` is slow, and is needed only to word an error.
            named = dict(zip(quantity.positional, arguments, strict=False), **keywords)
        if len(named) != len(arguments) + len(keywords) or not required <= named.keys() <= known:
            try:
                named = public.bind(*arguments, **keywords).arguments
            except TypeError as error:
                raise TypeError(f"{name}(): {error}") from None
        return evaluate_broadcast(quantity, **named)

    function.__name__ = function.__qualname__ = name
    function.__module__, function.__doc__ = "hiprec", help_text(quantity)
    function.__signature__ = public  # type: ignore[attr-defined]
    function.__annotations__ = {
        **{each.name: _type(each.annotation) for each in public.parameters.values()},
        "return": quantity.result,
    }
    return function
