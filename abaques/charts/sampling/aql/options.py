"""The AQL and the inspection level, read as the standard and its users write them."""

import math
import re
from dataclasses import replace
from typing import Any

from abaques.core.errors import AbaquesError
from abaques.core.options import Kind
from abaques.core.options.values import choice_of, read_number_or_percent
from abaques.messages import Message
from abaques.stats.sampling.mil_std_105e import plans

_LEVELS = choice_of("I", "II", "III", "S1", "S2", "S3", "S4")


def _read_aql(given: Any) -> float:
    """In per cent, whether or not the sign is written. The columns are few, so a decimal comma is safe but in 1,000."""
    if isinstance(given, str) and not re.match(r"\s*[1-9],\d{3}", given):
        given = given.replace(",", ".")
    value = read_number_or_percent(given)
    if str(given).strip().lower().endswith(("%", "ppm")):
        value *= 100
    below = [aql for aql in plans.aqls() if float(aql) <= value * (1 + 1e-9)]
    if below and math.isclose(float(below[-1]), value):
        return float(below[-1])
    nearest = [*below[-1:], *plans.aqls()[len(below) :][:1]]
    raise AbaquesError(
        Message(
            "is in per cent, and the standard has no column for {value:g}. "
            "| Take {listing}; or for a quality of your own, use `abaques sampling-plan`.",
            value=value,
            listing=" or ".join(nearest),
        )
    )


def _read_level(given: Any) -> Any:
    """The standard writes S-1, and many write 2 for II."""
    text = str(given).strip().replace("-", "")
    return _LEVELS.read({"1": "I", "2": "II", "3": "III"}.get(text, text))


AQL = Kind("number", _read_aql, "AQL", least=0.01, most=1000)
LEVEL = replace(_LEVELS, read=_read_level)
