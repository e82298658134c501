"""The decimal mark of a column. It is taken from evidence in the table, or else is in doubt."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from abaques.messages import Note
from abaques.tables import cells
from abaques.tables.columns import kinds
from abaques.tables.table import Column, Table, remembered, remembered_of_table

_GROUPED_BY_DOT = re.compile(r"[-+]?[1-9]\d{0,2}(\.\d{3})?")
_FIRST = 500


class Mark(NamedTuple):
    mark: str
    doubtful_row: int | None = None
    """A row that can be read both ways, if nothing settles it."""
    note: str = ""


def as_lines(raw: Column) -> str | None:
    """The cells as the lines of one text, if they are all text of one line."""
    try:
        joined = "\n".join(raw)
    except TypeError:
        return None
    return joined if joined.count("\n") == len(raw) - 1 else None


@remembered
def decimal_mark(table: Table, column: int) -> Mark:
    """From the first cell that can be read only one way, in the column or else in the table."""
    if table.decimal:
        return Mark(table.decimal)
    mark, seen = _evidence(table.columns[column])
    if mark or not seen:
        return Mark(mark or ".")
    if len(marks := _marks_in_table(table)) == 1:
        return Mark(marks[0])
    row = next(row for row, cell in enumerate(table.columns[column]) if len(_marks_that_fit(_digits(cell))) == 2)
    if any("," in digits for digits in seen):
        return Mark(".", row)
    # 1.250 is one and a quarter, unless the file is continental or its other values are 980 and the like.
    if table.separator == "," or not table.in_file:
        return Mark(".")
    like_thousands = any("." not in digits for digits in seen) and all(map(_GROUPED_BY_DOT.fullmatch, seen))
    if table.separator == ";" or like_thousands:
        return Mark(".", row)
    note = Note(
        "The dot in {cell} is taken as a decimal point. | `decimal=comma` reads it as a thousands mark.",
        cell=table.text(row, column),
    )
    return Mark(".", note=note)


@remembered_of_table
def _marks_in_table(table: Table) -> list[str]:
    numeric = [column for column in table.every if kinds.is_numeric(table, column)]
    return list({mark for column in numeric if (mark := _evidence(table.columns[column])[0])})


def _digits(cell: Any) -> str:
    spelling = cells.spelling(cell) if isinstance(cell, str) else None
    return cells.tidy(cell[spelling.digits]) if spelling else ""


def _marks_that_fit(digits: str) -> list[str]:
    if "." not in digits and "," not in digits:
        return []
    if cells.is_plain_number(digits) and len(digits.partition(".")[2]) != 3:  # no group of thousands
        return ["."]
    return [mark for mark in ".," if cells.number(digits, mark) is not None]


def _distinct(raw: Column) -> Iterator[str]:
    """The text cells, or in a long column the first of them and then the shapes of all."""
    if isinstance(raw, np.ndarray):
        return
    yield from (cell for cell in raw[:_FIRST] if isinstance(cell, str))
    if len(raw) > _FIRST:
        joined = as_lines(raw) or "\n".join(cell for cell in raw if isinstance(cell, str))
        if "." in joined or "," in joined:
            yield from dict.fromkeys(cells.shapes(joined))


def _evidence(raw: Column) -> tuple[str | None, list[str]]:
    """The mark that the first telling cell shows; or else the numbers seen, if any can be read both ways."""
    seen, is_doubtful = [], False
    for digits in filter(None, map(_digits, _distinct(raw))):
        fits = _marks_that_fit(digits)
        if len(fits) == 1:
            return fits[0], []
        seen.append(digits)
        is_doubtful |= bool(fits)
    return None, seen if is_doubtful else []
