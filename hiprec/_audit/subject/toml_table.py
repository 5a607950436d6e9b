"""Strict access to a TOML table: every key is known, typed, and blamed by its place."""

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from hiprec._errors import InputError, quoted, unknown_name


class TomlTable:
    """A table of a document whose floats were kept as text. `keys` is None if any is allowed."""

    def __init__(self, content: Any, place: str, keys: Collection[str] | None) -> None:
        self.place = place
        if not isinstance(content, dict):
            raise self.fault("", "it must be a table")
        self.content: dict[str, Any] = content
        for key in content:
            if keys is not None and key not in keys:
                raise self.fault("", str(unknown_name("key", key, keys)))

    def __contains__(self, key: str) -> bool:
        return key in self.content

    def __iter__(self) -> Iterator[str]:
        return iter(self.content)

    def _inner(self, key: str) -> str:
        return ", ".join(filter(None, (self.place, key)))

    def fault(self, key: str, message: str) -> InputError:
        return InputError(": ".join(filter(None, (self._inner(key), message))))

    @contextmanager
    def blaming(self, key: str) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise self.fault(key, str(error)) from None

    def text(self, key: str, default: str | None = None) -> str:
        """A string, or a number as it was written. Without a default the key is required."""
        value = self.content.get(key, default)
        if value is None:
            raise self.fault("", f"the key {key} is required")
        if isinstance(value, bool) or not isinstance(value, str | int):
            raise self.fault(key, "it must be text or a number")
        if default is None and not str(value).strip():
            raise self.fault(key, "it must not be empty")
        return str(value)

    def parsed[T](self, key: str, parse: Callable[[str], T]) -> T:
        text = self.text(key)
        with self.blaming(key):
            return parse(text)

    def optional[T](self, key: str, parse: Callable[[str], T]) -> T | None:
        return self.parsed(key, parse) if key in self else None

    def choice[Word: str](self, key: str, choices: Sequence[Word], default: Word) -> Word:
        text = self.text(key, default)
        for word in choices:
            if word == text:
                return word
        raise self.fault(key, f"{quoted(text)} is not one of {', '.join(choices)}")

    def texts(self, key: str) -> tuple[str, ...]:
        values = self.content.get(key, [])
        if not isinstance(values, list) or not all(isinstance(each, str) for each in values):
            raise self.fault(key, "it must be a list of strings")
        return tuple(values)

    def one_or_more(self, key: str) -> tuple[str, ...]:
        """A list of strings or numbers, or a single one."""
        values = self.content.get(key, [])
        listed = values if isinstance(values, list) else [values]
        return tuple(TomlTable({key: each}, self.place, None).text(key) for each in listed)

    def flag(self, key: str) -> bool:
        value = self.content.get(key, False)
        if not isinstance(value, bool):
            raise self.fault(key, "it must be true or false")
        return value

    def table(self, key: str, keys: Collection[str] | None = None) -> TomlTable:
        return TomlTable(self.content.get(key, {}), self._inner(key), keys)

    def named_tables(self, key: str, keys: Collection[str]) -> dict[str, TomlTable]:
        """The tables written `key.NAME`."""
        outer = self.table(key)
        for name in outer:
            if not (name.isidentifier() and name.isascii()):
                raise self.fault(key, f"{quoted(name)} must be letters, digits and underscores")
        return {
            name: TomlTable(content, self._inner(f"{key}.{name}"), keys)
            for name, content in outer.content.items()
        }

    def array(self, key: str, keys: Collection[str]) -> list[TomlTable]:
        """The tables written `[[key]]`."""
        tables = self.content.get(key, [])
        if not isinstance(tables, list):
            raise self.fault(key, f"write it as [[{key}]]")
        return [TomlTable(each, f"[[{key}]] {i}", keys) for i, each in enumerate(tables, 1)]
