"""A sheet's colours on the background that the user's style gives: white paper becomes that background."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from matplotlib import rcParams
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb, to_rgba

from abaques.drawing.colours import Colour

_LUMA = np.array([0.299, 0.587, 0.114])  # the shares of red, green and blue in a grey, by ITU-R BT.601
_DARK_BELOW = 0.46  # the grey on which black and white have the same contrast
_WHITE, _BLACK = (1.0, 1.0, 1.0), (0.0, 0.0, 0.0)


class Palettes(NamedTuple):
    inside: Mapping[str, Colour]
    """For what lies in the Axes."""
    outside: Mapping[str, Colour]
    """For the numbers and titles around them, which lie on the figure."""


def palettes(palette: Mapping[str, Colour], ax: Axes) -> Palettes:
    """The palette as it suits the inside of these Axes, and their outside."""
    # A transparent figure is meant for a page on which the style's text can be read.
    outside = _BLACK if not _is_dark(to_rgb(rcParams["text.color"])) else _WHITE
    figure: Any = ax.figure
    for owner in dict.fromkeys([figure.figure, figure]):  # a subfigure lies on a figure
        outside = _laid_over(owner.get_facecolor(), outside)
    inside = _laid_over(ax.get_facecolor(), outside)
    return Palettes(_suited(palette, inside), _suited(palette, outside))


def _is_dark(colour: Colour) -> bool:
    return bool(_LUMA @ colour < _DARK_BELOW)


def _laid_over(colour: Any, beneath: Colour) -> Colour:
    *own, opacity = to_rgba(colour)
    red, green, blue = (opacity * np.array(own) + (1 - opacity) * np.array(beneath)).tolist()
    return red, green, blue


def _suited(palette: Mapping[str, Colour], background: Colour) -> dict[str, Colour]:
    inks, ground = np.array(list(palette.values())), np.array(background)
    if _is_dark(background):
        # Light for dark, with the same hue, and then added to the ground as light is.
        turned = inks + 1 - inks.max(axis=1, keepdims=True) - inks.min(axis=1, keepdims=True)
        inks = ground + turned * (1 - ground)
    else:
        inks = inks * ground  # as ink on tinted paper
    return dict(zip(palette, map(tuple, inks.clip(0, 1).tolist()), strict=True))
