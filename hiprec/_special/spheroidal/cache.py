"""One cache, bounded in bytes, for the sequences that neighbouring points share.

Their sizes run from a kilobyte to tens of megabytes, so no bound on their number would suit both.
"""

from collections import OrderedDict
from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

F = TypeVar("F", bound=Callable[..., Any])

BUDGET_BYTES = 64 << 20
_OVERHEAD_BYTES = 55  # Of one integer in a list.


class _Store:
    def __init__(self) -> None:
        self.entries: OrderedDict[object, tuple[Any, int]] = OrderedDict()
        self.size = 0

    def add(self, key: object, value: Any, size: int) -> None:
        self.entries[key] = value, size
        self.size += size
        while self.size > BUDGET_BYTES and self.entries:
            self.size -= self.entries.popitem(last=False)[1][1]


_STORE = _Store()


def _size(value: object) -> int:
    """The bytes in the lists of numbers that a value holds, judged by two of each."""
    if isinstance(value, list):
        bits = max(value[0].bit_length(), value[-1].bit_length())
        return len(value) * (_OVERHEAD_BYTES + bits // 8)
    return sum(map(_size, value)) if isinstance(value, tuple) else 0


def cached_sequences(function: F) -> F:
    """Cache a function that returns lists of integers, alone or in tuples."""

    @wraps(function)
    def cached(*arguments: Any) -> Any:
        key = (function, *arguments)
        entry = _STORE.entries.get(key)
        if entry is not None:
            _STORE.entries.move_to_end(key)
            return entry[0]
        value = function(*arguments)
        _STORE.add(key, value, _size(value))
        return value

    return cast(F, cached)
