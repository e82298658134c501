"""A sheet in a user's matplotlib Axes. Its frame becomes the Axes, whose numbers then follow any zoom."""

from abaques.render.axes.attached_chart import draw

__all__ = ["draw"]
