"""The formulas of inputs and descriptors: their grammar, what they name, and their value."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Literal, NamedTuple

from hiprec._errors import InputError, quoted, unknown_name
from hiprec._exact.complex_rational import ComplexRational, exact_complex
from hiprec._exact.formula_functions import FUNCTIONS, Value, apply
from hiprec._exact.intervals import IntervalContext
from hiprec._exact.numerals import SCIENTIFIC, rational_text, read_numeral, within_limits

MAX_FORMULA_LENGTH = 500
_MAX_DEPTH = 40
_TOKEN = re.compile(
    rf"""{SCIENTIFIC} (?:[ij](?!\w))?  # 1.5e3, or 2j
    | \w+ (?:\.[^\W\d]\w*)?  # a name, or call.name
    | \*\* | \S""",
    re.VERBOSE,
)


class Name(NamedTuple):
    """A column of the row, or an output of the entry's quantity or of one named by `call`."""

    kind: Literal["column", "output"]
    name: str
    call: str = ""


class Operation(NamedTuple):
    """An operator or function, by its key in `FUNCTIONS`, and its operands."""

    function: str
    operands: tuple[Node, ...]


type Node = Fraction | ComplexRational | Name | Operation


@dataclass(frozen=True)
class Formula:
    """A parsed formula. It is never handed to Python to run."""

    text: str
    root: Node

    @cached_property
    def names(self) -> tuple[Name, ...]:
        return tuple(dict.fromkeys(each for each in nodes_of(self.root) if isinstance(each, Name)))

    @cached_property
    def columns(self) -> tuple[str, ...]:
        return tuple(name.name for name in self.names if name.kind == "column")

    @cached_property
    def calls(self) -> tuple[str, ...]:
        return tuple({name.call: None for name in self.names if name.kind == "output"})


def nodes_of(node: Node) -> Iterator[Node]:
    """A formula, and every operation, number and name in it."""
    yield node
    for operand in node.operands if isinstance(node, Operation) else ():
        yield from nodes_of(operand)


def evaluate(
    iv: IntervalContext,
    node: Node,
    lookup: Callable[[Name], Value],
    step: Callable[[Operation, list[Value]], Value] | None = None,
) -> Value:
    """A formula's value. `lookup` gives those of its names, and `step`, if any, of operations."""
    if isinstance(node, Operation):
        operands = [evaluate(iv, each, lookup, step) for each in node.operands]
        return step(node, operands) if step else apply(iv, node.function, operands)
    return lookup(node) if isinstance(node, Name) else node


def formula_text(node: Node, outer: str = "") -> str:
    """A formula as text, with the parentheses that it needs as an operand of `outer`."""
    if isinstance(node, Name):
        return node.name
    if isinstance(node, ComplexRational):
        imaginary = formula_text(node.imag, "*")
        imaginary += "*1j" if imaginary.endswith(")") else "j"
        return f"({formula_text(node.real)}+{imaginary})" if node.real else f"({imaginary})"
    if isinstance(node, Fraction):
        text = rational_text(node)
        return f"({text})" if outer and re.search("^-|/", text) else text
    function, operands = node
    if function.isidentifier():
        return f"{function}({formula_text(operands[0])})" if operands else function
    first, second = operands
    continues = function in "*/" and isinstance(first, Operation) and first.function in "*/"
    left = formula_text(first, "" if continues else function)
    text = left + function + formula_text(second, function)
    return f"({text})" if outer else text


class _Parser:
    """Recursive descent; `in_braces` says whether a bare name is a column."""

    def __init__(self, text: str) -> None:
        self.tokens = ["", *reversed(_TOKEN.findall(text.replace("−", "-")))]
        self.depth = 0

    def take(self, *allowed: str) -> str | None:
        return self.tokens.pop() if self.tokens[-1] in allowed else None

    def unexpected(self, wanted: str) -> InputError:
        found = quoted(self.tokens[-1]) if self.tokens[-1] else "the end"
        return InputError(f"expected {wanted} but found {found}")

    def sum(self, in_braces: bool) -> Node:
        node = self.product(in_braces)
        while operator := self.take("+", "-"):
            node = Operation(operator, (node, self.product(in_braces)))
        return node

    def product(self, in_braces: bool) -> Node:
        node = self.power(in_braces)
        while operator := self.take("*", "/"):
            node = Operation(operator, (node, self.power(in_braces)))
        return node

    def power(self, in_braces: bool) -> Node:
        self.depth += 1
        if self.depth > _MAX_DEPTH:
            raise InputError(f"it is nested more than {_MAX_DEPTH} deep")
        if sign := self.take("+", "-"):
            node: Node = Operation(sign, (Fraction(0), self.power(in_braces)))
        else:
            node = self.atom(in_braces)
            if self.take("^", "**"):
                node = Operation("^", (node, self.power(in_braces)))
        self.depth -= 1
        return node

    def group(self, closing: str, in_braces: bool) -> Node:
        node = self.sum(in_braces)
        if not self.take(closing):
            raise self.unexpected(f"an operator or {closing}")
        return node

    def atom(self, in_braces: bool) -> Node:
        if self.take("("):
            return self.group(")", in_braces)
        if self.take("{"):
            return self.group("}", True)
        if not re.match(r"\w|\.[0-9]", self.tokens[-1]):
            raise self.unexpected("a number, a name or (")
        token = self.tokens.pop()
        if token[0] in ".0123456789":
            number = within_limits(read_numeral(token.lower().rstrip("ij"), token), token)
            return exact_complex(Fraction(0), number) if token[-1] in "ij" else number
        if token in ("pi", "π"):
            return Operation("pi", ())
        if self.take("("):
            names = [name for name in FUNCTIONS if name.isidentifier() and name != "pi"]
            if token not in names:
                raise unknown_name("function", token, names)
            return Operation(token, (self.group(")", in_braces),))
        if in_braces:
            return Name("column", token)
        call, _, name = token.rpartition(".")
        return Name("output", name, call)


def parse_formula(text: str, in_braces: bool = False) -> Formula:
    """Parse a formula; its bare names are outputs, or with `in_braces` columns.

    >>> parse_formula("db(abs(amplitude)^2 / {2 * k})").columns
    ('k',)
    """
    try:
        if len(text) > MAX_FORMULA_LENGTH:
            raise InputError(f"it is longer than {MAX_FORMULA_LENGTH} characters")
        parser = _Parser(text)
        root = parser.sum(in_braces)
        if parser.tokens[-1]:
            raise parser.unexpected("an operator")
    except InputError as error:
        raise InputError(f"formula {quoted(text)}: {error}") from None
    return Formula(text, root)


@dataclass(frozen=True)
class Template:
    """An input as text with formulas in braces; a bare number from a cell gets `unit`."""

    parts: tuple[str | Formula, ...]
    unit: str = ""

    @cached_property
    def columns(self) -> tuple[str, ...]:
        return tuple(c for part in self.parts if isinstance(part, Formula) for c in part.columns)


def parse_template(text: str) -> Template:
    pieces = re.split(r"\{([^{}]*)\}", text)
    if any(brace in piece for piece in pieces for brace in "{}"):
        raise InputError(f"the braces of {quoted(text)} do not pair up")
    parts = (parse_formula(p, in_braces=True) if i % 2 else p for i, p in enumerate(pieces))
    return Template(tuple(filter(None, parts)))
