from collections.abc import Sequence
from typing import Annotated, Any, Unpack, get_args

from abaques.charts.chart import Chart
from abaques.charts.declaration import declare
from abaques.charts.sampling.oc import caption as oc_words
from abaques.charts.sampling.oc import sheet as oc_marks
from abaques.charts.sampling.oc.plan_option import PLAN, GivenPlan, of_one_plan
from abaques.charts.sampling.oc.study import Characteristic, Studied
from abaques.charts.shared import option_checks
from abaques.core.errors import AbaquesError, option_error
from abaques.core.options import Kind, ModelOptions, Positive, RiskOptions, Size
from abaques.core.options.inference import AcceptanceNumber
from abaques.core.options.values import as_given, read_number_or_percent, read_positive, read_probability
from abaques.core.record import record
from abaques.core.result import Result
from abaques.messages import Message
from abaques.stats.distributions.counts import POISSON, Model
from abaques.stats.sampling.operating import AttributePlan, TimedPlan

MOST_PLANS = 8
MOST_READINGS, MOST_READINGS_IN_LOT = 75_000, 15_000
"""Values of --at, each counted once for every stage of every plan."""
_ONE_C, _ONE_N = (of_one_plan(get_args(alias)[1]) for alias in (AcceptanceNumber, Size))


class CurveOptions(ModelOptions, RiskOptions, total=False):
    pass


@record(kw_only=True)
class OcCurve(Characteristic, Result):
    """The first plan's figures, and then every plan's."""

    plans: tuple[Characteristic, ...]


@declare(n=100, c=2)
def oc_curve(
    *,
    c: Annotated[int, _ONE_C] | None = None,
    n: Annotated[int, _ONE_N] | None = None,
    time: Positive | None = None,
    plan: Sequence[Annotated[Any, PLAN]] = (),
    at: Sequence[Annotated[float | str, Kind("number", as_given, "P|X")]] = (),
    **options: Unpack[CurveOptions],
) -> Chart[OcCurve]:
    """The operating characteristic of sampling plans or of life tests.

    With --lot, the sheet also has the average outgoing quality, its limit, and the average total inspection.

    Args:
        c: The acceptance number.
        n: The size of the sample.
        time: In place of --n, the total time of a life test.
        plan: A further plan, as "n=50; c=1" or "time=9000; c=3". A double or multiple plan has for each stage a
            size n, and the total counts c and r on which it accepts and rejects.
        at: A fraction defective, or a mean life, at which to read the acceptance.

    Example:
        abaques oc-curve --n 100 --c 2 --at 3%
        abaques oc-curve --time 23700 --c 7
        abaques oc-curve --n 20 --c 1 --plan "n=13,13; c=0,1; r=2,2" --lot 120
    """
    given = _given(n, c, time, plan)
    is_life_test = given[0].time is not None
    lot, risks = options["lot"], option_checks.risks_of(options)
    model = _model(is_life_test, options)
    plans = [_plan(one, model, lot, by_flags=index == 0 and c is not None) for index, one in enumerate(given)]
    _check_readings(len(at), given, model)
    asked = [_quality(value, plans[0]) for value in at]
    studied = [Studied.of(plan, oc_words.name(one), risks, lot) for plan, one in zip(plans, given, strict=True)]
    found = [one.characteristic(asked, lot) for one in studied]
    caption = oc_words.caption(given, studied, found, model, lot)
    result = OcCurve(**vars(found[0]), plans=tuple(found))
    return Chart(options, caption, result, lambda sheet: oc_marks.draw(sheet, studied, asked, lot))


def _given(n: int | None, c: int | None, time: float | None, further: Sequence[GivenPlan]) -> list[GivenPlan]:
    given = list(further)
    if n or time or c is not None or not given:
        if (n is None) == (time is None):
            raise option_error(
                "n",
                "this chart needs `n` for a sampling plan, or `time` for a life test, and not both. "
                '| For a double plan, write `plan="n=13,13; c=0,1; r=2,2"`.',
            )
        if c is None:
            raise option_error("c", "this chart needs `c`: the acceptance number.")
        given.insert(0, GivenPlan.single(n, c, time))
    if len({one.time is None for one in given}) > 1:
        raise AbaquesError("sampling plans and life tests have different axes. Draw them on two sheets.", "plan")
    if len(given) > MOST_PLANS:
        raise AbaquesError(f"a sheet holds up to {MOST_PLANS} plans. Draw the others on a second one.", "plan")
    return given


def _model(is_life_test: bool, options: CurveOptions) -> Model:
    if is_life_test and (options["lot"] or options["model"] == "binomial"):
        raise option_error(
            "lot" if options["lot"] else "model",
            "the failures of a life test follow the Poisson distribution. | Leave out `model` and `lot`.",
        )
    if is_life_test:
        return POISSON
    if options["model"]:  # a lot then serves only for the outgoing quality and the total inspection
        return Model(options["model"])
    return option_checks.model_of(options)


def _plan(given: GivenPlan, model: Model, lot: int | None, by_flags: bool) -> AttributePlan | TimedPlan:
    if given.time:
        return TimedPlan(given.time, given.stages[0].accept)
    plan = AttributePlan(model, given.stages)
    if lot and plan.totals[-1] > lot:
        raise option_error(
            "n" if by_flags else "plan",
            "a sample of {total} is more than the `lot` of {lot}. Take a smaller sample.",
            total=plan.totals[-1],
            lot=lot,
        )
    for stage, total in zip(plan.stages, plan.totals, strict=True):
        if stage.accept >= total and not model.counts_defects:
            raise option_error(
                "c" if by_flags else "plan",
                "c = {accept} would accept every sample of {total}. "
                "| Give a c below n, or count defects with `model=poisson`.",
                accept=stage.accept,
                total=total,
            )
    return plan


def _check_readings(count: int, given: Sequence[GivenPlan], model: Model) -> None:
    allowed = MOST_READINGS_IN_LOT if model.lot else MOST_READINGS
    most = allowed // sum(len(one.stages) for one in given)
    if count > most:
        raise option_error("at", "`at` takes up to {most:,} values for these plans. Give fewer.", most=most)


def _quality(given: float | str, plan: AttributePlan | TimedPlan) -> float:
    """A value of --at. Defects may pass one a unit, but a bare 3 is taken so only if the plan accepts as many."""
    try:
        if isinstance(plan, TimedPlan):
            return read_positive(given)
        rate = read_number_or_percent(given)
        is_meant = str(given).strip().endswith("%") or plan.stages[-1].accept >= plan.totals[-1]
        if not (plan.model.counts_defects and rate >= 1 and is_meant):
            rate = read_probability(given)
    except AbaquesError as error:
        raise option_error("at", "`at` {error}", error=error) from None
    option_checks.check_fraction(
        plan.model, rate, "at", Message(" For lots from a process of that quality, add `model=binomial`.")
    )
    return rate
