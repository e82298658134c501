"""A long sample is fitted through its condensed form. The answers must be those of all its rows."""

import numpy as np
import pytest
from scipy import optimize, stats

from abaques.stats.data.life_data import LifeData
from abaques.stats.distributions.families import LOGNORMAL, WEIBULL
from abaques.stats.estimate import Confidence
from abaques.stats.inference.estimation.fitting import fit_line
from abaques.stats.models.analysis.series import Request, analyse
from abaques.stats.nonparametric.positions import plotting_points

ROWS = 40_000
NINETY = Confidence(0.9, "two")


def with_suspensions(seed):
    random = np.random.default_rng(seed)
    lives, stops = 100 * random.weibull(1.5, ROWS), random.uniform(0, 200, ROWS)
    ages = np.minimum(lives, stops)
    return LifeData(ages, np.where(lives <= stops, ages, np.inf), np.ones(ROWS))


def test_the_weibull_shape_solves_the_likelihood_equation_of_every_row():
    data = with_suspensions(1)
    x = data.lower

    def score(shape):
        return 1 / shape + np.log(x[data.exact]).mean() - (x**shape @ np.log(x)) / np.sum(x**shape)

    shape = optimize.brentq(score, 1, 2, xtol=1e-14)
    scale = (np.sum(x**shape) / data.failures) ** (1 / shape)
    fitted = stats.weibull_min(shape, scale=scale)
    fit = fit_line(WEIBULL, data)
    assert (1 / fit.sigma, np.exp(fit.mu)) == pytest.approx((shape, scale), rel=1e-9)
    loglik = fitted.logpdf(x[data.exact]).sum() + fitted.logsf(x[~data.exact]).sum()
    assert fit.loglik == pytest.approx(loglik, abs=1e-6)


def test_a_gap_and_an_outlier_do_not_mislead_the_condensed_form():
    random = np.random.default_rng(2)
    logs = np.concatenate([random.normal(0, 1e-3, ROWS // 3), random.normal(9, 1e-3, ROWS), [40]])
    fit = fit_line(LOGNORMAL, LifeData(np.exp(logs), np.exp(logs), np.ones(len(logs))))
    assert (fit.mu, fit.sigma) == pytest.approx((logs.mean(), logs.std()), rel=1e-9)
    assert fit.log_sigma_error == pytest.approx((2 * len(logs)) ** -0.5, rel=1e-6)


def in_intervals(rows, seed):
    random = np.random.default_rng(seed)
    lives, step = 100 * random.weibull(2, rows), random.uniform(5, 40, rows)
    lower = np.floor(lives / step) * step
    return LifeData(lower, lower + step, np.ones(rows))


def scipys_loglik(data, shape, scale, threshold=0.0):
    line = stats.weibull_min(shape, threshold, scale)
    exact, vague = data.rows(data.exact), data.rows(~data.exact)
    unseen = 0 if data.entry is None else line.logsf(data.entry).sum()
    return line.logpdf(exact.lower).sum() + np.log(line.sf(vague.lower) - line.sf(vague.upper)).sum() - unseen


def entering_late(rows, seed):
    random = np.random.default_rng(seed)
    entry = random.uniform(1, 80, rows)
    lives, stops = np.hypot(entry, 100 * random.weibull(2, rows)), entry + 2
    return LifeData(np.minimum(lives, stops), np.where(lives <= stops, lives, np.inf), np.ones(rows), entry=entry)


@pytest.mark.parametrize("data", [in_intervals(6000, 3), entering_late(6000, 4)], ids=["intervals", "late entry"])
def test_likelihood_bounds_stand_where_the_profile_of_every_row_has_fallen(data):
    series = analyse(data, Request(WEIBULL, NINETY, bounds="likelihood")).series
    shape, scale = series.parameters["shape"], series.parameters["scale"]
    assert series.loglik == pytest.approx(scipys_loglik(data, shape.estimate, scale.estimate), abs=1e-6)
    for end in (shape.lower, shape.upper):
        best = optimize.minimize_scalar(lambda eta, end=end: -scipys_loglik(data, end, eta), bounds=(50, 250))
        assert 2 * (series.loglik + best.fun) == pytest.approx(stats.chi2.ppf(0.9, 1), abs=0.005)


def test_an_estimated_threshold_is_the_peak_for_every_row():
    x = 50 + 100 * np.random.default_rng(5).weibull(2.5, 6000)
    data = LifeData(x, x, np.ones(len(x)))
    found = analyse(data, Request(WEIBULL, NINETY, bounds="none", threshold="auto")).series.parameters
    start = [found[name].estimate for name in ("shape", "scale", "threshold")]
    best = optimize.minimize(lambda each: -scipys_loglik(data, *each), start, method="Nelder-Mead")
    assert start == pytest.approx(best.x, rel=1e-4)


def test_a_mixture_reports_the_likelihood_of_every_row():
    random = np.random.default_rng(6)
    x = np.concatenate([10 * random.weibull(1.5, 2000), 100 * random.weibull(4, 4000)])
    series = analyse(LifeData(x, x, np.ones(len(x))), Request(WEIBULL, NINETY, population="two")).series
    density = 0
    for part in series.components:
        shape, scale = (part.parameters[name].estimate for name in ("shape", "scale"))
        density += part.weight.estimate * stats.weibull_min.pdf(x, shape, scale=scale)
    assert series.loglik == pytest.approx(np.log(density).sum(), abs=1e-6)


def test_median_ranks_are_those_of_the_beta_distribution():
    x = np.arange(1.0, 50_001)
    points = plotting_points(LifeData(x, x, np.ones(len(x))), "median")
    ranks = np.array([1, 19_999, 20_001, 25_000, 50_000])
    assert points.probability[ranks - 1] == pytest.approx(stats.beta.median(ranks, 50_001 - ranks), rel=1e-9)


def test_joined_stretches_keep_turnbulls_points_on_the_steps_of_the_sample():
    lives = np.sort(np.random.default_rng(7).exponential(size=210_000))
    points = plotting_points(LifeData(np.append(0, lives[:-1]), lives, np.ones(len(lives))), "benard")
    assert len(points) < 10_000
    assert points.probability == pytest.approx(np.searchsorted(lives, points.x, side="right") / len(lives))
