"""The words that the questions share, and the caption of an answer on a chart."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from abaques.core.record import record
from abaques.drawing.layout.caption import Caption, Finding, TextTable
from abaques.drawing.sheet import Sheet
from abaques.i18n import listed, number, percent, rounded, rounded_percent, tr
from abaques.stats.distributions.counts import Model
from abaques.stats.estimate import Confidence
from abaques.stats.sampling.plans import Risks
from scales.rounding import significant

_SAME_RISK_WITHIN = 1e-9
_GIVEN_FIGURES = 6
"""A value with no more figures is taken for one that the user gave."""


@record
class Construction:
    """A question worked in pencil on one of the charts."""

    paper: Caption
    readings: Mapping[str, float]
    """What is read there, by the keys of the answer."""
    words: str
    """The same, for the caption."""
    notes: Sequence[str]
    paint: Callable[[Sheet], None]


def model_name(model: Model) -> str:
    """As a sheet names its method."""
    if model.lot:
        return tr("Exact hypergeometric distribution, in a lot of {lot}", lot=number(model.lot))
    if model.name == "poisson":
        return tr("Exact Poisson distribution")
    return tr("Exact binomial distribution")


def risks_asked(risks: Risks) -> str:
    """As in "α ≤ 5 %, β ≤ 10 %"."""
    return listed([f"α ≤ {percent(risks.alpha)}", f"β ≤ {percent(risks.beta)}"])


def risks_at_fractions(alpha: float, beta: float, p1: str, p2: str) -> str:
    """The actual risks of a plan for a fraction defective, in a sentence."""
    return tr(
        "Producer's risk α = {alpha} at p₁ = {p1}; consumer's risk β = {beta} at p₂ = {p2}.",
        alpha=rounded_percent(alpha),
        beta=rounded_percent(beta),
        p1=p1,
        p2=p2,
    )


def risks_at_mean_lives(alpha: float, beta: float, theta1: str, theta2: str) -> str:
    """The actual risks of a life test, in a sentence."""
    return tr(
        "Producer's risk α = {alpha} at θ₁ = {theta1}; consumer's risk β = {beta} at θ₂ = {theta2}.",
        alpha=rounded_percent(alpha),
        beta=rounded_percent(beta),
        theta1=theta1,
        theta2=theta2,
    )


def exceeded(risks: Risks, alpha: float = 0, beta: float = 0) -> list[str]:
    """The one note that actual risks call for, if either is above the one asked for."""
    over = []
    for symbol, actual, asked in (("α", alpha, risks.alpha), ("β", beta, risks.beta)):
        if actual > asked * (1 + _SAME_RISK_WITHIN):
            figures_to_tell = 1 + math.ceil(math.log10(actual / (actual - asked)))
            over.append(f"{symbol} = {rounded_percent(actual, max(figures_to_tell, 3))} > {percent(asked)}")
    if len(over) == 2:
        return [tr("The actual risks exceed those asked for: {risks}.", risks=listed(over))]
    return [tr("The actual risk exceeds the one asked for: {risk}.", risk=risk) for risk in over]


def is_as_given(value: float) -> bool:
    """Whether a value has as few figures as a user would give, but for the dust of arithmetic."""
    return math.isclose(value, significant(value, _GIVEN_FIGURES), rel_tol=1e-13)


def short(value: float, digits: int = 4, spread: float | None = None) -> str:
    """In full if it is as a user would give it, with no zeros added; and else rounded."""
    return number(value) if is_as_given(value) else rounded(value, digits, spread=spread)


def short_percent(fraction: float, digits: int = 3) -> str:
    """The same, for a fraction."""
    return percent(fraction) if is_as_given(fraction) else rounded_percent(fraction, digits)


def rounded_up(least: float, digits: int = 4) -> str:
    """A time or a life that is needed. Rounded down, it would fall short of its own plan."""
    return rounded(to_figures(least, digits, math.ceil), digits)


def rounded_down(most: float, digits: int = 4) -> str:
    """A time or a life that is shown. Rounded up, it would claim too much."""
    return rounded(to_figures(most, digits, math.floor), digits)


def percent_down(reliability: float) -> str:
    """The same for a reliability, to four figures or to two past its nines."""
    digits = max(4, 1 - math.floor(math.log10(1 - reliability)))
    return rounded_percent(to_figures(reliability, digits, math.floor), digits)


def to_figures(value: float, digits: int, to_whole: Callable[[float], int]) -> float:
    """A positive value to so many significant figures, by `math.ceil` or `math.floor`."""
    step = 10.0 ** (math.floor(math.log10(value)) - digits + 1)
    steps = significant(value / step, 14)  # the dust of arithmetic is no reason to round away
    return to_whole(steps) * step


def mean_read(mean: float) -> str:
    """A Poisson mean as it is read on a chart, with figures enough to show its standard deviation."""
    return short(mean, 3, spread=math.sqrt(mean))


def answered(
    paper: Caption, question: str, headline: str, details: Sequence[str], method: str, tables: Sequence[TextTable] = ()
) -> Caption:
    """The chart's own caption, with a question and its answer."""
    return replace(
        paper, title=f"{question} · {paper.title}", findings=[Finding(headline, details)], method=method, tables=tables
    )


def at_confidence(answer: str, level: float) -> str:
    """A headline with its confidence level, which a slide shows nowhere else."""
    return tr("{answer}, at {level} confidence", answer=answer, level=percent(level))


def level_name(confidence: Confidence) -> str:
    """The name of the curve of the user's own confidence level."""
    name = percent(confidence.level)
    return name if confidence.sided == "two" else tr("{level}, one-sided", level=name)


def headed(head: str, facts: str) -> str:
    """Joined by a colon, which French spaces otherwise."""
    return tr("{head}: {facts}", head=head, facts=facts)


def units_on_test(units: int, duration: float) -> str:
    """How a total time is shared."""
    each = number(duration) if is_as_given(duration) else rounded_up(duration)
    return tr("Units on test: {units}, for {duration} each.", units=number(units), duration=each)


def on_paper(reading: str) -> str:
    """Introduces what the construction gives, as against the exact answer."""
    return tr("Read on the paper: {reading}", reading=reading)
