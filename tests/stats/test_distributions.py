"""One conformance test for every distribution, and for two more that are declared here as a contributor would."""

import math

import numpy as np
import pytest
from scipy import optimize, stats

import scales
from abaques import catalogue
from abaques.charts.probability_papers.compare import straight_line_papers
from abaques.charts.probability_papers.fitting.chart import probability_chart
from abaques.charts.probability_papers.paper import Paper, ParameterSymbol
from abaques.drawing.axes.axis import Axis
from abaques.stats.distributions.distribution import SCALE, SHAPE, LogDistribution, Names, Parameter
from abaques.stats.distributions.families import DISTRIBUTIONS
from abaques.stats.distributions.standard import LARGEST_EXTREME, SMALLEST_EXTREME

ROOT_TWO = math.sqrt(2)
RAYLEIGH = LogDistribution(
    "rayleigh",
    lambda: Names("Rayleigh"),
    SMALLEST_EXTREME,
    {"sigma": Parameter("mu", lambda mu: math.exp(mu) / ROOT_TWO, lambda sigma: math.log(ROOT_TWO * sigma))},
    sigma=0.5,
    log_moment=lambda sigma: math.lgamma(1 + sigma),
)
FRECHET = LogDistribution(
    "frechet",
    lambda: Names("Fréchet"),
    LARGEST_EXTREME,
    {"shape": SHAPE, "scale": SCALE},
    log_moment=lambda sigma: math.lgamma(1 - sigma) if sigma < 1 else math.inf,
)

# For each distribution: some values of its parameters, and scipy's distribution as a function of them.
TRUTHS = {
    "weibull": ((1.7, 40), lambda shape, scale: stats.weibull_min(shape, scale=scale)),
    "lognormal": ((3, 0.6), lambda mu, sigma: stats.lognorm(sigma, scale=math.exp(mu))),
    "normal": ((50, 7), stats.norm),
    "exponential": ((30,), lambda mean: stats.expon(scale=mean)),
    "loglogistic": ((3, 0.3), lambda mu, sigma: stats.fisk(1 / sigma, scale=math.exp(mu))),
    "gumbel": ((50, 7), stats.gumbel_r),
    "gumbel-min": ((50, 7), stats.gumbel_l),
    "pareto": ((3.5, 10), lambda alpha, minimum: stats.pareto(alpha, scale=minimum)),
    "rayleigh": ((3,), lambda sigma: stats.rayleigh(scale=sigma)),
    "frechet": ((4, 20), lambda shape, scale: stats.invweibull(shape, scale=scale)),
}


def plain_paper(distribution):
    x, y = Axis(scales.log, 1, 1000, "x"), Axis(distribution.standard.quantile, 0.001, 0.999, "F")
    return Paper(
        distribution, "Paper", "Plot.", x, y, {name: ParameterSymbol(name) for name in distribution.parameters}
    )


PAPERS = {paper.distribution.name: paper for paper in [*straight_line_papers(), *map(plain_paper, (RAYLEIGH, FRECHET))]}
pytestmark = pytest.mark.parametrize("name", PAPERS)


def chart(name, data=None, **options):
    defaults = catalogue.declaration("exponential").read(options)
    del defaults["data"]
    return probability_chart(PAPERS[name], data, defaults)


def truth(name):
    values, frozen = TRUTHS[name]
    return frozen(*values)


def estimates(series):
    return [parameter.estimate for parameter in series.parameters.values()]


def sample(name, n=14):
    return np.sort(truth(name).rvs(n, random_state=5))


def test_it_has_a_paper_and_an_outside_reference(name):
    assert set(DISTRIBUTIONS) <= set(PAPERS) == set(TRUTHS)
    assert list(PAPERS[name].symbols) == list(PAPERS[name].distribution.parameters)


@pytest.mark.parametrize("method", ["rrx", "rry"])
def test_a_regression_recovers_points_that_lie_on_the_line(name, method):
    exact = truth(name).ppf((np.arange(1, 10) - 0.3) / 9.4)
    series = chart(name, exact, method=method).result.series[0]
    assert estimates(series) == pytest.approx(TRUTHS[name][0])
    assert (series.mean, series.sd) == pytest.approx((truth(name).mean(), truth(name).std()))


def test_a_censored_fit_is_the_maximum_of_scipys_likelihood(name):
    failures, suspensions = sample(name)[:10], sample(name)[[4, 9, 11]]
    series = chart(name, failures, suspensions=suspensions).result.series[0]

    def loglik(values):
        frozen = TRUTHS[name][1](*values)
        return frozen.logpdf(failures).sum() + frozen.logsf(suspensions).sum()

    assert series.loglik == pytest.approx(loglik(estimates(series)))
    nearby = optimize.minimize(lambda values: -loglik(values), estimates(series), method="Nelder-Mead")
    assert -nearby.fun < series.loglik + 1e-6


def test_likelihood_bounds_lie_where_scipys_profile_has_fallen_far_enough(name):
    series = chart(name, sample(name), bounds="likelihood").result.series[0]
    first, *others = estimates(series)
    bounds = next(iter(series.parameters.values()))

    def profile(value):
        def cost(rest):
            return -TRUTHS[name][1](value, *rest).logpdf(sample(name)).sum()

        return -optimize.minimize(cost, others, method="Nelder-Mead").fun if others else -cost([])

    assert bounds.lower < first < bounds.upper
    falls = [2 * (series.loglik - profile(end)) for end in (bounds.lower, bounds.upper)]
    assert falls == pytest.approx([stats.chi2.ppf(0.9, 1)] * 2, abs=1e-3)


@pytest.mark.parametrize("bounds", ["fisher", "calibrated"])
def test_every_kind_of_bounds_agrees_in_a_large_sample(name, bounds):
    def median(kind):
        found = chart(name, sample(name, 600), bounds=kind).result.series[0].quantiles["50%"]
        return np.array([found.lower, found.upper])

    assert median(bounds) == pytest.approx(median("likelihood"), abs=0.05 * np.ptp(median("likelihood")))


def test_a_reference_has_scipys_quantiles_and_probabilities(name):
    given = dict(zip(PAPERS[name].symbols, TRUTHS[name][0], strict=True))
    (reference,) = chart(name, reference=[given], at=[truth(name).ppf(0.8)]).result.references
    assert reference.quantiles["10%"] == pytest.approx(truth(name).ppf(0.1))
    assert reference.at[0].probability == pytest.approx(0.8)


def test_exceedance_gives_scipys_inverse_survival_function(name):
    series = chart(name, sample(name), exceedance=True, quantile=[0.02]).result.series[0]
    assert series.quantiles["2%"].estimate == pytest.approx(TRUTHS[name][1](*estimates(series)).isf(0.02))


def test_its_words_are_its_own(name):
    two_clusters = np.concatenate([np.linspace(20, 21, 30), np.linspace(60, 61, 30)])
    assert f"The {PAPERS[name].distribution.adjective} distribution does not fit" in chart(name, two_clusters).caption
    assert ("corrected for bias" in str(chart(name, sample(name)).result)) == (name == "weibull")
