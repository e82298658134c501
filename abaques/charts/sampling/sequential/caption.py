"""A sequential plan in words: its rule, its risks and its method."""

import math
from collections.abc import Sequence

from abaques.charts.sampling.sequential.results import format_time
from abaques.charts.shared import questions
from abaques.i18n import number, percent, rounded, tr
from abaques.stats.sampling.plans import Risks
from abaques.stats.sampling.sequential import PlanPerformance, Truncation, WaldPlan, tabled_plan


def rule(plan: WaldPlan, reach: float) -> str:
    """Return the headline with the formulas of the accept and reject lines, and any point at which the plan stops.

    The slope has enough figures to be right to a small part of a count at `reach`, the largest number of units or total
    time on the chart.
    """
    count, exposure = ("d", "n") if plan.by_units else ("r", "T")
    figures = max(math.ceil(math.log10(plan.slope * reach)) + 2, 4)
    rise = f"{rounded(plan.slope, figures)} {exposure}"
    accept, reject = f"{count} ≤ {rise} − {rounded(plan.h1)}", f"{count} ≥ {rise} + {rounded(plan.h2)}"
    lines = tr("Accept once {accept}; reject once {reject}", accept=accept, reject=reject)
    return tr("{rule}; stop by {end}", rule=lines, end=_truncation_text(plan, plan.closure)) if plan.closure else lines


def _truncation_text(plan: WaldPlan, closure: Truncation) -> str:
    """Return the point at which a truncated plan stops, such as "n = 250" or "T = 2060"."""
    if plan.by_units:
        return f"n = {number(closure.exposure)}"
    return f"T = {format_time(closure.exposure)}"


def details(
    plan: WaldPlan, good: PlanPerformance, bad: PlanPerformance, qualities: Sequence[str], fixed: float | None
) -> list[str]:
    """Return the caption's lines on truncation, the actual risks, and the mean sample or total time.

    Args:
        qualities: The qualities of a good and a bad lot, already formatted.
        fixed: The sample size or total time of the equivalent single plan, for comparison.
    """
    risks = questions.risks_at_fractions if plan.by_units else questions.risks_at_mean_lives
    values = {"good": rounded(good.mean_exposure, 3), "bad": rounded(bad.mean_exposure, 3)}
    if plan.by_units:
        means = tr("Mean sample: {good} for a good lot, {bad} for a bad one.", **values)
    else:
        means = tr("Mean total time: {good} for a good lot, {bad} for a bad one.", **values)
    if fixed:
        write = number if plan.by_units else rounded
        means += " " + tr("A single plan would take {fixed}.", fixed=write(fixed))
    lines = [risks(good.rejection, bad.acceptance, *qualities), means]
    if plan.closure:
        count = f"{'d' if plan.by_units else 'r'} = {number(plan.closure.reject)}"
        end = _truncation_text(plan, plan.closure)
        lines.insert(0, tr("Reject at {count} in any case, and accept on fewer at {end}.", count=count, end=end))
    return lines


def method(plan: WaldPlan, risks: Risks) -> str:
    """Return the caption's method line, which names the source of the formulas for the two lines."""
    values = {"alpha": percent(risks.alpha), "beta": percent(risks.beta)}
    if plan.by_units:
        return tr("Wald's lines for α = {alpha} and β = {beta}; the actual risks and the means are exact.", **values)
    return tr(
        "Exponential distribution; lines for α = {alpha} and β = {beta} by the formulas of MIL-HDBK-781, not from its "
        "tables. The actual risks and the means are exact.",
        **values,
    )


def directions(plan: WaldPlan) -> str:
    """Return the directions for plotting results step by step on the sequential chart."""
    if plan.by_units:
        return tr(
            "Start at the origin. For each unit step one to the right, and for a defective one up as well. Stop when "
            "you reach or cross a heavy line. The dots mark where each count first accepts."
        )
    return tr(
        "Start at the origin. Move right as the total time of all units grows, and step one up at each failure. Stop "
        "when you reach or cross a heavy line. The dots mark where each count first accepts."
    )


def handbook_plan_warnings(theta1: float, theta2: float, risks: Risks) -> list[str]:
    """Return a warning if this plan could be mistaken for a standard plan of MIL-HDBK-781, whose limits differ."""
    name = tabled_plan(theta1, theta2, risks)
    if name is None:
        return []
    warning = tr(
        "This is not plan {name} of MIL-HDBK-781, whose table has other limits. If a contract names that plan, judge "
        "by its table.",
        name=name,
    )
    return [warning]
