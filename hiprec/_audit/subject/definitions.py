"""A descriptor's named formulas, which are written out in the formulas that use them."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from hiprec._errors import InputError, quoted
from hiprec._exact.formula import Formula, Name, Node, Operation, parse_formula
from hiprec._exact.formula_functions import FUNCTIONS
from hiprec._files.reading.columns.binding import numbered_columns

_SIGNATURE = re.compile(r"\s*([^\W\d]\w*)\s*(?:\(([\w\s,]+)\))?\s*")
_CALL = re.compile(r"(?<![\w.])(\w+)\s*\(")
# Written out, formulas that use each other grow exponentially.
_MAX_NODES = 5_000
_MAX_DEPTH = 300


class _Definition(NamedTuple):
    parameters: tuple[str, ...]
    body: Node


def _substituted(node: Node, values: Mapping[str, Node]) -> Node:
    if isinstance(node, Name) and node.kind == "output" and not node.call:
        return values.get(node.name, node)
    if isinstance(node, Operation):
        return Operation(node.function, tuple(_substituted(x, values) for x in node.operands))
    return node


def _check_size(root: Node) -> None:
    pending = [(root, 0)]
    for count, (node, depth) in enumerate(pending):
        if count > _MAX_NODES or depth > _MAX_DEPTH:
            raise InputError(f"written out, it is past the limit of {_MAX_NODES} terms")
        if isinstance(node, Operation):
            pending += ((operand, depth + 1) for operand in node.operands)


def _arguments(text: str, start: int) -> tuple[list[str], int]:
    """The arguments of the call whose bracket ends at `start`, and where the call ends."""
    depth, arguments = 0, [""]
    for at, character in enumerate(text[start:], start):
        depth += (character == "(") - (character == ")")
        if depth < 0:
            return arguments, at + 1
        if character == "," and not depth:
            arguments.append("")
        else:
            arguments[-1] += character
    raise InputError(f"the brackets of {quoted(text)} do not pair up")


class Definitions:
    """Named formulas. Each may use those defined before it, so none can use itself.

    >>> named = Definitions()
    >>> named.define("square(x)", "x * x")
    >>> named.parse("square({n} + 1)").root == parse_formula("({n} + 1) * ({n} + 1)").root
    True
    """

    def __init__(self) -> None:
        self._known: dict[str, _Definition] = {}

    def __contains__(self, name: str) -> bool:
        return name in self._known

    def define(self, signature: str, text: str) -> None:
        match = _SIGNATURE.fullmatch(signature[:200])
        if not match:
            raise InputError('a formula is named as theta or "phi(n, x)"')
        parameters = tuple((match[2] or "").replace(",", " ").split())
        names = [match[1], *parameters]
        for name in names:
            if name in FUNCTIONS or name in self._known or names.count(name) > 1:
                raise InputError(f"the name {name} is already taken")
        self._known[match[1]] = _Definition(parameters, self.parse(text).root)

    def parse(self, text: str) -> Formula:
        """A formula of outputs, with the named formulas written out."""
        values = {name: each.body for name, each in self._known.items() if not each.parameters}
        rest = numbered_columns(text)
        # From the last call to the first, so that the calls among its arguments are already done.
        for call in reversed([c for c in _CALL.finditer(rest) if c[1] in self._known]):
            parameters, body = self._known[call[1]]
            arguments, end = _arguments(rest, call.end())
            if len(arguments) != len(parameters):
                raise InputError(f"{call[1]} takes ({', '.join(parameters)})")
            if rest.count("{", 0, call.start()) > rest.count("}", 0, call.start()):
                raise InputError(f"write {call[1]} outside the braces, as {call[1]}({{n}})")
            given = (_substituted(parse_formula(each).root, values) for each in arguments)
            mark = f"_{call[1]}_{len(values)}"
            values[mark] = _substituted(body, dict(zip(parameters, given, strict=True)))
            _check_size(values[mark])
            rest = f"{rest[: call.start()]} {mark} {rest[end:]}"
        root = _substituted(parse_formula(rest).root, values)
        _check_size(root)
        return Formula(text, root)
