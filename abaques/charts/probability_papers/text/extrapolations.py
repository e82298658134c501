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
    return tr("Some figures are extrapolations, far beyond the data")


def extrapolation_note(figures: Figures, study: Study) -> list[str]:
    """One note for all the series, so that it can take the warning's place."""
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
    """Only for what the user asked."""
    request = study.request
    if study.any_mode:
        asked = [*request.at, *study.any_mode.quantile(request.requested_fractions).tolist()]
        far = not all(map(study.reach.holds, asked)) or _combined_forecast_is_far(study)
    else:
        far = any(_is_asked_too_far(study, analysis) for analysis in study.analyses)
    return [_far_beyond()] if far else []


def _is_asked_too_far(study: Study, analysis: Analysis) -> bool:
    asked = [*study.request.at, *analysis.model.quantile(study.request.requested_fractions).tolist()]
    return not all(map(analysis.reach.holds, asked)) or _forecast_is_far(study, analysis)


def _beyond(figures: Sequence[Quantity], reach: SupportedRange) -> list[str]:
    return [figure.symbol.short for figure in figures if not reach.holds(figure.x)]


def _forecast_is_far(study: Study, analysis: Analysis) -> bool:
    if study.request.forecast is None or not analysis.data.failures:
        return False
    from abaques.stats.models.forecasts.forecast import share_beyond

    running = analysis.data.suspension_tally
    return share_beyond(analysis.model, running, study.request.forecast, analysis.reach.high) > _SHARE_BEYOND


def _combined_forecast_is_far(study: Study) -> bool:
    if study.request.forecast is None or not study.any_mode:
        return False
    from abaques.stats.models.forecasts.forecast import share_beyond
    from abaques.stats.models.modes import still_running

    running = still_running([each.data for each in study.analyses])
    return share_beyond(study.any_mode, running, study.request.forecast, study.reach.high) > _SHARE_BEYOND
