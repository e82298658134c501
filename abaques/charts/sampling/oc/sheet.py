"""The sheet of `oc-curve`: the operating characteristics, and beside them what the plans cost and let through."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

import scales
from abaques.charts.sampling.oc import plot as oc_plot
from abaques.charts.sampling.oc.study import Studied
from abaques.charts.shared.paired_plots import Plot
from abaques.core.record import record
from abaques.drawing.axes import ranges
from abaques.drawing.axes.axis import Axis
from abaques.drawing.marks.geometry import Box
from abaques.drawing.marks.pens import Pen
from abaques.drawing.plots.frame import Frame
from abaques.drawing.plots.ruling import draw_frame
from abaques.drawing.sheet import Sheet
from abaques.i18n import rounded_percent, tr
from abaques.stats.sampling.operating import AttributePlan, TimedPlan
from scales.rounding import significant

_MOST_MARKED = 8
_MAIN_SHARE = 0.6
_LOG_FROM = 30
"""The ratio of the greatest mean life to the least, beyond which their axis is logarithmic."""
_SIDE_STEPS = 6
"""The axis of a side panel ends on one of no more than so many round steps."""
# In mm.
_SIDE_PANEL = (46.0, 36.0)
_BETWEEN_PANELS = 4.0


@record
class _Measure:
    """What a side panel shows of an attribute plan."""

    key: str
    title: str
    of: Callable[[AttributePlan, float], float]


def draw(sheet: Sheet, studied: Sequence[Studied], asked: Sequence[float], lot: int | None) -> None:
    """One plan has its risk points read; several are told apart by their pens."""
    first = studied[0]
    reach = list(asked)
    for one in studied:
        reach += [one.good, one.bad]
        reach += [one.plan.quality(oc_plot.NEARLY_ALL, True), one.plan.quality(oc_plot.NEARLY_NONE, False)]
    x = _life_axis(sheet, reach) if isinstance(first.plan, TimedPlan) else oc_plot.fraction_axis(reach)
    x, y = sheet.as_asked(x, "x"), sheet.as_asked(oc_plot.acceptance_axis(), "y")
    measures = _measures(studied, lot)
    main, sides = _areas(sheet, len(measures))
    frame = draw_frame(sheet, x, y, area=main, quiet=True)
    for index, one in enumerate(studied):
        _trace(frame, one, one.plan.acceptance, _pen(sheet, index, len(studied)), "curve")
    if len(studied) == 1:
        _read(frame, first, asked)
    elif sheet.shows("readings"):
        _compare(frame, studied, asked)
    plots = [
        Plot(measure.key, area, x, _side_axis(x, measure, studied))
        for measure, area in zip(measures, sides, strict=False)
    ]
    for measure, plot in zip(measures, _in_line(frame, plots), strict=False):
        _draw_side(plot.draw(sheet), measure, studied)


def _life_axis(sheet: Sheet, reach: Sequence[float]) -> Axis:
    """A test that accepts few failures has so long a tail that a linear axis would squeeze its rise out of sight."""
    title = tr("Mean life θ")
    if max(reach) > _LOG_FROM * min(reach) and not sheet.page.options["x_range"]:
        return Axis(scales.log, *ranges.holding(scales.log, reach, 0), title)
    return Axis(scales.linear, *oc_plot.linear_ends(reach), title)


def _measures(studied: Sequence[Studied], lot: int | None) -> list[_Measure]:
    """The most wanted first."""
    measures = []
    if lot:
        measures.append(_Measure("outgoing", tr("Outgoing AOQ, %"), partial(AttributePlan.outgoing, lot=lot)))
        measures.append(_Measure("total", tr("Total inspection ATI"), partial(AttributePlan.total_inspection, lot=lot)))
    if any(isinstance(one.plan, AttributePlan) and len(one.plan.stages) > 1 for one in studied):
        measures.append(_Measure("sample", tr("Mean sample ASN"), AttributePlan.mean_sample))
    return measures


def _areas(sheet: Sheet, wanted: int) -> tuple[Box, list[Box]]:
    """The main area, and as many of the side panels as have room: to its right, or below it on an upright page."""
    area, gap = sheet.area, _BETWEEN_PANELS
    width, height = (sheet.theme.room(side) for side in _SIDE_PANEL)
    if not wanted or sheet.pinned or sheet.cramped:
        return area, []
    if area.width > area.height:
        main = area.inset(right=(1 - _MAIN_SHARE) * area.width)
        rest = area.inset(left=main.width + gap)
        count = min(wanted, int(rest.height / height)) if rest.width >= width else 0
        tops = np.linspace(rest.top, rest.bottom - gap, count + 1).tolist()
        sides = [rest._replace(top=tops[row], bottom=tops[row + 1] + gap) for row in range(count)]
    else:
        main = area.inset(bottom=(1 - _MAIN_SHARE) * area.height)
        rest = area.inset(top=main.height + gap)
        count = min(wanted, int(rest.width / width)) if rest.height >= height else 0
        lefts = np.linspace(rest.left, rest.right + gap, count + 1).tolist()
        sides = [rest._replace(left=lefts[column], right=lefts[column + 1] - gap) for column in range(count)]
    return (main, sides) if sides else (area, [])


def _in_line(main: Frame, plots: list[Plot]) -> list[Plot]:
    """Plots beside the main frame are trimmed, so that they share their left edge and none stands above it."""
    if not plots or plots[0].area.left < main.box.right:
        return plots
    rooms = [plot.room(main.sheet) for plot in plots]
    left = max(room.left for room in rooms)
    return [
        replace(plot, area=plot.area.inset(left=left - room.left, top=max(room.top - main.box.top, 0)))
        for plot, room in zip(plots, rooms, strict=True)
    ]


def _pen(sheet: Sheet, index: int, plans: int) -> Pen:
    return sheet.theme.bold_curve if plans == 1 else sheet.theme.series_pen(index)


def _trace(frame: Frame, one: Studied, height: Callable[[float], float], pen: Pen, tag: str) -> None:
    if isinstance(one.plan, TimedPlan):
        oc_plot.trace(frame, height, pen, tag)
    else:
        model = one.plan.model
        oc_plot.trace(frame, height, pen, tag, model.lot, math.inf if model.counts_defects else 1)


def _read(frame: Frame, one: Studied, asked: Sequence[float]) -> None:
    for quality, name, risk in one.risk_points:
        acceptance = one.plan.acceptance(quality)
        entry = f"{risk} = {oc_plot.chance(acceptance)}"
        oc_plot.read_quality(frame, quality, acceptance, entry, f"{name} = {one.write(quality)}", name)
    for quality in asked[:_MOST_MARKED]:
        acceptance = one.plan.acceptance(quality)
        entry = f"{one.symbol} = {one.write_asked(quality)}"
        oc_plot.read_acceptance(frame, quality, acceptance, entry, rounded_percent(acceptance), "at")


def _compare(frame: Frame, studied: Sequence[Studied], asked: Sequence[float]) -> None:
    """Each plan's marker stands on its two risk points, and on the qualities asked for."""
    for quality in asked[:_MOST_MARKED]:
        frame.upright(quality, frame.theme.reference, "at")
        frame.label(quality, frame.y.near_end, f"{studied[0].symbol} = {studied[0].write_asked(quality)}")
    for index, one in enumerate(studied):
        qualities = [one.good, one.bad, *asked[:_MOST_MARKED]]
        placed = frame.place(qualities, [one.plan.acceptance(quality) for quality in qualities])
        frame.sheet.dots(placed[frame.box.holds(placed)], frame.theme.series_marker(index), "risks")


def _side_end(top: float) -> float:
    """A round end above `top`, so that a short axis is numbered evenly to its end."""
    step = ranges.round_up(top / _SIDE_STEPS)
    return significant(math.ceil(top / step) * step, 12)


def _side_axis(x: Axis, measure: _Measure, studied: Sequence[Studied]) -> Axis:
    """From 0 to above every plan's curve."""
    plans = [one.plan for one in studied if isinstance(one.plan, AttributePlan)]
    model = plans[0].model
    tried = np.linspace(x.start, x.end, 25).clip(0, math.inf if model.counts_defects else 1)
    if model.lot:
        tried = np.round(tried * model.lot) / model.lot
    top = max(measure.of(plan, p) for plan in plans for p in tried.tolist())
    scale = scales.linear
    if measure.key == "sample":  # that of a single plan is level, and would lie on the frame
        top *= 1.02
    elif measure.key == "outgoing":  # the limit is named above its peak
        top = max([top, *(1.2 * one.outgoing_limit[0] for one in studied if one.outgoing_limit)])
        scale = oc_plot.PER_CENT
    return Axis(scale, 0, _side_end(top or 0.01), measure.title)


def _draw_side(frame: Frame, measure: _Measure, studied: Sequence[Studied]) -> None:
    for index, one in enumerate(studied):
        if isinstance(one.plan, AttributePlan):
            _trace(frame, one, partial(measure.of, one.plan), _pen(frame.sheet, index, len(studied)), measure.key)
    if measure.key == "outgoing" and len(studied) == 1 and studied[0].outgoing_limit:
        limit, worst = studied[0].outgoing_limit
        if frame.box.holds(frame.place(worst, limit)):
            frame.mark(worst, limit, "aoql", f"AOQL = {rounded_percent(limit)}", (0.5, 1))
