"""What the PDF and the SVG share: lines written out as text, and titles fit for a file's metadata."""

import numpy as np

from scales.scale import Array

_JOIN_TOLERANCE = 1e-9
"""The distance in mm within which a segment counts as continuing the previous segment."""


def format_segments(segments: Array, start_format: str, continue_format: str) -> str:
    """Format line segments as PDF or SVG path commands.

    One `%` operation formats them all, which is many times quicker than one for each segment.

    Args:
        segments: The segments to format.
        start_format: The format for the four coordinates of a segment that starts a polyline.
        continue_format: The format for the two end coordinates of a segment that continues one.
    """
    gaps = np.abs(segments[1:, 0] - segments[:-1, 1]).max(axis=1, initial=0)
    starts = np.concatenate([[True], gaps > _JOIN_TOLERANCE])
    notation = "".join([start_format if start else continue_format for start in starts.tolist()])
    wanted = np.stack([starts, np.ones_like(starts)], axis=1)
    return notation % tuple(segments[wanted].ravel().tolist())


def one_line(title: str) -> str:
    """Return a title on one line, without the control characters and lone surrogates that XML and UTF-8 reject."""
    words = " ".join(title.split())
    return "".join(character for character in words if character.isprintable())
