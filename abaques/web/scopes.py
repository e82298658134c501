"""Which options the web page keeps when the user changes the table or the chart.

A `reading` says how one table is read, or adds to it. It goes with that table from chart to chart, and with no other.
A `habit` holds for any table. Every other option is taken to be about the `subject`, as a title or a use stress is,
so that a new option is cleared with the table unless it is listed here.
"""

from typing import Literal

from abaques.core.options import Option
from abaques.core.options.data import LifeOptions

Scope = Literal["reading", "subject", "habit"]

_TABLE_READING_OPTIONS = {*LifeOptions.__optional_keys__, "exceedance", "tail", "temperature_unit", "times"}
_APPEARANCE_OPTIONS = {
    "page",
    "portrait",
    "landscape",
    "margin",
    "ink",
    "lang",
    "bare",
    "style",
    "type_size",
    "without",
    "across",
}
_METHOD_OPTIONS = {"method", "positions", "bounds", "confidence", "sided", "quantile", "return_period", "on"}
_SAMPLING_PLAN_OPTIONS = {"p1", "p2", "theta1", "theta2", "alpha", "beta", "truncate"}  # one plan judges lot after lot


def is_role(option: Option) -> bool:
    """Return whether an option chooses a column of the table, as `status_column` does."""
    return option.name in ("column", "group") or option.name.endswith("_column")


def scope_of(option: Option) -> Scope:
    """Return the class of an option, which decides whether the web page keeps its value for a new table or chart.

    A "reading" option says how one table is read or adds data to it, as a list of suspensions does. It stays with that
    table from chart to chart. A "subject" option, such as the title, is cleared with the table. A "habit" option, such
    as the page size, is always kept.
    """
    if option.name in _TABLE_READING_OPTIONS or is_role(option) or option.kind.name == "numbers":
        return "reading"
    return "habit" if option.name in _APPEARANCE_OPTIONS | _METHOD_OPTIONS | _SAMPLING_PLAN_OPTIONS else "subject"
