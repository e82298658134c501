"""Reads the log of a life test, and converts its times to the total time on test at each failure."""

from typing import Literal, TypeAlias

import numpy as np

from abaques.core.errors import AbaquesError
from abaques.core.record import record
from abaques.i18n import number, tr
from abaques.messages import Message, Note
from abaques.stats.sampling import sequential
from abaques.tables import names
from abaques.tables.readers import running
from abaques.tables.readers.life.samples import Samples

Times: TypeAlias = Literal["total", "between", "units"]
"""What a log's times are: totals over all units, times between failures, or the lives of single units."""

_MAX_ROWS = 10**6
_BETWEEN_FAILURES_WORDS = names.vocabulary(
    "between, tbf, gap, gaps, interarrival, inter arrival, since last, since previous, entre"
)
"""Header words that mean times between failures."""
_TOTAL_WORDS = names.vocabulary("total, ttt")
"""Header words that mean total time on test, unless another column identifies units."""
_ALL_UNITS_TOTAL_WORDS = names.vocabulary("ttt, total time on test, total test time, all units, unit hours")
"""Header words that always mean the total time of all units."""
_UNIT_LIFE_WORDS = names.vocabulary("life, lives, lifetime, lifetimes, ttf, to failure, age, vie")
"""Header words that suggest the life of a single unit."""
_ROW_NUMBER_WORDS = names.vocabulary("index, row, no, nr, num, i, obs, rank, order, unnamed 0, numero, rang, ligne")
"""Header words of a column that only numbers the rows, and does not identify units."""


def _times_option_advice() -> Message:
    """Return the advice, for an error message, that explains the three values of the option `times`."""
    return Message(
        "| Give `times=total` if they are the total time of all units at each failure, rising; `times=between` if they "
        "are the times between failures; or `times=units` if they are each unit's own, and all started together."
    )


@record
class LifeTestLog:
    """The progress of a life test, in total time on test."""

    failures: list[float]
    """The total time on test at each failure."""
    now: float
    """The total time so far."""
    notes: list[str]
    """Notes on how the times were interpreted. Empty if they are stated to be totals."""


def read_log(samples: Samples, times: Times | None) -> LifeTestLog:
    """Convert a life test's times to the total time on test at each failure.

    Without `times`, the headers decide what the times mean. If they do not, the times must be rising totals.
    """
    rows = samples.series[0]
    if len(samples.series) > 1 or rows.has_intervals or rows.n > _MAX_ROWS:
        raise AbaquesError(
            f"{samples.source}: a sequential life test needs one series of known times, of up to {_MAX_ROWS:,} rows.",
            "data",
        )
    counts = rows.count.astype(int)
    values, failed = np.repeat(rows.lower, counts), np.repeat(rows.exact, counts)
    stated = times or _times_from_headers(samples)
    notes = []
    if stated == "between":
        values = np.cumsum(values)
        notes.append(tr("The times between failures are added up. Each must count the time of all units on test."))
    elif stated == "units":
        order = np.argsort(values, kind="stable")
        values, failed = sequential.total_times(values[order]), failed[order]
        notes.append(
            tr(
                "The total time is that of the units listed (n = {n}), all started together and none replaced.",
                n=number(len(values)),
            )
        )
    else:
        # Running totals only rise, and the one row that is no failure is the total so far.
        is_last = (~failed).sum() <= 1 and (values[~failed] >= values.max()).all()
        if (np.diff(values[failed]) < 0).any() or not is_last:
            raise AbaquesError(f"{samples.source}: the times are no running totals. {_times_option_advice()}", "data")
        if not stated:
            notes.append(Note("The times are taken as totals over all units. | If they are not, give `times`."))
    return LifeTestLog(values[failed].tolist(), float(values.max()), notes)


def _times_from_headers(samples: Samples) -> Times | None:
    """Infer from the column headers what the times mean, or return None if the headers do not say.

    Raise an error if the times may be those of single units: a column identifies units, or the header is like "life".
    """
    header = " ".join(column.name for column in samples.account.columns if column.role == "values")
    if running.says_any(header, _ALL_UNITS_TOTAL_WORDS):
        return "total"
    others = [names.header_key(column.name) for column in samples.account.columns if column.role == "not used"]
    unit_words = names.SERIAL - _ROW_NUMBER_WORDS
    names_units = any(key in unit_words or unit_words.intersection(key.split()) for key in others)
    if not names_units:
        if running.is_cumulative_header(header) or running.says_any(header, _TOTAL_WORDS):
            return "total"
        if running.says_any(header, _BETWEEN_FAILURES_WORDS):
            return "between"
        if not running.says_any(header, _UNIT_LIFE_WORDS):
            return None
    raise AbaquesError(f"{samples.source}: the times may be those of single units. {_times_option_advice()}", "times")
