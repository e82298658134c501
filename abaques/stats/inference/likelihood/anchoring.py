"""Lets the likelihood of a condensed sample stand for that of the whole, near the maximum."""

from typing import NamedTuple

from abaques.numerics.derivatives import Quadratic
from scales.scale import Array


class Anchor(NamedTuple):
    """What the whole sample's log-likelihood has more than the condensed one's, to the second order about θ.

    What is left is the difference of their third derivatives, a small share of what is itself a small term.
    """

    theta: Array
    value: float
    gradient: Array
    hessian: Array

    @classmethod
    def at(cls, theta: Array, whole: Quadratic, brief: Quadratic) -> "Anchor":
        """From both log-likelihoods at θ."""
        return cls(theta, whole[0] - brief[0], whole[1] - brief[1], whole[2] - brief[2])

    def corrected(self, theta: Array, brief: Quadratic) -> Quadratic:
        """The whole sample's terms at any θ, from the condensed one's."""
        away = theta - self.theta
        turn = self.hessian @ away
        value = brief[0] + self.value + float(away @ (self.gradient + turn / 2))
        return value, brief[1] + self.gradient + turn, brief[2] + self.hessian


def total(parts: list[Quadratic]) -> Quadratic:
    """The sum of the terms of several blocks of rows."""
    value, gradient, hessian = parts[0]
    for part in parts[1:]:
        value, gradient, hessian = value + part[0], gradient + part[1], hessian + part[2]
    return value, gradient, hessian
