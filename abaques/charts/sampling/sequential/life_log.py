"""The log of a life test, whichever times it holds, as the total time on test at each failure."""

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

_MOST_ROWS = 10**6
_BETWEEN = names.vocabulary("between, tbf, gap, gaps, interarrival, inter arrival, since last, since previous, entre")
_TOTAL = names.vocabulary("total, ttt")
_TOTAL_OF_ALL = names.vocabulary("ttt, total time on test, total test time, all units, unit hours")
_OWN_LIFE = names.vocabulary("life, lives, lifetime, lifetimes, ttf, to failure, age, vie")
_NUMBERS_ROWS = names.vocabulary("index, row, no, nr, num, i, obs, rank, order, unnamed 0, numero, rang, ligne")


def _ways() -> Message:
    return Message(
        "| Give `times=total` if they are the total time of all units at each failure, rising; `times=between` if they "
        "are the times between failures; or `times=units` if they are each unit's own, and all started together."
    )


@record
class Log:
    failures: list[float]
    """The total time at each."""
    now: float
    """The total time so far."""
    notes: list[str]
    """How the times were taken, unless the file itself says that they are totals."""


def read_log(samples: Samples, times: Times | None) -> Log:
    """Without `times`, the headers must tell, or the column must stand alone and rise."""
    rows = samples.series[0]
    if len(samples.series) > 1 or rows.has_intervals or rows.n > _MOST_ROWS:
        raise AbaquesError(
            f"{samples.source}: a sequential life test needs one series of known times, of up to {_MOST_ROWS:,} rows.",
            "data",
        )
    counts = rows.count.astype(int)
    values, failed = np.repeat(rows.lower, counts), np.repeat(rows.exact, counts)
    stated = times or _by_headers(samples)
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
            raise AbaquesError(f"{samples.source}: the times are no running totals. {_ways()}", "data")
        if not stated:
            notes.append(Note("The times are taken as totals over all units. | If they are not, give `times`."))
    return Log(values[failed].tolist(), float(values.max()), notes)


def _by_headers(samples: Samples) -> Times | None:
    """A column that names units leaves it open whose time a row holds, as does a header such as "life"."""
    header = " ".join(column.name for column in samples.account.columns if column.role == "values")
    if running.says_any(header, _TOTAL_OF_ALL):
        return "total"
    others = [names.header_key(column.name) for column in samples.account.columns if column.role == "not used"]
    unit_words = names.SERIAL - _NUMBERS_ROWS
    names_units = any(key in unit_words or unit_words.intersection(key.split()) for key in others)
    if not names_units:
        if running.is_running(header) or running.says_any(header, _TOTAL):
            return "total"
        if running.says_any(header, _BETWEEN):
            return "between"
        if not running.says_any(header, _OWN_LIFE):
            return None
    raise AbaquesError(f"{samples.source}: the times may be those of single units. {_ways()}", "times")
