"""One line of a graduation."""

from typing import NamedTuple


class Tick(NamedTuple):
    """One graduation mark on an axis: its value, position, line weight and label, if it has one."""

    value: float
    position: float
    """Millimetres from the start of the axis."""
    weight: int
    """0 for a fine line, 1 for a medium one, 2 for a heavy one."""
    label: str | None
