"""The user's table as it was understood, for the page: its cells, each column's role, and the rows left out."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from abaques.charts.declaration import Declaration
from abaques.core.errors import AbaquesError
from abaques.core.source import Source, SourceColumn
from abaques.tables.preview import Shape, preview
from abaques.tables.source import Upload, whole_table
from abaques.tables.table import Table

MOST_ROWS = 200
"""So many of the first rows are shown, and as many again of those left out further down."""
_MOST_COLUMNS = 60
_LONGEST_CELL = 80
_LINE_AT_FAULT = re.compile(r", line (\d+), column ")
_SHAPES: dict[str, Shape] = {"status_column": "life", "x_column": "curves"}  # by an option that only they have


def understood(
    declaration: Declaration, values: Mapping[str, Any], source: Source | None, error: str = ""
) -> dict[str, Any] | None:
    """Nothing if no file was sent, or it holds no table. The chart gave a `source`, or else refused with an `error`."""
    upload = next((value for value in values.values() if isinstance(value, Upload)), None)
    if upload is None:
        return None
    options = _sound_options(declaration, values)
    source = source or _so_far(upload, options)
    table = _opened(upload, options, source)
    if table is None:
        return None
    account = source or table
    at_fault = _LINE_AT_FAULT.search(error)
    columns = _columns(table, source)
    return {
        "columns": columns,
        "rows": _rows(table, len(columns), {row.line: row.why for row in account.left_out}, at_fault),
        "count": len(table),
        "leftOut": account.left_out_count,
    }


def _sound_options(declaration: Declaration, values: Mapping[str, Any]) -> dict[str, Any]:
    """The options as a reader gets them. A mistyped one is taken as unset, so that the table stays in view."""
    options = {name: option.default for name, option in declaration.options.items()}
    for name, value in values.items():
        with suppress(AbaquesError):
            options[name] = declaration.options[name].read(value)
    return options


def _so_far(upload: Upload, options: Mapping[str, Any]) -> Source | None:
    """The roles that the reader had found when the chart was refused, where it can tell."""
    shape = next((shape for option, shape in _SHAPES.items() if option in options), None)
    if shape is None:
        return None
    seen = preview(upload, options, shape)
    # Of a refused table, a column that has no role yet may still be given one.
    roles = ["" if seen.error and column.role == "not used" else column.role for column in seen.columns]
    columns = tuple(SourceColumn(column.name, role) for column, role in zip(seen.columns, roles, strict=True))
    return Source(columns, seen.left_out, len(seen.left_out))


def _opened(upload: Upload, options: Any, source: Source | None) -> Table | None:
    """Some charts take a header of numbers. The names in the answer tell whether this one did."""
    tables = []
    for numbers_in_header in (False, True):
        with suppress(AbaquesError):
            tables.append(whole_table(upload, options, numbers_in_header=numbers_in_header))
            if source is None or _is_told_by(source, tables[-1]):
                return tables[-1]
    return tables[0] if tables else None


def _is_told_by(source: Source, table: Table) -> bool:
    names = [table.name(column) for column in range(len(table.columns))]
    return names == [column.name for column in source.columns[: len(names)]]


def _columns(table: Table, source: Source | None) -> list[dict[str, Any]]:
    """Where the reader has merged the columns into one, they have no roles of their own."""
    told = source.columns if source and _is_told_by(source, table) else ()
    return [
        {"name": name, "number": index + 1, "handle": table.handle(index), "role": told[index].role if told else ""}
        for index, name in enumerate(table.headers[:_MOST_COLUMNS])
    ]


def _rows(table: Table, width: int, reasons: dict[int, str], at_fault: re.Match[str] | None) -> list[dict[str, Any]]:
    """A line that was left out above or below the table has its reason, but no cells."""
    lines = [int(line) for line in table.lines]
    fault = int(at_fault[1]) if at_fault else None
    if len(set(lines)) < len(lines):  # the values stood on one line, whose number tells none of them apart
        reasons, fault = {}, None
    marked = {*sorted(reasons)[:MOST_ROWS], fault}
    rows: list[dict[str, Any]] = [
        {"line": line, "cells": [table.text(row, column)[:_LONGEST_CELL] for column in range(width)]}
        for row, line in enumerate(lines)
        if row < MOST_ROWS or line in marked
    ]
    rows += [{"line": line, "cells": []} for line in marked - {None, *lines}]
    for row in rows:
        row |= {"leftOut": reasons.get(row["line"], ""), "atFault": row["line"] == fault}
    return sorted(rows, key=lambda row: row["line"])
