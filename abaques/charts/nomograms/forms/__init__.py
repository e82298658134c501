"""Draws each form of nomogram."""
