"""The ways to read a status column whose codes are not known. Each says which rows are censored, and which way."""

from collections.abc import Mapping
from typing import Any, Literal

import numpy as np

from abaques.tables import cells, units
from abaques.tables.ambiguity import Reading
from abaques.tables.columns import status
from abaques.tables.columns.numbers import loose_numbers
from abaques.tables.roles import traits
from abaques.tables.table import Table

Side = Literal["left", "right"]

_MOST_CODES_TRIED = 4
_MOST_IN_A_LABEL = 6


def code_readings(table: Table, column: int, options: Mapping[str, Any]) -> list[Reading]:
    """Each likely choice of failures; then, unless a word speaks against it, that the column is no status."""
    readings = split_readings(table, column, options)
    if not any(map(status.says_censored, table.words(column)[0])):
        readings.append(no_status(table, [column]))
    return readings


def split_readings(table: Table, column: int, options: Mapping[str, Any]) -> list[Reading]:
    """Each likely choice of failures. One that leaves a few low values, as limits are, comes first."""
    choices = sorted(_choices(table, column), key=lambda codes: not _leaves_limits(table, column, codes))
    return [way for codes in choices for way in with_failures(table, column, codes, options)]


def _leaves_limits(table: Table, column: int, codes: list[str]) -> bool:
    """Whether the rows without these codes hold the least of values that are no times, and hold it more than once."""
    values = _values(table)
    if values is None or _are_lives(table, values):
        return False
    numbers = loose_numbers(table, values)
    is_measured = table.rows_where(column, lambda word: (word or status.EMPTY) in codes)
    is_least = numbers == np.fmin.reduce(numbers)
    return bool(is_least.sum() > 1 and not (is_least & is_measured).any())


def _are_lives(table: Table, values: int) -> bool:
    return traits.tells_time(table, values) and len(table.keys[values]) != 1  # T is what some programs call any value


def _values(table: Table) -> int | None:
    return next((column for column, role in table.roles.items() if role == "values"), None)


def no_status(table: Table, columns: list[int]) -> Reading:
    """The reading in which these columns censor nothing. Any other column is still looked at."""
    others = [other for other in table.every if other not in columns and other not in table.roles]
    if not others or len(columns) > _MOST_IN_A_LABEL:
        return Reading("no value is censored", {"status_column": "none", "failure_code": None})
    options = {"status_column": None, "failure_code": None, "ignore_column": [table.handle(c) for c in columns]}
    return Reading(f"no value is censored by {table.listing(columns)}", options)


def with_failures(table: Table, column: int, codes: list[str], options: Mapping[str, Any]) -> list[Reading]:
    """The readings that take these codes for the failures: one for each way in which the rest may be censored."""
    words = table.words(column)[0]
    failures = set(map(cells.code, codes))
    rest = [word for word in status.given(words) if cells.code(word) not in failures]
    if status.has_gaps(words) and status.EMPTY not in codes and (not rest or status.lists_modes(table, column)):
        rest += [word for word in words if not status.given([word])]
    if not rest or not 0 < len(codes) <= status.MOST_CODES:
        return []
    name = table.distinct_name(column) if table.headers[column] else f"column {column + 1}"
    told = f"whose {name} is {_listed(rest)}"
    chosen = {"failure_code": ",".join(codes)}
    values = _values(table)
    if all(status.meaning(word) == status.LEFT_CENSORED for word in rest) or options.get("censoring") == "left":
        return [Reading(f"the rows {told} are below a detection limit", chosen)]
    if values is None or _are_lives(table, values) or options.get("censoring"):
        return [Reading(f"the failures are the rows with {_listed(codes)}, and those {told} had not failed", chosen)]
    said = {"left": "are below a detection limit", "right": "had not failed, or are above the value given"}
    sides = _sides(table, values, column, rest)
    return [Reading(f"the rows {told} {said[side]}", {**chosen, "censoring": side}) for side in sides]


def _listed(words: list[str]) -> str:
    shown = list(dict.fromkeys(word or "empty" for word in words))
    return " or ".join(shown[:_MOST_IN_A_LABEL]) + "…" * (len(shown) > _MOST_IN_A_LABEL)


def _sides(table: Table, values: int, column: int, rest: list[str]) -> list[Side]:
    """The ways in which values that are not called times may be censored."""
    if any(map(status.is_non_detect_code, rest)) or _holds_concentrations(table, values):
        return ["left"]
    numbers, is_censored = loose_numbers(table, values), table.rows_where(column, set(rest).__contains__)
    censored, observed = (numbers[rows & np.isfinite(numbers)] for rows in (is_censored, ~is_censored))
    if not len(censored) or not len(observed):
        return ["right"]
    if observed.min() == observed.max() >= censored.max():  # nothing could be fitted
        return []
    say_survival = any(status.meaning(word) == status.SUSPENSION or status.says_no_mode(word) for word in rest)
    are_high = np.median(censored) > np.median(observed) and censored.min() > observed.min()
    if say_survival or are_high:
        return ["right"]
    return ["left", "right"] if censored.max() <= np.median(observed) else ["right", "left"]


def _holds_concentrations(table: Table, values: int) -> bool:
    spelt = [units.of_header(table.headers[values])]
    spelt += [table.text(0, column) for column, role in table.roles.items() if role == "unit"]
    return any((unit := units.known(each)) and unit.kind == "concentration" for each in spelt)


def _choices(table: Table, column: int) -> list[list[str]]:
    """The sets of codes that may stand for the failures, or for the values that were measured."""
    words = table.words(column)[0]
    present = list({cells.code(word): word for word in status.given(words)}.values())
    gaps = [status.EMPTY] * _leaves_values_unmarked(table, column)
    failed = [word for word in present if status.meaning(word) == status.FAILURE]
    unknown = [word for word in present if status.meaning(word) is None and not status.says_no_mode(word)]
    if any(map(status.is_non_detect_code, present)):
        return [gaps + [word for word in failed + unknown if not status.is_non_detect_code(word)]]
    worn = [word for word in unknown if status.may_be_wear(word)]
    may_be_unmarked = bool(gaps) and not failed and not status.lists_modes(table, column)
    if may_be_unmarked and len(worn) < len(present) and not all(map(status.is_code, present)):
        return _distinct([gaps, gaps + worn])  # remarks on the survivors, and none on the failures
    # Among modes that are spelt out, initials are often no mode: NFF, PM.
    spelt_out = [word for word in worn if not word.isupper()]
    choices = [failed + worn, failed + spelt_out, failed + unknown, failed]
    if unknown and all(map(status.is_code, unknown)):
        likeliest = sorted(unknown, key=lambda word: (word != "1", word))[:_MOST_CODES_TRIED]
        choices = [*([word] for word in likeliest), [word for word in unknown if not status.says_no(word)]]
    elif len(unknown) == len(present) == 2 and not gaps:
        choices = [unknown[:1], unknown[1:]]
    return _distinct(choices + [gaps] * may_be_unmarked)


def _leaves_values_unmarked(table: Table, column: int) -> bool:
    """Rows that lack the value too, as below the shorter of two samples, do not count."""
    is_unmarked = table.rows_where(column, lambda word: not status.given([word]))
    if is_unmarked.any() and (values := _values(table)) is not None:
        is_unmarked &= ~table.rows_where(values, cells.is_missing)
    return bool(is_unmarked.any())


def _distinct(choices: list[list[str]]) -> list[list[str]]:
    return [list(codes) for codes in dict.fromkeys(map(tuple, choices))]
