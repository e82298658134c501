"""Finds the table among a file's rows: below any titles, under its header, without empty rows and columns."""

import re
from collections.abc import Sequence
from itertools import compress
from typing import Any

import numpy as np

from abaques.errors import AbaquesError
from abaques.tables import cells, names
from abaques.tables.delimited import MOST_CELLS, SAMPLE, Grid
from abaques.tables.table import Column, Table
from abaques.words import tr

Row = list[Any]
_LIKE_DATA = re.compile(r"[-+−<>~]?\s*[.,]?\d")


def find_table(grid: Grid, source: str, numbers_in_header: bool) -> Table:
    """`numbers_in_header` takes the first full row as the header, though it reads "item, 2023, 2024"."""
    top = [(index, row) for index, row in enumerate(grid.rows[: 5 * SAMPLE]) if any(map(cells.text, row))]
    if not top:
        raise AbaquesError(f"{source} is empty. It should hold a column of numbers.")
    header, start = (_first_full_row if numbers_in_header else _header)(top)
    rows, lines = grid.rows[start:], grid.lines[start:]
    width = max(len(header), len(grid.bulk or ()), max(map(len, rows), default=0))
    if width * len(lines) > MOST_CELLS:
        raise AbaquesError(f"{source} has over {MOST_CELLS:,} cells. Keep only the columns that are needed.")
    even = [row if len(row) == width else [*row, *[""] * (width - len(row))] for row in rows]
    columns = [[row[column] for row in even] for column in range(width)]
    if grid.bulk:
        for column, more in zip(columns, [*grid.bulk, *[[""] * len(grid.bulk[0])] * width], strict=False):
            column += more
    columns, lines, comments = _without_blanks(columns, lines)
    if not len(lines):
        raise AbaquesError(
            f"{source} has no rows of data. It should hold a column of numbers, under an optional header."
        )
    filled = [any(map(cells.text, column)) for column in columns]
    headers = [cells.text(cell).removeprefix("# ").lstrip("#") if cells.text(cell) != "#" else "no" for cell in header]
    table = Table(
        source, headers + [""] * (width - len(headers)), list[Column](columns), lines, separator=grid.separator
    )
    if headers and any(filled[len(headers) :]):
        _settle_extra_cells(table, len(headers), filled)
    keep = [bool(name) or has_cells for name, has_cells in zip(table.headers, filled, strict=True)]
    table.headers, table.columns = list(compress(table.headers, keep)), list(compress(table.columns, keep))
    if comments:
        table.notes.append(tr("Comment rows skipped among the data: {count}.", count=comments))
    return table


def _first_full_row(top: list[tuple[int, Row]]) -> tuple[Row, int]:
    sizes = [0 if cells.is_comment(row[0]) else sum(bool(cells.text(cell)) for cell in row) for _, row in top]
    index, row = next(
        entry for entry, size in zip(top, sizes, strict=True) if size >= min(max(max(sizes) - 1, 2), max(sizes))
    )
    return row, index + 1


def _header(top: list[tuple[int, Row]]) -> tuple[Row, int]:
    """The header, empty if there is none, and the index of the row after it."""
    rows = [row for _, row in top]
    tail = rows[len(rows) // 2 :][:SAMPLE]
    valued = [
        column
        for column in range(min(max(map(len, tail)), 200))
        if (some := [row[column] for row in tail if column < len(row) and not cells.is_missing(row[column])])
        and 2 * sum(map(cells.is_value, some)) >= len(some)
    ]

    def is_data(row: Row) -> bool:
        """A mistyped number counts, so that it is refused later and not passed over as a title."""
        own = [row[column] for column in valued if column < len(row)]
        return not cells.is_comment(row[0]) and any(cells.is_value(c) or _is_mistyped(cells.text(c)) for c in own)

    def known(row: Row) -> int:
        return 0 if is_data(row) else sum(names.plain(cells.text(cell)) in names.KNOWN for cell in row)

    first = next((index for index, row in enumerate(rows) if is_data(row)), len(rows))
    if not any(known(row) and _size(row) > 1 for row in rows[:first]):
        # Rows such as "Bench, 4" look like data; a known header below them shows that they are not.
        for index, row in enumerate(rows[first:30], first):
            if cells.is_value(row[0]) or _is_mistyped(cells.text(row[0])):
                break
            if any(column < len(row) and names.plain(cells.text(row[column])) in names.KNOWN for column in valued):
                first = index + 1
                break
    above = [index for index in range(first) if not all(map(cells.is_missing, rows[index]))]
    above = [index for index in above if not _is_data_without_value(rows[index], valued)]
    width = max(map(_size, tail))
    candidates = [index for index in above if known(rows[index]) and (_size(rows[index]) > 1 or width == 1)]
    candidates = candidates or [index for index in above if not cells.is_comment(rows[index][0])][-1:]
    if not candidates:
        return [], top[above[-1]][0] + 1 if above else 0
    at = max(candidates, key=lambda index: (known(rows[index]), index))
    header, after = rows[at], top[at][0] + 1
    if _size(header) == 1 < width and not known(header) and len(header) != len(tail[-1]):
        return [], after  # a title over a table without a header
    if at + 1 < first and _is_units(rows[at + 1], valued):
        units = [cells.text(cell).strip("()[]") for cell in rows[at + 1]] + [""] * len(header)
        header = [f"{cells.text(name)} ({unit})" if unit else name for name, unit in zip(header, units, strict=False)]
        after = top[at + 1][0] + 1
    return header, after


def _size(row: Row) -> int:
    return sum(bool(cells.text(cell)) for cell in row)


def _is_mistyped(text: str) -> bool:
    return (
        bool(text)
        and 2 * sum(map(str.isdigit, text)) > len(text) > 0
        and (len(text) < 8 or bool(_LIKE_DATA.match(text)))
    )


def _is_data_without_value(row: Row, valued: list[int]) -> bool:
    """As "b, NA" or ", F" are."""
    return (
        bool(valued)
        and len(row) > max(valued)
        and all(cells.is_missing(row[column]) for column in valued)
        and (
            any(cells.text(row[column]) for column in valued)
            or any(names.plain(cells.text(cell)) in names.FAILURE_WORDS | names.SUSPENSION_WORDS for cell in row)
        )
    )


def _is_units(row: Row, valued: list[int]) -> bool:
    units = [cells.text(row[column]) for column in valued if column < len(row) and not cells.is_missing(row[column])]
    usual = names.TIME | {"h", "s", "min", "mm", "m", "kg", "v", "kv", "c", "k", "mpa", "ohm"}
    return bool(units) and all(re.fullmatch(r"[(\[].*[)\]]", unit) or names.plain(unit) in usual for unit in units)


def _without_blanks(columns: list[Row], lines: Sequence[int]) -> tuple[list[Row], Sequence[int], int]:
    """Also counts the comment rows taken out."""
    if not columns:
        return columns, [], 0
    first = columns[0]
    try:
        if not re.search(r"\n\s*[\n#/]", "\n" + "\n".join(first) + "\n"):
            return columns, lines, 0
    except TypeError:
        pass
    keep, comments = np.ones(len(first), dtype=bool), 0
    for row, cell in enumerate(first):
        if type(cell) is str and (not cell or not cell[0].isdigit()):
            if cells.is_comment(cell) and not (cell.lstrip("# ").isdigit() and len(columns) > 1):
                keep[row], comments = False, comments + 1
            elif not cell.strip():
                keep[row] = any(cells.text(column[row]) for column in columns)
    kept = keep.tolist()
    return [list(compress(column, kept)) for column in columns], list(compress(lines, kept)), comments


def _settle_extra_cells(table: Table, named: int, filled: list[bool]) -> None:
    """Rows longer than the header begin with row names, as R writes them, or else are broken."""
    width = len(table.columns)
    every_row = all(map(cells.text, table.columns[named]))
    if width == named + 1 and every_row and (table.counts_rows(0) or not table.is_numeric(0)):
        table.headers = ["", *table.headers[:-1]]
        return
    if every_row and not table.is_numeric(named) and not any(map(table.is_numeric, range(1, width))):
        return  # a column of words that the header does not name
    column = filled.index(True, named)
    row = next(row for row, cell in enumerate(table.columns[column]) if cells.text(cell))
    cure = "Name the column; or, if numbers hold commas, put them in quotes or part the cells with semicolons."
    table.refuse(row, column, f"lies beyond the header's {named} column(s). {cure}")
