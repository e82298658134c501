"""Numbers as the sheet writes them."""

import math

from abaques.i18n.language import decimal_point, tr
from scales import Numerals
from scales.numerals import THIN_SPACE
from scales.rounding import significant


def _write(value: float, place: int = 0, *, as_percent: bool = False) -> str:
    if not math.isfinite(value):
        return "–" if math.isnan(value) else "∞" if value > 0 else "−∞"
    powers = not as_percent and not 1e-6 <= abs(value) < 1e10
    return Numerals(as_percent, powers, decimal_point())(value, place)


def number(value: float) -> str:
    """A count, or a number that the user gave: every digit of it."""
    return _write(significant(value, 12))


def rounded(value: float, digits: int = 4, *, spread: float | None = None) -> str:
    """A computed number to so many significant figures; more if it takes more to show a `spread` around it."""
    if not value or not math.isfinite(value):
        return _write(value)
    if spread and 0 < spread < abs(value):
        digits = min(max(digits, math.floor(math.log10(abs(value))) - math.floor(math.log10(spread)) + 2), 12)
    short = significant(value, digits)
    if not math.isfinite(short):
        return _write(short)
    return _write(short, min(0, math.floor(math.log10(abs(short))) - digits + 1))


def percent(fraction: float) -> str:
    """A probability that the user gave, or a round one: every digit of it."""
    return f"{_write(float(f'{fraction:.12g}'), as_percent=True)}{THIN_SPACE}%"


def rounded_percent(fraction: float, digits: int = 3) -> str:
    """A computed probability, with figures enough that 99.99 does not become 100."""
    if 0.9 < fraction < 1:
        digits = min(max(digits, 1 - math.floor(math.log10(1 - fraction))), 12)
    if not fraction or not math.isfinite(fraction):
        return f"{_write(fraction)}{THIN_SPACE}%"
    short = significant(fraction, digits)
    place = 0 if short == 1 else math.floor(math.log10(abs(short))) - digits + 1
    return f"{_write(short, place, as_percent=True)}{THIN_SPACE}%"


def span(lower: str | None, upper: str | None) -> str:
    """An interval in words, either end of which may be open."""
    if lower and upper:
        return tr("{lower} to {upper}", lower=lower, upper=upper)
    if lower:
        return tr("at least {lower}", lower=lower)
    return tr("at most {upper}", upper=upper) if upper else ""
