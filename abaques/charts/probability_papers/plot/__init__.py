"""Draws a probability paper, with its points, lines and constructions."""
