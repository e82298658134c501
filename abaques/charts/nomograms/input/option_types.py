"""How the values of a nomogram's own options are read."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Annotated, Any, TypeAlias

from abaques.core.errors import AbaquesError
from abaques.core.options import Kind
from abaques.core.options.values import LARGEST, read_number_or_percent, read_range, read_text


class PerCents(tuple[float, float]):
    """A range that was written in per cent, and is to be numbered so."""


def _read_ends(given: Any) -> tuple[float, float]:
    if isinstance(given, str) and (dashed := re.fullmatch(r"([\d.]+%?)\s*(?:-|–|\.\.|to)\s*([\d.]+%?)", given)):
        raise AbaquesError(f"takes a colon between its ends: write {dashed[1]}:{dashed[2]}, not {given}.")
    ends = read_range(given)
    return PerCents(ends) if isinstance(given, PerCents) or "%" in str(given) else ends


class WrittenNumber(float):
    """A number that remembers its spelling, since that may be the name of a tick: wire gauges 0 and 00 differ."""

    written = ""


def _read_value(given: Any) -> float | str:
    """A number, or else a text, which may be the name of a tick."""
    if isinstance(given, WrittenNumber):
        return given
    try:
        value = WrittenNumber(read_number_or_percent(given))
    except AbaquesError:
        if isinstance(given, str) and given.strip():
            return given.strip()
        raise
    value.written = given.strip() if isinstance(given, str) else f"{value:.12g}"
    return value


def _read_ticks(given: Any) -> dict[str, float]:
    if isinstance(given, Mapping):
        pairs = [(str(name), value) for name, value in given.items()]
    elif isinstance(given, str):
        pairs = [_named(item) for item in given.split(",")]
    else:
        pairs = [_named(str(item)) for item in (given if isinstance(given, Sequence) else [given])]
    ticks = {name: read_number_or_percent(value) for name, value in pairs}
    if len(set(ticks.values())) < max(len(pairs), 2):
        raise AbaquesError(
            f"takes two ticks or more, each with a name and a value of its own, as no:0,yes:1; not {given!s:.80}."
        )
    return ticks


def _named(item: str) -> tuple[str, str]:
    """A bare number is its own name."""
    name, _, value = item.rpartition(":")
    return name.strip() or value.strip(), value


def _read_names(given: Any) -> tuple[str, ...]:
    words = given if isinstance(given, list | tuple) else read_text(given).split(",")
    return tuple(str(word).strip() for word in words if str(word).strip())


Expression: TypeAlias = Annotated[
    str | Callable[..., Any], Kind("formula", lambda given: given if callable(given) else str(given), "FORMULA")
]
Ends: TypeAlias = Annotated[tuple[float, float], Kind("range", _read_ends, "LOW HIGH")]
Value: TypeAlias = Annotated[float | str, Kind("number", _read_value, "X", least=-LARGEST, most=LARGEST)]
Constant: TypeAlias = Annotated[float, Kind("number", read_number_or_percent, "X", least=-LARGEST, most=LARGEST)]
Ticks: TypeAlias = Annotated[str | Mapping[str, float], Kind("text", _read_ticks, "TEXT:X,...", example='"no:0,yes:1"')]
Names: TypeAlias = Annotated[str | Sequence[str], Kind("text", _read_names, "NAME,...", example='"u,w,v"')]
