"""Amounts, and sums of them, in a table."""

from abaques.i18n import number
from scales.rounding import significant

_LEAST_IN_CENTS = 1000


def written(amount: float) -> str:
    """Exact to the cent, or to six figures; a sum of long decimals is spared the rest."""
    if amount >= _LEAST_IN_CENTS:
        return number(round(amount, 2))
    return number(significant(amount, 6))
