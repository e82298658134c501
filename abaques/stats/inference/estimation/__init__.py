"""Estimates of a distribution's parameters."""
