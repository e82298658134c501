"""A formula as a scale. The text goes through the nomograms' parser, and is never executed."""

import re
from collections.abc import Callable

import numpy as np

import scales
from abaques.charts.log_papers.axes.round_ends import Ends
from abaques.core.errors import AbaquesError, option_error
from abaques.core.record import record
from abaques.messages import mention
from abaques.nomography.degrees import CIRCULAR, says_degrees
from abaques.nomography.formula import function_of
from scales import Scale
from scales.scale import Array

# A name that is neither called, nor a constant, nor the exponent of a number.
_VARIABLE = re.compile(r"(?<![\w.])(?!(?:e|pi|π)\b)[^\W\d]\w*+(?!\s*\()")
_CONCENTRATION = re.compile(r"(?<!\w)\[\s*([^\W\d]\w*)\s*\]")  # a name as chemists write it: [S]
_CIRCULAR = re.compile(rf"\b(?:{'|'.join(CIRCULAR)})\b")
_CONVERSION = re.compile(r"\b(?:radians|180|360)\b")
_USUAL_RANGES = [(0, 100), (0, 10), (1, 100), (1, 10), (0, 3), (0, 1), (0.01, 0.99), (100, 1000), (-10, -1)]
_MOST_LOPSIDED = 0.45  # how far from the middle of a blank axis its middle value may stand, as a share of its length
_SAMPLES = 2049
_FARTHEST_POSITION = 1e200  # any further counts as infinite
_STEPS_OUT = np.geomspace(1e-3, 1e3, 600)  # in widths of the range
_NEAR_ZERO = np.geomspace(1e-9, 1, 200)


@record
class Formula:
    """An expression in one variable."""

    text: str
    variable: str
    function: Callable[[Array], Array]
    takes_radians: bool
    """Whether a circular function takes the variable, with no conversion from degrees."""

    @classmethod
    def parse(cls, given: str, title: str = "") -> "Formula":
        """The variable may have any name, and may stand in square brackets. Its axis's title may put it in degrees."""
        text = given.rpartition("=")[2].strip().replace("²", "^2").replace("³", "^3")
        bracketed = _CONCENTRATION.search(text)
        text = _CONCENTRATION.sub(r"\1", text)
        if "[" in text or "]" in text:
            raise AbaquesError("square brackets may hold only a name, as in 1/[S]. Group with round ones.")
        variables = _VARIABLE.findall(text)
        function = function_of(text, variables[0] if variables else "x", says_degrees(title))
        if not variables:
            raise AbaquesError(f"{text!r} has no variable. Write one, as in x^1.85.")
        takes_radians = bool(_CIRCULAR.search(text)) and not _CONVERSION.search(text) and not says_degrees(title)
        return cls(text, f"[{variables[0]}]" if bracketed else variables[0], function, takes_radians)

    def __call__(self, values: Array) -> Array:
        with np.errstate(all="ignore"):
            return self.function(values)

    def written_in(self, name: str) -> str:
        """The text, with another name for the variable."""
        return _VARIABLE.sub(lambda _: name, self.text)

    @property
    def is_reciprocal(self) -> bool:
        """Whether it is 1/x, however that is written."""
        tried = np.array([-3.0, 0.02, 0.7, 50.0])
        return bool(np.allclose(self(tried), 1 / tried, rtol=1e-12, atol=0))

    def falls(self, ends: Ends) -> bool:
        """Whether it is less at the high end of a range than at the low."""
        low, high = self(np.array(ends, dtype=float))
        return bool(high < low)


def scale_over(formula: Formula, ends: Ends, option: str) -> Scale:
    """The formula's scale, over these ends and as far beyond as it stays monotone.

    Like every other scale it rises with the value, so that of a falling formula is its negative.
    """
    if fault := _fault(formula, ends):
        between = f"from {ends[0]:g} to {ends[1]:g}"
        cure = "Give a range in which it only rises or only falls."
        if formula.takes_radians:
            cure = f"Its angle is in radians. For degrees, write radians({formula.variable}) in the formula. {cure}"
        raise option_error(
            option,
            "`{option}={text}` makes no scale {between}: {fault}. {cure}",
            option=option,
            text=formula.text,
            between=between,
            fault=fault,
            cure=cure,
        )
    sign = -1 if formula.falls(ends) else 1

    def rising(values: Array) -> Array:
        return sign * formula(values)

    low, high = _farthest(rising, ends, -1), _farthest(rising, ends, 1)
    try:
        return scales.from_function(rising, low, high, name=formula.text)
    except ValueError:  # it turns somewhere between the values that were tried
        return scales.from_function(rising, *ends, name=formula.text)


def usual_range(formula: Formula, option: str) -> Ends:
    """For blank paper: a round range over which the formula makes a scale, and if possible a fairly even one."""
    possible = [ends for ends in _USUAL_RANGES if not _fault(formula, ends)]
    if not possible:
        cure = mention("y_range") if option == "y_scale" else mention("x_range")
        raise option_error(
            option,
            "`{option}={text}` makes no scale over any usual range. Give {cure}.",
            option=option,
            text=formula.text,
            cure=cure,
        )
    for low, high in possible:
        first, middle, last = formula(np.array([low, (low + high) / 2, high]))
        if abs((middle - first) / (last - first) - 0.5) < _MOST_LOPSIDED:
            return low, high
    return possible[0]


def _fault(formula: Formula, ends: Ends) -> str:
    """Why the formula makes no scale between these ends, if it makes none."""
    values = np.linspace(*ends, _SAMPLES)
    positions = formula(values)
    undefined = ~(np.abs(positions) < _FARTHEST_POSITION)
    if undefined.any():
        return f"it is undefined or infinite at {values[undefined][0]:.4g}"
    steps = np.sign(np.diff(positions))
    wrong = (steps != steps[0]) | (steps == 0)
    if wrong.any():
        return f"it turns or stays level near {values[:-1][wrong][0]:.3g}"
    return ""


def _farthest(rising: Callable[[Array], Array], ends: Ends, way: int) -> float:
    """How far the function goes on rising with the value: below the range (-1), or above it (1)."""
    low, high = ends
    end, width = high if way > 0 else low, high - low
    # Most formulas that stop or turn do so at 0, so it is approached closely.
    tried = np.concatenate([end + way * width * _STEPS_OUT, end * _NEAR_ZERO, -end * _NEAR_ZERO, [0.0, end]])
    beyond = tried[way * (tried - end) >= 0]
    values = way * np.unique(way * beyond)  # in order, going out from the end
    with np.errstate(invalid="ignore"):
        goes_on = way * np.diff(rising(values)) > 0
    if goes_on.all():
        return float(values[-1])
    last = int(goes_on.argmin())
    if values[last] == 0:
        return 0.0
    return float(values[max(last - 1, 0)])  # the last good value may lie just past a turning point
