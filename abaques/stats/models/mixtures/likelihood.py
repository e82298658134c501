"""The likelihood of two mixed populations, or of one in which only a fraction can fail, and its maximum.

θ is each failing population's line, and last the logit of the first one's weight.
"""

import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from abaques.numerics import newton
from abaques.numerics.derivatives import Quadratic
from abaques.stats.data.binning import condensed, finely_condensed
from abaques.stats.data.life_data import LifeData
from abaques.stats.facts import CannotFit, Obstacle
from abaques.stats.inference.estimation.fitting import Fit
from abaques.stats.inference.likelihood.anchoring import Anchor, total
from abaques.stats.inference.likelihood.by_row import Canonical, Coordinates, Rows, RowTerms, Units, outer
from abaques.stats.inference.likelihood.location_scale import CHUNK
from abaques.stats.inference.likelihood.maximum import transformed
from abaques.stats.models.model import Population
from scales.scale import Array

_SPLITS = (0.08, 0.2, 0.35, 0.5, 0.65, 0.8, 0.92)  # the shares of the failures first given to the earlier population
_MOST_STEPS, _MOST_HALVINGS = 120, 25
_MOST_ROWS_CLIMBED, _LEAST_PASSES = 8_000_000, 10
"""Over all the steps from all the starts. A true peak of a long sample takes three passes; only a ridge takes more."""
_GAIN_TOLERANCE = 1e-12
_LONGEST_STEP = 0.7  # in sizes of each parameter
_LEAST_VALUES = 2.5
"""A population that accounts for fewer distinct values than this has collapsed on a point."""
_SPIKE_RATIO, _SPIKE_VALUES = 12.0, 6.0
"""Nor may one with few values be so many times as steep as the other: chance clusters give such peaks."""
_LEAST_GAIN = 1e-4  # in the log-likelihood, over a single line
_RIVALRY, _MOST_RIVALS = 4.0, 2  # a peak that is less far below the highest counts in a forecast
_FLATTEST = 1e-9  # the least eigenvalue of the information's correlations, at a true peak


class MixtureRows:
    """The log-likelihood of each of some rows in y."""

    def __init__(self, coordinates: Coordinates, lower: Array, upper: Array) -> None:
        self._size, self._rows = coordinates.size, Rows(coordinates, lower, upper)
        self._never_failing = np.where(upper == np.inf, 0.0, -np.inf)

    def __call__(self, theta: Array) -> RowTerms:
        return self.with_shares(theta)[0]

    def with_shares(self, theta: Array) -> tuple[RowTerms, Array]:
        """Also gives the chance that each row belongs to each population."""
        lines = [self._rows(own) for own in theta[:-1].reshape(-1, self._size)]
        log_weights = -np.logaddexp(0, [-theta[-1], theta[-1]])
        first, second = np.exp(log_weights)
        with np.errstate(all="ignore"):
            logs = np.array([*(line.value for line in lines), self._never_failing][:2]) + log_weights[:, None]
            value = np.logaddexp(logs[0], logs[1])
            shares = np.exp(logs - value)
            scores = np.zeros((2, len(theta), len(value)))
            scores[0, -1], scores[1, -1] = second, -first
            hessian = np.zeros((len(theta), len(theta), len(value)))
            hessian[-1, -1] = -first * second
            for index, line in enumerate(lines):
                place, possible = slice(index * self._size, (index + 1) * self._size), shares[index] > 0
                scores[index, place] = np.where(possible, line.gradient, 0)
                hessian[place, place] = np.where(possible, line.hessian * shares[index], 0)
            # The Hessian gains the variance of the score between the two populations.
            hessian += outer((scores[0] - scores[1]) * np.sqrt(shares[0] * shares[1]))
            return RowTerms(value, scores[0] * shares[0] + scores[1] * shares[1], hessian), shares


class MixtureLogLikelihood:
    """The `LogLikelihood` of a mixture. Its `theta_hat` is set once it is found."""

    def __init__(self, coordinates: Coordinates, in_y: LifeData) -> None:
        self.coordinates, self.in_y = coordinates, in_y
        self.theta_hat = np.empty(0)
        self.rivals: list[Array] = []
        """The other peaks that are nearly as high."""
        self.anchor: Anchor | None = None
        """It makes the rows of a condensed sample stand for the whole."""
        self._passes_left = max(_MOST_ROWS_CLIMBED // len(in_y.count), _LEAST_PASSES)
        units = Units(in_y)
        chunks = [slice(start, start + CHUNK) for start in range(0, len(units.weights), CHUNK)]
        self._chunks = [(MixtureRows(coordinates, units.lower[c], units.upper[c]), units.weights[c]) for c in chunks]

    def __call__(self, theta: Array) -> Quadratic:
        # The likelihood is unbounded at a spike. The fit rejects one at its end; a bound must never reach one.
        if not self.is_possible(theta) or (len(self.theta_hat) and self._is_spike(theta)):
            return _impossible(len(theta))
        with np.errstate(all="ignore"):
            loglik = total([rows(theta).summed(weights) for rows, weights in self._chunks])
            return self.anchor.corrected(theta, loglik) if self.anchor else loglik

    def is_possible(self, theta: Array) -> bool:
        return all(self.coordinates.slope(own) > 0 for own in theta[:-1].reshape(-1, self.coordinates.size))

    def lines(self, theta: Array) -> list[tuple[float, float]]:
        return [self.coordinates.line(own) for own in theta[:-1].reshape(-1, self.coordinates.size)]

    def canonical(self, theta: Array) -> tuple[Array, Array]:
        return self._canonical(theta)

    @cached_property
    def _canonical(self) -> Canonical:
        units = Units(condensed(self.in_y))
        return Canonical(units, MixtureRows(self.coordinates, units.lower, units.upper), self.theta_hat)

    def local_maximum(self, start: Array) -> tuple[Array, float] | None:
        """θ at the peak above a start, and the log-likelihood there. None if the way leads to an edge or a ridge."""
        found = newton.maximise(
            self._while_passes_last,
            start,
            np.eye(len(start)),
            tolerance=_GAIN_TOLERANCE * self.in_y.failures,
            longest_step=lambda theta: _LONGEST_STEP * (1 + np.abs(theta)),
            noise=lambda value: _GAIN_TOLERANCE * abs(value),
            most_steps=_MOST_STEPS,
            most_halvings=_MOST_HALVINGS,
        )
        return (found.point, found.value) if found.status == "converged" and _is_peak(found.hessian) else None

    def _while_passes_last(self, theta: Array) -> Quadratic:
        """The log-likelihood, until the allowance of passes over the rows is spent. Then -inf ends the search."""
        self._passes_left -= 1
        return self(theta) if self._passes_left >= 0 else _impossible(len(theta))

    def has_collapsed(self, theta: Array) -> bool:
        """Whether a population accounts for too few values. With σ held it cannot narrow, but it can vanish."""
        least = 0.5 if self.coordinates.held_sigma else _LEAST_VALUES
        return bool(self._values_of_each(theta).min() < least or self._is_spike(theta))

    def _is_spike(self, theta: Array) -> bool:
        sigmas = [sigma for _, sigma in self.lines(theta)]
        if max(sigmas) <= _SPIKE_RATIO * min(sigmas):
            return False
        return bool(self._values_of_each(theta)[np.argmin(sigmas)] < _SPIKE_VALUES)

    def _values_of_each(self, theta: Array) -> Array:
        """How many distinct failure times each population accounts for."""
        failed = self.in_y.rows(~self.in_y.suspended)
        shares = MixtureRows(self.coordinates, failed.lower, failed.upper).with_shares(theta)[1]
        return np.asarray(np.minimum(shares * failed.count, 1).sum(axis=1))


def _impossible(size: int) -> Quadratic:
    return -math.inf, np.zeros(size), np.zeros((size, size))


def _is_peak(hessian: Array) -> bool:
    curvatures = -hessian.diagonal()
    if not (curvatures > _FLATTEST).all():
        return False
    return bool(np.linalg.eigvalsh(-hessian / np.sqrt(np.outer(curvatures, curvatures)))[0] > _FLATTEST)


def fit_mixture(single: Fit, population: Population) -> MixtureLogLikelihood:
    """The highest sound peak from several starts. `single` is the likeliest single line."""
    if single.data.failures < 2:
        raise CannotFit(Obstacle.TOO_FEW_FOR_MIXTURE)
    coordinates = Coordinates.of(single)

    def surface_of(data: LifeData) -> MixtureLogLikelihood:
        return MixtureLogLikelihood(coordinates, transformed(single.distribution, data, single.origin))

    brief, whole = surface_of(condensed(single.data)), surface_of(single.data)
    starts = _starts_for_two(brief) if population == "two" else _starts_for_limited(brief)
    peaks = _distinct([peak for peak in map(brief.local_maximum, starts) if peak])
    sound = [peak for peak in peaks if population == "limited" or not brief.has_collapsed(peak[0])]
    one_line = single.likelihood(single.theta)[0]
    for rank, (start, height) in enumerate(sound):
        peak = whole.local_maximum(start)
        if peak and peak[1] > one_line + _LEAST_GAIN:
            top = _earlier_first(peak[0], whole)
            surface = whole
            if single.data.is_long:  # bounds take thousands of passes, so they are made over fewer rows
                surface = surface_of(finely_condensed(single.data))
                surface.anchor = Anchor.at(top, whole(top), surface(top))
            surface.theta_hat = top
            rivals = [theta for theta, lower in sound[rank + 1 :] if lower > height - _RIVALRY]
            surface.rivals = [_earlier_first(theta, surface) for theta in rivals[:_MOST_RIVALS]]
            return surface
    raise CannotFit(Obstacle.NO_SECOND_POPULATION if population == "two" else Obstacle.NO_LEVELLING_OFF)


def _distinct(peaks: list[tuple[Array, float]]) -> list[tuple[Array, float]]:
    """The highest first, and each once, though several starts led to it."""
    kept: list[tuple[Array, float]] = []
    for peak in sorted(peaks, key=lambda each: -each[1]):
        if not kept or kept[-1][1] - peak[1] > _LEAST_GAIN:
            kept.append(peak)
    return kept


def _earlier_first(theta: Array, surface: MixtureLogLikelihood) -> Array:
    median_z = float(surface.coordinates.standard.quantile(0.5))
    medians = [mu + sigma * median_z for mu, sigma in surface.lines(theta)]
    if medians == sorted(medians):
        return theta
    first, second = np.split(theta[:-1], 2)
    return np.concatenate([second, first, -theta[-1:]])


def _failure_values(in_y: LifeData) -> Array:
    """Typical y of the failures, at a hundred even steps of their rank."""
    failed = in_y.rows(~in_y.suspended)
    y = np.where(np.isfinite(failed.lower), (failed.lower + failed.upper) / 2, failed.upper)
    order = np.argsort(y)
    ranks = np.cumsum(failed.count[order]) - failed.count[order] / 2
    return np.asarray(np.interp(np.linspace(0.005, 0.995, 100) * in_y.failures, ranks, y[order]))


def _line_through(surface: MixtureLogLikelihood, y: Array, widened: float = 1.0) -> Array:
    """θ of a line with about the mean and the spread of these values."""
    coordinates, standard = surface.coordinates, surface.coordinates.standard
    sigma = coordinates.held_sigma or widened * max(float(y.std()), coordinates.spread / 20) / standard.sd
    return coordinates.theta(float(y.mean()) - sigma * standard.mean, sigma)


def _logit(share: float) -> list[float]:
    return [math.log(share / (1 - share))]


def _starts_for_two(surface: MixtureLogLikelihood) -> Iterator[Array]:
    """The failures cut in two at several places; and a narrow population inside a wide one."""
    in_y, y = surface.in_y, _failure_values(surface.in_y)
    failed = in_y.failures / in_y.n
    for share in _SPLITS:
        early, late = np.split(y, [round(share * len(y))])
        later = _line_through(surface, late)
        if in_y.suspensions:  # the later population has the survivors too
            later = _line_through(surface, np.append(late, np.full(len(late), max(in_y.latest, y[-1]))), 1.5)
            later[0] -= math.log(failed)
        yield np.concatenate([_line_through(surface, early), later, _logit(share * failed)])
    if not surface.coordinates.held_sigma:
        wide = _line_through(surface, y, 1.3)
        wide[0] -= math.log(failed)
        for part in np.array_split(y, 3):
            yield np.concatenate([_line_through(surface, part), wide, _logit(failed / 3)])


def _starts_for_limited(surface: MixtureLogLikelihood) -> Iterator[Array]:
    """From most of those that can fail having failed, to few."""
    y, failed = _failure_values(surface.in_y), surface.in_y.failures / surface.in_y.n
    for seen in (0.95, 0.6, 0.25):
        line = _line_through(surface, y)
        line[0] -= math.log(seen)
        yield np.concatenate([line, _logit(min(failed / seen, 0.95))])
