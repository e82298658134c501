"""Life-stress models: the transform of a stress in which log life is a polynomial."""

import math
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

import scales
from abaques.core.record import record
from scales import Scale
from scales.scale import Array

StressModel: TypeAlias = Literal["linear", "arrhenius", "inverse-power"]
TemperatureUnit: TypeAlias = Literal["C", "K", "F"]

BOLTZMANN = 8.617333262e-5
"""Boltzmann's constant, in eV/K (CODATA 2018)."""


def _arrhenius_scale(absolute_zero: float, degrees_per_kelvin: float) -> Scale:
    """The Arrhenius scale −1/kelvin for one unit of temperature. The minus sign makes it rise with the temperature."""

    def place(temperature: Array) -> Array:
        return -degrees_per_kelvin / np.abs(temperature - absolute_zero)

    def temperature(position: Array) -> Array:
        return np.where(position < 0, absolute_zero - degrees_per_kelvin / position, np.inf)

    return Scale("Arrhenius", place, temperature, (absolute_zero, math.inf))


ARRHENIUS = {
    "C": _arrhenius_scale(-273.15, 1.0),
    "K": _arrhenius_scale(0.0, 1.0),
    "F": _arrhenius_scale(-459.67, 1.8),
}
"""The Arrhenius scale (−1/kelvin) for each unit of temperature."""


@record
class Factor:
    """A stress, with its life-stress model and its value in use."""

    law: StressModel
    use: float
    degree: int
    name: str = ""
    temperature_unit: TemperatureUnit | None = None
    """The unit of the stress under the Arrhenius model. None means °C."""

    @property
    def scale(self) -> Scale:
        """The scale on which a model of degree 1 is a straight line."""
        if self.law == "arrhenius":
            return ARRHENIUS[self.temperature_unit or "C"]
        return scales.log if self.law == "inverse-power" else scales.linear

    def variable(self, stress: ArrayLike) -> Array:
        """The customary variable of the model: 1/kelvin, ln stress, or the stress itself."""
        position = self.scale(stress)
        return -position if self.law == "arrhenius" else position
