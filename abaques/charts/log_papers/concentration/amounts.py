"""Formats amounts and their sums for a table."""

from abaques.i18n import number
from scales.rounding import significant

_MIN_IN_CENTS = 1000  # amounts from this size are rounded to two decimals


def format_amount(amount: float) -> str:
    """Return an amount as text: to two decimals from 1000 upwards, and else to six significant figures."""
    if amount >= _MIN_IN_CENTS:
        return number(round(amount, 2))
    return number(significant(amount, 6))
