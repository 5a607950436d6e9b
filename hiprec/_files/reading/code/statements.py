"""The statements of a program that give its arrays their values.

A statement is not parsed. The tokens are walked until one may set or change an array; the patterns
here are then matched to the tokens before or after it, joined by single spaces.
"""

import re
from collections.abc import Sequence
from typing import Any

from hiprec._errors import InputError
from hiprec._files.ledger import Caveat, Doubt
from hiprec._files.reading.cells.objects import object_cell
from hiprec._files.reading.code import fortran, tokens
from hiprec._files.reading.code.constructors import reshaped
from hiprec._files.reading.code.expressions import Grammar
from hiprec._files.reading.code.languages import FORTRAN, PYTHON, C
from hiprec._files.reading.code.operations import Listed, ProgramValue, as_list, is_array
from hiprec._files.reading.code.tokens import CLOSING, Lexeme, NotUnderstood, source_text, split_at
from hiprec._files.reading.options import ReadOptions
from hiprec._files.reading.values import Unread

_ASSIGNING = re.compile(r"<-|[^<>=!~]*=")  # Also += and the like, but no comparison.
# The methods of Python, NumPy and C++ that change an array in place.
_CHANGING = re.compile(
    r"append|extend|insert|remove|reverse|sort|clear|fill|put|resize|assign|erase|swap"
    r"|(?:push|pop|emplace)(?:_back|_front)?"
)
_ROUTINE = re.compile(
    r"(?:def|subroutine|function(?:.*?=)?) (\w+)"  # def f, or MATLAB's function y = f
    r"|(\w+) \( .*\) \{$",  # C's f ( int n ) {
    re.I,
)
# The length of a matrix's rows in its declaration, which lets C leave out the inner braces.
_ROW_LENGTH = re.compile(
    r"\] \[ (\d{1,3}) \]$"  # t [ ] [ 3 ]
    r"|array<[\w:\s]*array<.*?,\s*(\d{1,3})\s*>\s*,"  # array<array<T, 3>, N>
)
_THREE_INDICES = re.compile(r"\] \[[^=]*\] \[")
_HAS_ROWS = re.compile(r"tuple|pair|vector<.*vector<")
_ENDS_DECLARATION = re.compile(r"(?:\]|>\S* \w+)$")  # x [ ], or vector<double> x
_TEST_ARGUMENTS = re.compile(r"\( (?:\w+ , )+\(")  # ( s , f , (
_LONGEST_DECLARATION = 40


def _as_declared(array: Listed, declaration: str) -> Listed:
    """A C array less its spare braces, in the rows or complex numbers that its type asks for."""
    while len(array) == 1 and isinstance(array[0], Listed):
        if not (array[0].is_matrix or "array<" in declaration):
            break
        array = array[0]
    if (length := _ROW_LENGTH.search(declaration)) and not array.is_matrix:
        return reshaped(array, int(length[1] or length[2]), is_by_rows=True)
    if "complex" in declaration:
        is_vector = not (length or _HAS_ROWS.search(declaration))
        return array.like(map(object_cell, array)) if is_vector else array
    if declaration.endswith("]") and _THREE_INDICES.search(declaration):
        return array.like(row for block in array for row in as_list(block))
    return array


class Statements:
    """Walks the tokens, and gathers the variables, each routine's under its name."""

    def __init__(self, program: Sequence[Lexeme], grammar: Grammar, options: ReadOptions) -> None:
        self._tree: dict[str, Any] = {}
        self._tokens, self._grammar, self._options = program, grammar, options
        self._language, self._scope, self._routine = grammar.language, self._tree, ""
        self._shapes: dict[str, list[int]] = {}
        self._routines: set[str] = set()
        # Where the statement began, and how many round and curly brackets are open.
        self._start = self._depth = self._braces = 0

    def read(self) -> dict[str, Any]:
        at = 0
        while at < len(self._tokens):
            try:
                at = self._step(at) or at + 1
            except NotUnderstood as error:
                # C's brackets need not pair up across its conditionals; only an array's must.
                is_no_array = self._tokens[at].text == "=" and not self._after(at).startswith("{")
                is_no_array &= self._language is C
                if not (self._options.skips(line := self._tokens[at].line) or is_no_array):
                    raise InputError(f"line {line}: {error}, or say --skip-lines {line}") from None
                at += 1
        # The variables of a routine with no array say nothing of the others.
        return {n: v for n, v in self._tree.items() if n not in self._routines or is_array(v)}

    def _before(self, at: int) -> list[str]:
        """The statement so far."""
        found = self._tokens[max(self._start, at - _LONGEST_DECLARATION) : at]
        return [token.text for token in found if token.kind != "newline"]

    def _after(self, at: int) -> str:
        return " ".join(t.text for t in self._tokens[at + 1 : at + 12] if t.kind != "newline")

    def _step(self, at: int) -> int | None:
        """Read what begins at this token, if anything does, and give the place after it."""
        token, language = self._tokens[at], self._language
        if token.kind == "name":
            self._check_call(at)
            return self._fortran(at) if language is FORTRAN else self._test_macro(at)
        if token.kind == "mark" and _ASSIGNING.fullmatch(token.text):
            return self._assignment(at, token.text)
        if token.text in language.lists and (end := self._list_with_no_sign(at)):
            return end
        self._depth = max(self._depth + (token.text == "(") - (token.text == ")"), 0)
        if token.text in (";", "{", "}") or (token.kind == "newline" and language is not C):
            self._end_statement(at)
        return None

    def _check_call(self, at: int) -> None:
        """A call that may change an array: `x.append(...)`, `push!(x, ...)`, `AppendTo[x, ...]`."""
        text, line = self._tokens[at].text, self._tokens[at].line
        name, _, method = text.rpartition(".")
        before = "".join(each.text for each in self._tokens[max(at - 2, 0) : at])
        if before in ("!(", "AppendTo[", "PrependTo["):
            name, method = text, "append"
        array = self._scope.get(name, self._tree.get(name))
        if isinstance(array, Listed) and _CHANGING.fullmatch(method):
            self._doubt(array, name, "", line)

    def _end_statement(self, at: int) -> None:
        text, line = self._tokens[at].text, self._tokens[at].line
        found = _ROUTINE.search(" ".join(self._before(at + 1)))
        if found and (routine := found[1] or found[2]) not in ("if", "for", "while", "switch"):
            self._enter(routine, line)
            self._shapes = {}
        self._start, self._braces = at + 1, self._braces + (text == "{") - (text == "}")
        if text == "}" and self._language is C and self._braces <= 0:
            self._scope, self._routine, self._braces, self._depth = self._tree, "", 0, 0

    def _list_with_no_sign(self, at: int) -> int | None:
        """C++'s `vector<double> x{...}`; elsewhere, rows that are printed or passed to a call."""
        token = self._tokens[at]
        if self._language is C:
            is_declared = _ENDS_DECLARATION.search(" ".join(self._before(at)))
            return self._assignment(at, "") if is_declared else None
        is_subscript = at and self._tokens[at - 1].kind == "name" and not token.is_spaced
        if is_subscript or self._after(at)[:1] not in CLOSING:
            return None
        items, end = self._expression(at)
        self._define(name := f"line {token.line}", self._array_in(items, name), "")
        return end

    def _enter(self, routine: str, line: int) -> None:
        title = f"{routine} (line {line})" if routine in self._tree else routine
        self._scope, self._routine = self._tree.setdefault(title, {}), routine
        self._routines.add(title)

    def _expression(self, at: int, ends: Sequence[str] = (",", ";")) -> tuple[list[Lexeme], int]:
        items: list[Lexeme] = []
        while at < len(self._tokens) and self._tokens[at].text not in (*ends, *CLOSING.values()):
            is_open = not items or items[-1].text in ("+", "-", "*", ",")
            if self._tokens[at].kind == "newline" and not is_open:
                break
            item, at = tokens.grouped(self._tokens, at)
            items += [item] * (item.kind != "newline")
        return items, at

    def _target(self, before: list[str], line: int) -> tuple[str, bool]:
        """The name that is assigned to, and whether a subscript follows it."""
        at, depth = len(before) - 1, 0
        while at >= 0 and (depth or before[at] in (")", "]")):
            depth += (before[at] in (")", "]")) - (before[at] in ("(", "["))
            at -= 1
        if self._language not in (C, FORTRAN) and not self._depth:
            if before[1:2] == [":"] and before[0] != "else":  # Python's `x: list[float] = ...`.
                return before[0], False
            at = -1 if "," in before[:at] else at  # As in `x, j = ...`.
        return before[at] if at >= 0 else f"line {line}", at < len(before) - 1

    def _assignment(self, at: int, sign: str) -> int | None:
        """With no `sign`, a brace that may open a C++ initializer, or a block."""
        before, line = self._before(at), self._tokens[at].line
        name, is_subscripted = self._target(before, line)
        if self._language is FORTRAN:
            name = next((each for each in self._scope if each.lower() == name.lower()), name)
        has_tuples = self._language is PYTHON and not self._depth
        items, end = self._expression(at + 1 if sign else at, [";"] if has_tuples else [",", ";"])
        value = self._array_in(items, name) if sign else self._grammar.element(items)
        if "for" in before[-3:]:  # A loop's counter is no column.
            return end
        # In `x[3] = {...}` the subscript is a size; elsewhere, as with +=, only a part is set.
        is_declared = is_array(value) and (self._language is C or "::" in before)
        is_partial = sign not in ("", "=", "<-") or (is_subscripted and not is_declared)
        old = self._scope.get(name, self._tree.get(name) if is_partial else None)
        if isinstance(old, Listed) and (is_partial or not is_array(value)):
            if not self._depth:  # Within a call it is a keyword.
                self._doubt(old, name, source_text(items), line)
        elif is_array(value):
            self._define(name, value, " ".join(before))
        elif not sign:
            return None
        elif isinstance(value, str) and not (is_subscripted or self._depth or is_array(old)):
            # A single value labels the arrays near it, unless it is set twice.
            is_settled = old in (None, value) and not is_partial
            self._scope[name] = (
                value if is_settled else Unread.of("several values", "the program changes it")
            )
        return end

    def _doubt(self, array: Listed, name: str, new: str, line: int) -> None:
        """An array is assigned to again, unless as itself: `np.array(x)`, `x(:)` or `x.'`."""
        itself = rf"(?:np\.\w*array\()?{re.escape(name)}(?:\)|\(:\)|\.')?"
        if not (self._options.skips(line) or re.fullmatch(itself, new)):
            text = f"line {line} changes {name}, which was read as it first stood"
            text += f"; --skip-lines {line} confirms that"
            array.caveats += (Caveat(text, Doubt.FIRM, is_question=True),)

    def _array_in(self, items: Sequence[Lexeme], name: str) -> ProgramValue:
        """An expression's value; or if that is not understood, the longest list in it, in doubt."""
        value = self._grammar.element(items)
        if is_array(value) or not (inner := self._grammar.longest_list(items)):
            return value
        why = getattr(value, "why", "it is passed to a function")
        text = f"line {items[0].line}: the list in {name} was read as it stands, but {why}"
        inner.caveats = (Caveat(text, Doubt.FIRM, is_question=True),)
        return inner

    def _define(self, name: str, array: ProgramValue, declaration: str) -> None:
        """A name that comes again begins a new scope, so that neither array is lost."""
        if isinstance(array, Listed) and self._language is C:
            array = _as_declared(array, declaration)
        struct, _, field = name.rpartition(".")
        own = self._scope.get(struct) if struct else self._scope
        if is_array(own.get(field) if isinstance(own, dict) else own):
            self._enter(self._routine or field, getattr(array, "line", len(self._tree)))
        if struct and not isinstance(self._scope.get(struct), dict):
            self._scope[struct] = {}
        (self._scope[struct] if struct else self._scope)[field] = array

    def _fortran(self, at: int) -> int | None:
        """A DATA statement, or a declaration that gives an array its shape."""
        name, after = self._tokens[at].text.lower(), self._after(at)
        before = "".join(self._before(at))
        if name != "data" or before.strip("0123456789") or after.startswith("="):
            self._shapes |= fortran.declared_shape(before, name, after)
            return None
        items, end = self._expression(at + 1, [";"])
        for name, first, piece in fortran.data_pieces(items, self._grammar, self._shapes):
            old = self._scope.pop(name, None) if first > 1 else None
            if first - 1 != (len(old) if isinstance(old, Listed) else 0):
                raise NotUnderstood(f"its DATA statements do not fill {name} in order, from 1")
            self._define(name, fortran.filled(old, piece, self._shapes.get(name.lower(), [])), "")
        return end

    def _test_macro(self, at: int) -> int | None:
        """A call such as `TEST_SF(s, f, (2, 0.5, &r), 0.0163, TOL)` is a row of the table `f`."""
        is_macro = self._language is C and self._tokens[at].text.isupper()
        if not (is_macro and _TEST_ARGUMENTS.match(self._after(at))):
            return None
        call, end = tokens.grouped(self._tokens, at + 1)
        parts = split_at(call.items, ",")
        first = next(at for at, part in enumerate(parts) if part[0].kind == "group")
        (bracket, *more), later = parts[first], parts[first + 1 :]
        # A bracket that stands alone holds the function's arguments, of which &r takes its result.
        given = parts[first:] if more else split_at(bracket.items, ",") + later
        row = self._grammar.contents(call, [e for e in given if e and e[0].text != "&"])[0]
        table = self._tree.setdefault(name := parts[first - 1][0].text, Listed())
        if isinstance(table, Listed):
            table.append(row)
            table.function_tested = name
        return end
