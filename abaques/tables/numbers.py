"""Columns as numbers. The decimal mark is taken from evidence in the table, or asked for."""

import re
from typing import Any

import numpy as np

from abaques.options.values import LARGEST, MOST_UNITS
from abaques.tables import cells
from abaques.tables.table import Mask, Table
from abaques.words import number, tr
from scales import Scale
from scales.scale import Array

_INFINITE = {"inf": np.inf, "+inf": np.inf, "infinity": np.inf, "∞": np.inf, "-inf": -np.inf, "-∞": -np.inf}
_GROUPED_BY_DOT = re.compile(r"\s*[-+]?[1-9]\d{0,2}(\.\d{3})?\s*")
_UNPLAIN = re.compile(r"[^-+0-9.,eE\n ]")


def numbers(table: Table, column: int, *, open_ends: bool = False) -> Array:
    """NaN where a cell is empty or NA."""
    values, marked = marked_numbers(table, column, open_ends=open_ends)
    if marked is not None:
        table.refuse_any(marked, column, "is not a number. Correct the cell.")
    return values


def marked_numbers(table: Table, column: int, *, open_ends: bool = False) -> tuple[Array, Mask | None]:
    """The numbers, and which of them are marked with a trailing +, if any are."""
    values, marked = _plain(table, column), None
    if values is None:
        values, marked = _spelt(table, column)
    if len(values) and not 1 / LARGEST <= values.min() <= values.max() <= LARGEST:
        size = np.abs(values)
        odd = ((size > LARGEST) & ~(np.isinf(values) & open_ends)) | ((size < 1 / LARGEST) & (size > 0))
        table.refuse_any(odd, column, "is not of ordinary size (1e-100 to 1e100). Correct it, or change the unit.")
    return values, marked


def counts(table: Table, column: int) -> Array:
    values = numbers(table, column)
    table.refuse_any(values < 0, column, "is a negative count. Correct the cell.")
    table.refuse_any(
        (values % 1 > 0) | (values > MOST_UNITS), column, "is not a count of units: a whole number up to 1e12."
    )
    return values


def check_on_scale(table: Table, column: int, values: Array, scale: Scale) -> None:
    low, high = scale.domain
    reach = f"above {low:g}" if high == np.inf else "as fractions between 0 and 1"
    why = f"has no place on a {scale.name} scale, which takes values {reach}. Correct it, or choose another paper."
    table.refuse_any(~np.isnan(values) & ~scale.holds(values), column, why)


def note_skipped(table: Table, skipped: Mask, what: str = "") -> None:
    if skipped.any():
        count, first = number(int(skipped.sum())), table.lines[int(skipped.argmax())]
        note = tr("Empty or NA cells skipped: {count}, the first in row {row}.", count=count, row=first)
        table.notes.append(f"{what}: {note}" if what else note)


def _plain(table: Table, column: int) -> Array | None:
    """The quick way, for a column that holds nothing but numbers with one and the same decimal mark."""
    raw = table.columns[column]
    if isinstance(raw, np.ndarray):
        return raw.astype(float, copy=False) if raw.dtype.kind in "fiu" else None
    try:
        joined = "\n".join(raw)
    except TypeError:
        return np.array(raw, dtype=float) if set(map(type, raw)) <= {float, int} else None
    if _UNPLAIN.search(joined):
        return None
    if "," in joined:
        if "." in joined or _decimal_mark(table, column) != ",":
            return None
        raw = joined.replace(",", ".").split("\n")
    elif "." in joined and _decimal_mark(table, column) != ".":
        return None
    try:
        return np.fromiter(map(float, [cell or "nan" for cell in raw] if "" in raw else raw), float, len(table))
    except ValueError:
        return None


def _spelt(table: Table, column: int) -> tuple[Array, Mask | None]:
    decimal = _decimal_mark(table, column)
    raw = table.columns[column]
    values, marked = [], []
    for row, cell in enumerate(raw.tolist() if isinstance(raw, np.ndarray) else raw):
        if type(cell) is float:
            values.append(cell)
            continue
        spelling = cells.tidy(cells.text(cell))
        mark = decimal if isinstance(cell, str) else "."
        value = cells.number(spelling, mark)
        if value is None and spelling.endswith("+"):
            value = cells.number(spelling[:-1].rstrip(), mark)
            marked.append(row)
        if value is None:
            value = np.nan if spelling.lower() in cells.MISSING else _INFINITE.get(spelling.lower())
        if value is None:
            if cells.is_number(cell):
                why = f"does not go with {decimal!r} as the decimal mark. Write all numbers alike, or check --decimal."
                table.refuse(row, column, why)
            table.refuse(row, column, "is not a number. Correct the cell, or leave it empty.")
        values.append(value)
    return np.array(values, dtype=float), np.isin(np.arange(len(values)), marked) if marked else None


def _evidence(raw: Any) -> tuple[str | None, int | None]:
    """The mark that the first telling cell shows, and else the first row that could be read both ways."""
    doubtful = None
    for row, cell in enumerate(raw):
        if isinstance(cell, str) and ("," in cell or "." in cell):
            spelling = cells.tidy(cell).removesuffix("+").rstrip()
            fits = [mark for mark in ".," if cells.number(spelling, mark) is not None]
            if len(fits) == 1:
                return fits[0], None
            if fits and doubtful is None:
                doubtful = row
    return None, doubtful


def _decimal_mark(table: Table, column: int) -> str:
    if table.decimal:
        return table.decimal
    raw = table.columns[column]
    mark, doubtful = _evidence(raw)
    if mark or doubtful is None:
        return mark or "."
    others = {_evidence(table.columns[c])[0] for c in range(len(table.columns)) if c != column and table.is_numeric(c)}
    if len(others - {None}) == 1:
        return (others - {None}).pop() or "."
    texts = [cells.text(cell) for cell in raw if not cells.is_missing(cell)]
    if not any("," in text for text in texts):
        # 1.250 is one and a quarter, unless the file is continental or its other values are 980 and the like.
        like_thousands = any("." not in text for text in texts) and all(map(_GROUPED_BY_DOT.fullmatch, texts))
        if table.separator == "," or not table.in_file:
            return "."
        if table.separator != ";" and not like_thousands:
            note = tr(
                "The dot in {cell} is taken as a decimal point; --decimal comma reads it as a thousands mark.",
                cell=raw[doubtful].strip(),
            )
            table.notes += [] if note in table.notes else [note]
            return "."
    why = (
        "may hold a decimal mark or a thousands mark. Say which is the decimal one: --decimal comma or --decimal point."
    )
    table.refuse(doubtful, column, why)
