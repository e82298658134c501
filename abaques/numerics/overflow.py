"""Arithmetic that gives infinity where `math` would raise an error."""

import math

LARGEST_EXPONENT = 709.0


def exp(value: float) -> float:
    """e ** value, or infinity if that overflows."""
    return math.inf if value >= LARGEST_EXPONENT else math.exp(value)


def reciprocal(value: float) -> float:
    """1/value, or infinity for 0."""
    return 1 / value if value else math.inf
