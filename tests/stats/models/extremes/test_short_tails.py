"""Profile bounds on a GEV whose likelihood region runs into ξ = −1."""

import numpy as np
import pytest
from scipy import stats

from abaques.stats.data.life_data import LifeData
from abaques.stats.distributions.families import GUMBEL_MAX, GUMBEL_MIN
from abaques.stats.estimate import Confidence
from abaques.stats.models.analysis.request import Request
from abaques.stats.models.extremes.model import analyse_gev

VALUES = 100 + 20 * np.expm1(-0.5 * np.random.default_rng(0).gumbel(size=10)) / -0.5


def fitted(values, tail):
    distribution = GUMBEL_MAX if tail == "max" else GUMBEL_MIN
    request = Request(distribution, Confidence(0.9, "two"), bounds="likelihood", extremes=tail)
    return analyse_gev(LifeData(values, values, np.ones(len(values))), request).series


@pytest.fixture(scope="module")
def maxima():
    return fitted(VALUES, "max")


def test_the_bounds_are_the_extremes_of_scipys_likelihood_region(maxima):
    # The grid is of the distribution's upper end, σ and scipy's c = −ξ.
    gaps = np.geomspace(1e-6, 300, 60)
    end, sigma, c = np.meshgrid(VALUES.max() + gaps, np.linspace(8, 50, 150), np.linspace(0.05, 1, 20))
    mu = end - sigma / c
    loglik = stats.genextreme.logpdf(VALUES, c[..., None], mu[..., None], sigma[..., None]).sum(axis=-1)
    inside = loglik > maxima.loglik - stats.chi2.ppf(0.9, 1) / 2
    median = stats.genextreme.ppf(0.5, c, mu, sigma)
    assert maxima.parameters["mu"].upper == pytest.approx(mu[inside].max(), abs=0.2)
    assert maxima.parameters["sigma"].upper == pytest.approx(sigma[inside].max(), abs=0.4)
    assert maxima.return_levels["2"].upper == pytest.approx(median[inside].max(), abs=0.2)
    assert maxima.parameters["xi"].lower is None


def test_minima_get_the_mirror_image(maxima):
    minima = fitted(-VALUES, "min")
    assert minima.parameters["mu"].lower == pytest.approx(-maxima.parameters["mu"].upper, abs=0.1)
    assert minima.parameters["sigma"].upper == pytest.approx(maxima.parameters["sigma"].upper, abs=0.2)
    assert minima.parameters["xi"].lower is None


def test_a_tail_that_may_be_of_any_weight_still_leaves_the_median_a_lower_bound():
    lower = np.array([300.0, 420, 480, 510, 610, 700, 900])
    data = LifeData(lower, np.append(lower[:-1], np.inf), np.append(np.ones(6), 2))
    request = Request(GUMBEL_MAX, Confidence(0.9, "two"), bounds="likelihood", extremes="max")
    levels = analyse_gev(data, request).series.return_levels
    assert 300 <= levels["2"].lower < 480
    assert levels["100"].upper is None


def test_calibrated_bounds_are_not_corrected_where_the_likelihood_is_not_regular():
    values = stats.genextreme.ppf((np.arange(60) + 0.5) / 60, 0.6)
    request = Request(GUMBEL_MAX, Confidence(0.9, "two"), bounds="calibrated", usual_quantiles=())
    series = analyse_gev(LifeData(values, values, np.ones(60)), request).series
    assert series.parameters["xi"].estimate < -0.5
    assert series.bounds_method == "likelihood"
