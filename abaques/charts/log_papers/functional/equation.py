"""The equation of a straight line on a grid, written in the user's variables."""

import re

from abaques.charts.log_papers.axes.any_scale import ChosenScale
from abaques.i18n import decimal_point, rounded
from abaques.stats.curves.trends import Line

_ONE_WORD = re.compile(r"([^\W\d]\w{0,15})\s*(?:[(\[].*[)\]])?")  # and perhaps its unit
_INNERMOST_BRACKETS = re.compile(r"\([^()]*\)")
_ONE_FACTOR = re.compile(r"[^\W\d][\w.,^]*")
_EXPONENT = re.compile(r"(?:\^|\*\*)(?:(−?\d+(?:[.,]\d+)?)(?![\w^]|[.,]\d|\*\*)|\((−?\d+(?:[.,]\d+)?)\)(?!\^|\*\*))")
# There is no raised decimal mark, but the middle dot stands at the foot of raised figures.
_RAISED = str.maketrans("0123456789−.,", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻··")
_CANCELLED = 1e-12  # an intercept this small, beside the values that it was computed from, is rounding error
_READABLE = 0.01  # of the line's rise over the data: both terms are written at least this finely


def variable(chosen: ChosenScale, header: str, default: str) -> str:
    """The user's name for a variable: that in the formula, or else the column's if it is one word."""
    if chosen.formula and chosen.formula.variable not in ("x", "y"):
        return chosen.formula.variable
    word = _ONE_WORD.fullmatch(header)
    return word[1] if word else default


def side(chosen: ChosenScale, header: str, default: str) -> str:
    """A scale's function of that variable, such as 1/rate, with the sheet's decimal mark."""
    expression = chosen.expression(variable(chosen, header, default))
    if decimal_point() == ",":
        expression = expression.replace(",", ";").replace(".", ",")
    return expression.replace("-", "−")


def written(line: Line, left: str, right: str, run: float) -> str:
    """As in "1/rate = 0.4898·(1/substrate) + 0.1025". `run` is the stretch of the right side that the data cover."""
    # Where the data lie far from 0, as years do, the two terms nearly cancel, and each needs more figures.
    slope_step = _READABLE * abs(line.slope) * run / max(abs(line.x), run)
    term = f"{rounded(abs(line.slope), spread=slope_step)}·{_as_factor(right)}"
    constant = rounded(abs(line.intercept), spread=_READABLE * abs(line.slope) * run)
    sign = "−" if line.slope < 0 else ""
    if abs(line.intercept) <= _CANCELLED * abs(line.y):
        return f"{left} = {sign}{term}"
    if line.intercept < 0:
        return f"{left} = {sign}{term} − {constant}"
    if line.slope < 0:
        return f"{left} = {constant} − {term}"
    return f"{left} = {term} + {constant}"


def with_raised_powers(text: str) -> str:
    """For a sheet: Q^2 as Q². An exponent that is not a plain number keeps its caret."""
    return _EXPONENT.sub(lambda found: (found[1] or found[2]).translate(_RAISED), text)


def _as_factor(expression: str) -> str:
    """In brackets, unless it is a name, a power of one, or a call."""
    outside = expression
    while _INNERMOST_BRACKETS.search(outside):
        outside = _INNERMOST_BRACKETS.sub("_", outside)
    return expression if _ONE_FACTOR.fullmatch(outside) else f"({expression})"
