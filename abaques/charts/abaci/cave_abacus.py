"""Cavé's abacus: curves of acceptance P against m, and beside them the curves C(α, β) against the ratio."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import scales
from abaques.charts.parts import wording
from abaques.drawing import ranges, style
from abaques.drawing.axis import Axis
from abaques.drawing.caption import Caption
from abaques.drawing.frame import Frame
from abaques.drawing.ruling import draw_frame
from abaques.drawing.sheet import Sheet
from abaques.stats.counts import poisson_mean
from abaques.stats.plans import CavePath, Risks
from abaques.words import figure, listed, number, tr
from scales.scale import Array

LINEAR_UP_TO = 24
_FAMILIES = (
    (0.32, (0.999, 0.99, 0.975, 0.95, 0.9, 0.8, 0.7, 0.5, 0.3, 0.2, 0.1, 0.05, 0.025, 0.01, 0.001)),
    (0.68, (0.999, 0.99, 0.95, 0.8, 0.5, 0.2, 0.05, 0.01, 0.001)),
    (1.28, (0.999, 0.9, 0.5, 0.1, 0.001)),
    (3.09, (0.999, 0.5, 0.001)),
)
"""Sets of curves P, each with the least distance between two of them, in normal deviates."""
CLASSICAL_RISKS = tuple(Risks(*pair) for pair in ((0.001, 0.001), (0.01, 0.01), (0.05, 0.05), (0.05, 0.1), (0.1, 0.1)))
_LEAST_APART = 1.7
_LOWEST_C = -0.5  # below it, the nearest whole c would not be 0


def caption() -> Caption:
    return Caption(
        tr("Cavé abacus"),
        tr(
            "From the ratio along the top, drop to the curve of the risks α and β, "
            "and take the nearest whole c. On that "
            "level, the curves P = 1 − α and P = β give m₁ and m₂, and n = (m₁ + m₂)/(p₁ + p₂). For a life test, read "
            "the total time for n and 1/θ for p."
        ),
        source=wording.after("Cavé 1955, Morice 1965"),
        landscape=True,
    )


@dataclass(frozen=True)
class Abacus:
    frame: Frame
    shift: float
    """The m above which the ratio 1 stands."""

    def read(self, c: int, mean: float, text: str, tag: str, toward: float = 1) -> None:
        """Go across from c to a curve, and drop to its m."""
        self.frame.enter_from_left(mean, c, f"c = {number(c)}", tag)
        self.frame.read_down(mean, c, text, tag, (toward, 1))
        self.frame.mark(mean, c, tag)


def draw(
    sheet: Sheet,
    most_c: float = LINEAR_UP_TO,
    risks: Sequence[Risks] = CLASSICAL_RISKS,
    *,
    counts: Sequence[float] = (),
    means: Sequence[float] = (),
    own_levels: Sequence[float] = (),
    own_risks: Risks | None = None,
    ratio: float = 1.0,
    ratio_title: str = "",
) -> Abacus:
    """Ranged to hold a construction's counts, means and ratio, with its own curves in the accent colour."""
    y = _count_axis(most_c, counts).as_asked(sheet, "y")
    lowest, highest = max(y.start, 0), max(y.end, 1)
    first = 0.1 if lowest < 2 else ranges.round_down(float(poisson_mean(lowest, 0.999)), (1, 2, 3, 5))
    first = min([first, *(ranges.round_down(max(m, 1e-30) / 1.3) for m in means)])
    last = ranges.round_up(max([float(poisson_mean(highest, 0.001)), *means]) * 1.05, (1, 2, 3, 5, 7))
    m_axis = Axis(scales.log, first, last, tr("m = np, or total time/θ")).as_asked(sheet, "x")
    widest = min(float(risks[0].ratio(lowest)), 100 if sheet.area.width > 150 else 20)
    widest = ranges.round_up(max(widest, 1.25 * ratio, 2), (1, 2, 3, 5))
    x = replace(m_axis, end=m_axis.end * widest, part=(m_axis.start, m_axis.end))
    title = ratio_title or tr("Ratio p₂/p₁, or θ₁/θ₂")
    frame = draw_frame(
        sheet, x, y, top=Axis(scales.log, x.start / m_axis.end, widest, title, part=(1, widest)), quiet=True
    )
    frame.upright(m_axis.end, style.SPINE, "divide")
    middle = float(y.value(0.3))
    per_deviate = frame.units[0] / math.sqrt(max(middle, 0) + 1)
    _draw_levels(frame, per_deviate, [round(level, 14) for level in own_levels])
    _draw_risks(frame, m_axis.end, per_deviate, risks, own_risks)
    return Abacus(frame, m_axis.end)


def _count_axis(most_c: float, counts: Sequence[float]) -> Axis:
    title = tr("Acceptance number c")
    if counts and max(counts) > LINEAR_UP_TO:
        return Axis(scales.log, ranges.round_down(min(counts) / 4), ranges.round_up(1.3 * max(counts)), title)
    if most_c > LINEAR_UP_TO:
        return Axis(scales.log, 1, most_c, title)
    # A construction keeps clear of the frame's edges.
    start = -1.8 if counts and min(counts) < 0.5 else 0
    end = most_c + (0.9 if counts and max(counts) > most_c - 1 else 0)
    return Axis(scales.linear, start, end, title, label_step=4, gap=1.3, part=(0, most_c))


def _draw_levels(frame: Frame, per_deviate: float, own: list[float]) -> None:
    step, family = next((entry for entry in _FAMILIES if entry[0] * per_deviate >= _LEAST_APART), _FAMILIES[-1])
    crowded = [p for p in family if any(abs(scales.probit(p) - scales.probit(o)) < 0.6 * step for o in own)]
    for level in sorted((set(family) - set(crowded)) | set(own), reverse=True):
        pen = style.ADDED_CURVE if level in own else style.CURVE if level in (0.95, 0.5, 0.1) else style.THIN_CURVE
        curve = frame.curve_of_y(partial(poisson_mean, probability=level), pen, f"P={level:g}", lowest=_LOWEST_C)
        name = f"P = {number(level)}" if level in (*own, family[0], family[-1]) else number(level)
        share = 0.3 if frame.y.scale is scales.linear else 0.12
        frame.name_at(
            curve,
            name,
            frame.box.bottom + (0.6 if level in own else share) * frame.box.height,
            style.READING if level in own else style.CURVE_NAME,
        )


def _draw_risks(frame: Frame, shift: float, per_deviate: float, risks: Sequence[Risks], own: Risks | None) -> None:

    def shifted(pair: Risks, c: Array) -> Array:
        return shift * pair.ratio(c)

    drawn: list[float] = []
    for pair in dict.fromkeys([*([own] if own else []), *risks]):
        # Two curves are told apart by the sum of their deviates.
        if (
            any(abs(sum(pair.deviates) - other) * per_deviate < _LEAST_APART for other in drawn)
            and pair in CLASSICAL_RISKS
        ):
            continue
        drawn.append(sum(pair.deviates))
        pen = style.ADDED_CURVE if pair == own else style.CURVE
        curve = frame.curve_of_y(partial(shifted, pair), pen, f"C={pair.alpha:g},{pair.beta:g}", lowest=_LOWEST_C)
        alpha, beta = number(pair.alpha), number(pair.beta)
        name = f"α = β = {alpha}" if alpha == beta else listed([f"α = {alpha}", f"β = {beta}"])
        frame.name_at(
            curve, name, frame.box.bottom + 0.3 * frame.box.height, style.READING if pair == own else style.CURVE_NAME
        )


def draw_plan(sheet: Sheet, path: CavePath, risks: Risks, ratio_name: str) -> None:
    abacus = draw(
        sheet,
        counts=[path.continuous_c, path.c],
        means=[path.m1, path.m2],
        own_levels=[1 - risks.alpha, risks.beta],
        own_risks=risks,
        ratio=path.ratio,
        ratio_title=tr("Ratio {name}", name=ratio_name),
    )
    frame, x = abacus.frame, abacus.shift * path.ratio
    frame.arrow((x, frame.y.end), (x, path.continuous_c), "ratio")
    frame.label(x, frame.y.end, f"{ratio_name} = {number(float(f'{path.ratio:.4g}'))}", (1, -1))
    frame.mark(
        x, path.continuous_c, "ratio", figure(path.continuous_c, 3, spread=1) if path.continuous_c > -0.5 else ""
    )
    frame.line(x, [path.continuous_c, path.c], style.ADDED_CURVE)
    frame.arrow((x, path.c), (path.m2, path.c))
    frame.read_left(path.m2, path.c, f"c = {number(path.c)}", "c")
    for mean, name, toward in ((path.m1, "m₁", -1), (path.m2, "m₂", 1)):
        tag = "m1" if toward < 0 else "m2"
        frame.read_down(mean, path.c, f"{name} = {figure(mean, 3, spread=path.m2 - path.m1)}", tag, (toward, 1))
        frame.mark(mean, path.c, tag)
