"""A mapping for results: it cannot be changed, and unlike a mapping proxy it can be copied and pickled."""

from collections.abc import Iterable, Iterator, Mapping
from typing import TypeVar

V = TypeVar("V", covariant=True)


class FrozenMapping(Mapping[str, V]):
    """A read-only mapping with string keys that can be copied and pickled."""

    def __init__(self, items: Mapping[str, V] | Iterable[tuple[str, V]] = ()) -> None:
        self._items = dict(items)

    def __getitem__(self, key: str) -> V:
        return self._items[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __repr__(self) -> str:
        return repr(self._items)
