"""Simulated accelerated tests. Run this file for the coverage and false alarms in docs/accelerated-tests.md."""

import math

import numpy as np
from scipy import stats

from abaques.stats.data.life_data import LifeData
from abaques.stats.distributions.families import LOGNORMAL, WEIBULL
from abaques.stats.estimate import Confidence
from abaques.stats.models.accelerated.checks import check_assumptions
from abaques.stats.models.accelerated.maximum_likelihood import maximum_likelihood
from abaques.stats.models.accelerated.model import RegressionModel
from abaques.stats.models.accelerated.obstacles import RegressionError
from abaques.stats.models.accelerated.regression import StressLevel
from abaques.stats.models.accelerated.stress import Factor

STRESSES, USE = (2.0, 2.5, 3.0), 1.0
PLANS = {"12, complete": (4, math.inf), "30, complete": (10, math.inf), "60, time-terminated": (20, 200.0)}


def truth(distribution, stress):
    """ln t = 8 - stress + 0.5 Z."""
    scale = math.exp(8 - stress)
    return stats.weibull_min(2, scale=scale) if distribution is WEIBULL else stats.lognorm(0.5, scale=scale)


def fits(distribution, units, stop, runs, seed=1):
    random = np.random.default_rng(seed)
    times = [truth(distribution, stress).rvs((runs, units), random) for stress in STRESSES]
    for run in zip(*times, strict=True):
        samples = [LifeData(np.minimum(t, stop), np.where(t < stop, t, np.inf), np.ones(units)) for t in run]
        levels = [StressLevel((stress,), lives) for stress, lives in zip(STRESSES, samples, strict=True)]
        try:
            yield maximum_likelihood(distribution, [Factor("linear", USE, 1)], levels)
        except RegressionError:
            continue


def misses(fit, b10):
    """For each kind of bounds, on the B10 life: is the lower one too high, the upper too low?"""
    ninety = Confidence(0.9, "two")
    estimate = RegressionModel(fit, ninety).quantile([USE], 0.1)
    found = [estimate.lower > b10, estimate.upper < b10]
    for kind in ("likelihood", "calibrated"):
        # A bound misses just when the evidence against the truth passes the deviate. That saves solving for it.
        bounds = RegressionModel(fit, ninety, kind).bounds_at(fit.basis([USE]))
        root = bounds.signed_root_of_z(math.log(b10), float(fit.distribution.standard.quantile(0.1)))
        found += [root < -ninety.deviate, root > ninety.deviate]
    return found


def alarms(fit):
    checks = check_assumptions(fit)
    return [bool(each and each.p_value < 0.01) for each in (checks.same_shape, checks.lack_of_fit)]


if __name__ == "__main__":
    print("per cent: lower and upper by Fisher, likelihood, calibrated; alarms of shape, of model")
    for distribution in (WEIBULL, LOGNORMAL):
        b10 = truth(distribution, USE).ppf(0.1)
        for name, plan in PLANS.items():
            rows = [[*misses(fit, b10), *alarms(fit)] for fit in fits(distribution, *plan, runs=1000)]
            print(distribution.name, name, len(rows), (100 * np.mean(rows, axis=0)).round(1), flush=True)
