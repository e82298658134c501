"""The answer of an accelerated test, read from its regression."""

from collections.abc import Mapping, Sequence

import numpy as np

from abaques.core.frozen import Frozen
from abaques.core.record import record
from abaques.core.result import Result
from abaques.numerics.overflow import exp
from abaques.stats.estimate import Estimate
from abaques.stats.models.accelerated.basis import Powers
from abaques.stats.models.accelerated.checks import Check, Checks
from abaques.stats.models.accelerated.model import RegressionModel
from abaques.stats.models.accelerated.regression import Level, Regression
from abaques.stats.models.accelerated.stress import BOLTZMANN
from abaques.stats.models.analysis.results import AtValue
from abaques.stats.models.analysis.series import quantile_key
from scales.scale import Array


@record
class TestedLevel:
    """One combination of stresses, and what the model gives there."""

    stress: tuple[float, ...]
    n: int
    failures: int
    median: float
    acceleration: float
    """The life at use over the life here."""
    sigma: float | None = None
    """That of this level fitted alone, where its failures show one."""


@record
class ModelChecks:
    """The p-values of tests of the model. One that does not apply, or that the data cannot make, is None."""

    same_shape: float | None
    """That σ, or the Weibull shape, is the same at every level."""
    lack_of_fit: float | None
    """That the levels lie on the life-stress model."""
    constant_rate: float | None
    """That the Weibull shape is 1, as the exponential distribution has it."""


@record(kw_only=True)
class AcceleratedFit(Result):
    """The life-stress model, and the life that it gives at use."""

    parameters: Mapping[str, Estimate]
    """Of ln t: intercept, slope and sigma. Further terms are named by their powers, as slope_2 or slope_0_1."""
    loglik: float
    quantiles: Mapping[str, Estimate]
    """At use."""
    mean_life: Estimate
    """At use."""
    at: tuple[AtValue, ...]
    """At use."""
    mean_log_life: Estimate
    variance: float
    """Of the mean log life."""
    activation_energy: Estimate | None
    """In eV."""
    shape: Estimate | None
    """β = 1/σ, for the Weibull distribution."""
    levels: tuple[TestedLevel, ...]
    checks: ModelChecks
    bounds_method: str
    """fisher or likelihood; for the best linear estimator student, or normal where σ is fixed."""
    unit: str = ""
    """That of the lives, where the data give one."""


def answer(
    bounds: RegressionModel, checks: Checks, fractions: Sequence[float], times: Sequence[float]
) -> AcceleratedFit:
    """The fit read at the use stresses, at these fractions failed and these times."""
    fit = bounds.fit
    mean_row = fit.row(fit.use, fit.distribution.standard.mean)
    return AcceleratedFit(
        parameters=Frozen(_parameters(bounds)),
        loglik=fit.loglik,
        quantiles=Frozen({quantile_key(fraction): bounds.quantile(fit.use, fraction) for fraction in fractions}),
        mean_life=bounds.mean(fit.use),
        at=tuple(bounds.at(fit.use, time) for time in times),
        mean_log_life=bounds.combination(mean_row),
        variance=float(fit.variance(mean_row)),
        activation_energy=_activation_energy(bounds),
        shape=bounds.shape() if fit.distribution.has_shape else None,
        levels=tuple(_tested(fit, level, checks) for level in fit.levels),
        checks=ModelChecks(_p_value(checks.same_shape), _p_value(checks.lack_of_fit), _p_value(checks.constant_rate)),
        bounds_method=bounds.method,
    )


def _p_value(check: Check | None) -> float | None:
    return check.p_value if check else None


def _tested(fit: Regression, level: Level, checks: Checks) -> TestedLevel:
    here, at_use = float(fit.log_life(level.stress, 0.5)), float(fit.log_life(fit.use, 0.5))
    return TestedLevel(
        stress=level.stress,
        n=level.lives.n,
        failures=level.lives.failures,
        median=exp(here),
        acceleration=exp(at_use - here),
        sigma=checks.sigmas.get(level.stress),
    )


def _parameters(bounds: RegressionModel) -> dict[str, Estimate]:
    fit = bounds.fit
    with np.errstate(all="ignore"):  # a high power of a vast stress overflows, and is then left blank
        found = {_term_name(powers): bounds.combination(_coefficient_row(fit, powers)) for powers in fit.basis.terms}
    return found | {"sigma": bounds.sigma()}


def _coefficient_row(fit: Regression, powers: Powers) -> Array:
    """Takes from the fit's values the coefficient of one term, in the model's own variables."""
    return np.append(fit.basis.unscaled(powers), 0)


def _term_name(powers: Powers) -> str:
    if not any(powers):
        return "intercept"
    if powers[0] == sum(powers) == 1:
        return "slope"
    return "slope_" + "_".join(map(str, powers))


def _activation_energy(bounds: RegressionModel) -> Estimate | None:
    """There is one only where ln t is plainly linear in one 1/kelvin."""
    basis = bounds.fit.basis
    temperatures = [index for index, factor in enumerate(basis.factors) if factor.law == "arrhenius"]
    if len(temperatures) != 1:
        return None
    terms = [powers for powers in basis.terms if powers[temperatures[0]]]
    if len(terms) != 1:
        return None
    return bounds.combination(BOLTZMANN * _coefficient_row(bounds.fit, terms[0]))
