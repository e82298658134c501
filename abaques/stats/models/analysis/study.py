"""Everything fitted on one sheet: its series, and what is found between them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple, cast

from abaques.stats.data.life_data import LifeData, Tally
from abaques.stats.facts import CannotFit, Obstacle
from abaques.stats.models.analysis.extrapolation import Reach
from abaques.stats.models.analysis.reporting import BoundedModel, lives_of, outside_of, readings_of
from abaques.stats.models.analysis.request import Request
from abaques.stats.models.analysis.results import Combined, Forecast, GroupTests
from abaques.stats.models.analysis.series import Analysis
from abaques.stats.models.line import LineModel
from abaques.stats.models.model import Cause


class Study(NamedTuple):
    """Blank paper has no series."""

    request: Request
    analyses: Sequence[Analysis] = ()
    comparison: GroupTests | None = None
    any_mode: BoundedModel | None = None
    """Where the series are failure modes, the model of failure by any of them."""
    combined: Combined | None = None

    @property
    def reach(self) -> Reach:
        """Of all the series together."""
        reaches = [each.reach for each in self.analyses]
        return Reach(min(reach.low for reach in reaches), max(reach.high for reach in reaches))


def _with_forecast(analysis: Analysis, request: Request) -> Analysis:
    """For a series that stands alone."""
    if request.forecast is None:
        return analysis
    return _forecast([analysis], analysis.data.suspension_tally, request.forecast, request)[0][0]


def study_of_groups(analyses: Sequence[Analysis], request: Request) -> Study:
    """χ² holds only for single lines from a known origin, so other models are not compared."""
    if request.forecast is not None and not any(each.data.suspensions for each in analyses):
        raise CannotFit(Obstacle.NOTHING_RUNNING)
    analyses = [_with_forecast(each, request) for each in analyses]
    lines = [each.model.maximum for each in analyses if isinstance(each.model, LineModel)]
    if len(lines) < 2 or request.estimates_threshold or request.distribution.has_minimum:
        return Study(request, analyses)
    from abaques.stats.models.analysis.groups import tests_between

    return Study(request, analyses, tests_between(lines))


def study_of_modes(analyses: Sequence[Analysis], modes: Sequence[LifeData], request: Request) -> Study:
    """`modes` are the data of all, those too rare to be fitted included."""
    from abaques.stats.models.modes import AnyMode, still_running

    lines = [each.model for each in analyses if isinstance(each.model, LineModel)]
    fits, bounded = [line.fit for line in lines], [line.bounded_line for line in lines]
    model: BoundedModel = lines[0] if len(lines) == 1 else AnyMode(fits, bounded, request.bounds, request.confidence)
    together = None
    if request.forecast is not None:
        running = still_running(modes)
        if not len(running.x):
            raise CannotFit(Obstacle.NOTHING_RUNNING)
        analyses, together = _forecast(analyses, running, request.forecast, request)
    at = readings_of(model, request)
    combined = Combined(lives_of(model, request), at, model.method.value, together, outside_of(model, request))
    return Study(request, analyses, any_mode=model, combined=combined)


def _forecast(
    causes: Sequence[Analysis], running: Tally, time: float, request: Request
) -> tuple[list[Analysis], Forecast]:
    from abaques.stats.models.forecasts.forecast import forecasts

    confidence = None if request.bounds == "none" else request.confidence
    models = [cast(Cause, each.model) for each in causes]  # only lines and mixtures are offered a forecast
    own, together = forecasts(models, running, time, confidence)
    if not causes[0].data.failures:  # which only a series that stands alone can lack
        own = [replace(own[0], expected=None, lower=None)]
    pairs = zip(causes, own, strict=True)
    return [replace(each, series=replace(each.series, forecast=forecast)) for each, forecast in pairs], together
