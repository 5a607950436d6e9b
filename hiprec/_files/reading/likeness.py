"""Whether text looks like a row of numbers, where no columns say so.

The tests differ, since each errs on the side that is safe for its use: a row that is taken for
text is lost in silence, while text that is taken for a row costs a question or a refusal.
"""

import re

from hiprec._files.reading.values import Unread, is_value

# It begins a comment, unless it begins a spreadsheet's #N/A, #DIV/0! or ####.
COMMENT_SIGN = re.compile(r"\s*(?:#(?!N/A|[A-Z/0]+[!?]|#{3,}\s*(?:$|[,;\t]))|%|!|//)[#%!]*")
# A line that is no comment, and has a digit that is not part of a name. Rows are counted by it.
HOLDS_NUMBER = re.compile(r"^(?![ \t]*(?:[#%!]|//)).*?\b[0-9]", re.M)
# A comment in JSON with a number after a key, after a bracket, or alone.
HOLDS_JSON_DATA = re.compile(r'(?:": *"?|\[|^[\s#/]*(?=\S+$))-?[0-9]')
ONLY_NUMBERS = re.compile(r"[-+\d\s.,;eE\[\](){}]+")
_OPENS_AS_A_ROW = re.compile(
    r"[^\w\[({<]*?"  # After any signs:
    r"(?:[\[({<]|[\w.:]+ ?\("  # a bracket or a call,
    r"|[-+]?\.?[0-9](?!.*(?:=|[a-z]{2} [a-z])))"  # or a number that no label or phrase follows.
)
_NUMBER = re.compile(r"(?<![\w.])\.?[0-9][0-9.]*(?:[eEdD][-+]?[0-9]+)?")
# A line that opens with two numbers, perhaps after a label.
_TWO_NUMBERS = re.compile(
    r'^[ \t|"]*(?:\w+"?[,;\t |]+)?[-+]?[.\d][-+.\deEdD]*"?[,;\t |]+"?[-+]?[.\d]', re.M
)


def numbers_of_a_row(text: str) -> list[str]:
    """The numbers in text outside the grammar of a table, if it looks like a row."""
    numbers = _NUMBER.findall(text) if _OPENS_AS_A_ROW.match(text) else []
    is_remark = len(numbers) == 1 and re.search(" [a-z]{3}", text)
    return [] if is_remark else numbers


def is_prose(text: str) -> bool:
    """Whether a line that is no row of the table is text, and not a damaged row."""
    numbers = re.findall(r"[0-9][0-9.,]*", text)
    if is_value(text.split()[0]) and (len(numbers) > 1 or "." in "".join(numbers)):
        return False
    words = len(re.findall(r"[^\W\d_]{2,}", text))
    return words > 1 and words > 2 * len(numbers) - 2


def may_hold_data(cell: str) -> bool:
    """False for the text of a footer, such as `END` or `Page 1 of 2`."""
    return is_value(cell) or isinstance(cell, Unread) or bool(re.search(r"\d[.,]\d", cell))


def has_bare_rows(text: str) -> bool:
    """Whether numbers stand side by side outside any bracket, as in a table under a title."""
    depth, outside = 0, []
    for piece in re.split(r"([\[\](){}])", text):
        depth += (piece in ("[", "(", "{")) - (piece in ("]", ")", "}"))
        outside.append(piece if depth <= 0 else "")
    return bool(_TWO_NUMBERS.search(" _ ".join(outside)))
