"""The likelihood of the generalized extreme-value distribution, for values however censored, and its maximum."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

import numpy as np

from abaques.numerics import newton
from abaques.numerics.derivatives import Quadratic, central_differences, jacobian, stencil
from abaques.stats.data.binning import finely_condensed
from abaques.stats.data.life_data import LifeData
from abaques.stats.facts import CannotFit, Obstacle
from abaques.stats.models.specified import SpecifiedModel, bent, straightened
from scales.scale import Array

_STEPS = np.full(3, 1e-4)  # of the central differences
_STENCIL = _STEPS[:, None] * stencil(3)
XI_RANGE = (-1.0, 5.0)  # the likelihood is unbounded below −1 (Smith 1985), and again for a huge ξ
_MOST_STEPS, _MOST_HALVINGS = 200, 30
_LONGEST_STEP = 0.5
_GAIN_TOLERANCE = 1e-11  # the expected gain of a further step, for each value
_BLOCK = 2048  # rows at a time, each of which is worked out at 13 values of θ
_ENDLESS = 500.0  # stands for an infinite z


def with_derivatives(function: Callable[[Array], Array], theta: Array) -> Quadratic:
    """The value, gradient and Hessian of a function that takes many θ at once, as columns."""
    return central_differences(function, theta, _STEPS)


def _blocks(rows: int) -> list[slice]:
    return [slice(start, start + _BLOCK) for start in range(0, rows, _BLOCK)]


class GevLogLikelihood:
    """A `LogLikelihood` over θ = ((μ − μ₀)/σ₀, ln σ/σ₀, bend), about a curve whose parameters are μ₀ and σ₀."""

    def __init__(self, data: LifeData, about: SpecifiedModel) -> None:
        self.data, self.about, self._standard = data, about, about.distribution.standard
        self.theta_hat = np.array([0.0, 0.0, about.bend])
        lower, upper = ((ends - about.mu) / about.sigma for ends in (data.lower, data.upper))
        self._exact, self._exact_count = lower[data.exact], data.count[data.exact]
        self._vague, self._vague_count = (lower[~data.exact], upper[~data.exact]), data.count[~data.exact]

    def curve(self, theta: Array) -> SpecifiedModel:
        shift, log_stretch, bend = theta.tolist()
        about = self.about
        return replace(about, mu=about.mu + about.sigma * shift, sigma=about.sigma * math.exp(log_stretch), bend=bend)

    @staticmethod
    def z(theta: Array, u: Array) -> Array:
        """The Gumbel variate of each u = (x − μ₀)/σ₀: a row for each θ."""
        shift, log_stretch, bend = theta[:, :, None]
        return straightened((u - shift) * np.exp(-log_stretch), bend)

    @staticmethod
    def level(theta: Array, z: "Array | float") -> Array:
        """The inverse of `z`."""
        return np.asarray(theta[0] + np.exp(theta[1]) * bent(z, theta[2]))

    def loglik(self, theta: Array) -> Array:
        """At many θ, as columns."""
        loglik = np.zeros(theta.shape[1])
        for rows in _blocks(len(self._exact)):
            z = self.z(theta, self._exact[rows])
            log_density = self._standard.log_density(z) - theta[2, :, None] * z - theta[1, :, None]
            loglik += (log_density - math.log(self.about.sigma)) @ self._exact_count[rows]
        for rows in _blocks(len(self._vague_count)):
            low, high = (np.clip(self.z(theta, ends[rows]), -_ENDLESS, _ENDLESS) for ends in self._vague)
            loglik += self._standard.log_between(low, high) @ self._vague_count[rows]
        return loglik

    def __call__(self, theta: Array) -> Quadratic:
        value, gradient, hessian = with_derivatives(self.loglik, theta)
        xi = self.about.distribution.standard.tail_sign * theta[2]
        if not (XI_RANGE[0] < xi < XI_RANGE[1] and math.isfinite(value) and np.isfinite(hessian).all()):
            return -math.inf, np.zeros(3), np.zeros((3, 3))
        return value, gradient, hessian

    @cached_property
    def _directions(self) -> Array:
        """How each value would move with θ if its probability were held."""
        z = self.z(self.theta_hat[:, None], self._exact)
        return jacobian(self.level((self.theta_hat[:, None] + _STENCIL)[:, :, None], z), _STEPS) * self._exact_count

    def canonical(self, theta: Array) -> tuple[Array, Array]:
        """Of a complete sample: the slope of the log-likelihood as the data move so (Fraser, Reid and Wu 1999)."""
        thetas = theta[:, None] + _STENCIL
        z, bend = self.z(thetas, self._exact), thetas[2, :, None]
        in_data = (self._standard.density(z)[1] - bend) * np.exp(-bend * z - thetas[1, :, None])
        canonical = in_data @ self._directions.T
        return canonical[0], jacobian(canonical, _STEPS).T


def at_maximum(data: LifeData, start: SpecifiedModel) -> GevLogLikelihood:
    """The surface about the likeliest curve. Each step is measured from the last, so that θ stays of order 1."""
    if data.is_long:  # the many steps from a straight line are taken over few rows
        start = _climbed(finely_condensed(data), start).about
    return _climbed(data, start)


def _climbed(data: LifeData, start: SpecifiedModel) -> GevLogLikelihood:
    surface = GevLogLikelihood(data, start)
    for _ in range(_MOST_STEPS):
        found = newton.maximise(
            surface,
            surface.theta_hat,
            np.eye(3),
            tolerance=_GAIN_TOLERANCE * data.n,
            longest_step=lambda theta: _LONGEST_STEP,
            noise=lambda value: -math.ulp(value),  # a step must rise, or the search would stay at an edge
            most_steps=1,
            most_halvings=_MOST_HALVINGS,
        )
        if found.status == "stalled":
            break
        surface = GevLogLikelihood(data, surface.curve(found.point))
        if found.status == "converged":
            return surface
    raise CannotFit(Obstacle.NO_MAXIMUM)
