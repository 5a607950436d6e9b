"""A program's arrays as tables, with the lines that look like their rows and are not."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from hiprec._files.reading.cells import rows
from hiprec._files.reading.cells.arrays import array_cells
from hiprec._files.reading.cells.objects import listed_cells, object_cell
from hiprec._files.reading.cells.rows import Caveat, Cells, Role, Row
from hiprec._files.reading.code import tokens
from hiprec._files.reading.code.expressions import Grammar
from hiprec._files.reading.code.fortran import in_free_form
from hiprec._files.reading.code.languages import FORTRAN, Language
from hiprec._files.reading.code.statements import Statements
from hiprec._files.reading.code.values import Listed, Wrapped, as_cell
from hiprec._files.reading.names import Known
from hiprec._files.reading.options import ReadOptions
from hiprec._numerics.errors import InputError


def _arrays(tree: Mapping[str, Any]) -> Iterator[tuple[str, Listed]]:
    for name, value in tree.items():
        if isinstance(value, dict):
            yield from _arrays(value)
        elif isinstance(value, Listed):
            yield name, value


def _bare_rows(program: tokens.Program, grammar: Grammar) -> Listed:
    """A file of nothing but rows, such as one to be included in a declaration."""
    items = tokens.all_grouped(program.tokens)
    whole = tokens.Group("group", "", 1, False, items, program.tokens[-1].line)
    found = grammar.contents(whole, list(filter(None, tokens.split_at(items, ",", ";", "\n"))))[0]
    if not found.is_matrix:
        raise InputError("it looks like a program, but sets no array of numbers")
    return found[0] if len(found) == 1 and getattr(found[0], "is_matrix", False) else found


def _unused_vectors(
    program: tokens.Program, names: set[str], options: ReadOptions, known: Known
) -> Iterator[Caveat]:
    """A question on each comment that holds the only vector of a known name."""
    for line, text in program.unused.items() if not options.skips_comments else ():
        found = re.search(r"(\w+)(?:\[\w*\]|\(\w+\))? *(?:=|<-|/|\{).*\d\.\d+.*\d\.\d", text[:1000])
        if found and known(found[1]) and found[1] not in names and not options.skips(line):
            said = f"line {line} holds {found[1]}, but is not in use"
            yield Caveat(f"{said}; if that is meant, say --skip-lines {line}", is_question=True)


def _without_type_macros(cells: Cells, further: list[Caveat]) -> Cells:
    """A macro around inputs and outputs alike is taken to give them a type, and nothing more."""
    caveats = [*cells.caveats, *further]

    def unwrapped() -> Iterator[Row]:
        found, columns = list(cells.rows), defaultdict(set)
        read = [(at, cell) for row in found if not row.filler for at, cell in enumerate(row.cells)]
        for at, cell in read:
            columns[cell.macro if isinstance(cell, Wrapped) else ""].add(at)
        macros = [macro for macro, places in columns.items() if macro and len(places) > 1]
        has_bare = any(re.fullmatch(r"[-\d]*\.[-+e\d]*", cell) for _, cell in read)
        for macro in macros:
            text = f"the macro {macro} was taken to change nothing; --define '{macro}(x)=x' says so"
            caveats.append(Caveat(text, has_bare, casts_doubt=True, can_be_borne_out=True))
        for row in found:
            plain = [
                c.inside if isinstance(c, Wrapped) and c.macro in macros else c for c in row.cells
            ]
            yield row._replace(cells=plain)

    return cells._replace(rows=unwrapped(), caveats=caveats, is_whole=False)


def program_cells(text: str, language: Language, options: ReadOptions, known: Known) -> list[Cells]:
    """The matrices that a program sets, its vectors side by side, and its test macros' calls."""
    program = tokens.tokenized(in_free_form(text) if language is FORTRAN else text, language)
    # A macro with two definitions depends on how the program is compiled.
    names = {macro: re.split(r"\W", macro)[0] for macro in program.macros}
    counts = Counter(names.values())
    macros = [*(macro for macro, name in names.items() if counts[name] == 1), *options.define]
    grammar = Grammar(language, macros, most_expansions=10 * len(program.tokens) + 1000)
    tree = Statements(program.tokens, grammar, options).tree
    tree = tree if any(_arrays(tree)) else {"rows": _bare_rows(program, grammar)}
    outside = dict(enumerate(text.split("\n"), 1))
    for name, array in _arrays(tree):
        # Under a column's name, calls of an unknown function are cells and not rows.
        array[:] = (
            as_cell(each) if known(name) and getattr(each, "call", "") else each for each in array
        )
        for each in array if array.tested else [array]:
            outside |= dict.fromkeys(range(each.line, each.last_line + 1), "")
    stray = {
        n: line for n, line in outside.items() if re.fullmatch(r"[-+\d\s.,;eE\[\](){}]+", line)
    }
    background = rows.background_of(text, Role.CODE)

    def matrix_cells(matrix: Listed) -> Cells:
        if any(isinstance(row, dict) for row in matrix):
            return listed_cells(matrix, "element")._replace(caveats=matrix.caveats)
        lines = range(matrix.line, matrix.last_line + 1)
        near = (
            {n: each for n, each in outside.items() if re.search(rf"\b{matrix.tested} *,", each)}
            if matrix.tested
            else {n: program.unused.get(n, "") for n in lines}
        )
        found = [
            row for n, each in (stray | near).items() for row in rows.set_aside(n, each, Role.CODE)
        ]
        for at, row in enumerate(matrix):
            row = row[0] if isinstance(row, Listed) and len(row) == 1 else row  # As in {{1, 2}}.
            row = row if isinstance(row, Listed) else Listed([row], *[matrix.line_of(at)] * 2)
            found.append(
                Row(
                    row.line,
                    [object_cell(as_cell(c)) for c in row],
                    None,
                    "",
                    "",
                    row.last_line - row.line,
                )
            )
        caveats = list(matrix.caveats)
        if all(
            isinstance(row, Listed) and len(row) > 1 and all(isinstance(c, Listed) for c in row)
            for row in matrix
        ):
            said = "each innermost pair was read as a complex number, and not as a row"
            caveats.append(Caveat(said, casts_doubt=True, can_be_borne_out=True))
        return rows.among_lines(sorted(found, key=lambda row: row.line), background)._replace(
            caveats=caveats
        )

    tables = array_cells(tree, options, known, "element", matrix_cells)
    asked = list(_unused_vectors(program, {name for name, _ in _arrays(tree)}, options, known))
    return [_without_type_macros(each, asked * bool(each.header)) for each in tables]
