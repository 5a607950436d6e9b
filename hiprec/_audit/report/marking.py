"""Finds the first wrong digit in a printed number's text."""

import re

from gmpy2 import mpz

from hiprec._audit.causes.comparison import comparisons
from hiprec._audit.judging.findings import Finding
from hiprec._context import LOCK
from hiprec._digits.intervals import decades
from hiprec._exact.intervals import units_of

# The mantissa, after any exponent in the old tables' style.
_MANTISSA = re.compile(r"\D*?(?:\([^()]*\))?\D*?([\d.,](?:[\s_']?[\d.,])*+)(?!x[\da-fA-F.]+p)")


def first_wrong_digit(finding: Finding) -> tuple[int, int] | None:
    """The span in the text of the first digit that differs from the rounded reference.

    Where no one digit is to blame (a sign, a power of ten, an infinity), it is the whole text.
    """
    cell, whole = finding.cell, (0, len(finding.cell.text))
    if finding.verdict not in ("wrong", "last-place") or not cell.printed:
        return None
    match = _MANTISSA.match(cell.text)
    with LOCK:
        numbers = comparisons([(cell, finding.judgements[0])])
        if not numbers or not match or cell.printed.binary_place is not None:
            return whole
        number = numbers[0]
        true = abs(number.reference) / number.unit
        if number.printed * number.reference < 0 or (true and decades(true) > len(cell.text)):
            return whole
        rounded = str(mpz(int(true.context.nint(true))))
    spots = [at for at in range(*match.span(1)) if cell.text[at].isdigit()]
    digits = str(mpz(abs(units_of(cell.printed.value)))).zfill(len(spots))
    if len(rounded) > len(spots) or len(digits) != len(spots):
        return whole
    pairs = zip(spots, digits, rounded.zfill(len(spots)), strict=True)
    return next(((at, at + 1) for at, printed, right in pairs if printed != right), whole)
