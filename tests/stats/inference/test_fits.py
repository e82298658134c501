import math

import numpy as np
import pytest
from scipy import optimize, stats
from sheets import DATA, RELAYS

import abaques
from abaques import AbaquesError
from abaques.stats.data.life_data import LifeData
from abaques.stats.distributions import families
from abaques.stats.estimate import Confidence
from abaques.stats.models.analysis.series import Request, analyse

DISTRIBUTIONS = [
    (families.WEIBULL, lambda mu, sigma: stats.weibull_min(1 / sigma, scale=np.exp(mu))),
    (families.LOGNORMAL, lambda mu, sigma: stats.lognorm(sigma, scale=np.exp(mu))),
    (families.LOGLOGISTIC, lambda mu, sigma: stats.fisk(1 / sigma, scale=np.exp(mu))),
    (families.NORMAL_DISTRIBUTION, stats.norm),
    (families.GUMBEL_MAX, stats.gumbel_r),
    (families.GUMBEL_MIN, stats.gumbel_l),
]
each_distribution = pytest.mark.parametrize(
    ("distribution", "in_scipy"), DISTRIBUTIONS, ids=[distribution.name for distribution, _ in DISTRIBUTIONS]
)
NINETY = Confidence(0.9, "two")


def mixed_sample(seed):
    """Exact, suspended, left-censored and interval rows, with counts."""
    random = np.random.default_rng(seed)
    x, kind = 10 * random.weibull(3, 40), random.integers(0, 4, 40)
    lower = np.choose(kind, [x, 0.8 * x, np.full(40, -np.inf), 0.7 * x])
    return LifeData(lower, np.choose(kind, [x, np.full(40, np.inf), 1.2 * x, 1.3 * x]), random.integers(1, 4, 40) * 1.0)


def loglik(frozen, lives):
    exact = lives.exact
    between = np.log(frozen.cdf(lives.upper[~exact]) - frozen.cdf(lives.lower[~exact]))
    return lives.count[exact] @ frozen.logpdf(lives.lower[exact]) + lives.count[~exact] @ between


def estimates(series):
    return [
        value for e in (*series.parameters.values(), *series.quantiles.values()) for value in vars(e).values() if value
    ]


@each_distribution
def test_the_maximum_is_that_of_the_likelihood_written_with_scipy(distribution, in_scipy):
    lives = mixed_sample(1)
    found = analyse(lives, Request(distribution, NINETY))
    start = [found.model.fit.mu * 1.05, found.model.fit.sigma * 1.1]
    best = optimize.minimize(lambda p: -loglik(in_scipy(*p), lives), start, method="Nelder-Mead", tol=1e-10)
    assert [found.model.fit.mu, found.model.fit.sigma, found.series.loglik] == pytest.approx(
        [*best.x, -best.fun], rel=1e-6
    )
    frozen = in_scipy(*best.x)
    assert [found.series.mean, found.series.sd] == pytest.approx([frozen.mean(), frozen.std()], rel=1e-5)


@each_distribution
def test_likelihood_bounds_stand_where_the_profile_has_fallen_by_the_chi_squared_limit(distribution, in_scipy):
    lives = mixed_sample(2)
    found = analyse(lives, Request(distribution, NINETY, bounds="likelihood", at=[7.0]))
    sigma, b10, at = found.model.fit.sigma, found.series.quantiles["10%"], found.series.at[0].probability
    for x, p in ((b10.lower, 0.1), (b10.upper, 0.1), (7.0, at.lower), (7.0, at.upper)):
        y, z = float(distribution.line(x, 0)), float(distribution.standard.quantile(p))
        best = optimize.minimize_scalar(
            lambda s, y=y, z=z: -loglik(in_scipy(y - s * z, s), lives), bounds=(0.6 * sigma, 2 * sigma)
        )
        assert 2 * (found.series.loglik + best.fun) == pytest.approx(stats.chi2.ppf(0.9, 1), abs=1e-4)


def band_of(values, distribution, kind, failed):
    data = LifeData(values, values, np.ones(len(values)))
    return analyse(data, Request(distribution, NINETY, bounds=kind)).model.band(values, np.array(failed))


def test_the_fisher_band_of_a_normal_sample_has_its_closed_form():
    failed = [0.02, 0.5, 0.9]
    z = stats.norm.ppf(failed)
    reach = stats.norm.ppf(0.95) * np.sqrt((1 + z * z / 2) / 20)
    band = band_of(RELAYS, families.NORMAL_DISTRIBUTION, "fisher", failed)
    assert band.lower.x == pytest.approx(RELAYS.mean() + RELAYS.std() * (z - reach))
    assert band.upper.x == pytest.approx(RELAYS.mean() + RELAYS.std() * (z + reach))


def test_the_likelihood_band_stands_where_scipys_profile_has_fallen_by_the_limit():
    shape, _, scale = stats.weibull_min.fit(RELAYS, floc=0)
    top = stats.weibull_min(shape, scale=scale).logpdf(RELAYS).sum()
    for edge in band_of(RELAYS, families.WEIBULL, "likelihood", [0.02, 0.5, 0.9]):
        for x, failed in zip(*edge, strict=True):

            def deficit(shape, x=x, failed=failed):
                return top - stats.weibull_min.logpdf(RELAYS, shape, 0, x / stats.weibull_min.ppf(failed, shape)).sum()

            least = optimize.minimize_scalar(deficit, bounds=(1, 4)).fun
            assert 2 * least == pytest.approx(stats.chi2.ppf(0.9, 1), abs=2e-3)


def test_the_beta_binomial_band_is_the_spread_of_the_rank_that_the_line_gives():
    band = band_of(RELAYS, families.NORMAL_DISTRIBUTION, "ranks", [0.3, 0.5, 0.7])
    for edge, chance in zip(band, (0.95, 0.05), strict=True):
        rank = 0.3 + 20.4 * stats.norm(RELAYS.mean(), RELAYS.std()).cdf(edge.x)
        assert stats.beta(rank, 21 - rank).ppf(chance) == pytest.approx(edge.failed)


def test_fisher_bounds_of_a_complete_normal_sample_have_their_closed_form():
    series, u = abaques.normal(RELAYS).result.series[0], stats.norm.ppf(0.95)
    assert series.parameters["mean"].lower == pytest.approx(RELAYS.mean() - u * RELAYS.std() / math.sqrt(20))
    assert series.parameters["sd"].upper == pytest.approx(RELAYS.std() * math.exp(u / math.sqrt(40)))
    assert series.sample_sd == pytest.approx(RELAYS.std(ddof=1))


def test_beta_binomial_bounds_are_those_of_the_rank_on_the_line():
    series = abaques.weibull(RELAYS, bounds="ranks", at=[6]).result.series[0]
    at = series.at[0].probability
    rank = 0.3 + 20.4 * at.estimate
    assert [at.lower, at.upper] == pytest.approx(stats.beta(rank, 21 - rank).ppf([0.05, 0.95]))


@pytest.mark.parametrize(
    ("kind", "least", "most"), [("fisher", 0.85, 0.94), ("likelihood", 0.86, 0.94), ("ranks", 0.88, 1)]
)
def test_ninety_per_cent_bounds_cover_as_they_claim(kind, least, most):
    random, covered = np.random.default_rng(7), []
    for _ in range(300):
        times = 100 * random.weibull(2, 50)
        stop = np.inf if kind == "ranks" else 120
        lives = LifeData(np.minimum(times, stop), np.where(times < stop, times, np.inf), np.ones(50))
        series = analyse(lives, Request(families.WEIBULL, NINETY, bounds=kind)).series
        truths = [(series.quantiles["10%"], 100 * math.sqrt(-math.log(0.9))), (series.parameters["scale"], 100)]
        covered.append([e.lower < truth < e.upper for e, truth in [*truths, (series.parameters["shape"], 2)]])
    rates = np.mean(covered, axis=0)[: 2 if kind == "ranks" else 3]
    assert ((least <= rates) & (rates <= most)).all(), rates


def test_a_one_sided_bound_is_an_end_of_the_two_sided_interval_of_twice_the_risk():
    one = abaques.weibull(RELAYS, confidence="95%", sided="lower", bounds="likelihood").result.series[0]
    two = abaques.weibull(RELAYS, bounds="likelihood").result.series[0]
    assert one.parameters["shape"].lower == pytest.approx(two.parameters["shape"].lower)
    assert one.parameters["shape"].upper is None


def test_a_lower_bound_on_reliability_is_an_upper_one_on_the_fraction_failed():
    (reading,) = abaques.weibull(RELAYS, sided="lower", at=[5]).result.series[0].at
    assert reading.probability.lower is None
    assert reading.probability.upper == pytest.approx(1 - reading.reliability.lower)


@pytest.mark.parametrize("method", ["mle", "rrx", "rry"])
@pytest.mark.parametrize(
    "distribution",
    [families.WEIBULL, families.NORMAL_DISTRIBUTION, families.EXPONENTIAL, families.PARETO],
    ids=lambda distribution: distribution.name,
)
def test_the_answer_does_not_depend_on_units_row_order_or_grouping(distribution, method):
    random = np.random.default_rng(4)
    x, count = np.round(1 + 10 * random.weibull(2, 30)), random.integers(1, 5, 30)
    lives = LifeData(x, np.where(random.random(30) < 0.3, np.inf, x), count * 1.0)
    request = Request(distribution, NINETY, method=method)
    plain = analyse(lives, request).series
    rows = random.permutation(np.repeat(np.arange(30), count))
    expanded = analyse(LifeData(lives.lower[rows], lives.upper[rows], np.ones(len(rows))), request).series
    assert estimates(expanded) == pytest.approx(estimates(plain), rel=1e-9)
    rescaled = analyse(LifeData(1e-9 * lives.lower, 1e-9 * lives.upper, lives.count), request).series
    assert 1e9 * rescaled.quantiles["10%"].upper == pytest.approx(plain.quantiles["10%"].upper, rel=1e-8)


def test_a_large_sample_agrees_with_scipy():
    times = 50 * np.random.default_rng(5).weibull(1.3, 100_000)
    shape = optimize.brentq(lambda b: 1 / b + np.log(times).mean() - np.average(np.log(times), weights=times**b), 1, 2)
    assert abaques.weibull(times).result.series[0].parameters["shape"].estimate == pytest.approx(shape, rel=1e-9)


def test_the_twenty_relays():
    series = abaques.weibull(DATA / "relays.csv").result.series[0]
    assert [series.parameters["shape"].estimate, series.parameters["scale"].estimate] == pytest.approx(
        [2.003, 10.21], abs=0.005
    )
    assert series.mean == pytest.approx(9.05, abs=0.005)
    by_eye = abaques.weibull(RELAYS, positions="empirical", method="rrx").result
    assert by_eye.series[0].parameters["scale"].estimate == pytest.approx(9.64, abs=0.005)
    assert any("100 %" in note for note in by_eye.notes)


def test_the_250_resistors_are_plotted_at_their_class_limits():
    series = abaques.normal(DATA / "resistors.csv").result.series[0]
    assert [e.estimate for e in series.parameters.values()] == pytest.approx([119, 5], abs=0.05)
    assert series.points.x[:4].tolist() == [106, 108, 110, 112]
    assert series.points.probability[:8] == pytest.approx([0.008, 0.016, 0.032, 0.092, 0.148, 0.268, 0.4, 0.6])


def test_the_24_equipments_give_a_line_through_the_origin():
    times = np.loadtxt(DATA / "equipment.csv", skiprows=1)
    y = -np.log(1 - np.arange(1, 25) / 25)
    mean = abaques.exponential(times, positions="mean", method="rrx").result.series[0].mean
    assert mean == pytest.approx(times @ y / (y @ y))
    assert mean == pytest.approx(47, rel=0.02)


def test_an_exponential_life_may_be_zero():
    series = abaques.exponential([0, 2, 7], suspensions=[3]).result.series[0]
    assert (series.mean, series.loglik) == pytest.approx((4, -3 * math.log(4) - 3))


def test_pareto_has_its_closed_form():
    series = abaques.pareto(RELAYS).result.series[0]
    alpha = 20 / np.log(RELAYS / 1.9).sum()
    assert [e.estimate for e in series.parameters.values()] == pytest.approx([alpha, 1.9])
    assert series.loglik == pytest.approx(stats.pareto(alpha, scale=1.9).logpdf(RELAYS).sum())


def test_the_bounds_on_paretos_minimum_cover_as_they_claim():
    samples = 1 + np.random.default_rng(3).pareto(2, (600, 8))
    request = Request(families.PARETO, Confidence(0.9, "lower"))
    lowers = [analyse(LifeData(x, x, np.ones(8)), request).series.parameters["minimum"].lower for x in samples]
    assert np.mean(np.array(lowers) < 1) == pytest.approx(0.9, abs=0.03)


def test_a_fixed_shape_gives_a_bound_without_a_failure():
    scale = abaques.weibull([], suspensions=[500] * 6, shape=2, sided="lower").result.series[0].parameters["scale"]
    assert (scale.estimate, scale.upper) == (None, None)
    assert stats.weibull_min(2, scale=scale.lower).sf(500) ** 6 == pytest.approx(0.1)


def test_a_fixed_shape_gives_the_weibayes_scale_from_one_failure():
    scale = abaques.weibull([300], suspensions=[100, 200], shape=3).result.series[0].parameters["scale"]
    assert scale.estimate == pytest.approx((300**3 + 100**3 + 200**3) ** (1 / 3))
    assert scale.lower < scale.estimate


def test_the_likelihoods_threshold_is_scipys():
    times = 40 + 25 * np.random.default_rng(6).weibull(2.5, 200)
    shape, threshold, scale = stats.weibull_min.fit(times, 2.5, loc=39, scale=25)
    found = abaques.weibull(times, threshold="auto").result.series[0].parameters
    assert [e.estimate for e in found.values()] == pytest.approx([shape, scale, threshold], rel=1e-3)
    assert found["threshold"].lower < 40 < found["threshold"].upper < times.min()


def test_without_an_interior_maximum_the_threshold_falls_back_and_says_so():
    times = 10 + stats.weibull_min(0.6).ppf((np.arange(1, 21) - 0.3) / 20.4)
    result = abaques.weibull(times, threshold="auto").result
    assert "no interior maximum" in result.notes[0]
    assert result.series[0].parameters["threshold"].estimate == pytest.approx(10, abs=1e-5)


def test_the_papers_three_points_and_quartiles_recover_an_exact_lognormal():
    values = 20 + stats.lognorm(0.6, scale=math.exp(2)).ppf((np.arange(1, 2001) - 0.3) / 2000.4)
    found = abaques.lognormal(values, threshold="three-point", method="quartiles").result.series[0].parameters
    assert [e.estimate for e in found.values()] == pytest.approx([2, 0.6, 20], rel=1e-4)


def test_few_failures_get_a_note_that_names_the_cure():
    assert "--bounds calibrated" in abaques.weibull(RELAYS[:9], bounds="likelihood").result.notes[0]
    assert abaques.weibull(RELAYS[:10], bounds="likelihood").result.notes == ()


@pytest.mark.parametrize(
    ("arguments", "cure"),
    [
        ({"suspensions": [5, 6]}, "no failure.*--shape"),
        ({"data": [7, 7, 7]}, "no spread.*--shape"),
        ({"data": [7], "suspensions": [3]}, "no spread"),
        ({"data": {"lower": [None, 9], "upper": [2, None]}}, "no maximum"),
        ({"data": [3, 4, 9], "threshold": 3}, "--threshold must lie below"),
        ({"at": [3]}, "--at needs data"),
    ],
)
def test_where_no_fit_exists_the_refusal_says_why(arguments, cure):
    with pytest.raises(AbaquesError, match=cure):
        abaques.weibull(**arguments)


def test_compare_ranks_by_aicc_and_leaves_out_papers_that_do_not_suit():
    values = np.random.default_rng(1).normal(0, 1, 300)
    result = abaques.compare(values).result
    assert [each.name for each in result.ranking][:1] == ["normal"]
    assert {each.name for each in result.ranking} == {"normal", "gumbel", "gumbel-min"}
    assert result.ranking[0].aicc == pytest.approx(
        4 + 12 / 297 - 2 * stats.norm(values.mean(), values.std()).logpdf(values).sum()
    )
    assert "Weibull" in result.notes[0]
