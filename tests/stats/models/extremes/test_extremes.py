import math

import numpy as np
import pytest
from scipy import optimize, stats

import abaques
from abaques import AbaquesError


def sample(xi, n=50, seed=1):
    return stats.genextreme.rvs(-xi, 100, 30, size=n, random_state=seed)


def fitted(series):
    """As scipy has it, whose c is −ξ."""
    mu, sigma, xi = (series.parameters[name].estimate for name in ("mu", "sigma", "xi"))
    return stats.genextreme(-xi, mu, sigma)


def l_moments(distribution):
    """λ₁, λ₂ and τ₃, by their definition as integrals."""
    weights = (lambda f: 1, lambda f: 2 * f - 1, lambda f: 6 * f * f - 6 * f + 1)
    nodes, spacing = np.polynomial.legendre.leggauss(400)
    angle = np.pi / 4 * (nodes + 1)
    f, df = np.sin(angle) ** 2, np.sin(2 * angle) * np.pi / 4 * spacing
    first, second, third = (np.sum(distribution.ppf(f) * weight(f) * df) for weight in weights)
    return first, second, third / second


@pytest.mark.parametrize("xi", [-0.3, 0, 0.15, 0.6])
def test_the_gev_is_scipys_maximum(xi):
    x = sample(xi)
    series = abaques.gev(x, bounds="none", at=[170]).result.series[0]
    ours, theirs = fitted(series), stats.genextreme(*stats.genextreme.fit(x, -xi, loc=100, scale=30))
    assert series.loglik == pytest.approx(ours.logpdf(x).sum())
    assert series.loglik >= theirs.logpdf(x).sum() - 1e-8
    assert series.return_levels["100"].estimate == pytest.approx(theirs.isf(0.01), rel=1e-3)
    assert series.at[0].return_period.estimate == pytest.approx(1 / ours.sf(170))
    assert series.mean == pytest.approx(ours.mean())


def test_censored_floods_count_as_in_scipy():
    x = sample(0.1)
    low, high = x < 85, x > 190
    rows = {"lower": np.where(low, -np.inf, np.minimum(x, 190)), "upper": np.where(high, np.inf, np.maximum(x, 85))}
    series = abaques.gev(rows).result.series[0]
    censored = stats.CensoredData(x[~low & ~high], left=[85] * low.sum(), right=[190] * high.sum())
    theirs = stats.genextreme(*stats.genextreme.fit(censored, -0.1, loc=100, scale=30))
    assert series.return_levels["50"].estimate == pytest.approx(theirs.isf(0.02), rel=1e-3)


@pytest.mark.parametrize(("xi", "n", "seed"), [(0.1, 50, 1), (0.3, 30, 2), (0.4, 25, 4)])
def test_profile_bounds_on_a_level_lie_where_the_likelihood_has_fallen_far_enough(xi, n, seed):
    x = sample(xi, n, seed)
    series = abaques.gev(x, bounds="likelihood").result.series[0]
    for level in (series.return_levels["100"].lower, series.return_levels["100"].upper):

        def misfit(theta, level=level):
            xi, mu = theta
            sigma = (level - mu) * xi / ((-math.log(0.99)) ** -xi - 1)
            return stats.genextreme.nnlf((-xi, mu, sigma), x)

        best = optimize.minimize(misfit, [0.1, 100], method="Nelder-Mead")
        assert 2 * (series.loglik + best.fun) == pytest.approx(stats.chi2.ppf(0.9, 1), abs=2e-3)


@pytest.mark.parametrize("options", [{}, {"method": "l-moments"}, {"bounds": "likelihood"}])
def test_the_bounds_on_a_period_agree_with_those_on_its_level(options):
    x = sample(0.1)
    upper = abaques.gev(x, **options).result.series[0].return_levels["50"].upper
    period = abaques.gev(x, at=[upper], **options).result.series[0].at[0].return_period
    assert period.lower == pytest.approx(50, rel=0.01)


@pytest.mark.parametrize("ties", [False, True])
def test_l_moments_are_matched(ties):
    x = sample(0.1).round(-1 if ties else 9)
    expected = stats.lmoment(x, order=[1, 2, 3])
    assert l_moments(fitted(abaques.gev(x, method="l-moments").result.series[0])) == pytest.approx(expected, rel=1e-3)
    line = abaques.gumbel(x, method="l-moments").result.series[0].parameters
    assert line["sigma"].estimate == pytest.approx(expected[1] / math.log(2))
    assert line["mu"].estimate == pytest.approx(expected[0] - np.euler_gamma * expected[1] / math.log(2))


def test_moments_are_matched():
    x = sample(0.1)
    mean, variance, skewness = fitted(abaques.gev(x, method="moments").result.series[0]).stats("mvs")
    assert (mean, variance, skewness) == pytest.approx((x.mean(), x.var(ddof=1), stats.skew(x, bias=False)))
    series = abaques.gumbel(x, method="moments").result.series[0]
    assert (series.mean, series.sd) == pytest.approx((x.mean(), x.std(ddof=1)))


@pytest.mark.parametrize("n", [12, 1000])
def test_the_bootstrap_of_normal_moments_gives_students_interval(n):
    x = np.random.default_rng(2).normal(10, 2, n)
    mean = abaques.normal(x, method="moments").result.series[0].parameters["mean"]
    exact = stats.ttest_1samp(x, 0).confidence_interval(0.9)
    assert (mean.lower, mean.upper) == pytest.approx(exact, abs=0.04 * (exact.high - exact.low))


@pytest.mark.parametrize("method", ["mle", "l-moments", "moments"])
def test_minima_mirror_maxima(method):
    x = sample(0.1)
    of_maxima = abaques.gev(x, method=method).result.series[0]
    of_minima = abaques.gev(-x, method=method, tail="min").result.series[0]
    assert of_minima.parameters["xi"].estimate == pytest.approx(of_maxima.parameters["xi"].estimate, abs=1e-6)
    high, low = of_maxima.return_levels["10"], of_minima.return_levels["10"]
    assert (-low.estimate, -low.upper, -low.lower) == pytest.approx((high.estimate, high.lower, high.upper), rel=0.02)


def test_two_populations_of_floods_do_not_fit():
    x = np.concatenate([sample(0, 60), 400 + sample(0, 60, seed=2)])
    assert abaques.gev(x, bounds="none").result.series[0].goodness.rejected


@pytest.mark.parametrize(("name", "offset"), [("gringorten", 0.44), ("cunnane", 0.4)])
def test_the_hydrologists_positions(name, offset):
    x = sample(0, 9)
    points = abaques.gumbel(x, positions=name).result.series[0].points
    assert points.probability == pytest.approx(stats.mstats.plotting_positions(np.sort(x), offset, offset).data)


def test_too_short_a_record_is_refused():
    with pytest.raises(AbaquesError, match="abaques gumbel"):
        abaques.gev([3, 5, 9])
