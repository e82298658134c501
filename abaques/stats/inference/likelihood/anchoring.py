"""Corrects the likelihood of a binned sample so that it matches that of the whole sample near the maximum."""

from typing import NamedTuple

from abaques.numerics.derivatives import Quadratic
from scales.scale import Array


class BinningCorrection(NamedTuple):
    """A correction that makes a binned sample's log-likelihood match the whole sample's near one set of parameters.

    It is their difference, as a quadratic. The remaining error is the difference of their third derivatives, a small
    share of an already small term.
    """

    theta: Array
    value: float
    gradient: Array
    hessian: Array

    @classmethod
    def at(cls, theta: Array, whole: Quadratic, binned: Quadratic) -> "BinningCorrection":
        """The correction that makes the `binned` value and derivatives equal the `whole` at the parameters `theta`."""
        return cls(theta, whole[0] - binned[0], whole[1] - binned[1], whole[2] - binned[2])

    def corrected(self, theta: Array, binned: Quadratic) -> Quadratic:
        """The whole sample's log-likelihood, gradient and Hessian at the parameters `theta`, from the binned ones."""
        offset = theta - self.theta
        gradient_change = self.hessian @ offset
        value = binned[0] + self.value + float(offset @ (self.gradient + gradient_change / 2))
        return value, binned[1] + self.gradient + gradient_change, binned[2] + self.hessian


def total(parts: list[Quadratic]) -> Quadratic:
    """The sum of the log-likelihoods, gradients and Hessians of several blocks of rows."""
    value, gradient, hessian = parts[0]
    for part in parts[1:]:
        value, gradient, hessian = value + part[0], gradient + part[1], hessian + part[2]
    return value, gradient, hessian
