"""Likely causes of one number's error: the slips of copyists, typesetters and scanners."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from gmpy2 import mpz

from hiprec._audit.model.findings import Discrepancy
from hiprec._context import Real
from hiprec._digits.value import decades

TRUNCATED = "truncated instead of rounded"
# Fewer digits than this agree with something by chance too often.
TELLING_DIGITS = 3
# These three are empirical: how close a number must be to another row's to be taken for it, the
# rows on each side that show how careful the author was, and the largest error that counts there.
_OTHER_ROW_NOISE = 0.01
_NEIGHBOURS = 4
_LARGEST_NOISE = 300


def is_truncated(number: Discrepancy) -> bool:
    """Whether it is the reference with the further digits cut off."""
    lost = (abs(number.reference) - abs(number.printed)) / number.unit
    return bool(0 <= lost < 1 and number.printed * number.reference >= 0)


class Noise(NamedTuple):
    """How wrong the rows around a number are.

    `units` is their usual small error. If most are wrong by more than that, the number is
    `among_wrong` ones, where only an exact match is more than chance.
    """

    units: float
    among_wrong: bool


def noise_near(column: Sequence[Discrepancy], index: int) -> Noise:
    around = [*column[max(0, index - _NEIGHBOURS) : index + _NEIGHBOURS + 1]]
    around.remove(column[index])
    errors = sorted(abs(number.error) / number.unit for number in around)
    small = [float(error) for error in errors if error < _LARGEST_NOISE]
    usual = small[len(small) // 2] if len(small) >= 3 else 0.0
    return Noise(usual, len(errors) >= 3 and 2 * len(small) <= len(errors))


def _sign_or_exponent(number: Discrepancy) -> str | None:
    if not number.printed or not number.reference:
        return None
    sign = 1 if number.printed * number.reference > 0 else -1
    power = round(decades(number.printed / number.reference))
    shifted = sign * number.reference * number.unit.context.mpf(10) ** power
    if not number.fits(shifted, 0) or number.digits < (TELLING_DIGITS if power and sign < 0 else 2):
        return None
    causes = ["wrong sign"] * (sign < 0)
    causes += [f"wrong power of ten (10^{power} times the reference)"] * (power != 0)
    return " and ".join(causes) or None


def _mends(text: str, true: Real, place: int) -> list[tuple[str, str]]:
    """The digits with the one at 10^`place` changed, or transposed with the one before it."""
    i = len(text) - 1 - place
    if i < 0:
        return []
    digit = int(text[i]) + int(true.context.nint((true - int(mpz(text))) / 10**place))
    mends = []
    if 0 <= digit <= 9 and digit != int(text[i]):
        mended = f"{text[:i]}{digit}{text[i + 1 :]}"
        mends.append((mended, f"one digit changed ({text[i]} for {digit})"))
    if i and text[i - 1] != text[i]:
        pair = text[i - 1 : i + 1]
        mended = f"{text[: i - 1]}{pair[::-1]}{text[i + 1 :]}"
        mends.append((mended, f"two digits transposed ({pair} for {pair[::-1]})"))
    return mends


def _digit_slip(number: Discrepancy, noise: Noise) -> str | None:
    printed, true = number.printed / number.unit, number.reference / number.unit
    is_decimal = number.cell.printed is not None and number.cell.printed.binary_place is None
    if not is_decimal or printed * true <= 0 or decades(true) > number.digits + 1:
        return None
    printed, true = abs(printed), abs(true)
    text = str(mpz(int(printed.context.nint(printed)))).zfill(int(decades(true)) + 1)
    if len(text) < TELLING_DIGITS:
        return None
    size = int(max(0, decades(printed - true)))
    found = []
    for place in range(max(2 * noise.among_wrong, size - 1), size + 2):
        # The author's own error may lie under the slip, but must leave little to chance.
        room = 10.0 ** min(place, 9)
        if noise.units > max(0.5, room / 10):
            continue
        slack = 0.5 if noise.among_wrong else max(0.5, min(max(1.5, 2 * noise.units), room / 25))
        for mended, cause in _mends(text, true, place):
            if (residual := abs(int(mpz(mended)) - true)) <= slack:
                found.append((residual, cause))
    return min(found)[1] if found else None


def _other_row(number: Discrepancy, references: Mapping[int, Real], noise: Noise) -> str | None:
    for row in (number.cell.row - 1, number.cell.row + 1):
        other = references.get(row)
        if other is None or not number.fits(other, 0 if noise.among_wrong else _OTHER_ROW_NOISE):
            continue
        if 20 * max(abs(number.printed - other), number.unit / 2) < abs(number.error):
            return f"belongs to row {row}"
    return None


def likely_slip(number: Discrepancy, references: Mapping[int, Real], noise: Noise) -> str | None:
    """The slip that explains a number which is not correct; `references` are its column's."""
    if number.judgement.verdict == "last-place":
        return TRUNCATED if is_truncated(number) and noise.units <= 0.5 else None
    changed = _digit_slip(number, noise) if number.is_sharp else None
    moved = _other_row(number, references, noise) if number.digits >= TELLING_DIGITS else None
    return _sign_or_exponent(number) or changed or moved
