"""How many of the units still running will fail in a further time."""

from collections.abc import Sequence

import numpy as np

from abaques.stats.data.binning import condensed_tally
from abaques.stats.data.life_data import Tally
from abaques.stats.estimate import Confidence
from abaques.stats.models.analysis.results import Forecast
from abaques.stats.models.model import Cause, FittedModel
from scales.scale import Array

_SEED, _DRAWS = 1964, 4000
_AGES = 24
_AGES_FOR_MODES = 2000  # each takes a table of all the modes and steps; so many give the mean to six figures
_DRAWS_AT_ONCE = 100
_STEPS = 32  # of the further time, within each of which competing modes keep their shares of the hazard
_STEPS_SIMULATED = 4
_LEAST_RELIABILITY = 1e-16
_ENDLESS = 1e100


def forecasts(
    causes: Sequence[Cause], running: Tally, time: float, confidence: Confidence | None
) -> tuple[list[Forecast], Forecast]:
    """For each of the competing causes, and for all together.

    The bounds are on the count itself. They allow both for chance and for the error of the fit.
    """
    expected = _expected(causes, running, time)
    counts = None if confidence is None else _simulated(causes, condensed_tally(running, _AGES), time)

    def forecast(which: slice) -> Forecast:
        mean, units = float(expected[which].sum()), int(running.units.sum())
        if counts is None or confidence is None:
            return Forecast(time, units, mean, None, None)
        fewer, more = counts[which].sum(axis=0)
        lower = int(np.quantile(fewer, confidence.tail, method="inverted_cdf"))
        upper = int(np.quantile(more, 1 - confidence.tail, method="inverted_cdf"))
        # A lower bound on life is an upper one on the failures.
        sided = confidence.opposite.sided
        return Forecast(time, units, mean, None if sided == "upper" else lower, None if sided == "lower" else upper)

    return [forecast(slice(index, index + 1)) for index in range(len(causes))], forecast(slice(None))


def share_beyond(model: FittedModel, running: Tally, time: float, age: float) -> float:
    """The share of the failures forecast that would come after this age."""
    running = condensed_tally(running, _AGES_FOR_MODES)
    start, end = model.cdf(running.x), model.cdf(running.x + time)
    weights = running.units / np.maximum(1 - start, _LEAST_RELIABILITY)
    late = np.maximum(end - np.maximum(start, model.cdf(age)), 0)
    expected = float(weights @ (end - start))
    return float(weights @ late) / expected if expected > 0 else 0.0


def _expected(causes: Sequence[Cause], running: Tally, time: float) -> Array:
    """The mean number of failures by each cause."""
    steps = 1
    if len(causes) > 1:
        steps, running = _STEPS, condensed_tally(running, _AGES_FOR_MODES)
    ages = _ages(running.x, time, steps)
    return np.asarray(_chances(np.array([cause.cumulative_hazard(ages) for cause in causes])) @ running.units)


def _ages(start: Array, time: float, steps: int) -> Array:
    return np.asarray(start[:, None] + np.linspace(0, time, steps + 1))


def _chances(hazards: Array) -> Array:
    """That each cause, on the first axis, is the one to take a unit within the steps on the last."""
    with np.errstate(all="ignore"):
        steps = np.maximum(np.fmin(np.diff(hazards), _ENDLESS), 0)  # fmin also takes ∞ − ∞ as endless
        together = steps.sum(axis=0)
        lasted = np.exp(together - np.cumsum(together, axis=-1))
        # Those that fail within a step are shared out in proportion to the causes' hazards.
        per_hazard = np.where(together > 0, lasted * -np.expm1(-together) / together, 0)
    return np.asarray(np.einsum("c...s,...s->c...", steps, per_hazard))


def _simulated(causes: Sequence[Cause], running: Tally, time: float) -> np.ndarray:
    """The failures by each cause in many possible futures, for the lower bound and for the upper.

    The seed is fixed, so the same data give the same.
    """
    random = np.random.default_rng(_SEED)
    ages = _ages(running.x, time, _STEPS_SIMULATED if len(causes) > 1 else 1)
    hazards = [cause.draw_hazards(ages.ravel(), random, _DRAWS).reshape(2, _DRAWS, *ages.shape) for cause in causes]
    chances = np.empty((len(causes), 2, _DRAWS, len(ages)))
    for start in range(0, _DRAWS, _DRAWS_AT_ONCE):  # with many modes, all at once would take a gigabyte
        some = slice(start, start + _DRAWS_AT_ONCE)
        chances[:, :, some] = _chances(np.array([own[:, some] for own in hazards]))
    left, chance_left, counts = running.units.astype(np.int64), np.ones(chances.shape[1:]), []
    for chance in chances:
        failed = random.binomial(left, np.clip(chance / np.maximum(chance_left, 1e-300), 0, 1))
        left, chance_left = left - failed, chance_left - chance
        counts.append(failed.sum(axis=-1))
    return np.array(counts)
