"""The rule of a variables plan, in the words and figures that an inspector works from."""

from abaques.charts.sampling.variables.verdict import Limits, margin_formula
from abaques.core.errors import option_error
from abaques.drawing.axes import ranges
from abaques.drawing.layout.caption import Finding, TextTable
from abaques.i18n import listed, number, percent, rounded, rounded_percent, tr
from abaques.stats.sampling import variables
from abaques.stats.sampling.variables import MarginPlan

_TABLED_SPREADS = 12
"""About so many values of s, up to the greatest that can be accepted."""


def finding(plan: MarginPlan, limits: Limits, sigma: float | None) -> Finding:
    """With a known σ the rule is a bound on the mean, and its form in k is a detail."""
    values = {"n": number(plan.n), "k": rounded(plan.k)}
    spread = "σ" if sigma else "s"
    if not limits:
        return Finding(
            tr(
                "Measure n = {n}, and accept if the mean lies k = {k} times {spread} inside the limit, or more",
                spread=spread,
                **values,
            )
        )
    named = listed(f"{side[0].upper()} = {number(limit)}" for side, limit in limits.items())
    details = []
    if len(limits) == 1:
        margin = margin_formula(next(iter(limits)), plan.sigma_known)
        rule = tr("{margin} ≥ k = {k}, with {limits}", margin=margin, k=values["k"], limits=named)
    else:
        most = rounded_percent(plan.most_outside)
        rule = tr("the two tails beyond {limits} are together at most {most}", most=most, limits=named)
        details.append(
            tr(
                "The tails are the normal areas beyond {lower} and {upper}; {most} is that beyond k = {k}.",
                lower=margin_formula("lower", plan.sigma_known),
                upper=margin_formula("upper", plan.sigma_known),
                most=most,
                k=values["k"],
            )
        )
    if sigma and (means := _means(plan, limits, sigma)):
        details.insert(0, tr("That is, if {rule}.", rule=rule))
        rule = means
    return Finding(tr("Measure n = {n}, and accept if {rule}", n=values["n"], rule=rule), details)


def _means(plan: MarginPlan, limits: Limits, sigma: float) -> str:
    """The means that accept, in words; empty if there are none."""
    margin = plan.k if len(limits) == 1 else plan.least_margin(_width(limits) / sigma)
    if margin is None:
        return ""
    ends = _ends(limits, margin, sigma)
    if len(limits) == 2:
        return tr("the mean is from {lower} to {upper}", **ends)
    if "lower" in limits:
        return tr("the mean is at least {mean}", mean=ends["lower"])
    return tr("the mean is at most {mean}", mean=ends["upper"])


def _ends(limits: Limits, margin: float, spread: float) -> dict[str, str]:
    inward = {"lower": margin * spread, "upper": -margin * spread}
    return {side: rounded(limit + inward[side], spread=spread / 10) for side, limit in limits.items()}


def _width(limits: Limits) -> float:
    return limits["upper"] - limits["lower"]


def tables(plan: MarginPlan, limits: Limits) -> list[TextTable]:
    """For two limits and an unknown σ, the means that accept at each s, which spares a table of normal areas."""
    if len(limits) < 2 or plan.sigma_known or plan.k <= 0:
        return []
    widest = variables.widest_spread(_width(limits), plan.most_outside)
    step = ranges.round_up(widest / _TABLED_SPREADS / 2)
    spreads = [step * index for index in range(1, int(widest / step) + 1)][-_TABLED_SPREADS:]
    columns = [[tr("s up to"), tr("Accept a mean from"), tr("up to")]]
    for spread in spreads:
        if (margin := plan.least_margin(_width(limits) / spread)) is not None:
            columns.append([number(spread), *_ends(limits, margin, spread).values()])
    columns.append([rounded(widest), *_ends(limits, _width(limits) / widest / 2, widest).values()])
    columns.append([f"> {rounded(widest)}", "–", "–"])
    return [TextTable(list(zip(*columns, strict=True)))]


def spread_warnings(plan: MarginPlan, limits: Limits, sigma: float | None, p1: float, has_data: bool) -> list[str]:
    """Between two limits, a known σ puts a floor under the fraction outside. A plan that cannot accept is refused."""
    if len(limits) < 2 or not sigma:
        return []
    floor = variables.least_outside(_width(limits) / sigma)
    if floor <= min(p1, plan.most_outside):
        return []
    needed = variables.widest_spread(_width(limits), min(p1, plan.most_outside))
    if floor > plan.most_outside and not has_data:
        raise option_error(
            "sigma",
            "`sigma={sigma:g}` is too large for these limits: even a centred lot has {floor:.3g}% outside them, and "
            "no lot could be accepted. A good lot needs a σ of {needed:.4g} or less. Check the limits and σ.",
            sigma=sigma,
            floor=100 * floor,
            needed=needed,
        )
    return [
        tr(
            "σ is too large for these limits: even a centred lot has {floor} outside them, so the risk at p₁ = {p1} "
            "does not hold. That takes σ ≤ {needed}.",
            floor=rounded_percent(floor),
            p1=percent(p1),
            needed=rounded(needed),
        )
    ]
