"""Names the figures that lie far beyond the data."""

from collections.abc import Sequence

from abaques.charts.probability_papers.text.figures import Figures, Quantity
from abaques.i18n import listed, tr
from abaques.stats.models.analysis.extrapolation import SupportedRange
from abaques.stats.models.analysis.series import Analysis
from abaques.stats.models.analysis.study import Study

_SHARE_BEYOND = 0.1
"""A forecast is an extrapolation if more of its failures lie beyond the data's reach."""


def _far_beyond() -> str:
    """The translated warning that some results are extrapolations far beyond the data."""
    return tr("Some figures are extrapolations, far beyond the data")


def extrapolation_note(figures: Figures, study: Study) -> list[str]:
    """A single note that names the results, in all the series, that lie far beyond the data; empty if none do."""
    named = {}
    for analysis in study.analyses:
        names = _beyond(figures.all_of(analysis), analysis.reach)
        if not study.combined and _forecast_is_far(study, analysis):
            names.append(tr("the forecast"))
        named[analysis.series.name] = listed(names)
    if study.combined:
        combined = [*figures.lives(study.combined.quantiles), *figures.fractions(study.combined.at)]
        names = _beyond(combined, study.reach)
        if _combined_forecast_is_far(study):
            names.append(tr("the forecast"))
        named[tr("All modes")] = listed(names)
    if not any(named.values()):
        return []
    lists = list(dict.fromkeys(named.values()))
    if len(lists) > 1:
        lists = [tr("{figures} for {name}", figures=names, name=name) for name, names in named.items() if names]
    return [tr("{warning}: {figures}.", warning=_far_beyond(), figures=tr("; ").join(lists))]


def extrapolation_warning(study: Study) -> list[str]:
    """The sheet's warning if a result that the user requested lies far beyond the data; otherwise an empty list."""
    request = study.request
    if study.any_mode:
        asked = [*request.at, *study.any_mode.quantile(request.requested_fractions).tolist()]
        far = not all(map(study.reach.holds, asked)) or _combined_forecast_is_far(study)
    else:
        far = any(_is_asked_too_far(study, analysis) for analysis in study.analyses)
    return [_far_beyond()] if far else []


def _is_asked_too_far(study: Study, analysis: Analysis) -> bool:
    """Whether a requested value, quantile or forecast of this series lies beyond the range that its data support."""
    asked = [*study.request.at, *analysis.model.quantile(study.request.requested_fractions).tolist()]
    return not all(map(analysis.reach.holds, asked)) or _forecast_is_far(study, analysis)


def _beyond(figures: Sequence[Quantity], reach: SupportedRange) -> list[str]:
    """The symbols of the quantities that lie outside `reach`, the range that the data support."""
    return [figure.symbol.short for figure in figures if not reach.holds(figure.x)]


def _forecast_is_far(study: Study, analysis: Analysis) -> bool:
    """Whether too many of a series' forecast failures fall at ages beyond the range that its data support."""
    if study.request.forecast is None or not analysis.data.failures:
        return False
    from abaques.stats.models.forecasts.forecast import share_beyond

    running = analysis.data.suspension_tally
    return share_beyond(analysis.model, running, study.request.forecast, analysis.reach.high) > _SHARE_BEYOND


def _combined_forecast_is_far(study: Study) -> bool:
    """Whether too many of the failures forecast for all modes together fall at ages that the data do not support."""
    if study.request.forecast is None or not study.any_mode:
        return False
    from abaques.stats.models.forecasts.forecast import share_beyond
    from abaques.stats.models.modes import still_running

    running = still_running([each.data for each in study.analyses])
    return share_beyond(study.any_mode, running, study.request.forecast, study.reach.high) > _SHARE_BEYOND
