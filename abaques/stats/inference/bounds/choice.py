"""Chooses the method of confidence bounds for a fitted line."""

from collections.abc import Callable

from abaques.stats.estimate import Confidence
from abaques.stats.facts import CannotFit, Obstacle
from abaques.stats.inference.bounds.base import Bounds, BoundsKind
from abaques.stats.inference.bounds.fisher import Fisher, Ranks
from abaques.stats.inference.estimation.fitting import Fit


def bounds_on(fit: Fit, maximum: Fit, kind: BoundsKind, confidence: Confidence, threshold_estimated: bool) -> Bounds:
    """The confidence bounds of the requested kind for a fitted line. Slow kinds are imported only when used.

    Args:
        fit: The line that is drawn.
        maximum: The maximum-likelihood line of the same data.
        kind: The method that the user asked for.
        confidence: The level and the sides.
        threshold_estimated: Whether the threshold was estimated, so that the bounds must allow for its uncertainty.
    """
    if not fit.data.failures:
        if confidence.sided == "upper" or kind == "none":
            raise CannotFit(Obstacle.ONLY_A_LOWER_BOUND)
        from abaques.stats.inference.bounds.chi_squared import NoFailure

        return NoFailure(fit, confidence)
    if kind == "none":
        return Bounds(confidence)
    if threshold_estimated:
        from abaques.stats.inference.bounds.unknown_origin import UnknownThresholdBounds

        return UnknownThresholdBounds(maximum, confidence)
    if kind == "fisher":
        return Fisher(fit, confidence)
    if kind == "ranks":
        return Ranks(fit, confidence)
    if kind == "likelihood":
        from abaques.stats.inference.bounds.likelihood_ratio import LikelihoodRatio

        return LikelihoodRatio.of(maximum, confidence)
    return _most_accurate_method(maximum)(maximum, confidence)


def _most_accurate_method(fit: Fit) -> Callable[[Fit, Confidence], Bounds]:
    """The constructor of the most accurate bounds for this sample: exact if possible, else by likelihood ratio."""
    from abaques.stats.inference.bounds.chi_squared import ChiSquared
    from abaques.stats.inference.bounds.conditional import Conditional, ExactNormal
    from abaques.stats.inference.bounds.likelihood_ratio import CorrectedLikelihoodRatio, LikelihoodRatio
    from abaques.stats.inference.bounds.unknown_origin import UnknownMinimumBounds

    data = fit.data
    if data.failures == 1 and not fit.fixed_sigma:  # one failure's score has no spread to correct by
        return LikelihoodRatio.of
    if data.has_intervals:
        return CorrectedLikelihoodRatio.of
    if fit.distribution.has_minimum:
        return UnknownMinimumBounds
    if fit.fixed_sigma and fit.distribution.standard.has_exponential_hazard:
        return ChiSquared
    if ExactNormal.suits(fit):
        return ExactNormal
    if len(data.failure_tally.x) <= Conditional.most_rows and data.is_failure_terminated:
        return Conditional
    return CorrectedLikelihoodRatio.of
