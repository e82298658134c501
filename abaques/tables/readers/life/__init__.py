"""Reads life data and measurements, however they are censored."""
