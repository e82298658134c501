"""The mixtures that the data allow, drawn at random for a forecast.

The likelihood of a mixture is far from normal in θ. It is skew, and often has a second peak nearly as high as the
first, with quite another future. So the draws follow the likelihood itself. They are the states of many Markov chains,
which step along the differences between one another (ter Braak's differential evolution).
"""

import math

import numpy as np

from abaques.stats.data.binning import condensed
from abaques.stats.inference.likelihood.by_row import Units
from abaques.stats.models.mixtures.likelihood import MixtureLogLikelihood
from scales.scale import Array

_RUNS = 48
_CHAINS = 200
_SETTLING_STEPS, _KEPT_STEPS, _STEPS_BETWEEN = 60, 10, 6
_SHARES = (0.1, 1.15)  # of a difference; any above 1 is taken as 1
_STRANDED = 8.0  # in ln L
_STARTING_SPREAD = 0.5  # the most, in any coordinate
_Z_SCALE, _LOG_SLOPE_SCALE = 10.0, 2.0  # of the measure, where it is not even


def draw_mixtures(surface: MixtureLogLikelihood, random: np.random.Generator) -> Array:
    """Many θ, as rows."""
    walk = _Walk(surface)
    peaks = [surface.theta_hat, *surface.rivals]
    states = np.concatenate([walk.starts(peak, _CHAINS // len(peaks), random) for peak in peaks])
    heights, kept = walk.log_density(states), []
    for step in range(1, _SETTLING_STEPS + _KEPT_STEPS * _STEPS_BETWEEN + 1):
        if step == _SETTLING_STEPS // 2:  # a chain that is stranded far below the others starts anew from one of them
            stranded = heights < np.median(heights) - _STRANDED
            others = random.choice(np.flatnonzero(~stranded), stranded.sum())
            states[stranded], heights[stranded] = states[others], heights[others]
        # Each half moves along differences within the other, which meanwhile stands still.
        for moving, still in ((slice(0, None, 2), slice(1, None, 2)), (slice(1, None, 2), slice(0, None, 2))):
            trials = states[moving] + _steps(states[still], len(states[moving]), random)
            trial_heights = walk.log_density(trials)
            taken = trial_heights > heights[moving] - random.exponential(size=len(trials))
            states[moving][taken], heights[moving][taken] = trials[taken], trial_heights[taken]
        if step > _SETTLING_STEPS and step % _STEPS_BETWEEN == 0:
            kept.append(walk.thetas(states))
    return np.concatenate(kept)


def _steps(others: Array, count: int, random: np.random.Generator) -> Array:
    """Shares of the differences between other chains. A whole difference can carry a chain from peak to peak."""
    first, second = others[random.integers(len(others), size=(2, count))]
    shares = np.minimum(random.uniform(*_SHARES, (count, 1)), 1)
    return np.asarray(shares * (first - second))


class _Walk:
    """A chain's state is each line's z at the greatest age seen and its ln b, and last the logit of the weight."""

    def __init__(self, surface: MixtureLogLikelihood) -> None:
        in_y, coordinates = condensed(surface.in_y, _RUNS), surface.coordinates
        self._coordinates, self._top = coordinates, surface.theta_hat
        self._brief = MixtureLogLikelihood(coordinates, in_y)
        self._latest = (in_y.latest - coordinates.centre) / coordinates.spread
        self._span = (in_y.latest - in_y.first_failure) / coordinates.spread
        # Condensing moves the peak a little, which would show beside the small errors of a large sample.
        self._tilt = np.nan_to_num(self._brief(surface.theta_hat)[1] @ self._state(surface.theta_hat)[1])
        units = Units(in_y)
        lower, upper = ((y - in_y.latest) / coordinates.spread for y in (units.lower, units.upper))
        exact, no_upper, no_lower = lower == upper, upper == np.inf, lower == -np.inf
        kinds = {
            "exact": exact,
            "suspended": no_upper & ~no_lower,
            "left": no_lower & ~no_upper,
            "closed": ~(exact | no_upper | no_lower),
        }
        self._rows = {kind: (lower[own], upper[own], units.weights[own]) for kind, own in kinds.items() if own.any()}

    def _state(self, theta: Array) -> tuple[Array, Array]:
        """Also gives the Jacobian of θ by the state."""
        size = self._coordinates.size
        state, jacobian = theta.copy(), np.eye(len(theta))
        for a in range(0, len(theta) - 1, size):
            slope = self._coordinates.slope(theta[a : a + size])
            state[a], jacobian[a, a] = slope * self._latest - theta[a], -1
            if size == 2:
                state[a + 1], jacobian[a, a + 1], jacobian[a + 1, a + 1] = math.log(slope), slope * self._latest, slope
        return state, jacobian

    def starts(self, peak: Array, count: int, random: np.random.Generator) -> Array:
        """Close about a peak, in the shape of its normal approximation. The chains spread out by themselves."""
        centre, jacobian = self._state(peak)
        curvatures, axes = np.linalg.eigh(np.nan_to_num(jacobian.T @ self._brief(peak)[2] @ jacobian))
        spreads = np.maximum(np.abs(curvatures), _STARTING_SPREAD**-2) ** -0.5
        return np.asarray(centre + (random.standard_normal((count, len(peak))) * spreads) @ axes.T)

    def _lines(self, states: Array) -> tuple[Array, Array]:
        """z and b: a row for each population, and a column for each chain."""
        z = states[:, : -1 : self._coordinates.size].T
        if self._coordinates.held_sigma:
            return z, np.full(z.shape, self._coordinates.slope(self._top))
        return z, np.exp(states[:, 1:-1:2].T)

    def thetas(self, states: Array) -> Array:
        """A row for each state."""
        z, slopes = self._lines(states)
        thetas = states.copy()
        thetas[:, : -1 : self._coordinates.size] = (slopes * self._latest - z).T
        if not self._coordinates.held_sigma:
            thetas[:, 1:-1:2] = slopes.T
        return thetas

    def log_density(self, states: Array) -> Array:
        """The log-likelihood of each state, with a measure that is even in the weight."""
        with np.errstate(all="ignore"):
            z, slopes = self._lines(states)
            log_weights = -np.logaddexp(0, [-states[:, -1], states[:, -1]])
            height = log_weights.sum(axis=0) + self._log_measure(z, slopes)
            height -= states @ self._tilt
            for kind, (lower, upper, count) in self._rows.items():
                logs = self._row_logs(kind, lower, upper, z[..., None], slopes[..., None])
                logs += log_weights[: len(logs), :, None]
                if len(logs) == 2:
                    height += np.logaddexp(logs[0], logs[1]) @ count
                elif kind == "suspended":  # or it is one of those that never fail
                    height += np.logaddexp(logs[0], log_weights[1, :, None]) @ count
                else:
                    height += logs[0] @ count
        return np.where(np.isfinite(height), height, -np.inf)

    def _log_measure(self, z: Array, slopes: Array) -> Array:
        """Even in z and in ln b, as for a single line. It fades where the data could never bound them."""
        of_slopes = -((np.log(slopes) / _LOG_SLOPE_SCALE) ** 2).sum(axis=0) / 2
        if len(z) == 1:  # even in the fraction seen to fail, w·F, which is what the data tell of a limited population
            return np.asarray(of_slopes + self._coordinates.standard.log_failed(z[0]))
        # A population may not have begun to fail by the last age, or have all failed before the first.
        unseen = np.minimum(z, 0) + np.maximum(z - slopes * self._span, 0)
        return np.asarray(of_slopes - np.log1p((unseen / _Z_SCALE) ** 2).sum(axis=0))

    def _row_logs(self, kind: str, lower: Array, upper: Array, z: Array, slopes: Array) -> Array:
        """The log-likelihood of each row of one kind, under each population of each chain."""
        standard = self._coordinates.standard
        if kind == "exact":
            return np.asarray(standard.log_density(z + slopes * lower) + np.log(slopes))
        if kind == "suspended":
            return standard.log_survival(z + slopes * lower)
        if kind == "left":
            return standard.log_failed(z + slopes * upper)
        return standard.log_between(z + slopes * lower, z + slopes * upper)
