"""Fits the series of a sheet, and assembles their results."""
