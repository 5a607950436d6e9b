"""One cache, bounded in bytes, for the sequences that neighbouring points share.

Their sizes run from a kilobyte to tens of megabytes, so no bound on their number would suit both.
"""

from collections import OrderedDict
from collections.abc import Callable
from functools import wraps
from typing import Any, cast

BUDGET_BYTES = 64 << 20
_OVERHEAD_BYTES = 55  # Of one integer in a list.


class _Entry:
    def __init__(self, value: Any, size: int) -> None:
        self.value, self.size, self.is_reused = value, size, False


class _Store:
    """Drops its oldest entries first, but passes once over one that has been used again."""

    def __init__(self) -> None:
        self.entries: OrderedDict[object, _Entry] = OrderedDict()
        self.size = 0

    def add(self, key: object, entry: _Entry) -> None:
        self.entries[key] = entry
        self.size += entry.size
        while self.size > BUDGET_BYTES:
            key, oldest = self.entries.popitem(last=False)
            if oldest.is_reused:
                self.entries[key] = _Entry(oldest.value, oldest.size)
            else:
                self.size -= oldest.size


_STORE = _Store()


def _size(value: list[Any] | tuple[Any, ...]) -> int:
    """The bytes in the lists of numbers that a value holds, judged by the ends of each."""
    if type(value) is list:
        return len(value) * (_OVERHEAD_BYTES + (abs(value[0]) + abs(value[-1])).bit_length() // 8)
    return sum([_size(each) for each in value if isinstance(each, (list, tuple))])


def cached_sequences[F: Callable[..., Any]](function: F) -> F:
    """Cache a function that returns lists of integers, alone or in tuples."""

    @wraps(function)
    def cached(*arguments: Any) -> Any:
        key = function, arguments
        entry = _STORE.entries.get(key)
        if entry is None:
            value = function(*arguments)
            _STORE.add(key, _Entry(value, _size(value)))
            return value
        entry.is_reused = True
        return entry.value

    return cast(F, cached)
