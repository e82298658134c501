"""What can stand in the way of a regression. Each carries its facts, and the chart puts them in words."""

from dataclasses import dataclass

from abaques.stats.models.accelerated.stress import Factor


class Obstacle(Exception):
    """These data cannot be fitted as asked."""


@dataclass
class TooFewLevels(Obstacle):
    """A polynomial needs failures at one level more than its degree."""

    factor: Factor
    levels: int


class Confounded(Obstacle):
    """The stresses vary together, so their effects cannot be told apart."""


class NoSpread(Obstacle):
    """The failures show no scatter about the model, from which to estimate σ."""


@dataclass
class NotOrderStatistics(Obstacle):
    """A level is neither complete nor failure-terminated, or it has too few failures."""

    stress: tuple[float, ...]
    least_failures: int


@dataclass
class TooManyUnits(Obstacle):
    """A level is too large for the moments of its order statistics to be integrated."""

    stress: tuple[float, ...]
    units: int
    most_units: int


@dataclass
class TooManySizes(Obstacle):
    """The levels are large and differ in size, and each size needs integrals of its own."""

    sizes: int
