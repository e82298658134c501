"""Options whose number may be written with its unit, as --at 1000h or --use 25C."""

import re
import unicodedata
from collections.abc import Callable
from typing import Annotated, Any, TypeAlias

from abaques.core.errors import AbaquesError
from abaques.core.options import Kind
from abaques.core.options.values import LARGEST, POSITIVE, read_number, read_positive
from abaques.messages import Message, mention
from abaques.tables import units
from scales.rounding import significant

_WITH_UNIT = r"\s*([-+−]?[\d.]+(?:[eE][-+]?\d+)?)\s*([^\W\d_]+(?:[23]?/[^\W\d_]+)?|°\s?[CF])\s*"
_KELVINS = {"K": (1.0, 0.0), "C": (1.0, 273.15), "F": (1 / 1.8, 459.67)}
"""A temperature in kelvins is size·(degrees + offset)."""


class _Measured(float):
    """A number that remembers the unit that it was written with, until the data's own is known."""

    unit = ""


def _is_unit(word: str) -> bool:
    """A ratio such as km/h need not be one that converts, since it may be the data's own."""
    return bool(units.known(word) or degrees(word) or "/" in word)


def _reader(read: Callable[[Any], float]) -> Callable[[Any], float]:
    def read_with_unit(given: Any) -> float:
        if isinstance(given, _Measured):
            return given
        match = re.fullmatch(_WITH_UNIT, given) if isinstance(given, str) else None
        if not match or not _is_unit(match[2]):
            return read(given)
        value = _Measured(read(match[1]))
        value.unit = match[2]
        return value

    return read_with_unit


Measure: TypeAlias = Annotated[float, Kind("number", _reader(read_number), "X", least=-LARGEST, most=LARGEST)]
PositiveMeasure: TypeAlias = Annotated[
    float, Kind("number", _reader(read_positive), POSITIVE.placeholder, least=POSITIVE.least, most=POSITIVE.most)
]


def degrees(unit: str) -> str | None:
    """C, K or F, if the unit is one of temperature. A small k is a thousand, and no unit."""
    letter = unit.removeprefix("°").strip()
    return letter.upper() if letter in ("C", "c", "K", "F", "f") else None


def _plain(unit: str) -> str:
    """So that m3/s is m³/s."""
    return unicodedata.normalize("NFKC", unit)


def in_unit(value: float, unit: str, option: str, unit_option: str = "time_unit") -> float:
    """The option's value in the unit of the data. `unit_option` is the option that states that unit."""
    if not isinstance(value, _Measured):
        return value
    source, target = degrees(value.unit), degrees(unit)
    if source and target:
        (size, offset), (target_size, target_offset) = _KELVINS[source], _KELVINS[target]
        return round(size * (value + offset) / target_size - target_offset, 9)
    if _plain(value.unit) == _plain(unit):
        return float(value)
    if unit and (factor := units.factor(value.unit, unit)):
        return significant(value * factor, 15)
    written = Message("`{option}={value:g}` {unit}", option=option, value=value, unit=value.unit)
    if unit:
        raise AbaquesError(f"{written} cannot be turned into {unit}, the data's unit. Give it in {unit}.", option)
    raise AbaquesError(
        f"{written} has a unit, but the data state none. Leave it out, or state it with {mention(unit_option)}.", option
    )
