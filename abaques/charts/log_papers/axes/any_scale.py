"""A scale chosen by its name or given as a formula; in Python, one of the user's own too."""

import re
from dataclasses import replace
from typing import Annotated, Any, TypeAlias

import numpy as np

import scales
from abaques.charts.log_papers.axes import formula_scale, round_ends
from abaques.charts.log_papers.axes.formula_scale import Formula
from abaques.charts.log_papers.axes.round_ends import Ends
from abaques.core.errors import AbaquesError, nearest
from abaques.core.options import Kind
from abaques.core.record import record
from abaques.drawing.axes.axis import Axis
from abaques.i18n import tr
from scales import Scale
from scales.scale import Array
from scales.standard import BY_NAME

_USUAL_RANGES = {"linear": (0, 100), "log": (1, 1000), "loglog": (1.01, 1e4), "sqrt": (0, 100), "reciprocal": (1, 10)}
_EXPRESSIONS = {
    "linear": "{}",
    "log": "ln({})",
    "loglog": "ln(ln({}))",
    "sqrt": "sqrt({})",
    "reciprocal": "1/{}",
    "probit": "probit({})",
    "logit": "ln({0}/(1-{0}))",
    "weibull": "ln(-ln(1-{}))",
    "gumbel": "-ln(-ln({}))",
}
_WORD = re.compile(r"[a-z][a-z0-9 ]*(?:-[a-z]+)*", re.IGNORECASE)  # a misspelt name, rather than a formula


def _read(given: Any) -> Scale | str:
    """A scale, or the text of a sound formula."""
    if isinstance(given, Scale):
        return given
    text = given.strip() if isinstance(given, str) else ""
    if text.lower() in BY_NAME:
        return BY_NAME[text.lower()]
    if not text or (len(text) > 1 and _WORD.fullmatch(text)):
        names = ", ".join(BY_NAME)
        raise AbaquesError(f"is one of {names}, or a formula such as x^1.85; not {given!r}.{nearest(text, BY_NAME)}")
    try:
        Formula.parse(text)
    except AbaquesError as error:
        raise AbaquesError(f"is not a scale: {error}") from None
    return text


AnyScale: TypeAlias = Annotated[str | Scale, Kind("text", _read, "SCALE", tuple(BY_NAME))]


def chosen(given: str | Scale, title: str | None = None) -> Scale | Formula:
    """What an option names, for an axis with this title. A formula becomes a scale only once its range is known."""
    if isinstance(given, Scale):
        return given
    return BY_NAME.get(given) or Formula.parse(given, title or "")


def is_reciprocal(given: Scale | Formula) -> bool:
    """Whether it is 1/x, by name or as a formula."""
    return given.is_reciprocal if isinstance(given, Formula) else given is scales.reciprocal


@record
class ChosenScale:
    """The user's scale, ready to be drawn."""

    scale: Scale
    ends: Ends
    """Those of an axis on blank paper; for a formula, those that hold the data too."""
    formula: Formula | None = None

    @classmethod
    def of(cls, given: Scale | Formula, option: str, asked: Ends | None, data: Ends | None = None) -> "ChosenScale":
        """`asked` is the user's range, and `data` the least and the greatest value to be plotted."""
        if isinstance(given, Scale):
            return cls(given, _usual_range(given))
        if asked or not data:
            ends = asked or formula_scale.usual_range(given, option)
            return cls(formula_scale.scale_over(given, ends, option), ends, given)
        low, high = data
        if low == high:  # a scale needs some stretch over which to be tried
            high += abs(high) / 10 or 1
        scale = formula_scale.scale_over(given, (low, high), option)
        return cls(scale, round_ends.round_range(scale, (low, high)), given)

    @property
    def is_reciprocal(self) -> bool:
        return is_reciprocal(self.formula or self.scale)

    @property
    def negated(self) -> bool:
        """Whether positions on the scale are the negative of its function, since that falls."""
        return self.formula.falls(self.ends) if self.formula else self.scale is scales.reciprocal

    def function(self, values: Array) -> Array:
        """The f(x) of an equation on this paper."""
        if self.formula:
            return self.formula(values)
        return np.negative(self.scale(values)) if self.negated else self.scale(values)

    def expression(self, variable: str) -> str:
        """That function, written out."""
        if self.formula:
            return self.formula.written_in(variable)
        if self.scale is BY_NAME.get(self.scale.name):
            return _EXPRESSIONS[self.scale.name].format(variable)
        return f"{self.scale.name}({variable})"

    def oriented(self, axis: Axis) -> Axis:
        """A formula grows to the right, or upwards, even where its variable then falls: 1/x is so plotted."""
        if self.formula and self.negated:
            return replace(axis, backwards=not axis.backwards)
        return axis

    @property
    def name(self) -> str:
        """For a title."""
        if self.formula:
            return self.formula.text
        names = {
            "linear": tr("linear"),
            "log": tr("logarithmic"),
            "loglog": tr("log of log"),
            "sqrt": tr("square root"),
            "reciprocal": tr("reciprocal"),
            "weibull": "Weibull",
            "gumbel": "Gumbel",
        }
        name = names.get(self.scale.name, self.scale.name)
        return f"{name}, %" if self.scale.percent else name


def _usual_range(scale: Scale) -> Ends:
    if scale.holds(scale.domain).all():
        return scale.domain
    if scale.percent:
        return 0.001, 0.999
    return _USUAL_RANGES.get(scale.name, (1, 10))
