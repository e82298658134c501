"""What is said when the test of fit fails, and what to try."""

import numpy as np

from abaques.charts.probability_papers.paper import Paper
from abaques.charts.shared import wording
from abaques.core.source import Source
from abaques.i18n import listed, tr
from abaques.stats.inference.goodness.anderson_darling import SIGNIFICANCE
from abaques.stats.models.analysis.extrapolation import levels_off
from abaques.stats.models.analysis.series import Analysis, Request
from abaques.stats.models.analysis.study import Study

_MISSING_FAILURES = 5.0  # if so many are expected, seeing none has a chance of under 1 %


def may_hold_modes(source: Source) -> bool:
    """Whether the table has a column to spare, which --mode-column could name."""
    return any(column.role in ("not used", "ignored") for column in source.columns)


def does_not_fit(paper: Paper, request: Request) -> str:
    """The warning."""
    if request.population == "one":
        return tr("The {name} distribution does not fit these data", name=paper.name)
    return tr("This mixture does not fit these data")


def misfit_notes(paper: Paper, study: Study, analysis: Analysis, has_spare_column: bool) -> list[str]:
    """The note that spells the warning out, if the test rejects the fit."""
    goodness = analysis.series.goodness
    if not goodness.rejected:
        return []
    cures = paper.cures or _cures(paper, study, analysis, has_spare_column)
    advice = tr("Do not rely on its figures. Try: {cures}.", cures=listed(cures))
    return [f"{does_not_fit(paper, study.request)} ({wording.p_value(goodness.p_value or 0.0)}). {advice}"]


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
    """Only those that could be followed with these data and options."""
    request, cures = study.request, []
    is_one_line = request.population == "one" and not study.combined
    if request.shape:
        cures.append(tr("leaving out --shape"))
    if not request.distribution.has_minimum and not study.combined:
        if is_one_line and _stops_failing(analysis):
            cures.append("--population limited")
        if request.population != "two":
            cures.append("--population two")
        if paper.of_lives and has_spare_column:
            cures.append("--mode-column")
    if paper.takes_threshold and is_one_line and not request.estimates_threshold:
        cures.append("--threshold auto")
    if "--population limited" not in cures:  # no other paper levels off, though one may pass the test
        cures.append(tr("another paper (abaques compare)"))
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
