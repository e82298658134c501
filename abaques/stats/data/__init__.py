"""Samples of censored data."""
