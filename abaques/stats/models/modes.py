"""Competing failure modes: a unit fails by whichever comes first, so their hazards add."""

from collections.abc import Callable, Sequence

import numpy as np

from abaques.stats.data.life_data import LifeData, Tally, tally
from abaques.stats.distributions.standard import SMALLEST_EXTREME
from abaques.stats.estimate import Confidence
from abaques.stats.inference.bounds.base import Kind
from abaques.stats.inference.estimation.fitting import Fit
from abaques.stats.inference.likelihood.by_row import (
    JointLogLikelihood,
    LineLogLikelihood,
    RowTerms,
    block_diagonal,
    outer,
)
from abaques.stats.models.compound import CompoundModel
from scales.scale import Array


class AnyMode(CompoundModel):
    """The life until the first of several independent modes."""

    link = SMALLEST_EXTREME

    def __init__(self, fits: Sequence[Fit], bounded: Sequence[Fit], kind: Kind, confidence: Confidence) -> None:
        """`fits` are the modes' lines, and `bounded` the lines about which their bounds lie."""
        self._fits = fits
        self._product = JointLogLikelihood([LineLogLikelihood.of(fit) for fit in bounded])
        super().__init__(fits[0].distribution, fits[0].origin, self._product, kind, confidence)

    def lines(self) -> list[tuple[float, float]]:
        return [(fit.mu, fit.sigma) for fit in self._fits]

    def hazard_in_y(self, y: Array) -> Array:
        hazards = [self.distribution.standard.cumulative_hazard((y - mu) / sigma) for mu, sigma in self.lines()]
        return np.asarray(np.sum(hazards, axis=0))

    def z_terms(self, y: Array) -> Callable[[Array], RowTerms]:
        coordinates = [part.coordinates for part in self._product.parts]
        size = coordinates[0].size
        # The axes run over the modes, over a mode's own parameters, and over y.
        standardised = np.array([(y - own.centre) / own.spread for own in coordinates])
        design = np.stack([np.full(standardised.shape, -1.0), standardised], axis=1)[:, :size]
        squares = design[:, :, None] * design[:, None]

        def terms(theta: Array) -> RowTerms:
            """z is the logarithm of the summed hazards."""
            thetas = theta.reshape(-1, size)
            slopes = np.array([own.slope(each) for own, each in zip(coordinates, thetas, strict=True)])
            with np.errstate(all="ignore"):
                value, rise, bend = self.distribution.standard.survival(slopes[:, None] * standardised - thetas[:, :1])
                log_survival = value.sum(axis=0)
                gradient = (design * rise[:, None]).reshape(len(theta), len(y)) / log_survival
                hessian = block_diagonal(squares * bend[:, None, None]) / log_survival - outer(gradient)
                return RowTerms(np.log(-log_survival), gradient, hessian)

        return terms


def still_running(modes: Sequence[LifeData]) -> Tally:
    """The ages of the units that no mode has taken. Each mode's data has the others' failures as suspensions."""
    ages, counts = [modes[0].suspension_tally.x], [modes[0].suspension_tally.units]
    for other in modes[1:]:
        taken = ~other.suspended & np.isfinite(other.lower)
        ages.append(other.lower[taken])
        counts.append(-other.count[taken])
    x, count = tally(np.concatenate(ages), np.concatenate(counts))
    return Tally(x[count > 0], count[count > 0])
