"""Fisher's bounds, against the delta method worked out here."""

import math

import mpmath
import numpy as np
import pytest
from scipy import stats
from sheets import RELAYS

import abaques

DEVIATES = stats.norm.ppf([0.05, 0.95])
END_OF_TEST = 11.0


def ends(estimate):
    return [estimate.lower, estimate.upper]


@pytest.mark.parametrize("x", [2.0, 9.0, 17.0])
def test_the_fraction_of_a_normal_sample_below_a_value_has_its_closed_form(x):
    z = (x - RELAYS.mean()) / RELAYS.std()
    z_ends = z + DEVIATES * math.sqrt((1 + z * z / 2) / len(RELAYS))
    (at,) = abaques.normal(RELAYS, bounds="fisher", at=[x]).result.series[0].at
    assert ends(at.probability) == pytest.approx(stats.norm.cdf(z_ends))
    assert ends(at.reliability) == pytest.approx(stats.norm.sf(z_ends[::-1]))


def test_a_censored_weibull_sample_has_the_bounds_of_its_observed_information():
    failed, time = RELAYS < END_OF_TEST, np.minimum(RELAYS, END_OF_TEST)
    shape, _, scale = stats.weibull_min.fit(stats.CensoredData.right_censored(time, ~failed), floc=0)
    mu, sigma = math.log(scale), 1 / shape

    def loglik(mu, sigma):
        z = [(math.log(each) - mu) / sigma for each in time]
        return sum(
            int(fell) * (each - mpmath.log(sigma)) - mpmath.exp(each) for each, fell in zip(z, failed, strict=True)
        )

    orders = [[(2, 0), (1, 1)], [(1, 1), (0, 2)]]
    covariance = np.linalg.inv([[-float(mpmath.diff(loglik, (mu, sigma), order)) for order in row] for row in orders])

    def reach(*gradient):
        return DEVIATES * math.sqrt(np.array(gradient) @ covariance @ gradient)

    table = {"time": time, "status": np.where(failed, "failed", "suspended")}
    series = abaques.weibull(table, bounds="fisher", at=[4]).result.series[0]
    z_at, z_b10 = (math.log(4) - mu) / sigma, math.log(-math.log(0.9))
    assert ends(series.at[0].probability) == pytest.approx(stats.gumbel_l.cdf(z_at + reach(1, z_at) / sigma), rel=1e-3)
    assert ends(series.quantiles["10%"]) == pytest.approx(np.exp(mu + sigma * z_b10 + reach(1, z_b10)), rel=1e-3)
    assert ends(series.parameters["scale"]) == pytest.approx(scale * np.exp(reach(1, 0)), rel=1e-3)
    assert ends(series.parameters["shape"]) == pytest.approx(shape * np.exp(reach(0, 1) / sigma), rel=1e-3)
