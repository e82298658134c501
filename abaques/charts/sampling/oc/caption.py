"""The caption of `oc-curve`: a headline for each plan, and their table."""

import math
from collections.abc import Sequence

from abaques.charts.sampling.oc import plot
from abaques.charts.sampling.oc.plan_option import GivenPlan
from abaques.charts.sampling.oc.study import LEVELS, Characteristic, OcPoint, Studied
from abaques.charts.shared import questions, wording
from abaques.drawing.layout.caption import Caption, Finding, TextTable
from abaques.i18n import listed, number, rounded, rounded_percent, tr
from abaques.stats.distributions.counts import Model
from abaques.stats.sampling.operating import AttributePlan


def caption(
    given: Sequence[GivenPlan],
    studied: Sequence[Studied],
    found: Sequence[Characteristic],
    model: Model,
    lot: int | None,
) -> Caption:
    """One plan has a table of all that it does; several are compared by their qualities alone."""
    method = f"{questions.model_name(model)}."
    if lot:
        method += " " + tr(
            "AOQ and ATI: a rejected lot of {lot} is inspected whole, and every defective found is replaced.",
            lot=number(lot),
        )
    directions = tr(
        "The curve gives the probability Pa of accepting a lot of each quality. A good lot is rejected with the "
        "producer's risk α = 1 − Pa, and a bad one is accepted with the consumer's risk β = Pa."
    )
    if len(studied) == 1:
        findings = [_finding(given[0], studied[0], found[0], None)]
        table = _table(studied[0], found[0].table)
    else:
        findings = [_finding(given[index], one, found[index], index) for index, one in enumerate(studied)]
        table = _comparison(studied)
    source = wording.after("Morice 1965")
    return Caption(tr("Operating characteristic"), directions, findings, method, [table], source, landscape=True)


def name(given: GivenPlan) -> str:
    """The user's name for a plan, or else its numbers."""
    return given.name or _numbers(given)


def _numbers(given: GivenPlan) -> str:
    stages = given.stages
    if given.time:
        return tr("Total time {time}, c = {c}", time=number(given.time), c=number(stages[0].accept))
    parts = [
        "n = " + " + ".join(number(stage.n) for stage in stages),
        "c = " + "/".join(number(stage.accept) if stage.accept >= 0 else "#" for stage in stages),
    ]
    if len(stages) > 1:
        parts.append("r = " + "/".join(number(stage.reject) for stage in stages))
    return listed(parts)


def _finding(given: GivenPlan, one: Studied, found: Characteristic, series: int | None) -> Finding:
    """One plan of several has a shorter headline."""
    facts = []
    for quality, symbol, _ in one.risk_points:
        value, chance = one.write(quality), plot.chance(one.plan.acceptance(quality))
        if series is None:
            facts.append(tr("{name} = {value} accepted {chance} of the time", name=symbol, value=value, chance=chance))
        else:
            facts.append(f"{symbol} = {value}")
    if found.aoql is not None:
        facts.append(f"AOQL = {rounded_percent(found.aoql)}")
    details = [_reading(one, point) for point in found.at]
    if details and not _costs(one, found.at[0]):  # short readings share a line
        details = [tr("; ").join(details)]
    if given.name:  # else its numbers are its name
        details.insert(0, _numbers(given))
    return Finding(questions.headed(one.name, listed(facts)), details, series, one.name)


def _reading(one: Studied, point: OcPoint) -> str:
    figures = {"Pa": rounded_percent(point.acceptance), **_costs(one, point)}
    facts = listed(f"{symbol} = {value}" for symbol, value in figures.items())
    return questions.headed(f"{one.symbol} = {one.write_asked(point.quality)}", facts)


def _costs(one: Studied, point: OcPoint) -> dict[str, str]:
    """What a point has beyond its acceptance, by the usual abbreviations."""
    costs = {}
    if isinstance(one.plan, AttributePlan) and len(one.plan.stages) > 1:
        costs["ASN"] = rounded(point.mean_sample or math.nan)
    if point.aoq is not None and point.ati is not None:
        costs |= {"AOQ": rounded_percent(point.aoq), "ATI": rounded(point.ati)}
    return costs


def _table(one: Studied, points: Sequence[OcPoint]) -> TextTable:
    columns = [["Pa", one.symbol, *_costs(one, points[0])]]
    for point in points:
        columns.append([plot.chance(point.acceptance), one.write(point.quality), *_costs(one, point).values()])
    return TextTable(list(zip(*columns, strict=True)))


def _comparison(studied: Sequence[Studied]) -> TextTable:
    """The quality at which each plan has each probability of acceptance."""
    heads = [tr("{symbol} at Pa", symbol=studied[0].symbol), *map(plot.chance, LEVELS)]
    return TextTable([heads, *([one.name, *map(one.write, one.tabled)] for one in studied)])
