"""Accelerated life tests."""

HEADING = "Accelerated tests"
CHARTS = ["alt_plan", "fit.alt_fit", "arrhenius"]
