"""What normal and log-normal papers share: the axis of probits, and the levels at which Henry's line is read."""

import scales
from abaques.drawing.axes.axis import Axis
from abaques.i18n import tr

DEVIATES = (0, 1, -1, 2, -2)
LEVELS = tuple(scales.probit.invert(DEVIATES).tolist())
REFERENCES = dict.fromkeys(LEVELS, "")


def probit_axis() -> Axis:
    """The default probability axis of normal and log-normal paper, from 0.01 % to 99.99 %."""
    return Axis(scales.probit, 0.0001, 0.9999, tr("Cumulative frequency F, %"))
