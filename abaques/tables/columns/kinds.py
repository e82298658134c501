"""The type of each column, from its cells alone. Roles come afterwards."""

import re
from collections import Counter
from typing import Literal

from abaques.tables import cells, names
from abaques.tables.table import Table, remembered

Kind = Literal[
    "empty",
    "numbers",
    "quantities",
    "censored",
    "per cents",
    "durations",
    "times of day",
    "dates",
    "classes",
    "flags",
    "words",
]

_NUMERIC: dict[str, Kind] = {
    "censored": "censored",
    "duration": "durations",
    "per cent": "per cents",
    "quantity": "quantities",
    "number": "numbers",
}
_SERIAL_ENDINGS = names.vocabulary("id, no, nr, num, number, serial, tag, code, index, sn, ref")
_HOURS_A_DAY = 24
_SEASON = re.compile(r"(1[6-9]\d\d|2[01]\d\d) ?[-–/] ?(\d\d|\d{4})")


@remembered
def _forms(table: Table, column: int) -> Counter[str]:
    """How many of the sampled cells have each form."""
    some = table.sample(column)
    forms: Counter[str] = Counter("number" if cells.is_formula(cell) else cells.form(cell) for cell in some)
    if tagged := forms.pop("tagged", 0):
        # The same letters after every number are a unit; different ones make codes, as 12A and 12B.
        spellings = [cells.spelling(cells.text(cell)) for cell in some if cells.form(cell) == "tagged"]
        suffixes = {spelling.unit for spelling in spellings if spelling}
        forms["quantity" if len(suffixes) == 1 else "word"] += tagged
    return forms


@remembered
def kind(table: Table, column: int) -> Kind:
    """What most of a column's cells are."""
    forms = _forms(table, column)
    total = forms.total()
    if not total:
        return "empty"
    if 2 * forms["date"] > total:
        return "dates"
    if forms["class"] and 2 * (forms["class"] + forms["censored"]) > total and forms["class"] >= forms["number"]:
        return "classes"
    codes = {cells.code(cells.text(cell)) for cell in table.sample(column)}
    if codes <= names.YES | names.NO | {"f"} and codes - {"1", "f"}:
        return "flags"
    if not _mostly_numbers(forms):
        return "words"
    found = next(name for form, name in _NUMERIC.items() if forms[form])
    return "times of day" if found == "durations" and _is_clock(table, column) else found


def _mostly_numbers(forms: Counter[str]) -> bool:
    return 0 < forms.total() <= 2 * sum(forms[form] for form in _NUMERIC)


@remembered
def is_numeric(table: Table, column: int) -> bool:
    """Whether a column holds numbers, in whatever form. Flags do if they are 0 and 1."""
    return _mostly_numbers(_forms(table, column)) and kind(table, column) not in ("times of day", "classes", "dates")


def _is_clock(table: Table, column: int) -> bool:
    """Short durations just after a column of dates are the time of day, unless they are called a duration."""
    is_after_dates = column > 0 and 2 * _forms(table, column - 1)["date"] > _forms(table, column - 1).total()
    if not is_after_dates or table.keys[column] in names.LIFE - {"time", "temps"} or table.says(column, {"duration"}):
        return False
    from abaques.tables import datetimes

    return all((datetimes.hours(cells.text(cell)) or 0) <= _HOURS_A_DAY for cell in table.sample(column))


def may_be_garbled(table: Table, column: int) -> bool:
    """Whether a column of words may be numbers in a spelling that is not understood, as "approx. 410" is."""
    some = [cells.text(cell) for cell in table.sample(column)]
    like_numbers = sum(bool(re.match(r"(?:[^\W\d]+\.? |[~≈(+<>-] ?)?\d", text)) for text in some)
    return kind(table, column) == "words" and 4 * like_numbers >= len(some)


@remembered
def counts_rows(table: Table, column: int) -> bool:
    """Whether the column just runs 1, 2, 3… or 0, 1, 2…"""
    texts = filter(None, map(cells.text, table.columns[column][:200]))
    start = [next(texts, "")]
    if start[0] not in ("0", "1"):
        return False
    start += texts
    return len(start) > 1 and any(start == [str(first + row) for row in range(len(start))] for first in (0, 1))


@remembered
def names_rows(table: Table, column: int) -> bool:
    """Whether it holds serial numbers, asset tags or row names."""
    header, key = table.headers[column], table.keys[column]
    if column == 0 and not header and any(table.headers[1:]) and table.in_file:
        return True
    if key in names.SERIAL or "°" in header[:2] or (" " in key and key.split()[-1] in _SERIAL_ENDINGS):
        return True
    is_padded = all(re.fullmatch(r"0\d+", cells.text(cell)) for cell in table.sample(column) or [""])
    return is_padded or counts_rows(table, column) or names_seasons(table, column)


def names_seasons(table: Table, column: int) -> bool:
    """Whether it holds years that straddle New Year, as water years do: 1990-91, 1990/1991."""
    return table.keys[column] not in names.CLASS and all(map(is_season, table.sample(column) or [""]))


def is_season(cell: object) -> bool:
    """Whether a cell names two years that follow one another."""
    found = None if cells.is_number(cell) else _SEASON.fullmatch(cells.text(cell))
    return found is not None and str(int(found[1]) + 1).endswith(found[2])


def holds_some_dates(table: Table, column: int) -> bool:
    """Whether a column has dates, with at most a word or two such as "running" in the other rows."""
    others = {cells.text(cell) for cell in table.sample(column) if cells.form(cell) != "date"}
    return kind(table, column) == "dates" or (_forms(table, column)["date"] > 0 and len(others) <= 2)
