"""Phrases that answers have in common."""

from collections.abc import Callable

from abaques.i18n import number, ordinal, percent, rounded, span, tr
from abaques.stats.estimate import Confidence, Estimate

Write = Callable[[float], str]

_LEAST_P, _GREATEST_P = 0.001, 0.99


def level(confidence: Confidence) -> str:
    """As in "90 % confidence, two-sided"."""
    sides = {"two": tr("two-sided"), "lower": tr("one-sided, lower"), "upper": tr("one-sided, upper")}
    return tr("{level} confidence, {sides}", level=percent(confidence.level), sides=sides[confidence.sided])


def writer(estimate: Estimate) -> Write:
    """Writes with figures enough to tell the estimate from its bounds."""
    known = [value for value in (estimate.estimate, estimate.lower, estimate.upper) if value is not None]
    return lambda value: rounded(value, spread=(max(known) - min(known)) / 2)


def interval(estimate: Estimate, write: Write | None = None) -> str:
    """As in "8.41 to 12.39", or "at least 8.41". Empty if there are no bounds."""
    write = write or writer(estimate)
    return span(*(None if end is None else write(end) for end in (estimate.lower, estimate.upper)))


def with_unit(value: str, unit: str) -> str:
    """The unit may be empty."""
    return f"{value} {unit}" if unit else value


def p_value(p: float) -> str:
    """As in "p = 0.019", or "p < 0.001"."""
    if p < _LEAST_P:
        return f"p < {number(_LEAST_P)}"
    return f"p > {number(_GREATEST_P)}" if p > _GREATEST_P else f"p = {rounded(p, 2)}"


def bare_p_value(p: float) -> str:
    """For a column that is headed p: "0.019", or "< 0.001"."""
    return p_value(p).removeprefix("p ").removeprefix("= ")


def bounded(name: str, estimate: Estimate, write: Write | None = None, unit: str = "") -> str:
    """As in "η = 10.21 h (8.41 to 12.39)"."""
    write, ends = write or writer(estimate), interval(estimate, write)
    if estimate.estimate is None:
        return f"{name} {with_unit(ends, unit) if ends else '–'}"
    stated = f"{name} = {with_unit(write(estimate.estimate), unit)}"
    return f"{stated} ({ends})" if ends else stated


def row(name: str, estimate: Estimate, write: Write | None = None) -> list[str]:
    """A row of a table under `bounds_header`."""
    write = write or writer(estimate)
    return [name, *("–" if v is None else write(v) for v in (estimate.estimate, estimate.lower, estimate.upper))]


def bounds_header() -> list[str]:
    """The first row of a table of estimates."""
    return ["", tr("estimate"), tr("lower"), tr("upper")]


def after(credit: str) -> str:
    """The credit that ends a sheet's directions."""
    return tr("After {source}.", source=credit)


def quantile_name(probability: float, of_life: bool) -> str:
    """As in "B10 life", or for measurements "10th percentile"."""
    rank = number(100 * probability)
    if of_life:
        return tr("B{rank} life", rank=rank)
    return tr("{ordinal} percentile", ordinal=ordinal(rank))
