"""Draws reference distributions and specification limits, and widens the ranges for them."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from abaques.charts.probability_papers.fitting.references import Reference
from abaques.charts.probability_papers.paper import Paper
from abaques.charts.probability_papers.plot.constructions import asked_readings, draw_readings
from abaques.charts.probability_papers.plot.fit_marks import reference_pen, trace_of
from abaques.charts.probability_papers.plot.probability_plot import Plot
from abaques.charts.probability_papers.plot.ranges import widened
from abaques.charts.shared.wording import with_unit
from abaques.drawing.axes import ranges
from abaques.drawing.axes.axis import Axis
from abaques.drawing.marks import geometry
from abaques.i18n import number, tr
from abaques.stats.models.analysis.study import Study
from abaques.stats.models.model import FittedModel

_SHOWN_SHARES = (0.15, 0.85)  # of the probability axis, between which a reference is kept in view
_WHOLE_LINE = (0.02, 0.98)
_AROUND_LINES, _AROUND_LIMITS = 0.03, 0.25  # margins on blank paper, as shares of the value axis
_RAREST_SHOWN = 1e-7
_LARGEST_VALUE = 1e150
_HATCH, _BETWEEN_HATCHES = 1.1, 1.8  # mm
_NAMES_AT = (0.72, 0.28, 0.85, 0.5)  # shares of their lines, so that the names of neighbours stand apart


def with_room_for(
    references: Sequence[Reference], paper: Paper, study: Study, x: Axis, y: Axis, threshold: float
) -> tuple[Axis, Axis]:
    """Widen the value and probability axes to hold the reference distributions and the specification limits."""
    request = study.request
    lines = [each._line for each in references]
    models: list[FittedModel] = [*lines, *(each.model for each in study.analyses if each.data.failures)]
    levels = [float(model.cdf(limit)) for model in models for limit in request.limits]
    values = list(request.limits)
    if lines:
        levels += [*request.requested_fractions, *(float(line.cdf(at)) for line in lines for at in request.at)]
        values += request.at
    levels = [level for level in levels if _RAREST_SHOWN < level < 1 - _RAREST_SHOWN]
    y = widened(y, paper.y_value(np.array(levels)).tolist())
    # Without data, the whole of each line is shown.
    shown = paper.y_value(y.value(_SHOWN_SHARES if study.analyses else _WHOLE_LINE))
    values += [value for line in lines for value in line.quantile([*shown, *request.requested_fractions]).tolist()]
    values = [value - threshold for value in values if abs(value) < _LARGEST_VALUE]
    values = [value for value in values if x.scale.holds(value)]
    is_lone_limit = not lines and len(values) == 1
    if study.analyses or not values or is_lone_limit:
        return widened(x, values), y
    if paper.distribution.is_positive and x.scale.holds(0.0):
        values.append(0.0)
    low, high = ranges.round_range(x.scale, values, margin=_AROUND_LINES if lines else _AROUND_LIMITS)
    return replace(x, start=low, end=high), y


def draw_references(plot: Plot, references: Sequence[Reference], study: Study) -> None:
    """Draw each reference distribution as a named, heavy dashed line.

    If there is one reference and no data, arrows also read the requested values off it.
    """
    frame, theme = plot.frame, plot.frame.theme
    for index, reference in enumerate(references):
        drawn = plot.curve(trace_of(plot, reference._line), reference_pen(theme), "known")
        if not len(drawn.segments):
            _note_outside(plot, reference.name)
        frame.name(drawn, reference.name, _NAMES_AT[index % len(_NAMES_AT)], theme.own_label.coloured("text"), beside=1)
    if len(references) == 1 and not study.analyses:
        draw_readings(plot, asked_readings(plot, references[0]._line, study.request))


def draw_limits(plot: Plot, study: Study) -> None:
    """Draw each specification limit as a labelled line, hatched on the side that is out of specification."""
    frame, theme, request = plot.frame, plot.frame.theme, study.request
    pen = replace(theme.own_line, dash=())
    sides = ((request.lower_limit, -1, tr("lower limit")), (request.upper_limit, 1, tr("upper limit")))
    for limit, outward, name in sides:
        if limit is None:
            continue
        text = f"{name} {with_unit(number(limit), plot.unit)}"
        share = float(plot.value_axis.share(limit - plot.threshold))
        if not 0 <= share <= 1:
            _note_outside(plot, text)
            continue
        along, hatch = share * plot.value_length, theme.line_scale * _HATCH
        if plot.value_axis.backwards:
            outward = -outward
        drawn = frame.stroke(plot.by_value_axis(along, [0, plot.probability_length]), pen, "limit")
        feet = np.arange(0, plot.probability_length, theme.line_scale * _BETWEEN_HATCHES)[:, None]
        hatches = plot.by_value_axis([along, along + outward * hatch], feet + np.array([0, hatch]))
        frame.sheet.stroke(geometry.clip(hatches, frame.box), replace(pen, width=theme.bound_width), "limit-hatch")
        # The line crosses a lower limit near the foot of the paper, so the name goes to the other end.
        crosses_low = (limit == request.lower_limit) != plot.probability_falls
        frame.name(drawn, text, 0.75 if crosses_low else 0.25, theme.own_label, beside=1)


def _note_outside(plot: Plot, name: str) -> None:
    """Add a note that the named mark lies outside the ranges of the axes, and is not drawn."""
    plot.frame.sheet.note(tr("The mark “{mark}” lies outside the ranges, and is not drawn.", mark=name))
