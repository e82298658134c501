"""The words for what a fit remarks on its own method."""

from collections.abc import Callable

from abaques.charts.probability_papers.paper import Paper
from abaques.i18n import number, tr
from abaques.stats.facts import Remark
from abaques.stats.models.analysis.series import Analysis, Request
from abaques.stats.nonparametric.positions import as_drawn, on_paper
from scales.rounding import significant

_REMARKS: dict[Remark, Callable[[], str]] = {
    Remark.THRESHOLD_FROM_POINTS: lambda: tr(
        "The likelihood has no interior maximum in the threshold, so it is put where the points lie straightest."
    ),
    Remark.THRESHOLD_LEFT_AT_ZERO: lambda: tr(
        "No threshold gives the likelihood or r² an interior maximum, so it is left at 0."
    ),
    Remark.FEW_FOR_FISHER: lambda: tr("With under 30 failures, Fisher bounds are too narrow: use --bounds calibrated."),
    Remark.FEW_FOR_LIKELIHOOD: lambda: tr(
        "With under 10 failures, likelihood-ratio bounds are too narrow: use --bounds calibrated."
    ),
    Remark.FISHER_TOO_NARROW: lambda: tr(
        "For these data, some of the Fisher bounds are too narrow: use --bounds calibrated."
    ),
    Remark.FISHER_UNSOUND: lambda: f"{fisher_is_unsound()}. {tr('Use --bounds likelihood or calibrated.')}",
    Remark.POSITIONS_UNUSED: lambda: tr(
        "Intervals have no ranks, so Turnbull's estimate takes the place of --positions."
    ),
    Remark.BOUNDS_AROUND_MAXIMUM: lambda: tr("These bounds lie around the maximum-likelihood line, not the one drawn."),
    Remark.SLOPE_KEEPS_FISHER: lambda: tr("Beta-binomial bounds say nothing of the slope, so its bounds are Fisher's."),
    Remark.RANKS_IGNORE_SUSPENSIONS: lambda: tr(
        "Beta-binomial bounds count suspended units in full, so they are too narrow after them."
    ),
    Remark.POINTS_UNSETTLED: lambda: tr("Turnbull's estimate did not settle, so the points are approximate."),
    Remark.FEW_AT_RISK_EARLY: lambda: tr(
        "Very few units had entered by the first failures, so all the points may lie too high. Maximum likelihood "
        "does not use the points."
    ),
    Remark.POINTS_REST_ON_FIT: lambda: tr("The points take from the fit the fraction that failed before entry."),
    Remark.MINIMUM_TAKEN_AS_KNOWN: lambda: tr("The bounds on α and on quantiles take the minimum as known."),
}
_OF_VALUES: dict[Remark, Callable[[], str]] = {
    Remark.FEW_FOR_FISHER: lambda: tr("With under 30 values, Fisher bounds are too narrow: use --bounds calibrated."),
    Remark.FEW_FOR_LIKELIHOOD: lambda: tr(
        "With under 10 values, likelihood-ratio bounds are too narrow: use --bounds calibrated."
    ),
    Remark.RANKS_IGNORE_SUSPENSIONS: lambda: tr(
        "Beta-binomial bounds count censored values in full, so they are too narrow above them."
    ),
    Remark.POINTS_REST_ON_FIT: lambda: tr(
        "The points take from the fit the fraction that lies below the entry values."
    ),
}
"""For floods, sizes and measurements, where the words of life data would be wrong."""


def fisher_is_unsound() -> str:
    """The warning on Fisher bounds where the log-likelihood need not be concave."""
    return tr("Fisher bounds can be far off for a mixture, or with late entry")


def remark_in_words(remark: Remark, paper: Paper, analysis: Analysis, request: Request) -> str:
    """A note of one or two sentences."""
    if remark is Remark.POINT_OFF_PAPER:
        return _point_off_paper(analysis, request)
    if remark is Remark.ALL_ENTERED_LATE:
        consequence = tr("The fraction below that comes from the fit, and enters every percentile and plotted point.")
        return f"{all_entered_late(paper, analysis)}. {consequence}"
    if remark is Remark.FEW_FOR_LIKELIHOOD and request.bounds == "calibrated":
        if paper.of_values:
            return tr("One uncensored value is too few to calibrate the bounds, so they are only rough.")
        return tr("One failure is too few to calibrate the bounds, so they are only rough.")
    if paper.of_values and remark in _OF_VALUES:
        return _OF_VALUES[remark]()
    note = _REMARKS[remark]()
    if remark is Remark.MINIMUM_TAKEN_AS_KNOWN and not analysis.data.has_intervals:
        return f"{note} {tr('With --bounds calibrated they allow for it.')}"
    return note


def all_entered_late(paper: Paper, analysis: Analysis) -> str:
    """The warning that no unit was observed from new."""
    entry = number(significant(analysis.data.first_entry, 4))
    if paper.of_values:
        return tr("No value below {entry} could be observed, so results below it are extrapolations", entry=entry)
    return tr("No unit was observed before age {entry}, so results below that age are extrapolations", entry=entry)


def _point_off_paper(analysis: Analysis, request: Request) -> str:
    points = analysis.series.points
    last = number(points.x[-1])
    note = tr("The point at {x} is at 100 %, which the paper does not reach.", x=last)
    if len(as_drawn(points, analysis.data)) > len(on_paper(points)):
        note = tr("The point at {x} ends the estimate at 100 %, so it is drawn halfway up its step.", x=last)
    return note if request.method == "mle" else f"{note} {tr('The line is fitted without it.')}"
