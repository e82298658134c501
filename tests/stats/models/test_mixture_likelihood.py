"""Mixtures with every kind of row, against the likelihood written with scipy."""

import numpy as np
import pytest
from scipy import optimize, special, stats

import abaques
from abaques.stats.data.life_data import LifeData
from abaques.stats.distributions.families import WEIBULL
from abaques.stats.inference.estimation.fitting import fit_line
from abaques.stats.models.mixtures import predictive_draws
from abaques.stats.models.mixtures.likelihood import fit_mixture

KINDS = [("two", None), ("two", 2.0), ("limited", None), ("limited", 2.0)]


def sample(population):
    random = np.random.default_rng(3)
    life = np.where(random.random(44) < 0.45, 30, 400 if population == "two" else 1e9) * random.weibull(2, 44)
    lower, upper = np.minimum(life, 500), np.where(life < 500, life, np.inf)
    lower[life < 10], upper[life < 10] = -np.inf, 10
    between = (life > 25) & (life < 35)
    lower[between], upper[between] = 25, 35
    return LifeData(lower, upper, np.ones(44))


def loglik(data, lines, weight):
    """`lines` are each population's shape and scale."""
    parts = list(zip((weight, 1 - weight), (stats.weibull_min(c, scale=scale) for c, scale in lines), strict=False))
    lower, upper = (sum(share * each.cdf(ends) for share, each in parts) for ends in (data.lower, data.upper))
    density = sum(share * each.pdf(data.lower) for share, each in parts)
    return np.log(np.select([data.exact, data.suspended], [density, 1 - lower], upper - lower)).sum()


def surface_of(population, shape):
    return fit_mixture(fit_line(WEIBULL, sample(population), sigma=shape and 1 / shape), population)


def as_scipy(surface, theta):
    return [(1 / sigma, np.exp(mu)) for mu, sigma in surface.lines(theta)], special.expit(theta[-1])


@pytest.mark.parametrize(("population", "shape"), KINDS)
def test_the_fit_is_a_maximum_and_its_derivatives_are_right(population, shape):
    data, surface = sample(population), surface_of(population, shape)

    def outside(theta):
        return loglik(data, *as_scipy(surface, theta))

    assert optimize.minimize(lambda theta: -outside(theta), surface.theta_hat).x == pytest.approx(
        surface.theta_hat, abs=1e-3
    )
    theta = surface.theta_hat + 0.05
    value, gradient, hessian = surface(theta)
    assert value - surface(surface.theta_hat)[0] == pytest.approx(outside(theta) - outside(surface.theta_hat))
    assert gradient == pytest.approx(optimize.approx_fprime(theta, outside, 1e-7), abs=1e-3)
    assert hessian == pytest.approx(optimize.approx_fprime(theta, lambda at: surface(at)[1], 1e-7), abs=1e-3)


@pytest.mark.parametrize(("population", "shape"), KINDS)
def test_the_chains_of_a_forecast_follow_the_likelihood_times_their_measure(population, shape):
    data, surface = sample(population), surface_of(population, shape)
    walk = predictive_draws._ChainTarget(surface)
    states = walk.starts(surface.theta_hat, 5, np.random.default_rng(1))
    expected = []
    for state, theta in zip(states, walk.thetas(states), strict=True):
        lines, weight = as_scipy(surface, theta)
        shapes, scales = np.transpose(lines)
        last, first = shapes * np.log(500 / scales), shapes * np.log(10 / scales)
        measure = weight * (1 - weight) * stats.norm(0, 2).pdf(np.log(shapes * surface.coordinates.spread)).prod()
        if population == "limited":
            measure *= stats.gumbel_l.cdf(last[0])
        else:
            measure *= stats.cauchy(0, 10).pdf(np.minimum(last, 0) + np.maximum(first, 0)).prod()
        expected.append(loglik(data, lines, weight) + np.log(measure))
        own, jacobian = walk._state_and_jacobian(theta)
        assert own == pytest.approx(state)
        assert jacobian == pytest.approx(optimize.approx_fprime(state, lambda at: walk.thetas(at[None])[0]), abs=1e-4)
    assert np.diff(walk.log_density(states)) == pytest.approx(np.diff(expected), abs=1e-4)


def test_the_chains_draw_a_well_known_fraction_from_its_beta_distribution():
    failures = stats.weibull_min(2, scale=30).ppf((np.arange(20) + 0.5) / 20)
    data = LifeData(np.append(failures, 500), np.append(failures, np.inf), np.append(np.ones(20), 30))
    thetas = predictive_draws.draw_mixtures(fit_mixture(fit_line(WEIBULL, data), "limited"), np.random.default_rng(1))
    levels = [0.05, 0.5, 0.95]
    assert np.quantile(special.expit(thetas[:, -1]), levels) == pytest.approx(stats.beta(21, 31).ppf(levels), abs=0.012)
    assert len(np.unique(thetas[:, -1])) > 0.6 * len(thetas)


def test_a_mixtures_moments_are_those_of_its_density():
    data = sample("two")
    series = abaques.weibull({"lower": data.lower, "upper": data.upper}, population="two", bounds="none").result.series[
        0
    ]
    moments = np.zeros(2)
    for each in series.components:
        model = stats.weibull_min(each.parameters["shape"].estimate, scale=each.parameters["scale"].estimate)
        moments += each.weight.estimate * np.array([model.moment(1), model.moment(2)])
    assert (series.mean, series.sd) == pytest.approx((moments[0], np.sqrt(moments[1] - moments[0] ** 2)))


@pytest.mark.parametrize(("early", "is_a_population"), [([1.0, 1.01], False), ([1, 1.6, 2.5], True)])
def test_a_population_takes_three_values(early, is_a_population):
    lives = [*early, *stats.weibull_min(4, scale=100).ppf((np.arange(30) + 0.5) / 30)]
    try:
        weight = abaques.weibull(lives, population="two", bounds="none").result.series[0].components[0].weight.estimate
    except abaques.AbaquesError:
        weight = None
    assert (weight == pytest.approx(len(early) / len(lives), rel=0.01)) == is_a_population


def test_the_bounds_of_a_weak_mixture_rise_with_age_and_stay_clear_of_spikes():
    """Two close failures could pass for a population, at which the likelihood has no bound."""
    failures = [500, 1100, 1200, 1650, 2100, 2100, 2110, 3000, 3500, 4500, 6000, 8800]
    options = {"suspensions": np.linspace(1600, 11000, 58), "population": "two", "at": range(2000, 12001, 1000)}
    series = abaques.weibull(failures, **options).result.series[0]
    for end in ("lower", "upper"):
        assert np.diff([getattr(each.probability, end) for each in series.at]).min() > 0
    assert series.quantiles["50%"].upper is None
