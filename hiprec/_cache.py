"""Caches whose bounds no caller chooses. Pick one by the kind of result.

    cache_small   a few numbers or names; each function keeps its latest SMALL_ENTRIES
    cache_sized   grows with the digits or the degree; all such results share BUDGET_BYTES
    cache_large   a solved body, or anything that grows after it is returned; each function's
                  latest IN_USE are kept whatever they weigh, and the older ones share the budget

Arguments are the key, so they must be exact: rationals, angles, contexts.
"""

import gc
import sys
from collections import OrderedDict
from collections.abc import Callable
from functools import lru_cache, wraps
from types import FunctionType, ModuleType
from typing import Any, cast

from gmpy2 import mpz
from mpmath.ctx_mp import MPContext
from mpmath.ctx_mp_python import _mpc, _mpf

from hiprec._context import LOCK

SMALL_ENTRIES = 4096
BUDGET_BYTES = 128 << 20
IN_USE = 4  # A point is computed at two precisions or sizes, and a hard one at two more.

_ENTRY_BYTES = 400  # A key, and the bookkeeping.
_INTEGER_BYTES = 88  # Beyond the digits, as measured for gmpy2's.
_MPF_BYTES = 200
_LONG = 16  # A longer sequence is weighed by its middle.
_INTEGERS = (int, type(mpz(0)))
_NOT_OWNED = (MPContext, type, ModuleType, FunctionType)


def weight(value: Any, seen: set[int]) -> int:
    """About the bytes that a value holds, apart from the objects whose ids are in `seen`."""
    kind = type(value)
    if kind in _INTEGERS:
        return _INTEGER_BYTES + int(value.bit_length()) // 8
    is_long = kind in (list, tuple) and len(value) > _LONG
    if is_long and type(middle := value[len(value) // 2]) in _INTEGERS:  # The commonest case.
        return len(value) * (_INTEGER_BYTES + int(middle.bit_length()) // 8)
    if isinstance(value, _mpf):
        return _MPF_BYTES + int(value._mpf_[3]) // 8
    if isinstance(value, _mpc):
        return sum([_MPF_BYTES + int(part[3]) // 8 for part in value._mpc_])
    if id(value) in seen:
        return 0
    seen.add(id(value))
    if is_long:  # The first part is charged, once, with whatever all of them share.
        return weight(value[0], seen) + len(value) * (8 + weight(middle, seen))
    if isinstance(value, (list, tuple)):
        total, parts = 56 + 8 * len(value), value
    elif isinstance(value, _NOT_OWNED):
        return 0
    elif hasattr(kind, "bytes_held"):  # What is weighed often says so itself, which is quicker.
        return value.bytes_held()
    elif kind.__name__ == "arb":  # FLINT is optional, and hides its memory from Python.
        return _MPF_BYTES + int(value.bits()) // 8
    else:  # An array that is a view does not report the memory that it keeps alive.
        total = value.nbytes if hasattr(kind, "nbytes") else sys.getsizeof(value)
        parts = gc.get_referents(value)
    for part in parts:
        total += weight(part, seen)
    return total


class _Entry:
    """A result, and where to find it: under `key` in the `home` of its function."""

    __slots__ = ("home", "is_reused", "key", "value")

    def __init__(self, home: dict[object, _Entry], key: object, value: Any) -> None:
        self.home, self.key, self.value, self.is_reused = home, key, value, False


class _Budget:
    """Drops its oldest entries first, but passes once over one that has been used again."""

    def __init__(self) -> None:
        self.weights: OrderedDict[_Entry, int] = OrderedDict()
        self.total = 0

    def admit(self, entry: _Entry) -> None:
        size = _ENTRY_BYTES + weight(entry.value, set())
        while self.weights and self.total + size > BUDGET_BYTES:
            oldest = next(iter(self.weights))
            if oldest.is_reused:
                oldest.is_reused = False
                self.weights.move_to_end(oldest)
            else:
                self.withdraw(oldest)
                oldest.home.pop(oldest.key, None)
        self.weights[entry] = size
        self.total += size

    def withdraw(self, entry: _Entry) -> None:
        self.total -= self.weights.pop(entry, 0)


_budget = _Budget()


def cache_small[F: Callable[..., Any]](function: F) -> F:
    """Cache results that are small whatever the arguments."""
    return cast(F, lru_cache(maxsize=SMALL_ENTRIES)(function))


def cache_sized[F: Callable[..., Any]](function: F) -> F:
    """Cache results that never change, within the budget."""
    entries: dict[object, _Entry] = {}

    @wraps(function)
    def cached(*arguments: Any, **named: Any) -> Any:
        key = (arguments, *named.items()) if named else arguments
        if entry := entries.get(key):
            entry.is_reused = True
            return entry.value
        entry = _Entry(entries, key, function(*arguments, **named))
        with LOCK:
            _budget.admit(entry)
            entries[key] = entry
        return entry.value

    return cast(F, cached)


def cache_large[F: Callable[..., Any]](function: F) -> F:
    """Cache results that may grow or outweigh the budget. Each is weighed as it goes out of use."""
    entries: dict[object, _Entry] = {}
    in_use: list[_Entry] = []

    @wraps(function)
    def cached(*arguments: Any, **named: Any) -> Any:
        key = (arguments, *named.items()) if named else arguments
        entry = entries.get(key) or _Entry(entries, key, function(*arguments, **named))
        with LOCK:
            if entry in in_use:
                in_use.remove(entry)
            else:
                _budget.withdraw(entry)
                entries[key] = entry
            in_use.append(entry)
            if len(in_use) > IN_USE:
                _budget.admit(in_use.pop(0))
        return entry.value

    return cast(F, cached)
