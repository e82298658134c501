"""A sequential plan in words: its rule, its risks and its method."""

import math
from collections.abc import Sequence

from abaques.charts.sampling.sequential.results import write_time
from abaques.charts.shared import questions
from abaques.i18n import number, percent, rounded, tr
from abaques.stats.sampling.plans import Risks
from abaques.stats.sampling.sequential import Behaviour, Closure, WaldPlan, tabled_plan


def rule(plan: WaldPlan, reach: float) -> str:
    """The two lines, whose slope has figures enough to place them within a small part of a count at the `reach`."""
    count, exposure = ("d", "n") if plan.by_units else ("r", "T")
    figures = max(math.ceil(math.log10(plan.slope * reach)) + 2, 4)
    rise = f"{rounded(plan.slope, figures)} {exposure}"
    accept, reject = f"{count} ≤ {rise} − {rounded(plan.h1)}", f"{count} ≥ {rise} + {rounded(plan.h2)}"
    lines = tr("Accept once {accept}; reject once {reject}", accept=accept, reject=reject)
    return tr("{rule}; stop by {end}", rule=lines, end=_end(plan, plan.closure)) if plan.closure else lines


def _end(plan: WaldPlan, closure: Closure) -> str:
    if plan.by_units:
        return f"n = {number(closure.exposure)}"
    return f"T = {write_time(closure.exposure)}"


def details(
    plan: WaldPlan, good: Behaviour, bad: Behaviour, qualities: Sequence[str], fixed: float | None
) -> list[str]:
    """The risks at the two `qualities`, and the mean sample beside that of a `fixed` plan."""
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
        end = _end(plan, plan.closure)
        lines.insert(0, tr("Reject at {count} in any case, and accept on fewer at {end}.", count=count, end=end))
    return lines


def method(plan: WaldPlan, risks: Risks) -> str:
    """Where the lines come from."""
    values = {"alpha": percent(risks.alpha), "beta": percent(risks.beta)}
    if plan.by_units:
        return tr("Wald's lines for α = {alpha} and β = {beta}; the actual risks and the means are exact.", **values)
    return tr(
        "Exponential distribution; lines for α = {alpha} and β = {beta} by the formulas of MIL-HDBK-781, not from its "
        "tables. The actual risks and the means are exact.",
        **values,
    )


def directions(plan: WaldPlan) -> str:
    """How to step along the chart."""
    if plan.by_units:
        return tr(
            "Start at the origin. For each unit step one to the right, and for a defective one up as well. Stop when "
            "you reach or cross a heavy line. The dots mark where each count first accepts."
        )
    return tr(
        "Start at the origin. Move right as the total time of all units grows, and step one up at each failure. Stop "
        "when you reach or cross a heavy line. The dots mark where each count first accepts."
    )


def not_tabled(theta1: float, theta2: float, risks: Risks) -> list[str]:
    """A warning, if the handbook has a standard plan for which this one could be taken."""
    name = tabled_plan(theta1, theta2, risks)
    if name is None:
        return []
    warning = tr(
        "This is not plan {name} of MIL-HDBK-781, whose table has other limits. If a contract names that plan, judge "
        "by its table.",
        name=name,
    )
    return [warning]
