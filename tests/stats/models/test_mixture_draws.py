"""The mixtures that a forecast draws follow the likelihood."""

import numpy as np
import pytest
from scipy import special, stats

from abaques.stats.data.life_data import LifeData
from abaques.stats.distributions.families import WEIBULL
from abaques.stats.inference.estimation.fitting import fit_line
from abaques.stats.models.mixtures.likelihood import fit_mixture
from abaques.stats.models.mixtures.predictive_draws import draw_mixtures


@pytest.mark.parametrize("shape", [None, 2.0])
def test_the_weight_of_a_limited_population_that_has_all_failed_has_its_beta_distribution(shape):
    failures = stats.weibull_min.ppf((np.arange(12) + 0.5) / 12, 2, scale=10)
    data = LifeData(np.append(failures, 1000), np.append(failures, np.inf), np.append(np.ones(12), 88))
    surface = fit_mixture(fit_line(WEIBULL, data, sigma=shape and 1 / shape), "limited")
    weights = special.expit(draw_mixtures(surface, np.random.default_rng(0))[:, -1])
    chances = [0.05, 0.5, 0.95]
    assert np.quantile(weights, chances) == pytest.approx(stats.beta.ppf(chances, 13, 89), rel=0.08)
