"""The verdict of a variables plan on a file of measurements, and its construction on normal paper."""

from collections.abc import Mapping

import numpy as np

import scales
from abaques.core.errors import option_error
from abaques.core.options import Data, LifeOptions
from abaques.core.record import record
from abaques.drawing.axes import ranges
from abaques.drawing.axes.axis import Axis
from abaques.drawing.layout.caption import Finding
from abaques.drawing.marks.geometry import Box
from abaques.drawing.plots.frame import Frame
from abaques.drawing.plots.ruling import draw_frame
from abaques.drawing.sheet import Sheet
from abaques.i18n import listed, number, percent, rounded, rounded_percent, tr
from abaques.messages import Note
from abaques.stats.sampling.plans import Risks
from abaques.stats.sampling.variables import MOST_N, MarginPlan, Measurements
from abaques.tables.readers.life.samples import Samples, read_samples
from scales import normal

Limits = Mapping[str, float]
"""By "lower" and "upper"."""

_SIGN = {"lower": -1, "upper": 1}
_UNLIKELY_SPREAD = 0.01
_MOST_DIGITS = 8
_LEAST_TAIL = 1e-6
"""No sample says anything of a tail below this."""
_FARTHEST = 6.0
"""The paper reaches no more than so many standard deviations from the mean."""


@record(kw_only=True)
class VariablesVerdict:
    accepted: bool | None
    """None where too few measurements leave it open."""
    n: int
    mean: float
    sd: float | None
    """Of the sample, with n − 1 in its divisor."""
    lower_margin: float | None
    """From the mean to the lower limit, in standard deviations."""
    upper_margin: float | None
    k: float
    """The margin that accepts, with this many measurements."""
    beta: float


@record
class Judged:
    """Measurements held against their limits, under the plan for as many as there are."""

    sample: Measurements
    limits: Limits
    sigma: float | None
    plan: MarginPlan
    """Passing it accepts the lot."""
    lenient: MarginPlan
    """Failing it rejects the lot. It differs only where the measurements are too few for one k to hold both risks."""

    @classmethod
    def of(
        cls,
        sample: Measurements,
        limits: Limits,
        sigma: float | None,
        planned: MarginPlan,
        qualities: tuple[float, float],
        risks: Risks,
    ) -> "Judged":
        """With fewer measurements than `planned`, one k holds α and a stricter one holds β."""
        good, bad = qualities
        lenient = strict = MarginPlan.holding(sample.n, good, risks.alpha, planned.sigma_known)
        if sample.n < planned.n:
            strict = MarginPlan.holding(sample.n, bad, 1 - risks.beta, planned.sigma_known)
        return cls(sample, limits, sigma, strict, lenient)

    @property
    def spread(self) -> float:
        return self.sigma or self.sample.sd or 0.0

    @property
    def margins(self) -> dict[str, float]:
        return {side: _SIGN[side] * (limit - self.sample.mean) / self.spread for side, limit in self.limits.items()}

    @property
    def accepted(self) -> bool | None:
        margins = list(self.margins.values())
        if self.plan.accepts(margins):
            return True
        return None if self.lenient.accepts(margins) else False

    def verdict(self, p2: float) -> VariablesVerdict:
        """For the answer."""
        return VariablesVerdict(
            accepted=self.accepted,
            n=self.sample.n,
            mean=self.sample.mean,
            sd=self.sample.sd,
            lower_margin=self.margins.get("lower"),
            upper_margin=self.margins.get("upper"),
            k=self.plan.k,
            beta=float(self.plan.acceptance(p2)),
        )


def read(data: Data, options: LifeOptions, sigma: float | None) -> tuple[Samples, Measurements]:
    """One complete series, with a spread of its own unless σ is known."""
    samples = read_samples(data, options, "any")
    series = samples.series[0]
    if len(samples.series) > 1 or not series.exact.all():
        raise option_error(
            "data",
            "{source}: a variables plan needs one series in which every unit has its measured value. "
            "| For censored values, use `abaques normal`.",
            source=samples.source,
        )
    if series.n > MOST_N:
        raise option_error(
            "data",
            "{source} has over {most_n:,} measurements, which is no sample. | Use `abaques normal`.",
            source=samples.source,
            most_n=MOST_N,
        )
    sample = Measurements.of(series.lower, series.count)
    if not sigma and len(sample.values) < 2:
        raise option_error(
            "data",
            "{source}: the measurements are all alike, so they give no standard deviation. "
            "| Measure more finely, or give `sigma`.",
            source=samples.source,
        )
    return samples, sample


def margin_formula(side: str, sigma_known: bool) -> str:
    """As in "(U − mean)/s"."""
    difference = tr("mean − L") if side == "lower" else tr("U − mean")
    return f"({difference})/{'σ' if sigma_known else 's'}"


def finding(judged: Judged) -> Finding:
    """The verdict, and why."""
    sample = judged.sample
    plan = judged.lenient if judged.accepted is False else judged.plan
    estimate = float(normal.cdf(np.negative(list(judged.margins.values()))).sum())
    reason = _by_margin(judged, plan) if len(judged.limits) == 1 else _by_tails(judged, plan, estimate)
    if judged.accepted is None:
        headline = tr("No decision yet: {reason}", reason=reason)
    elif judged.accepted:
        headline = tr("Accept the lot: {reason}", reason=reason)
    else:
        headline = tr("Reject the lot: {reason}", reason=reason)
    figures = [f"n = {number(sample.n)}", tr("mean = {mean}", mean=rounded(sample.mean, spread=judged.spread / 10))]
    if sample.sd is not None:
        figures.append(f"s = {rounded(sample.sd)}")
    beyond = tr("The line puts {estimate} of the lot out of specification.", estimate=_write_tail(estimate))
    return Finding(headline, [f"{listed(figures)}. {beyond}"])


def _by_margin(judged: Judged, plan: MarginPlan) -> str:
    ((side, margin),) = judged.margins.items()
    # With figures enough to tell the margin from k.
    own, k = (rounded(value, spread=abs(margin - plan.k)) for value in (margin, plan.k))
    return f"{margin_formula(side, plan.sigma_known)} = {own} {'≥' if margin >= plan.k else '<'} k = {k}"


def _by_tails(judged: Judged, plan: MarginPlan, estimate: float) -> str:
    most = plan.most_outside
    digits = next((n for n in range(3, _MOST_DIGITS) if rounded_percent(estimate, n) != rounded_percent(most, n)), 3)
    values = {"estimate": _write_tail(estimate, digits), "most": rounded_percent(most, digits)}
    if judged.accepted:
        return tr("the two tails together, {estimate}, are within the {most} allowed", **values)
    return tr("the two tails together, {estimate}, exceed the {most} allowed", **values)


def _write_tail(share: float, digits: int = 3) -> str:
    return rounded_percent(share, digits) if share >= _LEAST_TAIL else f"< {percent(_LEAST_TAIL)}"


def doubts(judged: Judged) -> list[str]:
    """What the measurements say against the plan's assumptions."""
    sample, found = judged.sample, []
    if not sample.look_normal():
        found.append(tr("The measurements do not look normal, so the risks may be far off. Inspect by attributes."))
    if judged.sigma and sample.chance_of_spread(judged.sigma) < _UNLIKELY_SPREAD:
        found.append(Note("The measurements spread more than the σ given allows. | Leave out `sigma`."))
    outside = sum(
        int(sample.counts[_SIGN[side] * (sample.values - limit) > 0].sum()) for side, limit in judged.limits.items()
    )
    if outside and judged.accepted:
        found.append(tr("Measured units out of specification: {count}. Set them aside.", count=number(outside)))
    return found


def draw(sheet: Sheet, area: Box, judged: Judged, title: str) -> None:
    """The line must cross a lone limit beyond the diamond, k standard deviations out. Two limits show their tails."""
    theme, sample, k = sheet.theme, judged.sample, judged.plan.k
    values, ranks = sample.points()
    deviates = [_SIGN[side] * margin for side, own in judged.margins.items() for margin in (own, k)]
    levels = [*ranks[[0, -1]], 0.01, 0.99, *normal.cdf(np.clip(deviates, -_FARTHEST, _FARTHEST))]
    held = [*values[[0, -1]], *judged.limits.values(), sample.mean - 2 * judged.spread, sample.mean + 2 * judged.spread]
    x = Axis(scales.linear, *ranges.holding(scales.linear, held, 0.06), title or tr("Measured value"))
    y = Axis(scales.probit, *ranges.holding(scales.probit, levels, 0.06), tr("Share of the lot below, %"))
    frame = draw_frame(sheet, sheet.as_asked(x, "x"), sheet.as_asked(y, "y"), area=area, quiet=True)
    ends = np.array([frame.y.start, frame.y.end])
    frame.line(sample.mean + judged.spread * normal.quantile(ends), ends, theme.answer, "line")
    frame.points(values, ranks, theme.small_point, "data", ordered=True)
    for side in judged.limits:
        _draw_limit(frame, judged, side)


def _draw_limit(frame: Frame, judged: Judged, side: str) -> None:
    theme, sign = frame.theme, _SIGN[side]
    limit, margin, k = judged.limits[side], judged.margins[side], judged.plan.k
    line = frame.upright(limit, theme.requirement, side)
    name = f"{side[0].upper()} = {number(limit)}"
    frame.name(line, name, 0.3 if side == "upper" else 0.7, theme.reading, beside=1)
    needed = float(normal.cdf(sign * k))
    is_alone = len(judged.limits) == 1
    if is_alone and frame.sheet.shows("readings") and frame.box.holds(target := frame.place(limit, needed)):
        frame.sheet.dots(target, theme.target, "k")
        frame.label(limit, needed, f"k = {rounded(k)}", (sign, -sign))
    if abs(margin) <= _FARTHEST:
        reached = float(normal.cdf(sign * margin))
        reading, tail = rounded_percent(reached), _write_tail(float(normal.cdf(-margin)))
        if not is_alone:
            reading = tr("{tail} below L", tail=tail) if side == "lower" else tr("{tail} above U", tail=tail)
        frame.read_left(limit, reached, reading, "margin")
        frame.mark(limit, reached, "margin")
