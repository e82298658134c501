"""The sheet of `oc-curve`: the operating characteristics, with side panels for AOQ, ATI and ASN."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

import scales
from abaques.charts.sampling.oc import plot as oc_plot
from abaques.charts.sampling.oc.study import PlanAnalysis
from abaques.charts.shared.paired_plots import PendingFrame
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

_MAX_MARKED_QUALITIES = 8
"""The most values of --at that are marked on the plot."""
_MAIN_PLOT_SHARE = 0.6
"""The share of the width, or of the height, that the main plot takes when there are side panels."""
_MIN_RATIO_FOR_LOG_AXIS = 30
"""The axis of mean life is logarithmic if its largest value is more than this many times its smallest."""
_MAX_SIDE_AXIS_STEPS = 6
"""The y axis of a side panel is divided into at most this many round steps."""
# In mm.
_MIN_SIDE_PANEL_SIZE = (46.0, 36.0)
_PANEL_GAP = 4.0


@record
class _PanelQuantity:
    """A quantity plotted in a small panel beside the operating characteristic.

    It is the average outgoing quality, the average total inspection or the average sample number. `of` computes it from
    a plan and a fraction defective.
    """

    key: str
    title: str
    of: Callable[[AttributePlan, float], float]


def draw(sheet: Sheet, analyses: Sequence[PlanAnalysis], asked: Sequence[float], lot: int | None) -> None:
    """Draw the plans' operating characteristics and side panels, and mark the risk points and `asked` qualities."""
    first = analyses[0]
    reach = list(asked)
    for analysis in analyses:
        reach += [analysis.good, analysis.bad]
        reach += [analysis.plan.quality(oc_plot.NEARLY_ALL, True), analysis.plan.quality(oc_plot.NEARLY_NONE, False)]
    x = _life_axis(sheet, reach) if isinstance(first.plan, TimedPlan) else oc_plot.fraction_axis(reach)
    x, y = sheet.with_user_options(x, "x"), sheet.with_user_options(oc_plot.acceptance_axis(), "y")
    measures = _panel_quantities(analyses, lot)
    main, sides = _panel_areas(sheet, len(measures))
    frame = draw_frame(sheet, x, y, area=main, quiet=True)
    for index, analysis in enumerate(analyses):
        _draw_plan_curve(frame, analysis, analysis.plan.acceptance, _plan_pen(sheet, index, len(analyses)), "curve")
    if len(analyses) == 1:
        _draw_readings(frame, first, asked)
    elif sheet.shows("readings"):
        _mark_compared_plans(frame, analyses, asked)
    plots = [
        PendingFrame(measure.key, area, x, _side_axis(x, measure, analyses))
        for measure, area in zip(measures, sides, strict=False)
    ]
    for measure, plot in zip(measures, _align_side_panels(frame, plots), strict=False):
        _draw_side_panel(plot.draw(sheet), measure, analyses)


def _life_axis(sheet: Sheet, reach: Sequence[float]) -> Axis:
    """Return the axis of mean life that includes `reach`, logarithmic if the range is wide.

    A test that accepts few failures has a long tail, and a linear axis would hide the rise of its curve.
    """
    title = tr("Mean life θ")
    if max(reach) > _MIN_RATIO_FOR_LOG_AXIS * min(reach) and not sheet.page.options["x_range"]:
        return Axis(scales.log, *ranges.round_range(scales.log, reach, 0), title)
    return Axis(scales.linear, *oc_plot.linear_ends(reach), title)


def _panel_quantities(analyses: Sequence[PlanAnalysis], lot: int | None) -> list[_PanelQuantity]:
    """Return the quantities that deserve a side panel for these plans, in order of priority."""
    measures = []
    if lot:
        measures.append(_PanelQuantity("outgoing", tr("Outgoing AOQ, %"), partial(AttributePlan.outgoing, lot=lot)))
        measures.append(
            _PanelQuantity("total", tr("Total inspection ATI"), partial(AttributePlan.total_inspection, lot=lot))
        )
    if any(isinstance(analysis.plan, AttributePlan) and len(analysis.plan.stages) > 1 for analysis in analyses):
        measures.append(_PanelQuantity("sample", tr("Mean sample ASN"), AttributePlan.mean_sample))
    return measures


def _panel_areas(sheet: Sheet, wanted: int) -> tuple[Box, list[Box]]:
    """Return the main plot's area, and up to `wanted` side panels: to its right, or below on an upright page."""
    area, gap = sheet.area, _PANEL_GAP
    width, height = (sheet.theme.room(side) for side in _MIN_SIDE_PANEL_SIZE)
    if not wanted or sheet.pinned or sheet.cramped:
        return area, []
    if area.width > area.height:
        main = area.inset(right=(1 - _MAIN_PLOT_SHARE) * area.width)
        rest = area.inset(left=main.width + gap)
        count = min(wanted, int(rest.height / height)) if rest.width >= width else 0
        tops = np.linspace(rest.top, rest.bottom - gap, count + 1).tolist()
        sides = [rest._replace(top=tops[row], bottom=tops[row + 1] + gap) for row in range(count)]
    else:
        main = area.inset(bottom=(1 - _MAIN_PLOT_SHARE) * area.height)
        rest = area.inset(top=main.height + gap)
        count = min(wanted, int(rest.width / width)) if rest.height >= height else 0
        lefts = np.linspace(rest.left, rest.right + gap, count + 1).tolist()
        sides = [rest._replace(left=lefts[column], right=lefts[column + 1] - gap) for column in range(count)]
    return (main, sides) if sides else (area, [])


def _align_side_panels(main: Frame, plots: list[PendingFrame]) -> list[PendingFrame]:
    """Trim the panels to the right of the main frame, so that they share a left edge and stay below its top."""
    if not plots or plots[0].area.left < main.box.right:
        return plots
    rooms = [plot.room(main.sheet) for plot in plots]
    left = max(room.left for room in rooms)
    return [
        replace(plot, area=plot.area.inset(left=left - room.left, top=max(room.top - main.box.top, 0)))
        for plot, room in zip(plots, rooms, strict=True)
    ]


def _plan_pen(sheet: Sheet, index: int, plans: int) -> Pen:
    """Return the pen for a plan's curve: bold for a single plan, and else the pen of its series."""
    return sheet.theme.bold_curve if plans == 1 else sheet.theme.series_pen(index)


def _draw_plan_curve(
    frame: Frame, analysis: PlanAnalysis, height: Callable[[float], float], pen: Pen, tag: str
) -> None:
    """Draw a curve of a sampling plan, with y = `height(quality)`, over the lot qualities that are possible."""
    if isinstance(analysis.plan, TimedPlan):
        oc_plot.trace(frame, height, pen, tag)
    else:
        model = analysis.plan.model
        oc_plot.trace(frame, height, pen, tag, model.lot, math.inf if model.counts_defects else 1)


def _draw_readings(frame: Frame, analysis: PlanAnalysis, asked: Sequence[float]) -> None:
    """Draw arrows that read a single plan's curve at its risk points and at the `asked` qualities."""
    for quality, name, risk in analysis.risk_points:
        acceptance = analysis.plan.acceptance(quality)
        entry = f"{risk} = {oc_plot.probability_text(acceptance)}"
        oc_plot.read_quality(frame, quality, acceptance, entry, f"{name} = {analysis.write(quality)}", name)
    for quality in asked[:_MAX_MARKED_QUALITIES]:
        acceptance = analysis.plan.acceptance(quality)
        entry = f"{analysis.symbol} = {analysis.write_asked(quality)}"
        oc_plot.read_acceptance(frame, quality, acceptance, entry, rounded_percent(acceptance), "at")


def _mark_compared_plans(frame: Frame, analyses: Sequence[PlanAnalysis], asked: Sequence[float]) -> None:
    """Put each plan's marker on its curve at its two risk points and at the `asked` qualities."""
    for quality in asked[:_MAX_MARKED_QUALITIES]:
        frame.upright(quality, frame.theme.reference, "at")
        frame.label(quality, frame.y.near_end, f"{analyses[0].symbol} = {analyses[0].write_asked(quality)}")
    for index, analysis in enumerate(analyses):
        qualities = [analysis.good, analysis.bad, *asked[:_MAX_MARKED_QUALITIES]]
        placed = frame.place(qualities, [analysis.plan.acceptance(quality) for quality in qualities])
        frame.sheet.dots(placed[frame.box.holds(placed)], frame.theme.series_marker(index), "risks")


def _side_axis_end(top: float) -> float:
    """Round `top` up to a whole number of round steps, so that a short axis is numbered evenly to its end."""
    step = ranges.round_up(top / _MAX_SIDE_AXIS_STEPS)
    return significant(math.ceil(top / step) * step, 12)


def _side_axis(x: Axis, measure: _PanelQuantity, analyses: Sequence[PlanAnalysis]) -> Axis:
    """Return the y axis of a side panel, from 0 to above every plan's curve."""
    plans = [analysis.plan for analysis in analyses if isinstance(analysis.plan, AttributePlan)]
    model = plans[0].model
    tried = np.linspace(x.start, x.end, 25).clip(0, math.inf if model.counts_defects else 1)
    if model.lot:
        tried = np.round(tried * model.lot) / model.lot
    top = max(measure.of(plan, p) for plan in plans for p in tried.tolist())
    scale = scales.linear
    if measure.key == "sample":  # that of a single plan is level, and would lie on the frame
        top *= 1.02
    elif measure.key == "outgoing":  # the limit is named above its peak
        top = max([top, *(1.2 * analysis.outgoing_limit[0] for analysis in analyses if analysis.outgoing_limit)])
        scale = oc_plot.PER_CENT
    return Axis(scale, 0, _side_axis_end(top or 0.01), measure.title)


def _draw_side_panel(frame: Frame, measure: _PanelQuantity, analyses: Sequence[PlanAnalysis]) -> None:
    """Draw every attribute plan's curve of `measure` in one side panel.

    For a single plan, the peak of the average outgoing quality (the AOQL) is marked.
    """
    for index, analysis in enumerate(analyses):
        if isinstance(analysis.plan, AttributePlan):
            _draw_plan_curve(
                frame,
                analysis,
                partial(measure.of, analysis.plan),
                _plan_pen(frame.sheet, index, len(analyses)),
                measure.key,
            )
    if measure.key == "outgoing" and len(analyses) == 1 and analyses[0].outgoing_limit:
        limit, worst = analyses[0].outgoing_limit
        if frame.box.holds(frame.place(worst, limit)):
            frame.mark(worst, limit, "aoql", f"AOQL = {rounded_percent(limit)}", (0.5, 1))
