"""With a few failures in a fleet, each likelihood bound stands where an independent profile has fallen by χ²."""

import numpy as np
import pytest
from scipy import optimize, special, stats

from abaques.stats.data.life_data import LifeData
from abaques.stats.distributions.families import LOGNORMAL, WEIBULL
from abaques.stats.estimate import Confidence
from abaques.stats.models.analysis.series import Request, analyse

LOG_SIGMAS = np.linspace(-6, 6, 241)


def fleet(seed):
    """Three to five failures, among up to a million units that are still running."""
    random = np.random.default_rng(seed)
    failures = 1000 * random.random(random.integers(3, 6)) ** (1 / random.uniform(0.4, 3))
    ages, units = random.uniform(500, 1500, 4), np.round(10 ** random.uniform(1, 5.5) * random.uniform(0.5, 1, 4))
    upper = np.append(failures, np.full(4, np.inf))
    return LifeData(np.append(failures, ages), upper, np.append(np.ones(len(failures)), units))


def loglik(distribution, data, mu, sigma):
    sigma = np.asarray(sigma)[..., None]
    z = (np.log(data.lower) - np.asarray(mu)[..., None]) / sigma
    with np.errstate(over="ignore"):
        if distribution is WEIBULL:
            density, survival = z - np.exp(z), -np.exp(z)
        else:
            density, survival = -z * z / 2 - np.log(2 * np.pi) / 2, special.log_ndtr(-z)
        return np.where(data.exact, density - np.log(sigma * data.lower), survival) @ data.count


def profile(distribution, data, log_life, above_mu):
    """The greatest log-likelihood of the lines on which μ + above_mu(σ) is this."""

    def fall(log_sigma):
        sigma = np.exp(log_sigma)
        return np.minimum(-loglik(distribution, data, log_life - above_mu(sigma), sigma), 1e100)

    best = LOG_SIGMAS[fall(LOG_SIGMAS).argmin()]
    return -optimize.minimize_scalar(fall, bounds=(best - 0.05, best + 0.05), options={"xatol": 1e-9}).fun


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("distribution", [WEIBULL, LOGNORMAL], ids=lambda each: each.name)
def test_the_deviance_at_each_bound_on_a_life_is_the_chi_squared_point(distribution, seed):
    data, level = fleet(seed), (0.8, 0.88, 0.9, 0.95)[seed % 4]
    series = analyse(data, Request(distribution, Confidence(level, "two"), bounds="likelihood")).series
    standard = stats.gumbel_l if distribution is WEIBULL else stats.norm
    figures = [
        (series.mean_bounds, lambda sigma: special.gammaln(1 + sigma) if distribution is WEIBULL else sigma**2 / 2),
        (series.quantiles["10%"], lambda sigma: sigma * standard.ppf(0.1)),
        (series.quantiles["50%"], lambda sigma: sigma * standard.ppf(0.5)),
    ]
    assert series.mean_bounds.lower is not None
    for figure, above_mu in figures:
        for end in filter(None, (figure.lower, figure.upper)):  # one may pass the largest float
            deviance = 2 * (series.loglik - profile(distribution, data, np.log(end), above_mu))
            assert deviance == pytest.approx(stats.chi2.ppf(level, 1), abs=1e-3)


@pytest.mark.parametrize("seed", range(8))
def test_the_calibrated_lower_bound_on_the_mean_falls_as_the_confidence_rises(seed):
    requests = [Request(WEIBULL, Confidence(level, "two"), bounds="calibrated") for level in (0.85, 0.88, 0.9, 0.95)]
    bounds = [analyse(fleet(seed), request).series.mean_bounds.lower for request in requests]
    assert (np.diff(bounds) < 0).all()
