"""Tells failures from suspensions. Words are read by their meaning; codes only where something says which way."""

import re

import numpy as np
from numpy.typing import NDArray

from abaques.tables import cells, names
from abaques.tables.table import Table

FAILURE, SUSPENSION, LEFT_CENSORED, ABSENT = range(4)
_LEGEND = re.compile(r"(\w+)\s*[=:]\s*(\w+)")


def meaning(word: str) -> int | None:
    key = names.plain(word)
    if key in names.FAILURE_WORDS:
        return FAILURE
    if key in names.SUSPENSION_WORDS or word == "+":
        return SUSPENSION
    return LEFT_CENSORED if key in names.LEFT_CENSORED_WORDS else None


def _code(word: str) -> str:
    """1, 1.0 and 1,00 are one code."""
    return re.sub(r"(?<=\d)[.,]0*$", "", word.strip()).casefold()


def holds_status_words(table: Table, column: int) -> bool:
    some = [cells.text(cell) for cell in table.sample(column)]
    return 2 * sum(meaning(word) is not None for word in some) > len(some)


def holds_flags(table: Table, column: int) -> bool:
    """Whether a column could be a status in codes, whatever it is called."""
    some = {_code(cells.text(cell)) for cell in table.sample(column)}
    return bool(some) and some <= names.YES | names.NO | {"f"} and bool(some & (names.NO | {"t"}))


def read(table: Table, column: int, failure_code: str | None) -> NDArray[np.intp]:
    words, rows = table.words(column)
    present = {_code(word) for word in words if not cells.is_missing(word)}
    if failure_code is not None:
        codes = _told(table, column, present, {_code(code) for code in failure_code.split(",")})
    else:
        codes = _from_header(table, column, present)
    meanings = []
    for index, word in enumerate(words):
        found = ABSENT if cells.is_missing(word) else codes.get(_code(word), meaning(word))
        if found is None:
            is_code = cells.is_number(word) or _code(word) in names.YES | names.NO
            why = (
                "may mean a failure or a suspension: programs differ. Give the code for a failure with --failure-code."
                if is_code
                else "is not a known status. Write failed or suspended (F or S), or give the failures' --failure-code."
            )
            table.refuse(int((rows == index).argmax()), column, why)
        meanings.append(found)
    return np.array(meanings, dtype=np.intp)[rows]


def _told(table: Table, column: int, present: set[str], failures: set[str]) -> dict[str, int]:
    others = present - failures
    listing = f"column {table.name(column)} holds {', '.join(sorted(present)[:10])}"
    if len(others) > 1 and not failures & present:
        table.fail(f"{listing}, and never the --failure-code {', '.join(sorted(failures))}. Give one of those.")
    # With one other code, that is the suspension. With more, a typing slip could hide among them.
    if len([code for code in others if meaning(code) != SUSPENSION]) > 1 or (
        len(others) > 1 and any(meaning(code) != SUSPENSION for code in others)
    ):
        table.fail(f"{listing}. List every code for a failure in --failure-code, and use one code for suspensions.")
    return dict.fromkeys(others, SUSPENSION) | dict.fromkeys(failures, FAILURE)


def _from_header(table: Table, column: int, present: set[str]) -> dict[str, int]:
    legend = {_code(code): meaning(word) for code, word in _LEGEND.findall(table.headers[column])}
    told = {code: found for code, found in legend.items() if found is not None}
    if len(told) == 1 and len(present - set(told)) == 1 and set(told.values()) <= {FAILURE, SUSPENSION}:
        told |= dict.fromkeys(present - set(told), FAILURE + SUSPENSION - next(iter(told.values())))
    key = table.keys[column]
    if told or key not in names.FAILED | names.FAILURES | names.SUSPENDED:
        return told
    yes, no = (SUSPENSION, FAILURE) if key in names.SUSPENDED else (FAILURE, SUSPENSION)
    if present == {"f"} and yes == FAILURE:
        table.refuse(0, column, "may stand for failed or for false. Give the code for a failure with --failure-code.")
    return dict.fromkeys(names.YES, yes) | dict.fromkeys(names.NO | ({"f"} if "t" in present else set()), no)
