"""Questions just inside each limit are answered rightly, and those past it are refused."""

import math

import mpmath
import numpy as np
import pytest
import scipy
from scipy import stats

import abaques
from abaques import AbaquesError
from abaques.charts.sampling.attributes import lots
from abaques.charts.sampling.oc import oc_curve

TINY = 1e-12


def test_the_count_for_a_tiny_probability_is_in_the_lower_tail():
    c = abaques.probability(m=1000, probability=TINY).result.c
    assert stats.poisson.cdf(c - 1, 1000) < TINY <= stats.poisson.cdf(c, 1000)


def test_the_sample_for_a_probability_next_to_1_is_in_the_upper_tail():
    n = abaques.probability(c=5, p=1e-4, probability=1 - TINY).result.n
    tail = 1 - (1 - TINY)
    assert stats.binom.sf(5, n - 1, 1e-4) < tail <= stats.binom.sf(5, n, 1e-4)


def test_an_interval_of_the_greatest_sample_has_the_tails_asked_for():
    found = abaques.interval(n=10**12, defects=3).result
    with mpmath.workdps(40):
        chances = [
            [mpmath.binomial(10**12, k) * p**k * (1 - p) ** (10**12 - k) for k in range(4)]
            for p in map(mpmath.mpf, (found.lower, found.upper))
        ]
        assert [float(1 - sum(chances[0][:3])), float(sum(chances[1]))] == pytest.approx([0.05, 0.05], rel=1e-8)


def test_a_test_of_the_greatest_sample_agrees_with_the_normal_limit():
    found = abaques.significance(n=10**12, p=0.3, defects=300_001_000_000).result
    sd = math.sqrt(0.21e12)
    assert found.p_value == pytest.approx(2 * stats.norm.sf(1e6 / sd), rel=1e-3)
    within = 6 if scipy.__version__.startswith("1.15.") else 1  # with that release, the count is nearly 6 out
    assert found.accept_to == pytest.approx(3e11 + stats.norm.isf(0.025) * sd, abs=within)


def test_a_plan_in_the_greatest_lot_is_the_least_that_holds_beta():
    n = abaques.sampling_plan(p2=0.01, c=10_000, lot=10**8).result.n
    with_n, with_fewer = stats.hypergeom.cdf(10_000, 10**8, 10**6, [n, n - 1])
    assert with_n <= 0.1 < with_fewer


@pytest.mark.parametrize(("p2", "risk"), [(0.01033, 0.05), (0.05, TINY)])
def test_a_plan_of_nearly_the_greatest_c_or_the_least_risks_holds_both(p2, risk):
    plan = abaques.sampling_plan(p1=0.01, p2=p2 + 1e-5, alpha=risk, beta=risk).result
    assert stats.binom.sf(plan.c, plan.n, 0.01) <= risk
    assert stats.binom.cdf(plan.c, plan.n, p2 + 1e-5) <= risk < stats.binom.cdf(plan.c, plan.n - 1, p2 + 1e-5)


def test_a_variables_plan_of_nearly_the_greatest_sample_has_its_risks():
    plan = abaques.variables_plan(p1=0.01, p2=0.0116).result
    root = math.sqrt(plan.n)
    accepted = stats.nct.sf(plan.k * root, plan.n - 1, stats.norm.isf([0.01, 0.0116]) * root)
    assert 9000 < plan.n <= 10_000
    assert accepted == pytest.approx([0.95, plan.beta], rel=1e-6)


def test_the_greatest_staged_plan_accepts_as_its_samples_add_up():
    accepts, p = [-1, 1, 2, 3, 4, 5, 6, 7, 8, 100], 0.045
    undecided, accepted = np.ones(1), 0.0
    for c in accepts:
        undecided = np.convolve(undecided, stats.binom.pmf(range(101), 200, p))[:101]
        accepted += undecided[: c + 1].sum()
        undecided[: c + 1] = 0
    found = abaques.oc_curve(plan=[{"n": 200, "c": accepts}], at=[p]).result
    assert found.at[0].acceptance == pytest.approx(accepted, rel=1e-10)


def test_the_bias_of_the_most_failures_is_one_over_their_number():
    ratio = abaques.bias(n=10**7, duration=1, mean=1, replacement=True).result.ratio
    assert ratio - 1 == pytest.approx(1e-7, rel=1e-5)


def test_a_mission_may_have_the_greatest_reliability():
    assert abaques.mission(mean=1, reliability=1 - TINY).result.duration == pytest.approx(TINY, rel=1e-3)


@pytest.mark.parametrize("chart", [abaques.poisson_limits, abaques.confidence_ratio])
def test_of_a_long_list_of_levels_some_are_drawn_and_a_note_says_so(chart):
    assert chart(levels=np.linspace(0.001, 0.999, 999)).result.notes == ("Only 40 of the 999 levels are drawn.",)


@pytest.mark.parametrize(
    ("chart", "options", "words"),
    [
        ("interval", {"n": 10**12 + 1, "defects": 3}, "1,000,000,000,000"),
        ("interval", {"n": 100, "defects": 3, "lot": 10**8 + 1}, "100,000,000"),
        ("probability", {"m": 1e13, "c": 4}, "up to 1e12"),
        ("probability", {"n": 2e9, "p": 0.3, "c": 6e8, "on": "larson"}, "--on poisson"),
        ("probability", {"p": 0.01, "c": 5, "probability": 0.1, "lot": 100}, "1 whatever n is"),
        ("sampling_plan", {"p1": 0.01, "p2": 0.01029}, "10,000 defectives"),
        ("sampling_plan", {"p2": 0.01, "c": 10_001}, "0 to 10,000"),
        ("sampling_plan", {"p2": TINY, "c": 0}, "pass 1e12"),
        ("sampling_plan", {"p1": 0.01, "p2": 0.05, "alpha": 0.5}, "below 50%"),
        ("life_plan", {"theta1": 1.029, "theta2": 1}, "10,000 failures"),
        ("oc_curve", {"plan": ["n=100; c=1"] * 9}, "up to 8 plans"),
        ("oc_curve", {"plan": [{"n": 200, "c": range(11)}]}, "up to 10 stages"),
        ("oc_curve", {"plan": ["n=200; c=1,101"]}, "c up to 100"),
        ("oc_curve", {"plan": ["n=20; c=1,2"], "at": [0.1] * (oc_curve.MAX_READINGS // 2 + 1)}, "Give fewer"),
        ("variables_plan", {"p1": 0.01, "p2": 0.0115}, "over 10,000 units"),
        ("variables_plan", {"data": np.arange(10_001) % 97, "p1": 0.01, "p2": 0.05, "upper_limit": 99}, "10,000 meas"),
        ("sequential_plan", {"p1": 0.01, "p2": 0.0108}, "over 60 counts"),
        ("sequential_plan", {"theta1": 1.08, "theta2": 1}, "over 60 counts"),
        ("sequential_plan", {"p1": 0.9, "p2": 0.93}, "above 90%"),
        ("sequential_plan", {"p1": 0.01, "p2": 0.05, "truncate": 2e12}, "up to 1e12"),
        ("mission", {"mean": 1, "duration": 201}, "1e-12 to 200"),
        ("demonstration", {"reliability": 1 - TINY}, "over 1e12 units"),
        ("bias", {"n": 10**7 + 1, "duration": 1, "mean": 1, "replacement": True}, "1e7 failures"),
    ],
)
def test_past_a_limit_the_refusal_names_it(chart, options, words):
    with pytest.raises(AbaquesError, match=words):
        getattr(abaques, chart)(**options)


def test_too_many_lots_are_refused(monkeypatch):
    monkeypatch.setattr(lots, "MAX_LOTS", 2)
    with pytest.raises(AbaquesError, match="up to 2 lots"):
        abaques.lots({"n": [50, 60, 70], "defects": [1, 2, 3]})
