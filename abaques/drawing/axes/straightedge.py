"""What a ruler can read on a nomogram, as plain data, for a page on which the ruler is dragged.

Lengths are mm from the lower left corner of the page. Every table is read by linear interpolation, and
`dataclasses.asdict` gives JSON.
"""

from typing import Literal

from abaques.core.record import record
from abaques.drawing.marks.geometry import Point


@record
class VariableFormat:
    """How the viewer names and formats the values of one nomogram variable."""

    variable: str
    title: str
    unit: str = ""
    percent: bool = False
    """The values are fractions, and are shown in per cent."""
    whole: bool = False
    named: tuple[tuple[str, float], ...] = ()
    """For a categorical variable, the name and the value of each category."""


@record
class Track:
    """A line of a nomogram (scale, pivot line or panel side), as a polyline with a rising value at each point."""

    key: str
    """The variable's name, with a prime if this is its second scale; or the name of a pivot line."""
    values: tuple[float, ...]
    points: tuple[Point, ...]
    wording: VariableFormat | None
    """None for a line whose values mean nothing to a reader."""
    twin_of: str = ""
    """For a second graduation, the key of the scale that it shares. It takes no part in the steps."""


@record
class Guides:
    """The guide lines of a transfer: each joins a value of the track `source` to one of the track `target`."""

    source: str
    target: str
    source_values: tuple[float, ...]
    target_values: tuple[float, ...]


@record
class Family:
    """A family of curves in a nomogram, between the horizontal track `across` and the vertical track `upright`."""

    key: str
    wording: VariableFormat
    across: str
    upright: str
    values: tuple[float, ...]
    x: tuple[float, ...]
    y: tuple[tuple[float | None, ...], ...]
    """For each of the rising `values`, the curve's height at each x; None where it has none."""


@record
class Move:
    """One step in reading a nomogram, from the known tracks (`joins`) to the track that gives a value (`reads`).

    A ruler joins two tracks, and reads where it crosses a third. A transfer follows the Guides between two tracks. A
    net links a Family with its two tracks. Any one key of these may be worked out from its others.

    A level or an upright move goes straight from one track to another. A sum adds what the track "points" reads
    above each track that it joins, and finds that on the track that it reads.
    """

    kind: Literal["ruler", "transfer", "net", "level", "upright", "sum"]
    joins: tuple[str, ...]
    reads: str


@record
class Straightedge:
    """The geometry of a nomogram and the steps to read it, as data for the draggable ruler of the web viewer."""

    answer: str
    """The key that the last move reads; empty if there are no moves, or if the ruler is read by eye."""
    tracks: tuple[Track, ...]
    moves: tuple[Move, ...]
    """In the order of reading."""
    guides: tuple[Guides, ...] = ()
    families: tuple[Family, ...] = ()
    reading: tuple[tuple[str, float], ...] = ()
    """The values of the variables at the reading that is drawn, if one is."""
