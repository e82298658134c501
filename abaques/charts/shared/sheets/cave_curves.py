"""The two families of the Cavé abacus, with as many curves as keep apart, and their names."""

import math

import numpy as np

import scales
from abaques.charts.shared.sheets.spacing import between_curves
from abaques.drawing.marks import geometry
from abaques.drawing.plots.frame import Frame
from abaques.i18n import listed, number
from abaques.stats.distributions.counts import poisson_mean
from abaques.stats.sampling.plans import Risks
from scales.scale import Array

CLASSICAL_RISKS = tuple(Risks(*pair) for pair in ((0.001, 0.001), (0.01, 0.01), (0.05, 0.05), (0.05, 0.1), (0.1, 0.1)))
_FAMILIES = (
    (0.32, (0.999, 0.99, 0.975, 0.95, 0.9, 0.8, 0.7, 0.5, 0.3, 0.2, 0.1, 0.05, 0.025, 0.01, 0.001)),
    (0.68, (0.999, 0.99, 0.95, 0.8, 0.5, 0.2, 0.05, 0.01, 0.001)),
    (1.28, (0.999, 0.9, 0.5, 0.1, 0.001)),
    (3.09, (0.999, 0.5, 0.001)),
)
"""Sets of curves P, each with the least distance between two of them, in normal deviates."""
_HEAVY_LEVELS = (0.95, 0.5, 0.1)
_CROWDING = 0.6
"""A curve gives way to the user's own within this share of its family's distance."""
_LEVELS_APART, _RISKS_APART = 1.55, 1.7  # mm on paper
_BEND = 2.5
"""About the greatest second derivative of a curve, square to itself, in units of the log axis of m."""
_MOST_POINTS = 2000

# Heights, as shares of the axis of c. The names of a family stand in two rows, by turns.
_MEASURED_AT = 0.3
_LEVEL_ROWS, _LEVEL_ROWS_ON_LOG = (0.27, 0.345), (0.1, 0.175)
_OWN_LEVEL_ROW = 0.6
_RISK_ROWS = (0.22, 0.39)


def draw_levels(frame: Frame, own: list[float]) -> None:
    """The curves P, with the user's `own` in the accent colour."""
    theme = frame.theme
    own = [round(level, 14) for level in own]
    step, family = _family(frame)
    crowded = {p for p in family for mine in own if abs(scales.probit(p) - scales.probit(mine)) < _CROWDING * step}
    rows = _LEVEL_ROWS if frame.y.scale is scales.linear else _LEVEL_ROWS_ON_LOG
    levels = sorted(set(family) - crowded | set(own), reverse=True)
    counts = _counts(frame, 0)
    means = poisson_mean(counts, np.array(levels)[:, None])
    heights = {row: _height(frame, row) for row in (*rows, _OWN_LEVEL_ROW)}
    for index, level in enumerate(levels):
        pen = theme.curve if level in _HEAVY_LEVELS else theme.thin_curve
        font, row = theme.curve_name, rows[index % 2]
        if level in own:
            pen, font, row = theme.added_curve, theme.reading, _OWN_LEVEL_ROW
        curve = frame.line(means[index], counts, pen, f"P={level:g}")
        name = number(level)
        if level in (*own, family[0], family[-1]):
            name = f"P = {name}"
        frame.name_at(curve, name, heights[row], font)


def draw_risks(frame: Frame, shift: float, own: Risks | None, lowest: float) -> None:
    """The curves C(α, β) from the c `lowest` up, with the ratio 1 at m = `shift`."""
    theme = frame.theme
    least = between_curves(theme, _RISKS_APART) / _per_deviate(frame)
    counts = _counts(frame, lowest)
    drawn: list[float] = []
    for pair in filter(None, (own, *CLASSICAL_RISKS)):
        # Two curves are told apart by the sum of their deviates.
        deviates = sum(pair.deviates)
        if any(abs(deviates - other) < least for other in drawn):
            continue
        drawn.append(deviates)
        pen, font = theme.curve, theme.curve_name
        if pair == own:
            pen, font = theme.added_curve, theme.reading
        curve = frame.line(shift * pair.ratio(counts), counts, pen, f"C={pair.alpha:g},{pair.beta:g}")
        frame.name_at(curve, _risks_name(pair), _height(frame, _RISK_ROWS[len(drawn) % 2]), font)


def _counts(frame: Frame, lowest: float) -> Array:
    """The values of c at which all the curves of a family are computed, which is quicker than tracing each.

    Every curve bends evenly against the log of c + 1, or on a log axis against that of c. So they are evenly spaced
    there, and a chord strays from its curve by an eighth of the bend times the square of the step.
    """
    offset = 1 if frame.y.scale is scales.linear else 0
    first, last = (math.log(max(c, lowest) + offset) for c in (frame.y.start, frame.y.end))
    step = math.sqrt(8 * geometry.TOLERANCE / (_BEND * frame.units[0]))
    points = min(math.ceil((last - first) / step) + 1, _MOST_POINTS)
    return np.exp(np.linspace(first, last, points)) - offset


def _risks_name(risks: Risks) -> str:
    alpha, beta = number(risks.alpha), number(risks.beta)
    return f"α = β = {alpha}" if alpha == beta else listed([f"α = {alpha}", f"β = {beta}"])


def _family(frame: Frame) -> tuple[float, tuple[float, ...]]:
    """The fullest set of curves P that has room. They run aslant, so on a low frame they stand closer."""
    c = _count_at(frame, _MEASURED_AT)
    counts = [c, c + (c + 1) / 100]
    here, above = frame.place([count + 1 for count in counts], counts)  # the middle curve has m close to c + 1
    square_to_curves = _per_deviate(frame) * abs(geometry.unit(above - here)[1])
    least = between_curves(frame.theme, _LEVELS_APART)
    return next((entry for entry in _FAMILIES if entry[0] * square_to_curves >= least), _FAMILIES[-1])


def _per_deviate(frame: Frame) -> float:
    """About how many mm across separate two curves that are one normal deviate apart, where they are named."""
    return frame.units[0] / math.sqrt(_count_at(frame, _MEASURED_AT) + 1)


def _count_at(frame: Frame, share: float) -> float:
    """The c at this share of the way from the least to the greatest."""
    least = max(frame.y.start, 0)
    foot = float(frame.y.rising().share(least))
    return max(float(frame.y.rising().value(foot + share * (1 - foot))), 0)


def _height(frame: Frame, share: float) -> float:
    """The same, on the page."""
    return float(frame.place(frame.x.start, _count_at(frame, share))[1])
