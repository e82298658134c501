"""Samples in which no unit was observed from new, against a profile likelihood written with scipy."""

import numpy as np
import pytest
from scipy import optimize, stats
from sheets import words

import abaques
from abaques.stats.inference.likelihood.location_scale import Likelihood

CUT = stats.chi2.ppf(0.9, 1) / 2
FROZEN = {
    "weibull": lambda mu, sigma: stats.weibull_min(1 / sigma, scale=np.exp(mu)),
    "lognormal": lambda mu, sigma: stats.lognorm(sigma, scale=np.exp(mu)),
    "loglogistic": lambda mu, sigma: stats.fisk(1 / sigma, scale=np.exp(mu)),
}


def sample(shape, units, seed):
    """Each unit enters between the ages of 40 and 100, and is watched for 25."""
    random = np.random.default_rng(seed)
    entry = random.uniform(40, 100, units)
    life = 90 * ((entry / 90) ** shape + random.exponential(size=units)) ** (1 / shape)
    return {"time": np.minimum(life, entry + 25), "status": np.where(life < entry + 25, "F", "S"), "entry": entry}


def loglik(name, table, mu, sigma):
    model, time = FROZEN[name](mu, sigma), table["time"]
    own = np.where(table["status"] == "F", model.logpdf(time), model.logsf(time))
    return np.sum(own - model.logsf(table["entry"]))


def pareto_loglik(table):
    """That of the limit to which ever flatter lines tend: a hazard of α/t."""
    failed = table["status"] == "F"
    alpha = failed.sum() / np.log(table["time"] / table["entry"]).sum()
    return np.log(alpha / table["time"][failed]).sum() - failed.sum()


def fitted(name, table, **options):
    return getattr(abaques, name)(table, entry_column="entry", **options)


@pytest.mark.parametrize("name", FROZEN)
def test_by_default_the_bounds_lie_on_the_profile_likelihood(name):
    table = sample(shape=4, units=80, seed=1)
    result = fitted(name, table).result
    series = result.series[0]
    assert (result.bounds, series.bounds_method) == ("likelihood", "likelihood")
    median_z = np.log(FROZEN[name](0, 1).median())
    for end in (series.quantiles["50%"].lower, series.quantiles["50%"].upper):

        def fall(sigma, end=end):
            return series.loglik - loglik(name, table, np.log(end) - sigma * median_z, sigma)

        assert optimize.minimize_scalar(fall, bounds=(0.05, 2)).fun == pytest.approx(CUT, abs=1e-4)


@pytest.mark.parametrize("bounds", ["likelihood", "calibrated"])
@pytest.mark.parametrize("name", FROZEN)
def test_a_bound_that_does_not_exist_is_null_and_is_soon_given_up(name, bounds, monkeypatch):
    table, calls, evaluate = sample(shape=1.5, units=34, seed=4), [], Likelihood.__call__
    monkeypatch.setattr(Likelihood, "__call__", lambda *given: calls.append(1) or evaluate(*given))
    result = fitted(name, table, bounds=bounds).result
    series = result.series[0]
    assert series.loglik - pareto_loglik(table) < CUT
    assert [life.lower for life in series.quantiles.values()] == [None, None]
    assert all(life.upper > life.estimate for life in series.quantiles.values())
    if name == "weibull":
        assert series.parameters["shape"].lower is None
    else:  # a log-logistic hazard is at most 1/(σt), so its σ has a bound even so
        assert (series.parameters["sigma"].upper is None) == (name == "lognormal")
    assert any("no lower bound on" in note for note in result.notes)
    assert len(calls) < 20_000


def test_results_below_the_first_entry_are_called_extrapolations():
    table = sample(shape=1.5, units=200, seed=1)
    chart = fitted("weibull", table, style="slide")
    assert chart.result.series[0].quantiles["10%"].estimate < table["entry"].min()
    assert "B10" not in str(chart.result).splitlines()[0]
    assert f"No unit was observed before age {table['entry'].min():.4g}" in words(chart)


def test_fisher_bounds_are_given_if_asked_for_with_a_warning():
    chart = fitted("weibull", sample(shape=4, units=80, seed=1), bounds="fisher")
    assert chart.result.bounds_method == "fisher"
    assert "Fisher bounds can be far off" in words(chart)


def test_an_early_failure_among_a_handful_of_units_is_remarked_on():
    table = sample(shape=4, units=80, seed=1)
    early = {name: np.append(table[name], more) for name, more in {"time": 12, "status": "F", "entry": 10}.items()}
    remarked = [any("Very few" in note for note in fitted("weibull", each).result.notes) for each in (table, early)]
    assert remarked == [False, True]
