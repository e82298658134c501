"""What normal and log-normal papers share: the axis of probits, and the read-offs of Henry's line."""

from collections.abc import Sequence

import scales
from abaques.charts.parts.paper import Paper, read_off
from abaques.drawing.axis import Axis
from abaques.drawing.frame import Frame
from abaques.stats.analysis import Analysis
from abaques.words import tr

DEVIATES = (0, 1, -1, 2, -2)
LEVELS = tuple(scales.probit.invert(DEVIATES).tolist())
REFERENCES = dict.fromkeys(LEVELS, "")


def probit_axis() -> Axis:
    return Axis(scales.probit, 0.0001, 0.9999, tr("Cumulative frequency F, %"))


def read_offs(frame: Frame, paper: Paper, fits: Sequence[Analysis], names: Sequence[str]) -> None:
    """`names` go with u = 0, 1, −1, 2 and −2. A small frame takes fewer."""
    if len(fits) == 1:
        for level, name in list(zip(LEVELS, names, strict=True))[: 5 if frame.box.width > 110 else 2]:
            read_off(frame, paper, fits[0], level, name)
