import math

import numpy as np
import pytest
from accelerated_coverage import USE, fits, truth
from scipy import optimize, special, stats
from sheets import DATA

import abaques
from abaques.stats.distributions.families import WEIBULL
from abaques.stats.estimate import Confidence
from abaques.stats.models.accelerated.model import RegressionModel

TABLE = np.genfromtxt(DATA / "insulation.csv", delimiter=",", skip_header=1, dtype="f8,U8,f8", encoding="utf-8")
TIME, FAILED = TABLE["f0"], TABLE["f1"] == "failed"
X = 1e4 * (1 / (TABLE["f2"] + 273.15) - 1 / 403.15)  # 0 at use
DROP = stats.chi2.ppf(0.9, 1) / 2


def weibull_loglik(mu, slope, sigma):
    z = (np.log(TIME) - mu - slope * X) / sigma
    return (FAILED * (z - np.log(sigma * TIME)) - np.exp(z)).sum()


def greatest(loglik, start):
    return -optimize.minimize(lambda p: -loglik(*p), start, method="Nelder-Mead", tol=1e-9).fun


@pytest.fixture(scope="module")
def result():
    return abaques.alt_fit(DATA / "insulation.csv", law="arrhenius", use=130, bounds="likelihood", at=9000).result


@pytest.mark.parametrize("side", ["lower", "upper"])
def test_each_likelihood_bound_is_where_an_independent_profile_has_dropped(result, side):
    b10, mean = getattr(result.quantiles["10%"], side), getattr(result.mean_life, side)
    reliability = getattr(result.at[0].reliability, side)
    locations = [
        lambda sigma: math.log(b10) - sigma * math.log(-math.log(0.9)),
        lambda sigma: math.log(mean) - special.gammaln(1 + sigma),
        lambda sigma: math.log(9000) - sigma * math.log(-math.log(reliability)),
    ]
    heights = [greatest(lambda b, s, mu=mu: weibull_loglik(mu(s), b, s), [0.9, 0.35]) for mu in locations]
    sigma, slope = (getattr(result.parameters[name], side) for name in ("sigma", "slope"))
    heights.append(greatest(lambda mu, b: weibull_loglik(mu, b, sigma), [10, 0.9]))
    heights.append(greatest(lambda mu, s: weibull_loglik(mu, slope / 1e4, s), [10, 0.35]))
    assert heights == pytest.approx([result.loglik - DROP] * 5, abs=1e-5)
    assert result.mean_life.lower < result.mean_life.estimate < result.mean_life.upper


def test_the_lognormal_mean_and_reliability_have_the_delta_method_bounds_of_least_squares():
    time, volts = np.loadtxt(DATA / "breakdown.csv", delimiter=",", skiprows=1).T
    x, y, n = np.log(volts / 22), np.log(time), len(time)
    line = stats.linregress(x, y)
    sigma = (y - line.intercept - line.slope * x).std()
    variance, deviate = line.intercept_stderr**2 * (n - 2) / n, stats.norm.ppf(0.9)
    result = abaques.alt_fit(
        DATA / "breakdown.csv", law="inverse-power", use=22, distribution="lognormal", at=500, sided="lower"
    ).result
    log_mean = line.intercept + sigma**2 / 2
    assert result.mean_life.estimate == pytest.approx(math.exp(log_mean))
    assert math.log(result.mean_life.lower) == pytest.approx(log_mean - deviate * (variance + sigma**4 / 2 / n) ** 0.5)
    z = (math.log(500) - line.intercept) / sigma
    worst = z + deviate * math.sqrt(variance / sigma**2 + z**2 / (2 * n))
    (at,) = result.at
    assert (at.reliability.estimate, at.reliability.lower) == pytest.approx(stats.norm.sf([z, worst]))
    assert (at.probability.lower, at.probability.upper) == (None, pytest.approx(stats.norm.cdf(worst)))


def test_the_exponential_mean_at_a_tested_level_has_the_bounds_of_that_sample():
    table = {"time": [50, 120, 310, 5, 9, 30], "stress": [1, 1, 1, 2, 2, 2]}
    mean = abaques.alt_fit(table, use=1, distribution="exponential", bounds="likelihood").result.mean_life
    assert mean.estimate == pytest.approx(160)
    assert [3 * (160 / end - 1 - math.log(160 / end)) for end in (mean.lower, mean.upper)] == pytest.approx([DROP] * 2)


def test_likelihood_bounds_on_the_b10_life_cover_it_in_simulated_tests():
    true = truth(WEIBULL, USE).ppf(0.1)
    found = [
        RegressionModel(fit, Confidence(0.8, "two"), "likelihood").quantile([USE], 0.1)
        for fit in fits(WEIBULL, 20, 300, 150)
    ]
    assert np.mean([each.lower < true < each.upper for each in found]) == pytest.approx(0.8, abs=0.08)
