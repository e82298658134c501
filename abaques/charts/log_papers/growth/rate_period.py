"""The stretch of x over which a rate of growth is told: a year, a day, or simply one unit."""

from typing import TYPE_CHECKING

import numpy as np

from abaques.core.record import record
from abaques.drawing.plots.protractor import Slopes
from abaques.i18n import tr

if TYPE_CHECKING:  # blank paper does without the reader
    from abaques.tables.readers.curves import Curves

# In years, which is how dates are held.
_DAY = 1 / 365.25
_HOUR = _DAY / 24
_LONGEST_IN_HOURS = 3 * _DAY
_LONGEST_IN_DAYS = 1.0
_WIDEST_STEP_IN_DAYS = 8 * _DAY
_SHORTEST_WORD = 4  # letters: a header of fewer, such as y or min, is seldom a unit


@record
class Pace:
    """By default, one unit of x."""

    unit: str = ""
    """The short form of a unit of time. Any other counts as none."""
    step: float = 1.0
    """How much of x it is."""

    @classmethod
    def of(cls, table: "Curves") -> "Pace":
        """That which suits the dates, or that the header of x names."""
        from abaques.tables import names, units

        if table.dated:
            return cls._of_dates(table)
        word = names.plain(table.x_title)
        if len(word) >= _SHORTEST_WORD and units.known(word):
            return cls(units.short(word))
        return cls(units.of_header(table.x_title))

    @classmethod
    def _of_dates(cls, table: "Curves") -> "Pace":
        """What doubles in a week grows by a number of per cents a year that means nothing to anyone."""
        longest = max((series.x for series in table.series), key=np.ptp)
        span = float(np.ptp(longest))
        if span < _LONGEST_IN_HOURS:
            return cls("h", _HOUR)
        if span < _LONGEST_IN_DAYS and span < _WIDEST_STEP_IN_DAYS * (len(longest) - 1):
            return cls("days", _DAY)
        return cls("years")

    @property
    def per(self) -> str:
        """What follows a rate, as in "5 % a year"."""
        phrases = {
            "s": tr("a second"),
            "min": tr("a minute"),
            "h": tr("an hour"),
            "days": tr("a day"),
            "weeks": tr("a week"),
            "months": tr("a month"),
            "years": tr("a year"),
        }
        return phrases.get(self.unit, tr("per unit of x"))

    def duration(self, time: str) -> str:
        """So many steps, with their unit."""
        if self.unit in ("s", "min", "h"):
            return f"{time} {self.unit}"
        phrases = {
            "days": tr("{time} days", time=time),
            "weeks": tr("{time} weeks", time=time),
            "months": tr("{time} months", time=time),
            "years": tr("{time} years", time=time),
        }
        return phrases.get(self.unit, time)

    @property
    def rates(self) -> Slopes:
        """For a protractor that is numbered in rates of growth."""
        step = self.step
        return Slopes(lambda rate: np.log1p(rate) / step, lambda slope: np.expm1(slope * step), percent=True)
