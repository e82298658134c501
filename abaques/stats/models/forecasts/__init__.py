"""Forecasts of further failures."""
