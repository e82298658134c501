"""What can be told of a workbook's sheet from its file, before calamine fills the whole rectangle that it spans."""

from dataclasses import dataclass, field

import numpy as np

from abaques.tables.formats.grid import MOST_CELLS

Place = tuple[int, int]
"""A row and a column, from 0."""

MOST_UNPACKED_BYTES = 500_000_000
_SMALL_AREA = 2_000_000  # cells, which take well under a second however few are filled
_TINY_AREA = 100_000  # cells, which cost nothing even on each of many sheets
_LEAST_FILLED = 0.1
_BYTES_A_PLACE = 44  # filled or not
_BYTES_A_VALUE = 56
_COPIES_OF_TEXT = 2


@dataclass
class Extent:
    height: int = 0
    width: int = 0
    filled: int = 0
    errors: int = 0
    formulas: dict[Place, str] = field(default_factory=dict)
    """Those with no stored value."""
    merged: list[tuple[Place, Place]] = field(default_factory=list)
    """Where calamine does not give them."""
    is_too_large: bool = False
    text_bytes: int = 0
    """Of the texts that are stored once, and copied into each cell that repeats them."""
    declared_width: int = 0

    @property
    def area(self) -> int:
        return self.height * self.width

    @property
    def is_sparse(self) -> bool:
        """Whether a stray cell makes the sheet costly to load for what it holds."""
        return self.area > _TINY_AREA and self.filled < _LEAST_FILLED * self.area

    def memory(self) -> int:
        """About how many bytes calamine takes to load the sheet, and to hand it over."""
        area = self.height * max(self.width, self.declared_width)
        return _BYTES_A_PLACE * area + _BYTES_A_VALUE * self.filled + _COPIES_OF_TEXT * self.text_bytes

    def fault(self) -> str:
        """Why the sheet cannot be loaded; empty if it can."""
        if self.is_too_large or self.text_bytes > MOST_UNPACKED_BYTES:
            return f"unpacks to over {MOST_UNPACKED_BYTES // 10**6} MB. Save the data alone, as CSV."
        if self.area > MOST_CELLS or (self.area > _SMALL_AREA and self.is_sparse):
            corner = f"{column_letters(self.width)}{self.height}"
            return f"spans {self.area:,} cells, as far as {corner}. Clear the far cells, or save the data as CSV."
        return ""


def to_leave_out(extents: dict[str, Extent], wanted: str | None) -> set[str]:
    """The sheets to empty in a format whose sheets are all loaded at once. Raises MemoryError if the rest cannot be."""
    left_out = {name for name, found in extents.items() if found.fault() or (found.is_sparse and name != wanted)}
    check_memory(sum(found.memory() for name, found in extents.items() if name not in left_out))
    return left_out


def check_memory(size: int) -> None:
    """Raise MemoryError if so many bytes cannot be had. Within calamine, that would abort the process."""
    np.empty(size, dtype=np.uint8)  # which is never touched, and so costs nothing


def column_letters(number: int) -> str:
    """A for 1, AA for 27."""
    letters = ""
    while number:
        number, digit = divmod(number - 1, 26)
        letters = chr(ord("A") + digit) + letters
    return letters


def column_number(letters: bytes) -> int:
    """1 for A, 27 for AA."""
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters)))
