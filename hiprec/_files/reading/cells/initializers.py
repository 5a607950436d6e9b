"""The nested lists that initialize a program's arrays."""

import re
from dataclasses import dataclass, field

from hiprec._numerics.errors import InputError

_MAX_DEPTH = 12
_MARK = re.compile(r"\(/|/\)|[{}\[\](),]")
# A macro or a cast only gives a literal its type; a function such as SQRT would change it.
_WRAPPED = re.compile(
    r"([+-]?)\s*(?!(?i:d?(?:sqrt|exp|a?log|ln|a?sin|a?cos|a?tan|abs|inv|neg|deg|rad)))"
    r"(?:[A-Z][A-Z0-9_]*|\w+_cast<.*>|(?i:real|dble|double|float|mpf|decimal))\s*\((.*)\)",
    re.S,
)
_TYPE_AND_BITS = re.compile(r"(?<=_CONSTANT)\(\s*\w+\s*,\s*\d+\s*,")
# How tests write an exact input. A quotient of two integers is left out: C drops its fraction.
_EXACT_FORMS = (
    (re.compile(r"(?![-+\d\s]+/[\d\s]+$)([^/]+)/([^/]+)"), "{{{}/{}}}"),
    (re.compile(r"ldexp\((.+),(.+)\)"), "{{{}*2^({})}}"),
)
_LITERAL = re.compile(
    r"(?:\([a-z ]+\)\s*)?([+-]?[\d.](?:[\d.a-fA-FxXpPqQ+-]*[\d.])?)(?:[fFlLqQ]|_\w+)?"
)


@dataclass
class Item:
    """An element of a list: its text, or the lists that it holds."""

    line: int
    start: int
    text: str = ""
    items: list["Item"] = field(default_factory=list)


def literal(text: str) -> str:
    """An element without the macro, cast or suffix that gives it its type."""
    text = text.rpartition("::" if "<" not in text else "\0")[2].strip().strip("\"'")
    for form, formula in _EXACT_FORMS if len(text) < 200 else ():
        if match := form.fullmatch(text):
            parts = list(map(literal, match.groups()))
            return formula.format(*parts) if all(map(_LITERAL.fullmatch, parts)) else text
    text = _TYPE_AND_BITS.sub("(", text)
    if len(text) < 20_000 and (match := _WRAPPED.fullmatch(text)):
        return match[1] + literal(match[2])
    match = _LITERAL.fullmatch(text)
    return match[1] if match and not re.fullmatch(r"[+-]?0[xX][^pP]*", text) else text


def parsed_list(text: str, start: int, line: int) -> tuple[Item, int]:
    """The list that opens at `start`, on `line`, and where it ends."""
    stack, at = [Item(line, start)], start
    for mark in _MARK.finditer(text, start):
        gap = text[at : mark.start()]
        if gap.strip() and not stack[-1].items:
            stack[-1].line = line + gap.count("\n", 0, len(gap) - len(gap.lstrip()))
        line, at = line + gap.count("\n"), mark.end()
        if mark[0][0] not in "{[(":
            item = stack.pop()
            item.text = text[item.start : mark.start()].strip()
            # Round brackets about a single element belong to a macro or a cast.
            if mark[0] == ")" and len(stack) > 1 and not stack[-1].items and not item.items:
                continue
            stack[-1].items += [item] if item.text else []
            if len(stack) == 1 and mark[0] != ",":
                return stack[0], at
        if len(stack) > _MAX_DEPTH:
            raise InputError(f"the array on line {stack[0].line} is nested too deeply")
        if mark[0][0] in "{[(,":
            stack.append(Item(line, at))
    raise InputError(f"the array on line {stack[0].line} is not closed")
