"""The accept and reject numbers of a sequential plan, as rows of the answer and as the sheet's table."""

import math
from collections.abc import Sequence

from abaques.core.record import record
from abaques.drawing.layout.caption import TextTable
from abaques.i18n import number, rounded, tr
from abaques.stats.sampling.sequential import WaldPlan

_MOST_ROWS = 500
_COLUMNS, _MOST_TABLES = 17, 2


@record
class Row:
    """When one count decides: in units inspected, or in total time."""

    count: int
    accept_from: float | None
    reject_until: float | None


def rows(plan: WaldPlan, reach: float) -> list[Row]:
    """Every count that may be seen up to this exposure, to a limit."""
    last = math.ceil(plan.slope * reach + plan.h2)
    if plan.closure:
        last = min(last, plan.closure.reject)
    return [Row(count, plan.accept_from(count), plan.reject_until(count)) for count in range(min(last + 1, _MOST_ROWS))]


def tables(plan: WaldPlan, every: Sequence[Row], reach: float) -> tuple[list[TextTable], list[str]]:
    """By units for attributes, as an inspector counts them; by failures for a life test, as the handbook has it.

    A table that stops before the plan does ends in dots, and if it stops before the chart does, there is a note.
    """
    if plan.by_units:
        heads = [tr("Units inspected"), tr("Accept on"), tr("Reject on")]
        columns = _by_units(every, reach)
    else:
        heads = [tr("Failures r"), tr("Accept from"), tr("Reject until")]
        columns = [[number(row.count), _time(row.accept_from), _time(row.reject_until)] for row in every]
    most, notes = _COLUMNS * _MOST_TABLES, []
    reaches_end = plan.closure is not None and reach >= plan.closure.exposure and len(every) < _MOST_ROWS
    if len(columns) > most:
        columns, reaches_end = columns[:most], False
        last = f"n = {columns[-1][0].split('–')[-1]}" if plan.by_units else f"r = {columns[-1][0]}"
        notes.append(tr("The table stops at {last}; beyond it, use the two lines.", last=last))
    if not reaches_end:
        columns.append(["…"] * len(heads))
    width = math.ceil(len(columns) / min(math.ceil(len(columns) / _COLUMNS), _MOST_TABLES))  # shared evenly
    parts = (columns[start : start + width] for start in range(0, len(columns), width))
    return [TextTable(list(zip(heads, *part, strict=True))) for part in parts], notes


def _time(time: float | None) -> str:
    return "–" if time is None else rounded(time)


def _by_units(every: Sequence[Row], reach: float) -> list[list[str]]:
    """A column for each run of units over which the two numbers stay the same."""
    accepts = [(row.accept_from, row.count) for row in every if row.accept_from is not None]
    rejects = [(row.reject_until, row.count) for row in every if row.reject_until is not None]
    # The first count that can reject does so from the unit at which it can first be seen.
    changes = {1, *(count for _, count in rejects[:1]), *(n for n, _ in accepts), *(n + 1 for n, _ in rejects)}
    known_up_to = max((n for n, _ in rejects), default=0)
    starts = sorted(n for n in changes if n <= min(reach, known_up_to) or n == 1)
    ends = [*(n - 1 for n in starts[1:]), min(n for n in (*changes, math.inf) if n > starts[-1]) - 1]
    columns = []
    for start, end in zip(starts, ends, strict=True):
        accept = max((count for n, count in accepts if n <= start), default=None)
        reject = min((count for n, count in rejects if n >= start >= count), default=None)
        units = number(start) if start == end else f"{number(start)}–{number(end)}"
        columns.append([units, *("–" if count is None else number(count) for count in (accept, reject))])
    return columns
