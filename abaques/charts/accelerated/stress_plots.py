"""The two plots of an accelerated test: probability paper with a line a level, and life against stress."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

import scales
from abaques.charts.accelerated import stress_axes
from abaques.charts.accelerated.fit.result import AcceleratedFit
from abaques.charts.shared.paired_plots import Plot, in_line
from abaques.core.record import record
from abaques.drawing.axes import ranges
from abaques.drawing.axes.axis import Axis
from abaques.drawing.marks.geometry import Box
from abaques.drawing.marks.pens import FRONT, Marker
from abaques.drawing.plots.frame import Frame
from abaques.drawing.plots.ruling import two_panels
from abaques.drawing.sheet import Sheet
from abaques.i18n import number, percent, rounded, rounded_percent, tr
from abaques.messages import Note
from abaques.stats.models.accelerated.model import RegressionModel
from abaques.stats.models.accelerated.regression import Level, Regression
from abaques.stats.models.analysis.results import AtValue
from abaques.stats.nonparametric.positions import Points, on_paper, plotting_points
from scales.scale import Array

_MOST_LINES = 12
_MOST_READINGS = 6
_LEVEL_STYLES = 7
_FRACTIONS = (0.1, 0.5, 0.9)  # failed, whose lines lead to the use stress
_USUAL_FRACTIONS = (0.02, 0.98)  # the probability paper holds these at least
_USE_FRACTIONS = (0.05, 0.95)  # and the line of use between these
_RAREST = 1e-6  # a fraction failed, or surviving, that is any smaller is not drawn
_FARTHEST = (1e-140, 1e140)  # lives that an axis can hold
_LARGEST_LOG_SHIFT = 90
_LIFE_MARGIN = 0.08
_STEPS_UP, _STEPS_ACROSS = 41, 121  # points of a band's edge
# Where the lines are named, as shares of their length.
_LEVEL_NAMED_AT, _USE_NAMED_AT, _FRACTION_NAMED_AT = 0.12, 0.88, 0.3
_CROWD_MARKER = 0.7  # of the usual size, for the points of many levels


@record
class _Seen:
    """Failures and suspensions on the plot against stress, each as an array of stresses and one of times."""

    failed: Array
    suspended: Array


def draw(sheet: Sheet, bounds: RegressionModel, result: AcceleratedFit, title: str) -> None:
    """Both plots; on a small sheet, only that of life against stress."""
    fit, title = bounds.fit, title or tr("Life")
    first, second = two_panels(sheet)
    seen = [_seen(fit, level) for level in fit.levels]
    against_stress = _stress_plot(sheet, second or first, fit, seen, title)
    if second is None:
        _draw_against_stress(against_stress.draw(sheet), bounds, seen)
        return
    shown = _shown(sheet, fit)
    points = [on_paper(plotting_points(level.lives, "benard")) for level in shown]
    read = _drawable(result.at)
    if len(read) > _MOST_READINGS:
        sheet.note(Note("The probability paper shows the first {shown} of the requested times.", shown=_MOST_READINGS))
        read = read[:_MOST_READINGS]
    paper, against_stress = in_line(sheet, _paper(first, fit, shown, points, read, title), against_stress)
    _draw_against_stress(against_stress.draw(sheet), bounds, seen)  # first, since the user's marks go on it

    frame = paper.draw(sheet)
    _draw_line_of_use(frame, bounds)
    for index, (level, own) in enumerate(zip(shown, points, strict=True)):
        if list(level.stress) != fit.use:  # else the line of use is its line
            _draw_level_line(frame, fit, level, _series(index))
        frame.points(own.x, own.probability, sheet.theme.series_marker(_series(index)), "data")
    for time, fraction in read:
        frame.enter_from_below(time, fraction, number(time), "at")
        frame.read_left(time, fraction, f"F = {rounded_percent(fraction)}", "at")
        frame.mark(time, fraction, "at")


def _paper(
    area: Box,
    fit: Regression,
    levels: Sequence[Level],
    points: Sequence[Points],
    read: Sequence[tuple[float, float]],
    title: str,
) -> Plot:
    """Probability paper that holds these levels with their points, the line of use, and what is read on it."""
    fractions = [*_USUAL_FRACTIONS, *(fraction for _, fraction in read)]
    times = [*fit.life(fit.use, _USE_FRACTIONS), *(time for time, _ in read)]
    for level, own in zip(levels, points, strict=True):
        times.append(fit.life(level.stress, _USUAL_FRACTIONS[0]))  # the line is named near its foot
        if len(own.x):
            fractions += [own.probability.min(), own.probability.max()]
            times += [own.x.min(), own.x.max()]
    paper = fit.distribution.standard.quantile
    x = Axis(scales.log, *ranges.holding(scales.log, np.clip(times, *_FARTHEST)), title)
    y = Axis(paper, *ranges.holding(paper, fractions), tr("Fraction failed F, %"))
    return Plot("probability", area, x, y)


def _draw_line_of_use(frame: Frame, bounds: RegressionModel) -> None:
    fit, theme = bounds.fit, frame.theme
    heights = frame.y.value(np.linspace(0, 1, _STEPS_UP))
    line = frame.place(fit.life(fit.use, heights), heights)
    rows = fit.row(fit.use, frame.y.scale(heights))
    _draw_band(frame, line, [frame.place(edge, heights) for edge in _edges(bounds, rows)])
    drawn = frame.stroke(line, theme.answer, "use")
    frame.name(drawn, stress_axes.use_label(fit.basis.factors), _USE_NAMED_AT, theme.reading)


def _draw_level_line(frame: Frame, fit: Regression, level: Level, series: int) -> None:
    theme, ends = frame.theme, [frame.y.start, frame.y.end]
    pen = theme.series_pen(series, theme.level_width)
    drawn = frame.line(fit.life(level.stress, ends), ends, pen, "level")
    name = stress_axes.stresses_text(fit.basis.factors, level.stress)
    frame.name(drawn, name, _LEVEL_NAMED_AT, theme.reading.coloured(pen.colour))


def _drawable(at: Sequence[AtValue]) -> list[tuple[float, float]]:
    """The times that were asked about, with their fractions failed, but for those that lie far off any paper."""
    pairs = [(each.x, each.probability.estimate or 0.0) for each in at]
    return [(time, fraction) for time, fraction in pairs if _RAREST <= fraction <= 1 - _RAREST]


def _shown(sheet: Sheet, fit: Regression) -> Sequence[Level]:
    """The levels that get a line: all, or an even choice among many."""
    count = len(fit.levels)
    if count <= _MOST_LINES:
        return fit.levels
    sheet.note(tr("The probability paper shows {shown} of the {count} levels.", shown=_MOST_LINES, count=count))
    return [fit.levels[round(index)] for index in np.linspace(0, count - 1, _MOST_LINES)]


def _seen(fit: Regression, level: Level) -> _Seen:
    """A level's times, moved to where the fit puts them with all but the first stress at use."""
    stress, lives = level.stress[0], level.lives
    shift = fit.log_life([stress, *fit.use[1:]], 0.5) - fit.log_life(level.stress, 0.5)
    ratio = np.exp(np.clip(shift, -_LARGEST_LOG_SHIFT, _LARGEST_LOG_SHIFT))

    def at_stress(times: Array) -> Array:
        return np.array([np.full(len(times), stress), ratio * times])

    return _Seen(at_stress(lives.upper[~lives.suspended]), at_stress(lives.lower[lives.suspended]))


def _together(seen: Sequence[_Seen]) -> _Seen:
    return _Seen(np.hstack([each.failed for each in seen]), np.hstack([each.suspended for each in seen]))


def _stress_plot(sheet: Sheet, area: Box, fit: Regression, seen: Sequence[_Seen], title: str) -> Plot:
    """Life against the first stress, with any others at their use values."""
    every = _together(seen)
    times = np.concatenate([fit.life(fit.use, _FRACTIONS), every.failed[1], every.suspended[1]])
    ends = ranges.holding(scales.log, np.clip(times, *_FARTHEST), _LIFE_MARGIN)
    if len(fit.use) > 1:
        title = tr("{life}, other stresses at use", life=title)
    stresses = [level.stress[0] for level in fit.levels]
    x = sheet.as_asked(stress_axes.stress_axis(fit.basis.factors[0], stresses), "x")
    y = sheet.as_asked(Axis(scales.log, *ends, title), "y")
    return Plot("life-stress", area, x, y, stress_axes.twin_if_room(x, area, sheet.theme))


def _draw_against_stress(frame: Frame, bounds: RegressionModel, seen: Sequence[_Seen]) -> None:
    fit, theme = bounds.fit, frame.theme
    crowded = len(seen) > _MOST_LINES
    _draw_quantile_lines(frame, bounds, over_points=crowded)
    if crowded:  # the styles would come round again and again, and tell nothing
        _draw_times(frame, _together(seen), theme.series_marker(_series(0), _CROWD_MARKER))
    else:
        for index, (level, own) in enumerate(zip(fit.levels, seen, strict=True)):
            marker = theme.series_marker(_series(index))
            _draw_times(frame, own, marker)
            _count_suspensions(frame, level, own, marker.colour)

    factor, median = fit.basis.factors[0], float(fit.life(fit.use, 0.5))
    frame.enter_from_below(factor.use, median, stress_axes.use_label([factor]), "reading")
    frame.read_left(factor.use, median, rounded(median), "reading")
    frame.mark(factor.use, median, "reading")


def _draw_quantile_lines(frame: Frame, bounds: RegressionModel, over_points: bool) -> None:
    fit, theme = bounds.fit, frame.theme
    across = frame.x.value(np.linspace(0, 1, _STEPS_ACROSS))
    stress: list[Array | float] = [across, *fit.use[1:]]
    for fraction in _FRACTIONS:
        is_median = fraction == 0.5
        pen, font = (theme.answer, theme.reading) if is_median else (theme.curve, theme.curve_name)
        if over_points:
            pen = replace(pen, layer=FRONT)
        line = frame.place(across, fit.life(stress, fraction))
        frame.name(frame.stroke(line, pen, f"quantile {fraction:g}"), percent(fraction), _FRACTION_NAMED_AT, font)
        if is_median:
            rows = fit.row(stress, fit.distribution.standard.quantile(fraction))
            _draw_band(frame, line, [frame.place(across, times) for times in _edges(bounds, rows)])


def _draw_times(frame: Frame, seen: _Seen, marker: Marker) -> None:
    frame.points(seen.failed[0], seen.failed[1], marker, "data")
    hollow = replace(frame.theme.suspension, colour=marker.colour)
    frame.points(seen.suspended[0], seen.suspended[1], hollow, "suspended")


def _count_suspensions(frame: Frame, level: Level, seen: _Seen, colour: str) -> None:
    """They often share one time, and so one marker."""
    if level.lives.suspensions:
        text = tr("suspended: {count}", count=number(level.lives.suspensions))
        font = frame.theme.small_annotation.coloured(colour)
        frame.label(level.stress[0], float(seen.suspended[1].max()), text, font=font)


def _edges(bounds: RegressionModel, rows: Array) -> list[Array]:
    """The bounds on the lives along a line: both, or the one that was asked for."""
    with np.errstate(over="ignore"):
        lower, upper = np.exp(bounds.band(rows))
    return {"two": [lower, upper], "lower": [lower], "upper": [upper]}[bounds.confidence.sided]


def _draw_band(frame: Frame, line: Array, edges: list[Array]) -> None:
    """Tint the strip between two edges, or between the one edge and the line."""
    if not frame.sheet.shows("band"):
        return
    if not frame.theme.sparse:  # in a figure, the edges would crowd the lines
        for edge in edges:
            frame.stroke(edge, frame.theme.leader, "bound")
    frame.band(edges[0], edges[1] if len(edges) > 1 else line, "band")


def _series(level: int) -> int:
    """The first series' style is kept for the use stress."""
    return 1 + level % _LEVEL_STYLES
