"""What is said when the test of fit fails, and what to try."""

import numpy as np

from abaques.charts.probability_papers.paper import Paper
from abaques.charts.probability_papers.terminology import LIVES
from abaques.charts.shared import wording
from abaques.core.source import Source
from abaques.i18n import listed, tr
from abaques.messages import Note, joined, mention
from abaques.stats.inference.goodness.anderson_darling import SIGNIFICANCE
from abaques.stats.models.analysis.extrapolation import levels_off
from abaques.stats.models.analysis.series import Analysis, Request
from abaques.stats.models.analysis.study import Study

_MISSING_FAILURES = 5.0  # if so many are expected, seeing none has a chance of under 1 %


def may_hold_modes(source: Source) -> bool:
    """Whether the table has a column to spare, which --mode-column could name."""
    return any(column.role in ("not used", "ignored") for column in source.columns)


def does_not_fit(paper: Paper, request: Request) -> str:
    """The warning that the distribution, or the mixture, does not fit the data."""
    if request.population == "one":
        return tr("The {name} distribution does not fit these data", name=paper.name)
    return tr("This mixture does not fit these data")


def misfit_notes(paper: Paper, study: Study, analysis: Analysis, has_spare_column: bool) -> list[str]:
    """A note with the p-value and what to try, if the goodness-of-fit test rejects the fit; otherwise an empty list."""
    goodness = analysis.series.goodness
    if not goodness.rejected:
        return []
    cures = paper.poor_fit_advice or _cures(paper, study, analysis, has_spare_column)
    warning = f"{does_not_fit(paper, study.request)} ({wording.p_value(goodness.p_value or 0.0)})."
    return [joined(warning, Note("Do not rely on its figures. | Try: {cures}.", cures=listed(cures)))]


def slight_misfit(analysis: Analysis) -> list[str]:
    """A note, if the test finds a gap that is too small to reject the fit."""
    goodness = analysis.series.goodness
    if goodness.rejected or goodness.p_value is None or goodness.p_value >= SIGNIFICANCE:
        return []
    note = tr(
        "The test of fit finds a gap ({p}), but one too small to matter: about one point in a hundred at most.",
        p=wording.p_value(goodness.p_value),
    )
    return [note]


def _cures(paper: Paper, study: Study, analysis: Analysis, has_spare_column: bool) -> list[str]:
    """The changes to suggest after a rejected fit, limited to those that are possible with these data and options."""
    request = study.request
    cures: list[str] = []
    is_one_line = request.population == "one" and not study.combined
    if request.shape:
        cures.append(Note("leaving out `shape`"))
    if not request.distribution.has_minimum and not study.combined:
        if is_one_line and _stops_failing(analysis):
            cures.append(mention("population", "limited"))
        if request.population != "two":
            cures.append(mention("population", "two"))
        if paper.terms is LIVES and has_spare_column:
            cures.append(mention("mode_column"))
    if paper.takes_threshold and is_one_line and not request.estimates_threshold:
        cures.append(mention("threshold", "auto"))
    if mention("population", "limited") not in cures:  # no other paper levels off, though one may pass the test
        cures.append(Note("another paper (`abaques compare`)"))
    return cures


def _stops_failing(analysis: Analysis) -> bool:
    """Whether units ran on after the last failure for so long that the line expects several more."""
    data, model = analysis.data, analysis.model
    if levels_off(data):
        return True
    running = data.suspension_tally
    later = running.x > data.last_failure
    by_then = float(model.cdf(data.last_failure))
    expected = np.dot(running.units[later], model.cdf(running.x[later]) - by_then)
    return bool(expected > _MISSING_FAILURES * (1 - by_then))
