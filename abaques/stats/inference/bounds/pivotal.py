"""The distribution of the true line about the fitted one, given the sample's configuration.

It is the likelihood times dμ·dσ/σ. For a complete or failure-terminated sample, its probabilities are exact confidence
levels (Fisher's conditional method, as Lawless applied it to life data). For a complete normal sample they are those
of Student, of χ² and of the noncentral t.
"""

from collections.abc import Sequence

import numpy as np

from abaques.core.record import record
from abaques.stats.inference.bounds.likelihood_grid import loglik_in_mu, peak_in_mu
from abaques.stats.inference.estimation.fitting import Fit
from abaques.stats.inference.likelihood.maximum import transformed
from scales.scale import Array

_STRAIGHT = 3.0  # widths from the mode, beyond which the nodes spread out exponentially
_WIDEST = 3.0  # σ, for the nodes of μ
_NOTHING = -1e300


@record
class Grid:
    """The nodes of the integration, in even steps of u."""

    for_log_sigma: Array
    for_mu: Array


FINEST = Grid(np.linspace(-6, 11, 241), np.linspace(-8, 8, 161))
FINE = Grid(np.linspace(-5.5, 9, 73), np.linspace(-8, 8, 81))
COARSE = Grid(np.linspace(-4.5, 6.5, 17), np.linspace(-6, 6, 21))


def _stretched(u: Array) -> Array:
    return np.asarray(_STRAIGHT * np.sinh(u / _STRAIGHT))


@record
class Tabulated:
    """Distributions, one a row, each of a value centre + width·stretched(u)."""

    centre: Array
    width: Array
    u: Array
    density: Array
    cumulative: Array

    @classmethod
    def of(cls, centre: Array, width: Array, u: Array, log_density: Array) -> tuple["Tabulated", Array]:
        """Also gives the logarithm of each row's integral."""
        logs = np.fmax(log_density, _NOTHING) + np.log(np.cosh(u / _STRAIGHT))
        peak, step = logs.max(axis=1), u[1] - u[0]
        density = np.exp(logs - peak[:, None])
        # The trapezoid rule, with the first term of Euler and Maclaurin.
        cumulative = step * (np.cumsum(density, axis=1) - density / 2 - np.gradient(density, axis=1) / 12)
        cumulative -= cumulative[:, :1]
        total = cumulative[:, -1:]
        return cls(centre, width, u, density / total, cumulative / total), peak + np.log(total[:, 0] * width)

    @classmethod
    def joined(cls, parts: Sequence["Tabulated"]) -> "Tabulated":
        def rows(name: str) -> Array:
            return np.concatenate([getattr(part, name) for part in parts])

        return cls(rows("centre"), rows("width"), parts[0].u, rows("density"), rows("cumulative"))

    def cdf(self, values: "Array | float") -> Array:
        """Of each row at its own value, by cubic Hermite interpolation."""
        step, rows = self.u[1] - self.u[0], np.arange(len(self.centre))
        u = _STRAIGHT * np.arcsinh((values - self.centre) / self.width / _STRAIGHT)
        place = np.minimum(np.fmax((u - self.u[0]) / step, 0), len(self.u) - 1)
        left = np.minimum(place.astype(np.intp), len(self.u) - 2)
        t = place - left
        start, end = self.cumulative[rows, left], self.cumulative[rows, left + 1]
        bulge = (1 - t) * self.density[rows, left] - t * self.density[rows, left + 1]
        return np.asarray(start + (end - start) * t * t * (3 - 2 * t) + step * t * (1 - t) * bulge)

    def quantile(self, rows: np.ndarray, chances: Array) -> Array:
        """Of these rows, roughly."""
        cumulative = self.cumulative[rows]
        right = np.clip((cumulative < chances[:, None]).sum(axis=1), 1, len(self.u) - 1)
        start, end = (cumulative[np.arange(len(rows)), side] for side in (right - 1, right))
        u = self.u[right] - (self.u[1] - self.u[0]) * (end - chances) / np.maximum(end - start, 1e-300)
        return np.asarray(self.centre[rows] + self.width[rows] * _stretched(u))


@record
class Lines:
    """Weighted rows, each an origin and a σ with the distribution of μ given them."""

    origin: Array
    sigma: Array
    weight: Array
    mu: Tabulated
    log_sigma: Tabulated | None
    """Its distribution at each origin, unless it is fixed."""
    origin_weight: Array

    def chance_below(self, mu: "Array | float") -> float:
        """That μ lies below this value, which may differ from row to row."""
        return float(self.weight @ self.mu.cdf(mu))

    def draw(self, random: np.random.Generator, count: int) -> tuple[Array, Array, Array]:
        """The origins, μ and σ of so many lines."""
        rows = random.choice(len(self.weight), count, p=self.weight)
        return self.origin[rows], self.mu.quantile(rows, random.random(count)), self.sigma[rows]


def lines_about(fits: Sequence[Fit], log_weights: Sequence[float], grid: Grid, even_in_sigma: bool = False) -> Lines:
    """`fits` are the maxima at one origin or more. With `even_in_sigma`, the measure is dμ·dσ/(1 + σ)."""
    sigmas, weights, mus, log_sigmas, log_masses = [], [], [], [], []
    for fit in fits:
        sigma = np.array([fit.sigma])
        if not fit.fixed_sigma:
            sigma = fit.sigma * np.exp(min(fit.log_sigma_error, 1.0) * _stretched(grid.for_log_sigma))
        mu, log_mass = _mu_given_sigma(fit, sigma, grid.for_mu)
        if even_in_sigma:
            log_mass += np.log(sigma / (1 + sigma))
        weight = np.ones(1)
        if not fit.fixed_sigma:
            centre, width = np.log([fit.sigma]), np.array([min(fit.log_sigma_error, 1.0)])
            log_sigma, log_mass = Tabulated.of(centre, width, grid.for_log_sigma, log_mass[None])
            weight = log_sigma.density[0] / log_sigma.density.sum()
            log_sigmas.append(log_sigma)
        sigmas.append(sigma)
        weights.append(weight)
        mus.append(mu)
        log_masses.append(log_mass[0])
    logs = np.add(log_masses, log_weights)
    shares = np.exp(logs - np.logaddexp.reduce(logs))
    shares /= shares.sum()
    return Lines(
        origin=np.repeat([fit.origin for fit in fits], len(sigmas[0])),
        sigma=np.concatenate(sigmas),
        weight=(np.array(weights) * shares[:, None]).ravel(),
        mu=Tabulated.joined(mus),
        log_sigma=Tabulated.joined(log_sigmas) if log_sigmas else None,
        origin_weight=shares,
    )


def _mu_given_sigma(fit: Fit, sigma: Array, u: Array) -> tuple[Tabulated, Array]:
    """Also gives the logarithm of the likelihood's integral over μ, for each σ."""
    in_y = transformed(fit.distribution, fit.data, fit.origin)
    loglik = loglik_in_mu(fit.distribution.standard, in_y, sigma)
    narrowest = sigma / (4 * np.sqrt(in_y.n))
    mode = peak_in_mu(loglik, in_y, sigma, narrowest)
    step = sigma / np.sqrt(in_y.failures)
    before, at, after = loglik(np.stack([mode - step, mode, mode + step], axis=1)).T
    with np.errstate(all="ignore"):
        width = np.fmin(step / np.sqrt(2 * at - before - after), _WIDEST * sigma)
    width = np.maximum(width, narrowest)
    return Tabulated.of(mode, width, u, loglik(mode[:, None] + width[:, None] * _stretched(u)))
