import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Annotated, Any, Literal, Unpack, get_args

from abaques.charts.chart import Chart
from abaques.charts.declaration import declare
from abaques.charts.sampling.attributes import plan_constructions
from abaques.charts.shared import option_checks, questions
from abaques.charts.shared.questions import Construction
from abaques.core.errors import AbaquesError, option_error
from abaques.core.frozen import Frozen
from abaques.core.options import ModelOptions, Probability, RiskOptions
from abaques.core.options.inference import AcceptanceNumber
from abaques.core.options.values import MOST_UNITS, read_number_or_percent, read_probability
from abaques.core.record import record
from abaques.core.result import Result
from abaques.i18n import listed, number, percent, rounded_percent, tr
from abaques.messages import Message
from abaques.stats.distributions.counts import Model
from abaques.stats.sampling import plans
from abaques.stats.sampling.plans import Risks


def _read_good_quality(given: Any) -> float:
    if read_number_or_percent(given) == 0:
        raise AbaquesError(
            Message("is 0, which every plan accepts. | For a zero-defect plan, leave it out and give `c=0`.")
        )
    return read_probability(given)


_GOOD_QUALITY = replace(get_args(Probability)[1], read=_read_good_quality)


class PlanOptions(ModelOptions, RiskOptions, total=False):
    pass


@record(kw_only=True)
class SamplingPlan(Result):
    n: int
    c: int
    """Accept on this many defectives or fewer."""
    alpha: float
    """The actual risk."""
    beta: float
    p1: float
    """As given; or for a chosen c alone, the worst quality that meets α."""
    model: str
    graphical: Mapping[str, float]


@declare(p1="1%", p2="5%")
def sampling_plan(
    *,
    p1: Annotated[float, _GOOD_QUALITY] | None = None,
    p2: Probability,
    c: AcceptanceNumber | None = None,
    on: Literal["cave", "poisson", "binomial", "larson"] = "cave",
    **options: Unpack[PlanOptions],
) -> Chart[SamplingPlan]:
    """The smallest single sampling plan that meets two risks, or one risk with a chosen c.

    Args:
        p1: The fraction defective of a good lot (AQL).
        p2: The fraction defective of a bad lot (LTPD). For the standard's plan of an AQL alone, use aql-plan.
        c: An acceptance number of your choice, such as 0. The sample is then the smallest that meets β, and --p1 may
            be left out.
        on: The paper on which to draw the construction.

    Example:
        abaques sampling-plan --p1 1% --p2 5% --on cave
        abaques sampling-plan --p2 5% --c 0 --lot 200
    """
    model, risks = option_checks.model_of(options), option_checks.risks_of(options)
    if p1:
        option_checks.check_qualities(p1, p2)
    notes: list[str] = []
    if c is not None:
        p1 = p1 and _in_whole_defectives(model, p1, math.floor, notes)
        p2 = _in_whole_defectives(model, p2, math.ceil, notes)
        n = _least_n(model, c, p2, risks)
        drawn = plan_constructions.for_chosen_c(on, c, p2, risks, n)
        asked = listed([f"c = {number(c)}", f"β ≤ {percent(risks.beta)}"])
    elif p1:
        option_checks.check_fraction(model, p1, "p1")
        option_checks.check_fraction(model, p2, "p2")
        found = plans.sampling_plan(model, p1, p2, risks)
        if found is None:
            raise option_checks.too_close("p1", "p2", "defectives")
        n, c = found
        drawn = plan_constructions.for_two_risks(on, p1, p2, risks)
        asked = questions.risks_asked(risks)
    else:
        raise option_error(
            "p1", "this chart needs `p1`, the fraction defective of a good lot, or a chosen `c`, such as `c=0`."
        )
    good = model.fraction(c, n, 1 - risks.alpha) if p1 is None else p1
    alpha, beta = model.above(c, n, good), model.at_most(c, n, p2)
    details = [_risks(model, (n, c), (good, p2)), _reading(drawn, model, (n, c), (good, p2))]
    method = tr("{model}; the smallest sample with {risks}.", model=questions.model_name(model), risks=asked)
    warnings = questions.exceeded(risks, alpha) if p1 else []
    caption = questions.answered(drawn.paper, tr("Sampling plan"), _headline(n, c), details, method)
    result = SamplingPlan(
        n=n,
        c=c,
        alpha=alpha,
        beta=beta,
        p1=good,
        model=model.name,
        graphical=Frozen(drawn.readings),
        notes=(*warnings, *notes, *drawn.notes),
    )
    return Chart(options, replace(caption, warnings=warnings), result, drawn.paint)


def _in_whole_defectives(model: Model, p: float, to_whole: Callable[[float], int], notes: list[str]) -> float:
    """A lot that is no better, or no worse, than a fraction holds at least, or at most, the next whole number."""
    if option_checks.is_whole(model, p):
        return p
    count = to_whole(p * model.lot)
    values = {"p": percent(p), "lot": number(model.lot), "count": number(count)}
    notes.append(tr("{p} of a lot of {lot} is no whole number of defectives, and is taken as {count}.", **values))
    return count / model.lot


def _least_n(model: Model, c: int, p2: float, risks: Risks) -> int:
    bad = round(p2 * model.lot)
    if model.lot and c >= bad:
        raise option_error(
            "c",
            "`c={c}` would accept the bad lot even if it were inspected whole, since its defectives number {bad}. "
            "Give a c below {bad}.",
            c=c,
            bad=bad,
        )
    n = plans.least_n(model, c, p2, risks.beta)
    if n > MOST_UNITS:
        raise option_error("p2", "the sample would pass 1e12 units. | Give a greater `p2`, or a smaller `c`.")
    return n


def _headline(n: int, c: int) -> str:
    if c == 0:
        return tr("Inspect n = {n}, and accept only if none is defective (c = 0)", n=number(n))
    if c == 1:
        return tr("Inspect n = {n}, and accept on c = 1 defective or none", n=number(n))
    return tr("Inspect n = {n}, and accept on c = {c} defectives or fewer", n=number(n), c=number(c))


def _risks(model: Model, plan: tuple[int, int], qualities: tuple[float, float]) -> str:
    (n, c), (good, bad) = plan, qualities
    alpha, beta = model.above(c, n, good), model.at_most(c, n, bad)
    if good or not model.lot:
        return questions.risks_at_fractions(alpha, beta, questions.short_percent(good), questions.short_percent(bad))
    # That a perfect lot is never rejected says nothing, so the next best is given.
    return tr(
        "Consumer's risk β = {beta} at p₂ = {p2}. A lot with one defective is rejected {chance} of the time.",
        beta=rounded_percent(beta),
        p2=questions.short_percent(bad),
        chance=rounded_percent(model.above(c, n, 1 / model.lot)),
    )


def _reading(drawn: Construction, model: Model, exact: tuple[int, int], qualities: tuple[float, float]) -> str:
    """The plan that the paper gives, with its own risks if it is not the exact one."""
    n, c = int(drawn.readings["n"]), int(drawn.readings["c"])
    plan = listed([f"n = {number(n)}", f"c = {number(c)}"])
    reading = questions.on_paper(f"{drawn.words} → {plan}.")
    if (n, c) == exact or n > (model.lot or n):
        return reading
    alpha = rounded_percent(model.above(c, n, qualities[0]))
    beta = rounded_percent(model.at_most(c, n, qualities[1]))
    if not qualities[0]:
        return reading + " " + tr("That plan's β is {beta}.", beta=beta)
    return reading + " " + tr("That plan's risks are {alpha} and {beta}.", alpha=alpha, beta=beta)
