"""Chooses the century of two-digit years: the one that keeps a table's dates together, and in the past."""

import datetime

import numpy as np
from numpy.typing import NDArray

from abaques.i18n import tr
from abaques.tables import cells, datetimes
from abaques.tables.columns import kinds
from abaques.tables.table import Table, remembered_of_table

Years = NDArray[np.intp]

_CENTURY = 100
_EARLIEST = 1900
_LONGEST_STEP = 20  # years, between rows that are in order
_MOST_AHEAD = 10  # years, by which a record that began in the past may run into the future


def latest_start() -> int:
    """The first of the hundred years in which a lone two-digit year is taken, if it may lie a little ahead."""
    return datetime.date.today().year + _MOST_AHEAD - _CENTURY + 1


def first_year(table: Table, column: int) -> int:
    """The first of the hundred years in which this column's two-digit years lie. Notes them, if there are any."""
    first, short_years = _first_year(table), _short_years(table, column)
    if _run_past_a_century(short_years):
        table.fail(f"the two-digit years of column {table.name(column)} span over a century. Write them in full.")
    if len(years := _in_full(short_years, first)):
        words = {"column": table.name(column), "first": years.min(), "last": years.max()}
        table.note(tr("The two-digit years of {column} are read as {first} to {last}.", **words))
    return first


@remembered_of_table
def _first_year(table: Table) -> int:
    """One choice serves all the columns. It makes the steps from row to row as short as they can be."""
    this_year = datetime.date.today().year
    all_past = this_year - _CENTURY + 1
    columns = [_short_years(table, column) for column in table.every if kinds.holds_some_dates(table, column)]
    columns = [years for years in columns if len(years)]
    if not columns:
        return all_past
    distinct = np.array(sorted(set(np.concatenate(columns).tolist())))

    def is_possible(first: int) -> bool:
        return bool(_in_full(distinct, first).max() <= this_year + _MOST_AHEAD)

    def total_step(first: int) -> int:
        return sum(int(np.abs(np.diff(_in_full(years, first))).sum()) for years in columns)

    starts = [year for year in range(this_year, _EARLIEST - 1, -1) if year % _CENTURY in distinct]
    return min([all_past, *filter(is_possible, starts)], key=total_step)


def _run_past_a_century(years: Years) -> bool:
    """Whether the years are in order, by short steps, and come round to the first one again."""
    forward, backward = np.diff(years) % _CENTURY, -np.diff(years) % _CENTURY
    return any(steps.sum() >= _CENTURY and steps.max() <= _LONGEST_STEP for steps in (forward, backward))


def _short_years(table: Table, column: int) -> Years:
    """The two-digit years of a column, row by row."""
    if all(datetimes.short_year(cells.text(cell)) is None for cell in table.sample(column)):
        return np.empty(0, dtype=np.intp)
    words, which = table.words(column)
    years = np.array([-1 if (year := datetimes.short_year(word)) is None else year for word in words])[which]
    return years[years >= 0]


def _in_full(years: Years, first: int) -> Years:
    return first + (years - first) % _CENTURY
