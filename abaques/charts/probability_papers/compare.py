import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from importlib import import_module
from typing import NamedTuple, Unpack

from abaques.charts import probability_papers
from abaques.charts.chart import Chart
from abaques.charts.declaration import declare
from abaques.charts.probability_papers.fitting.adapting import terms_of
from abaques.charts.probability_papers.paper import Paper
from abaques.charts.probability_papers.papers import weibull
from abaques.charts.probability_papers.plot.small_plots import SmallPlot, draw_small_plots
from abaques.charts.probability_papers.text.method import values_counted
from abaques.charts.probability_papers.text.misfit import may_hold_modes
from abaques.charts.probability_papers.text.refusals import refusal
from abaques.charts.shared import wording
from abaques.core.errors import AbaquesError, option_error
from abaques.core.options import Data, LifeOptions, PageOptions, Values
from abaques.core.record import record
from abaques.core.result import Result
from abaques.drawing.layout.caption import Caption, Finding, TextTable
from abaques.drawing.sheet import Sheet
from abaques.i18n import decimal_point, number, rounded, tr
from abaques.messages import Note, joined
from abaques.stats.data.life_data import LifeData
from abaques.stats.distributions.families import DISTRIBUTIONS
from abaques.stats.estimate import Confidence, Estimate
from abaques.stats.facts import CannotFit
from abaques.stats.inference.goodness.anderson_darling import Goodness
from abaques.stats.models.analysis.extrapolation import levels_off
from abaques.stats.models.analysis.ranking import TIE, aicc, on_equal_terms
from abaques.stats.models.analysis.series import Analysis, Request, analyse
from abaques.stats.nonparametric.positions import Positions, plotting_points
from abaques.tables.readers.life.lives import census
from abaques.tables.readers.life.samples import read_samples

_LEAST_UNITS = 4
_SAME_TO_DECIMALS = 6  # AICc that agree so far are equal, and keep the papers' usual order
_FAR_BEHIND = 1000  # a Δ from which its tenths mean nothing


class CompareOptions(PageOptions, LifeOptions, total=False):
    pass


@record
class Candidate:
    """One distribution's place in the ranking."""

    name: str
    aicc: float
    delta: float
    """Its AICc less the best."""
    loglik: float
    straightness: float | None
    parameters: Mapping[str, Estimate]
    goodness: Goodness


@record(kw_only=True)
class Comparison(Result):
    """The distributions, the best first."""

    best: str
    ranking: tuple[Candidate, ...]


class _Entry(NamedTuple):
    paper: Paper
    analysis: Analysis
    candidate: Candidate


@declare(data=[1.9, 3.3, 4.2, 5.9, 6.6, 8.4, 9.0, 11.0, 13.0, 18.1])
def compare(
    data: Data,
    *,
    suspensions: Values | None = None,
    positions: Positions = "benard",
    **options: Unpack[CompareOptions],
) -> Chart[Comparison]:
    """The same data on each probability paper that suits it, ranked by AICc.

    Args:
        data: Life data or values: a file (- for standard input), or in Python a list, a mapping or a DataFrame.
        suspensions: The ages of units that had not failed, in addition to any in the data.
        positions: The plotting positions.

    Example:
        abaques compare relays.csv
    """
    samples = read_samples(data, options, "any", suspensions=suspensions)
    if len(samples.series) > 1:
        raise option_error("column", "this chart takes one series at a time. | Choose it with `column`.")
    sample, title = on_equal_terms(samples.series[0]), samples.title
    if sample.n < _LEAST_UNITS:
        raise AbaquesError(
            f"{samples.source}: AICc needs four units or more, and there are {sample.n}. Add data.", "data"
        )
    fits, left_out = _fit_all(sample, positions, samples.source)
    entries = _ranked(fits)
    warnings, misfit = _misfit(entries, may_hold_modes(samples.account))
    if levelling := _levelling_off(sample, entries[0].candidate):
        warnings, misfit = [*warnings, levelling[0]], [*misfit, levelling[1]]
    caption = Caption(
        tr("Probability papers compared"),
        tr(
            "The better a distribution suits the data, the straighter the points on its paper and the lower its "
            "AICc, which weighs the likelihood against the number of parameters. Δ is the excess over the best, "
            "and p is that of the test of fit."
        ),
        [Finding(_headline(entries))],
        f"{_counted(samples.series[0])}. {tr('Maximum likelihood')}. {samples.provenance}".strip(),
        [TextTable([["", "ln L", "AICc", "Δ", "r²", "p"], *map(_row, entries)])],
        warnings=warnings,
    )
    result = Comparison(
        best=entries[0].candidate.name,
        ranking=tuple(entry.candidate for entry in entries),
        source=samples.account,
        notes=(*samples.notes, *left_out, *misfit, *_tie(entries)),
    )

    plots = [_small_plot(entry, rank) for rank, entry in enumerate(entries, 1)]

    def paint(sheet: Sheet) -> None:
        draw_small_plots(sheet, plots, title)

    return Chart(options, caption, result, paint)


def _counted(data: LifeData) -> str:
    """Without suspensions, nothing says that the values are times to failure."""
    return census(data) if data.suspensions else values_counted([data])


def straight_papers() -> list[Paper]:
    """Every paper on which a distribution is a straight line: those that the family's charts list in `PAPERS`."""
    modules = [import_module(f"{probability_papers.__name__}.{name}") for name in probability_papers.CHARTS]
    papers = [make() for module in modules for make in getattr(module, "PAPERS", ())]
    return sorted(papers, key=lambda paper: list(DISTRIBUTIONS).index(paper.distribution.name))


def _request(paper: Paper) -> Request:
    return Request(paper.distribution, Confidence(0.9, "two"), bounds="none")


def _fit_all(data: LifeData, positions: Positions, source: str) -> tuple[list[tuple[Paper, Analysis]], list[str]]:
    """Also gives a note on the papers that do not suit."""
    points = plotting_points(data, positions)
    negative = data.has_negative_values
    suits = {"any": True, "from zero": not negative, "positive": not negative and data.first_failure > 0}
    fits, left_out, refusals = [], [], []
    for paper in straight_papers():
        if not suits[paper.domain]:
            left_out.append(paper.distribution.heading)
            continue
        try:
            fits.append((paper, analyse(data, _request(paper), points)))
        except CannotFit as error:
            left_out.append(paper.distribution.heading)
            refusals.append(refusal(error, _request(paper), source, terms_of([data])))
    if len(fits) < 2:
        raise refusals[-1]
    note = tr("Left out, since they cannot be fitted to these values: {names}.", names="; ".join(left_out))
    return fits, [note] if left_out else []


def _ranked(fits: Sequence[tuple[Paper, Analysis]]) -> list[_Entry]:
    scores = [aicc(paper.distribution, analysis) for paper, analysis in fits]
    entries = []
    for (paper, analysis), score in zip(fits, scores, strict=True):
        series, delta = analysis.series, score - min(scores)
        if not round(delta, _SAME_TO_DECIMALS):
            delta = 0.0
        figures = (series.loglik, series.straightness, series.parameters, series.goodness)
        entries.append(_Entry(paper, analysis, Candidate(paper.distribution.name, score, delta, *figures)))
    return sorted(entries, key=lambda entry: round(entry.candidate.delta, _SAME_TO_DECIMALS))


def _headline(entries: Sequence[_Entry]) -> str:
    best, next_best = entries[:2]
    if not next_best.candidate.delta:
        tied = "; ".join(entry.paper.distribution.heading for entry in entries if not entry.candidate.delta)
        return tr("Tied by AICc: {names}", names=tied)
    if next_best.candidate.delta < TIE:
        return tr("Best by AICc, but not clearly: {name}", name=best.paper.distribution.heading)
    return tr("Best by AICc: {name}", name=best.paper.distribution.heading)


def _tie(entries: Sequence[_Entry]) -> list[str]:
    close = [entry.paper.distribution.heading for entry in entries if entry.candidate.delta < TIE]
    if len(close) < 2:
        return []
    note = tr(
        "The data cannot tell these apart (Δ under 2): {names}. Choose by what is known of the mechanism.",
        names="; ".join(close),
    )
    return [note]


def _levelling_off(data: LifeData, best: Candidate) -> tuple[str, str] | None:
    """The warning and its note, where a limited population would rank with the best. A heavy tail only mimics one."""
    if not levels_off(data) or data.has_negative_values or data.first_failure <= 0 or data.n <= _LEAST_UNITS:
        return None
    paper = weibull.paper()
    try:
        limited = analyse(data, replace(_request(paper), population="limited"))
    except CannotFit:
        return None
    score = aicc(paper.distribution, limited)
    if score > best.aicc + TIE or paper.distribution in limited.rivals:
        return None
    warning = tr("The failures level off, which no single distribution allows for")
    advice = Note(
        "A limited failing population suits these data as well or better (AICc {value}). "
        "| Try `abaques weibull` with `population=limited`.",
        value=rounded(score, 5),
    )
    return warning, joined(f"{warning}.", advice)


def _misfit(entries: Sequence[_Entry], has_spare_column: bool) -> tuple[list[str], list[str]]:
    """The warning, and the note that spells it out."""
    best = entries[0].candidate.goodness
    if not best.rejected:
        return [], []
    warning = tr("Even the best distribution does not fit these data")
    if all(entry.candidate.goodness.rejected for entry in entries):
        warning = tr("No distribution fits: even the best does not fit these data")
    advice = Note("| On its own paper, try `population=two` or limited, or `threshold=auto`.")
    if has_spare_column:
        advice = Note("| On its own paper, try `population=two` or limited, `mode_column`, or `threshold=auto`.")
    return [warning], [joined(f"{warning} ({wording.p_value(best.p_value or 0.0)}).", advice)]


def _delta(candidate: Candidate) -> str:
    """To one decimal, so that the column lines up."""
    whole, tenths = divmod(round(10 * candidate.delta), 10)
    if whole >= _FAR_BEHIND:
        return rounded(candidate.delta)
    return f"{number(whole)}{decimal_point()}{tenths}"


def _row(entry: _Entry) -> list[str]:
    each = entry.candidate
    p_value = each.goodness.p_value
    return [
        entry.paper.distribution.heading,
        rounded(each.loglik, 5),
        rounded(each.aicc, 5),
        _delta(each),
        rounded(each.straightness or math.nan, 3),
        "–" if p_value is None else wording.bare_p_value(p_value),
    ]


def _small_plot(entry: _Entry, rank: int) -> SmallPlot:
    title = f"{rank}. {entry.paper.title}"
    if rank > 1:
        title += f", Δ = {_delta(entry.candidate)}"
    return SmallPlot(entry.paper, entry.analysis, _request(entry.paper), title)
