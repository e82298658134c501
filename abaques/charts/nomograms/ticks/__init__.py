"""Chooses the ticks and numbers of a nomogram's scales."""
