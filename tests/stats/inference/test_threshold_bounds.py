"""The bounds on an estimated threshold, against its distribution integrated here on a fine grid."""

import numpy as np
import pytest
from scipy import stats

import abaques


@pytest.mark.parametrize(("n", "sigma"), [(15, 1.0), (40, 0.6)])
def test_a_lognormal_threshold_has_the_tails_of_the_integrated_likelihood(n, sigma):
    """The measure is dx₀·dμ·dσ/(1 + σ). The integral over μ is a normal one, and is done by hand."""
    x = 100 + stats.lognorm(sigma, scale=50).ppf((np.arange(n) + 0.5) / n)
    steps = np.linspace(-8, 12, 2000)  # ln of the threshold's distance below the first failure
    logs = np.log(x - x[0] + np.exp(steps)[:, None])
    sigmas = logs.std(axis=1)[:, None] * np.geomspace(0.3, 5, 200)
    at_each_sigma = (2 - n) * np.log(sigmas) - n * logs.var(axis=1)[:, None] / (2 * sigmas**2) - np.log1p(sigmas)
    log_weights = np.logaddexp.reduce(at_each_sigma, axis=1) - logs.sum(axis=1) + steps
    weights = np.exp(log_weights - log_weights.max())
    nearer = (np.cumsum(weights) - weights / 2) / weights.sum()

    threshold = abaques.lognormal(x, threshold="auto", bounds="calibrated").result.series[0].parameters["threshold"]
    chances = np.interp(np.log(x[0] - np.array([threshold.upper, threshold.lower])), steps, nearer)
    assert chances == pytest.approx([0.05, 0.95], abs=0.006)  # the product integrates over 32 thresholds
