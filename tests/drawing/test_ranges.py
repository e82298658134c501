import numpy as np

import scales
from abaques.drawing.axes.ranges import round_range


def test_a_range_keeps_within_a_closed_scale():
    scale = scales.from_function(np.sqrt, 1.234, 49.9)
    assert round_range(scale, [1.234, 49.9]) == (1.234, 49.9)
