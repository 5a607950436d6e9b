"""Rows that can be read many times, in memory that does not grow with them."""

import weakref
from collections.abc import Iterable, Iterator, Sequence
from io import BytesIO
from typing import IO, Any
lazy import pickle
lazy import tempfile

PAGE_ROWS = 2000
_MOST_BYTES_IN_MEMORY = 1 << 21


class Spool:
    """Keeps rows in pages, which move to a temporary file once they are many."""

    def __init__(self, rows: Iterable[Sequence[Any]] = ()) -> None:
        self._store: IO[bytes] = BytesIO()
        self._ends = [0]
        self._last: list[list[Any]] = []
        for row in rows:
            self.append(row)

    def append(self, row: Sequence[Any]) -> None:
        self._last.append(list(row))
        if len(self._last) < PAGE_ROWS:
            return
        if isinstance(self._store, BytesIO) and self._ends[-1] > _MOST_BYTES_IN_MEMORY:
            held, self._store = self._store.getvalue(), tempfile.TemporaryFile()  # noqa: SIM115
            weakref.finalize(self, self._store.close)
            self._store.write(held)
        self._store.seek(self._ends[-1])
        self._ends.append(self._ends[-1] + self._store.write(pickle.dumps(self._last)))
        self._last = []

    def _page(self, number: int) -> list[list[Any]]:
        if number == len(self._ends) - 1:
            return self._last
        self._store.seek(self._ends[number])
        return pickle.loads(self._store.read(self._ends[number + 1] - self._ends[number]))

    def __len__(self) -> int:
        return (len(self._ends) - 1) * PAGE_ROWS + len(self._last)

    def __getitem__(self, index: int) -> list[Any]:
        number, offset = divmod(range(len(self))[index], PAGE_ROWS)
        return self._page(number)[offset]

    def __iter__(self) -> Iterator[Any]:
        for number in range(len(self._ends)):
            yield from self._page(number)

    def __reduce__(self) -> tuple[Any, ...]:
        return Spool, (list(self),)
