"""Dates along a linear axis of years, graduated in years, months, days and hours."""

import datetime
from collections.abc import Callable, Iterator

from scales.tick import Tick

_EPOCH = datetime.datetime(2000, 1, 1)
_YEAR = datetime.timedelta(days=365.25)
_HOUR, _DAY, _MONTH = 1 / 8766, 1 / 365.25, 1 / 12

# From fine to coarse: the least length of a step in years, which moments it keeps, and how they are written.
_STEPS: list[tuple[float, Callable[[datetime.datetime], bool], int]] = [
    (_HOUR, lambda moment: True, 16),
    (6 * _HOUR, lambda moment: moment.hour % 6 == 0, 16),
    (_DAY, lambda moment: moment.hour == 0, 10),
    (7 * _DAY, lambda moment: moment.hour == 0 and moment.day in (1, 8, 15, 22), 10),
    (_MONTH, lambda moment: moment.hour == 0 and moment.day == 1, 7),
    (3 * _MONTH, lambda moment: moment.hour == 0 and moment.day == 1 and moment.month % 3 == 1, 7),
    *(
        (years, lambda m, years=years: m.hour == 0 and m.day == m.month == 1 and m.year % years == 0, 4)
        for years in (1, 5, 10, 50, 100, 500, 1000, 5000)
    ),
]


def year_of(moment: datetime.datetime) -> float:
    """Years of 365.25 days, such that 2000 begins at 2000."""
    return 2000 + (moment - _EPOCH) / _YEAR


def moment_of(year: float) -> datetime.datetime:
    return _EPOCH + (min(max(year, 1.1), 9998) - 2000) * _YEAR


def write_date(year: float, place: int = 0) -> str:
    return (moment_of(year) + datetime.timedelta(minutes=1)).date().isoformat()


def graduate_dates(start: float, end: float, length: float, label_room: Callable[[str], float]) -> list[Tick]:
    per_year = length / (end - start)
    steps = [step for step in _STEPS if step[0] * per_year >= 1.0] or _STEPS[-1:]
    roomy = (step for step in steps if step[0] * per_year >= label_room("2000-00-00 00:00"[: step[2]]))
    _, numbered, characters = next(roomy, steps[-1])
    ticks = []
    for moment in _moments(moment_of(start), moment_of(end), steps[0][0]):
        if steps[0][1](moment) and start <= (year := year_of(moment)) <= end:
            label = moment.isoformat(" ")[:characters] if numbered(moment) else None
            ticks.append(Tick(year, (year - start) * per_year, sum(keeps(moment) for _, keeps, _ in steps[1:3]), label))
    return ticks


def _moments(first: datetime.datetime, last: datetime.datetime, step: float) -> Iterator[datetime.datetime]:
    if step >= _MONTH:
        months = range(1, 13 if step < 1 else 2)
        yield from (datetime.datetime(year, month, 1) for year in range(first.year, last.year + 1) for month in months)
        return
    stride = datetime.timedelta(hours=1 if step < _DAY else 24)
    midnight = datetime.datetime(first.year, first.month, first.day)
    yield from (midnight + count * stride for count in range((last - midnight) // stride + 1))
