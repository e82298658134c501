"""One series of extremes analysed with the generalized extreme-value distribution."""

import math
from dataclasses import field
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from abaques.core.record import record
from abaques.stats.data.life_data import LifeData
from abaques.stats.estimate import Confidence, Estimate
from abaques.stats.facts import BoundsMethod, CannotFit
from abaques.stats.inference.bounds.base import Bounds
from abaques.stats.inference.estimation.fitting import fit_line
from abaques.stats.inference.estimation.moments import summary
from abaques.stats.inference.goodness.anderson_darling import Goodness, goodness
from abaques.stats.inference.goodness.residuals import Hypothesis
from abaques.stats.models.analysis.extrapolation import reach_of
from abaques.stats.models.analysis.reporting import fisher_remarks, remarks_on, series_of
from abaques.stats.models.analysis.request import Request
from abaques.stats.models.analysis.results import AtValue
from abaques.stats.models.analysis.series import Analysis
from abaques.stats.models.extremes import moments
from abaques.stats.models.extremes.bounds import FromBootstrap, FromLikelihood
from abaques.stats.models.extremes.likelihood import GevLogLikelihood, at_maximum
from abaques.stats.models.model import Band, Trace
from abaques.stats.models.specified import SpecifiedModel
from abaques.stats.nonparametric.positions import plotting_points
from scales.scale import Array

_TAIL = 0.9
_LEAST_REGULAR_XI = -0.5  # below it the information is infinite (Smith 1985), and the correction r* means nothing
_MOST_PROFILED = 2000  # rows; with more, Fisher's bounds are as good and far quicker


@record
class GevModel:
    """A `SeriesModel` that is a curve on Gumbel paper."""

    curve: SpecifiedModel
    bounds: Bounds
    confidence: Confidence
    data_range: tuple[float, float]
    _bands: dict[bytes, Band] = field(default_factory=dict)
    """Remembered, since a sheet may be laid out several times."""

    @property
    def method(self) -> BoundsMethod:
        return self.bounds.method

    def _z(self, failed: ArrayLike) -> Array:
        return self.curve.distribution.standard.quantile(failed)

    def cdf(self, x: ArrayLike) -> Array:
        return self.curve.cdf(x)

    def quantile(self, failed: ArrayLike) -> Array:
        return self.curve.quantile(failed)

    def band(self, x: Array, failed: Array) -> Band:
        if self.method is BoundsMethod.NONE:
            return Band()
        key = failed.tobytes()
        if key not in self._bands:
            lower, upper = self.bounds.band(self._z(failed))
            self._bands[key] = Band(Trace(lower, failed), Trace(upper, failed)).sided(self.confidence.sided)
        return self._bands[key]

    def life(self, failed: float) -> Estimate:
        lower, upper = self.bounds.life(float(self._z(failed)))
        # With a handful of values the profile may be lost, and a bound run off past the far end of the data.
        least, greatest = self.data_range
        if failed >= _TAIL and lower < least:
            lower = math.nan
        if failed <= 1 - _TAIL and upper > greatest:
            upper = math.nan
        return self.confidence.around(float(self.quantile(failed)), lower, upper)

    def at(self, x: float) -> AtValue:
        z = np.array([float(self.curve.z(x)), *self.bounds.failed_by(x)])
        return AtValue.of(x, z, self.curve.distribution.standard, self.confidence)

    def mean_and_sd(self) -> tuple[float, float]:
        return moments.mean_and_sd(self.curve)

    def mean(self) -> Estimate:
        """Without bounds: the mean is infinite for a ξ that the data can seldom rule out by much."""
        return self.confidence.around(self.mean_and_sd()[0], math.nan, math.nan)

    def parameters(self) -> dict[str, Estimate]:
        curve, sign = self.curve, self.curve.distribution.standard.tail_sign
        mu, sigma, bend = self.bounds.mu(), self.bounds.sigma(), self.bounds.shape()
        return {
            "mu": self.confidence.around(curve.mu, *mu),
            "sigma": self.confidence.around(curve.sigma, *sigma),
            "xi": self.confidence.converted(lambda value: sign * value, curve.bend, *bend),
        }


def analyse_gev(data: LifeData, request: Request) -> Analysis:
    """By maximum likelihood, moments or L-moments. The test of fit is of the likeliest curve, where there is one."""
    straight = fit_line(request.distribution, data)
    line = SpecifiedModel(request.distribution, straight.mu, straight.sigma)
    try:
        likeliest = at_maximum(data, line)
    except CannotFit:
        if request.method == "mle":
            raise
        likeliest = None
    if likeliest and request.method == "mle":
        curve, bounds = likeliest.about, _likelihood_bounds(likeliest, data, request)
    else:
        curve, bounds = _by_moments(data, request)
    model = GevModel(curve, bounds, request.confidence, (float(data.lower.min()), float(data.upper.max())))
    surface = GevLogLikelihood(data, model.curve)
    tested = goodness(data, _hypothesis(likeliest)) if likeliest else Goodness(None, None)
    points = plotting_points(data, request.positions)
    series = series_of(data, model, points, model.parameters(), surface(surface.theta_hat)[0], tested, request)
    # The curve may end short of the data, or just beyond them, so the reach is taken from the straight line.
    reach = reach_of(line, data, None)
    farthest = model.quantile(np.clip(line.cdf([reach.low, reach.high]), 1e-15, 1 - 1e-15)).tolist()
    reach = reach._replace(low=min(farthest[0], data.first_failure), high=max(farthest[1], data.latest))
    remarks = remarks_on(data, points, model.method, request)
    if likeliest and model.method is BoundsMethod.FISHER:
        remarks += fisher_remarks(data, request, model, partial(_with_accurate_bounds, model, likeliest))
    return Analysis(series, data, model, 0.0, reach, remarks)


def _with_accurate_bounds(model: GevModel, surface: GevLogLikelihood, confidence: Confidence) -> GevModel:
    bounds = FromLikelihood(surface, confidence, BoundsMethod.LIKELIHOOD)
    return GevModel(model.curve, bounds, confidence, model.data_range)


def _by_moments(data: LifeData, request: Request) -> tuple[SpecifiedModel, Bounds]:
    found = summary(*data.failure_tally, request.method)
    curve = moments.matching_curve(request.distribution, found, request.method)
    if request.bounds == "none":
        return curve, Bounds(request.confidence)
    return curve, FromBootstrap(curve, found, data.n, request.confidence, request.method)


def _likelihood_bounds(surface: GevLogLikelihood, data: LifeData, request: Request) -> Bounds:
    if request.bounds == "none":
        return Bounds(request.confidence)
    method = BoundsMethod.LIKELIHOOD
    is_regular = request.distribution.standard.tail_sign * surface.about.bend > _LEAST_REGULAR_XI
    if request.bounds == "fisher" or len(data.count) > _MOST_PROFILED:
        method = BoundsMethod.FISHER
    elif request.bounds == "calibrated" and data.is_complete and is_regular:
        method = BoundsMethod.CORRECTED
    return FromLikelihood(surface, request.confidence, method)


def _hypothesis(surface: GevLogLikelihood) -> Hypothesis:
    def cumulative_hazard(x: Array, nudge: Array) -> Array:
        return surface.curve(surface.theta_hat + nudge).cumulative_hazard(x)

    return Hypothesis(cumulative_hazard, surface.about.quantile, estimated=3)
