import itertools

import numpy as np
import pytest
from scipy import stats

import abaques
from abaques import AbaquesError
from abaques.stats.distributions.counts import BINOMIAL, POISSON, CountDistribution
from abaques.stats.sampling import plans, proportions

LOT = CountDistribution("hypergeometric", 200)
SCIPY = {
    BINOMIAL: stats.binom,
    POISSON: lambda n, p: stats.poisson(n * p),
    LOT: lambda n, p: stats.hypergeom(200, round(200 * p), n),
}
each_model = pytest.mark.parametrize("model", SCIPY, ids=lambda model: model.name)


@each_model
@pytest.mark.parametrize("seed", range(4))
def test_the_plan_is_the_first_that_trying_every_n_finds(model, seed):
    random = np.random.default_rng(seed)
    p1 = random.integers(2, 20) / 200
    p2, (alpha, beta) = p1 + random.integers(15, 50) / 200, random.uniform(0.01, 0.2, 2)
    for n in itertools.count(1):
        counts = np.arange(n + 1)
        meets = (SCIPY[model](n, p1).sf(counts) <= alpha) & (SCIPY[model](n, p2).cdf(counts) <= beta)
        if meets.any():
            break
    assert plans.sampling_plan(model, p1, p2, plans.Risks(alpha, beta)) == (n, meets.argmax())


def test_equality_meets_a_risk():
    assert plans.sampling_plan(CountDistribution("hypergeometric", 100), 0.01, 0.4, plans.Risks(0.05, 0.1)) == (5, 0)


def test_a_large_lot_keeps_its_figures():
    assert CountDistribution("hypergeometric", 10**6).at_most(40, 5000, 0.01) == pytest.approx(
        stats.hypergeom(10**6, 10**4, 5000).cdf(40), rel=1e-8
    )


@pytest.mark.parametrize(("n", "k"), [(22, 0), (10, 10), (300, 75), (100_000, 1)])
def test_the_binomial_interval_is_clopper_and_pearsons(n, k):
    assert proportions.interval(BINOMIAL, n, k, 0.025) == pytest.approx(
        tuple(stats.binomtest(k, n).proportion_ci(0.95)), rel=1e-5
    )


def test_the_interval_in_a_lot_holds_every_fraction_that_the_test_accepts():
    kept = [bad / 200 for bad in range(201) if min((law := stats.hypergeom(200, bad, 50)).cdf(6), law.sf(5)) > 0.05]
    assert proportions.interval(LOT, 50, 6, 0.05) == (kept[0], kept[-1])


@each_model
@pytest.mark.parametrize(("n", "p", "k"), [(80, 0.2, 25), (80, 0.2, 3), (40, 0.5, 20), (30, 0.05, 0), (20, 0.5, 14)])
def test_significance_sums_the_laws_own_terms(model, n, p, k):
    chances = SCIPY[model](n, p).pmf(np.arange(300))
    assert proportions.p_value(model, n, p, k) == pytest.approx(chances[chances <= chances[k] * (1 + 1e-7)].sum())
    first, last, risk = proportions.acceptance(model, n, p, 0.05)
    assert chances[:first].sum() <= 0.025 < chances[: first + 1].sum()
    assert chances[last + 1 :].sum() <= 0.025 < chances[last:].sum()
    assert risk == pytest.approx(1 - chances[first : last + 1].sum())


@pytest.mark.parametrize(("stopped", "freedom"), [("time", 52), ("failure", 50)])
def test_mtbf_bounds_are_chi_squared(stopped, freedom):
    result = abaques.mtbf(time=3000, failures=25, confidence="95%", stopped=stopped, required=82).result
    assert (result.lower, result.upper) == pytest.approx(
        (6000 / stats.chi2.ppf(0.975, freedom), 6000 / stats.chi2.ppf(0.025, 50))
    )
    assert result.meets == (stopped == "failure")


def test_mtbf_warns_of_the_bias_only_under_twenty_failures_stopped_on_time():
    cases = [(19, "time"), (20, "time"), (19, "failure")]
    assert [bool(abaques.mtbf(time=9, failures=k, stopped=how).result.notes) for k, how in cases] == [
        True,
        False,
        False,
    ]


def test_a_life_plan_meets_both_risks_and_morices_approximation_is_the_papers():
    result = abaques.life_plan(theta1=2000, theta2=1000, beta="1%", units=50).result
    assert (result.c, result.graphical["c"], result.approximation["c"]) == (32, 31, 31)
    assert result.approximation["total_time"] == pytest.approx(46240, rel=1e-3)
    assert stats.poisson(50 * result.duration / 1000).cdf(32) == pytest.approx(0.01)
    assert stats.poisson(result.total_time / 2000).sf(32) == pytest.approx(result.alpha)


@pytest.mark.parametrize("duration", [100, 3000, 20000])
def test_whole_units_never_take_a_life_plan_past_its_risks(duration):
    result = abaques.life_plan(theta1=6000, theta2=2000, duration=duration).result
    run = result.units * result.duration
    assert result.duration <= duration
    assert stats.poisson(run / 6000).sf(result.c) <= 0.05
    assert stats.poisson(run / 2000).cdf(result.c) <= 0.1 + 1e-9


def test_a_demonstration_allows_as_many_failures_as_its_time_pays_for():
    result = abaques.demonstration(mean=100, time=1000).result
    assert stats.poisson(10).cdf(result.failures) <= 0.1 < stats.poisson(10).cdf(result.failures + 1)


def test_probability_gives_whichever_is_missing():
    assert stats.binom(50, abaques.probability(n=50, c=2, probability=0.1).result.p).cdf(2) == pytest.approx(0.1)
    n = abaques.probability(p=0.05, c=2, probability=0.1).result.n
    assert stats.binom(n, 0.05).cdf(2) <= 0.1 < stats.binom(n - 1, 0.05).cdf(2)
    assert abaques.probability(m=4, probability=0.975).result.c == stats.poisson(4).ppf(0.975)


@pytest.mark.parametrize(
    ("question", "arguments", "words"),
    [
        ("sampling_plan", {"p1": 0.01, "p2": 0.0101}, "10,000"),
        ("life_plan", {"theta1": 101, "theta2": 100}, "10,000"),
        ("sampling_plan", {"p1": 0.03, "p2": 0.1, "lot": 50}, r"1.5 defectives.*1 \(2%\) or 2 \(4%\)"),
        ("sampling_plan", {"p1": 3, "p2": 12}, "write 3%"),
        ("mtbf", {"time": 5, "failures": 0, "stopped": "failure"}, "--stopped time"),
        ("mission", {"mean": 5}, "two of"),
        ("demonstration", {"mean": 100, "time": 50}, "it takes 230.259"),
    ],
)
def test_an_impossible_question_is_refused_with_its_cure(question, arguments, words):
    with pytest.raises(AbaquesError, match=words):
        getattr(abaques, question)(**arguments)


def test_a_paper_beyond_its_range_says_so():
    assert "10 %" in abaques.sampling_plan(p1=0.05, p2=0.2, on="poisson").result.notes[0]
    assert "np under 10" in abaques.interval(n=50, defects=3).result.notes[0]
