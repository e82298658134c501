"""Knows a leftover column that may tell failures from survivors, by its content as well as its name."""

import math
import re
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from abaques.messages import Message, Note
from abaques.tables import cells, names
from abaques.tables.ambiguity import Reading
from abaques.tables.columns import kinds, status
from abaques.tables.roles import codes, irrelevant_columns, traits
from abaques.tables.roles.column_roles import Roles
from abaques.tables.table import Mask, Table
from scales.scale import Array

_OUTCOME = names.vocabulary(
    "result, results, outcome, condition, finding, findings, remark, remarks, comment, comments, note, notes, reason, "
    "inspection, disposition, verdict, observation, resultat, remarque, commentaire, motif"
)
_SURVIVAL = re.compile(
    r"\b(?:still\b|not? fail|suspend|censor|surviv|run ?out|preventive|end of test|test end|test stop)"
)
_GRADES = names.vocabulary("good, fine, bon")  # as often said of a reading, a finish or the weather
_BY_CHANCE = 0.06  # a pattern less likely than this is taken to mean something
_MOST_FLAGS = 4  # further columns that are offered as the status
_MOST_NUMBERS = 5  # in a column of numbers that may be a status


def check_outcome(
    whole: Table, judged: Table, roles: Roles, column: int, times: Array, options: Mapping[str, Any]
) -> None:
    """Refuse a table with no status if this column may be one. `times` are those of the rows that are judged."""
    is_flag = _is_flag(whole, roles, column)
    # The ends of intervals say who failed, so beside them only a flag is suspect.
    if not is_flag and roles.lower is not None:
        return
    if not is_flag and not _is_worded_outcome(judged, roles, column, times):
        _note_two_words(whole, judged, roles, column)
        return
    suspects = [column, *(c for c in roles.free(whole.every) if c != column and _is_flag(whole, roles, c))]
    readings = [] if is_flag else _as_status(whole, column, _all_but_longest(whole, judged, column, times, options))
    for each in suspects[: 1 + _MOST_FLAGS]:
        readings += _as_status(whole, each, codes.split_readings(whole, each, options))
    why = Message(
        "column {column} looks like a status. "
        "| If it is, give `status_column` and `failure_code`; if no value is censored, give `status_column=none`.",
        column=whole.name(column),
    )
    whole.fail(why, "status_column", [*readings, codes.no_status(whole, suspects)])


def _note_two_words(whole: Table, judged: Table, roles: Roles, column: int) -> None:
    """Two words that are not known may be an outcome in another language, or just two designs: only the user knows."""
    if kinds.kind(judged, column) != "words" or len(judged.words(column)[0]) != 2 or len(judged) < 3:
        return
    if traits.describes(judged, column) or status.lists_modes(judged, column) or traits.is_yearly(judged, roles.values):
        return
    whole.note(Note("If {column} marks censored values, give `status_column`.", column=whole.name(column)))


def _as_status(table: Table, column: int, readings: list[Reading]) -> list[Reading]:
    return [Reading(each.label, {"status_column": table.handle(column), **each.options}) for each in readings]


def _all_but_longest(
    whole: Table, judged: Table, column: int, times: Array, options: Mapping[str, Any]
) -> list[Reading]:
    """The reading in which the word on the longest times marks the survivors."""
    longest = _on_longest(judged.words(column)[1], times)
    words = whole.words(column)[0]
    if longest.sum() < 2 or len(words) > status.MOST_CODES or any(map(status.is_non_detect_code, words)):
        return []
    survivors = judged.text(int(longest.argmax()), column)
    if status.meaning(survivors) == status.FAILURE:
        return []
    failures = [word or status.EMPTY for word in words if word != survivors and not _tells_of_survival(word)]
    return codes.with_failures(whole, column, failures, options)


def _is_flag(table: Table, roles: Roles, column: int) -> bool:
    key = table.keys[column]
    if key.endswith(" cd") or table.says(column, names.GROUP | names.STRESS):
        return False
    if not status.holds_flags(table, column) or kinds.counts_rows(table, column):
        return False
    # "gage_ht_cd" qualifies another column than the values.
    return " " not in key or not any(key.startswith(f"{table.keys[other]} ") for other in roles.free(table.every))


def _is_worded_outcome(table: Table, roles: Roles, column: int, times: Array) -> bool:
    words, which = table.words(column)
    is_coded = kinds.is_numeric(table, column)
    if len(words) < 2 or kinds.holds_some_dates(table, column) or (is_coded and len(words) > _MOST_NUMBERS):
        return False
    is_about_failure = table.says(column, names.FAILURE_HINTS) or status.lists_modes(table, column)
    if is_about_failure and any(cells.is_missing(word) or word == "0" for word in words):
        return True  # a failure mode that is left empty for the survivors
    is_named = table.says(column, _OUTCOME)
    if not (is_named or is_about_failure) and (traits.describes(table, column) or kinds.names_rows(table, column)):
        return False
    if status.holds_qualifiers(table, column):
        return True
    telling = [] if is_coded else [word for word in words if _tells_of_survival(word)]
    if not (is_named or is_about_failure or any(names.plain(word) in names.FAILS for word in words)):
        telling = [word for word in telling if names.plain(word) not in _GRADES]
    if any(names.plain(word) not in names.SOUND for word in telling):
        return True
    if traits.is_yearly(table, roles.values):  # "Good" is the quality of a reading, and no unit survives
        return False
    is_life = roles.values is None or traits.tells_time(table, roles.values)
    if telling and (is_life or not _are_lowest(table.rows_where(column, _tells_of_survival), times)):
        return True
    longest = _on_longest(which, times)
    count = int(longest.sum())
    if count < 2:
        return False
    if times[longest].min() == times[longest].max():
        return True  # a test that is stopped leaves its survivors with one and the same time
    if is_about_failure or irrelevant_columns.names_variants(table, column):
        return False  # one mode may well come later than the others, and one design outlast another
    is_unlikely = math.comb(int(np.isfinite(times).sum()), count) > 1 / _BY_CHANCE
    if not is_life:
        return is_named and is_unlikely and not table.says(column, {"condition"})
    return is_named or (is_unlikely and not is_coded)


def _are_lowest(rows: Mask, times: Array) -> bool:
    return bool(times[rows].max() < times[~rows].min(initial=np.inf))


def _on_longest(which: NDArray[np.intp], times: Array) -> Mask:
    """The rows that have the word of the longest time; none, unless they are all longer than any other row."""
    timed = np.isfinite(times)
    own: Mask = timed & (which == which[np.where(timed, times, -np.inf).argmax()])
    others = timed & ~own
    if own.any() and others.any() and times[own].min() > times[others].max():
        return own
    return np.zeros(len(times), dtype=bool)


def _tells_of_survival(word: str) -> bool:
    key = names.plain(word)
    is_status = status.meaning(word) in (status.SUSPENSION, status.LEFT_CENSORED) and len(key) != 1
    return is_status or key in names.SOUND or bool(_SURVIVAL.search(key))
