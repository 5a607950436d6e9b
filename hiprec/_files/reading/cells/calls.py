"""A test suite's table: calls such as `TEST_SF(s, f, (2, 0.5, &r), 0.0163, TOL);`."""

import re

from hiprec._files.reading.cells.initializers import Item, literal, parsed_list
from hiprec._files.reading.cells.rows import Row

# A macro whose arguments name a function, and then give that function's own in brackets.
CALL = re.compile(r"^[ \t]*[A-Z]\w* *(?=\((?:\s*\w+\s*,)*?\s*(\w+)\s*,\s*\()", re.M)


def _arguments(item: Item) -> list[str]:
    """What follows the function's name, less the places for results, such as `&r`."""
    first = next(at for at, each in enumerate(item.items) if each.text.startswith("("))
    own, *rest = item.items[first:]
    texts = [*(each.text for each in own.items or [own]), *(each.text for each in rest)]
    return [literal(text) for text in texts if not text.startswith("&")]


def call_tables(text: str) -> dict[str, list[Row]]:
    """By the name of each function under test, a row for each call."""
    tables: dict[str, list[Row]] = {}
    at, line = 0, 1
    while match := CALL.search(text, at):
        line += text.count("\n", at, match.end())
        item, at = parsed_list(text, match.end(), line)
        extra = text.count("\n", match.end(), at)
        tables.setdefault(match[1], []).append(Row(line, _arguments(item), extra_lines=extra))
        line += extra
    return tables
