"""A program as tokens, and its brackets as groups of them.

Pygments tells code from comments, strings and directives. It cuts some literals short, such as
Fortran's `1d0`, so each is then taken to the last character that touches it.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import groupby
from typing import NamedTuple

lazy from pygments.lexers import get_lexer_by_name
lazy from pygments.token import Comment, String

from hiprec._errors import InputError
from hiprec._files.reading.code.languages import FORTRAN, C, Language

CLOSING = {"(": ")", "[": "]", "{": "}", "(/": "/)"}
_MAX_DEPTH = 40
_NAME = r"[^\W\d]\w*(?:(?:::|\.)[^\W\d]\w*)*"
_MARK = r"(?:\*\*|//|\.?[-+*/^]|[%.<>=!~:])=|\*\*|\.'|<-|::|\S"


class NotUnderstood(InputError):
    """Code that the grammar does not take. The message names any option that would settle it."""


class Lexeme(NamedTuple):
    """A number, name, string, mark or newline; `is_spaced` if a space precedes it.

    Or of the `kind` group: an opening bracket, with the `items` up to the one that closes it.
    """

    kind: str
    text: str
    line: int
    is_spaced: bool = False
    items: Sequence[Lexeme] = ()
    last_line: int = 0


class Program(NamedTuple):
    """`unused` has, by line, the comments and the code under `#if 0`; `macros` each `#define`."""

    tokens: list[Lexeme]
    unused: dict[int, str]
    macros: list[str]


def _parts(text: str, language: Language) -> Iterator[tuple[str, str]]:
    """The text in stretches of code, comment, string and directive."""
    kinds = {Comment.Preproc: "directive", Comment.PreprocFile: "directive", Comment: "comment"}
    kinds |= {String.Doc: "comment", String: "string"}
    kind_of = cache(lambda token: next((kinds[each] for each in kinds if token in each), "code"))
    lexed = get_lexer_by_name(language.lexer).get_tokens_unprocessed(text)
    for kind, run in groupby(lexed, lambda each: kind_of(each[1])):
        yield kind, "".join(piece for _, _, piece in run)


def _follow(directives: str, branches: list[str], macros: list[str]) -> None:
    """Keep track of the open conditionals, each of which is on, off, or up to the compiler."""
    for word, rest in re.findall(r"#\s*(\w+)((?:\\\n|.)*)", directives):
        state = {"0": "off", "false": "off", "1": "on"}.get(rest.strip("() \t"), "unknown")
        if word.startswith("if"):
            branches.append(state)
        elif word == "else" and branches:
            branches[-1] = {"on": "off", "off": "on"}.get(branches[-1], "unknown")
        elif word == "elif" and branches:
            branches[-1] = "off" if branches[-1] == "on" else state
        elif word == "endif":
            del branches[-1:]
        elif word == "define" and "off" not in branches:
            macros.append(rest.replace("\\\n", " ").strip())


def tokenized(text: str, language: Language) -> Program:
    program, code, branches, line = Program([], {}, []), [], list[str](), 1
    for kind, part in _parts(text + "\n", language):
        if kind == "directive":
            _follow(part, branches, program.macros)
        is_used = kind in ("code", "string") and "off" not in branches
        if not is_used:
            for number, each in enumerate(part.split("\n"), line):
                program.unused[number] = program.unused.get(number, "") + each
        shown = part.replace("\0", "?") if is_used else re.sub(".", " ", part)
        code.append(f"\0{shown}\0" if is_used and kind == "string" else shown)
        line += part.count("\n")
    name = _NAME + r"(?:<[\w:\s,<>]*>(?:::\w+)?)?" * (language is C)
    mark = r"\(/|/\)|" * (language is FORTRAN) + _MARK
    pattern = re.compile(
        rf"(?P<space>(?:[^\S\n]|{language.continuation})*+)(?:(?P<number>{language.number})"
        rf"|(?P<name>{name})|\0(?P<string>[^\0]*)\0|(?P<newline>\n)|(?P<mark>{mark}))"
    )
    line = 1
    for match in pattern.finditer("".join(code)):
        kind, space = match.lastgroup or "", match["space"]
        program.tokens.append(Lexeme(kind, match[kind], line + space.count("\n"), bool(space)))
        line += match[0].count("\n")
    return program


def _is_closing(token: Lexeme) -> bool:
    return token.kind == "mark" and token.text in CLOSING.values()


def grouped(tokens: Sequence[Lexeme], at: int, depth: int = 0) -> tuple[Lexeme, int]:
    """The token at this place, or the group that it opens; and the place after it."""
    first, items = tokens[at], list[Lexeme]()
    if first.kind != "mark" or first.text not in CLOSING:
        return first, at + 1
    if depth > _MAX_DEPTH:
        raise NotUnderstood(f"the brackets on line {first.line} are nested too deeply")
    at += 1
    while at < len(tokens) and not _is_closing(tokens[at]):
        item, at = grouped(tokens, at, depth + 1)
        items.append(item)
    if at == len(tokens) or tokens[at].text[-1] != CLOSING[first.text][-1]:
        raise NotUnderstood(f"the bracket {first.text} on line {first.line} is not closed")
    return first._replace(kind="group", items=items, last_line=tokens[at].line), at + 1


def all_grouped(tokens: Sequence[Lexeme]) -> list[Lexeme]:
    items, at = [], 0
    while at < len(tokens):
        item, at = grouped(tokens, at)
        items.append(item)
    return items


def split_at(items: Sequence[Lexeme], *marks: str) -> list[list[Lexeme]]:
    """The stretches between these marks; none follows a last one."""
    parts: list[list[Lexeme]] = [[]]
    for item in items:
        if item.kind != "string" and item.text in marks:
            parts.append([])
        elif item.kind != "newline":
            parts[-1].append(item)
    return parts if parts[-1] else parts[:-1]


def source_text(items: Sequence[Lexeme]) -> str:
    """Items as they were written, but on one line."""
    texts = (
        " " * each.is_spaced
        + each.text
        + (source_text(each.items) + CLOSING[each.text] if each.kind == "group" else "")
        for each in items
    )
    return " ".join("".join(texts).split())
